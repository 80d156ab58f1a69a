"""Dominant matchings, margins, one side's votes, and loose concepts with many seats."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import popmatch
from benchmarks.measure import Line, confirm, duration, timed

_STUDENTS = {"size": 1000, "size_b": 50, "capacity": 20, "length": 5, "voters": "A"}
_MARGIN_1, _MARGIN_2 = (partial(popmatch.solve, budget=5, margin=x) for x in (1, 2))
# The work in words, the instance for `generate`, the question, and the bar in seconds.
_ROWS: tuple[tuple[str, dict[str, Any], Any, float], ...] = (
    (
        "10,000 a side, lists of 5, `dominant`, no budget",
        {"size": 10_000, "length": 5},
        partial(popmatch.solve, concept="dominant"),
        2,
    ),
    ("30×30 complete, margin 1, budget 5", {"size": 30}, _MARGIN_1, 10),
    ("30×30 complete, margin 2, budget 5", {"size": 30}, _MARGIN_2, 10),
    (
        "50 a side, lists of 5, ties 0.3, `least_margin`",
        {"size": 50, "length": 5, "ties": 0.3},
        popmatch.least_margin,
        5,
    ),
    (
        "1,000 voters, 50 houses of 20 seats, lists of 5, `popular`, no budget",
        _STUDENTS,
        popmatch.solve,
        1,
    ),
)
# Residents, hospitals, the seats of each, and the length of a resident's list.
_SEATED = (120, 10, 12, 4), (300, 30, 10, 5)


def questions() -> Iterator[Line]:
    for words, options, ask, bar in _ROWS:
        runs = [timed(partial(ask, popmatch.generate(seed=x, **options))) for x in (1, 2, 3)]
        confirm(all(result.status == "optimal" for _, result in runs), "each answer is proved")
        worst = max(seconds for seconds, _ in runs)
        yield Line(f"{words}; worst of 3 seeds", duration(worst), f"{bar} s", worst <= bar)


def many_seats() -> Iterator[Line]:
    for size, others, seats, length in _SEATED:
        instance = popmatch.generate(size, size_b=others, capacity=seats, length=length, seed=1)
        for concept in ("any", "pareto"):
            seconds, result = timed(partial(popmatch.solve, instance, concept, 5, time_limit=20))
            assert result.utility is not None and result.bound is not None
            gap = 1 - result.utility / result.bound
            yield Line(
                f"{size} residents, {others} hospitals of {seats}, lists of {length}, `{concept}`, "
                "budget 5, seed 1",
                f"{result.utility:,} of at most {result.bound:,} ({gap:.1%}) in {seconds:.0f} s",
                "5% in 20 s",
                gap <= 0.05,
            )
