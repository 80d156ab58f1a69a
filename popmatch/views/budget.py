"""The data of the budget's field, and of its slider under the utility's steps (web/budget.js)."""

from typing import Any, NamedTuple

from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.graph import Graph
from popmatch.model.units import Units
from popmatch.solvers.staircase import Frontier

_LEAST_RANGE, _MOST_STOPS = 3, 9


class Stop(NamedTuple):
    """A place on the slider. The budget None is no limit, and the utility None is no matching."""

    budget: int | None
    utility: int | None


def budget_data(graph: Graph, budget: int | None, curve: Frontier | None) -> dict[str, Any]:
    units = Units.of(graph)
    meaning = "How many pairs may block" if units.blocking_pairs else "What blocking pairs may cost"
    data = {"budget": budget, "most": MAX_TOTAL, "meaning": meaning, "stops": stops(curve, budget)}
    return data | {"worth": "Most pairs" if units.pairs else "Best utility"}


def is_a_budget(sent: object) -> bool:
    return sent is None or (isinstance(sent, int) and 0 <= sent <= MAX_TOTAL)


def stops(curve: Frontier | None, budget: int | None) -> list[Stop]:
    """Give each budget up to the last step or, if those are many, only the steps.

    There are none unless the curve is proved and has few steps.
    """
    if curve is None or not (curve.complete and curve.points):
        return []
    last = curve.points[-1].budget
    few = range(max(last, _LEAST_RANGE) + 1) if last < _MOST_STOPS else [0]
    budgets = {*few, *(point.budget for point in curve.points)}
    if len(budgets) > _MOST_STOPS:
        return []
    return [Stop(x, curve.bound_at(x)) for x in (*sorted({*budgets, budget or 0}), None)]
