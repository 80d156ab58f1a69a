"""All stable matchings of a market at once: its rotations and their order (Gusfield and Irving).

A rotation is a cycle of proposers in which each moves down its list to the next one's partner,
turning one stable matching into another. Some rotations have to wait for others. A set of rotations
is *closed* if it includes all that its members wait for, and the closed sets correspond one to one
to the stable matchings. A receiver with several seats takes part through its worst holder.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from heapq import heappush, heapreplace

import numpy as np

from popmatch.model.graph import NONE, EdgeSet, Graph, Ints, ints
from popmatch.solvers.gale_shapley import proposer_optimal
from popmatch.solvers.market import Market, one_level, two_level
from popmatch.support.clock import Clock

# These stand in for a rotation's number where something holds from the start, or never does.
# They are negative, so a table indexed by rotation can keep their entries in its last two places.
ALWAYS, NEVER = -1, -2


@dataclass(frozen=True, eq=False)
class Rotations:
    """The rotations of a market, numbered in an order in which they can be applied.

    Attributes:
        market: The market that they belong to.
        first: The arc at which each proposer stands in the proposer-optimal matching, or the end of
            its list if it is single.
        count: The number of rotations.
        mover: For each move of one proposer, the rotation that it is part of.
        left: For each move, the arc that the proposer leaves.
        taken: For each move, the arc that it takes.
        worst: The arcs that are at some time the worst that a full receiver holds.
        worst_since: For each of those, the rotation that makes it so, or ALWAYS.
    """

    market: Market
    first: list[int]
    count: int
    mover: Ints
    left: Ints
    taken: Ints
    worst: Ints
    worst_since: Ints

    @cached_property
    def first_arcs(self) -> Ints:
        arcs = ints(self.first)
        return arcs[arcs < self.market.start[1:]]

    @cached_property
    def stable_arcs(self) -> Ints:
        """The arcs that some stable matching holds."""
        return np.concatenate([self.first_arcs, self.taken])

    @property
    def made(self) -> Ints:
        """For each of `stable_arcs`, the rotation that takes it, or ALWAYS."""
        return np.concatenate([np.full(len(self.first_arcs), ALWAYS), self.mover])

    @cached_property
    def passed(self) -> Ints:
        """For each arc, the rotation that moves its proposer beyond it, or ALWAYS or NEVER."""
        market = self.market
        arcs = np.arange(len(market.edge))
        passed = np.where(arcs < ints(self.first)[market.proposer], ALWAYS, NEVER)
        lengths = self.taken - self.left
        offsets = np.repeat(self.left - np.cumsum(lengths) + lengths, lengths)
        passed[offsets + np.arange(len(offsets))] = np.repeat(self.mover, lengths)
        return passed

    @cached_property
    def reached(self) -> Ints:
        """For each arc, the first rotation that leaves its receiver full, with no worse arc.

        It is ALWAYS if the receiver starts so, and NEVER if that never happens.
        """
        market = self.market
        if not len(self.worst):
            return np.full(len(market.edge), NEVER)
        key = market.receiver * (market.standing.max() + 1) + market.standing
        by_key = np.argsort(key[self.worst])
        held, maker = self.worst[by_key], self.worst_since[by_key]
        at = np.searchsorted(key[held], key, side="right") - 1
        return np.where(
            (at >= 0) & (market.receiver[held[at]] == market.receiver), maker[at], NEVER
        )

    @cached_property
    def order(self) -> list[tuple[int, int]]:
        """Pairs (earlier, later) of rotations in which the later has to wait for the earlier.

        An arc that is passed before it is reached would block, and that gives all the pairs.
        """
        if not self.count:
            return []
        later, earlier = self.passed, self.reached
        real = (later >= 0) & (earlier >= 0) & (later != earlier)
        keys = np.unique(earlier[real] * self.count + later[real])
        return [divmod(key, self.count) for key in keys.tolist()]

    @cached_property
    def predecessors(self) -> list[list[int]]:
        earlier: list[list[int]] = [[] for _ in range(self.count)]
        for first, second in self.order:
            earlier[second].append(first)
        return earlier

    def closed_sets(self) -> Iterator[list[int]]:
        """Give every closed set, by counting in binary and skipping the other sets."""
        applied = [False] * self.count
        while True:
            yield [rotation for rotation in range(self.count) if applied[rotation]]
            for rotation in reversed(range(self.count)):
                if not applied[rotation] and all(applied[x] for x in self.predecessors[rotation]):
                    applied[rotation] = True
                    break
                applied[rotation] = False
            else:
                return

    def gains(self, weight: Ints) -> Ints:
        """What each rotation adds to a matching's weight, given a weight for each edge."""
        gains = np.zeros(self.count, dtype=np.int64)
        edge = self.market.edge
        np.add.at(gains, self.mover, weight[edge[self.taken]] - weight[edge[self.left]])
        return gains

    def matching(self, closed: Iterable[int]) -> EdgeSet:
        """The stable matching that a closed set of rotations leads to."""
        position = ints(self.first)
        taken = self.taken[np.isin(self.mover, ints(closed))]
        np.maximum.at(position, self.market.proposer[taken], taken)
        return self.market.matching(position.tolist())


