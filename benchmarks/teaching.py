"""A published course in Chromium, from disk and offline; and marking a large class."""

import json
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright

import popmatch
from benchmarks.measure import Line, confirm, duration, timed
from benchmarks.serving import QUIET, find_chromium
from popmatch.courses.course import TaskBlock
from popmatch.courses.progress import Progress
from popmatch.courses.reader import own_text, read_course
from popmatch.courses.writing import task_block, with_page
from popmatch.publishing.page import published
from popmatch.support.clock import Clock
from popmatch.teaching.tasks import Task

_STARTS, _STUDENTS = 5, 300
# Each time is from the start of loading, or from a click, to the frame after the change.
_HELPERS = """
  const view = () => document.querySelector(".pm-canvas")?.view;
  const frame = () => new Promise(requestAnimationFrame);
  const until = async (holds) => {
    while (!holds()) await frame();
    await frame();
    return performance.now() / 1000;
  };
  const click = (at) => {
    const role = () => view().data.edges[at].role;
    const before = role();
    view().send("edge", view().data.edges[at].id);
    return until(() => role() !== before);
  };
"""
_OPEN = f"""globalThis.opening = (async () => {{ {_HELPERS}
  return [await until(() => view()?.at && document.querySelector(".pm-task")), await click(0)];
}})()"""
_CLICK = f"""async () => {{ {_HELPERS}
  const times = [];
  for (let at = 0; at < 30; at++) {{
    await new Promise((resume) => setTimeout(resume, 100));
    const start = performance.now() / 1000;
    times.push((await click(at % view().data.edges.length)) - start);
  }}
  return times;
}}"""


def published_file() -> Iterator[Line]:
    twenty = popmatch.generate(10, length=4, seed=1)
    block = task_block(twenty, popmatch.solve(twenty, budget=2).matching or ())
    with TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        paths = Path(folder, "built-in.html"), Path(folder, "twenty.html")
        for path, text in zip(paths, (own_text("built_in"), with_page("", "", block)), strict=True):
            path.write_text(published(read_course(text)), "utf-8")
        size = paths[0].stat().st_size / 1e6
        yield Line("The published built-in course", f"{size:.1f} MB", "20 MB", size <= 20)
        starts = [_visit(browser, paths[0], "opening") for _ in range(_STARTS)]
        picture, verdict = map(statistics.median, zip(*starts, strict=True))
        yield _line(f"Until its text and picture show; median of {_STARTS}", picture, 1.5)
        yield _line("Until a click made then has its verdict", verdict, 5)
        clicks = _visit(browser, paths[1], f"opening.then({_CLICK})")
        yield _line("A later click, 20 vertices; median of 30", statistics.median(clicks), 0.05)


def _visit(browser: Browser, path: Path, script: str) -> list[float]:
    """Open a file in a browser that has not seen it."""
    with browser.new_context(offline=True) as profile:
        page = profile.new_page()
        page.add_init_script(_OPEN)
        page.goto(path.as_uri())
        times: list[float] = page.evaluate(script)
        return times


def marking() -> Iterator[Line]:
    """The first ten graded blocks of the built-in course: six tasks, and four exercises."""
    text = own_text("built_in").partition("## Witnesses")[0]
    course = read_course(text)
    solved = {x.id: x.task.solution(Clock()) for x in course.graded if isinstance(x, TaskBlock)}
    with TemporaryDirectory() as folder:
        file, marks, pile = (Path(folder, name) for name in ("course.md", "marks.csv", "pile"))
        file.write_text(text, "utf-8")
        pile.mkdir()
        for student in range(_STUDENTS):
            progress = Progress(course, {})
            progress.sign(f"s{student}")
            for block in course.graded:
                question = progress.question(block)
                answer = solved[block.id] if isinstance(question, Task) else question.solution
                progress.keep(block, answer or frozenset(), right=False)
            (pile / f"{student}.json").write_text(json.dumps(progress.hand_in()))
        command = [sys.executable, "-m", "popmatch", "mark", str(file), str(pile), f"-o{marks}"]
        seconds, _ = timed(lambda: subprocess.run(command, check=True, capture_output=True))
        totals = [row.rpartition(",")[2] for row in marks.read_text().split()[1:]]
    confirm(totals == ["10"] * _STUDENTS, "every student has full marks")
    yield _line(f"`popmatch mark`, {_STUDENTS} hand-ins of 6 tasks and 4 exercises", seconds, 20)


def _line(work: str, seconds: float, bar: float) -> Line:
    return Line(work, duration(seconds), duration(bar), seconds <= bar)
