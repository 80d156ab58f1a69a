"""Which part of the workspace's graph is drawn, and the ways to another."""

from pages.components.state.workspace import Workspace
from popmatch.analysis.labels import Labels
from popmatch.drawing import parts
from popmatch.drawing.parts import Part
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis, is_large
from popmatch.model.graph import NONE
from popmatch.model.instance import Instance


def shows_whole(instance: Instance) -> bool:
    """Whether a page opens on the whole graph."""
    return parts.is_readable(instance) and not is_large(instance.graph)


def part_on_show(workspace: Workspace, labels: Labels, emphasis: Emphasis) -> Part | None:
    """Choose the part of the graph to draw, or None for all of it."""
    zoom, whole = workspace.focus.zoom, shows_whole(workspace.instance)
    if (whole and zoom != "part") or (zoom == "whole" and not is_large(labels.graph)):
        return None
    chosen = _chosen_part(workspace, labels, emphasis)
    return chosen or (None if whole else parts.overview(labels, emphasis.before, emphasis.plain))


def picture_on_show(workspace: Workspace, labels: Labels, emphasis: Emphasis) -> Picture:
    """What the canvas would draw, for a page that shows something else in its place."""
    part = part_on_show(workspace, labels, emphasis)
    return picture_of(
        workspace.instance, labels, emphasis, workspace.layout, workspace.view, part=part
    )


def ways_from(workspace: Workspace, part: Part | None, emphasis: Emphasis) -> dict[str, str]:
    """The canvas's buttons: each is a value of `Focus.zoom`, or "overview", with its label."""
    focus = workspace.focus
    no_pair = focus.chosen == "pair" and focus.asked == NONE
    no_path = focus.chosen == "path" and not emphasis.steps
    chosen = focus.chosen is not None and not (no_pair or no_path)
    if shows_whole(workspace.instance):
        return {"usual": "← Whole graph"} if part else {"part": "Just this part"} if chosen else {}
    if chosen or part is None:
        return {"overview": "← Overview"}
    return {} if is_large(workspace.instance.graph) else {"whole": "Whole graph"}


def _chosen_part(workspace: Workspace, labels: Labels, emphasis: Emphasis) -> Part | None:
    chosen, vertex, edge = workspace.focus.chosen, workspace.focus.selected, workspace.focus.asked
    if chosen == "path":
        return parts.lit(labels, emphasis.steps)
    if chosen == "pair":
        return None if edge == NONE else parts.pair(labels, edge)
    if chosen is None or vertex == NONE:
        return None
    before = emphasis.before if chosen == "change" else None
    return (before is not None and parts.change(labels, before, vertex)) or parts.person(
        labels, vertex
    )
