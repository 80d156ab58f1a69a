"""Preference lists in print: as lines, or as a figure for one step of an algorithm."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from popmatch.drawing.notation import Notation, notation_of
from popmatch.drawing.shapes import (
    LEAST_TYPE,
    PAPER,
    TEXT,
    Box,
    Figure,
    Line,
    Shape,
    Text,
    shortened,
    text_width,
)
from popmatch.drawing.style import COLOURS
from popmatch.handouts.handout import SideLine
from popmatch.model.graph import Graph
from popmatch.model.instance import Point
from popmatch.support.wording import counted
from popmatch.teaching.board import Board

_GREY = COLOURS["other"].light
_SIZES = 15, 13, LEAST_TYPE
_ROW, _LONGEST_NAME = 1.45, 8
"""The height of a row and the greatest width of a name, as multiples of the type's size."""


def list_lines(graph: Graph) -> list[SideLine]:
    """Write the list of everyone who has preferences, with their seats if they have several."""
    lines = []
    for vertex in (x for x in range(graph.vertex_count) if not graph.is_indifferent(x)):
        entries = zip(graph.ranks_at(vertex), graph.neighbours(vertex), strict=True)
        tiers = ([graph.names[x] for _, x in tier] for _, tier in groupby(entries, itemgetter(0)))
        seats = graph.capacity_of(vertex)
        owner = graph.names[vertex] + ("" if seats == 1 else f" ({counted(seats, 'seat')})")
        lines.append(SideLine(f"{owner}: {' > '.join(map(' = '.join, tiers))}"))
    return lines


def lists_figure(board: Board, room: Point) -> Figure:
    """Draw the lists in two columns that fill a room, in the largest type that gives each one row.

    If even the least type is too large, lists run on in further rows, and some are left out.
    """
    for size in _SIZES:
        columns = [_Column(board, size, at * room[0] / 2, room[0] / 2 - 6) for at in (0, 1)]
        filled = [x.fill(side, room[1]) for x, side in zip(columns, board.sides(), strict=True)]
        if all(filled):
            break
    return Figure("The lists", *room, tuple(x for column in columns for x in column.shapes))


class _Column:
    """Writes the lists of one side, one below the other."""

    def __init__(self, board: Board, size: float, left: float, width: float) -> None:
        self.board, self.size, self.left, self.right = board, size, left, left + width
        self.shapes: list[Shape] = []
        self.x, self.rows = left, 0

    def fill(self, side: list[int], height: float) -> bool:
        """Write as many lists as keep to this height. Say whether all have a row, and only one."""
        room, fitting = int(height / (_ROW * self.size)), list[int]()
        # A first pass counts their rows, and keeps one to say what is left out.
        for vertex in self.board.by_need(side):
            self._list(vertex)
            if self.rows + (len(fitting) + 1 < len(side)) > room:
                break
            fitting.append(vertex)
        self.shapes, self.rows = [], 0
        for vertex in sorted(fitting):
            self._list(vertex)
        if rest := len(side) - len(fitting):
            self._new_row(0)
            self._write(Notation(f"and {counted(rest, 'more list')}"), _GREY)
        return self.rows == len(side) and not rest

    def _list(self, vertex: int) -> None:
        board, graph = self.board, self.board.graph
        self._new_row(0)
        self._write(self._name(vertex), TEXT, bold=True)
        if level := board.level(vertex):
            self._write(Notation(level), COLOURS["blocking"].light)
        ranks = graph.ranks_at(vertex)
        entries = zip(graph.edges_at(vertex).tolist(), graph.neighbours(vertex), strict=True)
        for at, (edge, listed) in enumerate(entries):
            sign = ":" if not at else "=" if ranks[at] == ranks[at - 1] else ">"
            name, mark = self._name(listed), board.mark(edge, listed)
            if self.x + self._width(Notation(sign)) + self._width(name) > self.right:
                self._new_row(self.size)
            self._write(Notation(sign), TEXT)
            self._write(name, {"partner": PAPER, "crossed": _GREY}.get(mark, TEXT))
            self.shapes[-1:-1] = self._marks(mark, self._width(name))

    def _marks(self, mark: str, width: float) -> Iterator[Shape]:
        """Mark the name that was written last."""
        y, height = self._middle, 1.25 * self.size
        if mark == "partner":
            yield Box((self.x - width / 2, y), width + 1, height, 4, COLOURS["matching"].light)
        elif mark == "crossed":
            yield Line(((self.x - width + 2, y + 1), (self.x - 2, y + 1)), TEXT, 1.2)

    def _new_row(self, indent: float) -> None:
        self.x, self.rows = self.left + indent, self.rows + 1

    @property
    def _middle(self) -> float:
        return (self.rows - 0.5) * _ROW * self.size

    def _write(self, words: Notation, colour: str, bold: bool = False) -> None:
        # In the middle of its room, since its width is only a guess.
        at = self.x + self._width(words) / 2, self._middle
        self.shapes.append(Text(at, words, self.size, colour, bold))
        self.x += self._width(words)

    def _name(self, vertex: int) -> Notation:
        name = notation_of(self.board.graph, vertex)
        return shortened(name, self.size, _LONGEST_NAME * self.size)

    def _width(self, words: Notation) -> float:
        return text_width(words, self.size) + 2
