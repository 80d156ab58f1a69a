"""What becomes of a workspace when its instance is replaced, edited or typed anew."""

from collections.abc import Iterable
from dataclasses import replace

from pages.components.state.solving import Settings
from pages.components.state.what_if import WhatIf
from pages.components.state.workspace import AS_SAVED, BY_HAND, Focus, Notices, Workspace
from popmatch.drawing.layout import laid_out, layout_kinds
from popmatch.drawing.scene import View, is_large
from popmatch.model.arguments import edges_among, edges_named
from popmatch.model.concepts import CONCEPTS, concepts_for, takes_margin
from popmatch.model.editing import (
    counterparts,
    inherit,
    presets_kept,
    presets_of,
    recovered,
    with_presets,
)
from popmatch.model.graph import NONE, EdgeSet, Pairs, ints
from popmatch.model.instance import Instance, SavedSettings
from popmatch.model.sides import possible_voters
from popmatch.retyping import following, read_lists

UNTITLED = "My instance"
_MOST_LAPSED = 5


def starting_on(instance: Instance, time_limit: int = Settings.time_limit) -> Workspace:
    """The instance at its saved settings and matching."""
    saved = instance.saved
    settings = Settings(
        saved.concept or "popular",
        saved.budget,
        saved.target,
        saved.blocking,
        saved.force or (),
        saved.forbid or (),
        time_limit=time_limit,
        margin=saved.margin or 0,
    )
    own = (
        None if saved.matching is None else edges_named(instance.graph, saved.matching, "matching")
    )
    return as_opened(Workspace(instance, settings, layout_kinds(instance)[0], own=own))


def as_opened(workspace: Workspace) -> Workspace:
    """Set the origin, focus and presets that follow from the instance, settings and matching."""
    instance, own = workspace.instance, workspace.own
    as_saved = own is not None and instance.graph.pairs(own) == instance.saved.matching
    return replace(
        workspace,
        origin=AS_SAVED if as_saved else BY_HAND,
        focus=Focus(picking=workspace.settings.blocking is not None and own is None),
        presets=presets_of(instance.graph),
    )


def taking_over(before: Workspace, new: Workspace) -> Workspace:
    """`new` replaces the work on the instance. What has nothing to do with that stays."""
    notices = Notices(upload=before.notices.upload)
    apart = {x: getattr(before, x) for x in ("reduction", "ballots", "progress", "courses")}
    return replace(new, notices=notices, **apart)


def with_steady_columns(workspace: Workspace) -> Workspace:
    """Fixes the order of the columns, which would otherwise change as edges come and go."""
    if workspace.layout != "columns" or is_large(workspace.instance.graph):
        return workspace
    points = laid_out(workspace.instance, "columns", workspace.view.order).points
    order = tuple(sorted(points, key=points.__getitem__))
    return replace(workspace, view=replace(workspace.view, order=order))


