"""How fast the cases are that the rotation model does not cover, beside a plain model on HiGHS."""

import statistics
from collections.abc import Iterator
from functools import partial
from threading import Event
from typing import Any

import popmatch
from benchmarks.measure import Line, confirm, duration, timed
from benchmarks.plain_highs import best_utility
from popmatch.model.concepts import ConceptName
from popmatch.model.instance import graph_of
from popmatch.solvers.curves import Curves, survey_curves
from popmatch.solvers.solve import pose
from popmatch.support.clock import Clock

_SEEDS = (1, 2, 3)
_CAP = 30
_CURVES: tuple[ConceptName, ...] = ("stable", "popular", "pareto", "any")
_SETTLED_UP_TO = 5
# The instance in words and for `generate`, the concept, the budget, and the bar in seconds.
_ROWS: tuple[tuple[str, dict[str, Any], str, int, int], ...] = (
    ("30×30 complete", {"size": 30}, "any", 5, 2),
    ("30×30 complete", {"size": 30}, "pareto", 5, 2),
    ("300 a side, lists of 8", {"size": 300, "length": 8}, "any", 5, 2),
    ("300 a side, lists of 8", {"size": 300, "length": 8}, "pareto", 5, 2),
    ("1,000 a side, lists of 5", {"size": 1000, "length": 5}, "any", 10, 5),
    ("200 a side, lists of 10, ties 0.3", {"size": 200, "length": 10, "ties": 0.3}, "stable", 0, 3),
    ("50×50 complete, ties 0.02", {"size": 50, "ties": 0.02}, "popular", 3, 6),
)


def edge_model() -> Iterator[Line]:
    popmatch.solve(popmatch.generate(12, seed=1), "any", 2)
    ratios = []
    for words, options, concept, budget, bar in _ROWS:
        ours = theirs = 0.0
        for instance in _instances(**options):
            seconds, result = timed(partial(popmatch.solve, instance, concept, budget))
            confirm(result.status == "optimal", "the optimum was proved")
            plain, utility = timed(partial(best_utility, graph_of(instance), concept, budget, _CAP))
            confirm(utility in (None, result.utility), "the two models agree")
            ours, theirs = max(ours, seconds), max(theirs, plain)
        ratios.append(theirs / ours)
        yield Line(
            f"{words}, `{concept}`, budget {budget}; worst of 3 seeds",
            f"{duration(ours)}; plain HiGHS {duration(theirs)}; {ratios[-1]:.1f}×",
            f"{bar} s, 1×",
            ours <= bar and ours <= max(1, theirs),
        )
    mean = statistics.geometric_mean(ratios)
    yield Line("Geometric mean of those ratios", f"{mean:.1f}×", "3×", mean >= 3)
    seconds = max(map(_until_settled, _instances(size=150, length=6, utility="size")))
    work = "150 a side, lists of 6, unit utilities: four curves settled up to budget 5"
    yield Line(f"{work}; worst of 3 seeds", duration(seconds), "10 s", seconds <= 10)


def roommates() -> Iterator[Line]:
    many = _instances(size=1000, roommates=True)
    seconds = max(timed(partial(popmatch.stable_matching, x))[0] for x in many)
    work = "1,000 roommates, complete, `stable_matching`; worst of 3 seeds"
    yield Line(work, duration(seconds), "1 s", seconds <= 1)
    runs = [timed(partial(popmatch.solve, x)) for x in _instances(size=21, roommates=True)]
    confirm(all(result.proved for _, result in runs), "each answer was proved")
    seconds = max(seconds for seconds, _ in runs)
    work = "21 roommates, complete, `popular`, no budget; worst of 3 seeds"
    yield Line(work, duration(seconds), "1 s", seconds <= 1)


def _instances(**options: Any) -> Iterator[popmatch.Instance]:
    return (popmatch.generate(seed=seed, **options) for seed in _SEEDS)


def _until_settled(instance: popmatch.Instance) -> float:
    settled = Event()

    def look(curves: Curves) -> None:
        if len(curves) == len(_CURVES) and all(map(_is_settled, curves.values())):
            settled.set()

    survey = partial(survey_curves, pose(instance), Clock(_CAP, settled), None, look, _CURVES)
    seconds, _ = timed(survey)
    confirm(settled.is_set(), "the curves were settled")
    return seconds


def _is_settled(curve: popmatch.Frontier) -> bool:
    points = ((curve.at(k), curve.bound_at(k)) for k in range(_SETTLED_UP_TO + 1))
    return all(point is not None and point.utility == bound for point, bound in points)
