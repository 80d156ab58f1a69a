"""Tuning a drawing's free choices so that its long straight edges miss all other vertices."""

import random
from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from popmatch.drawing.geometry import Floats, segment_distances
from popmatch.model.graph import Ints, Pair
from popmatch.model.instance import Point

Positions: TypeAlias = dict[str, Point]
Dial: TypeAlias = Callable[[object], float]

CLEARANCE = 0.42
_LEAST_GAP, _LONGEST_NUDGE = 0.3, 0.22
_MOST_VERTICES = 400
# Each try measures from every long edge to every vertex.
_MOST_GAPS = 40_000
_TRIES = 3_000
# The usual canvas, whose shape decides which of width and height limits the scale.
_ASPECT = 1.6


def untangled(place: Callable[[Dial], Positions], long_edges: Sequence[Pair]) -> Positions:
    """Search by simulated annealing for the best of the drawings that `place` can make.

    `place` draws the graph. For each free choice, such as a gap's width, it calls the dial with a
    key that names the choice, and gets a number from 0 to 1. The search varies those numbers.
    """
    dials: dict[object, float] = {}
    best = place(lambda key: dials.setdefault(key, 0.25))
    if len(best) > _MOST_VERTICES or not 0 < len(best) * len(long_edges) <= _MOST_GAPS:
        return best
    number = {name: at for at, name in enumerate(best)}
    first, second = np.array([[number[x] for x in pair] for pair in long_edges]).T

    def badness(positions: Positions) -> float:
        points = np.array(list(positions.values()))
        gaps = _gaps(points, first, second)
        width, height = np.ptp(points, axis=0)
        length = np.linalg.norm(points[first] - points[second], axis=1).mean()
        crowding = ((np.maximum(0, CLEARANCE - gaps) / CLEARANCE) ** 2).sum()
        return float(60 * crowding + max(width, _ASPECT * height) + 0.2 * (width + height + length))

    rng, keys = random.Random(0), list(dials)
    current = least = badness(best)
    tries = min(_TRIES, 200 * len(keys)) * 150 // max(150, len(best))
    for attempt in range(tries):
        heat = (1 - attempt / tries) ** 2
        trial = dict(dials)
        for key in rng.sample(keys, rng.choice((1, 1, 2))):
            nudged = min(1.0, max(0.0, dials[key] + rng.gauss(0, 0.12)))
            trial[key] = rng.random() if rng.random() < 0.15 + 0.6 * heat else nudged
        positions = place(trial.__getitem__)
        score = badness(positions)
        # Early on a worse drawing is taken too, to get out of dead ends.
        if score < current + 6 * heat * rng.expovariate(1):
            dials, current = trial, score
        if score < least:
            best, least = positions, score
    nudged_points = _nudged(np.array(list(best.values())), first, second).tolist()
    return {name: (x, y) for name, (x, y) in zip(best, nudged_points, strict=True)}


def _gaps(points: Floats, first: Ints, second: Ints) -> Floats:
    """Measure from each edge to each vertex. An edge's own ends count as far enough away."""
    gaps = segment_distances(points, points[first], points[second])
    gaps[np.arange(len(first)), first] = gaps[np.arange(len(first)), second] = CLEARANCE
    return gaps


def _nudged(start: Floats, first: Ints, second: Ints) -> Floats:
    """Move the vertices that an edge still grazes aside a little."""
    points = start.copy()
    for _ in range(10):
        gaps = _gaps(points, first, second)
        for edge, vertex in np.argwhere(gaps < _LEAST_GAP).tolist():
            dx, dy = points[second[edge]] - points[first[edge]]
            normal = np.array([-dy, dx]) / np.hypot(dx, dy)
            side = np.copysign(1, normal @ (points[vertex] - points[first[edge]]))
            points[vertex] += side * normal * (_LEAST_GAP - gaps[edge, vertex]) / 2
        points = np.clip(points, start - _LONGEST_NUDGE, start + _LONGEST_NUDGE)
    return points
