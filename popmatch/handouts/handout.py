"""A handout as plain data."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from popmatch.drawing.notation import Notation
from popmatch.drawing.shapes import Figure

Sentence: TypeAlias = Sequence[Notation]


class SideLine(NamedTuple):
    words: str
    current: bool = False


class Page(NamedTuple):
    """One slide, or one exercise. Beside its figure stand some lines, or a smaller figure."""

    part: str
    title: Sentence
    paragraphs: Sequence[Sentence]
    figure: Figure
    beside: Sequence[SideLine] | Figure = ()


class Handout(NamedTuple):
    kind: Literal["slides", "sheet"]
    title: str
    subtitle: str
    pages: Sequence[Page]
