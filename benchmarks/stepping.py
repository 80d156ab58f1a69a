"""Stepping through a proof in Chromium, on inputs of a lecture's size."""

import statistics
from collections.abc import Iterator

from playwright.sync_api import ViewportSize, sync_playwright

from benchmarks.instances import LECTURE_FORMULA, LECTURE_GRAPH
from benchmarks.measure import Line, duration
from benchmarks.serving import QUIET, find_chromium, running_app
from popmatch.formats.links import pack
from popmatch.reductions import reduce

_BAR = 0.3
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
