"""The heaviest stable matching, by a minimum cut on the rotations (Irving, Leather, Gusfield)."""

import numpy as np

from popmatch.backends.flow import Arcs, maximum_flow
from popmatch.model.concepts import implies
from popmatch.model.graph import EdgeSet, Ints
from popmatch.solvers.market import one_level
from popmatch.solvers.problem import Problem, Search
from popmatch.solvers.rotations import Rotations, find_rotations


def heaviest_closed_set(rotations: Rotations, weight: Ints) -> list[int]:
    """Find the fewest rotations that lead to a stable matching of most weight.

    The source feeds the rotations that gain weight, and those that lose weight feed the sink. An
    arc that cannot be cut leads from each rotation to those that it waits for. So the source's side
    of a minimum cut is closed, and has the largest total gain.
    """
    gains = rotations.gains(weight)
    good, bad = np.flatnonzero(gains > 0), np.flatnonzero(gains < 0)
    if not len(good):
        return []
    source, sink = rotations.count, rotations.count + 1
    earlier, later = np.array(rotations.order, dtype=np.int64).reshape(-1, 2).T
    waiting = Arcs(later, earlier, room=gains[good].sum() + 1)
    ends = Arcs(source, good, gains[good]), Arcs(bad, sink, -gains[bad])
    closed: list[int] = maximum_flow(source, sink, *ends, waiting)[1].tolist()
    return closed


def heaviest_stable_matching(rotations: Rotations, weight: Ints) -> EdgeSet:
    return rotations.matching(heaviest_closed_set(rotations, weight))


def dominating_weight(problem: Problem) -> int:
    """Give a weight that is larger than any matching's utility."""
    graph = problem.graph
    most_pairs = graph.vertex_count // (1 if graph.many_to_one else 2)
    return most_pairs * int(graph.utility.max(initial=0)) + 1


def demanded_weights(problem: Problem) -> Ints:
    """Raise and lower the utilities, so that forcing and forbidding pairs outweighs them."""
    graph = problem.graph
    sign = graph.mask(problem.force).astype(np.int64) - graph.mask(problem.forbid)
    return graph.utility + sign * dominating_weight(problem)


def is_a_cut(problem: Problem) -> bool:
    """Whether one minimum cut solves the problem."""
    graph = problem.graph
    stable_will_do = implies("stable", problem.concept, graph.classical)
    return graph.bipartite and graph.strict and problem.demands_stability and stable_will_do


def solve_by_min_cut(search: Search) -> None:
    """Offer the stable matching of most utility that meets the demands, for strict sided lists."""
    rotations = find_rotations(one_level(search.problem.graph), search.clock)
    search.offer(heaviest_stable_matching(rotations, demanded_weights(search.problem)))
