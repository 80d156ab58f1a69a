"""Quick matchings and bounds, from which a search over edges starts."""

import math

import numpy as np

from popmatch.analysis.houses import houses_of
from popmatch.analysis.max_weight import max_weight_matching
from popmatch.solvers.gale_shapley import gale_shapley, largest_popular_matching
from popmatch.solvers.irving import irving
from popmatch.solvers.min_cut import solve_by_min_cut
from popmatch.solvers.problem import Problem, Search
from popmatch.solvers.seat_edge_model import MOST_NUMBERED

# Past this, finding it could take seconds that are better spent on the search.
_MOST_EDGES = 10_000
# Spending the budget pair by pair stops after proposals along so many edges, in a second or two.
_MOST_PROPOSALS = 5_000_000
# Rival after rival soon goes round in a circle.
_MOST_RIVALS = 12


def settled_at_once(search: Search) -> bool:
    """Offer a stable matching and the heaviest one. Gives whether that leaves nothing to search."""
    problem, graph = search.problem, search.problem.graph
    if graph.bipartite:
        propose = largest_popular_matching if problem.demands("dominant") else gale_shapley
        search.offer_or_improve(propose(graph))
        if problem.loose and graph.strict:
            solve_by_min_cut(search)
    elif graph.strict:
        if (stable := irving(graph, search.clock)) is not None:
            search.offer(stable)
        elif problem.demands_stability:
            return True
    if problem.loose:
        offer_heaviest(search)
    if has_a_tight_budget(problem):
        offer_by_spending(search)
    return search.best is not None and (search.best.utility, search.best.cost) == (search.bound, 0)


def offer_heaviest(search: Search) -> None:
    """Offer the matching of most utility, whatever blocks it, which also bounds any problem."""
    graph = search.problem.graph
    if graph.edge_count <= _MOST_EDGES and search.clock.remaining:
        heaviest = max_weight_matching(
            graph, np.arange(graph.edge_count), graph.utility, search.clock
        )
        search.tighten(graph.utility_of(heaviest))
        search.offer(heaviest)


def offer_nearly_popular(search: Search) -> None:
    """Offer matchings that are likely to lose a vote by little, where a stable one loses by much.

    If one side votes, as many as can get a first choice, and then an s-house. Otherwise each
    matching is followed by its strongest rival.
    """
    graph, clock = search.problem.graph, search.clock
    last = search.best or search.offer(frozenset())
    if last.popular:
        return
    if graph.voters:
        houses = houses_of(graph)
        weights = 1 + 3 * houses.second + 6 * houses.first
        search.offer(max_weight_matching(graph, np.arange(graph.edge_count), weights, clock))
        return
    for _ in range(_MOST_RIVALS):
        clock.check()
        if last.rival is None:
            return
        last = search.offer(last.rival.rival)


def has_many_seats(problem: Problem) -> bool:
    """Whether the edge model will count seats for a loose question, which it is slow to answer."""
    return problem.loose and bool(problem.graph.seats.max(initial=0) > MOST_NUMBERED)


def has_a_tight_budget(problem: Problem) -> bool:
    """Whether the budget is likely to bind: a matching that ignores it has far more blocking."""
    return problem.budget is not None and problem.budget < problem.graph.vertex_count


def offer_by_spending(search: Search) -> None:
    """Where there are many seats, spend the budget on one pair at a time.

    Only pairs that are struck out can block a stable matching of the rest. So each round strikes
    out the matched pair whose loss gains most utility for its cost.
    """
    problem, graph = search.problem, search.problem.graph
    if problem.margin or not has_many_seats(problem):
        return
    struck, left = list[int](), math.inf if problem.budget is None else problem.budget
    matching, trials = gale_shapley(graph), _MOST_PROPOSALS // graph.edge_count

    def gain_by_striking(edge: int) -> float:
        search.clock.check()
        without = gale_shapley(graph, without=graph.mask([*struck, edge]))
        return (graph.utility_of(without) - utility) / max(0.5, int(graph.cost[edge]))

    while trials >= len(matching) and (search.best is None or search.best.utility < search.bound):
        utility, trials = graph.utility_of(matching), trials - len(matching)
        gains = {x: gain_by_striking(x) for x in sorted(matching) if graph.cost[x] <= left}
        if max(gains.values(), default=0) <= 0:
            return
        struck.append(max(gains, key=gains.__getitem__))
        left -= int(graph.cost[struck[-1]])
        matching = gale_shapley(graph, without=graph.mask(struck))
        search.offer_or_improve(matching)
