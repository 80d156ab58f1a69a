"""Two columns, ordered for few crossings."""

from collections.abc import Sequence
from itertools import combinations
from statistics import fmean
from typing import TypeAlias

import networkx as nx

from popmatch.model.instance import Point

Network: TypeAlias = "nx.Graph[int]"
_SWEEPS = 6
# Counting crossings is quadratic, and beyond this nobody could follow the edges anyway.
_MOST_COUNTED = 250


def two_columns(
    network: Network, left: Sequence[int], right: Sequence[int], reorder: bool
) -> dict[int, Point]:
    """Rows are one unit apart; the shorter column is spread about the same middle."""
    if reorder:
        left, right = _few_crossings(network, list(left), list(right))
    height = max(len(left), len(right), 1) - 1
    points = {}
    for x, column in ((0.0, left), (max(2.5, 1.5 * height), right)):
        gap = (height + 1) / max(len(column), 1)
        for row, vertex in enumerate(column):
            points[vertex] = (x, (row + 0.5) * gap - 0.5)
    return points


def _few_crossings(
    network: Network, left: list[int], right: list[int]
) -> tuple[list[int], list[int]]:
    if network.number_of_edges() < 2:
        return left, right
    walk = {x: at for at, x in enumerate(nx.utils.cuthill_mckee_ordering(network))}
    walked = sorted(left, key=walk.__getitem__), sorted(right, key=walk.__getitem__)
    if network.number_of_edges() > _MOST_COUNTED:
        return _by_barycentre(network, left, right)
    # The file's own order comes first, so it stands unless another is better.
    orders = [(left, right), _by_barycentre(network, left, right), _by_barycentre(network, *walked)]
    return min(orders, key=lambda order: crossings(network, *order))


def _by_barycentre(
    network: Network, left: list[int], right: list[int]
) -> tuple[list[int], list[int]]:
    def facing(column: list[int], other: list[int]) -> list[int]:
        row = {vertex: at for at, vertex in enumerate(other)}
        return sorted(column, key=lambda x: fmean([row[y] for y in network[x]] or [len(other)]))

    for _ in range(_SWEEPS):
        right = facing(right, left)
        left = facing(left, right)
    return left, right


def crossings(network: Network, left: Sequence[int], right: Sequence[int]) -> int:
    row = {vertex: at for at, vertex in enumerate(right)}
    lines = [(at, row[other]) for at, vertex in enumerate(left) for other in network[vertex]]
    return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(lines, 2))
