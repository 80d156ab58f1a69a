"""What can be done to a workspace. Each action takes one, and returns the next.

Run one with `Session.do`. Those marked `undoable` become a step of the history, unless they return
the workspace that they were given. `uploading.py` and `learning.py` have further actions.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pages.components.state.history import LINKING, OPENING, RETYPING, undoable
from pages.components.state.learning import with_courses
from pages.components.state.transitions import (
    after_edit,
    starting_on,
    taking_over,
    with_lists_edited,
    with_new_lists,
    with_steady_columns,
)
from pages.components.state.what_if import Rule, WhatIf
from pages.components.state.workspace import BY_HAND, Chosen, Workspace
from popmatch.analysis.witness_reasons import WITNESS
from popmatch.drawing.layout import LayoutKind
from popmatch.drawing.scene import View
from popmatch.model.arguments import edges_named
from popmatch.model.editing import with_presets, without_pairs
from popmatch.model.graph import NONE, EdgeSet, Graph, Side
from popmatch.model.instance import Instance, Point
from popmatch.model.sides import with_voters
from popmatch.teaching.reduction_work import ReductionWork, SavedReduction, opened

_MOST_REMEMBERED = 12

# The instance.


@undoable(OPENING)
def open_instance(workspace: Workspace, /, instance: Instance, **settings: Any) -> Workspace:
    """Open an instance. Any `settings` replace those saved with it."""
    fresh = starting_on(instance, workspace.settings.time_limit)
    after = taking_over(workspace, replace(fresh, view=View(workspace.view.switched)))
    return change_settings(after, **settings) if settings else after


@undoable(LINKING)
def open_link(
    workspace: Workspace,
    linked: Workspace | None,
    reduction: SavedReduction | None,
    courses: tuple[str, ...] = (),
) -> Workspace:
    workspace = workspace if linked is None else taking_over(workspace, linked)
    workspace = with_courses(workspace, *courses, *workspace.courses)
    return workspace if reduction is None else replace(workspace, reduction=reduction)


@undoable("the edit")
def edit_instance(workspace: Workspace, instance: Instance) -> Workspace:
    """Take an edited instance, whose new edges get their weights from the presets."""
    return _edited(workspace, with_presets(instance, *workspace.presets))


@undoable("the change to the lists")
def edit_lists(workspace: Workspace, text: str) -> Workspace:
    return workspace if text == workspace.lists else with_lists_edited(workspace, text)


@undoable(RETYPING)
def replace_lists(workspace: Workspace, text: str, read: Instance) -> Workspace:
    return with_new_lists(workspace, text, read)


@undoable("the change of weights")
def reweigh(workspace: Workspace, graph: Graph) -> Workspace:
    """Take the workspace's graph with other weights. A preset that no longer holds ends."""
    return _edited(workspace, replace(workspace.instance, graph=graph))


@undoable("the change of preset")
def choose_presets(workspace: Workspace, utility: str, cost: str) -> Workspace:
    return edit_instance(replace(workspace, presets=(utility, cost)), workspace.instance)


@undoable("the change to the ties")
def rerank(workspace: Workspace, change: Callable[[Instance], Instance]) -> Workspace:
    return after_edit(workspace, change(workspace.instance))


@undoable("the change of who votes")
def choose_voters(workspace: Workspace, voters: Side | None) -> Workspace:
    instance = workspace.instance
    return _edited(workspace, replace(instance, graph=with_voters(instance.graph, voters)))


@undoable("removing the forbidden pairs")
def remove_forbidden(workspace: Workspace) -> Workspace:
    return edit_instance(workspace, without_pairs(workspace.instance, workspace.settings.forbid))


def _edited(workspace: Workspace, instance: Instance) -> Workspace:
    if instance == workspace.instance:
        return workspace
    return after_edit(with_steady_columns(workspace), instance)


def end_budget_trial(workspace: Workspace, lift: bool) -> Workspace:
    """An upload opens at budget 0, unless that turns out to be infeasible."""
    workspace = replace(workspace, budget_on_trial=False)
    return change_settings(workspace, budget=None) if lift else workspace


# The question, and the matching on show.


@undoable("the change of settings")
def change_settings(workspace: Workspace, /, **changes: Any) -> Workspace:
    """Change settings. Any but the method and the time limit brings back the solver's matching."""
    settings = replace(workspace.settings, **changes).fitted_to(workspace.instance.graph)
    after = replace(workspace, settings=settings, budget_on_trial=False)
    if after.settings == workspace.settings:
        return workspace
    return after if changes.keys() <= {"method", "time_limit"} else show_matching(after, None)


@undoable("the change of margin")
def show_least_unpopular(workspace: Workspace, matching: EdgeSet, margin: int) -> Workspace:
    """Allow the margin that this matching needs, and turn to the rival that beats it."""
    allowed = remember_solved(change_settings(workspace, margin=margin), matching)
    return _choosing(replace(allowed, lit="rival"), "path", tab="", theory=True)


