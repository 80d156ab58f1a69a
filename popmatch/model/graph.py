"""The numbered form of a preference system, on which every algorithm works."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self, TypeAlias

import numpy as np
import rustworkx
from numpy.typing import NDArray

Ints: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]
Pair: TypeAlias = tuple[str, str]
Pairs: TypeAlias = tuple[Pair, ...]
EdgeSet: TypeAlias = frozenset[int]
Side: TypeAlias = Literal["A", "B"]

SIDES: tuple[Side, ...] = "A", "B"
NONE = -1
"""In place of a vertex, edge or arc number where there is none."""


def ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, dtype=np.int64)


def edge_set(numbers: Ints) -> EdgeSet:
    return frozenset(numbers.tolist())


class Roles(NamedTuple):
    """Each edge's two ends, and the rank that each gives the other.

    The side that has capacities above 1 is called the hospitals, and the other the residents. Where
    only one side votes, that side is the residents.
    """

    resident: Ints
    hospital: Ints
    resident_rank: Ints
    hospital_rank: Ints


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
    capacity: Ints | None = None
    """How many partners each vertex can have, or None if that is 1 for all."""
    voters: Side | None = None
    """The only side whose votes count, or None if everyone's do."""
    ports: frozenset[int] = frozenset()
    """The vertices that stand for a gadget's outside. Only its states treat them apart."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, np.ndarray):
                # In a browser NumPy's usual integer has 32 bits, which weights could overflow.
                wide = value if value.dtype == bool else value.astype(np.int64, copy=False)
                wide.setflags(write=False)
                vars(self)[name] = wide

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
        """Whether no list has a tie."""
        return self.strict_among(self.degree > 0)

    def strict_among(self, vertices: Flags) -> bool:
        """A list has no tie exactly if its last rank is its length - 1."""
        listing = np.flatnonzero(self.degree * vertices)
        last = self.lists[self.start[listing + 1] - 1]
        last_rank = np.where(self.u[last] == listing, self.rank_u[last], self.rank_v[last])
        return bool(np.all(last_rank == self.degree[listing] - 1))

    @property
    def classical(self) -> bool:
        """Whether lists are strict and all vote, as G_M and "stable implies popular" need."""
        return self.strict and self.voters is None

    @cached_property
    def votes(self) -> Flags:
        """For each vertex, whether its vote counts."""
        if self.voters is None or self.on_side_a is None:
            return np.ones(self.vertex_count, dtype=bool)
        return self.on_side_a ^ (self.voters == "B")

    @cached_property
    def has_an_indifferent_side(self) -> bool:
        """Whether a side that does not vote has no priorities either."""
        return self.voters is not None and not self.roles.hospital_rank.any()

    def is_indifferent(self, vertex: int) -> bool:
        return self.has_an_indifferent_side and not self.votes[vertex]

    @cached_property
    def many_to_one(self) -> bool:
        return self.capacity is not None and bool(self.capacity.max() > 1)

    @property
    def seats_vote(self) -> bool:
        """Whether some vertex has several seats, each with a vote."""
        return self.many_to_one and self.voters is None

    @property
    def judged_by_moves(self) -> bool:
        """Whether a rival is thought of as residents who move, since the two sides are unalike."""
        return self.many_to_one or self.voters is not None

    @cached_property
    def seats(self) -> Ints:
        """The capacities, less the seats beyond a vertex's degree, which change no answer."""
        if self.capacity is None:
            return np.ones(self.vertex_count, dtype=np.int64)
        return np.minimum(self.capacity, np.maximum(1, self.degree))

    @cached_property
    def residents_are_a(self) -> bool:
        """Whether side A votes, and has no capacity above 1."""
        if self.capacity is None or self.on_side_a is None or self.voters:
            return self.voters != "B"
        return bool(self.capacity[self.on_side_a].max(initial=0) <= 1)

    @property
    def roles(self) -> Roles:
        if self.residents_are_a:
            return Roles(self.u, self.v, self.rank_u, self.rank_v)
        return Roles(self.v, self.u, self.rank_v, self.rank_u)

    @cached_property
    def closed_edges(self) -> Flags:
        """Those with an end of capacity 0. They are never matched, and never block."""
        closed: Flags = (self.seats[self.u] == 0) | (self.seats[self.v] == 0)
        return closed

    @cached_property
    def open_part(self) -> "Graph":
        """The graph without `closed_edges`, which has the same answers and no capacity 0."""
        if self.capacity is None or self.capacity.all():
            return self
        kept = ~self.closed_edges
        columns = self.u, self.v, self.rank_u, self.rank_v, self.utility, self.cost
        rest = graph_of_edges(self.names, self.on_side_a, *(x[kept] for x in columns))
        return replace(rest, voters=self.voters).with_capacity(np.maximum(1, self.capacity))

    def with_capacity(self, capacity: Ints) -> Self:
        return replace(self, capacity=None if (capacity == 1).all() else capacity)

    def capacity_of(self, vertex: int) -> int:
        return 1 if self.capacity is None else int(self.capacity[vertex])

    @property
    def total_capacity(self) -> int:
        """That of the hospitals."""
        return sum(map(self.capacity_of, self.side(not self.residents_are_a)))

    @property
    def withdrawn_count(self) -> int:
        return int((self.seats == 0).sum())

    def may_have_seats(self, vertex: int) -> bool:
        """Whether its capacity could be above 1, as the others' are."""
        if self.on_side_a is None or self.ports:
            return False
        return not self.judged_by_moves or bool(self.on_side_a[vertex]) != self.residents_are_a

    def named_capacities(self) -> dict[str, int]:
        """Those that are not 1."""
        given = [] if self.capacity is None else self.capacity.tolist()
        return {name: seats for name, seats in zip(self.names, given, strict=False) if seats != 1}

    @cached_property
    def port_edges(self) -> EdgeSet:
        return edge_set(self.lists[self.start[ints(self.ports)]])

    def load(self, edges: Ints) -> Ints:
        """How many of these edges each vertex has."""
        ends = np.concatenate([self.u[edges], self.v[edges]])
        return np.bincount(ends, minlength=self.vertex_count)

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

    def edges_in_words(self, edges: Iterable[int]) -> list[str]:
        """Name each edge as it stands in a sentence, such as "a1–b2"."""
        return ["–".join(pair) for pair in self.pairs(edges)]

    def toggled(self, matching: EdgeSet, edge: int) -> EdgeSet:
        """The matching with this edge taken out, or put in at a full end's worst partner's cost."""
        if edge in matching or self.closed_edges[edge]:
            return matching - {edge}
        for end in self.ends(edge):
            held = [x for x in self.edges_at(end).tolist() if x in matching]
            matching -= {*held[self.seats[end] - 1 :]}
        return matching | {edge}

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


