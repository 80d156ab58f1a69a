"""Which matchings are popular if only one side votes (Abraham, Irving, Kavitha and Mehlhorn).

Call the other side houses. A house is *contested* if every largest matching of first choices fills
it. With strict lists and one seat each, those are the f-houses: the first choices. A matching is
popular exactly if each contested house is full of voters who rank it first, and every other voter
has its best uncontested house, its s-house. Only a voter who lists none may be unmatched.

A witness shows that this is enough: α is 1 on contested houses, −1 on their holders, and else 0.
"""

from typing import NamedTuple

import numpy as np

from popmatch.backends.flow import Arcs, maximum_flow
from popmatch.model.graph import Flags, Graph


class Houses(NamedTuple):
    contested: Flags
    """For each vertex."""
    first: Flags
    """The edges by which a voter may have a contested house."""
    second: Flags
    """The edges to each voter's best uncontested houses."""
    must_be_filled: Flags
    """The contested houses, and the voters who have an edge in `second`."""


def has_f_and_s(graph: Graph) -> bool:
    """Whether each voter has one f-house and at most one s-house, as in the textbook."""
    return graph.voters is not None and graph.capacity is None and graph.strict_among(graph.votes)


def houses_of(graph: Graph) -> Houses:
    """The graph must have no capacity 0."""
    (voter, house, rank, _), count = graph.roles, graph.vertex_count
    contested = _contested(graph)
    best_other = np.full(count, count)
    np.minimum.at(best_other, voter[~contested[house]], rank[~contested[house]])
    first = (rank == 0) & (best_other[voter] > 0)
    second = ~contested[house] & (rank == best_other[voter])
    return Houses(contested, first, second, contested | (best_other < count))


def _contested(graph: Graph) -> Flags:
    """Let the houses send their seats to those who rank them first.

    The houses that a largest flow could still reach are those that it need not fill.
    """
    (voter, house, rank, _), source = graph.roles, graph.vertex_count
    houses, voters = np.flatnonzero(~graph.votes), np.flatnonzero(graph.votes)
    ends = Arcs(source, houses, graph.seats[houses]), Arcs(voters, source + 1)
    _, reached = maximum_flow(source, source + 1, Arcs(house[rank == 0], voter[rank == 0]), *ends)
    contested = ~graph.votes
    contested[reached] = False
    return contested