@undoable("choosing or freeing the blocking edges")
def fix_blocking(workspace: Workspace, edges: EdgeSet | None) -> Workspace:
    """Demand that exactly these edges block, and lift the budget meanwhile. None undoes both."""
    budget = workspace.settings.budget
    if edges is None:
        budget = workspace.focus.lifted_budget if budget is None else budget
        return _focused(change_settings(workspace, blocking=None, budget=budget), picking=False)
    fixed = change_settings(workspace, blocking=workspace.instance.graph.pairs(edges), budget=None)
    return _focused(fixed, picking=True, lifted_budget=budget)


@undoable("the change of matching")
def show_matching(workspace: Workspace, own: EdgeSet | None, origin: str = BY_HAND) -> Workspace:
    """Puts a matching on show in place of the solver's. None returns to the solver's."""
    # Every popular matching has a witness, so that can stay on show.
    lit = WITNESS if workspace.lit == WITNESS else None
    return _focused(replace(workspace, own=own, origin=origin, lit=lit), listed=None)


def remember_solved(workspace: Workspace, *matchings: EdgeSet) -> Workspace:
    """Notes the solver's matchings that are on show."""
    solved = tuple(dict.fromkeys((*matchings, *workspace.solved)))[:_MOST_REMEMBERED]
    return workspace if solved == workspace.solved else replace(workspace, solved=solved)


@undoable("the click on an edge")
def click_edge(workspace: Workspace, edge: int, solved: EdgeSet) -> Workspace:
    """Pick an edge to block, or toggle it in the matching, which starts as the `solved` one."""
    graph, blocking = workspace.instance.graph, workspace.settings.blocking
    if workspace.focus.picking and blocking is not None:
        picked = edges_named(graph, blocking, "blocking") ^ {edge}
        return change_settings(workspace, blocking=graph.pairs(picked))
    matching = solved if workspace.own is None else workspace.own
    return show_matching(workspace, graph.toggled(matching, edge))


@undoable("paging through the matchings")
def start_paging(workspace: Workspace) -> Workspace:
    return turn_page(workspace, 0)


def turn_page(workspace: Workspace, at: int) -> Workspace:
    return _focused(workspace, listed=at)


def show_listed(workspace: Workspace, matching: EdgeSet, origin: str) -> Workspace:
    """Like `show_matching`, for the one that paging has arrived at."""
    lit = workspace.lit if matching == workspace.own else None
    return replace(workspace, own=matching, origin=origin, lit=lit)


# What-ifs.


@undoable("the what-if")
def try_weights(
    workspace: Workspace, edge: int, utility: int | None = None, cost: int | None = None
) -> Workspace:
    graph, what_if = workspace.instance.graph, workspace.what_if
    old = what_if.weights.get(edge, (int(graph.utility[edge]), int(graph.cost[edge])))
    new = old[0] if utility is None else utility, old[1] if cost is None else cost
    return replace(workspace, what_if=what_if.with_weights(graph, edge, *new))


@undoable("the what-if")
def try_rule(workspace: Workspace, edge: int, rule: Rule) -> Workspace:
    graph, settings = workspace.instance.graph, workspace.settings
    return replace(workspace, what_if=workspace.what_if.with_rule(graph, settings, edge, rule))


@undoable("the what-if")
def try_seats(workspace: Workspace, vertex: int, seats: int | None = None) -> Workspace:
    """Try a number of seats for a vertex: by default, one more than it has on trial."""
    what_if, instance = workspace.what_if, workspace.instance
    seats = what_if.applied_to(instance).graph.capacity_of(vertex) + 1 if seats is None else seats
    return replace(workspace, what_if=what_if.with_seats(instance, vertex, seats))


@undoable("the what-if")
def try_losing(workspace: Workspace) -> Workspace:
    """Allow a rival to win by one vote more than it may on trial."""
    what_if = workspace.what_if
    return replace(workspace, what_if=replace(what_if, votes=what_if.votes + 1))


@undoable("dropping the what-if")
def drop_what_if(workspace: Workspace) -> Workspace:
    return replace(workspace, what_if=WhatIf())


@undoable("keeping the what-if")
def keep_what_if(workspace: Workspace) -> Workspace:
    what_if, focus = workspace.what_if, workspace.focus
    instance = what_if.applied_to(workspace.instance)
    settings = what_if.demanding(instance.graph, workspace.settings)
    kept = replace(workspace, settings=settings, own=None, what_if=WhatIf())
    kept = kept if what_if.matching is None else remember_solved(kept, what_if.matching)
    return _focused(after_edit(kept, instance), asked=focus.asked, tab=focus.tab)


