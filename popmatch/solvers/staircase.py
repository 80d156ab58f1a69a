"""The best utility against the budget, as far as it is known."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import accumulate
from typing import TypeAlias

from popmatch.model.graph import Pairs
from popmatch.support.plain import PlainData, html_table
from popmatch.support.wording import counted

NOTHING = -1
"""The utility where there is no valid matching."""
_ROWS_AT_EACH_END = 6
_Step: TypeAlias = tuple[int, int, Pairs]
"""A matching's cost, its utility and its pairs."""


@dataclass(frozen=True)
class FrontierPoint(PlainData):
    """A budget at which the best known utility rises.

    Attributes:
        budget: What the blocking edges of `matching` cost.
        utility: The utility of `matching`.
        matching: The best matching known for this budget.
        bound: A utility that no budget below the next point's can exceed. For the last point it
            holds at any budget.
        proved: Whether `utility` equals `bound` and no smaller budget can reach it.
    """

    budget: int
    utility: int
    matching: Pairs
    bound: int
    proved: bool


@dataclass(frozen=True)
class Ceiling(PlainData):
    """A proved limit on the utility, for all budgets up to some value.

    Attributes:
        budget: The largest budget that the limit covers, or None if it covers all.
        bound: A utility that no matching within that budget exceeds, or None if there is no
            matching within it.
    """

    budget: int | None
    bound: int | None


@dataclass(frozen=True)
class Frontier(PlainData):
    """The best utility as a function of the budget, which is a rising staircase.

    Attributes:
        complete: Whether the whole curve is proved. If not, the true curve lies between `points`
            and `ceilings`.
        points: The steps of the curve, by rising budget. Empty if no matching was found.
        ceilings: The proved limits, by rising budget. The last one covers all budgets.
    """

    complete: bool
    points: tuple[FrontierPoint, ...]
    ceilings: tuple[Ceiling, ...]

    def at(self, budget: int | None) -> FrontierPoint | None:
        """The best known point within `budget` (None for no limit), or None if there is none."""
        within = (x for x in reversed(self.points) if budget is None or x.budget <= budget)
        return next(within, None)

    def bound_at(self, budget: int | None) -> int | None:
        """A utility that no matching within `budget` (None for no limit) exceeds.

        It is None if it is proved that the budget admits no matching.
        """
        limit = math.inf if budget is None else budget
        return next(x.bound for x in self.ceilings if x.budget is None or x.budget >= limit)

    def _repr_html_(self) -> str:
        rows: list[Iterable[object]] = [
            (x.budget, x.utility, len(x.matching), "yes" if x.proved else "no") for x in self.points
        ]
        if len(rows) > 2 * _ROWS_AT_EACH_END:
            rows[_ROWS_AT_EACH_END:-_ROWS_AT_EACH_END] = [("…", "…", "…", "…")]
        doubt = "" if self.complete else ", not complete"
        caption = f"Frontier: {counted(len(self.points), 'step')}{doubt}"
        return html_table(caption, [("Budget", "Utility", "Pairs", "Proved"), *rows])


def combined(curve: Frontier, narrower: Iterable[Frontier], wider: Iterable[Frontier]) -> Frontier:
    """Add to a curve the matchings of narrower concepts, and the bounds of wider ones."""
    points = [point for other in (curve, *narrower) for point in other.points]
    steps: list[_Step] = []
    for point in sorted(points, key=lambda x: (x.budget, -x.utility)):
        if not steps or point.utility > steps[-1][1]:
            steps.append((point.budget, point.utility, point.matching))
    ceilings: dict[float, int] = {}
    for budget, bound in limits_of([curve, *wider]):
        ceilings[budget] = min(bound, ceilings.get(budget, bound))
    return assembled(steps, ceilings)


def limits_of(curves: Iterable[Frontier]) -> Iterator[tuple[float, int]]:
    for x in (ceiling for curve in curves for ceiling in curve.ceilings):
        yield math.inf if x.budget is None else x.budget, NOTHING if x.bound is None else x.bound


def assembled(steps: list[_Step], ceilings: Mapping[float, int]) -> Frontier:
    budgets = sorted(ceilings)
    # A bound for one budget holds for all smaller ones too.
    lowest = [*accumulate((ceilings[x] for x in reversed(budgets)), min)][::-1]

    def upper(budget: float) -> int:
        return NOTHING if budget < 0 else lowest[bisect_left(budgets, budget)]

    ends, points = [*(cost - 1 for cost, _, _ in steps), math.inf], []
    for (cost, utility, pairs), end in zip(steps, ends[1:], strict=True):
        proved = upper(end) == utility > upper(cost - 1)
        points.append(FrontierPoint(cost, utility, pairs, upper(end), proved))
    limits = (
        Ceiling(None if end == math.inf else int(end), None if bound == NOTHING else bound)
        for bound, end in dict(zip(lowest, budgets, strict=True)).items()
    )
    complete = upper(ends[0]) == NOTHING and all(x.bound == x.utility for x in points)
    return Frontier(complete, tuple(points), tuple(limits))
