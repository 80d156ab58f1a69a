"""A matching as a figure small enough for a table's cell."""

from collections.abc import Iterable

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.drawing.geometry import half_ring
from popmatch.drawing.picture import Picture
from popmatch.drawing.shapes import PAPER, Box, Figure, Line, Shape, disc
from popmatch.drawing.style import COLOURS, Role, Stroke

_ROOM, _MARGIN, _RADIUS = (132, 64), 6, 2.6
# Past these, its lines would run together.
_MOST_EDGES, _LEAST_UNIT = 120, 3.5
_STROKES: dict[Role, Stroke] = {
    "minus": Stroke(1, (0.1, 2.6)),
    "other": Stroke(0.7),
    "blocking": Stroke(2, (3, 4)),
    "matching": Stroke(2.8),
}


def thumbnail(picture: Picture, labels: Labels, lit: Iterable[int], title: str) -> Figure | None:
    """Draw another matching in a picture's layout. A large graph has no such figure."""
    graph, scene = labels.graph, picture.scene
    if not 0 < graph.edge_count <= _MOST_EDGES or scene.notice:
        return None
    dragged = dict(picture.view.dragged)
    points = np.array([dragged.get(x.number, (x.x, x.y)) for x in scene.vertices])
    points -= points.min(axis=0)
    scales = (np.array(_ROOM) - 2 * _MARGIN) / np.maximum(points.max(axis=0), 1)
    if scales.min() < _LEAST_UNIT:
        return None
    points = _MARGIN + points * (scales * (0.6, 1) if scene.stretch else scales.min())
    at = [(x, y) for x, y in points.tolist()]
    ends = [(at[u], at[v]) for u, v in map(graph.ends, range(graph.edge_count))]
    shapes: list[Shape] = [Line(ends[edge], COLOURS["path"].light, 8) for edge in lit]
    special: dict[int, Role] = {-2: "minus", 2: "blocking"}
    for edge, weight in enumerate(labels.weight.tolist()):
        role: Role = "matching" if edge in labels.matching else special.get(weight, "other")
        shapes.append(Line(ends[edge], COLOURS[role].light, *_STROKES[role]))
    ink, size = COLOURS["vertex"].light, 2 * _RADIUS
    for vertex, point in enumerate(at):
        if vertex in graph.ports:
            ring = half_ring(point, at[graph.neighbours(vertex)[0]], _RADIUS)
            shapes += disc(point, _RADIUS, PAPER), Line(ring[::2], ink, 1)
        elif not labels.matched[vertex]:
            shapes.append(Box(point, size, size, _RADIUS, PAPER, ink, 1))
    width, height = (points.max(axis=0) + _MARGIN).tolist()
    return Figure(title, width, height, tuple(shapes))
