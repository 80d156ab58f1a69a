"""Slides and worksheets: what they hold, and how that is written as HTML and as LaTeX."""

from popmatch.handouts import html, latex

HANDOUT_FORMATS = {".html": html.html, ".tex": latex.latex}
