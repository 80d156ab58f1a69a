"""Deferred acceptance (Gale and Shapley), in time linear in the number of edges."""

from heapq import heappush, heappushpop

from popmatch.model.graph import NONE, EdgeSet, Graph, Ints
from popmatch.solvers.events import Proposal, ProposalObserver
from popmatch.solvers.market import Market, one_level


def proposer_optimal(market: Market, observe: ProposalObserver | None = None) -> list[int]:
    """The arc at which each proposer stops; the end of its list if everyone refuses it."""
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
    """A receiver keeps its holders in a heap, with the worst on top."""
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


def gale_shapley(graph: Graph, *, swapped: bool = False) -> EdgeSet:
    market = one_level(graph, swapped=swapped)
    return market.matching(proposer_optimal(market))
