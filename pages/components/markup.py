"""HTML in which users' text stays text: `html` escapes everything that is put into it."""

from collections.abc import Callable, Iterable

import streamlit as st
from markupsafe import Markup

from pages.components.events import mount
from popmatch.drawing.notation import notation
from popmatch.graph import Graph

_MOST_NAMES = 14


def html(template: str, *values: object) -> Markup:
    return Markup(template).format(*values)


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


def mark(holds: bool | None) -> Markup:
    kind, sign = {True: ("yes", "✓"), False: ("no", "✗"), None: ("open", "?")}[holds]
    return html('<i class="pm-mark pm-{}">{}</i>', kind, sign)


def some(parts: Iterable[Markup], total: int) -> Markup:
    """The first few parts, separated by commas."""
    shown = [part for part, _ in zip(parts, range(_MOST_NAMES), strict=False)]
    rest = [f"and {total - len(shown):,} more"] if total > len(shown) else []
    return joined([*shown, *rest], ", ") or Markup("nobody")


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
