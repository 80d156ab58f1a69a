"""A handout as LaTeX source: Beamer for slides, and an article for a sheet."""

from popmatch.drawing.shapes import Figure
from popmatch.drawing.tikz import CHARACTERS, FONTS, as_latex, tikz_picture
from popmatch.handouts.handout import Handout, Page, Sentence, SideLine

_CLASSES = {
    "slides": r"""\documentclass[aspectratio=169]{beamer}
\setbeamertemplate{navigation symbols}{}
\setbeamersize{text margin left=14pt, text margin right=14pt}
\setbeamerfont{frametitle}{size=\normalsize, series=\bfseries}
""",
    "sheet": r"""\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\setlength\parindent{0pt}
""",
}
# In points: the room for the figure, and the width of what stands beside it.
_ROOMS = {"slides": (322, 158, 100), "sheet": (340, 225, 130)}
_BREAK = "\\par\\smallskip\n"


def latex(handout: Handout) -> str:
    title, subtitle = as_latex(handout.title), as_latex(handout.subtitle)
    heading = rf"\begin{{center}}{{\Large\bfseries {title}\par}}\medskip {subtitle}\end{{center}}"
    slides = handout.kind == "slides"
    return "\n".join(
        [
            _CLASSES[handout.kind] + FONTS + r"\usepackage{tikz}",
            CHARACTERS + r"\begin{document}",
            rf"\begin{{frame}}{heading}\end{{frame}}" if slides else heading,
            *map(_slide if slides else _exercise, handout.pages),
            "\\end{document}\n",
        ]
    )


def _slide(page: Page) -> str:
    text = _BREAK.join(map(_sentence, page.paragraphs))
    size = r"\small" if len(text) < 300 else r"\scriptsize"
    return (
        f"\n\\begin{{frame}}[t]\n\\frametitle{{{_sentence(page.title)}"
        f"\\hskip 0pt plus 1filll{{\\tiny\\mdseries {as_latex(page.part)}}}}}\n"
        f"{_pictures(page, *_ROOMS['slides'], 'tiny')}\n\n{{{size} {text}\\par}}\n\\end{{frame}}"
    )


def _exercise(page: Page) -> str:
    text = _BREAK.join(map(_sentence, page.paragraphs))
    return (
        f"\n\\bigskip\\begin{{minipage}}{{\\textwidth}}\n\\textbf{{{_sentence(page.title)}}}"
        f"\\hfill{{\\footnotesize {as_latex(page.part)}}}\\par\\smallskip\n{text}\\par\n"
        f"{_pictures(page, *_ROOMS['sheet'], 'normalsize')}\n\\end{{minipage}}\\par"
    )


def _pictures(page: Page, width: float, height: float, side: float, size: str) -> str:
    """Set the figure in a room of this width and height, and what stands beside it in `side`."""
    if isinstance(page.beside, Figure):
        beside = _fitted(page.beside, side, height)
    else:
        beside = _BREAK.join(map(_side_line, page.beside))
    return (
        f"\\parbox[c]{{{width}pt}}{{\\centering\n{_fitted(page.figure, width, height)}}}\\hfill\n"
        f"\\parbox[c]{{{side}pt}}{{\\raggedright\\{size}\n{beside}\\par}}"
    )


def _fitted(figure: Figure, width: float, height: float) -> str:
    return tikz_picture(figure, min((width - 1) / figure.width, height / figure.height))


def _side_line(line: SideLine) -> str:
    indent = r"\quad" if line.words.startswith(" ") else ""
    font = r"\bfseries\color{blue!70!black}" if line.current else ""
    return rf"\leavevmode{indent}{{{font}{as_latex(line.words.strip())}}}"


def _sentence(sentence: Sentence) -> str:
    return "".join(
        rf"{base}${{}}_{{\mathrm{{{sub}}}}}^{{\mathrm{{{sup}}}}}$" if sub or sup else base
        for base, sub, sup in (map(as_latex, piece) for piece in sentence)
    )
