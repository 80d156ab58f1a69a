"""Each edge's pair of votes against a matching, and what follows from them directly."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

import numpy as np

from popmatch.model.graph import NONE, EdgeSet, Flags, Graph, Ints, ints

# The weight of an edge at a vertex of capacity 0. It is below that of a (-,-) edge, so that no path
# or rival uses it.
CLOSED = -3


class Labels:
    """A matching, with the vote of each end of each edge against it.

    `vote_u[e]` is +1, 0 or -1 as u likes v more than, as much as, or less than its partner. A
    vertex with several seats compares with its worst one. Its `mate` is the partner whom it likes
    least, and its `held_rank` is that of an unmatched vertex while a seat is free. A side that
    does not vote has these opinions too, since they decide what blocks; `ballots` leaves them out.
    """

    of_seats = False
    """Whether the graph's vertices stand for the seats of another graph's."""

    def __init__(self, graph: Graph, matching: EdgeSet, content: Iterable[int] = ()) -> None:
        """Those who are `content` vote − on every edge, as if they had someone better elsewhere."""
        self.graph = graph
        self.matching = matching
        self._chosen = chosen = ints(matching)
        u, v = graph.u[chosen], graph.v[chosen]
        self.mate = np.full(graph.vertex_count, NONE)
        self.mate[u], self.mate[v] = v, u
        self.held_rank = np.full(graph.vertex_count, graph.vertex_count)
        self.held_rank[u], self.held_rank[v] = graph.rank_u[chosen], graph.rank_v[chosen]
        if graph.capacity is not None:
            self._take_worst_seats(chosen)
        self.held_rank[ints(content)] = -1
        self.vote_u: Ints = np.sign(self.held_rank[graph.u] - graph.rank_u)
        self.vote_v: Ints = np.sign(self.held_rank[graph.v] - graph.rank_v)
        if graph.many_to_one:
            self.vote_u[chosen] = self.vote_v[chosen] = 0
        self.weight: Ints = self.vote_u + self.vote_v
        if graph.capacity is not None:
            self.weight[graph.closed_edges] = CLOSED
        self.blocking: Ints = np.flatnonzero(self.weight == 2)
        self.utility = int(graph.utility[chosen].sum())
        self.cost = int(graph.cost[self.blocking].sum())

    def _take_worst_seats(self, chosen: Ints) -> None:
        graph, roles = self.graph, self.graph.roles
        worst_first = chosen[np.lexsort((-chosen, -roles.hospital_rank[chosen]))]
        hospitals, first = np.unique(roles.hospital[worst_first], return_index=True)
        self.mate[hospitals] = roles.resident[worst_first[first]]
        self.held_rank[hospitals] = roles.hospital_rank[worst_first[first]]
        self.held_rank[self.free_seats > 0] = graph.vertex_count
        self.held_rank[graph.seats == 0] = -1

    @cached_property
    def load(self) -> Ints:
        """How many partners each vertex has."""
        return self.graph.load(self._chosen)

    @cached_property
    def free_seats(self) -> Ints:
        return self.graph.seats - self.load

    @property
    def empty_seats(self) -> int:
        """How many seats are empty, in all hospitals together."""
        return self.graph.total_capacity - len(self.matching)

    @property
    def unmatched_voters(self) -> int:
        """Someone who has no vote and no partner counts among the empty seats."""
        return int((self.graph.votes & ~self.matched).sum())

    def seats_taken(self, vertex: int) -> str:
        """Say how many seats are taken, as in "2 of 3", or give "" for at most one seat."""
        capacity = self.graph.capacity_of(vertex)
        return "" if capacity <= 1 else f"{self.load[vertex]:,} of {capacity:,}"

    def held_at(self, vertex: int) -> list[int]:
        """The edges of the matching at a vertex, best first."""
        edges = self.graph.edges_at(vertex)
        held: list[int] = edges[self.in_matching[edges]].tolist()
        return held

    def partners(self, vertex: int) -> list[int]:
        """The partners of a vertex, best first."""
        if self.graph.seats[vertex] <= 1:
            return [] if self.mate[vertex] == NONE else [int(self.mate[vertex])]
        return [sum(self.graph.ends(edge)) - vertex for edge in self.held_at(vertex)]

    @cached_property
    def blocks_with(self) -> dict[int, list[int]]:
        """For each end of a blocking edge, the other ends."""
        graph, others = self.graph, defaultdict(list)
        ends = graph.u[self.blocking].tolist(), graph.v[self.blocking].tolist()
        for u, v in zip(*ends, strict=True):
            others[u].append(v)
            others[v].append(u)
        return dict(others)

    @property
    def stable(self) -> bool:
        return not len(self.blocking)

    @cached_property
    def minus_minus(self) -> Ints:
        """The edges whose removal leaves G_M. There are none if only one side votes."""
        return np.flatnonzero(np.add(*self.ballots) == -2)

    @cached_property
    def ballots(self) -> tuple[Ints, Ints]:
        """`vote_u` and `vote_v`, with 0 for a side that does not vote."""
        of_u = np.zeros_like(self.vote_u) if self.graph.voters == "B" else self.vote_u
        of_v = np.zeros_like(self.vote_v) if self.graph.voters == "A" else self.vote_v
        return of_u, of_v

    @cached_property
    def in_matching(self) -> Flags:
        return self.graph.mask(self.matching)

    @cached_property
    def matched(self) -> Flags:
        matched: Flags = self.mate != NONE
        return matched

    @property
    def maximal(self) -> bool:
        """Whether no edge can be added. Only blocking edges are tried, as any such edge blocks."""
        graph, room = self.graph, self.free_seats > 0
        return not (room[graph.u[self.blocking]] & room[graph.v[self.blocking]]).any()

    def matched_ends(self, edges: Ints) -> Ints:
        """How many ends of each edge have a partner."""
        counts: Ints = self.matched[self.graph.u[edges]].astype(np.int64)
        return counts + self.matched[self.graph.v[edges]]
