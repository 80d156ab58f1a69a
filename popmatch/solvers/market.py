"""Bipartite lists in the form that proposal algorithms work on, with one level or two."""

from dataclasses import dataclass

import numpy as np

from popmatch.model.graph import EdgeSet, Flags, Graph, Ints, edge_set


@dataclass(frozen=True, eq=False)
class Market:
    """Each arc is one possible proposal, along `edge`, from `proposer` to `receiver`.

    Vertex x proposes along arcs `start[x]` to `start[x + 1] - 1`, in that order. A receiver
    prefers the arc of lower `standing`, and holds as many as it has `seats`, or else one. Two arcs
    may share an edge.
    """

    start: Ints
    proposer: Ints
    receiver: Ints
    standing: Ints
    edge: Ints
    seats: Ints | None = None

    def matching(self, position: list[int]) -> EdgeSet:
        """The edges held when each proposer stands at an arc, or at the end of its list."""
        arcs = np.array(position, dtype=np.int64)
        return edge_set(self.edge[arcs[arcs < self.start[1:]]])


def one_level(graph: Graph, *, swapped: bool = False, without: Flags | None = None) -> Market:
    """The graph's own market, less the edges marked in `without`. Ties are broken by number.

    The residents propose, and so side A if there are no capacities. Only then can it be `swapped`.
    """
    a_proposes = graph.residents_are_a != swapped
    proposer, receiver = (graph.u, graph.v) if a_proposes else (graph.v, graph.u)
    standing = graph.rank_v if a_proposes else graph.rank_u
    if not graph.strict:
        standing = standing * graph.vertex_count + proposer
    edges = _in_lists_of(graph, a_proposes)
    if without is not None:
        edges = edges[~without[edges]]
    start = np.searchsorted(proposer[edges], np.arange(graph.vertex_count + 1))
    return Market(start, proposer[edges], receiver[edges], standing[edges], edges, _seats(graph))


def two_level(graph: Graph) -> Market:
    """Each resident runs through its list twice, and any second proposal beats any first.

    The stable matchings of this market are the graph's dominant matchings (Cseh and Kavitha): the
    popular matchings that win the vote against every larger matching.
    """
    (first, second), (resident, hospital, _, rank) = level_arcs(graph), graph.roles
    edges, standing = np.empty((2, 2 * graph.edge_count), dtype=np.int64)
    edges[first] = edges[second] = np.arange(graph.edge_count)
    standing[first], standing[second] = rank + graph.degree[hospital], rank
    proposer = resident[edges]
    start = np.searchsorted(proposer, np.arange(graph.vertex_count + 1))
    return Market(start, proposer, hospital[edges], standing, edges, _seats(graph))


def level_arcs(graph: Graph) -> tuple[Ints, Ints]:
    """For each edge, its arcs of the first and of the second level in `two_level`."""
    place = np.empty(graph.edge_count, dtype=np.int64)
    place[_in_lists_of(graph, graph.residents_are_a)] = np.arange(graph.edge_count)
    first = 2 * place - graph.roles.resident_rank
    return first, first + graph.degree[graph.roles.resident]


def _in_lists_of(graph: Graph, side_a: bool) -> Ints:
    return np.arange(graph.edge_count) if side_a else np.lexsort((graph.rank_v, graph.v))


def _seats(graph: Graph) -> Ints | None:
    return None if graph.capacity is None else graph.seats
