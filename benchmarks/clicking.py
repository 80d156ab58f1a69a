"""The app as one visitor in Chromium feels it."""

import json
import os
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

import psutil
from playwright.sync_api import Browser, Page, ViewportSize, sync_playwright

import popmatch
from benchmarks.instances import random_lists
from benchmarks.measure import Line, duration
from benchmarks.serving import QUIET, App, find_chromium, running_app
from popmatch.drawing.layout import whole_layout
from popmatch.drawing.parts import is_readable

_SCREEN = ViewportSize(width=1366, height=768)
_VIEW = "document.querySelector('.pm-canvas')?.view"
_CONTROLS = """["Sample", "Budget"].every(
  (label) => document.querySelector(`input[aria-label$='${label}']`)
) && document.querySelector("input[type=file]")"""
# From the event that a click sends to the frame after the edge has changed its role.
_TOGGLE = f"""async (count) => {{
  const view = {_VIEW}, times = [], frame = () => new Promise(requestAnimationFrame);
  for (let at = 0; at < count; at++) {{
    const {{ id, role }} = view.data.edges[(7 * at) % view.data.edges.length];
    const start = performance.now();
    view.send("edge", id);
    while (view.edgeById.get(id).role === role) {{
      if (performance.now() - start > 10000) throw new Error("A click had no effect.");
      await frame();
    }}
    await frame();
    times.push((performance.now() - start) / 1000);
    // The pause varies, so that clicks do not all fall at one point between two frames.
    await new Promise((resume) => setTimeout(resume, count > 100 ? 0 : 300 + ((7 * at) % 17)));
  }}
  return times;
}}"""


def responsiveness() -> Iterator[Line]:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        starts = [_start(browser) for _ in range(5)]
        graph, controls = map(statistics.median, zip(*starts, strict=True))
        work = "From the command to the first graph; median of 5"
        yield Line(work, duration(graph), "3 s", graph <= 3)
        yield Line("The same, until the sidebar's controls are there too", duration(controls))
        page = browser.new_page(viewport=_SCREEN)
        with running_app() as app:
            page.goto(app.url)
            page.wait_for_function(f"{_VIEW}?.at")
            for vertices, bar in ((500, 0.2), (20, 0.1)):
                _open(page, vertices)
                median = statistics.median(page.evaluate(_TOGGLE, 30))
                work = f"Click to repaint, {vertices} vertices, lists of 4; median of 30"
                yield Line(work, duration(median), duration(bar), median <= bar)
            page.evaluate(_TOGGLE, 101)
            before = _megabytes(app)
            page.evaluate(_TOGGLE, 1000)
            after = _megabytes(app)
            measured = f"{before:.0f} MB, then {after:.0f} MB"
            yield Line("Server memory over 1,000 clicks", measured, "+5%", after <= 1.05 * before)


def against_another_checkout() -> Iterator[Line]:
    """Take turns with the checkout in POPMATCH_BASELINE, so that both meet the same machine."""
    if not (baseline := os.environ.get("POPMATCH_BASELINE")):
        return
    folders = Path(baseline), Path(__file__).parents[1]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        starts = [[_start(browser, folder)[0] for folder in folders] for _ in range(9)]
        yield _compared("From the command to the first graph; median of 9", starts)
        clicks = [[_clicks(browser, folder) for folder in folders] for _ in range(5)]
        yield _compared("Click to repaint, 20 vertices; median of 5 medians of 30", clicks)


def _compared(work: str, pairs: list[list[float]]) -> Line:
    before, now = map(statistics.median, zip(*pairs, strict=True))
    measured = f"{duration(now)}, against {duration(before)}: {now / before:.0%}"
    return Line(work, measured, "80%", now <= 0.8 * before)


def _clicks(browser: Browser, folder: Path) -> float:
    with running_app(folder) as app, browser.new_context(viewport=_SCREEN) as context:
        page = context.new_page()
        page.goto(app.url)
        page.wait_for_function(_CONTROLS)
        _open(page, 20)
        return float(statistics.median(page.evaluate(_TOGGLE, 30)))


def _start(browser: Browser, folder: Path | None = None) -> tuple[float, float]:
    """Seconds to the graph and to the controls, in an idle browser with nothing cached."""
    with browser.new_context(viewport=_SCREEN) as context:
        page = context.new_page()
        time.sleep(2)
        start = time.perf_counter()
        with running_app(folder) as app:
            page.goto(app.url)
            page.wait_for_function(f"{_VIEW}?.at")
            graph = time.perf_counter() - start
            page.wait_for_function(_CONTROLS)
            return graph, time.perf_counter() - start


def _open(page: Page, vertices: int) -> None:
    lists = random_lists(vertices // 2, 4) | {"budget": 2}
    if not is_readable(instance := popmatch.Instance.from_dict(lists)):
        # Positions make the page draw the whole graph, and let clicks edit it.
        points = whole_layout(instance, "force").points
        lists["positions"] = {name: points[at] for at, name in enumerate(instance.vertices)}
    document = json.dumps(lists).encode()
    page.locator("input[type=file]").first.set_input_files(
        {"name": "random.json", "mimeType": "text/plain", "buffer": document}
    )
    page.wait_for_function(f"{_VIEW}?.data.nodes.length === {vertices}")
    page.wait_for_timeout(2000)


def _megabytes(app: App) -> float:
    (server,) = psutil.Process(app.launcher).children()
    return float(server.memory_info().rss) / 1e6
