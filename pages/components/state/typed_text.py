"""What becomes of a workspace when its lists are typed anew."""

from dataclasses import replace

from pages.components.state.solving import Settings
from pages.components.state.transitions import (
    after_edit,
    starting_on,
    taking_over,
    with_steady_columns,
)
from pages.components.state.workspace import Workspace
from popmatch.drawing.scene import View
from popmatch.model.arguments import edges_among
from popmatch.model.editing import counterparts, inherit, recovered, with_presets
from popmatch.model.graph import NONE, Pairs
from popmatch.model.instance import Instance
from popmatch.retyping import read_lists

UNTITLED = "My instance"
_MOST_LAPSED = 5


def with_lists_edited(before: Workspace, text: str) -> Workspace:
    """Apply edited lists, keeping all that belongs to the pairs and people that stay.

    A text with a mistake is stored, and changes nothing else.
    """
    read = read_lists(text).instance
    before = replace(before, instance=_without_typed_mentions(before), typed=None)
    if read is None:
        return replace(before, typed=text)
    old, lapsed = before.instance, before.lapsed
    instance = inherit(read, old)
    for earlier in lapsed:
        instance = recovered(instance, old, earlier)
    after = after_edit(with_steady_columns(before), with_presets(instance, *before.presets))
    for earlier in lapsed:
        after = replace(after, settings=_demands_recovered(after, old, earlier))
    if NONE in counterparts(old, instance)[1]:
        lapsed = (*lapsed, before.with_settings())[-_MOST_LAPSED:]
    # With no pair half-made, whatever is missing was removed on purpose.
    return replace(after, typed=text, lapsed=lapsed if read.written.lists else ())


def with_new_lists(before: Workspace, text: str, read: Instance) -> Workspace:
    """Open new lists, keeping the question, and the title and presets unless a sample's."""
    name, was = UNTITLED if before.sample else before.instance.name, before.settings
    instance = replace(read, name=name, format="", reading=None)
    fresh = starting_on(instance if before.sample else with_presets(instance, *before.presets))
    settings = Settings(was.concept, was.budget, method=was.method, time_limit=was.time_limit)
    view = View(before.view.switched)
    return taking_over(before, replace(fresh, settings=settings, view=view, typed=text))


def _without_typed_mentions(workspace: Workspace) -> Instance:
    """The instance without the half-made pairs of the text that is being replaced.

    Those from a file stay, since the box does not show them.
    """
    instance, written = workspace.instance, workspace.instance.written
    if workspace.typed is None or (read := read_lists(workspace.typed).instance) is None:
        return instance
    lists = {name: x for name, x in written.lists.items() if name not in read.written.lists}
    return replace(instance, written=replace(written, lists=lists))


def _demands_recovered(after: Workspace, old: Instance, earlier: Instance) -> Settings:
    """The settings, with the demands that `earlier` made of pairs which `old` had lost."""
    graph, now, saved = after.instance.graph, after.settings, earlier.saved
    never_lost = edges_among(graph, old.edges, "")

    def with_returned(pairs: Pairs, former: Pairs | None) -> Pairs:
        back = edges_among(graph, former or (), "") - never_lost
        return graph.pairs(edges_among(graph, pairs, "") | back)

    return replace(
        now,
        blocking=None if now.blocking is None else with_returned(now.blocking, saved.blocking),
        force=with_returned(now.force, saved.force),
        forbid=with_returned(now.forbid, saved.forbid),
    )
