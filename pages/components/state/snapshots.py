"""A visitor's state as JSON data, for the browser's storage and share links."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any, get_args

from pages.components.state.solving import Settings
from pages.components.state.transitions import as_opened
from pages.components.state.upload import Upload, upload_from
from pages.components.state.what_if import Rule, WhatIf
from pages.components.state.workspace import Chosen, Focus, Notices, Workspace, Zoom
from popmatch.drawing.layout import layout_kinds
from popmatch.drawing.scene import View
from popmatch.drawing.style import LEGEND
from popmatch.formats.links import typed
from popmatch.model import arguments
from popmatch.model.arguments import MAX_WEIGHT, edges_named, one_of, whole_number
from popmatch.model.concepts import CONCEPTS
from popmatch.model.document import document_version, instance_from_document, positions_of
from popmatch.model.editing import presets_kept
from popmatch.model.graph import NONE, Graph, Pairs
from popmatch.model.instance import Instance
from popmatch.retyping import following, read_lists, reads_as
from popmatch.solvers.methods import METHOD_NAMES
from popmatch.support.errors import InputError
from popmatch.support.wording import quote
from popmatch.teaching.reduction_work import ReductionWork, SavedReduction

VERSION = 3
# The version that brought each key.
_SINCE = {
    **dict.fromkeys(("seats", "claim", "choice", "other_text"), 2),
    **dict.fromkeys(("solved", "tried", "origin", "focus", "order", "presets"), 3),
    **dict.fromkeys(("attempt", "refused_text", "lapsed", "upload"), 3),
    **dict.fromkeys(("margin", "votes", "concept", "courses", "bench"), 3),
}
# Budget shows two of the solver's matchings at once.
_MOST_SOLVED = 2


@dataclass(frozen=True)
class Snapshot:
    """The parts of a saved state, any of which may be absent. A reduction is read later."""

    workspace: Workspace | None
    reduction: SavedReduction | None
    lessons: frozenset[str]
    replaced: Workspace | None
    """The work that `workspace` took the place of."""
    courses: tuple[str, ...]


def version_for(instance: Instance | None, *parts: Mapping[str, Any] | None) -> int:
    """Give the oldest version that can hold these, so that older releases open what they can."""
    versions = (_SINCE.get(key, 1) for part in parts for key in part or ())
    return max(1 if instance is None else document_version(instance), *versions, 1)


def workspace_state(workspace: Workspace) -> dict[str, Any]:
    """Give a workspace as JSON data, less its instances, which are large and change less often."""
    graph, what_if, usual = workspace.instance.graph, workspace.what_if, as_opened(workspace)
    tried = what_if.matching if what_if else None
    settings = dict(vars(workspace.settings))
    # What release 2 does not know stands apart, where it sets the version.
    margin = settings.pop("margin")
    concept = settings.pop("concept") if settings["concept"] == "dominant" else None
    state = {
        "settings": settings,
        "matching": None if workspace.own is None else graph.pairs(workspace.own),
        "layout": workspace.layout,
        "switched": sorted(workspace.view.switched),
        "dragged": {graph.names[vertex]: point for vertex, point in workspace.view.dragged},
        "lit": workspace.lit,
        "pinned": workspace.pinned,
        "weights": [[*graph.pairs([edge]), *new] for edge, new in what_if.weights.items()],
        "rules": [[*graph.pairs([edge]), rule] for edge, rule in what_if.rules.items()],
    }
    if_any = {
        "typed": workspace.typed,
        "concept": concept,
        "margin": margin or None,
        "votes": what_if.votes or None,
        "seats": {graph.names[vertex]: count for vertex, count in what_if.seats.items()} or None,
        "solved": list(map(graph.pairs, workspace.solved[:_MOST_SOLVED])) or None,
        "tried": None if tried is None else graph.pairs(tried),
        "origin": None if workspace.origin == usual.origin else workspace.origin,
        "focus": _focus_state(graph, workspace.focus, usual.focus) or None,
        "order": [graph.names[vertex] for vertex in workspace.view.order] or None,
        "presets": None if workspace.presets == usual.presets else workspace.presets,
    }
    return state | {key: value for key, value in if_any.items() if value is not None}


def _focus_state(graph: Graph, focus: Focus, usual: Focus) -> dict[str, Any]:
    """Give what differs from the usual focus. Paging is left out, since its matching is saved."""
    fields = vars(replace(focus, listed=None)).items()
    state = {key: value for key, value in fields if value != getattr(usual, key)}
    if "selected" in state:
        state["selected"] = graph.names[focus.selected]
    if "asked" in state:
        (state["asked"],) = graph.pairs([focus.asked])
    return state


def kept_upload(workspace: Workspace) -> Upload | None:
    """The upload that a refresh brings back. A file that has no reading at all is not worth it."""
    upload = workspace.notices.upload
    upload = upload.before if upload and upload.reading is None else upload
    return None if upload and upload.is_a_plain_document else upload


def shown_of_upload(told: Notices) -> list[str]:
    parts = {"summary": told.summary_shown, "reading": told.reading_shown}
    return [part for part, shown in parts.items() if shown]


def _notices(upload: object, shown: object) -> Notices:
    parts = typed(shown, list, "shown")
    return Notices((), upload_from(upload), "summary" in parts, "reading" in parts)


def reduction_state(workspace: Workspace) -> SavedReduction | None:
    held = workspace.reduction
    return held.to_dict() if isinstance(held, ReductionWork) else held


def read_snapshot(data: object) -> Snapshot:
    """Read a saved state. Damaged data raises `InputError`, and nothing else."""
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
    replaced, workspace = typed(found.get("replaced") or {}, dict, "replaced"), None
    if "instance" in found:
        lapsed = map(instance_from_document, typed(found.get("lapsed", []), list, "lapsed"))
        workspace = _workspace(found["instance"], found.get("workspace", {}))
        workspace = replace(workspace, lapsed=tuple(lapsed))
        # The work opens even if the files that it came from do not.
        with suppress(InputError):
            workspace = replace(
                workspace, notices=_notices(found.get("upload"), found.get("shown"))
            )
    return Snapshot(
        workspace,
        None if reduction is None else typed(reduction, dict, "reduction"),
        frozenset(typed(x, str, "lessons") for x in lessons),
        _workspace(replaced.get("instance"), replaced.get("workspace", {})) if replaced else None,
        tuple(typed(x, str, "courses") for x in typed(found.get("courses", []), list, "courses")),
    )


def _workspace(document: object, saved: object) -> Workspace:
    instance, state = instance_from_document(document), typed(saved, dict, "workspace")
    graph, kinds, matching = instance.graph, layout_kinds(instance), state.get("matching")

    def entries(key: str) -> list[Any]:
        return typed(state.get(key, []), list, key)

    switched = (one_of(x, (*LEGEND, "ranks", "utilities"), "switched") for x in entries("switched"))
    dragged = ((graph.number_of[x], at) for x, at in positions_of(graph, state.get("dragged", {})))
    order = dict.fromkeys(arguments.vertex_named(graph, x, "order") for x in entries("order"))
    usual = as_opened(
        Workspace(
            instance=instance,
            settings=_settings(
                graph, {**state, **typed(state.get("settings", {}), dict, "settings")}
            ),
            own=None if matching is None else arguments.matching_named(graph, matching, "matching"),
            solved=tuple(edges_named(graph, x, "solved") for x in entries("solved")),
            layout=one_of(state.get("layout", kinds[0]), kinds, "layout"),
            view=View(frozenset(switched), tuple(dragged), tuple(order)),
            lit=typed(state.get("lit") or "", str, "lit") or None,
            typed=_lists(instance, state["typed"]) if "typed" in state else None,
            pinned=whole_number(state.get("pinned", 0), "pinned"),
            what_if=_what_if(instance, state),
        )
    )
    utility, cost, *_ = (*entries("presets"), *usual.presets)
    return replace(
        usual,
        origin=typed(state.get("origin", usual.origin), str, "origin"),
        focus=_focus(graph, vars(usual.focus) | typed(state.get("focus", {}), dict, "focus")),
        presets=presets_kept(graph, utility, cost),
    )


def _lists(instance: Instance, saved: object) -> str:
    """The typed text. Release 2 could save one that lacked a seat which the instance had."""
    text = typed(saved, str, "typed")
    read = read_lists(text, instance.voters).instance
    return text if read is None or reads_as(text, instance) else following(text, read, instance)


def _focus(graph: Graph, saved: Mapping[str, Any]) -> Focus:
    selected, asked, chosen = saved["selected"], saved["asked"], saved["chosen"]
    return Focus(
        selected=NONE if selected == NONE else arguments.vertex_named(graph, selected, "selected"),
        asked=NONE if asked == NONE else min(edges_named(graph, [asked], "asked")),
        chosen=None if chosen is None else one_of(chosen, get_args(Chosen), "chosen"),
        zoom=one_of(saved["zoom"], get_args(Zoom), "zoom"),
        tab=typed(saved["tab"], str, "tab"),
        wondering=typed(saved["wondering"], bool, "wondering"),
        theory=typed(saved["theory"], bool, "theory"),
        picking=typed(saved["picking"], bool, "picking"),
        lifted_budget=arguments.optional_number(saved["lifted_budget"], "lifted_budget"),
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
        matching=edges_named(graph, state["tried"], "tried") if "tried" in state else None,
        votes=whole_number(state.get("votes", 0), "votes"),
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
        margin=whole_number(saved.get("margin", 0), "margin"),
    ).fitted_to(graph)


def _by_edge(graph: Graph, state: Mapping[str, Any], key: str, width: int) -> dict[int, list[Any]]:
    found = {}
    for entry in typed(state.get(key, []), list, key):
        pair, *values = [*typed(entry, list, key), *[None] * (width + 1)][: width + 1]
        (edge,) = edges_named(graph, [pair], key)
        found[edge] = values
    return found
