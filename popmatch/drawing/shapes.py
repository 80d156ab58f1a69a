"""The few shapes of which a still figure is made. Lengths are in pixels, and y runs down."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

from popmatch.drawing.notation import Notation
from popmatch.model.instance import Point

PAPER, TEXT = "#ffffff", "#22272e"


class Line(NamedTuple):
    """Through all its points, with round ends; a `filled` one is closed."""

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
    """Without the shapes that lie well outside it."""

    def shows(shape: Shape) -> bool:
        points = shape.points if isinstance(shape, Line) else (shape[0],)
        return all(
            min(places) < size + 60 and max(places) > -60
            for places, size in zip(
                zip(*points, strict=True), (figure.width, figure.height), strict=True
            )
        )

    return replace(figure, shapes=tuple(filter(shows, figure.shapes)))


def disc(centre: Point, radius: float, fill: str) -> Box:
    return Box(centre, 2 * radius, 2 * radius, radius, fill)


def paled(colour: str, share: float) -> str:
    """`share` of a colour on white."""
    channels = (int(colour[at : at + 2], 16) for at in (1, 3, 5))
    return "#" + "".join(f"{round(255 - share * (255 - x)):02x}" for x in channels)
