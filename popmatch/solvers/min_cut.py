"""The heaviest stable matching, by a minimum cut on the rotations (Irving, Leather, Gusfield)."""

import numpy as np

from popmatch.model.graph import EdgeSet, Ints
from popmatch.solvers.market import one_level
from popmatch.solvers.problem import Problem, Search
from popmatch.solvers.rotations import Rotations, find_rotations


def heaviest_closed_set(rotations: Rotations, weight: Ints) -> list[int]:
    """The fewest rotations that lead to a stable matching of most weight.

    The source feeds the rotations that gain weight, and those that lose weight feed the sink. An
    arc that cannot be cut leads from each rotation to those that it waits for. So the source's side
    of a minimum cut is closed, and has the largest total gain.
    """
    gains = rotations.gains(weight)
    good, bad = np.flatnonzero(gains > 0), np.flatnonzero(gains < 0)
    if not len(good):
        return []
    from ortools.graph.python.max_flow import SimpleMaxFlow

    source, sink = rotations.count, rotations.count + 1
    earlier, later = np.array(rotations.order, dtype=np.int64).reshape(-1, 2).T
    uncuttable = np.full(len(later), gains[good].sum() + 1)
    flow = SimpleMaxFlow()
    # The last arc only makes sure that the sink exists.
    flow.add_arcs_with_capacity(
        np.concatenate([np.full(len(good), source), bad, later, [source]]),
        np.concatenate([good, np.full(len(bad), sink), earlier, [sink]]),
        np.concatenate([gains[good], -gains[bad], uncuttable, [0]]),
    )
    if (status := flow.solve(source, sink)) != flow.OPTIMAL:
        raise RuntimeError(f"The maximum flow ended with {status.name}.")
    return [rotation for rotation in flow.get_source_side_min_cut() if rotation != source]


def heaviest_stable_matching(rotations: Rotations, weight: Ints) -> EdgeSet:
    return rotations.matching(heaviest_closed_set(rotations, weight))


def dominating_weight(problem: Problem) -> int:
    """More than any matching's utility."""
    graph = problem.graph
    most_pairs = graph.vertex_count // (1 if graph.many_to_one else 2)
    return most_pairs * int(graph.utility.max(initial=0)) + 1


def demanded_weights(problem: Problem) -> Ints:
    """Utilities, raised or lowered so that forced and forbidden pairs come first."""
    graph = problem.graph
    sign = graph.mask(problem.force).astype(np.int64) - graph.mask(problem.forbid)
    return graph.utility + sign * dominating_weight(problem)


def is_a_cut(problem: Problem) -> bool:
    """Whether one minimum cut solves the problem."""
    return problem.graph.bipartite and problem.graph.strict and problem.demands_stability


def solve_by_min_cut(search: Search) -> None:
    """For strict bipartite lists when no edge may block. Stable then implies every concept."""
    rotations = find_rotations(one_level(search.problem.graph), search.clock)
    search.offer(heaviest_stable_matching(rotations, demanded_weights(search.problem)))
