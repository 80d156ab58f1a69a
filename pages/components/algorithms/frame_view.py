"""One step of a trace: the graph, the reason, the pseudocode, and the lists or the poset."""

import networkx as nx
import streamlit as st
from markupsafe import Markup

from pages.components.algorithms.player import Player
from pages.components.canvas.component import draw_aside
from pages.components.panels.diagram import Node, diagram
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
from popmatch.support.wording import signed
from popmatch.teaching.trace import MOST_FRAMES, Frame, Trace

_MOST_LISTED, _MOST_ROTATIONS, _LONGEST_LIST = 40, 40, 15


def picture(instance: Instance, trace: Trace, frame: Frame) -> Picture:
    hint = "Click a vertex for its list."
    hint += " Faint edges are crossed off." if frame.crossed else ""
    hint += " Double rails mark S." if frame.picked else ""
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
            cut = f"Only the first {MOST_FRAMES} steps are kept; then it jumps to the end."
            note("warning", "A long run", [cut])
        if trace.key_step is not None:
            button(
                "Jump to the naive approach’s mistake", on_click=player.go, args=(trace.key_step,)
            )
    state = html("{}{}", _poset(graph, trace, frame), _lists(graph, frame))
    choices(state, "trace-state", lambda _: None)


def _caption(trace: Trace, player: Player) -> None:
    """Show the step's text. With Predict, also mark the last guess and ask about the next step."""
    step, frame, coming = player.step, trace.frames[player.step], trace.frames[player.step + 1 :]
    content = html('<div class="pm-title">{}</div><p>{}</p>', frame.title, frame.text)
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


def _lists(graph: Graph, frame: Frame) -> Markup:
    def style_of(edge: int, _: int) -> str:
        return "pm-partner" if edge in frame.matching else classes(crossed=edge in frame.crossed)

    def row(vertex: int) -> Markup:
        level = html("<small> level 2</small>") if vertex in frame.promoted else Markup()
        entries = ranking(graph, vertex, style_of, _LONGEST_LIST)
        return html("<div>{}{}: {}</div>", name(graph, vertex), level, entries)

    everyone = list(range(graph.vertex_count))
    half = (len(everyone) + 1) // 2
    sides = (
        map(graph.side, (True, False)) if graph.bipartite else (everyone[:half], everyone[half:])
    )
    columns = (
        html(
            "<div>{}{}</div>",
            joined(map(row, side[:_MOST_LISTED])),
            "…" if len(side) > _MOST_LISTED else "",
        )
        for side in sides
    )
    return html('<div class="pm-two-lists">{}</div>', joined(columns))


def _poset(graph: Graph, trace: Trace, frame: Frame) -> Markup:
    rotations = trace.rotations
    if rotations is None:
        return Markup()
    if not 0 < rotations.count <= _MOST_ROTATIONS:
        size = "too large to draw" if rotations.count else "empty: there is one stable matching"
        return html('<div class="pm-text">The rotation poset is {}.</div>', size)
    order: nx.DiGraph[int] = nx.DiGraph(trace.arrows)
    order.add_nodes_from(range(rotations.count))
    gains, decided, nodes = rotations.gains(graph.utility).tolist(), frame.line >= 3, {}
    for depth, layer in enumerate(nx.topological_generations(order)):
        for row, at in enumerate(sorted(layer)):
            style = classes(filled=at in frame.applied, ringed=decided and at in trace.chosen)
            place = 105.0 * depth, 62 * (row - (len(layer) - 1) / 2)
            nodes[at] = Node(place, f"ρ{at + 1}", signed(gains[at]), style)
    arrows = ((first, second, False) for first, second in trace.arrows)
    key = "Rotations and their gains. Filled: applied."
    key += " Ringed: the chosen closed set." if decided else ""
    picture = diagram(nodes, arrows, "The rotation poset")
    return html('<div class="pm-poset">{}<div class="pm-text">{}</div></div>', picture, key)
