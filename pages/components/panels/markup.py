"""HTML in which users' text stays text: `html` escapes everything that is put into it."""

import re
from collections.abc import Callable, Collection, Iterable

import numpy as np
import streamlit as st
from markupsafe import Markup, escape

from pages.components.runtime.assets import component, source
from pages.components.runtime.events import mount
from popmatch.analysis.elections import Election
from popmatch.drawing.notation import notation
from popmatch.glossary import CONCEPT_NAMES, GLOSSARY, NOUNS
from popmatch.graph import Graph

_MOST_NAMES = 14
_LONGEST_FIRST = "|".join(map(re.escape, sorted(GLOSSARY, key=len, reverse=True)))
_TERMS = re.compile(rf"(?i)(?<![\w-])({_LONGEST_FIRST})(?=s?\b)")
_SCRIPTS = re.compile(r"(_[A-Za-z]|\^O?\([^()]*\))")


def html(template: str, *values: object) -> Markup:
    # Several times quicker than Markup.format, and a page makes hundreds of calls.
    return Markup(template.format(*map(escape, values)))


def joined(parts: Iterable[str], separator: str = "") -> Markup:
    return Markup(separator).join(parts)


def name(graph: Graph, vertex: int) -> Markup:
    base, sub, sup = notation(graph.names[vertex], graph.typeset)
    scripts = ""
    if sub or sup:
        scripts = html('<span class="pm-scripts"><span>{}</span><span>{}</span></span>', sup, sub)
    return html('<bdi class="pm-name">{}{}</bdi>', base, scripts)


def pair(graph: Graph, edge: int) -> Markup:
    return joined((name(graph, end) for end in graph.ends(edge)), "–")


def ranking(
    graph: Graph, vertex: int, style_of: Callable[[int, int], str], longest: int | None = None
) -> Markup:
    """A vertex's list. `style_of` gives an entry's class, from its edge and its other end."""
    edges, ranks = graph.edges_at(vertex)[:longest].tolist(), graph.ranks_at(vertex)
    entries = (
        html(
            '{}<span class="pm-choice {}">{}</span>',
            "" if not at else " = " if ranks[at] == ranks[at - 1] else " > ",
            *(style_of(edge, other), name(graph, other)),
        )
        for at, (edge, other) in enumerate(zip(edges, graph.neighbours(vertex), strict=False))
    )
    return joined([*entries, " …" * (len(ranks) > len(edges))])


def mark(holds: bool | None) -> Markup:
    kind, sign = {True: ("yes", "✓"), False: ("no", "✗"), None: ("open", "?")}[holds]
    return html('<i class="pm-mark pm-{}">{}</i>', kind, sign)


def verdict(concept: str, holds: bool) -> str:
    """Such as "Popular" and "Not popular"."""
    title = CONCEPT_NAMES[concept]
    return title if holds else f"Not {NOUNS[concept].removesuffix(' matching')}"


def term(word: str, content: object, tab_stop: bool = True) -> Markup:
    """Its meaning shows on hover, and on focus for those who tap or use the keyboard."""
    return html(
        '<abbr class="pm-term" tabindex="{}" title="{}">{}</abbr>',
        *(0 if tab_stop else -1, GLOSSARY[word], content),
    )


def glossed(text: str, terms: Iterable[str] = GLOSSARY, tab_stops: bool = True) -> Markup:
    """The product's own wording, with scripts set and a tooltip at each term's first use."""
    unused, parts = {word.casefold(): word for word in terms}, []
    for at, piece in enumerate(_TERMS.split(text)):
        content = joined(map(_script, _SCRIPTS.split(piece)))
        word = unused.pop(piece.casefold(), None) if at % 2 else None
        parts.append(content if word is None else term(word, content, tab_stops))
    return joined(parts)


def _script(piece: str) -> str:
    if not _SCRIPTS.fullmatch(piece):
        return piece
    body = piece[2:-1] if piece[1] == "(" else piece[1:]
    return html("<sub>{}</sub>" if piece[0] == "_" else "<sup>{}</sup>", body)


def some(parts: Iterable[Markup], total: int) -> Markup:
    """The first few parts, separated by commas."""
    shown = [part for part, _ in zip(parts, range(_MOST_NAMES), strict=False)]
    rest = [f"and {total - len(shown):,} more"] if total > len(shown) else []
    return joined([*shown, *rest], ", ") or Markup("nobody")


def some_pairs(graph: Graph, edges: Collection[int]) -> Markup:
    return some((pair(graph, edge) for edge in edges), len(edges))


def note(kind: str, title: str, lines: Iterable[object] = ()) -> None:
    """A box of kind `good`, `plain`, `warning` or `error`."""
    st.html(
        html(
            '<div class="pm-note pm-{}" role="{}"><b>{}</b>{}</div>',
            kind,
            "alert" if kind == "error" else "status",
            title,
            joined(html("<p>{}</p>", line) for line in lines),
        )
    )


def choices(content: Markup, key: str, on_choice: Callable[[str], None]) -> None:
    """Show HTML whose `data-choice` buttons report their value when pressed."""
    mount(("choices.js",), key, {"html": str(content)}, lambda event: on_choice(event["choice"]))


def unhurried(content: Markup, key: str) -> None:
    """Show HTML that changes with every click, without holding up the graph as `st.html` would."""
    component("unhurried", source("unhurried.js"))(key=key, data={"html": str(content)})


def voters(graph: Graph, election: Election) -> tuple[Markup, Markup]:
    """The names of those for the rival, and of those against it."""
    camps = (np.flatnonzero(election.votes == vote).tolist() for vote in (1, -1))
    ayes, noes = (some((name(graph, x) for x in camp), len(camp)) for camp in camps)
    return ayes, noes
