"""Choosing among equally good matchings: one that is known, or one near to given pairs."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import edges_named
from popmatch.model.graph import EdgeSet
from popmatch.solvers.exact import Aim, formulate, maximise
from popmatch.solvers.market import one_level
from popmatch.solvers.min_cut import demanded_weights, heaviest_stable_matching, is_a_cut
from popmatch.solvers.problem import Problem, Search
from popmatch.solvers.rotations import find_rotations
from popmatch.support.clock import Clock, OutOfTimeError

# The flow is computed in 64-bit integers, and counts each weight up to twice.
_LARGEST_TOTAL = 2.0**60


def first_as_good(
    problem: Problem, found: EdgeSet, others: Iterable[EdgeSet], clock: Clock
) -> EdgeSet:
    """Give the first valid one of `others` that could stand in for `found`, or else `found`.

    A stand-in has the same utility and cost, and keeps no fewer of the pairs `near`.
    """
    ours = Verdicts(problem.graph, found)
    search = Search(replace(problem, budget=None, target=None), clock)
    for other in (Verdicts(problem.graph, x, clock) for x in others):
        ties = (other.utility, other.cost) == (ours.utility, ours.cost)
        if ties and problem.kept(other.matching) >= problem.kept(found) and search.accepts(other):
            return other.matching
    return found


def nearest_optimum(problem: Problem, optimum: EdgeSet, clock: Clock) -> tuple[EdgeSet, bool]:
    """Given one optimum, find the one that keeps most of `near`; and say whether that is proved."""
    search, proved = Search(replace(problem, target=None).reduced(), clock), False
    whole, part = problem.graph, search.problem.graph
    with suppress(OutOfTimeError):
        search.offer(edges_named(part, whole.pairs(optimum), "optimum"))
        search.offer(search.problem.near or frozenset())
        come_nearer(search)
        proved = True
    if search.best is None:
        return optimum, False
    return edges_named(whole, part.pairs(search.best.matching), "optimum"), proved


def come_nearer(search: Search) -> None:
    """Offer the optimum that keeps most of the pairs `near`. `search.best` must be an optimum.

    Returning proves that none is nearer. Otherwise it raises `OutOfTimeError`.
    """
    best, graph, near = search.best, search.problem.graph, search.problem.near
    assert best is not None and near is not None
    if near <= best.matching:
        return
    # Only an optimum has this much utility at no more than this cost.
    search.problem = tied = replace(search.problem, budget=best.cost, target=best.utility)
    weights, scale = demanded_weights(tied), len(near) + 1
    if is_a_cut(tied) and np.abs(weights).sum(dtype=float) * scale < _LARGEST_TOTAL:
        rotations = find_rotations(one_level(graph), search.clock)
        search.offer(heaviest_stable_matching(rotations, weights * scale + graph.mask(near)))
    else:
        maximise(search, formulate(tied, search.clock), Aim(kept=1))
