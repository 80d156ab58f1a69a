"""A figure as a LaTeX document with one TikZ picture."""

import unicodedata

from popmatch.drawing.notation import Notation
from popmatch.drawing.shapes import LEAST_TYPE, POINTS_PER_PIXEL, Box, Figure, Line, Text
from popmatch.model.instance import Point

FONTS = r"""\ifdefined\Umathchar\else\usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}\fi
"""
CHARACTERS = r"""% pdfLaTeX prints the code of a character that it lacks.
% XeLaTeX and LuaLaTeX need a font for it.
\providecommand\popmatchchar[2]{\ifdefined\Umathchar#2\else
  \ifcsname u8:\detokenize{#2}\endcsname#2\else[U+#1]\fi\fi}%
"""
_OPENING = rf"""{FONTS}\usepackage{{tikz}}
\pagestyle{{empty}}
\begin{{document}}
\noindent
% From here to the end of the picture can be pasted into another document.
{CHARACTERS}"""
# The letters that LaTeX has a command for. Unicode spells one of them "lamda".
_GREEK = {
    letter: (str.capitalize if letter.isupper() else str.lower)(
        unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    )
    for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
}
# The rest of the alphabet looks like Latin letters, and so has no commands.
_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))  # noqa: RUF001
_GREEK_MATHS = {x: rf"\{name}" for x, name in _GREEK.items()} | _LIKE_LATIN | {"ς": r"\varsigma"}
_GREEK_MATHS |= {
    x: rf"\acute{{{_GREEK_MATHS[unicodedata.normalize('NFD', x)[0]]}}}" for x in "άέήίόύώΆΈΉΊΌΎΏ"
}
_GREEK_MATHS |= {"ϊ": r"\ddot{\iota}", "ϋ": r"\ddot{\upsilon}"}
_SCRIPT = rf"\mbox{{\fontsize{{{LEAST_TYPE * POINTS_PER_PIXEL}}}{{0}}\selectfont %s}}"
_SPELT = {
    **{letter: rf"\{letter}" for letter in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "'": r"\textquotesingle{}",
    "-": "-{}",
    ",": ",{}",
    "−": "$-$",
    **{letter: f"${maths}$" for letter, maths in _GREEK_MATHS.items()},
    # In mathematics these would be set smaller than the least type.
    **{x: f"${{}}_{{{_SCRIPT % digit}}}$" for digit, x in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "′": r"\textit{\textquotesingle}",
    "¬": r"$\neg$",
    "∨": r"$\vee$",
    "∧": r"$\wedge$",
    "⇒": r"$\Rightarrow$",
    "→": r"$\rightarrow$",
    "∅": r"$\emptyset$",
    "✓": r"$\surd$",
    "✗": r"$\times$",
    "[": "{[}",
    "]": "{]}",
}
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
TEXT_BLOCK = 458, 730
"""The room for a figure in an article's text, which is 345 pt wide."""
_PAGE_MARGIN, _LONGEST_TEXT = 8, 200


def tikz(figure: Figure) -> str:
    """Write a figure as a whole LaTeX document, whose page is cut to its size."""
    width, height = (length(x + 2 * _PAGE_MARGIN + 1) for x in (figure.width, figure.height))
    page = f"papersize={{{width},{height}}}, margin={length(_PAGE_MARGIN)}"
    preamble = f"\\documentclass{{article}}\n\\usepackage[{page}]{{geometry}}\n{_OPENING}"
    return preamble + tikz_picture(figure) + "\n\\end{document}\n"


def tikz_picture(figure: Figure) -> str:
    """Write a figure as one tikzpicture."""
    pen = _Pen()
    commands = [
        pen.line(x) if isinstance(x, Line) else pen.box(x) if isinstance(x, Box) else pen.text(x)
        for x in figure.shapes
    ]
    return "\n".join(
        [
            r"\begin{tikzpicture}[x=1pt, y=-1pt, line cap=round, line join=round, inner sep=0pt]",
            *(
                rf"\definecolor{{{name}}}{{HTML}}{{{x[1:].upper()}}}"
                for x, name in pen.colours.items()
            ),
            rf"\clip (0,0) rectangle {pen.point((figure.width, figure.height))};",
            *commands,
            r"\end{tikzpicture}",
        ]
    )


def as_latex(text: str) -> str:
    r"""Spell out a text so that LaTeX prints it, and runs none of it.

    >>> print(as_latex("$x_1$"))
    \$x\_1\$
    """

    def spelt(letter: str) -> str:
        if letter in _SPELT:
            return _SPELT[letter]
        if not letter.isprintable():
            return " "
        return letter if letter.isascii() else rf"\popmatchchar{{{ord(letter):04X}}}{{{letter}}}"

    return "".join(map(spelt, text))


def scripted(words: Notation) -> str:
    """Spell out a text with its subscript and superscript."""
    base, sub, sup = map(as_latex, words)
    return f"{base}${{}}_{{{_SCRIPT % sub}}}^{{{_SCRIPT % sup}}}$" if sub or sup else base


def length(pixels: float) -> str:
    return f"{max(pixels * POINTS_PER_PIXEL, 0.01):.2f}pt"


class _Pen:
    """Writes shapes as TikZ commands, and collects the colours that they need defined."""

    def __init__(self) -> None:
        self.colours: dict[str, str] = {}

    def point(self, point: Point) -> str:
        return f"({point[0] * POINTS_PER_PIXEL:.2f},{point[1] * POINTS_PER_PIXEL:.2f})"

    def line(self, line: Line) -> str:
        colour = self._colour(line.colour)
        options = [f"draw={colour}", f"line width={length(line.width)}"]
        if line.dashes:
            options.append("dash pattern=on {} off {}".format(*map(length, line.dashes)))
        path = " -- ".join(map(self.point, line.points))
        if line.filled:
            options.append(f"fill={colour}")
            path += " -- cycle"
        return rf"\path[{', '.join(options)}] {path};"

    def box(self, box: Box) -> str:
        options = [f"fill={self._colour(box.fill)}"]
        if box.outline:
            options += [
                f"draw={self._colour(box.outline)}",
                f"line width={length(box.outline_width)}",
            ]
        (x, y), dx, dy = box.centre, box.width / 2, box.height / 2
        if box.rounding == dx == dy:
            path = f"{self.point(box.centre)} circle[radius={length(dx)}]"
        else:
            options.append(f"rounded corners={length(box.rounding)}")
            path = f"{self.point((x - dx, y - dy))} rectangle {self.point((x + dx, y + dy))}"
        return rf"\path[{', '.join(options)}] {path};"

    def text(self, text: Text) -> str:
        words = scripted(Notation(*(part[:_LONGEST_TEXT] for part in text.words)))
        font = rf"\fontsize{{{length(text.size)}}}{{0}}\sffamily"
        if text.bold:
            font += r"\bfseries"
        at = self.point((text.at[0], text.at[1] + 0.35 * text.size))
        options = f"anchor={_ANCHORS[text.anchor]}, text={self._colour(text.colour)}, font={font}"
        return rf"\node[{options}] at {at} {{{words}}};"

    def _colour(self, colour: str) -> str:
        return self.colours.setdefault(colour, f"popmatch{len(self.colours)}")
