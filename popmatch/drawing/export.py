"""A picture as a file."""

from collections.abc import Callable
from typing import NamedTuple

from popmatch.analysis.labels import Labels
from popmatch.drawing.figure import figure_of
from popmatch.drawing.interactive import html_page
from popmatch.drawing.scene import Scene, View
from popmatch.drawing.svg import svg
from popmatch.drawing.tikz import tikz


class Picture(NamedTuple):
    scene: Scene
    view: View
    labels: Labels
    title: str


PICTURE_FORMATS: dict[str, Callable[[Picture], str]] = {
    ".svg": lambda x: svg(figure_of(x.scene, x.view, x.title)),
    ".tex": lambda x: tikz(figure_of(x.scene, x.view, x.title)),
    ".html": lambda x: html_page(*x),
}