def after_edit(before: Workspace, instance: Instance) -> Workspace:
    """Give the workspace its edited instance, and keep all that still applies to that."""
    instance = _as_changed(before, instance)
    old, graph = before.instance.graph, instance.graph
    vertex_now, edge_now = (x.tolist() for x in counterparts(before.instance, instance))

    def surviving(edges: Iterable[int]) -> EdgeSet:
        return frozenset(edge_now[edge] for edge in edges) - {NONE}

    def pairs(earlier: Pairs) -> Pairs:
        return graph.pairs(surviving(edges_named(old, earlier, "")))

    was = before.settings
    settings = replace(
        was,
        blocking=None if was.blocking is None else pairs(was.blocking),
        force=pairs(was.force),
        forbid=pairs(was.forbid),
    ).fitted_to(graph)
    what_if = WhatIf(votes=before.what_if.votes)
    for edge, weights in before.what_if.weights.items():
        if edge_now[edge] != NONE:
            what_if = what_if.with_weights(graph, edge_now[edge], *weights)
    for edge, rule in before.what_if.rules.items():
        if edge_now[edge] != NONE:
            what_if = what_if.with_rule(graph, settings, edge_now[edge], rule)
    for vertex, seats in before.what_if.seats.items():
        if vertex_now[vertex] != NONE:
            what_if = what_if.with_seats(instance, vertex_now[vertex], seats)
    # Once edges come or go, whoever is building wants to see the solver's answer.
    same_edges = graph.edge_count == old.edge_count and NONE not in edge_now
    own = surviving(before.own) if before.own is not None and same_edges else None
    if own and (graph.load(ints(own)) > graph.seats).any():
        own = None
    kinds = layout_kinds(instance)
    layout, dragged = (
        (before.layout, before.view.dragged) if before.layout in kinds else (kinds[0], ())
    )
    dragged = tuple((vertex_now[x], point) for x, point in dragged if vertex_now[x] != NONE)
    order = tuple(vertex_now[x] for x in before.view.order if vertex_now[x] != NONE)
    edited = Workspace(
        instance,
        settings,
        layout,
        View(before.view.switched, dragged, order),
        own,
        solved=tuple(dict.fromkeys(map(surviving, before.solved))),
        pinned=before.pinned,
        what_if=what_if,
        typed=None if before.typed is None else following(before.typed, before.instance, instance),
        lapsed=before.lapsed,
    )
    after, selected = taking_over(before, as_opened(edited)), before.focus.selected
    selected = NONE if selected == NONE else vertex_now[selected]
    focus = replace(after.focus, selected=selected, lifted_budget=before.focus.lifted_budget)
    return replace(after, focus=focus, presets=presets_kept(graph, *before.presets))


def lapsed_with_an_edit(before: Workspace, after: Workspace) -> str:
    """Say which part of the question has stopped applying to an edited instance, or give ""."""
    was, graph = before.settings, after.instance.graph
    if (
        before.instance.voters
        and not graph.voters
        and before.instance.voters not in possible_voters(graph)
    ):
        needs = "two sides, one seat each, and no ports"
        return f"Everyone votes now: one side can vote alone only with {needs}."
    if was.concept not in concepts_for(graph):
        concept = CONCEPTS[was.concept]
        return f"A {concept.noun} needs {concept.needs}, so a popular one is shown."
    if was.margin and not takes_margin(graph, was.concept):
        return "A margin needs one seat for everyone who votes, so it is back at 0."
    return ""


def _as_changed(workspace: Workspace, changed: Instance) -> Instance:
    """Drop from an edited instance what was true only before the edit.

    Its saved matching may no longer fit, and a ready-made title and description no longer hold.
    """
    if changed == workspace.instance:
        return changed
    changed = replace(changed, saved=SavedSettings())
    if not workspace.ready_made:
        return changed
    renamed = changed.name != workspace.instance.name
    name = changed.name if renamed else f"{changed.name}, edited"
    return replace(changed, name=name, description="")


def with_lists_edited(before: Workspace, text: str) -> Workspace:
    """Apply edited lists, keeping all that belongs to the pairs and people that stay.

    A text with a mistake is stored, and changes nothing else.
    """
    read = read_lists(text, before.instance.voters).instance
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
    """Open new lists, keeping the question, and a title and presets that the visitor has chosen."""
    upload, name, was = before.notices.upload, before.instance.name, before.settings
    if before.ready_made or (upload and upload.title == name):
        name = UNTITLED
    instance = replace(read, name=name, format="", reading=None)
    fresh = starting_on(instance if before.sample else with_presets(instance, *before.presets))
    settings = replace(was, target=None, blocking=None, force=(), forbid=()).fitted_to(read.graph)
    view = View(before.view.switched)
    return taking_over(before, replace(fresh, settings=settings, view=view, typed=text))


def _without_typed_mentions(workspace: Workspace) -> Instance:
    """The instance without the half-made pairs of the text that is being replaced.

    Those from a file stay, since the box does not show them.
    """
    instance, written = workspace.instance, workspace.instance.written
    typed = workspace.typed
    if typed is None or (read := read_lists(typed, instance.voters).instance) is None:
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