def find_rotations(market: Market, clock: Clock) -> Rotations:
    """Walk from the proposer-optimal matching to the receiver-optimal one, in linear time.

    Each proposer points at the partner of the next receiver who would accept it. The walk follows
    these pointers on a stack. A cycle among them is a rotation, which is applied at once. A
    proposer is *settled* when it can never move again.
    """
    first = proposer_optimal(market)
    receiver, standing = market.receiver.data, market.standing.data
    end = market.start[1:].tolist()
    position, scan = first.copy(), [arc + 1 for arc in first]
    settled = [arc == last for arc, last in zip(first, end, strict=True)]
    holder = [NONE] * len(first)
    # A receiver with a free seat would take anyone, so no proposer gets past it.
    to_beat = [int(market.standing.max(initial=0)) + 1] * len(first)
    heaps: dict[int, list[tuple[int, int]]] = {}
    seats, worst = None if market.seats is None else market.seats.data, list[int]()

    def seat(proposer: int, rotation: int) -> None:
        arc = position[proposer]
        if seats is not None:
            heap = heaps.setdefault(receiver[arc], [])
            (heappush if rotation == ALWAYS else heapreplace)(heap, (-standing[arc], proposer))
            if len(heap) < seats[receiver[arc]]:
                return
            arc = position[proposer := heap[0][1]]
        holder[receiver[arc]], to_beat[receiver[arc]] = proposer, standing[arc]
        worst.extend((arc, rotation))

    for proposer in range(len(first)):
        if not settled[proposer]:
            seat(proposer, ALWAYS)

    moves: list[tuple[int, int, int]] = []
    count, depth = 0, [NONE] * len(first)
    for root in range(len(first)):
        stack: list[int] = []
        while not settled[root]:
            if not stack:
                stack, depth[root] = [root], 0
            proposer = stack[-1]
            arc, last = scan[proposer], end[proposer]
            while arc < last and standing[arc] > to_beat[receiver[arc]]:
                arc += 1
            scan[proposer] = arc
            displaced = holder[receiver[arc]] if arc < last else NONE
            if displaced == NONE or settled[displaced]:
                # Everyone on the stack waits for someone who will never move.
                for waiting in stack:
                    settled[waiting] = True
            elif depth[displaced] == NONE:
                depth[displaced] = len(stack)
                stack.append(displaced)
            else:
                clock.check()
                cycle_start = depth[displaced]
                for member in stack[cycle_start:]:
                    arc = scan[member]
                    moves.append((count, position[member], arc))
                    position[member], scan[member], depth[member] = arc, arc + 1, NONE
                    seat(member, count)
                del stack[cycle_start:]
                count += 1
    mover, left, taken = np.array(moves, dtype=np.int64).reshape(-1, 3).T
    return Rotations(market, first, count, mover, left, taken, *ints(worst).reshape(-1, 2).T)


@dataclass(frozen=True, eq=False)
class PopularStructure:
    """The rotations that give all stable matchings, and those that give all dominant ones.

    An edge is in some popular matching exactly if a stable or a dominant matching has it (Cseh and
    Kavitha). `edges` lists those edges.
    """

    stable: Rotations
    dominant: Rotations

    @property
    def edges(self) -> Ints:
        both = (self.stable, self.dominant)
        return np.unique(np.concatenate([x.market.edge[x.stable_arcs] for x in both]))


def popular_structure(graph: Graph, clock: Clock) -> PopularStructure:
    stable = find_rotations(one_level(graph), clock)
    clock.check()
    return PopularStructure(stable, find_rotations(two_level(graph), clock))
