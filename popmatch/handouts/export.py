"""A handout as a file."""

from collections.abc import Callable

from popmatch.handouts.handout import Handout
from popmatch.handouts.html import html
from popmatch.handouts.latex import latex

HANDOUT_FORMATS: dict[str, Callable[[Handout], str]] = {".html": html, ".tex": latex}
