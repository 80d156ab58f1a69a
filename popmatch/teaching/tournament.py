"""Who beats whom among the maximal matchings of a tiny instance."""

from dataclasses import dataclass
from itertools import permutations

from popmatch.analysis.elections import hold_election
from popmatch.analysis.labels import Labels
from popmatch.model.graph import EdgeSet, Graph
from popmatch.solvers.brute_force import every_matching

MOST_CANDIDATES = 14
_MOST_EDGES = 16


@dataclass(frozen=True)
class Tournament:
    """Who beats whom, as (winner, loser) by place in `matchings`, and a shortest cycle if any."""

    matchings: tuple[EdgeSet, ...]
    beats: frozenset[tuple[int, int]]
    cycle: tuple[int, ...]


def tournament(graph: Graph) -> Tournament | None:
    """Hold every election between maximal matchings, or give None if they are too many to draw.

    A matching that none of them beats is popular.
    """
    import networkx as nx

    if graph.edge_count > _MOST_EDGES:
        return None
    everything = (Labels(graph, x) for x in every_matching(graph, range(graph.edge_count)))
    maximal = [x for x in everything if x.maximal]
    if len(maximal) > MOST_CANDIDATES:
        return None
    beats = [
        (winner, loser)
        for winner, loser in permutations(range(len(maximal)), 2)
        if hold_election(maximal[loser], maximal[winner].matching).margin > 0
    ]
    arrows: nx.DiGraph[int] = nx.DiGraph(beats)
    cycles = (next(nx.simple_cycles(arrows, length), None) for length in range(3, len(maximal) + 1))
    cycle = next(filter(None, cycles), [])
    return Tournament(tuple(x.matching for x in maximal), frozenset(beats), tuple(cycle))
