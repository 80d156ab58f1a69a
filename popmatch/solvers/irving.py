"""A stable matching of roommates with strict lists (Irving), in time linear in the edges."""

from collections.abc import Callable

import numpy as np

from popmatch.model.graph import NONE, EdgeSet, Graph, edge_set, ints
from popmatch.solvers.shortlists import Shortlists
from popmatch.support.clock import Clock


def irving(graph: Graph, clock: Clock) -> EdgeSet | None:
    """Find a stable matching, or None if there is none."""
    lists = Shortlists(graph)
    first_phase(lists, clock)
    return second_phase(lists, clock)


def first_phase(
    lists: Shortlists, clock: Clock, observe: Callable[[int], None] | None = None
) -> None:
    """Let everyone propose, until each who has a list left is their first choice's last one."""
    lists.propose(np.ones(lists.graph.edge_count, dtype=np.int64), 0, clock, observe)


def second_phase(
    lists: Shortlists, clock: Clock, observe: Callable[[list[int]], None] | None = None
) -> EdgeSet | None:
    """Remove rotations until no list has two entries, or one runs empty.

    Each vertex points at the last choice of its second choice. A cycle of these is a rotation. The
    walk that led to it stays valid, so it is kept on a stack. `observe` gets a rotation's vertices
    just before it is removed.
    """
    graph, other = lists.graph, lists.other
    depth = [NONE] * graph.vertex_count
    for root in range(graph.vertex_count):
        stack: list[int] = []
        while stack or lists.second(root) != NONE:
            if not stack:
                stack, depth[root] = [root], 0
            if (second := lists.second(stack[-1])) == NONE:
                depth[stack.pop()] = NONE
                continue
            displaced = other[lists.end[other[second]] - 1]
            if depth[displaced] == NONE:
                depth[displaced] = len(stack)
                stack.append(displaced)
                continue
            clock.check()
            rotation = stack[depth[displaced] :]
            del stack[depth[displaced] :]
            if observe is not None:
                observe(rotation)
            for member, place in [(x, lists.second(x)) for x in rotation]:
                lists.cut_after(other[place], lists.mirror[place])
                depth[member] = NONE
            if any(lists.first(member) == NONE for member in rotation):
                return None
    places = ints(map(lists.first, range(graph.vertex_count)))
    return edge_set(graph.lists[places[places != NONE]])
