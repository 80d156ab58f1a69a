"""The linear-time certificate of popularity, where hospitals have several seats."""

import numpy as np

from popmatch.analysis.seats.holders import Holders
from popmatch.model.graph import Ints


def seat_witness(holders: Holders) -> Ints | None:
    """A value α for each resident, or None if the matching is not popular. Hospitals get 0.

    A seat has minus its holder's value, or 0 if it is empty. For each move to a seat, the values of
    the resident and the seat sum to at least their two votes. Matched residents start at +1, and
    are lowered only as a move to their seat demands. So a worse holder never has a higher value.
    """
    count = holders.labels.graph.vertex_count
    start = np.searchsorted(holders.mover, np.arange(count + 1)).tolist()
    vote, room, target, first, level, worse, end = (
        x.tolist()
        for x in (
            *(holders.vote, holders.room, holders.target),
            *(holders.first, holders.level, holders.worse, holders.end),
        )
    )
    resident: list[int] = holders.resident.tolist()
    alpha: list[int] = (holders.seat_of >= 0).astype(int).tolist()
    # For each hospital, the seat from which on the values are at most 0, and at most -1.
    lowered_from: dict[int, dict[int, int]] = {0: {}, -1: {}}
    # A resident returns here only when it is lowered, so at most twice.
    pending = np.unique(holders.mover).tolist()
    for mover in pending:
        for move in range(start[mover], start[mover + 1]):
            spare = alpha[mover] - vote[move]
            if spare > 1:
                continue
            if room[move] and spare < 1:
                return None
            for seats, most in ((worse, spare - 1), (level, spare), (first, spare + 1)):
                if most > 0 or seats[move] == end[move]:
                    continue
                if most < -1:
                    return None
                done = lowered_from[most].get(target[move], end[move])
                for holder in resident[seats[move] : done]:
                    if alpha[holder] > most:
                        alpha[holder] = most
                        pending.append(holder)
                lowered_from[most][target[move]] = min(done, seats[move])
    return np.array(alpha, dtype=np.int64)
