"""Two columns of vertices, ordered so that few edges cross."""

from collections.abc import Sequence
from itertools import combinations
from statistics import fmean

from popmatch.drawing.network import Network, banded_order
from popmatch.model.instance import Point

_SWEEPS = 6
# Counting crossings is quadratic, and beyond this nobody could follow the edges anyway.
_MOST_COUNTED = 250


def two_columns(
    network: Network, left: list[int], right: list[int], reorder: bool
) -> dict[int, Point]:
    """Place the vertices in rows one unit apart, spreading the shorter column to match."""
    if reorder:
        left, right = _few_crossings(network, left, right)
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
    edge_count = sum(len(network[vertex]) for vertex in left)
    if edge_count < 2:
        return left, right
    if edge_count > _MOST_COUNTED:
        return _by_barycentre(network, left, right)
    walk = {x: at for at, x in enumerate(banded_order(network))}
    walked = sorted(left, key=walk.__getitem__), sorted(right, key=walk.__getitem__)
    # The file's own order comes first, so it stands unless another is better.
    orders = [(left, right), _by_barycentre(network, left, right), _by_barycentre(network, *walked)]
    return min(orders, key=lambda order: _crossings(network, *order))


def _by_barycentre(
    network: Network, left: list[int], right: list[int]
) -> tuple[list[int], list[int]]:
    """Sort each column in turn by the mean row of each vertex's neighbours."""

    def facing(column: list[int], other: list[int]) -> list[int]:
        row = {vertex: at for at, vertex in enumerate(other)}
        return sorted(column, key=lambda x: fmean([row[y] for y in network[x]] or [len(other)]))

    for _ in range(_SWEEPS):
        right = facing(right, left)
        left = facing(left, right)
    return left, right


def _crossings(network: Network, left: Sequence[int], right: Sequence[int]) -> int:
    row = {vertex: at for at, vertex in enumerate(right)}
    lines = [(at, row[other]) for at, vertex in enumerate(left) for other in network[vertex]]
    return sum((a - c) * (b - d) < 0 for (a, b), (c, d) in combinations(lines, 2))
