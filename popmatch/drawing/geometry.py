"""Points and distances in the plane."""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from popmatch.model.instance import Point

Floats: TypeAlias = NDArray[np.float64]


def along(start: Point, end: Point, distance: float, aside: float = 0) -> Point:
    length = math.dist(start, end) or 1
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    return start[0] + dx * distance - dy * aside, start[1] + dy * distance + dx * aside


def segment_distances(points: Floats, starts: Floats, ends: Floats) -> Floats:
    """A row for each segment and a column for each point."""
    dx, dy = (ends - starts).T[:, :, None]
    px, py = points[:, 0] - starts[:, :1], points[:, 1] - starts[:, 1:]
    share = np.clip((px * dx + py * dy) / np.maximum(dx * dx + dy * dy, 1e-12), 0, 1)
    distances: Floats = np.hypot(px - share * dx, py - share * dy)
    return distances
