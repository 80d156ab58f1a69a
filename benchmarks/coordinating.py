"""A scheme with 2,000 people a side, as its coordinator feels it."""

import statistics
import tempfile
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

import popmatch
from benchmarks.instances import form_exports
from benchmarks.measure import Line, confirm, duration, timed
from benchmarks.serving import QUIET, find_chromium, running_app

_SIZE = 2_000
_SCROLL = """async () => {
  const list = document.querySelector(".pm-scroller"), times = [];
  for (let at = 0, last = performance.now(); at < 200; at++) {
    list.scrollTop += 120;
    await new Promise(requestAnimationFrame);
    times.push((-last + (last = performance.now())) / 1000);
  }
  return times;
}"""


def two_thousand_a_side() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder, name) for name in form_exports(_SIZE)]
        for file, text in zip(files, form_exports(_SIZE).values(), strict=True):
            file.write_text(text)
        with warnings.catch_warnings(action="ignore"):
            instance = popmatch.load(files)
        result = popmatch.solve(instance, budget=0)
        seconds, table = timed(lambda: popmatch.people(instance, result), 5)
        confirm(len(table) == 2 * _SIZE, "everyone has a row")
        yield Line("`people`, 2,000 a side", duration(seconds), "200 ms", seconds <= 0.2)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
            yield from _in_the_app(browser, files, len(result.matching or ()))


def _in_the_app(browser: Browser, files: list[Path], pairs: int) -> Iterator[Line]:
    page = browser.new_page(viewport={"width": 1366, "height": 768})

    def until(selector: str, text: str) -> None:
        shown = f"document.querySelector({selector!r})?.textContent"
        page.wait_for_function(f"{shown}?.includes({text!r})")

    with running_app() as app:
        page.goto(app.url)
        until(".st-key-beside", "Optimal, proved")
        page.wait_for_timeout(3000)
        start = time.perf_counter()
        page.locator("input[type=file]").first.set_input_files(files)
        until(".pm-answer", f"{pairs:,} pairs")
        until(".st-key-beside", "Optimal, proved")
        seconds = time.perf_counter() - start
        yield Line(
            "From uploading those two forms to the answer at budget 0",
            duration(seconds),
            "4 s",
            seconds <= 4,
        )
        times = []
        page.get_by_text("Find a person or a pair").click()
        for name in (f"Mentee {at}" for at in range(1000, 2000, 100)):
            field = page.get_by_role("combobox", name="Find a person")
            field.click()
            field.fill(name)
            page.wait_for_timeout(1000)
            start = time.perf_counter()
            field.press("Enter")
            until(".pm-card > b", name)
            until(".pm-notice", name)
            times.append(time.perf_counter() - start)
        median = statistics.median(times)
        yield Line(
            "Finding a person there; median of 10", duration(median), "500 ms", median <= 0.5
        )
        page.get_by_role("button", name="Lists").click()
        until(".pm-rows .pm-footer", "4,000")
        page.wait_for_timeout(1000)
        frames = page.evaluate(_SCROLL)
        measured = f"median {duration(statistics.median(frames))}, worst {duration(max(frames))}"
        yield Line("Scrolling their Lists view; 200 frames", measured)
