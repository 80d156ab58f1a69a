"""Schlotter and Cseh's two algorithms for strict lists with a master list on one side.

There G - S has just one stable matching: the ranked side picks in the list's order. So a matching
is fixed by its set S of blocking edges.
"""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from popmatch.analysis.structure.master_lists import master_list
from popmatch.model.graph import NONE, EdgeSet, Graph
from popmatch.solvers.problem import Search
from popmatch.solvers.rotations import popular_structure

_STEPS_BETWEEN_CHECKS = 4096


class _Option(NamedTuple):
    edge: int
    other: int
    cost: int
    utility: int
    may_pick: bool


def picking_order(graph: Graph) -> list[int] | None:
    """List the side that a master list ranks, in that order; None if neither side has one."""
    for over_a in (True, False):
        if (tiers := master_list(graph, over_a).tiers) is not None:
            return [vertex for tier in tiers for vertex in tier]
    return None


def solve_with_master_list(search: Search) -> None:
    problem = search.problem
    order = picking_order(problem.graph)
    assert order is not None
    # The search for a budget starts with this matching too, so an observer hears of it there.
    if problem.blocking is not None or search.observe is None:
        search.offer(stable_without(problem.graph, order, problem.blocking or frozenset()))
    if problem.blocking is None:
        _try_blocking_sets(search, order)


def stable_without(graph: Graph, order: list[int], removed: EdgeSet) -> EdgeSet:
    """Find the one stable matching of G - S, in linear time."""
    start, lists, ends = graph.start.tolist(), graph.lists.data, (graph.u + graph.v).data
    taken = [False] * graph.vertex_count
    matching = []
    for picker in order:
        for edge in lists[start[picker] : start[picker + 1]]:
            if not taken[other := ends[edge] - picker] and edge not in removed:
                taken[other] = True
                matching.append(edge)
                break
    return frozenset(matching)


def _try_blocking_sets(search: Search, order: list[int]) -> None:
    """Build each affordable S while the picks are made.

    A free neighbour that a picker passes over will get someone worse, so that edge is in S and is
    charged at once. Picking only popular edges and bounding the utility loses no optimum.
    """
    problem = search.problem
    options = _options(search, order)
    best_pick = [max((x.utility for x in row if x.may_pick), default=0) for row in options]
    # `hope[i]` is the most utility that the pickers from i onwards could still add.
    hope = list(accumulate(reversed(best_pick), initial=0))[::-1]
    search.tighten(hope[0])
    budget = np.inf if problem.budget is None else problem.budget
    taken = [False] * problem.graph.vertex_count
    # For each picker so far: the option taken (NONE if single), and the totals before it.
    picks: list[tuple[int, int, int]] = []
    resume = utility = cost = steps = 0
    floor = problem.target or 0
    while True:
        steps += 1
        if not steps % _STEPS_BETWEEN_CHECKS:
            search.clock.check()
        depth = len(picks)
        if depth == len(options):
            if search.would_improve(utility, cost) or search.observe is not None:
                search.clock.check()
                chosen = zip(options, picks, strict=True)
                matching = frozenset(row[at].edge for row, (at, _, _) in chosen if at != NONE)
                search.offer_for(matching, None)
            if search.best is not None and not problem.cheapest and search.observe is None:
                floor = search.best.utility
        elif utility + hope[depth] >= floor:
            row, anyone_free = options[depth], resume > 0
            for at in range(resume, len(row)):
                _, other, price, gain, may_pick = row[at]
                if cost > budget or taken[other]:
                    continue
                if may_pick:
                    picks.append((at, utility, cost))
                    taken[other], utility, resume = True, utility + gain, 0
                    break
                anyone_free, cost = True, cost + price
            else:
                # Staying single beside a free neighbour is never popular.
                if not anyone_free:
                    picks.append((NONE, utility, cost))
            if len(picks) > depth:
                continue
        while picks and picks[-1][0] == NONE:
            picks.pop()
        if not picks:
            return
        at, utility, cost = picks.pop()
        passed = options[len(picks)][at]
        taken[passed.other], cost, resume = False, cost + passed.cost, at + 1


def _options(search: Search, order: list[int]) -> list[list[_Option]]:
    """List each picker's edges from best to worst, and mark those that it may pick."""
    problem, graph = search.problem, search.problem.graph
    may_pick = graph.mask(popular_structure(graph, search.clock).edges.tolist())
    may_pick |= search.observe is not None
    may_pick &= ~graph.mask(problem.forbid)
    for edge in problem.force:
        rivals = np.concatenate([graph.edges_at(end) for end in graph.ends(edge)])
        may_pick[rivals[rivals != edge]] = False
    options = []
    for picker in order:
        search.clock.check()
        edges = graph.edges_at(picker)
        columns = (
            graph.cost[edges].tolist(),
            graph.utility[edges].tolist(),
            may_pick[edges].tolist(),
        )
        options.append(list(map(_Option, edges.tolist(), graph.neighbours(picker), *columns)))
    return options
