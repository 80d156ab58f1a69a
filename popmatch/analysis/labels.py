"""Each edge's pair of votes against a matching, and what follows from them directly."""

from functools import cached_property

import numpy as np

from popmatch.graph import NONE, EdgeSet, Flags, Graph, Ints, ints


class Labels:
    """`vote_u[e]` is +1, 0 or -1 as u likes v more than, as much as, or less than its lot."""

    def __init__(self, graph: Graph, matching: EdgeSet) -> None:
        self.graph = graph
        self.matching = matching
        chosen = ints(matching)
        u, v = graph.u[chosen], graph.v[chosen]
        self.mate = np.full(graph.vertex_count, NONE)
        self.mate[u], self.mate[v] = v, u
        self.held_rank = np.full(graph.vertex_count, graph.vertex_count)
        self.held_rank[u], self.held_rank[v] = graph.rank_u[chosen], graph.rank_v[chosen]
        self.vote_u: Ints = np.sign(self.held_rank[graph.u] - graph.rank_u)
        self.vote_v: Ints = np.sign(self.held_rank[graph.v] - graph.rank_v)
        self.weight: Ints = self.vote_u + self.vote_v
        self.blocking: Ints = np.flatnonzero(self.weight == 2)
        self.utility = int(graph.utility[chosen].sum())
        self.cost = int(graph.cost[self.blocking].sum())

    @property
    def stable(self) -> bool:
        return not len(self.blocking)

    @cached_property
    def minus_minus(self) -> Ints:
        """The edges whose removal leaves G_M."""
        return np.flatnonzero(self.weight == -2)

    @cached_property
    def in_matching(self) -> Flags:
        return self.graph.mask(self.matching)

    @cached_property
    def matched(self) -> Flags:
        matched: Flags = self.mate != NONE
        return matched

    @property
    def maximal(self) -> bool:
        """An edge that could still be added would block."""
        return bool(self.matched_ends(self.blocking).all())

    def matched_ends(self, edges: Ints) -> Ints:
        """How many ends of each edge have a partner."""
        counts: Ints = self.matched[self.graph.u[edges]].astype(np.int64)
        return counts + self.matched[self.graph.v[edges]]
