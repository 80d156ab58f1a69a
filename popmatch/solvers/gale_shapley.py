"""Deferred acceptance (Gale and Shapley) on one level or two, in time linear in the edges."""

from collections.abc import Callable
from heapq import heappush, heappushpop
from typing import NamedTuple, TypeAlias

from popmatch.model.graph import NONE, EdgeSet, Flags, Graph, Ints
from popmatch.solvers.market import Market, one_level, two_level


class Proposal(NamedTuple):
    """A proposal along `arc`. `refused` is the arc that loses, which may be that one, or NONE."""

    arc: int
    refused: int


ProposalObserver: TypeAlias = Callable[[Proposal], None]


def proposer_optimal(market: Market, observe: ProposalObserver | None = None) -> list[int]:
    """Run the proposals, and give the arc at which each proposer stops.

    A proposer whom everyone refuses stops at the end of its list.
    """
    if market.seats is not None:
        return _with_seats(market, market.seats)
    # Most arcs of long lists are never reached, so they are read in place and not copied.
    receiver, standing = market.receiver.data, market.standing.data
    position: list[int] = market.start[:-1].tolist()
    end = market.start[1:].tolist()
    holder = [NONE] * len(position)
    for proposer in range(len(position)):
        while proposer != NONE and (arc := position[proposer]) < end[proposer]:
            held = holder[receiver[arc]]
            if held == NONE or standing[arc] < standing[position[held]]:
                holder[receiver[arc]], proposer = proposer, held
            if observe is not None:
                observe(Proposal(arc, NONE if proposer == NONE else position[proposer]))
            if proposer != NONE:
                position[proposer] += 1
    return position


def _with_seats(market: Market, seats: Ints) -> list[int]:
    """Run the proposals where receivers have seats. Each keeps a heap, its worst holder on top."""
    receiver, standing, room = market.receiver.data, market.standing.data, seats.data
    position: list[int] = market.start[:-1].tolist()
    end = market.start[1:].tolist()
    holders: list[list[tuple[int, int]]] = [[] for _ in position]
    for proposer in range(len(position)):
        while (arc := position[proposer]) < end[proposer]:
            held, entry = holders[receiver[arc]], (-standing[arc], proposer)
            if len(held) < room[receiver[arc]]:
                heappush(held, entry)
                break
            _, proposer = heappushpop(held, entry)
            position[proposer] += 1
    return position


def gale_shapley(graph: Graph, *, swapped: bool = False, without: Flags | None = None) -> EdgeSet:
    """Find the stable matching that the proposers like best. `swapped` lets side B propose."""
    market = one_level(graph, swapped=swapped, without=without)
    return market.matching(proposer_optimal(market))


def largest_popular_matching(graph: Graph) -> EdgeSet:
    """Find a popular matching with the most pairs, by proposals on two levels (Kavitha).

    A resident whom everyone has refused starts over, and then beats anyone on the first level.
    """
    market = two_level(graph)
    return market.matching(proposer_optimal(market))
