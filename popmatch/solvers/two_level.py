"""A maximum-size popular matching by two-level proposals (Kavitha), in linear time."""

from popmatch.model.graph import EdgeSet, Graph
from popmatch.solvers.gale_shapley import proposer_optimal
from popmatch.solvers.market import two_level


def largest_popular_matching(graph: Graph) -> EdgeSet:
    """A resident refused by everyone starts over, and then beats anyone on a first round."""
    market = two_level(graph)
    return market.matching(proposer_optimal(market))
