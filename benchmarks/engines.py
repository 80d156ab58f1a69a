"""Each engine on the same question, and the questions that are hard for both."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any
from unittest.mock import patch

import popmatch
from benchmarks.measure import Line, confirm, duration, timed
from popmatch.backends.engines import Engine
from popmatch.solvers import exact
from popmatch.solvers.exact import engine_for
from popmatch.solvers.solve import pose

_CAP = 10
# The instance in words and for `generate`, the concept, and the budget.
_Question = tuple[str, dict[str, Any], str, int | None]
_EITHER_ENGINE: tuple[_Question, ...] = (
    ("30×30 complete", {"size": 30}, "any", 5),
    ("200 a side, lists of 10, ties 0.3", {"size": 200, "length": 10, "ties": 0.3}, "stable", 0),
    ("50×50 complete, ties 0.02", {"size": 50, "ties": 0.02}, "popular", 3),
    ("200 a side, lists of 4, ties 0.3", {"size": 200, "length": 4, "ties": 0.3}, "popular", 3),
    ("20 roommates, complete", {"size": 20, "roommates": True}, "popular", 5),
    ("30 roommates, complete", {"size": 30, "roommates": True}, "any", 5),
    ("300 roommates, lists of 8", {"size": 300, "length": 8, "roommates": True}, "any", 5),
)
_HARD: tuple[_Question, ...] = (
    ("50×50 complete", {"size": 50}, "any", 5),
    ("30×30 complete, correlation 0.8", {"size": 30, "correlation": 0.8}, "any", 5),
    ("200×200 complete", {"size": 200}, "any", 5),
    ("60 a side, lists of 25", {"size": 60, "length": 25}, "pareto", None),
    ("10,000 a side, lists of 5", {"size": 10_000, "length": 5}, "pareto", 10),
    (
        "120 residents, 10 hospitals of 12, complete",
        {"size": 120, "size_b": 10, "capacity": 12},
        "any",
        5,
    ),
    ("60 roommates, complete", {"size": 60, "roommates": True}, "any", 5),
    ("30 roommates, complete", {"size": 30, "roommates": True}, "popular", 5),
)
_HARD_MARGINS: tuple[tuple[str, dict[str, Any]], ...] = (
    ("100 a side, lists of 5, ties 0.3", {"size": 100, "length": 5, "ties": 0.3}),
    (
        "100 voters, lists of 5, correlation 0.5",
        {"size": 100, "length": 5, "correlation": 0.5, "voters": "A"},
    ),
)


def choice() -> Iterator[Line]:
    popmatch.solve(popmatch.generate(12, seed=1), "any", 2)
    for question in _EITHER_ENGINE:
        _, options, concept, budget = question
        worst = dict.fromkeys((Engine.CP_SAT, Engine.HIGHS), 0.0)
        for seed in (1, 2, 3):
            instance, optima = popmatch.generate(seed=seed, **options), set()
            for engine in worst:
                with patch.object(exact, "engine_for", return_value=engine):
                    seconds, result = _solve(instance, concept, budget)
                worst[engine] = max(worst[engine], seconds if result.proved else math.inf)
                if result.proved:
                    optima.add((result.utility, result.cost))
            confirm(len(optima) <= 1, "the two engines agree")
        cells = (f"{x} {duration(t) if t < math.inf else 'unproved'}" for x, t in worst.items())
        chosen = engine_for(pose(instance, concept, budget))
        yield Line(_in_words(question), f"{'; '.join(cells)}; chosen: {chosen}")


def hard() -> Iterator[Line]:
    for question in _HARD:
        _, options, concept, budget = question
        seconds, result = _solve(popmatch.generate(seed=1, **options), concept, budget)
        found = "no matching found" if result.matching is None else f"utility {result.utility:,}"
        gap = f"unproved: {found}" + ("" if result.bound is None else f", bound {result.bound:,}")
        yield Line(_in_words(question), duration(seconds) if result.proved else gap)
    for words, options in _HARD_MARGINS:
        instance = popmatch.generate(seed=1, **options)
        seconds, result = timed(partial(popmatch.least_margin, instance, time_limit=_CAP))
        how = duration(seconds) if result.proved else "unproved"
        yield Line(f"{words}, `least_margin`", f"{how}: margin {result.margin}")


def _solve(
    instance: popmatch.Instance, concept: str, budget: int | None
) -> tuple[float, popmatch.SolveResult]:
    return timed(partial(popmatch.solve, instance, concept, budget, time_limit=_CAP))


def _in_words(question: _Question) -> str:
    words, _, concept, budget = question
    return f"{words}, `{concept}`, {'no budget' if budget is None else f'budget {budget}'}"
