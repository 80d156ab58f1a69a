"""The few shapes of which a still figure is made. Lengths are in pixels, and y runs down."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

from popmatch.drawing.notation import Notation
from popmatch.model.instance import Point

PAPER, TEXT = "#ffffff", "#22272e"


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
