"""A picture as a file."""

from collections.abc import Callable

from popmatch.drawing.figure import figure_of
from popmatch.drawing.interactive import html_page
from popmatch.drawing.picture import Picture
from popmatch.drawing.svg import svg
from popmatch.drawing.tikz import tikz

PICTURE_FORMATS: dict[str, Callable[[Picture], str]] = {
    ".svg": lambda x: svg(figure_of(x.scene, x.view, x.title)),
    ".tex": lambda x: tikz(figure_of(x.scene, x.view, x.title)),
    ".html": lambda x: html_page(*x),
}
