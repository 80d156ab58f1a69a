"""A gadget's table of states as a LaTeX document."""

from collections.abc import Iterable

from popmatch.drawing.figure import figure_of
from popmatch.drawing.picture import Picture
from popmatch.drawing.tikz import CHARACTERS, FONTS, TEXT_BLOCK, as_latex, tikz_picture
from popmatch.gadgets import wording
from popmatch.gadgets.cells import listed, words
from popmatch.gadgets.lighting import Lit, small_picture
from popmatch.gadgets.table import Row, Table
from popmatch.handouts.latex import sentence_in_latex

_OPENING = rf"""\documentclass[a4paper]{{article}}
\usepackage[margin=2cm]{{geometry}}
{FONTS}\usepackage{{array,longtable,tikz}}
\setlength\parindent{{0pt}}
\begin{{document}}
% What follows can be pasted into a document that has the packages array, longtable and tikz.
{CHARACTERS}"""
_ROOM = TEXT_BLOCK[0], 420
# The shares of the line that the columns take, after the one with the pictures.
_SHARES = {"Uses": 2, "Utility": 1.6, "Cost": 1.2, "Wants": 2, "Passages": 3}


def table_in_latex(table: Table, lit: Lit, picture: Picture) -> str:
    """Write the gadget as `picture` shows it, and its table with small pictures in that layout."""
    unit = 0.54 / sum(_SHARES[column] for column in table.columns)
    widths = 0.24, *(unit * _SHARES[column] for column in table.columns)
    columns = "".join(rf">{{\raggedright\arraybackslash}}m{{{x:.3f}\linewidth}}" for x in widths)
    said = sentence_in_latex(wording.overview(table))
    return "\n".join(
        [
            _OPENING + rf"\textbf{{{as_latex(table.listing.gadget.name)}}}\par",
            tikz_picture(figure_of(picture.scene, picture.view, "", _ROOM)) + r"\par",
            sentence_in_latex(lit.caption) + r"\par\medskip",
            rf"\textbf{{{wording.title(table)}.}} {said}",
            rf"\begin{{longtable}}{{{columns}}}",
            _line(["State", *table.columns]) + r"\endhead",
            *(_line(_cells(table, row, picture)) for row in table.rows),
            r"\end{longtable}",
            rf"{{\small {as_latex(wording.key(table))}\par}}",
            "\\end{document}\n",
        ]
    )


def _cells(table: Table, row: Row, picture: Picture) -> Iterable[str]:
    figure, mark = small_picture(table, row, picture), row.mark and rf" \emph{{{row.mark}}}"
    drawn = sentence_in_latex(wording.pairs_of(row)) if figure is None else tikz_picture(figure)
    name = sentence_in_latex(wording.name_of(table, row))
    yield rf"\smallskip\textbf{{{row.number}}} {name}{mark}\par {drawn}"
    yield from (sentence_in_latex(listed(row.cells[x]) or words("none")) for x in table.columns)


def _line(cells: Iterable[str]) -> str:
    return " & ".join(cells) + r" \\ \hline"
