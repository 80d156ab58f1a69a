"""Finding room beside their edges for the ranks and tags of a still figure."""

import math
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from popmatch.drawing.geometry import along, segment_distances
from popmatch.drawing.style import SIZES, TAG_PLACES, Look
from popmatch.model.instance import Point

Ends: TypeAlias = tuple[Point, Point]
Discs: TypeAlias = tuple[tuple[float, float, float], ...]
"""The x, y and radius of all that is already drawn."""


class Wish(NamedTuple):
    """The places where one label could stand, each with a penalty."""

    options: list[tuple[Point, float]]
    radius: float
    enough: float
    """More distance than this from other edges makes a place no better."""
    needed: bool
    """Whether the label is drawn even if it touches something."""


def rank_wish(ends: Ends, end: int, look: Look) -> Wish:
    """List the places for the rank at one end of an edge, on that end's half of it."""
    near, far = ends[end], ends[1 - end]
    farthest = min(math.dist(near, far) / 2 - look.rank_radius, SIZES["rank_farthest"])
    distances = np.arange(min(look.rank_start, farthest), farthest + 0.01, SIZES["rank_step"])
    options = [
        (along(near, far, x, aside), SIZES["rank_pull"] * x)
        for x in distances.tolist()
        for aside in look.rank_aside
    ]
    return Wish(options, look.rank_radius, SIZES["rank_clearance"] * look.rank_radius, needed=False)


def tag_wish(ends: Ends, width: float) -> Wish:
    """List the places for a tag: on its edge, or beside an edge that it would hide."""
    start, end = ends
    length = math.dist(start, end)
    away = SIZES["tag_aside"] + max(0, width / 2 - 9) * abs(end[1] - start[1]) / (length or 1)
    options = [
        (along(start, end, length * share, aside), penalty)
        for aside in ([0] if length > 2 * width + 20 else [-away, away])
        for share, penalty in TAG_PLACES
    ]
    return Wish(options, min(width / 2, 16), width / 2 + 4, needed=True)


# The slides of one run draw the same graph again and again, and this is most of the work.
@lru_cache(maxsize=16)
def placed(
    lines: tuple[Ends, ...],
    taken: Discs,
    wish_of: Callable[..., Wish],
    labels: tuple[tuple[int, tuple[Hashable, ...]], ...],
) -> tuple[tuple[Point | None, ...], Discs]:
    """Give each label in turn the place clearest of other lines, and return what is then taken.

    A label is the number of its line, and the further arguments of `wish_of`.
    """
    segments, discs = np.array(lines).reshape(-1, 2, 2), np.array(taken).reshape(-1, 3)
    found: list[Point | None] = []
    for line, details in labels:
        wish = wish_of(lines[line], *details)
        spots, penalties = zip(*wish.options, strict=True)
        points, others = np.array(spots), np.delete(segments, line, axis=0)
        distances = segment_distances(points, others[:, 0], others[:, 1])
        room = distances.min(axis=0, initial=wish.enough)
        apart = np.hypot(points[:, :1] - discs[:, 0], points[:, 1:] - discs[:, 1])
        touches = (apart < discs[:, 2] + wish.radius).any(axis=1)
        best = int((room - penalties - np.where(touches, 1000, 0)).argmax())
        discs = np.vstack([discs, (*spots[best], wish.radius)])
        found.append(spots[best] if wish.needed or not touches[best] else None)
    return tuple(found), tuple(map(tuple, discs.tolist()))
