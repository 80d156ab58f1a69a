"""Timing, and one line of the report."""

import gc
import statistics
import time
from collections.abc import Callable
from typing import NamedTuple, TypeVar

_Result = TypeVar("_Result")


class Line(NamedTuple):
    work: str
    measured: str
    bar: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "met", False: "MISSED", None: ""}[self.met]
        return f"| {self.work} | {self.measured} | {self.bar} | {verdict} |"


def timed(work: Callable[[], _Result], repeats: int = 1) -> tuple[float, _Result]:
    """The median wall time in seconds, and the last result."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.1f} s"


def confirm(holds: bool, claim: str) -> None:
    """A fast wrong answer is no result."""
    if not holds:
        raise SystemExit(f"The benchmark stops, because it is not true that {claim}.")
