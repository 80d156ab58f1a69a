"""A visitor's work at one moment, and how it starts and follows an edit."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from pages.components.state.solving import Settings
from pages.components.state.what_if import WhatIf
from popmatch.arguments import edges_named
from popmatch.drawing.layout import LayoutKind, layout_kinds
from popmatch.drawing.scene import View
from popmatch.editing import counterparts
from popmatch.graph import NONE, EdgeSet, Pairs
from popmatch.instance import Instance


@dataclass(frozen=True)
class Moment:
    """What undo, a refresh and a share link bring back."""

    instance: Instance
    settings: Settings
    own: EdgeSet | None
    layout: LayoutKind
    view: View = field(default_factory=View)
    lit: str | None = None
    pinned: int = 0
    what_if: WhatIf = field(default_factory=WhatIf)
    typed: str | None = None
    """The lists as typed on Build, with the half-made pairs and comments that an instance lacks."""


def opening(instance: Instance, settings: Settings, view: View) -> Moment:
    """The instance at its saved settings and matching."""
    saved, limit = instance.saved, settings.time_limit
    fresh = Settings(saved.concept or "popular", saved.budget, saved.target, saved.blocking)
    own = (
        None if saved.matching is None else edges_named(instance.graph, saved.matching, "matching")
    )
    layout = layout_kinds(instance)[0]
    return Moment(instance, replace(fresh, time_limit=limit), own, layout, View(view.switched))


def after_edit(before: Moment, instance: Instance) -> Moment:
    """The changed instance, with all that still applies to it."""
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
    )
    what_if = WhatIf()
    for edge, weights in before.what_if.weights.items():
        if edge_now[edge] != NONE:
            what_if = what_if.with_weights(graph, edge_now[edge], *weights)
    for edge, rule in before.what_if.rules.items():
        if edge_now[edge] != NONE:
            what_if = what_if.with_rule(graph, settings, edge_now[edge], rule)
    # Once edges come or go, the solver's answer is what the builder wants to see.
    same_edges = graph.edge_count == old.edge_count and NONE not in edge_now
    own = surviving(before.own) if before.own is not None and same_edges else None
    kinds = layout_kinds(instance)
    layout, dragged = (
        (before.layout, before.view.dragged) if before.layout in kinds else (kinds[0], ())
    )
    dragged = tuple((vertex_now[x], point) for x, point in dragged if vertex_now[x] != NONE)
    view = replace(before.view, dragged=dragged)
    return Moment(instance, settings, own, layout, view, None, before.pinned, what_if)
