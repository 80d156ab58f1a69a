"""Deferred acceptance (Gale and Shapley), in time linear in the number of edges."""

from popmatch.graph import NONE, EdgeSet, Graph
from popmatch.solvers.events import Proposal, ProposalObserver
from popmatch.solvers.market import Market, one_level


def proposer_optimal(market: Market, observe: ProposalObserver | None = None) -> list[int]:
    """The arc at which each proposer stops; the end of its list if everyone refuses it."""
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


def gale_shapley(graph: Graph, *, a_proposes: bool = True) -> EdgeSet:
    market = one_level(graph, a_proposes=a_proposes)
    return market.matching(proposer_optimal(market))
