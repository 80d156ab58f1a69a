"""One step of a trace: the graph, the reason, the pseudocode, and the lists or the poset."""

from dataclasses import replace

import networkx as nx
import streamlit as st
from markupsafe import Markup

from pages.components.algorithms.player import Player
from pages.components.canvas.side_canvas import draw_aside
from pages.components.panels.diagram import Node, diagram
from pages.components.panels.markup import choices, html, joined, name, note, ranking
from pages.components.panels.stepper import stepper
from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing.picture import Picture
from popmatch.drawing.scene import Emphasis, Scene
from popmatch.graph import Graph, ints
from popmatch.instance import Instance
from popmatch.teaching.trace import MOST_FRAMES, Frame, Trace
from popmatch.wording import signed

_MOST_LISTED, _MOST_ROTATIONS, _LONGEST_LIST = 40, 40, 15


def picture(instance: Instance, trace: Trace, frame: Frame) -> Picture:
    graph = instance.graph
    if frame.weights is not None:
        graph = replace(graph, utility=ints(frame.weights))
    verdicts = Verdicts(graph, frame.matching)
    # A rejected matching is shown with the rival or the improvement that rejects it.
    election = (
        (verdicts.improvement or verdicts.rival) if frame.judged and frame.line == 2 else None
    )
    emphasis = Emphasis(
        frame.lit,
        election=election,
        picked=frame.picked,
        plain=not frame.judged,
        caption="This step",
    )

    def fade_crossed(scene: Scene) -> Scene:
        edges = (x._replace(stage="past") if x.number in frame.crossed else x for x in scene.edges)
        return replace(scene, edges=tuple(edges))

    hint = "Click a vertex for its list." + " Faint edges are crossed off." * bool(frame.crossed)
    hint += " Double rails mark S." * bool(frame.picked)
    switched = {"utilities"} if frame.weights is not None or trace.rotations is not None else ()
    return draw_aside(
        "trace-canvas", instance, verdicts, emphasis, hint, switched=switched, adjust=fade_crossed
    )


def panel(graph: Graph, trace: Trace, player: Player) -> None:
    frame = trace.frames[player.step]
    stepper("trace-stepper", str(player.question), player.step, len(trace.frames), player.go)
    lines = (
        html('<div class="{}">{}</div>', "pm-current" * (at == frame.line), line)
        for at, line in enumerate(trace.pseudocode)
    )
    st.html(
        html(
            '<div class="pm-why" aria-live="polite">{}</div><div class="pm-code">{}</div>',
            frame.text,
            joined(lines),
        )
    )
    with st.container(gap="xsmall"):
        if trace.capped:
            cut = f"Only the first {MOST_FRAMES} steps are kept; then it jumps to the end."
            note("warning", "A long run", [cut])
        if trace.key_step is not None:
            st.button(
                "Jump to the naive approach’s mistake", on_click=player.go, args=(trace.key_step,)
            )
    choices(
        html("{}{}", _poset(graph, trace, frame), _lists(graph, frame)),
        "trace-state",
        lambda _: None,
    )


def _lists(graph: Graph, frame: Frame) -> Markup:
    def style_of(edge: int, _: int) -> str:
        return "pm-partner" if edge in frame.matching else "pm-crossed" * (edge in frame.crossed)

    def row(vertex: int) -> Markup:
        level = html("<small> level 2</small>") * (vertex in frame.promoted)
        entries = ranking(graph, vertex, style_of, _LONGEST_LIST)
        return html("<div>{}{}: {}</div>", name(graph, vertex), level, entries)

    columns = (
        html(
            "<div>{}{}</div>",
            joined(map(row, side[:_MOST_LISTED])),
            "…" * (len(side) > _MOST_LISTED),
        )
        for side in (graph.side(True), graph.side(False))
    )
    return html('<div class="pm-two-lists">{}</div>', joined(columns))


def _poset(graph: Graph, trace: Trace, frame: Frame) -> Markup:
    rotations = trace.rotations
    if rotations is None:
        return Markup()
    if not 0 < rotations.count <= _MOST_ROTATIONS:
        size = "too large to draw" if rotations.count else "empty: there is one stable matching"
        return html('<div class="pm-text">The rotation poset is {}.</div>', size)
    order: nx.DiGraph[int] = nx.DiGraph(rotations.order)
    order.add_nodes_from(range(rotations.count))
    gains, decided, nodes = rotations.gains(graph.utility).tolist(), frame.line >= 3, {}
    for depth, layer in enumerate(nx.topological_generations(order)):
        for row, at in enumerate(sorted(layer)):
            style = "pm-filled" * (at in frame.applied) + " pm-ringed" * (
                decided and at in trace.chosen
            )
            place = 105.0 * depth, 62 * (row - (len(layer) - 1) / 2)
            nodes[at] = Node(place, f"ρ{at + 1}", signed(gains[at]), style)
    arrows = ((first, second, False) for first, second in nx.transitive_reduction(order).edges)
    key = (
        "Rotations and their gains. Filled: applied." + " Ringed: the chosen closed set." * decided
    )
    return html(
        '{}<div class="pm-text">{}</div>', diagram(nodes, arrows, "The rotation poset"), key
    )
