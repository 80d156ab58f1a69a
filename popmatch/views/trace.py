"""One step of an algorithm's run: the reason, the pseudocode, and the board."""

from markupsafe import Markup

from popmatch.model.graph import Graph
from popmatch.teaching.board import Board
from popmatch.teaching.trace import MOST_FRAMES, Frame, Trace
from popmatch.views.diagram import inline_svg
from popmatch.views.markup import classes, html, joined, name, note_box, ranking

_MOST_LISTED, _LONGEST_LIST = 40, 15
# A presentation has room for this many lists a side, and for about this many entries in them.
_PRESENTED_LISTS, _PRESENTED_ENTRIES = 6, 30


def caption(frame: Frame, more: str = "") -> Markup:
    band = html('<p class="pm-band">{}</p>', frame.band) if frame.band else ""
    box = '<div class="pm-why pm-caption"><div class="pm-title">{}</div><p>{}</p>{}{}</div>'
    return html(box, frame.title, frame.text, band, more)


def pseudocode(trace: Trace, frame: Frame) -> Markup:
    """Write the pseudocode with this step's line marked, and say if steps are left out."""
    lines = (
        html('<div class="{}">{}</div>', "pm-current" if at == frame.line else "", line)
        for at, line in enumerate(trace.pseudocode)
    )
    cut = f"Only its first {MOST_FRAMES} steps and its end are shown."
    warning = note_box("warning", "A long run", [cut]) if trace.capped else ""
    return html('<div class="pm-code">{}</div>{}', joined(lines), warning)


def poset_and_lists(graph: Graph, trace: Trace, frame: Frame) -> Markup:
    board = Board(graph, trace, frame)
    return html('<div class="pm-board">{}{}</div>', _poset(board), _lists(board))


def _lists(board: Board) -> Markup:
    def style_of(edge: int, listed: int) -> str:
        return f"pm-{marked}" if (marked := board.mark(edge, listed)) else ""

    longest = int(min(board.graph.degree.max(initial=1), _LONGEST_LIST))
    presented = min(_PRESENTED_LISTS, _PRESENTED_ENTRIES // longest)

    def column(side: list[int]) -> Markup:
        needed = board.by_need(side)
        rows = (
            html(
                '<div class="{}">{}{}: {}</div>',
                classes(spare=vertex not in needed[:presented]),
                name(board.graph, vertex),
                html("<small> {}</small>", level) if (level := board.level(vertex)) else "",
                ranking(board.graph, vertex, style_of, _LONGEST_LIST),
            )
            for vertex in sorted(needed[:_MOST_LISTED])
        )
        return html("<div>{}{}</div>", joined(rows), "…" if len(side) > _MOST_LISTED else "")

    return html(
        '<div class="pm-two-lists">{}</div><div class="pm-text">{}</div>',
        *(joined(map(column, board.sides())), board.key()),
    )


def _poset(board: Board) -> Markup:
    poset = board.poset()
    words = board.poset_in_words(drawn=poset is not None)
    return html(
        '{}<div class="pm-text">{}</div>', "" if poset is None else inline_svg(poset), words
    )
