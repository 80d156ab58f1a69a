"""The paper's summary table, and which of its rows an instance falls under."""

from typing import NamedTuple

from popmatch.analysis.structure.describe import Description
from popmatch.model.graph import Graph
from popmatch.solvers.gale_shapley import gale_shapley


class Result(NamedTuple):
    """A row of the table. `opens` is the page that shows it, and what to show there."""

    concept: str
    conditions: tuple[str, ...]
    complexity: str
    opens: tuple[str, str]


_STRUCTURED = ("bipartite", "strict lists", "degree ≤ 3", "single-peaked", "single-crossing")
_ONE_LIST = ("bipartite", "strict lists", "a master list")
_TWO_LISTS = ("bipartite", "strict lists", "two master lists")
_ONE_BLOCK, _FREE = ("costs 1", "budget 1"), ("costs 0 or 1", "budget 0")
_USEFUL, _SIZE = ("one useful edge", "target 1"), ("utilities 1", "target |M_s| + 1")
ONE_SEAT, ALL_VOTE = "one seat each", "everyone votes"
"""Conditions of every row."""
_NP, _W1 = "NP-complete", "W[1]-hard in k"

RESULTS = (
    Result(
        "popular",
        ("roommates", "strict lists", *_ONE_BLOCK),
        _NP,
        ("Explore", "roommates_no_stable"),
    ),
    Result("popular", (*_STRUCTURED, *_ONE_BLOCK, *_USEFUL), _NP, ("Reductions", "sat-degree3")),
    Result("popular", (*_STRUCTURED, *_ONE_BLOCK, *_SIZE), _NP, ("Reductions", "sat-maxsize")),
    Result(
        "popular", (*_ONE_LIST, "costs ≥ 1"), "O(|E|^(k+1)) time", ("Algorithms", "master-list")
    ),
    Result("popular", (*_TWO_LISTS, "costs 1", *_USEFUL), _W1, ("Reductions", "clique")),
    Result("popular", (*_TWO_LISTS, "costs 1", *_SIZE), _W1, ("Reductions", "clique-maxsize")),
    Result("popular", (*_TWO_LISTS, *_FREE, *_USEFUL), _NP, ("Reductions", "clique-free")),
    Result("popular", (*_TWO_LISTS, *_FREE, *_SIZE), _NP, ("Reductions", "clique-free-maxsize")),
    Result(
        "popular",
        ("bipartite", "ties", "degree ≤ 3", "two master lists", *_ONE_BLOCK, *_USEFUL),
        _NP,
        ("Reductions", "sat-ties"),
    ),
    Result(
        "Pareto-optimal",
        ("bipartite", "strict lists", "costs ≥ 1"),
        "2^O(k log k) |E|^(k+2) time",
        ("Algorithms", "hints"),
    ),
    Result(
        "Pareto-optimal", (*_TWO_LISTS, "costs 1", *_SIZE), _W1, ("Reductions", "clique-pareto")
    ),
)


def conditions_met(
    graph: Graph, found: Description, budget: int | None, target: int | None
) -> dict[str, bool | None]:
    """Say which of the rows' conditions an instance meets. None if no search has settled it."""
    lists = [x.exists for x in found.master_lists]
    known = {"yes": True, "no": False, "not-applicable": False}
    return {
        ONE_SEAT: graph.capacity is None,
        ALL_VOTE: graph.voters is None,
        "bipartite": found.bipartite,
        "roommates": not found.bipartite,
        "strict lists": not found.ties,
        "ties": found.ties,
        "degree ≤ 3": found.max_degree <= 3,
        "single-peaked": known.get(found.single_peaked.verdict),
        "single-crossing": known.get(found.single_crossing.verdict),
        "a master list": any(lists),
        "two master lists": sum(lists) == 2,
        "costs 1": bool((graph.cost == 1).all()),
        "costs ≥ 1": bool(graph.cost.all()),
        "costs 0 or 1": bool((graph.cost <= 1).all()),
        "budget 0": budget == 0,
        "budget 1": budget == 1,
        "one useful edge": int(graph.utility.sum()) == 1,
        "utilities 1": bool((graph.utility == 1).all()),
        "target 1": target == 1,
        "target |M_s| + 1": found.bipartite and target == len(gale_shapley(graph.open_part)) + 1,
    }


def applies(result: Result, met: dict[str, bool | None]) -> bool | None:
    answers = {met[condition] for condition in (*result.conditions, ONE_SEAT, ALL_VOTE)}
    return False if False in answers else None if None in answers else True
