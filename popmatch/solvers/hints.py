"""Schlotter and Cseh's Algorithm 1: the best Pareto-optimal matching within a budget.

A hint is a set S of edges that may block, and a set F of edges among the ends of S that the
matching avoids. Each hint gets one maximum-weight stable matching of G - S, and the best that is
Pareto-optimal in G is the answer.
"""

from collections.abc import Iterator

import numpy as np

from popmatch.model.graph import EdgeSet, Graph, edge_set, ints
from popmatch.solvers.brute_force import every_matching
from popmatch.solvers.market import one_level
from popmatch.solvers.min_cut import demanded_weights, dominating_weight, heaviest_stable_matching
from popmatch.solvers.problem import Search
from popmatch.solvers.rotations import find_rotations
from popmatch.solvers.starts import offer_heaviest


def solve_by_hints(search: Search) -> None:
    problem, graph = search.problem, search.problem.graph
    if search.observe is None:
        offer_heaviest(search)
    weights = demanded_weights(problem)
    for blocking, cost in _blocking_sets(search):
        without = one_level(graph, without=graph.mask(blocking))
        rotations = find_rotations(without, search.clock)
        # No hint for this S can beat the heaviest stable matching of G - S.
        ceiling = graph.utility_of(heaviest_stable_matching(rotations, weights))
        for avoided in avoided_sets(graph, blocking):
            hopeless = ceiling < (problem.target or 0) or not search.would_improve(ceiling, cost)
            if hopeless and search.observe is None:
                break
            search.clock.check()
            # All stable matchings of G - S have one size, so this ranks them as the paper's
            # weights do: 0 on F, and w_0 plus the utility elsewhere.
            hinted = weights - graph.mask(avoided) * (dominating_weight(problem) + graph.utility)
            search.offer_for(heaviest_stable_matching(rotations, hinted), blocking, avoided)


def avoided_sets(graph: Graph, blocking: EdgeSet) -> Iterator[EdgeSet]:
    """Give each set F for this S: the edges of G[V(S)] - S, less a matching among them."""
    touched = graph.load(ints(blocking)) > 0
    among = edge_set(np.flatnonzero(touched[graph.u] & touched[graph.v])) - blocking
    return (among - kept for kept in every_matching(graph, sorted(among)))


def _blocking_sets(search: Search) -> Iterator[tuple[EdgeSet, int]]:
    """Give each set S within the budget, with its cost, smaller sets first."""
    problem, graph = search.problem, search.problem.graph
    # An edge that is last for both ends blocks only if both are single: never Pareto-optimal.
    both_last = (graph.rank_u + 1 == graph.degree[graph.u]) & (
        graph.rank_v + 1 == graph.degree[graph.v]
    )
    able = np.flatnonzero(~both_last & ~graph.mask(problem.force))
    edges = able[np.argsort(graph.cost[able], kind="stable")].tolist()
    costs = graph.cost[edges].tolist()

    def worthwhile(cost: int) -> bool:
        affordable = problem.budget is None or cost <= problem.budget
        promising = search.observe is not None or search.would_improve(search.bound, cost)
        return affordable and promising

    for size in range(len(edges) + 1):
        if not worthwhile(sum(costs[:size])):
            return
        chosen: list[int] = []
        cost = at = 0
        while True:
            search.clock.check()
            missing = size - len(chosen)
            if not missing:
                yield frozenset(edges[x] for x in chosen), cost
            elif at + missing <= len(edges) and worthwhile(cost + sum(costs[at : at + missing])):
                chosen.append(at)
                cost, at = cost + costs[at], at + 1
                continue
            if not chosen:
                break
            at = chosen.pop()
            cost, at = cost - costs[at], at + 1
