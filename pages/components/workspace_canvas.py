"""The workspace's instance and matching on the canvas, and what clicks do to them."""

from collections.abc import Callable
from dataclasses import replace

from pages.components.canvas import draw, preference_list
from pages.components.events import Event
from pages.components.workspace import Shown, Workspace
from popmatch.analysis.labels import Labels
from popmatch.arguments import edges_named
from popmatch.drawing.layout import layout_kinds
from popmatch.drawing.scene import Emphasis, build_scene, is_large
from popmatch.graph import NONE

_LAYOUT_NAMES = {"saved": "As saved", "columns": "Columns", "force": "Force", "circle": "Circle"}
_HINT = "Click an edge to match or unmatch it, right-click to ask why not; a vertex for its list."
_PICKING_HINT = (
    "Click an edge to add it to or drop it from S, the edges that must block (double rails)."
)


def draw_workspace(workspace: Workspace, shown: Shown, emphasis: Emphasis) -> None:
    """As Explore shows it."""
    blocking = workspace.settings.blocking
    picked = edges_named(workspace.instance.graph, blocking or (), "blocking")
    hint = _PICKING_HINT if workspace.picking and blocking is not None else _HINT
    emphasis = replace(emphasis, picked=picked, plain=shown.blank)
    draw_matching(workspace, "canvas", shown.verdicts, emphasis, hint, workspace.click)


def draw_matching(
    workspace: Workspace,
    key: str,
    labels: Labels,
    emphasis: Emphasis,
    hint: str,
    on_edge: Callable[[int], None],
) -> None:
    """The labels may be of the workspace's graph with other weights."""
    instance = workspace.instance
    scene = build_scene(instance, labels, workspace.layout, emphasis, workspace.selected)
    kinds = [] if is_large(instance.graph) else layout_kinds(instance)

    def handle(event: Event) -> None:
        # A click that was on its way while another instance was opened means nothing now.
        if event["subject"] != workspace.instance.fingerprint:
            return
        if event["kind"] == "edge":
            on_edge(event["value"])
        elif event["kind"] == "ask":
            workspace.asked = event["value"]
        elif event["kind"] == "vertex":
            workspace.selected = NONE if event["value"] == workspace.selected else event["value"]
        elif event["kind"] == "layout" and event["value"] in kinds:
            workspace.layout = event["value"]

    draw(
        scene,
        key,
        handle,
        subject=instance.fingerprint,
        layout=workspace.layout,
        layouts={kind: _LAYOUT_NAMES[kind] for kind in kinds},
        selected=preference_list(labels, workspace.selected),
        asked=workspace.asked,
        hint=hint,
    )
