"""Slides and worksheets: what they hold, and how that is written as HTML and as LaTeX."""
