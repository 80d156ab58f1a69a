"""Points and distances in the plane."""

import math
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from popmatch.model.instance import Point

Floats: TypeAlias = NDArray[np.float64]
# A course's pictures have no more vertices, and so need no SciPy in a browser.
_MOST_COMPARED_IN_PAIRS = 1_000


def along(start: Point, end: Point, distance: float, aside: float = 0) -> Point:
    """Find the point `distance` along the line from start to end, and `aside` to its right."""
    length = math.dist(start, end) or 1
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    return start[0] + dx * distance - dy * aside, start[1] + dy * distance + dx * aside


def half_ring(centre: Point, towards: Point, radius: float) -> tuple[Point, ...]:
    """Trace the half of a circle that faces another point."""
    angles = (math.pi * eighths / 8 for eighths in range(-4, 5))
    return tuple(along(centre, towards, radius * math.cos(x), radius * math.sin(x)) for x in angles)


def boxes_beside(point: Point, gap: float, halves: Point, angles: Floats | float) -> Floats:
    """Find the middle of a box that stands `gap` away from a point, in each of these directions.

    `halves` are half the box's width and half its height.
    """
    push = np.array([np.cos(angles), np.sin(angles)]).T
    return np.asarray(point + push * gap + np.clip(1.5 * push, -1, 1) * halves)


def segment_distances(points: Floats, starts: Floats, ends: Floats) -> Floats:
    """Measure from each point to each segment. A row is a segment, and a column a point."""
    dx, dy = (ends - starts).T[:, :, None]
    px, py = points[:, 0] - starts[:, :1], points[:, 1] - starts[:, 1:]
    share = np.clip((px * dx + py * dy) / np.maximum(dx * dx + dy * dy, 1e-12), 0, 1)
    distances: Floats = np.hypot(px - share * dx, py - share * dy)
    return distances


def nearest_distances(points: Floats) -> Floats:
    """Measure from each point to the nearest other one. A lone point gets infinity."""
    if len(points) > _MOST_COMPARED_IN_PAIRS:
        from scipy.spatial import KDTree

        return np.asarray(KDTree(points).query(points, k=2)[0])[:, 1]
    apart = np.linalg.norm(points[:, None] - points, axis=2)
    np.fill_diagonal(apart, np.inf)
    return np.asarray(apart.min(axis=1))


def convex_hull(points: Iterable[Point]) -> tuple[Point, ...]:
    """Find the corners of the convex hull, in order, by Andrew's monotone chain.

    >>> convex_hull([(0, 0), (1, 1), (0, 4), (2, 0), (4, 0)])
    ((0, 0), (4, 0), (0, 4))
    """

    def turns_left(o: Point, p: Point, q: Point) -> bool:
        return (p[0] - o[0]) * (q[1] - o[1]) > (p[1] - o[1]) * (q[0] - o[0])

    ordered, corners = sorted(points), list[Point]()
    for way in (ordered, ordered[::-1]):
        half: list[Point] = []
        for point in way:
            while len(half) > 1 and not turns_left(half[-2], half[-1], point):
                half.pop()
            half.append(point)
        corners += half[:-1]
    return tuple(corners or ordered)
