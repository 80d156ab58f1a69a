"""Choosing the side of each vertex on which its name stands, clear of edges and other names."""

import math
from itertools import pairwise

import numpy as np

from popmatch.drawing.geometry import Floats, boxes_beside, segment_distances
from popmatch.drawing.network import Network, edges_of
from popmatch.drawing.notation import notation_of
from popmatch.drawing.style import COMPACT, LONGEST_NAME, SIZES
from popmatch.model.graph import Graph
from popmatch.model.instance import Point

# In layout units, at the tightest scale at which the canvas draws.
VERTEX_RADIUS = round(COMPACT.radius / SIZES["tight_unit"], 3)
_GAP, HALF_HEIGHT = round(COMPACT.name_gap / SIZES["tight_unit"], 3), 0.15
_LETTER, _SCRIPT_LETTER = 0.14, 0.082
_SEATS = 6
"""The width, in letters, of the seats after a name, such as "2 of 3"."""
_DIRECTIONS = np.arange(16) * math.pi / 8
_MOST_SEARCHED, _LONG_EDGE = 400, 3


def half_width(graph: Graph, vertex: int) -> float:
    """Estimate half the width of a vertex's name, in layout units."""
    base, sub, sup = notation_of(graph, vertex)
    letters = min(len(base), LONGEST_NAME) + (0 if graph.capacity_of(vertex) == 1 else _SEATS)
    return (_LETTER * letters + _SCRIPT_LETTER * max(len(sub), len(sup))) / 2


def name_centres(point: Point, half: float, angles: Floats) -> Floats:
    """Find a name's middle when it stands just clear of its vertex, in each of these directions."""
    return boxes_beside(point, VERTEX_RADIUS + _GAP, (half, HALF_HEIGHT), angles)


def name_angles(graph: Graph, network: Network, points: dict[int, Point]) -> dict[int, float]:
    """Choose the direction of each name: clear of edges and vertices, and then of other names.

    In a large graph, each name just takes the widest gap between its vertex's edges.
    """
    angles = {vertex: _widest_gap(network, points, vertex) for vertex in points}
    if len(points) > _MOST_SEARCHED or not any(network.values()):
        return angles
    vertices = list(points)
    xy = np.array([points[vertex] for vertex in vertices])
    starts, ends = np.array([[points[x], points[y]] for x, y in edges_of(network)]).swapaxes(0, 1)
    halves = np.array([half_width(graph, vertex) for vertex in vertices])
    weights = np.where(np.linalg.norm(ends - starts, axis=1) > _LONG_EDGE, 0.3, 1)
    options, costs = [], []
    for at, vertex in enumerate(vertices):
        centres = name_centres(points[vertex], halves[at], _DIRECTIONS)
        near = segment_distances(xy[at : at + 1], starts, ends)[:, 0] < 2 * halves[at] + 0.8
        inner = max(0.0, halves[at] - HALF_HEIGHT)
        probes = (centres[:, None] + np.outer(np.linspace(-inner, inner, 5), (1, 0))).reshape(-1, 2)
        to_edges = segment_distances(probes, starts[near], ends[near])
        # Where a name cannot avoid every edge, it gives way to the short ones: its gadget's own.
        overlap = np.maximum(0, HALF_HEIGHT + 0.07 - to_edges) * weights[near, None]
        to_vertices = _box_gaps(centres, halves[at], np.delete(xy, at, axis=0), VERTEX_RADIUS)
        cost = 8 * overlap.max(axis=0, initial=0).reshape(-1, 5).max(axis=1)
        cost += 20 * np.maximum(0, 0.1 - to_vertices).sum(axis=1)
        options.append(centres)
        costs.append(cost + 0.1 * (1 - np.cos(_DIRECTIONS - angles[vertex])))
    chosen = [int(cost.argmin()) for cost in costs]
    placed = np.array([centres[pick] for centres, pick in zip(options, chosen, strict=True)])
    for at in [*range(len(vertices))] * 3:
        others = np.arange(len(vertices)) != at
        gaps = _box_gaps(options[at], halves[at], placed[others], halves[others])
        chosen[at] = int((costs[at] + 20 * np.maximum(0, 0.08 - gaps).sum(axis=1)).argmin())
        placed[at] = options[at][chosen[at]]
    return {vertex: float(_DIRECTIONS[pick]) for vertex, pick in zip(vertices, chosen, strict=True)}


def _box_gaps(centres: Floats, half: float, others: Floats, other_halves: Floats | float) -> Floats:
    """Measure the room between each name and each other box. It is negative where they overlap."""
    apart = np.abs(centres[:, None] - others)
    gaps: Floats = np.maximum(apart[..., 0] - half - other_halves, apart[..., 1] - 2 * HALF_HEIGHT)
    return gaps


def _widest_gap(network: Network, points: dict[int, Point], vertex: int) -> float:
    """Find the direction that halves the widest angle between a vertex's edges."""
    x, y = points[vertex]
    spokes = sorted(math.atan2(points[w][1] - y, points[w][0] - x) for w in network[vertex])
    around = [*spokes, spokes[0] + 2 * math.pi] if spokes else [-math.pi, math.pi]
    return sum(max(pairwise(around), key=lambda gap: gap[1] - gap[0])) / 2
