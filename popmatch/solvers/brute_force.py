"""Trying every matching."""

from collections.abc import Iterator, Sequence

from popmatch.graph import EdgeSet, Graph
from popmatch.solvers.problem import Search

MOST_MATCHINGS = 200_000


def every_matching(graph: Graph, edges: Sequence[int]) -> Iterator[EdgeSet]:
    """All matchings among these edges, the empty one first."""
    ends = [graph.ends(edge) for edge in edges]
    taken: set[int] = set()
    chosen: list[int] = []
    at = 0
    yield frozenset()
    while at < len(ends) or chosen:
        if at == len(ends):
            at = chosen.pop()
            taken.difference_update(ends[at])
        elif taken.isdisjoint(ends[at]):
            taken.update(ends[at])
            chosen.append(at)
            yield frozenset(edges[x] for x in chosen)
        at += 1


def has_few_matchings(graph: Graph) -> bool:
    """Whether there are at most `MOST_MATCHINGS` matchings, decided without listing them.

    It takes the edges in turn. Partial matchings that use the same vertices, among those that still
    have edges to come, can be extended in the same ways, so they are counted together.
    """
    if graph.edge_count > MOST_MATCHINGS // 100:
        return False
    last_edge = {x: edge for edge in range(graph.edge_count) for x in graph.ends(edge)}
    ways: dict[frozenset[int], int] = {frozenset(): 1}
    for edge in range(graph.edge_count):
        ends = frozenset(graph.ends(edge))
        finished = {x for x in ends if last_edge[x] == edge}
        onward: dict[frozenset[int], int] = {}
        for taken, count in ways.items():
            for option in (taken,) if taken & ends else (taken, taken | ends):
                onward[option - finished] = onward.get(option - finished, 0) + count
        ways = onward
        if sum(ways.values()) > MOST_MATCHINGS:
            return False
    return True


def solve_by_brute_force(search: Search) -> None:
    problem = search.problem
    utility = problem.graph.utility.tolist()
    for matching in every_matching(problem.graph, range(len(utility))):
        search.clock.check()
        if search.would_improve(sum(utility[edge] for edge in matching), 0):
            search.offer(matching)
