"""Stepping through a proof in Chromium, and changing its gadgets on the bench."""

import statistics
from collections.abc import Iterator

from playwright.sync_api import ViewportSize, sync_playwright

from benchmarks.instances import LECTURE_FORMULA, LECTURE_GRAPH
from benchmarks.measure import Line, duration
from benchmarks.serving import QUIET, find_chromium, running_app
from popmatch.formats.links import pack
from popmatch.gadgets.specimen import gadget_titles
from popmatch.reductions import reduce
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.teaching.reduction_work import playable

_BAR, _BENCH_BAR = 0.3, 0.5
# Each step and each claim's first attempt, from the press to the frame after the new caption. That
# comes after the new scene.
_WALK = """async () => {
  const one = (selector) => document.querySelector(selector), times = [];
  const frame = () => new Promise(requestAnimationFrame);
  const caption = () => one(".pm-caption").innerHTML;
  const press = async (button) => {
    const [words, start] = [caption(), performance.now()];
    button.click();
    while (caption() === words) {
      if (performance.now() - start > 10000) throw new Error("A press had no effect.");
      await frame();
    }
    await frame();
    times.push((performance.now() - start) / 1000);
    await new Promise((resume) => setTimeout(resume, 600));
  };
  while (!one(".pm-stepper").stepper.next.disabled) {
    await press(one(".pm-stepper").stepper.next);
    const attempt = one(".pm-caption .pm-option");
    if (attempt) await press(attempt);
  }
  return times;
}"""

# Moves an entry on each gadget's longest list, from the press to the frame after the new table.
_EDITS = """async (keys) => {
  const one = (selector) => document.querySelector(selector), times = [];
  const until = async (condition) => {
    const start = performance.now();
    while (!condition()) {
      if (performance.now() - start > 10000) throw new Error(`Waited in vain for ${condition}`);
      await new Promise(requestAnimationFrame);
    }
    await new Promise(requestAnimationFrame);
  };
  const choice = (...parts) => one(`[data-choice^=${CSS.escape(`["${parts.join('", "')}"`)}]`);
  const compared = () => one(".pm-states")?.textContent.includes("the original");
  for (const key of keys) {
    if (key !== keys[0]) choice("gadget", key).click();
    await until(() => choice("gadget", key).ariaPressed === "true" && one(".pm-states"));
    await new Promise((resume) => setTimeout(resume, 200));
    const view = one(".pm-canvas").view;
    const degree = ({ id }) => view.data.edges.filter(({ u, v }) => u === id || v === id).length;
    const vertex = view.nodes.reduce((x, y) => (degree(y) > degree(x) ? y : x));
    view.send("vertex", vertex.id);
    await until(() => choice("down", vertex.name));
    await new Promise((resume) => setTimeout(resume, 200));
    const start = performance.now();
    choice("down", vertex.name).click();
    await until(compared);
    times.push((performance.now() - start) / 1000);
    choice("restore").click();
    await until(() => one(".pm-states") && !compared());
  }
  return times;
}"""


def proofs() -> Iterator[Line]:
    with sync_playwright() as playwright, running_app() as app:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        for kind, text, size in (
            ("sat", LECTURE_FORMULA, "3 clauses"),
            ("sat-ties", LECTURE_FORMULA, "3 clauses"),
            ("clique", LECTURE_GRAPH, "8 vertices"),
        ):
            page = browser.new_page(viewport=ViewportSize(width=1366, height=768))
            reduction = {"kind": kind, "text": text, "claim": "theorem", "choice": []}
            page.goto(f"{app.url}/reductions#s={pack({'version': 2, 'reduction': reduction})}")
            shown = f"with {reduce(kind, text).instance.graph.vertex_count} vertices"
            page.locator(".pm-caption", has_text=shown).wait_for()
            page.wait_for_timeout(2000)
            times = page.evaluate(_WALK)
            page.close()
            work = f"A step of the proof, `{kind}` on {size}; {len(times)} presses"
            measured = f"median {duration(statistics.median(times))}, worst {duration(max(times))}"
            yield Line(work, measured, duration(_BAR), max(times) <= _BAR)


def bench() -> Iterator[Line]:
    """Change every gadget of every preset, in each reduction that has a bench."""
    times: list[float] = []
    with sync_playwright() as playwright, running_app() as app:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        for kind, text in ((x, y) for x in FAMILY_OF for y in FAMILY_OF[x].presets.values()):
            if not (keys := list(gadget_titles(playable(kind, text).proof))):
                continue
            page = browser.new_page(viewport=ViewportSize(width=1366, height=768))
            held = {"gadget": keys[0], "shown": True}
            reduction = {"kind": kind, "text": text, "choice": [], "bench": held}
            page.goto(f"{app.url}/reductions#s={pack({'version': 3, 'reduction': reduction})}")
            page.locator(".pm-states").wait_for()
            times += page.evaluate(_EDITS, keys)
            page.close()
    work = f"From an edit on the bench to its table; {len(times)} gadgets of the presets"
    measured = f"median {duration(statistics.median(times))}, worst {duration(max(times))}"
    yield Line(work, measured, duration(_BENCH_BAR), max(times) <= _BENCH_BAR)
