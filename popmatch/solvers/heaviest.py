"""The matching of most utility, whatever blocks it: a bound for every problem."""

import numpy as np

from popmatch.analysis.max_weight import max_weight_matching
from popmatch.solvers.problem import Search

# Past this, finding it could take seconds that are better spent on the search.
_MOST_EDGES = 10_000


def offer_heaviest(search: Search) -> None:
    graph = search.problem.graph
    if graph.edge_count <= _MOST_EDGES and search.clock.remaining:
        heaviest = max_weight_matching(
            graph, np.arange(graph.edge_count), graph.utility, search.clock
        )
        search.tighten(graph.utility_of(heaviest))
        search.offer(heaviest)
