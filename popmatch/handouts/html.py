"""A handout as one HTML file that needs no network, and prints a slide a page."""

from pathlib import Path

from popmatch.courses.course import Prose
from popmatch.drawing.shapes import Figure
from popmatch.drawing.svg import escaped, svg
from popmatch.handouts.handout import Handout, Page, Sentence, SideLine

_WEB = Path(__file__).resolve().parent / "web"


def html(handout: Handout) -> str:
    title, kind, count = escaped(handout.title), handout.kind, len(handout.pages)
    style = "".join((_WEB / name).read_text("utf-8") for name in ("handout.css", f"{kind}.css"))
    script = (_WEB / "slides.js").read_text("utf-8") if kind == "slides" else ""
    pages = (
        _page(page, f" · {at}/{count}" if kind == "slides" else "")
        for at, page in enumerate(handout.pages, start=1)
    )
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en"><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{title}</title>\n<style>{style}</style>",
            f"<header><h1>{title}</h1><p>{escaped(handout.subtitle)}</p></header>",
            *pages,
            f"<script>{script}</script></html>\n",
        ]
    )


def _page(page: Page, place: str) -> str:
    beside = "".join(_sized(x) if isinstance(x, Figure) else _side_line(x) for x in page.beside)
    paragraphs = "".join(
        x.html if isinstance(x, Prose) else f"<p>{_sentence(x)}</p>" for x in page.paragraphs
    )
    figure = page.figure and f"<figure>{_sized(page.figure)}</figure><aside>{beside}</aside>"
    return (
        f"<section><h2>{_sentence(page.title)}</h2><small>{escaped(page.part)}{place}</small>\n"
        f"<article>{figure or ''}</article>\n"
        f'<div style="font-size:{_rem(page.type_size)}">{paragraphs}'
        f"<small>{escaped(page.key)}</small></div></section>"
    )


def _side_line(line: SideLine) -> str:
    return f"<p{' class=current' if line.current else ''}>{escaped(line.words)}</p>"


def _sized(figure: Figure) -> str:
    """Wrap a figure in an outer SVG that grows with the slide. The inner one crops the figure."""
    box = f"0 0 {figure.width:.0f} {figure.height:.0f}"
    return f'<svg style="width:{_rem(figure.width)}" viewBox="{box}">{svg(figure)}</svg>'


def _rem(pixels: float) -> str:
    return f"{pixels / 16:.3f}rem"


def _sentence(sentence: Sentence) -> str:
    scripted = "<span class=name>{}<span class=scripts><span>{}</span><span>{}</span></span></span>"
    return "".join(
        scripted.format(*map(escaped, (base, sup, sub))) if sub or sup else escaped(base)
        for base, sub, sup in sentence
    )
