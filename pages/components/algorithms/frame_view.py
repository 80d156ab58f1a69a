"""One step of a trace: the graph, the reason, the pseudocode, and the board."""

import streamlit as st
from markupsafe import Markup

from pages.components.algorithms.player import Player
from pages.components.canvas.component import draw_aside
from pages.components.panels.diagram import inline_svg
from pages.components.panels.markup import (
    choices,
    classes,
    html,
    joined,
    mark,
    name,
    note,
    option,
    ranking,
)
from pages.components.panels.stepper import stepper
from pages.components.runtime.widgets import button
from popmatch.drawing.picture import Picture
from popmatch.model.graph import Graph
from popmatch.model.instance import Instance
from popmatch.teaching.board import Board
from popmatch.teaching.trace import MOST_FRAMES, Frame, Trace

_MOST_LISTED, _LONGEST_LIST = 40, 15
# A presentation has room for this many lists a side, and for about this many entries in them.
_PRESENTED_LISTS, _PRESENTED_ENTRIES = 6, 30


def picture(instance: Instance, trace: Trace, frame: Frame) -> Picture:
    hint = "Click a vertex for its list."
    labels, layers = frame.labels(instance.graph), trace.layers(frame)
    return draw_aside("trace-canvas", instance, labels, frame.emphasis, hint, switched=layers)


def panel(graph: Graph, trace: Trace, player: Player) -> None:
    frame, titles = trace.frames[player.step], [("", x.title) for x in trace.frames]
    stepper("trace-stepper", str(player.question), player.step, titles, player.go)
    _caption(trace, player)
    lines = (
        html('<div class="{}">{}</div>', "pm-current" if at == frame.line else "", line)
        for at, line in enumerate(trace.pseudocode)
    )
    st.html(html('<div class="pm-code">{}</div>', joined(lines)))
    with st.container(gap="xsmall"):
        if trace.capped:
            cut = f"Only its first {MOST_FRAMES} steps and its end are shown."
            note("warning", "A long run", [cut])
        if trace.key_step is not None:
            button(
                "Jump to where guessing S alone fails", on_click=player.go, args=(trace.key_step,)
            )
    board = Board(graph, trace, frame)
    state = html('<div class="pm-board">{}{}</div>', _poset(board), _lists(board))
    choices(state, "trace-state")


def _caption(trace: Trace, player: Player) -> None:
    """Show the step's text. When predicting, also mark the last guess and ask about the next."""
    step, frame, coming = player.step, trace.frames[player.step], trace.frames[player.step + 1 :]
    content = html('<div class="pm-title">{}</div><p>{}</p>', frame.title, frame.text)
    content += html('<p class="pm-band">{}</p>', frame.band) if frame.band else ""
    if player.guess is not None and frame.question is not None:
        right = player.guess == frame.question.answer
        content += html("<p>{} You said: {}.</p>", mark(right), player.guess)
    asked = coming[0].question if coming and player.predicting else None
    guesses = {f"{step} {at}": x for at, x in enumerate(asked.options if asked else ())}
    if asked is not None:
        buttons = joined(option(key, guess) for key, guess in guesses.items())
        content += html('<div class="pm-options"><b>{}</b>{}</div>', asked.prompt, buttons)

    def answer(key: str) -> None:
        if key in guesses and player.step == step:
            player.go(step + 1, guesses[key])

    choices(
        html('<div class="pm-why pm-caption">{}</div>', content), "caption", answer, announced=True
    )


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
