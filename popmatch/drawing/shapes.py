"""The few shapes of which a still figure is made. Lengths are in pixels, and y runs down.

A figure is printed at its own size, so whatever has to fit a page is laid out for that room.
"""

import unicodedata
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal, NamedTuple, TypeAlias

from popmatch.drawing.notation import Notation
from popmatch.drawing.style import SHARES
from popmatch.model.instance import Point

PAPER, TEXT = "#ffffff", "#22272e"
POINTS_PER_PIXEL = 0.75
LEAST_TYPE = 11
"""The size of the smallest text, scripts included. It prints at 8.25 pt."""


class Line(NamedTuple):
    """A line through all its points, with round ends. A `filled` one is closed."""

    points: tuple[Point, ...]
    colour: str
    width: float
    dashes: tuple[float, ...] = ()
    filled: bool = False


class Box(NamedTuple):
    """A rectangle about a centre. With `rounding` at half its size it is a disc."""

    centre: Point
    width: float
    height: float
    rounding: float
    fill: str
    outline: str | None = None
    outline_width: float = 0


class Text(NamedTuple):
    at: Point
    words: Notation
    size: float
    colour: str
    bold: bool = False
    anchor: Literal["start", "middle", "end"] = "middle"


Shape: TypeAlias = Line | Box | Text


@dataclass(frozen=True)
class Figure:
    title: str
    width: float
    height: float
    shapes: tuple[Shape, ...]


def script_size(size: float) -> float:
    """Give the size of the subscripts and superscripts in a text of this size."""
    return max(LEAST_TYPE, SHARES["script"] * size)


def text_width(words: Notation, size: float) -> float:
    """Estimate the width of a text in pixels, without knowing its font."""
    base, sub, sup = (sum(map(_letter_width, text)) for text in words)
    return size * base + script_size(size) * max(sub, sup)


@cache
def _letter_width(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF" or letter in "…mMW":
        return 0.95
    if letter in " .,:;'’()fijlrtI":
        return 0.33
    return 0.74 if letter.isupper() or letter in "w<=>+−" else 0.57


def shortened(words: Notation, size: float, width: float) -> Notation:
    """Cut the middle out of a text that is wider than `width`. Names often differ at the end."""
    whole = words.base
    for kept in range(min(len(whole) - 1, int(3 * width / size)), 2, -1):
        if text_width(words, size) <= width:
            break
        words = words._replace(base=f"{whole[: kept - kept // 3]}…{whole[-(kept // 3) :]}")
    return words


def fitted(figure: Figure, room: Point) -> Figure:
    """Shrink a small drawing into a room. Its texts shrink only as far as the least type."""
    factor = min(1, room[0] / figure.width, room[1] / figure.height)

    def moved(point: Point) -> Point:
        return factor * point[0], factor * point[1]

    def shrunk(shape: Shape) -> Shape:
        if isinstance(shape, Line):
            return shape._replace(points=tuple(map(moved, shape.points)))
        if isinstance(shape, Text):
            return shape._replace(at=moved(shape.at), size=max(LEAST_TYPE, factor * shape.size))
        width, height = moved((shape.width, shape.height))
        return Box(moved(shape.centre), width, height, factor * shape.rounding, *shape[4:])

    size = moved((figure.width, figure.height))
    return Figure(figure.title, *size, tuple(map(shrunk, figure.shapes)))


def cropped(figure: Figure) -> Figure:
    """Drop the shapes that lie well outside a figure."""

    def shows(shape: Shape) -> bool:
        points = shape.points if isinstance(shape, Line) else (shape[0],)
        xs, ys = [x for x, _ in points], [y for _, y in points]
        right, bottom = figure.width + 60, figure.height + 60
        return max(xs) > -60 and min(xs) < right and max(ys) > -60 and min(ys) < bottom

    return replace(figure, shapes=tuple(filter(shows, figure.shapes)))


def disc(centre: Point, radius: float, fill: str) -> Box:
    return Box(centre, 2 * radius, 2 * radius, radius, fill)


def paled(colour: str, share: float) -> str:
    """Mix `share` of a colour into white."""
    channels = (int(colour[at : at + 2], 16) for at in (1, 3, 5))
    return "#" + "".join(f"{round(255 - share * (255 - x)):02x}" for x in channels)
