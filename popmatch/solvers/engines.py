"""Which engine searches the edge model. Asking loads none of them."""

from enum import StrEnum

import numpy as np

from popmatch.solvers.problem import Problem

# HiGHS lets each variable stray from a whole number by a millionth. Up to this total weight, all
# of them together cannot hide a quarter of a unit.
_LARGEST_TOTAL = 250_000
# Its other tolerances apply to scaled rows, so no weight may dwarf a weight of 1 either.
_LARGEST_WEIGHT = 1_000
_FEW_ROOMMATES = 40
_SHORT_LIST = 5


class Engine(StrEnum):
    CP_SAT = "CP-SAT"
    HIGHS = "HiGHS"
    BOTH = "CP-SAT, in whole numbers, after HiGHS has narrowed it down"


def engine_for(problem: Problem) -> Engine:
    """The faster one for the case. docs/benchmarks.md has the measurements."""
    graph = problem.graph
    if _is_a_matter_of_logic(problem):
        return Engine.CP_SAT
    large = (
        x.sum() > _LARGEST_TOTAL or x.max(initial=0) > _LARGEST_WEIGHT
        for x in (graph.utility, graph.cost)
    )
    return Engine.BOTH if any(large) else Engine.HIGHS


def _is_a_matter_of_logic(problem: Problem) -> bool:
    """Whether drawing conclusions from the constraints does more than a linear bound would."""
    graph, popular = problem.graph, problem.concept == "popular"
    # Where few edges are worth anything, as in a reduction, a bound gives no guidance.
    if 10 * np.count_nonzero(graph.utility) < graph.edge_count:
        return True
    if graph.bipartite:
        if graph.many_to_one:
            return popular or problem.demands_stability
        return popular and 2 * graph.edge_count <= _SHORT_LIST * graph.vertex_count
    # Odd cycles loosen the relaxation, most of all where lists are long.
    if problem.demands_stability:
        return graph.vertex_count <= _FEW_ROOMMATES or 4 * graph.edge_count > graph.vertex_count**2
    return popular
