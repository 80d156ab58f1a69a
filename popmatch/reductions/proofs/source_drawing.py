"""The coloured graph drawn as a graph: on a circle, so that no edge runs through a vertex."""

import math
from collections.abc import Container
from typing import NamedTuple

from popmatch.drawing.notation import Notation
from popmatch.drawing.shapes import TEXT, Box, Figure, Line, Shape, Text, paled
from popmatch.drawing.style import COLOURS, TINTS
from popmatch.model.instance import Point
from popmatch.reductions.clique.choices import CliqueChoices
from popmatch.reductions.proofs.proof import Proof

RADIUS, NAME_SIZE = 15, 14
_LEAST_SIZE, _GAP_BETWEEN_COLOURS, _LONGEST_NAME = 220, 0.7, 4


class SourceVertex(NamedTuple):
    key: str
    name: str
    label: str
    at: Point
    tint: str
    picked: bool


class SourceEdge(NamedTuple):
    key: str
    ends: tuple[Point, Point]
    chosen: bool


class SourceDrawing(NamedTuple):
    """A square of this `size`. `missing` joins the picked vertices that no edge joins."""

    size: float
    vertices: list[SourceVertex]
    edges: list[SourceEdge]
    missing: list[tuple[Point, Point]]


def source_drawing(proof: Proof, broken: Container[str]) -> SourceDrawing:
    """`broken` has the keys of the rungs that the matching on show breaks."""
    choices = proof.choices
    assert isinstance(choices, CliqueChoices)
    graph = choices.source
    places = len(graph.colour_of) + _GAP_BETWEEN_COLOURS * len(graph.colours)
    size = max(_LEAST_SIZE, places * (2 * RADIUS + 6) / math.pi + 2 * RADIUS)
    vertices: dict[str, SourceVertex] = {}
    for at, (name, colour) in enumerate(graph.colour_of.items()):
        place = at + _GAP_BETWEEN_COLOURS * colour - (len(graph.colours[0]) - 1) / 2
        angle, reach = 2 * math.pi * place / places, size / 2 - RADIUS - 4
        point = size / 2 + reach * math.sin(angle), size / 2 - reach * math.cos(angle)
        label = name if len(name) <= _LONGEST_NAME else graph.symbols[name]
        key, tint = choices.key_of(name), TINTS[colour % len(TINTS)]
        vertices[name] = SourceVertex(key, name, label, point, tint, key in broken)
    edges = [
        SourceEdge(key := choices.key_of(x, y), (vertices[x].at, vertices[y].at), key in broken)
        for x, y in graph.edges
    ]
    apart = choices.apart(name for name, vertex in vertices.items() if vertex.picked)
    missing = [(vertices[x].at, vertices[y].at) for x, y in apart]
    return SourceDrawing(size, list(vertices.values()), edges, missing)


def source_figure(drawing: SourceDrawing) -> Figure:
    shapes: list[Shape] = [
        Line(x.ends, TEXT if x.chosen else COLOURS["minus"].light, 3.5 if x.chosen else 1.3)
        for x in drawing.edges
    ]
    shapes += (Line(ends, COLOURS["blocking"].light, 2, (2, 6)) for ends in drawing.missing)
    for x in drawing.vertices:
        rim, fill = (TEXT, 3) if x.picked else (x.tint, 1.2), paled(x.tint, 0.35)
        shapes.append(Box(x.at, 2 * RADIUS, 2 * RADIUS, RADIUS, fill, *rim))
        shapes.append(Text(x.at, Notation(x.label), NAME_SIZE, TEXT, True))
    return Figure("The coloured graph", drawing.size, drawing.size, tuple(shapes))
