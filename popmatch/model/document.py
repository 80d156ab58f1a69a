"""The instance document: popmatch's own JSON."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from popmatch.model import arguments
from popmatch.model.arguments import MAX_WEIGHT, name_of, optional_number, whole_number
from popmatch.model.as_written import AsWritten, Tiers
from popmatch.model.concepts import concept_named, margin_given
from popmatch.model.graph import NONE, Graph, Pairs, Side, ints
from popmatch.model.instance import Instance, Point, SavedSettings
from popmatch.model.json_values import (
    as_flag,
    as_list,
    as_object,
    as_text,
    check_keys,
    lists_data,
    row_of,
    vertex_of,
)
from popmatch.model.markings import markings_from
from popmatch.model.names import Directory
from popmatch.model.ports import with_ports
from popmatch.model.rows import Capacity, ListRow, refuse_oversize
from popmatch.model.sides import only_listing_side, with_capacities, with_silent_side, with_voters
from popmatch.model.ties import break_ties
from popmatch.model.validation import instance_from_rows
from popmatch.support.errors import InputError, PreconditionError
from popmatch.support.wording import listing, quote

WRITTEN_KEYS = ("side_names", "written", "refused", "kept", "mailed", "tie_seed")

VERSION = 3
DOCUMENT_KEYS = (
    *("version", "name", "description", "sides", "preferences", "capacities"),
    *("default_utility", "default_cost", "edges", "positions", "typeset"),
    *("concept", "budget", "target", "blocking", "matching", "force", "forbid"),
)
_KEYS_OF_VERSION_3 = "markings", "voters", "margin", "ports"
_EXAMPLE = '{"preferences": {"a1": ["b1"], "b1": ["a1"]}}'
_DECIMAL = re.compile(r"-?[0-9]+(\.[0-9]+)?(e-?[0-9]+)?")


def instance_from_document(document: object, unlisted_last: bool = False) -> Instance:
    if not isinstance(document, Mapping):
        raise InputError(f"The document is {quote(document)}. Give an object such as {_EXAMPLE}.")
    _check_version(document.get("version", 1))
    if document.keys().isdisjoint(DOCUMENT_KEYS) and len(document) > 1:
        raise InputError(
            f'The key "preferences" is missing. Put the lists in it, as in {_EXAMPLE}.'
        )
    check_keys(document, (*DOCUMENT_KEYS, *WRITTEN_KEYS, *_KEYS_OF_VERSION_3), "")
    given = {key: value for key, value in document.items() if value is not None}
    if "preferences" not in given:
        raise InputError(f'The key "preferences" is missing. Add it, as in {_EXAMPLE}.')
    rows = _rows(given["preferences"])
    if "sides" in given:
        rows = _with_sides(rows, given["sides"])
    voters = arguments.optional_side(given.get("voters"), "voters")
    listed = _listed(rows, given, unlisted_last, voters)
    graph, warnings = listed.graph, list(listed.warnings)
    utility, cost = (
        whole_number(given.get(key, 1), key, MAX_WEIGHT)
        for key in ("default_utility", "default_cost")
    )
    graph = _with_weights(graph, given.get("edges", []), utility, cost, warnings)
    graph = _with_capacities(graph, given.get("capacities", {}), "sides" in given or bool(voters))
    graph = _with_ports(with_voters(graph, voters), given.get("ports", []))
    return Instance(
        replace(graph, typeset=as_flag(given.get("typeset", False), "typeset")),
        name=as_text(given.get("name", ""), "name"),
        description=as_text(given.get("description", ""), "description"),
        default_utility=utility,
        default_cost=cost,
        saved=_saved_settings(graph, given),
        placed=positions_of(graph, given.get("positions", {})),
        warnings=tuple(warnings),
        written=listed.written,
        markings=markings_from(graph, given.get("markings", {})),
    )


def _listed(
    rows: list[ListRow], given: Mapping[str, Any], unlisted_last: bool, voters: Side | None
) -> Instance:
    """The lists, with what the document remembers of how they were written."""
    warnings: list[str] = []
    silent = bool(voters and only_listing_side(rows))
    if unlisted_last or silent:
        rows = with_silent_side(rows, voters, warnings)
    instance = instance_from_rows(rows, warnings, unlisted_last=unlisted_last or silent)
    if given.keys().isdisjoint(WRITTEN_KEYS):
        return instance
    warnings = list(instance.warnings)
    written = written_from(given, instance, warnings)
    if unlisted_last and written.lists:
        whole = [
            row_of(name, written.lists.get(name, tiers), row.place)._replace(
                on_side_a=row.on_side_a, refuses=written.refused.get(name, ())
            )
            for row, (name, tiers) in zip(rows, instance.preferences.items(), strict=True)
        ]
        instance = instance_from_rows(whole, warnings, unlisted_last=True, sides_inferred=True)
        seed, warnings = written.tie_seed, list(instance.warnings)
        written = replace(written, lists=instance.written.lists, tie_seed=None)
        if seed is not None:
            return break_ties(replace(instance, written=written), seed)
    return replace(instance, written=written, warnings=tuple(warnings))


def document_of(instance: Instance) -> dict[str, Any]:
    graph, saved, sides, written = instance.graph, instance.saved, instance.sides, instance.written
    special = (graph.utility != instance.default_utility) | (graph.cost != instance.default_cost)
    weights = (graph.pairs(np.flatnonzero(special)), graph.utility[special], graph.cost[special])
    document = {
        "version": document_version(instance),
        "name": instance.name or None,
        "description": instance.description or None,
        "sides": None if sides is None else {"A": list(sides[0]), "B": list(sides[1])},
        "voters": graph.voters,
        "preferences": lists_data(instance.preferences),
        "ports": list(instance.ports) or None,
        "default_utility": instance.default_utility,
        "default_cost": instance.default_cost,
        "edges": [
            {"pair": list(pair), "utility": int(utility), "cost": int(cost)}
            for pair, utility, cost in zip(*weights, strict=True)
        ],
        "positions": {name: list(point) for name, point in instance.placed} or None,
        "typeset": graph.typeset or None,
        "markings": instance.markings.to_data() if any(instance.markings) else None,
        "concept": saved.concept,
        "budget": saved.budget,
        "margin": saved.margin,
        "target": saved.target,
        "blocking": _pairs_data(saved.blocking),
        "matching": _pairs_data(saved.matching),
        "capacities": None if graph.capacity is None else graph.named_capacities(),
        "side_names": written.side_names and dict(zip("AB", written.side_names, strict=True)),
        "written": lists_data(written.lists) or None,
        "refused": {name: list(others) for name, others in written.refused.items()} or None,
        "kept": {heading: dict(cells) for heading, cells in written.kept.items()} or None,
        "mailed": list(written.mailed) or None,
        "tie_seed": written.tie_seed,
        "force": _pairs_data(saved.force) or None,
        "forbid": _pairs_data(saved.forbid) or None,
    }
    return {key: value for key, value in document.items() if value is not None}


def document_version(instance: Instance) -> int:
    """The oldest that can hold the instance."""
    new_question = instance.voters or instance.saved.margin or instance.saved.concept == "dominant"
    if new_question or instance.written.mailed or any(instance.markings) or instance.ports:
        return 3
    demands = instance.saved.force or instance.saved.forbid
    newer = demands or instance.graph.capacity is not None or instance.written != AsWritten()
    return 2 if newer else 1


def _pairs_data(pairs: Pairs | None) -> list[list[str]] | None:
    return None if pairs is None else [list(pair) for pair in pairs]


def _check_version(version: object) -> None:
    if isinstance(version, int | float) and version > VERSION:
        raise InputError(
            f"version: {quote(version)} is newer than this popmatch reads ({VERSION}). "
            "Upgrade popmatch."
        )
    if version not in range(1, VERSION + 1) or isinstance(version, bool):
        raise InputError(f'version: {quote(version)} is not known. Write "version": {VERSION}.')


def _rows(preferences: object) -> list[ListRow]:
    lists = as_object(preferences, "preferences", '{"a1": ["b1"], "b1": ["a1"]}')
    refuse_oversize(len(lists), sum(len(x) for x in lists.values() if isinstance(x, list | tuple)))
    rows = []
    for key, entries in lists.items():
        name = name_of(key, "preferences")
        shown = name if name.isalnum() and len(name) < 80 else quote(name)
        rows.append(row_of(name, entries, f"preferences.{shown}"))
    return rows


def _with_sides(rows: list[ListRow], written: object) -> list[ListRow]:
    """The rows with their sides. A member with no list lists nobody."""
    sides = as_object(written, "sides", '{"A": ["a1"], "B": ["b1"]}')
    check_keys(sides, ("A", "B"), "sides: ")
    directory = Directory({row.name: at for at, row in enumerate(rows)})
    placed: dict[str, ListRow] = {}
    for side in "AB":
        place = f"sides.{side}"
        for member in as_list(sides.get(side), place, '["a1", "a2"]'):
            name = name_of(member, place)
            at = directory.find(name, place)
            row = ListRow(name, (), place) if at == NONE else rows[at]
            if row.name in placed:
                raise InputError(
                    f"{place}: {quote(name)} is in the sides twice. Remove one, or rename it."
                )
            placed[row.name] = ListRow(row.name, row.choices, row.place, row.ranks, side == "A")
    if stray := [row for row in rows if row.name not in placed]:
        raise InputError(
            *(
                f"{row.place}: {quote(row.name)} is on neither side. Add it to sides.A or sides.B."
                for row in stray
            )
        )
    # Each side takes its own order, in the places that its members have among the lists.
    queues = {a: iter([x for x in placed.values() if x.on_side_a == a]) for a in (True, False)}
    listed = [next(queues[bool(placed[row.name].on_side_a)]) for row in rows]
    return [*listed, *queues[True], *queues[False]]


def _with_weights(
    graph: Graph, written: object, default_utility: int, default_cost: int, warnings: list[str]
) -> Graph:
    example = '{"pair": ["a1", "b2"], "utility": 3, "cost": 2}'
    directory = Directory(graph.number_of)
    ends, weights = [], []
    for at, value in enumerate(as_list(written, "edges", f"[{example}]")):
        place = f"edges[{at}]"
        entry = as_object(value, place, example)
        check_keys(entry, ("pair", "utility", "cost"), f"{place}: ")
        pair = arguments.pair_of(entry.get("pair"), f"{place}.pair")
        ends += [vertex_of(directory, name, f"{place}.pair") for name in pair]
        weights += [
            whole_number(entry.get("utility", default_utility), f"{place}.utility", MAX_WEIGHT),
            whole_number(entry.get("cost", default_cost), f"{place}.cost", MAX_WEIGHT),
        ]
    edges = graph.edges_between(ints(ends[::2]), ints(ends[1::2]))
    first_entry: dict[int, int] = {}
    for at, edge in enumerate(edges.tolist()):
        if edge != NONE and (first := first_entry.setdefault(edge, at)) != at:
            raise InputError(f"edges[{at}]: edges[{first}] has the same pair. Keep one of them.")
    if len(absent := np.flatnonzero(edges == NONE)):
        one, other = (quote(graph.names[x]) for x in ends[2 * absent[0] : 2 * absent[0] + 2])
        more = f", like {len(absent) - 1:,} more" if len(absent) > 1 else ""
        message = f"edges[{absent[0]}]: {one} and {other} are not an edge"
        if not warnings:
            raise InputError(f"{message}. Remove the entry, or have each list the other.")
        # The lists lost pairs, which is no reason to refuse the file.
        warnings.append(f"{message}, so the entry is left out{more}.")
    utility = np.full(graph.edge_count, default_utility)
    cost = np.full(graph.edge_count, default_cost)
    real = edges != NONE
    utility[edges[real]], cost[edges[real]] = ints(weights[::2])[real], ints(weights[1::2])[real]
    return replace(graph, utility=utility, cost=cost)


def _with_capacities(graph: Graph, written: object, sides_stated: bool) -> Graph:
    directory, given = Directory(graph.number_of), dict[int, Capacity]()
    for key, value in as_object(written, "capacities", '{"b1": 3}').items():
        vertex = vertex_of(directory, name_of(key, "capacities"), "capacities")
        place = f"capacities.{quote(key)}"
        if vertex in given:
            raise InputError(
                f"{place}: {given[vertex].place} is the same vertex. Keep one of them."
            )
        given[vertex] = Capacity(whole_number(value, place), place)
    return with_capacities(graph, given, sides_stated)


def _with_ports(graph: Graph, written: object) -> Graph:
    if not (names := as_list(written, "ports", '["p1", "p2"]')):
        return graph
    directory = Directory(graph.number_of)
    ports = (vertex_of(directory, name_of(x, "ports"), "ports") for x in names)
    return with_ports(graph, dict.fromkeys(ports, "ports"))


def _saved_settings(graph: Graph, given: Mapping[str, Any]) -> SavedSettings:
    try:
        concept = concept_named(graph, given.get("concept", "popular"))
        margin = margin_given(graph, concept, given.get("margin"))
    except PreconditionError as error:
        raise InputError(f"The saved settings do not apply. {error}") from None
    pairs: dict[str, Pairs] = {
        key: graph.pairs(read(graph, given[key], key))
        for key, read in (
            ("blocking", arguments.edges_named),
            ("matching", arguments.matching_named),
            ("force", arguments.edges_named),
            ("forbid", arguments.edges_named),
        )
        if key in given
    }
    return SavedSettings(
        concept=concept if "concept" in given else None,
        budget=arguments.optional_number(given.get("budget"), "budget"),
        target=arguments.optional_number(given.get("target"), "target"),
        blocking=pairs.get("blocking"),
        matching=pairs.get("matching"),
        force=pairs.get("force") or None,
        forbid=pairs.get("forbid") or None,
        margin=margin or None,
    )


def positions_of(graph: Graph, written: object) -> tuple[tuple[str, Point], ...]:
    directory = Directory(graph.number_of)
    points = {}
    for key, value in as_object(written, "positions", '{"a1": [0, 100]}').items():
        vertex = vertex_of(directory, name_of(key, "positions"), "positions")
        place = f"positions.{quote(key)}"
        # YAML leaves negative numbers and fractions as text, since they may be names.
        point = [
            float(x) if isinstance(x, str) and _DECIMAL.fullmatch(x) else x
            for x in as_list(value, place, "[0, 100]")
        ]
        if len(point) != 2 or not all(
            isinstance(x, int | float) and not isinstance(x, bool) and abs(x) <= 1e9 for x in point
        ):
            raise InputError(f"{place}: give two numbers within ±10^9, such as [0, 100].")
        points[vertex] = (float(point[0]), float(point[1]))
    return tuple((graph.names[vertex], points[vertex]) for vertex in sorted(points))


def written_from(given: Mapping[str, Any], instance: Instance, warnings: list[str]) -> AsWritten:
    """What `instance` has just lost of a list is newer than what the document says of it."""
    directory = Directory(instance.graph.number_of)

    def by_person(value: object, place: str, example: str) -> Iterator[tuple[str, Any, str]]:
        for key, item in as_object(value, place, example).items():
            vertex = vertex_of(directory, name_of(key, place), place)
            yield instance.vertices[vertex], item, f"{place}.{quote(key)}"

    lists = {
        name: _tiers(entries, place)
        for name, entries, place in by_person(given.get("written", {}), "written", '{"a": ["b"]}')
    }
    stale = {name for name in lists if not _agrees(lists[name], instance.preferences[name])}
    if stale:
        warnings.append(
            f"written: the order differs from that in preferences for "
            f"{listing(sorted(map(quote, stale)))}, so it is left out."
        )
    refused = {
        name: _names(others, place)
        for name, others, place in by_person(given.get("refused", {}), "refused", '{"a": ["b"]}')
    }
    kept = {
        as_text(heading, "kept"): {
            name: as_text(cell, place)
            for name, cell, place in by_person(cells, f"kept.{quote(heading)}", '{"a": "text"}')
        }
        for heading, cells in as_object(given.get("kept", {}), "kept", '{"E-mail": {}}').items()
    }
    mailed = {as_text(x, "mailed") for x in as_list(given.get("mailed", []), "mailed", '["Name"]')}
    return AsWritten(
        side_names=_side_names(given.get("side_names")) if instance.sides else None,
        lists={**{x: lists[x] for x in lists if x not in stale}, **instance.written.lists},
        refused=refused,
        kept=kept,
        tie_seed=optional_number(given.get("tie_seed"), "tie_seed"),
        mailed=tuple(heading for heading in kept if heading in mailed),
    )


def _side_names(value: object) -> tuple[str, str] | None:
    if value is None:
        return None
    names = as_object(value, "side_names", '{"A": "Mentees", "B": "Mentors"}')
    check_keys(names, ("A", "B"), "side_names: ")
    return as_text(names.get("A"), "side_names.A"), as_text(names.get("B"), "side_names.B")


def _names(value: object, place: str) -> tuple[str, ...]:
    return tuple(as_text(name_of(x, place), place) for x in as_list(value, place, '["b1", "b2"]'))


def _tiers(value: object, place: str) -> Tiers:
    entries = as_list(value, place, '["b1", ["b2", "b3"]]')
    tiers = (_names(x if isinstance(x, list | tuple) else [x], place) for x in entries)
    return tuple(filter(None, tiers))


def _agrees(written: Tiers, now: Tiers) -> bool:
    """Whether the list in the graph can have come from the written one."""
    place = {name: at for at, tier in reversed(list(enumerate(written))) for name in tier}
    places = [{place.get(name, len(written)) for name in tier} for tier in now]
    return all(len(x) == 1 for x in places) and all(min(x) <= min(y) for x, y in pairwise(places))
