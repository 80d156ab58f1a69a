"""The seats of a matching, in the order in which their hospitals like those who hold them.

A resident may move to any seat of another hospital on its list. A seat votes for a newcomer whom
it likes more than its holder, so the seats that do are the end of this order. That is why no check
needs an edge for each seat. Seats that do not vote treat every newcomer as level with their holder.
"""

import numpy as np

from popmatch.analysis.labels import CLOSED, Labels
from popmatch.model.graph import NONE, Ints, ints


class Holders:
    """The occupied seats of a matching, and the moves that residents could make to them.

    A *seat* is an index into `resident` and `hospital`. Empty seats have none.

    Attributes:
        seat_ballot: How many votes a seat has: 1, or 0 if only the residents vote.
        resident: For each seat, its holder.
        hospital: For each seat, its hospital. A hospital's seats are together, best holder first.
        edge: For each seat, the edge of those two.
        seat_of: For each resident, its seat or NONE.
        edges: The edges along which a resident can move. The rest has an entry for each of them.
        mover: The resident.
        target: The hospital.
        vote: The resident's vote for the move.
        room: Whether the hospital has an empty seat.
        first: The hospital's first seat.
        level: Its first seat whose holder is no better than the resident.
        worse: Its first seat whose holder is worse.
        end: Just past its last seat.
    """

    def __init__(self, labels: Labels) -> None:
        graph, roles = labels.graph, labels.graph.roles
        self.labels, self.seat_ballot = labels, int(graph.voters is None)
        key = roles.hospital * graph.vertex_count + roles.hospital_rank * self.seat_ballot
        held = np.sort(ints(labels.matching))
        self.edge = held[np.argsort(key[held], kind="stable")]
        self.resident, self.hospital = roles.resident[self.edge], roles.hospital[self.edge]
        self.seat_of = np.full(graph.vertex_count, NONE)
        self.seat_of[self.resident] = np.arange(len(self.edge))
        edges = np.flatnonzero(~labels.in_matching & (labels.weight != CLOSED))
        self.edges: Ints = edges[np.argsort(roles.resident[edges], kind="stable")]
        self.mover, self.target = roles.resident[self.edges], roles.hospital[self.edges]
        self.vote: Ints = (labels.vote_u if graph.residents_are_a else labels.vote_v)[self.edges]
        self.room = labels.free_seats[self.target] > 0
        bounds = np.searchsorted(self.hospital, np.arange(graph.vertex_count + 1))
        self.first, self.end = bounds[self.target], bounds[self.target + 1]
        self.level = np.searchsorted(key[self.edge], key[self.edges], side="left")
        self.worse = np.searchsorted(key[self.edge], key[self.edges], side="right")

    @property
    def count(self) -> int:
        return len(self.edge)

    @property
    def followed(self) -> Ints:
        """The seats after which the same hospital has another."""
        return np.flatnonzero(self.hospital[:-1] == self.hospital[1:])

    def entrances(self) -> tuple[Ints, Ints, Ints]:
        """List where each move can enter a hospital's seats, and how the seats vote from there on.

        It gives three arrays: the move, a seat, and the least vote of that seat and of all later
        ones.
        """
        options = (
            (self.worse, self.end, 1),
            (self.level, self.worse, 0),
            (self.first, self.level, -1),
        )
        moves = [np.flatnonzero(start < stop) for start, stop, _ in options]
        return (
            np.concatenate(moves),
            np.concatenate([x[0][some] for x, some in zip(options, moves, strict=True)]),
            np.repeat([x[2] for x in options], list(map(len, moves))),
        )
