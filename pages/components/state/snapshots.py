"""A visitor's state as JSON data, for the browser's storage and share links (docs/formats.md)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_args

from pages.components.state.reduction import NEW_IN_VERSION_2, ReductionWork, SavedReduction
from pages.components.state.saved_values import typed
from pages.components.state.solving import Settings
from pages.components.state.what_if import Rule, WhatIf
from pages.components.state.workspace import Workspace
from popmatch import arguments
from popmatch.arguments import CONCEPTS, MAX_WEIGHT, edges_named, one_of, whole_number
from popmatch.as_written import AsWritten
from popmatch.drawing.layout import layout_kinds
from popmatch.drawing.scene import View
from popmatch.drawing.style import LEGEND
from popmatch.errors import InputError
from popmatch.formats.document import instance_from_document, positions_of
from popmatch.graph import Graph, Pairs
from popmatch.instance import Instance
from popmatch.solvers.methods import METHOD_NAMES
from popmatch.wording import quote

VERSION = 2


@dataclass(frozen=True)
class Snapshot:
    """Any part may be absent. The Reductions page reads its own part when it is opened."""

    workspace: Workspace | None
    reduction: SavedReduction | None
    lessons: frozenset[str]
    replaced: Workspace | None
    """The work that `workspace` took the place of."""


def version_for(workspace: Workspace | None, reduction: SavedReduction | None = None) -> int:
    """The oldest that can hold these, so that older releases open whatever they can."""
    newer = workspace is not None and (
        (instance := workspace.instance).written != AsWritten()
        or instance.saved.force
        or instance.saved.forbid
        or instance.graph.capacity is not None
        or workspace.what_if.seats
    )
    return VERSION if newer or NEW_IN_VERSION_2 & set(reduction or ()) else 1


def workspace_state(workspace: Workspace) -> dict[str, Any]:
    """All but the instance, which may be large and changes less often."""
    graph, settings, what_if = workspace.instance.graph, workspace.settings, workspace.what_if
    seats = {graph.names[vertex]: count for vertex, count in what_if.seats.items()}
    return {
        "settings": vars(settings),
        "matching": None if workspace.own is None else graph.pairs(workspace.own),
        "layout": workspace.layout,
        "switched": sorted(workspace.view.switched),
        "dragged": {graph.names[vertex]: point for vertex, point in workspace.view.dragged},
        "lit": workspace.lit,
        "pinned": workspace.pinned,
        "weights": [[*graph.pairs([edge]), *new] for edge, new in what_if.weights.items()],
        "rules": [[*graph.pairs([edge]), rule] for edge, rule in what_if.rules.items()],
        **({"seats": seats} if seats else {}),
        **({} if workspace.typed is None else {"typed": workspace.typed}),
    }


def reduction_state(workspace: Workspace) -> SavedReduction | None:
    held = workspace.reduction
    return held.to_dict() if isinstance(held, ReductionWork) else held


def read_snapshot(data: object) -> Snapshot:
    """Raises `InputError`, and nothing else, for data that is not a whole snapshot."""
    found = typed(data, dict, "the saved state")
    if (version := found.get("version")) not in range(1, VERSION + 1):
        cure = (
            "Upgrade popmatch."
            if isinstance(version, int) and version > VERSION
            else "It is damaged."
        )
        raise InputError(
            f"The saved state has version {quote(version)}, which is not known. {cure}"
        )
    reduction, lessons = found.get("reduction"), typed(found.get("lessons", []), list, "lessons")
    replaced = typed(found.get("replaced") or {}, dict, "replaced")
    return Snapshot(
        _workspace(found["instance"], found.get("workspace", {})) if "instance" in found else None,
        None if reduction is None else typed(reduction, dict, "reduction"),
        frozenset(typed(x, str, "lessons") for x in lessons),
        _workspace(replaced.get("instance"), replaced.get("workspace", {})) if replaced else None,
    )


def _workspace(document: object, saved: object) -> Workspace:
    instance, state = instance_from_document(document), typed(saved, dict, "workspace")
    graph, kinds, matching = instance.graph, layout_kinds(instance), state.get("matching")
    layers = (*LEGEND, "ranks", "utilities")
    switched = (
        one_of(x, layers, "switched") for x in typed(state.get("switched", []), list, "switched")
    )
    dragged = positions_of(graph, state.get("dragged", {}))
    return Workspace(
        instance=instance,
        settings=_settings(graph, typed(state.get("settings", {}), dict, "settings")),
        own=None if matching is None else arguments.matching_named(graph, matching, "matching"),
        layout=one_of(state.get("layout", kinds[0]), kinds, "layout"),
        view=View(frozenset(switched), tuple((graph.number_of[x], point) for x, point in dragged)),
        lit=typed(state.get("lit") or "", str, "lit") or None,
        typed=typed(state["typed"], str, "typed") if "typed" in state else None,
        pinned=whole_number(state.get("pinned", 0), "pinned"),
        what_if=_what_if(instance, state),
    )


def _what_if(instance: Instance, state: Mapping[str, Any]) -> WhatIf:
    graph = instance.graph
    what_if = WhatIf(
        {
            edge: (
                whole_number(x[0], "weights", MAX_WEIGHT),
                whole_number(x[1], "weights", MAX_WEIGHT),
            )
            for edge, x in _by_edge(graph, state, "weights", 2).items()
        },
        {
            edge: one_of(x[0], get_args(Rule), "rules")
            for edge, x in _by_edge(graph, state, "rules", 1).items()
        },
    )
    for name, seats in typed(state.get("seats", {}), dict, "seats").items():
        vertex = arguments.vertex_named(graph, name, "seats")
        what_if = what_if.with_seats(instance, vertex, whole_number(seats, "seats"))
    return what_if


def _settings(graph: Graph, saved: Mapping[str, Any]) -> Settings:
    def pairs(key: str) -> Pairs:
        return graph.pairs(edges_named(graph, saved.get(key, ()), key))

    return Settings(
        concept=one_of(saved.get("concept", "popular"), CONCEPTS, "concept"),
        budget=arguments.optional_number(saved.get("budget"), "budget"),
        target=arguments.optional_number(saved.get("target"), "target"),
        blocking=None if saved.get("blocking") is None else pairs("blocking"),
        force=pairs("force"),
        forbid=pairs("forbid"),
        method=one_of(saved.get("method", "auto"), METHOD_NAMES, "method"),
        time_limit=max(1, whole_number(saved.get("time_limit", 60), "time_limit", 3600)),
    )


def _by_edge(graph: Graph, state: Mapping[str, Any], key: str, width: int) -> dict[int, list[Any]]:
    found = {}
    for entry in typed(state.get(key, []), list, key):
        pair, *values = [*typed(entry, list, key), *[None] * (width + 1)][: width + 1]
        (edge,) = edges_named(graph, [pair], key)
        found[edge] = values
    return found
