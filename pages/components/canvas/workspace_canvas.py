"""The workspace's instance and matching on the canvas, and what clicks do to them."""

import zlib
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pages.components.canvas.component import draw
from pages.components.canvas.narrowing import part_on_show, shows_whole, ways_from
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.solving import Shown
from popmatch.analysis.labels import Labels
from popmatch.analysis.witness_reasons import inequality
from popmatch.drawing.layout import layout_kinds
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis, is_large
from popmatch.model.arguments import edges_named
from popmatch.model.editing import counterparts
from popmatch.model.graph import NONE
from popmatch.model.instance import Instance
from popmatch.views.canvas import Event, selected_after

_LAYOUT_NAMES = {
    "saved": "Saved positions",
    "columns": "Untangled columns",
    "listed": "Columns as listed",
    "force": "Spread out",
    "circle": "Circle",
}
_HINT = "Click an edge to match or unmatch it, or a vertex for its list."
_LOOKING_HINT = "Click a person for their list, or an edge for that pair. Neither changes anything."
_WITNESS_HINT = "Inside each vertex is its α. Click an edge for its inequality."
_PICKING_HINT = (
    "Click an edge to add it to or drop it from S, the edges that must block (double rails)."
)


def draw_workspace(session: Session, shown: Shown, emphasis: Emphasis) -> Picture:
    """Draw the matching on show as Explore does, where a click on an edge can change it."""
    workspace = session.workspace
    blocking = workspace.settings.blocking
    picked = edges_named(workspace.instance.graph, blocking or (), "blocking")
    emphasis = replace(emphasis, picked=picked, plain=shown.blank)
    in_part = part_on_show(workspace, shown.verdicts, emphasis) is not None
    picking = workspace.focus.picking and blocking is not None
    # A click changes the matching only where the pairs that it displaces can be seen.
    edits = (picking and in_part) or (shows_whole(workspace.instance) and not in_part)
    alpha, asked = emphasis.witness, workspace.focus.asked
    if alpha is not None and asked != NONE and (found := inequality(shown.verdicts, alpha, asked)):
        emphasis = replace(emphasis, tags={asked: str(found)})

    def click(edge: int) -> None:
        if edits and alpha is None:
            session.do(actions.click_edge, edge, shown.verdicts.matching)
        else:
            session.do(actions.ask_about, edge)

    hint = _LOOKING_HINT if not edits else _PICKING_HINT if picking else _HINT
    hint = hint if alpha is None else _WITNESS_HINT
    return draw_matching(
        session, "canvas", shown.verdicts, emphasis, hint, click, asks=edits and alpha is None
    )


def draw_matching(
    session: Session,
    key: str,
    labels: Labels,
    emphasis: Emphasis,
    hint: str,
    on_edge: Callable[[int], None],
    on_vertex: Callable[[int], None] | None = None,
    editing: bool = False,
    **extras: object,
) -> Picture:
    """Draw a matching in the workspace's layout and view. Its graph may have other weights."""
    workspace, focus = session.workspace, session.workspace.focus
    instance, large = workspace.instance, is_large(workspace.instance.graph)
    layout, part = workspace.layout, None if editing else part_on_show(workspace, labels, emphasis)
    kinds = [] if editing or large or part else layout_kinds(instance)

    def select(vertex: int) -> None:
        session.do(actions.select_vertex, selected_after(session.workspace.focus.selected, vertex))

    def zoom(way: str) -> None:
        if way == "overview":
            session.do(actions.let_go)
        else:
            session.do(actions.zoom_to, way)

    def handle(event: Event) -> None:
        kind, value = event["kind"], value_now(session, event)
        if value is None:
            return
        if kind == "edge":
            on_edge(value)
        elif kind == "ask":
            session.do(actions.ask_about, value)
        elif kind == "vertex":
            (on_vertex or select)(value)
        elif kind == "layout" and value in kinds:
            session.do(actions.choose_layout, value)
        elif kind == "layer":
            session.do(actions.switch_layer, value)
        elif kind == "zoom":
            zoom(value)
        elif kind == "drag" and not (large or part):
            session.do(actions.drag_vertex, layout, value[0], (value[1], value[2]))

    return draw(
        picture_of(instance, labels, emphasis, layout, workspace.view, focus.selected, part),
        key,
        focus.selected,
        handle,
        subject=_subject(instance),
        epoch=session.epoch,
        layout=layout,
        layouts={kind: _LAYOUT_NAMES[kind] for kind in kinds},
        asked=focus.asked,
        ways={} if editing else ways_from(workspace, part, emphasis),
        hint=hint,
        **extras,
    )


def value_now(session: Session, event: Event) -> Any:
    """What an event refers to in today's instance, or None if that cannot be told.

    The instance can change while a click is on its way: the click may end the typing of a name.
    """
    instance, earlier = session.workspace.instance, session.history.last_edited()
    by_edge, now = event["kind"] in ("edge", "ask"), _subject(instance)
    if event["subject"] == now or (event["subject"][0] == now[0] and not by_edge):
        return event["value"]
    is_click = by_edge or event["kind"] == "vertex"
    if not is_click or earlier is None or event["subject"] != _subject(earlier.instance):
        return None
    vertices, edges = counterparts(earlier.instance, instance)
    number = int((edges if by_edge else vertices)[event["value"]])
    return None if number == NONE else number


def _subject(instance: Instance) -> list[str]:
    """What vertex numbers, and what edge numbers, refer to. Both outlast a restart."""
    return [str(zlib.crc32("\n".join(instance.vertices).encode())), instance.fingerprint]
