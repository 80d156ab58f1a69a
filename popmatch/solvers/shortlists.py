"""Crossing off the edges that a small budget rules out, by proposals from everyone.

Say x is the one best choice that y has left. Then (x, y) blocks whenever x settles for someone
worse than y. So once such suitors cost more than the budget, x cannot settle for less than all of
them, and crosses off the rest of the list. That gives others a new best choice, and so it goes on.
With strict lists and no budget, this is the first phase of Irving's algorithm. An x with several
seats can take a suitor in each of the others, so it can afford that many more.
"""

from collections.abc import Callable
from heapq import heappop, heappush

import numpy as np

from popmatch.model.graph import NONE, Flags, Graph, Ints
from popmatch.support.clock import Clock

# Someone whose best choices are tied waits for the next round. Stopping early only keeps edges.
_MOST_ROUNDS = 10


class Shortlists:
    """Everyone's list, as it shrinks. A *place* is an index into `graph.lists`.

    Attributes:
        other: For each place, the vertex that is listed there.
        mirror: For each place, where the same edge stands in that vertex's list.
        end: For each vertex, the place from which it has crossed off the rest of its list.
    """

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        edges, places = graph.lists, np.arange(len(graph.lists))
        self._owner = np.repeat(np.arange(graph.vertex_count), graph.degree)
        is_u = graph.u[edges] == self._owner
        both_places = np.zeros(graph.edge_count, dtype=np.int64)
        np.add.at(both_places, edges, places)
        # Most places of long lists are never reached, so they are read in place and not copied.
        self.other = np.where(is_u, graph.v[edges], graph.u[edges]).data
        self.mirror = (both_places[edges] - places).data
        self._rank = np.where(is_u, graph.rank_u[edges], graph.rank_v[edges]).data
        self.end: list[int] = graph.start[1:].tolist()
        self._first: list[int] = graph.start[:-1].tolist()
        self._second = self._first.copy()
        self.must_be_matched = np.zeros(graph.vertex_count, dtype=bool)

    def first(self, vertex: int) -> int:
        """The place of the best choice left, or NONE."""
        place = self._first[vertex] = self._next_left(vertex, self._first[vertex])
        return place if place < self.end[vertex] else NONE

    def second(self, vertex: int) -> int:
        """The place of the second-best choice left, or NONE."""
        if (first := self.first(vertex)) == NONE:
            return NONE
        place = self._second[vertex] = self._next_left(vertex, max(first + 1, self._second[vertex]))
        return place if place < self.end[vertex] else NONE

    def cut_after(self, vertex: int, place: int) -> None:
        """Cross off whomever the vertex likes less than the one at this place."""
        end = place + 1
        while end < self.end[vertex] and self._rank[end] == self._rank[place]:
            end += 1
        self.end[vertex], self.must_be_matched[vertex] = end, True

    def crossed(self) -> Flags:
        """For each edge, whether either end has crossed it off."""
        beyond = np.arange(len(self._owner)) >= np.array(self.end, dtype=np.int64)[self._owner]
        crossed = np.zeros(self.graph.edge_count, dtype=bool)
        crossed[self.graph.lists[beyond]] = True
        return crossed

    def propose(
        self,
        costs: Ints,
        budget: int,
        clock: Clock,
        observe: Callable[[int], None] | None = None,
    ) -> None:
        """Cross off what the budget rules out. `observe` gets each proposal's place afterwards."""
        count, cost = self.graph.vertex_count, costs[self.graph.lists].data
        offered = [NONE] * count
        owed: list[int] = (-self._spared(costs)).tolist()
        # The places of each vertex's suitors in its own list, negated so that the worst is on top.
        suitors: list[list[int]] = [[] for _ in range(count)]
        waiting = list(range(count))
        for _ in range(_MOST_ROUNDS):
            pending, waiting = waiting[::-1], []
            while pending:
                clock.check()
                place = self.first(proposer := pending.pop())
                if place in (NONE, offered[proposer]):
                    continue
                second = NONE if self.graph.strict else self.second(proposer)
                if second != NONE and self._rank[second] == self._rank[place]:
                    waiting.append(proposer)
                    continue
                offered[proposer], receiver = place, self.other[place]
                heappush(held := suitors[receiver], -self.mirror[place])
                owed[receiver] += cost[place]
                while owed[receiver] - cost[-held[0]] > budget:
                    owed[receiver] -= cost[worst := -heappop(held)]
                    # One who is tied with a suitor that stays is not crossed off yet.
                    tied = self._rank[worst] == self._rank[-held[0]]
                    (waiting if tied else pending).append(self.other[worst])
                if owed[receiver] > budget:
                    self.cut_after(receiver, -held[0])
                if observe is not None:
                    observe(place)

    def _spared(self, costs: Ints) -> Ints:
        """The most that each vertex can save by giving all its seats but one to suitors."""
        dearest = np.zeros(self.graph.vertex_count, dtype=np.int64)
        if self.graph.many_to_one:
            np.maximum.at(dearest, self.graph.roles.hospital, costs)
        return dearest * (self.graph.seats - 1)

    def _next_left(self, vertex: int, place: int) -> int:
        end, other, mirror = self.end, self.other, self.mirror
        last = end[vertex]
        while place < last and mirror[place] >= end[other[place]]:
            place += 1
        return place
