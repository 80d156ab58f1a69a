"""Distances in the plane, for many points at once."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]


def segment_distances(points: Floats, starts: Floats, ends: Floats) -> Floats:
    """A row for each segment and a column for each point."""
    dx, dy = (ends - starts).T[:, :, None]
    px, py = points[:, 0] - starts[:, :1], points[:, 1] - starts[:, 1:]
    share = np.clip((px * dx + py * dy) / np.maximum(dx * dx + dy * dy, 1e-12), 0, 1)
    distances: Floats = np.hypot(px - share * dx, py - share * dy)
    return distances
