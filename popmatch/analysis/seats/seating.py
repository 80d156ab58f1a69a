"""Who takes whose seat: in a given rival, in the strongest one, and in a Pareto improvement."""

from collections import defaultdict
from itertools import chain
from typing import NamedTuple

import numpy as np

from popmatch.analysis.seats.holders import Holders
from popmatch.backends.flow import Arcs, heaviest_flow
from popmatch.model.graph import NONE, EdgeSet, Ints, components, cycles_through, ints


class Move(NamedTuple):
    """A resident leaves its seat, if it has one, and takes that of `displaced` along `edge`.

    `edge` is NONE if it ends up unmatched, and `displaced` is NONE if it takes an empty seat.
    """

    resident: int
    edge: int
    displaced: int


def best_moves(holders: Holders, rival: EdgeSet | None = None) -> list[Move]:
    """The moves that win most votes: of all, or of those that lead to this rival.

    They are a heaviest flow. Each resident sends one unit into a hospital's row of seats, where it
    can only pass on towards worse holders. Everyone who is matched starts by voting against, and
    an arc's gain is what it changes about that.
    """
    labels, graph = holders.labels, holders.labels.graph
    count, seats = graph.vertex_count, np.arange(holders.count)
    source, sink = count + holders.count, count + holders.count + 1
    allowed = np.ones(graph.edge_count, dtype=bool) if rival is None else graph.mask(rival)
    # A given rival has to seat all its residents, however the seats then vote.
    duty = 0 if rival is None else 4
    own_gain = duty + holders.vote + labels.matched[holders.mover]
    moves, entered, seat_vote = holders.entrances()
    ballot = holders.seat_ballot
    gain = own_gain[moves] + seat_vote + ballot
    useful = allowed[holders.edges[moves]] & (gain > 0)
    moves, entered = moves[useful], entered[useful]
    to_empty = np.flatnonzero(holders.room & allowed[holders.edges])
    staying = seats[allowed[holders.edge]]
    vacated = seats if rival is None else seats[~allowed[holders.edge]]
    # A seat has two nodes: its place in the row, and the seat itself.
    taken = sink + 1 + seats
    roomy = np.unique(holders.target[to_empty])
    entering, filling, keeping, taking, *_ = heaviest_flow(
        source,
        sink,
        Arcs(holders.mover[moves], count + entered, gain=gain[useful]),
        Arcs(holders.mover[to_empty], holders.target[to_empty], gain=own_gain[to_empty] + ballot),
        Arcs(holders.resident[staying], taken[staying], gain=duty + 1 + ballot),
        Arcs(count + vacated, taken[vacated]),
        Arcs(count + holders.followed, count + holders.followed + 1, room=count),
        Arcs(source, np.union1d(holders.mover, holders.resident)),
        Arcs(taken, sink),
        Arcs(roomy, sink, room=labels.free_seats[roomy]),
    )
    seated = _in_turn(moves[entering > 0], entered[entering > 0], vacated[taking > 0])
    found = [_move(holders, move, seat) for move, seat in seated]
    found += [_move(holders, move, NONE) for move in to_empty[filling > 0].tolist()]
    placed = {move.resident for move in found} | {*holders.resident[staying[keeping > 0]].tolist()}
    found += [Move(x, NONE, NONE) for x in holders.resident.tolist() if x not in placed]
    return found if rival is not None else _dropping_the_worst(holders, found)


def _dropping_the_worst(holders: Holders, moves: list[Move]) -> list[Move]:
    """Let a worse holder lose their seat in place of one who just drops out. No vote changes."""
    moving, staying, instead = {move.resident for move in moves}, defaultdict(list), {}
    for seat, resident in enumerate(holders.resident.tolist()):
        if resident not in moving:
            staying[holders.hospital[seat]].append(seat)
    for seat in sorted(holders.seat_of[move.resident] for move in moves if move.edge == NONE):
        if (others := staying[holders.hospital[seat]]) and others[-1] > seat:
            instead[int(holders.resident[seat])] = int(holders.resident[others.pop()])
    return [Move(instead.get(x, x), edge, instead.get(y, y)) for x, edge, y in moves]


def _in_turn(moves: Ints, entered: Ints, taken: Ints) -> list[tuple[int, int]]:
    """Pair moves with the seats taken: whoever enters a row first gets its first such seat."""
    in_order = moves[np.argsort(entered, kind="stable")]
    return list(zip(in_order.tolist(), taken.tolist(), strict=True))


def _move(holders: Holders, move: int, seat: int) -> Move:
    displaced = NONE if seat == NONE else int(holders.resident[seat])
    return Move(int(holders.mover[move]), int(holders.edges[move]), displaced)


def improving_moves(holders: Holders) -> list[Move]:
    """Moves by which someone gains and nobody loses, found in linear time.

    Arcs lead from a resident into the rows of seats that would not mind it, along the rows, and
    from each seat to its holder, who has to move on. A hub stands for the unmatched residents and
    the empty seats. An improvement is a cycle through an arc with a plus vote. A seat that does not
    vote may be left empty, so the hub then leads to its holder too.
    """
    hub, seats = holders.labels.graph.vertex_count, np.arange(holders.count)
    moves, entered, seat_vote = holders.entrances()
    harmless = (seat_vote >= 0) & (holders.vote[moves] >= 0)
    to_empty = np.flatnonzero(holders.room & (holders.vote >= 0))
    moves = np.concatenate([moves[harmless], to_empty])
    movers, row = holders.mover[moves], hub + 1
    leavers = holders.resident[:0] if holders.seat_ballot else holders.resident
    tails = np.concatenate(
        [
            np.where(holders.seat_of[movers] == NONE, hub, movers),
            row + holders.followed,
            row + seats,
            np.full(len(leavers), hub),
        ]
    )
    destinations = np.append(row + entered[harmless], np.full(len(to_empty), hub))
    heads = np.concatenate([destinations, row + holders.followed + 1, holders.resident, leavers])
    plus = np.zeros(len(tails), dtype=bool)
    seat_votes = np.append(seat_vote[harmless], np.full(len(to_empty), holders.seat_ballot))
    plus[: len(moves)] = holders.vote[moves] + seat_votes > 0
    part = components(row + holders.count, tails, heads, strong=True)
    found = []
    for cycle in cycles_through(tails, heads, plus, part):
        # A cycle starts with a move, and each move ends at the next resident or at the hub.
        onward = [arc for arc in cycle if arc < len(heads) - len(leavers)]
        ends = [x for x in heads[onward].tolist() if x <= hub]
        made = moves[ints(arc for arc in cycle if arc < len(moves))].tolist()
        for move, end in zip(made, ends, strict=True):
            found.append(_move(holders, move, NONE if end == hub else holders.seat_of[end]))
    return found


def chains(moves: list[Move]) -> list[list[Move]]:
    """The moves in groups, within which each resident displaces the next. A cycle closes."""
    move_of = {move.resident: move for move in moves}
    displaced = {move.displaced for move in moves}
    found: dict[int, list[Move]] = defaultdict(list)
    for first in chain((x for x in sorted(move_of) if x not in displaced), sorted(move_of)):
        resident = first
        while resident in move_of:
            found[first].append(move := move_of.pop(resident))
            resident = move.displaced
    return list(found.values())