def graph_of_edges(
    names: tuple[str, ...],
    on_side_a: Flags | None,
    u: Ints,
    v: Ints,
    key_u: Ints,
    key_v: Ints,
    utility: Ints,
    cost: Ints,
) -> Graph:
    """The edges are ranked at each end by its keys, lowest first; equal keys tie."""
    count = len(u)
    owner, key = np.concatenate([u, v]), np.concatenate([key_u, key_v])
    # Within a tie, the order is that of the vertices.
    by_list = np.lexsort((np.concatenate([v, u]), key, owner))
    start = np.searchsorted(owner[by_list], np.arange(len(names) + 1))
    steps = np.cumsum(np.diff(key[by_list], prepend=0) != 0)
    rank = np.empty(2 * count, dtype=np.int64)
    rank[by_list] = steps - steps[start[owner[by_list]]]
    old = by_list[by_list < count]
    lists = np.argsort(old)[by_list % max(count, 1)]
    columns = u[old], v[old], rank[old], rank[old + count], utility[old], cost[old]
    return Graph(names, on_side_a, *columns, start, lists)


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


def cycles_through(tails: Ints, heads: Ints, marked: Flags, part: Ints) -> Iterator[list[int]]:
    """Give a shortest cycle of arcs through the first marked arc of each strong component.

    Arc i leads from `tails[i]` to `heads[i]`, and `part` is what `components` gives for them.
    """
    inside = np.flatnonzero(part[tails] == part[heads])
    tail, head = tails.tolist(), heads.tolist()
    leaving = defaultdict(list)
    for arc in inside.tolist():
        leaving[tail[arc]].append(arc)
    candidates = inside[marked[inside]]
    for start in candidates[np.unique(part[tails[candidates]], return_index=True)[1]].tolist():
        arrived_by, queue = {head[start]: start}, [head[start]]
        for vertex in queue:
            for arc in leaving[vertex]:
                if head[arc] not in arrived_by:
                    arrived_by[head[arc]] = arc
                    queue.append(head[arc])
        cycle = [arrived_by[tail[start]]]
        while cycle[-1] != start:
            cycle.append(arrived_by[tail[cycle[-1]]])
        yield cycle[::-1]
