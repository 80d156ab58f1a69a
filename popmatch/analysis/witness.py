"""The linear-time certificate of popularity, for one seat each and for several."""

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.analysis.seats.holders import Holders
from popmatch.model.graph import NONE, Ints

_SWEEPS = 3


def popularity_witness(labels: Labels) -> Ints | None:
    """A value α in {-1, 0, 1} for each vertex, or None.

    α is 0 on unmatched vertices, sums to 0 on each matched pair, and sums to at least the label's
    weight on every edge. In a bipartite graph it exists exactly if the matching is popular; in
    other graphs only the all-zero witness is tried.
    """
    graph = labels.graph
    if labels.weight.max(initial=0) <= 0:
        return np.zeros(graph.vertex_count, dtype=np.int64)
    if graph.on_side_a is None:
        return None
    # A (-,-) edge can never fall short. The others stay sorted by their A end.
    edges = np.flatnonzero((labels.weight > -2) & ~labels.in_matching)
    u, v, weight = graph.u[edges], graph.v[edges], labels.weight[edges]
    values = np.where(graph.on_side_a, 1, -1) * labels.matched
    # Sweeps over all edges settle most graphs; a long chain of effects is followed one by one.
    for _ in range(_SWEEPS):
        needed = weight - values[u]
        short = np.flatnonzero(values[v] < needed)
        if not len(short):
            return values
        raised = v[short]
        if needed[short].max() > 1 or not labels.matched[raised].all():
            return None
        np.maximum.at(values, raised, needed[short])
        values[labels.mate[raised]] = -values[raised]
    return _propagated(labels, edges, values.tolist(), labels.mate[raised].tolist())


def _propagated(labels: Labels, edges: Ints, alpha: list[int], lowered: list[int]) -> Ints | None:
    graph = labels.graph
    start = np.searchsorted(graph.u[edges], np.arange(graph.vertex_count + 1)).data
    b_end, weight, mate = graph.v[edges].data, labels.weight[edges].data, labels.mate.data
    # An A vertex returns here only when it is lowered, so at most twice.
    pending = list(dict.fromkeys(lowered))
    for a in pending:
        for at in range(start[a], start[a + 1]):
            b, needed = b_end[at], weight[at] - alpha[a]
            if alpha[b] < needed:
                if needed > 1 or mate[b] == NONE:
                    return None
                alpha[b], alpha[mate[b]] = needed, -needed
                pending.append(mate[b])
    return np.array(alpha, dtype=np.int64)


def seat_witness(holders: Holders) -> Ints | None:
    """A value α for each resident, or None if the matching is not popular.

    A seat has minus its holder's value, or 0 if it is empty. For each move to a seat, the values of
    the resident and the seat sum to at least their two votes. Matched residents start at +1, and
    are lowered only as a move to their seat demands. So a worse holder never has a higher value.

    A hospital gets 0, unless its seats do not vote. Then no seat is below 0, so residents start at
    0, and all its seats have one value, which is the hospital's.
    """
    count = holders.labels.graph.vertex_count
    start = np.searchsorted(holders.mover, np.arange(count + 1)).tolist()
    vote, room, target = holders.vote.tolist(), holders.room.tolist(), holders.target.tolist()
    first, level = holders.first.tolist(), holders.level.tolist()
    worse, end = holders.worse.tolist(), holders.end.tolist()
    resident: list[int] = holders.resident.tolist()
    alpha: list[int] = ((holders.seat_of >= 0) * holders.seat_ballot).tolist()
    # For each hospital, the seat from which on the values are at most 0, and at most -1.
    lowered_from: dict[int, dict[int, int]] = {0: {}, -1: {}}
    # A resident returns here only when it is lowered, so at most twice.
    pending = np.unique(holders.mover).tolist()
    for mover in pending:
        for move in range(start[mover], start[mover + 1]):
            spare = alpha[mover] - vote[move]
            if spare > 1:
                continue
            if room[move] and spare < holders.seat_ballot:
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
    values = np.array(alpha, dtype=np.int64)
    if not holders.seat_ballot:
        values[holders.hospital] = -values[holders.resident]
    return values
