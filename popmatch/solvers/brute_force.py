"""Trying every matching."""

from collections import Counter
from collections.abc import Iterator, Sequence

from popmatch.model.graph import EdgeSet, Graph
from popmatch.solvers.problem import Search

MOST_MATCHINGS = 200_000


def every_matching(graph: Graph, edges: Sequence[int]) -> Iterator[EdgeSet]:
    """Give each matching among these edges, the empty one first."""
    ends = [graph.ends(edge) for edge in edges]
    free: list[int] = graph.seats.tolist()
    chosen: list[int] = []
    at = 0
    yield frozenset()
    while at < len(ends) or chosen:
        if at == len(ends):
            at = chosen.pop()
            for end in ends[at]:
                free[end] += 1
        elif free[ends[at][0]] and free[ends[at][1]]:
            for end in ends[at]:
                free[end] -= 1
            chosen.append(at)
            yield frozenset(edges[x] for x in chosen)
        at += 1


def has_few_matchings(graph: Graph) -> bool:
    """Whether there are at most `MOST_MATCHINGS` matchings, decided without listing them.

    It takes the edges in turn. Partial matchings that use the same seats, of the vertices that
    still have edges to come, can be extended in the same ways, so they are counted together.
    """
    if graph.edge_count > MOST_MATCHINGS // 100:
        return False
    last_edge = {x: edge for edge in range(graph.edge_count) for x in graph.ends(edge)}
    # Each key names a vertex once for each of its seats that is taken.
    ways: dict[tuple[int, ...], int] = {(): 1}
    for edge in range(graph.edge_count):
        ends = graph.ends(edge)
        onward: Counter[tuple[int, ...]] = Counter()
        for taken, count in ways.items():
            fits = all(taken.count(end) < graph.seats[end] for end in ends)
            for option in (taken, taken + ends) if fits else (taken,):
                onward[tuple(sorted(x for x in option if last_edge[x] > edge))] += count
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