def remember_tried(workspace: Workspace, matching: EdgeSet) -> Workspace:
    """Notes the matching that is on show for the what-if."""
    if matching == workspace.what_if.matching:
        return workspace
    return replace(workspace, what_if=replace(workspace.what_if, matching=matching))


@undoable("the change of the budget to compare with")
def pin_budget(workspace: Workspace, budget: int) -> Workspace:
    return replace(workspace, pinned=budget)


# The picture.


@undoable("the change of layout")
def choose_layout(workspace: Workspace, layout: LayoutKind) -> Workspace:
    return replace(workspace, layout=layout, view=View(workspace.view.switched))


@undoable("moving the vertex")
def drag_vertex(workspace: Workspace, layout: LayoutKind, vertex: int, to: Point) -> Workspace:
    """Move a vertex. Its place means something only in the layout on show, so that stays."""
    return replace(workspace, layout=layout, view=workspace.view.with_dragged(vertex, to))


def switch_layer(workspace: Workspace, layer: str) -> Workspace:
    return replace(workspace, view=workspace.view.with_switched(layer))


def light_line(workspace: Workspace, key: str) -> Workspace:
    if key == WITNESS:
        # It changes what a click on an edge does, so a second press puts it away.
        lit = None if workspace.lit == WITNESS else key
        return _choosing(replace(workspace, lit=lit), None, tab="", asked=NONE)
    # The Lists view marks the lit path too.
    tab = workspace.focus.tab if workspace.focus.tab == "Lists" else ""
    return _choosing(replace(workspace, lit=key), "path", tab=tab)


def select_vertex(workspace: Workspace, vertex: int | None) -> Workspace:
    vertex = NONE if vertex is None else vertex
    return _choosing(
        workspace, None if vertex == NONE else "person", selected=vertex, wondering=False
    )


def ask_about(workspace: Workspace, edge: int | None) -> Workspace:
    if edge is None:
        return _focused(workspace, asked=NONE)
    return _choosing(workspace, "pair", asked=edge, selected=NONE)


def show_part(workspace: Workspace, chosen: Chosen, number: int) -> Workspace:
    """Turns to the picture of just this pair, or this vertex's list or change."""
    place = {"asked": number, "selected": NONE} if chosen == "pair" else {"selected": number}
    return _focused(workspace, chosen=chosen, zoom="part", tab="", **place)


def zoom_to(workspace: Workspace, zoom: str) -> Workspace:
    return _focused(workspace, zoom=zoom)


def let_go(workspace: Workspace) -> Workspace:
    return _focused(workspace, chosen=None, zoom="usual", selected=NONE, asked=NONE)


def wonder(workspace: Workspace) -> Workspace:
    return _focused(workspace, wondering=True)


def open_tab(workspace: Workspace, tab: str) -> Workspace:
    return _focused(workspace, tab=tab)


def show_theory(workspace: Workspace, shown: bool) -> Workspace:
    """Open or close the checklist. While it is open, the picture turns to the lit path."""
    return _choosing(workspace, "path" if shown else None, theory=shown)


def _choosing(workspace: Workspace, chosen: Chosen | None, **changes: Any) -> Workspace:
    """Point at another thing. A view that has been narrowed moves on to the new part."""
    zoom = "part" if chosen and workspace.focus.zoom == "part" else "usual"
    return _focused(workspace, chosen=chosen, zoom=zoom, **changes)


def set_picking(workspace: Workspace, picking: bool) -> Workspace:
    return _focused(workspace, picking=picking)


def _focused(workspace: Workspace, **changes: Any) -> Workspace:
    return replace(workspace, focus=replace(workspace.focus, **changes))


# Notices.


def refuse(workspace: Workspace, *lines: str) -> Workspace:
    """Say why something was not done, with the title first. No lines clear the refusal."""
    return replace(workspace, notices=replace(workspace.notices, refusal=lines))


def dismiss_notices(workspace: Workspace) -> Workspace:
    return replace(workspace, notices=replace(workspace.notices, refusal=(), summary_shown=False))


# Reductions and Learn. The changes to a reduction are the methods of `ReductionWork`.


def open_reduction(workspace: Workspace) -> Workspace:
    return replace(workspace, reduction=opened(workspace.reduction))


@undoable("the change to the reduction")
def change_reduction(
    workspace: Workspace, change: Callable[..., ReductionWork], *arguments: Any
) -> Workspace:
    work = opened(workspace.reduction)
    changed = change(work, *arguments)
    return workspace if changed is work else replace(workspace, reduction=changed)


def browse_reduction(
    workspace: Workspace, change: Callable[..., ReductionWork], *arguments: Any
) -> Workspace:
    """Change the reduction in a way that loses nothing, and so is no step of Undo."""
    return change_reduction(workspace, change, *arguments)
