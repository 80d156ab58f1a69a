"""Small directed graphs: the rotation poset, and who beats whom."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from popmatch.drawing.geometry import along
from popmatch.drawing.notation import Notation
from popmatch.drawing.shapes import PAPER, TEXT, Box, Figure, Line, Shape, Text
from popmatch.drawing.style import COLOURS
from popmatch.model.instance import Point

RADIUS, NOTE_DROP = 17, 27
_TEXT_SIZE = 14


class Node(NamedTuple):
    """A circle with a label, and a note below it."""

    at: Point
    label: str
    note: str
    filled: bool
    ringed: bool


class Diagram(NamedTuple):
    """Nodes and arrows. An arrow is its tail, its head, and whether it is stressed."""

    title: str
    nodes: Sequence[Node]
    arrows: Sequence[tuple[int, int, bool]]

    def measured(self) -> tuple[list[Point], Point]:
        """Give each node's place from the top left corner, and the diagram's width and height."""
        xs, ys = zip(*(node.at for node in self.nodes), strict=True)
        left, top = min(xs) - 34, min(ys) - 22
        places = [(x - left, y - top) for x, y in zip(xs, ys, strict=True)]
        return places, (max(xs) - left + 34, max(ys) - top + 38)

    def strokes(self) -> Iterator[tuple[tuple[Point, ...], bool]]:
        """Yield each arrow as one line through its shaft and barbs, the stressed ones last."""
        places, _ = self.measured()
        for tail, head, stressed in sorted(self.arrows, key=lambda arrow: arrow[2]):
            ends = places[tail], places[head]
            length = math.dist(*ends) - RADIUS - 3
            tip = along(*ends, length)
            left, right = (along(*ends, length - 8, x) for x in (4, -4))
            yield (along(*ends, RADIUS), tip, left, tip, right), stressed

    def figure(self) -> Figure:
        (places, size), grey = self.measured(), COLOURS["other"].light
        shapes: list[Shape] = [Line(points, grey, 1.2) for points, _ in self.strokes()]
        for (x, y), node in zip(places, self.nodes, strict=True):
            fill, ink = (COLOURS["matching"].light, PAPER) if node.filled else (PAPER, TEXT)
            rim = (COLOURS["rival"].light, 5) if node.ringed else (grey, 1.5)
            shapes.append(Box((x, y), 2 * RADIUS, 2 * RADIUS, RADIUS, fill, *rim))
            shapes.append(Text((x, y), Notation(node.label), _TEXT_SIZE, ink, True))
            shapes.append(Text((x, y + NOTE_DROP), Notation(node.note), _TEXT_SIZE, TEXT, True))
        return Figure(self.title, *size, tuple(shapes))
