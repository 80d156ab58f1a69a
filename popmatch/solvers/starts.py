"""Quick matchings and bounds, from which a search over edges starts."""

import numpy as np

from popmatch.analysis.max_weight import max_weight_matching
from popmatch.model.concepts import is_loose
from popmatch.solvers.gale_shapley import gale_shapley
from popmatch.solvers.irving import irving
from popmatch.solvers.min_cut import solve_by_min_cut
from popmatch.solvers.problem import Search

# Past this, finding it could take seconds that are better spent on the search.
_MOST_EDGES = 10_000


def settled_at_once(search: Search) -> bool:
    """Offer a stable matching and the heaviest one. Gives whether that leaves nothing to search."""
    problem, graph = search.problem, search.problem.graph
    loose = is_loose(problem.concept)
    if graph.bipartite:
        search.offer_or_improve(gale_shapley(graph))
        if loose and graph.strict:
            solve_by_min_cut(search)
    elif graph.strict:
        if (stable := irving(graph, search.clock)) is not None:
            search.offer(stable)
        elif problem.demands_stability:
            return True
    if loose:
        offer_heaviest(search)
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
