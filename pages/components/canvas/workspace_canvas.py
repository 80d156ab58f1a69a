"""The workspace's instance and matching on the canvas, and what clicks do to them."""

from collections.abc import Callable
from dataclasses import replace

from pages.components.canvas.component import apply_event, draw
from pages.components.runtime.events import Event
from pages.components.state.workspace import Shown, Workspace
from popmatch.analysis.labels import Labels
from popmatch.arguments import edges_named
from popmatch.drawing.export import Picture
from popmatch.drawing.layout import layout_kinds
from popmatch.drawing.scene import Emphasis, View, build_scene, is_large
from popmatch.instance import Instance

_LAYOUT_NAMES = {
    "saved": "As saved",
    "columns": "Columns",
    "listed": "As listed",
    "force": "Force",
    "circle": "Circle",
}
_HINT = "Click an edge to match or unmatch it, right-click to ask why not; a vertex for its list."
_PICKING_HINT = (
    "Click an edge to add it to or drop it from S, the edges that must block (double rails)."
)


def draw_workspace(workspace: Workspace, shown: Shown, emphasis: Emphasis) -> Picture:
    """As Explore shows it."""
    blocking = workspace.settings.blocking
    picked = edges_named(workspace.instance.graph, blocking or (), "blocking")
    hint = _PICKING_HINT if workspace.picking and blocking is not None else _HINT
    emphasis = replace(emphasis, picked=picked, plain=shown.blank)
    return draw_matching(
        workspace, "canvas", shown.verdicts, emphasis, hint, workspace.click, fullLegend=True
    )


def draw_matching(
    workspace: Workspace,
    key: str,
    labels: Labels,
    emphasis: Emphasis,
    hint: str,
    on_edge: Callable[[int], None],
    on_vertex: Callable[[int], None] | None = None,
    editing: bool = False,
    **extras: object,
) -> Picture:
    """The labels may be of the workspace's graph with other weights."""
    instance, large = workspace.instance, is_large(workspace.instance.graph)
    kinds = [] if editing or large else layout_kinds(instance)
    layout = workspace.steady_layout if editing else workspace.layout
    # An excerpt is laid out afresh each time, so dragged places do not carry over.
    view = View(workspace.view.switched) if large else workspace.view
    scene = build_scene(instance, labels, layout, emphasis, workspace.selected)

    def handle(event: Event) -> None:
        # A click that was on its way while the instance changed may mean something else now.
        kind, value, now = event["kind"], event["value"], _subject(workspace.instance)
        if event["subject"][0] != now[0] or (kind in ("edge", "ask") and event["subject"] != now):
            return
        if kind == "edge":
            on_edge(value)
        elif kind == "ask":
            workspace.asked = value
        elif kind == "vertex" and on_vertex is not None:
            on_vertex(value)
        elif kind == "layout" and value in kinds:
            workspace.layout, workspace.view = value, View(workspace.view.switched)
        elif kind != "drag":
            apply_event(workspace, event)
        elif not large:
            workspace.layout = layout
            apply_event(workspace, event)

    return draw(
        Picture(scene, view, labels, instance.name),
        key,
        workspace.selected,
        handle,
        subject=_subject(instance),
        epoch=workspace.epoch,
        layout=layout,
        layouts={kind: _LAYOUT_NAMES[kind] for kind in kinds},
        asked=workspace.asked,
        hint=hint,
        **extras,
    )


def _subject(instance: Instance) -> list[str]:
    """What vertex numbers, and what edge numbers, refer to."""
    return [str(hash(instance.vertices)), instance.fingerprint]
