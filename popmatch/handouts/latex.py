"""A handout as LaTeX source: Beamer for slides, and an article for a sheet."""

from popmatch.courses.course import Prose
from popmatch.drawing.shapes import Figure
from popmatch.drawing.tikz import CHARACTERS, FONTS, as_latex, length, scripted, tikz_picture
from popmatch.handouts.handout import (
    GAP,
    LEADING,
    SLIDE,
    SLIDE_MARGIN,
    SMALL_TYPE,
    Handout,
    Page,
    Sentence,
    SideLine,
)

_LONGEST_KEPT_TOGETHER = 2_000
# A course's formulas may use these, which LaTeX lacks.
_USUAL_COMMANDS = r"""\providecommand\argmax{\operatorname*{arg\,max}}
\providecommand\argmin{\operatorname*{arg\,min}}
\providecommand\coloneqq{\mathrel{:=}}"""
_CLASSES = {
    "slides": rf"""\documentclass[aspectratio=169]{{beamer}}
\geometry{{papersize={{{length(SLIDE[0])},{length(SLIDE[1])}}}}}
\setbeamertemplate{{navigation symbols}}{{}}
\setbeamersize{{text margin left={length(SLIDE_MARGIN)}, text margin right={length(SLIDE_MARGIN)}}}
\setbeamerfont{{frametitle}}{{size=\Large, series=\bfseries}}
""",
    "sheet": r"""\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\setlength\parindent{0pt}
""",
}


def latex(handout: Handout) -> str:
    title, subtitle = as_latex(handout.title), as_latex(handout.subtitle)
    heading = rf"\begin{{center}}{{\LARGE\bfseries {title}\par}}\medskip {subtitle}\end{{center}}"
    slides = handout.kind == "slides"
    return "\n".join(
        [
            _CLASSES[handout.kind] + FONTS + r"\usepackage{amsmath,amssymb,tikz}",
            _USUAL_COMMANDS,
            CHARACTERS + r"\begin{document}",
            rf"\begin{{frame}}{heading}\end{{frame}}" if slides else heading,
            *map(_slide if slides else _exercise, handout.pages),
            "\\end{document}\n",
        ]
    )


def _slide(page: Page) -> str:
    return (
        f"\n\\begin{{frame}}[t]\n\\frametitle{{{sentence_in_latex(page.title)}"
        f"\\hskip 0pt plus 1filll{{\\normalsize\\mdseries {as_latex(page.part)}}}}}\n"
        f"{_pictures(page)}\n\n\\medskip{_text(page)}\n\\end{{frame}}"
    )


def _exercise(page: Page) -> str:
    content = (
        f"\\textbf{{{sentence_in_latex(page.title)}}}\\hfill{{\\small {as_latex(page.part)}}}"
        f"\\par\\nopagebreak\\smallskip\n{_text(page)}\n{_pictures(page)}\n"
    )
    # A question stays on one page with its figure, unless its text is long.
    if page.figure is None or len(_text(page)) > _LONGEST_KEPT_TOGETHER:
        return f"\n\\bigskip{content}\\par"
    return f"\n\\bigskip\\begin{{minipage}}{{\\textwidth}}\n{content}\\end{{minipage}}\\par"


def _text(page: Page) -> str:
    paragraphs = (
        x.latex if isinstance(x, Prose) else sentence_in_latex(x) for x in page.paragraphs
    )
    text = "\\par\\smallskip\n".join(paragraphs)
    key = _in_type(SMALL_TYPE, rf"\textcolor{{black!70}}{{{as_latex(page.key)}}}")
    return _in_type(page.type_size, text) + (rf"\smallskip{key}" if page.key else "")


def _pictures(page: Page) -> str:
    """Set the figure, and what stands beside it in the rest of the line."""
    if page.figure is None:
        return ""
    beside = "\\par\n".join(
        rf"\smallskip\makebox[\linewidth]{{{tikz_picture(x)}}}"
        if isinstance(x, Figure)
        else _side_line(x)
        for x in page.beside
    )
    width, rest = length(page.figure.width), length(page.figure.width + GAP)
    return (
        f"\\parbox[c]{{{width}}}{{{tikz_picture(page.figure)}}}\\hfill\n"
        f"\\parbox[c]{{\\dimexpr\\textwidth-{rest}}}{{\\raggedright{_in_type(SMALL_TYPE, beside)}}}"
    )


def _in_type(size: float, text: str) -> str:
    return f"{{\\fontsize{{{length(size)}}}{{{length(LEADING * size)}}}\\selectfont\n{text}\\par}}"


def _side_line(line: SideLine) -> str:
    indent = r"\quad" if line.words.startswith(" ") else ""
    font = r"\bfseries\color{blue!70!black}" if line.current else ""
    return rf"\hangindent2em\leavevmode{indent}{{{font}{as_latex(line.words.strip())}}}"


def sentence_in_latex(sentence: Sentence) -> str:
    return "".join(map(scripted, sentence))
