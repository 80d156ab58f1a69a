"""The witness of popularity as clauses, for hospitals with several seats.

Each resident has a value α in {−1, 0, +1}, 0 if unmatched. A seat has minus its holder's, and an
empty one 0. Let k be a resident's α less its vote for a hospital. The inequality between it and
each seat there then says, by how the hospital likes the seat's holder x against it:

    x is worse, or the seat is empty      α(x) ≤ k − 1, where an empty seat counts as α(x) = 0
    x is level                            α(x) ≤ k
    x is better                           α(x) ≤ k + 1

So it is enough to know, for each place in a hospital's list and each t, whether some holder from
there on has α ≥ t.

Inequalities with occupied seats only cap one value by another, so the larger of two witnesses at
each resident is a witness too, and there is a *highest* one. In it, a holder is below +1 only if
some outsider's row above caps it, and that row caps every holder who is no better as well. So a
worse holder never has a higher value, and level ones have the same. With an empty seat every
outsider has k ≥ 1, so no holder is below 0.

A resident has no edge to the other seats of its own hospital. It may as well have them, with the
vote −, so that k = α + 1: by the above, the highest witness meets all three rows for them.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from popmatch.backends.model import FALSE, Literals, Model
from popmatch.model.graph import NONE, Graph, Ints

VALUES = (-1, 0, 1)


class Holding(NamedTuple):
    """Some edges whose residents may hold a seat with α ≥ `least`.

    Each edge is held so, `unless` one of its literals is true.
    """

    edges: Ints
    least: int
    unless: tuple[Ints, ...]


class _Seats(NamedTuple):
    """For one t, each edge's literals that its hospital has a seat with α(x) ≥ t.

    The fields ask for a holder x who is worse than the edge's resident, no better, or anyone.
    """

    worse: Ints
    no_better: Ints
    anywhere: Ints


class SeatWitness:
    """The clauses of the witness for all hospitals. Their literals may be true without need.

    `has_room` has a literal for each vertex, which says that it has an empty seat.
    """

    def __init__(
        self, graph: Graph, model: Model, has_room: Ints, holdings: Sequence[Holding]
    ) -> None:
        self._graph, self._model = graph, model
        self._rows = {
            least: self._seats_with(
                has_room if least <= 0 else np.full(graph.vertex_count, FALSE),
                [x for x in holdings if x.least >= least],
            )
            for least in VALUES
        }

    @property
    def hospital_would_gain(self) -> Ints:
        """For each edge, that its hospital has a free seat or a worse holder."""
        return self._rows[-1].worse

    def demand(self, most: int, *unless: Literals) -> None:
        """Add each edge's inequalities for k = `most`, `unless` one of its literals holds."""
        for gap, place in enumerate(_Seats._fields):
            if most + gap <= 1 and not (place == "no_better" and self._graph.strict):
                self._model.clauses(*unless, ~self._rows[max(-1, most + gap)][gap])

    def _seats_with(self, has_room: Ints, holdings: Sequence[Holding]) -> _Seats:
        roles, count = self._graph.roles, self._graph.vertex_count
        key = roles.hospital * count + roles.hospital_rank
        places = np.unique(np.concatenate([key[x.edges] for x in holdings]))
        literals = np.append(self._model.booleans(len(places)), FALSE)
        owner = np.append(places // count, NONE)

        def from_on(place: Ints, hospital: Ints) -> Ints:
            at = np.searchsorted(places, place)
            return np.where(owner[at] == hospital, literals[at], has_room[hospital])

        self._model.clauses(~from_on(places + 1, owner[:-1]), literals[:-1])
        for holding in holdings:
            edges = holding.edges
            self._model.clauses(*holding.unless, from_on(key[edges], roles.hospital[edges]))
        starts = key + 1, key, roles.hospital * count
        return _Seats(*(from_on(start, roles.hospital) for start in starts))
