"""HTML in which users' text stays text: `html` escapes everything that is put into it."""

import json
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import lru_cache
from itertools import starmap

from markupsafe import Markup, escape

from popmatch.analysis.elections import Election
from popmatch.drawing.notation import Notation, notation_of, typeset
from popmatch.model.glossary import GLOSSARY
from popmatch.model.graph import Graph
from popmatch.support.wording import counted

_MOST_NAMES = 14
_LONGEST_FIRST = "|".join(map(re.escape, sorted(GLOSSARY, key=len, reverse=True)))
_TERMS = re.compile(rf"(?i)(?<![\w-])({_LONGEST_FIRST})(?=s?\b)")
_TERM_WRITTEN = {word.casefold(): word for word in GLOSSARY}
_SCRIPTS = re.compile(r"(_[A-Za-z]|\^O?\([^()]*\))")


def html(template: str, *values: object) -> Markup:
    # Several times quicker than Markup.format, and a page makes hundreds of calls.
    return Markup(template.format(*map(escape, values)))


def joined(parts: Iterable[str], separator: str = "") -> Markup:
    return Markup(separator).join(parts)


def classes(**holding: object) -> str:
    """Name the CSS classes whose conditions hold: `classes(lit=True)` gives "pm-lit"."""
    return " ".join(f"pm-{style}" for style, holds in holding.items() if holds)


def in_bold(text: str, part: str) -> Markup:
    """Write the text with this part of it in bold. An empty part stresses nothing."""
    return html("{}<b>{}</b>{}", *text.partition(part)) if part else escape(text)


def name(graph: Graph, vertex: int) -> Markup:
    return as_name(notation_of(graph, vertex))


def as_name(written: Notation) -> Markup:
    return html('<bdi class="pm-name">{}</bdi>', _scripted(written))


def _scripted(piece: Notation) -> Markup:
    if not (piece.sub or piece.sup):
        return escape(piece.base)
    scripts = html(
        '<span class="pm-scripts"><span>{}</span><span>{}</span></span>', piece.sup, piece.sub
    )
    return html('<span class="pm-scripted">{}{}</span>', piece.base, scripts)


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
    return joined([*entries, " …" if len(ranks) > len(edges) else ""])


def mark(holds: bool | None) -> Markup:
    kind, sign = {True: ("yes", "✓"), False: ("no", "✗"), None: ("open", "?")}[holds]
    return html('<i class="pm-mark pm-{}">{}</i>', kind, sign)


def term(word: str, content: object, tab_stop: bool = True) -> Markup:
    """Mark a term of the glossary. Its meaning shows on hover, and on a tap or the focus."""
    return html(
        '<abbr class="pm-term" tabindex="{}" title="{}">{}</abbr>',
        *(0 if tab_stop else -1, GLOSSARY[word], content),
    )


def glossed(text: str, terms: Iterable[str] = GLOSSARY, tab_stops: bool = True) -> Markup:
    """The product's own wording, with scripts set and a tooltip at each term's first use."""
    return _glossed(text, tuple(terms), tab_stops)


@lru_cache(maxsize=512)
def _glossed(text: str, terms: tuple[str, ...], tab_stops: bool) -> Markup:
    def written(piece: str) -> Markup:
        return joined(map(_script, _SCRIPTS.split(piece)))

    return with_terms(text, set(terms), written, tab_stops)


def prose(text: str, graph: Graph, terms: Iterable[str] = ()) -> Markup:
    """Set text about a reduction as `glossed` does, giving scripts only to its vertices' names."""

    def written(piece: str) -> Markup:
        return joined(map(_scripted, typeset(piece, graph.number_of)))

    return with_terms(text, set(terms), written)


def with_terms(
    text: str, unused: set[str], written: Callable[[str], Markup] = escape, tab_stops: bool = True
) -> Markup:
    """Give each of the `unused` terms a tooltip at its first use, and take it out of that set."""
    parts = []
    for at, piece in enumerate(_TERMS.split(text)):
        word = _TERM_WRITTEN.get(piece.casefold(), "") if at % 2 else ""
        parts.append(term(word, written(piece), tab_stops) if word in unused else written(piece))
        unused.discard(word)
    return joined(parts)


def _script(piece: str) -> str:
    if not _SCRIPTS.fullmatch(piece):
        return piece
    body = piece[2:-1] if piece[1] == "(" else piece[1:]
    return html("<sub>{}</sub>" if piece[0] == "_" else "<sup>{}</sup>", body)


def some(parts: Iterable[Markup], total: int, separator: str = ", ") -> Markup:
    """The first few parts, and how many more there are."""
    shown = [part for part, _ in zip(parts, range(_MOST_NAMES), strict=False)]
    rest = [f"and {total - len(shown):,} more"] if total > len(shown) else []
    return joined([*shown, *rest], separator) or Markup("nobody")


def some_pairs(graph: Graph, edges: Collection[int]) -> Markup:
    return some((pair(graph, edge) for edge in edges), len(edges))


def table(headings: Iterable[str], rows: Iterable[Markup]) -> Markup:
    """Make a table of rows from `table_row`, under a row of headings if there are any."""
    top = joined(html("<th>{}</th>", heading) for heading in headings)
    return html("<table>{}{}</table>", top and html("<tr>{}</tr>", top), joined(rows))


def table_row(cells: Iterable[object], style: str = "", choice: object = None) -> Markup:
    """Make a row of a `table`. In `choices`, a click on it reports its `choice`, if it has one."""
    written = joined(html("<td>{}</td>", "" if cell is None else cell) for cell in cells)
    clickable = "" if choice is None else html(' data-choice="{}"', choice)
    return html('<tr class="{}"{}>{}</tr>', style, clickable, written)


def note_box(kind: str, title: str, lines: Iterable[object] = ()) -> Markup:
    """Make a box of the kind `good`, `plain`, `warning` or `error`."""
    return html(
        '<div class="pm-note pm-{}" role="{}"><b>{}</b>{}</div>',
        kind,
        "alert" if kind == "error" else "status",
        title,
        joined(html("<p>{}</p>", line) for line in lines),
    )


def option(key: object, label: object, pressed: bool = False) -> Markup:
    """A button for `choices`."""
    button = '<button class="pm-option" data-choice="{}" aria-pressed="{}">{}</button>'
    return html(button, key, str(pressed).lower(), label)


def choice_of(*parts: object) -> str:
    """Make a button's key of several parts, such as an action and the names that it is about."""
    return json.dumps(parts)


def voters(graph: Graph, election: Election) -> tuple[Markup, Markup]:
    """The names of those for the rival, and of those against it."""

    def voter(vertex: int, count: int) -> Markup:
        seats = f" ({counted(count, 'seat')})" if graph.capacity_of(vertex) > 1 else ""
        return html("{}{}", name(graph, vertex), seats)

    camps = (Counter(election.camp(vote)) for vote in (1, -1))
    ayes, noes = (some(starmap(voter, camp.items()), len(camp)) for camp in camps)
    return ayes, noes


def tabs(labels: Mapping[str, str], current: str) -> Markup:
    """Make a row of tabs for `choices`. Each reports "tab " and its key."""
    buttons = (option(f"tab {key}", label, key == current) for key, label in labels.items())
    return html('<div class="pm-tabs">{}</div>', joined(buttons))
