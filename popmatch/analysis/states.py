"""A matching of a gadget as the outside sees it: the ports that it wants, and its passages."""

from collections.abc import Container, Iterator
from functools import cached_property
from typing import TypeAlias

import numpy as np

from popmatch.analysis.alternating import Walker, is_simple
from popmatch.analysis.elections import differences
from popmatch.analysis.labels import Labels
from popmatch.analysis.max_weight import max_weight_matching
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.graph import NONE, EdgeSet, Flags, Graph, edge_set, ints
from popmatch.support.clock import Clock

Ends: TypeAlias = tuple[int, int]


class StateLabels(Labels):
    """The votes on a gadget's edges if every idle port has a partner outside that it prefers.

    The ports that are named as `eager` would rather have their neighbour, and vote + instead.
    """

    def __init__(self, graph: Graph, matching: EdgeSet, eager: Container[str] = ()) -> None:
        self.idle = _idle_ports(graph, matching)
        super().__init__(graph, matching, (x for x in self.idle if graph.names[x] not in eager))
        self.cost = int(graph.cost[ints(edge_set(self.blocking) - graph.port_edges)].sum())

    @cached_property
    def inside(self) -> Verdicts:
        """The matching without the idle ports. It is a state if this is popular."""
        return Verdicts(without_idle_ports(self.graph, self.matching), self.matching)

    @cached_property
    def wanted(self) -> list[int]:
        """The idle ports whose neighbour votes +."""
        graph, edges = self.graph, self.graph.lists[self.graph.start[ints(self.idle)]]
        votes = np.where(graph.u[edges] == self.idle, self.vote_v[edges], self.vote_u[edges])
        return [port for port, vote in zip(self.idle, votes.tolist(), strict=True) if vote > 0]

    @cached_property
    def passages(self) -> dict[Ends, list[int]]:
        """An alternating path in G_M for each two unmatched vertices that it can join."""
        return dict(sorted(self._paths(self.weight > -2)))

    @cached_property
    def cut_paths(self) -> dict[Ends, list[int]]:
        """The paths that would be passages but for their (−,−) edges."""
        paths = self._paths(np.ones(self.graph.edge_count, dtype=bool))
        return dict(sorted((ends, path) for ends, path in paths if ends not in self.passages))

    def _paths(self, usable: Flags) -> Iterator[tuple[Ends, list[int]]]:
        """Join idle ports to unmatched vertices. Each path runs away from its port."""
        graph, walker = self.graph, Walker(self, usable)
        for port in self.idle:
            forest, walks = walker.grow([port]), dict[int, list[int]]()
            for vertex in forest.parent:
                for end in walker.neighbours(vertex):
                    # Two ports would find each other twice.
                    again = end in graph.ports and end <= port
                    if walker.mate[end] == NONE and not again and end not in walks:
                        walks[end] = [*forest.path_to(vertex), end]
            for end, walk in walks.items():
                if path := walk if is_simple(walk) else self._through_blossoms(usable, port, end):
                    on_a = port < end if graph.on_side_a is None else graph.on_side_a[port]
                    yield ((port, end) if on_a else (end, port)), path

    def _through_blossoms(self, usable: Flags, start: int, end: int) -> list[int]:
        """Among roommates a walk can cross itself. A path would let both ends be matched too."""
        graph, present = self.graph, self.matched.copy()
        present[[start, end]] = True
        edges = np.flatnonzero(usable & present[graph.u] & present[graph.v])
        largest = max_weight_matching(graph, edges, np.ones_like(edges), Clock())
        if len(largest) == len(self.matching):
            return []
        path = differences(self, largest)[0]
        return path if path[0] == start else path[::-1]


def without_idle_ports(graph: Graph, matching: EdgeSet) -> Graph:
    """Capacity 0 deletes a vertex in effect, and keeps the numbers of all vertices and edges."""
    capacity = np.ones(graph.vertex_count, dtype=np.int64)
    capacity[ints(_idle_ports(graph, matching))] = 0
    return graph.with_capacity(capacity)


def _idle_ports(graph: Graph, matching: EdgeSet) -> list[int]:
    return [port for port in sorted(graph.ports) if graph.edges_at(port)[0] not in matching]
