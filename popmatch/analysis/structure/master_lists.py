"""Whether all lists over one side are parts of a single ranking, ties included."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import rustworkx

from popmatch.model.graph import Graph, Ints, components, cycles_through


class Preference(NamedTuple):
    """`voter` ranks `first` above `second`, or level with it if `tied`."""

    voter: int
    first: int
    second: int
    tied: bool


@dataclass(frozen=True)
class Ranking:
    """The master list as groups of tied vertices, or a cycle of steps that rules one out."""

    tiers: tuple[tuple[int, ...], ...] | None
    conflict: tuple[Preference, ...] = ()


@lru_cache(maxsize=8)
def master_list(graph: Graph, over_a: bool) -> Ranking:
    """The ranking of side A, or of side B, that the other side shares.

    Each two successive entries of a list give an arc from the better to the worse, and a tie gives
    an arc both ways. Vertices on a common cycle must tie in a master list. So there is one exactly
    if no strict arc lies on a cycle, and its tiers are then the strong components.
    """
    voter, ranked, rank = (
        (graph.v, graph.u, graph.rank_v) if over_a else (graph.u, graph.v, graph.rank_u)
    )
    order = np.lexsort((rank, voter))
    voter, ranked, rank = voter[order], ranked[order], rank[order]
    # Successive entries are enough, since a list's other comparisons follow from them.
    at = np.flatnonzero(voter[:-1] == voter[1:])
    # A step's key ignores its voter, so that repeated steps are dropped.
    keys = 2 * (ranked[at] * graph.vertex_count + ranked[at + 1]) + (rank[at] == rank[at + 1])
    at = at[np.unique(keys, return_index=True)[1]]
    voter, first, second, tied = voter[at], ranked[at], ranked[at + 1], rank[at] == rank[at + 1]
    steps = (
        np.concatenate([voter, voter[tied]]),
        np.concatenate([first, second[tied]]),
        np.concatenate([second, first[tied]]),
        np.concatenate([tied, tied[tied]]),
    )
    tier = components(graph.vertex_count, steps[1], steps[2], strong=True)
    for cycle in cycles_through(steps[1], steps[2], ~steps[3], tier):
        conflict = map(Preference, *(column[cycle].tolist() for column in steps))
        return Ranking(None, _merged(conflict))
    return Ranking(_sorted(graph.side(over_a), tier.tolist(), first[~tied], second[~tied]))


def _merged(cycle: Iterable[Preference]) -> tuple[Preference, ...]:
    """Shorten a conflict by joining successive steps that come from the same voter."""
    merged: list[Preference] = []
    for step in cycle:
        if merged and merged[-1].voter == step.voter:
            last = merged.pop()
            step = Preference(step.voter, last.first, step.second, last.tied and step.tied)
        merged.append(step)
    return tuple(merged)


def _sorted(
    side: list[int], tier: list[int], better: Ints, worse: Ints
) -> tuple[tuple[int, ...], ...]:
    """The tiers in an order that all steps respect, and otherwise as in the file."""
    members = defaultdict(list)
    for vertex in side:
        members[tier[vertex]].append(vertex)
    order: rustworkx.PyDiGraph[list[int], None] = rustworkx.PyDiGraph()
    node = {label: order.add_node(group) for label, group in members.items()}
    steps = zip(better.tolist(), worse.tolist(), strict=True)
    order.add_edges_from_no_data((node[tier[high]], node[tier[low]]) for high, low in steps)
    # rustworkx compares its keys as text.
    tiers = rustworkx.lexicographical_topological_sort(order, lambda group: f"{group[0]:09}")
    return tuple(map(tuple, tiers))
