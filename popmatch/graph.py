"""The numbered form of a preference system, on which every algorithm works."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
import rustworkx
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
Pair: TypeAlias = tuple[str, str]
Pairs: TypeAlias = tuple[Pair, ...]
EdgeSet: TypeAlias = frozenset[int]

NONE = -1
"""In place of a vertex, edge or arc number where there is none."""


def ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, dtype=np.int64)


def edge_set(numbers: Ints) -> EdgeSet:
    return frozenset(numbers.tolist())


@dataclass(frozen=True, eq=False)
class Graph:
    """Vertices 0..n-1 and edges 0..m-1, with ranks, utilities and costs.

    Edge e joins `u[e]` and `v[e]`; in a bipartite graph `u[e]` is on side A. Edges are sorted by
    `u` and then by `rank_u`, the rank that u gives v. Rank 0 is best and ties share a rank.
    `lists[start[x]:start[x + 1]]` holds the edges of vertex x in its order of preference.
    """

    names: tuple[str, ...]
    on_side_a: Flags | None
    u: Ints
    v: Ints
    rank_u: Ints
    rank_v: Ints
    utility: Ints
    cost: Ints
    start: Ints
    lists: Ints
    typeset: bool = False
    """Whether `_` and `^` in the names are drawn as subscripts and superscripts."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.setflags(write=False)

    @property
    def vertex_count(self) -> int:
        return len(self.names)

    @property
    def edge_count(self) -> int:
        return len(self.u)

    @property
    def bipartite(self) -> bool:
        return self.on_side_a is not None

    @cached_property
    def degree(self) -> Ints:
        return np.diff(self.start)

    @cached_property
    def strict(self) -> bool:
        """Whether no list has a tie. A list has none exactly if its last rank is its length - 1."""
        listing = np.flatnonzero(self.degree)
        last = self.lists[self.start[listing + 1] - 1]
        last_rank = np.where(self.u[last] == listing, self.rank_u[last], self.rank_v[last])
        return bool(np.all(last_rank == self.degree[listing] - 1))

    @cached_property
    def number_of(self) -> dict[str, int]:
        return {name: number for number, name in enumerate(self.names)}

    def side(self, a: bool) -> list[int]:
        """The vertices of side A or of side B."""
        assert self.on_side_a is not None
        vertices: list[int] = np.flatnonzero(self.on_side_a == a).tolist()
        return vertices

    def edges_at(self, vertex: int) -> Ints:
        """The edges of a vertex, best first."""
        return self.lists[self.start[vertex] : self.start[vertex + 1]]

    def neighbours(self, vertex: int) -> list[int]:
        """The neighbours of a vertex, best first."""
        edges = self.edges_at(vertex)
        others: list[int] = (self.u[edges] + self.v[edges] - vertex).tolist()
        return others

    def ranks_at(self, vertex: int) -> list[int]:
        """The rank that a vertex gives each of its neighbours, best first."""
        edges = self.edges_at(vertex)
        ranks: list[int] = np.where(
            self.u[edges] == vertex, self.rank_u[edges], self.rank_v[edges]
        ).tolist()
        return ranks

    def tiers(self, vertex: int) -> list[list[int]]:
        """The neighbours of a vertex in groups of equal rank, best first."""
        groups: list[list[int]] = []
        for other, rank in zip(self.neighbours(vertex), self.ranks_at(vertex), strict=True):
            if rank == len(groups):
                groups.append([])
            groups[-1].append(other)
        return groups

    def ends(self, edge: int) -> tuple[int, int]:
        return int(self.u[edge]), int(self.v[edge])

    def edges_between(self, first: Ints, second: Ints) -> Ints:
        """The edge joining each `first[i]` and `second[i]`, or NONE."""
        if not self.edge_count or not len(first):
            return np.full(len(first), NONE)
        keys, edges = self._edges_by_key
        wanted = pair_keys(first, second, self.vertex_count)
        at = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        return np.where(keys[at] == wanted, edges[at], NONE)

    def edges_along(self, path: Iterable[int]) -> list[int]:
        """The edges between successive vertices of a path."""
        vertices = ints(path)
        edges: list[int] = self.edges_between(vertices[:-1], vertices[1:]).tolist()
        return edges

    def pairs(self, edges: Iterable[int] | Ints) -> Pairs:
        """Edges by name, in edge order, with side A first."""
        chosen = np.sort(edges if isinstance(edges, np.ndarray) else ints(edges))
        names = self._name_array
        firsts, seconds = names[self.u[chosen]].tolist(), names[self.v[chosen]].tolist()
        return tuple(zip(firsts, seconds, strict=True))

    def toggled(self, matching: EdgeSet, edge: int) -> EdgeSet:
        """The matching with this edge taken out, or else put in, in place of those it meets."""
        met = {x for end in self.ends(edge) for x in self.edges_at(end).tolist()}
        return matching - {edge} if edge in matching else matching - met | {edge}

    def utility_of(self, edges: Iterable[int]) -> int:
        return int(self.utility[ints(edges)].sum())

    def mask(self, edges: Iterable[int]) -> Flags:
        """A flag for each edge of the graph, which is set for the given edges."""
        chosen = np.zeros(self.edge_count, dtype=bool)
        chosen[ints(edges)] = True
        return chosen

    @cached_property
    def _name_array(self) -> NDArray[np.object_]:
        return np.array(self.names, dtype=object)

    @cached_property
    def _edges_by_key(self) -> tuple[Ints, Ints]:
        keys = pair_keys(self.u, self.v, self.vertex_count)
        order = np.argsort(keys)
        return keys[order], order


def pair_keys(first: Ints, second: Ints, vertex_count: int) -> Ints:
    """One number for each unordered pair of vertices."""
    keys: Ints = np.minimum(first, second) * vertex_count + np.maximum(first, second)
    return keys


def components(vertex_count: int, first: Ints, second: Ints, *, strong: bool = False) -> Ints:
    """Label each vertex with its component in the graph of the arcs first[i] → second[i].

    The arcs' directions count only if `strong` components are asked for.
    """
    arcs: rustworkx.PyDiGraph[int, None] = rustworkx.PyDiGraph()
    arcs.add_nodes_from(range(vertex_count))
    arcs.add_edges_from_no_data(zip(first.tolist(), second.tolist(), strict=True))
    groups = (
        rustworkx.strongly_connected_components(arcs)
        if strong
        else rustworkx.weakly_connected_components(arcs)
    )
    labels = [0] * vertex_count
    for label, group in enumerate(groups):
        for vertex in group:
            labels[vertex] = label
    return ints(labels)
