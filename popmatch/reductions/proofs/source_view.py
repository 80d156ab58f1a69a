"""The parts in which a family shows its input. Each `key` is that of a patch."""

from typing import NamedTuple, TypeAlias

from popmatch.drawing.notation import Notation
from popmatch.drawing.shapes import TEXT, Box, Figure, Line, Shape, Text, paled
from popmatch.drawing.style import COLOURS
from popmatch.model.instance import Point

RADIUS, NAME_SIZE = 15, 14


class Chip(NamedTuple):
    key: str
    label: str
    struck_out: bool = False


class Group(NamedTuple):
    """A gadget's chips. A click on its label lights the gadget, unless the group `chooses`."""

    key: str
    label: str
    chips: list[Chip]
    between: str = ""
    chooses: bool = False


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
    """A graph in a square of this `size`. `missing` joins picked vertices that no edge joins."""

    title: str
    size: float
    vertices: list[SourceVertex]
    edges: list[SourceEdge]
    missing: list[tuple[Point, Point]]

    def figure(self) -> Figure:
        shapes: list[Shape] = [
            Line(x.ends, TEXT if x.chosen else COLOURS["minus"].light, 3.5 if x.chosen else 1.3)
            for x in self.edges
        ]
        shapes += (Line(ends, COLOURS["blocking"].light, 2, (2, 6)) for ends in self.missing)
        for x in self.vertices:
            rim, fill = (TEXT, 3) if x.picked else (x.tint, 1.2), paled(x.tint, 0.35)
            shapes.append(Box(x.at, 2 * RADIUS, 2 * RADIUS, RADIUS, fill, *rim))
            shapes.append(Text(x.at, Notation(x.label), NAME_SIZE, TEXT, True))
        return Figure(self.title, self.size, self.size, tuple(shapes))


SourcePart: TypeAlias = str | Group | SourceDrawing
"""Text is a heading."""
