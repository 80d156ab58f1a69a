"""Searching along alternating paths."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.model.graph import NONE, Flags, Ints


@dataclass(frozen=True, eq=False)
class Forest:
    """Shortest alternating walks from some roots.

    A walk leaves its root by a non-matching edge and ends with a matching edge, at a vertex whose
    `depth` is the number of such double steps. In a bipartite graph every walk is a path.
    """

    mate: list[int]
    parent: dict[int, int]
    depth: Ints

    def path_to(self, vertex: int) -> list[int]:
        path = [vertex]
        while (previous := self.parent[vertex]) != NONE:
            path += [self.mate[vertex], previous]
            vertex = previous
        return path[::-1]


class Walker:
    """Follows the matching edges and the `usable` non-matching edges."""

    def __init__(self, labels: Labels, usable: Flags) -> None:
        graph = labels.graph
        self.labels, self.blocks_with = labels, labels.blocks_with
        self.mate: list[int] = labels.mate.tolist()
        owner = np.repeat(np.arange(graph.vertex_count), graph.degree)
        kept = (usable & ~labels.in_matching)[graph.lists]
        edges, self.tails = graph.lists[kept], owner[kept]
        self.heads: Ints = graph.u[edges] + graph.v[edges] - self.tails
        self._start = np.searchsorted(self.tails, np.arange(graph.vertex_count + 1)).tolist()
        self._heads: list[int] = self.heads.tolist()

    def neighbours(self, vertex: int) -> list[int]:
        return self._heads[self._start[vertex] : self._start[vertex + 1]]

    def grow(self, roots: Iterable[int], until: int = NONE) -> Forest:
        queue = list(roots)
        parent, depth = dict.fromkeys(queue, NONE), dict.fromkeys(queue, 0)
        for vertex in queue:
            if until in parent:
                break
            for other in self.neighbours(vertex):
                onward = self.mate[other]
                if onward != NONE and onward not in parent:
                    parent[onward], depth[onward] = vertex, depth[vertex] + 1
                    queue.append(onward)
        depths = np.full(len(self.mate), NONE)
        depths[list(depth)] = list(depth.values())
        return Forest(self.mate, parent, depths)

    def behind(self, ends: Iterable[int]) -> Forest:
        """Grow the walks that leave `ends` by their matching edges, from the partners on."""
        return self.grow(self.mate[end] for end in ends if self.mate[end] != NONE)

    @cached_property
    def from_unmatched(self) -> Forest:
        return self.grow(np.flatnonzero(~self.labels.matched).tolist())

    @cached_property
    def from_blocking(self) -> Forest:
        return self.behind(self.blocks_with)

    def from_blocking_end(self, vertex: int) -> list[int]:
        """The walk to a vertex of `from_blocking`, from the blocking edge's end on."""
        path = self.from_blocking.path_to(vertex)
        return [self.mate[path[0]], *path]

    def between_blocking_edges(self, path: list[int]) -> Iterator[list[int]]:
        """Extend a path by a blocking edge at each end, in every way that keeps it simple."""
        if is_simple(path):
            inside = set(path)
            for first in (x for x in self.blocks_with[path[0]] if x not in inside):
                for last in self.blocks_with[path[-1]]:
                    if last != first and last not in inside:
                        yield [first, *path, last]


def calm_edges(labels: Labels) -> Flags:
    """The edges of G_M that do not block."""
    calm: Flags = np.abs(labels.weight) < 2
    return calm


def augmenting_path(labels: Labels) -> list[int] | None:
    """Find a shortest alternating path in G_M between two unmatched vertices, for two sides."""
    graph, single = labels.graph, ~labels.matched
    if not (single[graph.u].any() and single[graph.v].any()):
        return None
    walker = Walker(labels, labels.weight > -2)
    forest = walker.grow(np.unique(graph.u[single[graph.u]]).tolist())
    ends = ((x, y) for x in forest.parent for y in walker.neighbours(x) if walker.mate[y] == NONE)
    return next(([*forest.path_to(x), y] for x, y in ends), None)


def is_simple(path: list[int]) -> bool:
    return len(set(path)) == len(path)
