"""A handout as plain data."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from popmatch.courses.course import Prose
from popmatch.drawing.notation import Notation
from popmatch.drawing.shapes import Figure

Sentence: TypeAlias = Sequence[Notation]
Paragraph: TypeAlias = Sentence | Prose
# In pixels. A slide is 10 inches wide, so it prints on A4 or Letter without shrinking.
SLIDE, SLIDE_MARGIN = (960, 540), 24
GAP, SMALL_TYPE, LEADING = 14, 13, 1.3
"""The room between a figure and what is beside it, the size of side lines and keys, and the
height of a line as a share of its type."""


class SideLine(NamedTuple):
    words: str
    current: bool = False


class Page(NamedTuple):
    """One slide, or one exercise. Beside its figure stand lines and smaller figures.

    The paragraphs are set in `type_size`, and the `key` to the marks follows in small type.
    """

    part: str
    title: Sentence
    paragraphs: Sequence[Paragraph]
    figure: Figure | None
    beside: Sequence[SideLine | Figure] = ()
    key: str = ""
    type_size: float = 14


class Handout(NamedTuple):
    kind: Literal["slides", "sheet"]
    title: str
    subtitle: str
    pages: Sequence[Page]
