"""The one-to-one graph of a matching's seats, in which its alternating paths are found.

A resident is joined to its own seat, and to each seat of the other hospitals on its list. The
matching is popular exactly if it is so in that graph. A path has use for one empty seat at most, so
each hospital gets no more.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from popmatch.analysis.conditions import Finding, huang_kavitha
from popmatch.analysis.elections import Election, vote_on_pairs
from popmatch.analysis.labels import Labels
from popmatch.analysis.near_misses import NearMiss, near_misses, reach
from popmatch.analysis.seats.holders import Holders
from popmatch.analysis.seats.seating import Move
from popmatch.model.graph import NONE, Ints, edge_set, graph_of_edges, ints

MOST_SEAT_EDGES = 100_000


class SeatGraph:
    """The graph of seats, whose findings it gives back in the vertices of the real graph.

    Residents keep their numbers, a hospital's number stands for its empty seat, and the occupied
    seats follow. The graph is `whole` unless that takes too many edges. Each resident is then
    joined only to the worst seat of each hospital, and to the seats that it takes in the rival's
    first chain. What is found is still true, but not all is found.
    """

    def __init__(self, labels: Labels, rival: Election | None) -> None:
        holders, graph, roles = Holders(labels), labels.graph, labels.graph.roles
        count, widths = graph.vertex_count, holders.end - holders.first
        self._holders, self._graph = holders, graph
        self._chain = [x for x in rival.chains[0] if x.edge != NONE] if rival else []
        self.whole = bool(widths.sum() <= MOST_SEAT_EDGES)
        self.owner = np.concatenate([np.arange(count), holders.hospital])
        widths = widths if self.whole else np.minimum(widths, 1)
        seats = np.repeat(holders.end - np.cumsum(widths), widths) + np.arange(widths.sum())
        pairs = (
            (holders.edge, count + np.arange(holders.count)),
            (np.repeat(holders.edges, widths), count + seats),
            (holders.edges[holders.room], holders.target[holders.room]),
            (ints(move.edge for move in self._chain), self._seats_taken(self._chain)),
        )
        keys = np.concatenate([edges * len(self.owner) + seats for edges, seats in pairs])
        edges, seats = np.divmod(np.unique(keys), len(self.owner))
        is_resident = np.zeros(len(self.owner), dtype=bool)
        is_resident[roles.resident] = True
        ranks, zeros = (roles.resident_rank[edges], roles.hospital_rank[edges]), 0 * edges
        names = ("",) * len(self.owner)
        seated = graph_of_edges(
            names, is_resident, roles.resident[edges], seats, *ranks, zeros, zeros
        )
        self.labels = Labels(seated, edge_set(seated.edges_between(holders.resident, pairs[0][1])))
        self.labels.of_seats = True

    def _seats_taken(self, moves: list[Move]) -> Ints:
        graph, seat_of = self._graph, self._holders.seat_of
        return ints(
            graph.roles.hospital[edge] if x == NONE else graph.vertex_count + seat_of[x]
            for _, edge, x in moves
        )

    def _vertices(self, path: Iterable[int]) -> tuple[int, ...]:
        return tuple(self.owner[ints(path)].tolist())

    def findings(self) -> tuple[Finding, ...]:
        """Test Huang and Kavitha's conditions on the seats. The matching must have a rival."""
        movers = ints(move.resident for move in self._chain)
        new = self.labels.graph.edges_between(movers, self._seats_taken(self._chain))
        rival = vote_on_pairs(self.labels, new)
        return tuple(
            Finding(
                x.condition,
                x.holds if self.whole or x.paths else None,
                tuple(dict.fromkeys(map(self._vertices, x.paths))),
            )
            for x in huang_kavitha(self.labels, rival)
        )

    def near_misses(self) -> tuple[NearMiss, ...]:
        """Give one near miss for each set of cuts, with each cut named by its hospital's edge."""
        seated, found = self.labels.graph, dict[tuple[int, ...], NearMiss]()
        for miss in near_misses(self.labels):
            cuts = ints(miss.cuts)
            edges = self._graph.edges_between(seated.u[cuts], self.owner[seated.v[cuts]])
            named = replace(miss, path=self._vertices(miss.path), cuts=tuple(edges.tolist()))
            found.setdefault(named.cuts, named)
        return tuple(found.values())

    def reach(self, *ends: int) -> list[tuple[int, int]]:
        """Give the steps of the walks from these ends. A hospital starts at its blocking seats."""
        seated = self.labels.graph
        blocking = np.union1d(seated.u[self.labels.blocking], seated.v[self.labels.blocking])
        steps = reach(self.labels, *blocking[np.isin(self.owner[blocking], ends)].tolist())
        return list(dict.fromkeys((int(self.owner[x]), int(self.owner[y])) for x, y in steps))
