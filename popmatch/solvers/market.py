"""Bipartite lists in the form that proposal algorithms work on, with one level or two."""

from dataclasses import dataclass

import numpy as np

from popmatch.graph import EdgeSet, Flags, Graph, Ints, edge_set


@dataclass(frozen=True, eq=False)
class Market:
    """Each arc is one possible proposal, along `edge`, from `proposer` to `receiver`.

    Vertex x proposes along arcs `start[x]` to `start[x + 1] - 1`, in that order. A receiver
    prefers the arc of lower `standing`. Two arcs may share an edge.
    """

    start: Ints
    proposer: Ints
    receiver: Ints
    standing: Ints
    edge: Ints

    def matching(self, position: list[int]) -> EdgeSet:
        """The edges held when each proposer stands at an arc, or at the end of its list."""
        arcs = np.array(position, dtype=np.int64)
        return edge_set(self.edge[arcs[arcs < self.start[1:]]])


def one_level(graph: Graph, *, a_proposes: bool = True, without: Flags | None = None) -> Market:
    """The graph's own market, less the edges marked in `without`. Ties are broken by number."""
    proposer, receiver = (graph.u, graph.v) if a_proposes else (graph.v, graph.u)
    standing = graph.rank_v if a_proposes else graph.rank_u
    if not graph.strict:
        standing = standing * graph.vertex_count + proposer
    edges = np.arange(graph.edge_count) if a_proposes else np.lexsort((graph.rank_v, graph.v))
    if without is not None:
        edges = edges[~without[edges]]
    start = np.searchsorted(proposer[edges], np.arange(graph.vertex_count + 1))
    return Market(start, proposer[edges], receiver[edges], standing[edges], edges)


def two_level(graph: Graph) -> Market:
    """Each A vertex runs through its list twice, and any second proposal beats any first.

    The stable matchings of this market are the graph's dominant matchings (Cseh and Kavitha): the
    popular matchings that win the vote against every larger matching.
    """
    first, second = level_arcs(graph)
    edges, standing = np.empty((2, 2 * graph.edge_count), dtype=np.int64)
    edges[first] = edges[second] = np.arange(graph.edge_count)
    standing[first], standing[second] = graph.rank_v + graph.degree[graph.v], graph.rank_v
    start = 2 * np.searchsorted(graph.u, np.arange(graph.vertex_count + 1))
    return Market(start, graph.u[edges], graph.v[edges], standing, edges)


def level_arcs(graph: Graph) -> tuple[Ints, Ints]:
    """For each edge, its arcs of the first and of the second level in `two_level`."""
    first = 2 * np.arange(graph.edge_count) - graph.rank_u
    return first, first + graph.degree[graph.u]
