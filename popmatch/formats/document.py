"""The instance document: popmatch's own JSON."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from popmatch import arguments
from popmatch.arguments import CONCEPTS, MAX_WEIGHT, name_of, whole_number
from popmatch.errors import InputError
from popmatch.formats.names import Directory, is_text
from popmatch.formats.rows import Row
from popmatch.formats.validation import graph_from_rows, refuse_oversize
from popmatch.graph import NONE, Graph, Pair, ints
from popmatch.instance import Instance, Point, SavedSettings
from popmatch.wording import quote, suggestion

VERSION = 1
DOCUMENT_KEYS = (
    *("version", "name", "description", "sides", "preferences"),
    *("default_utility", "default_cost", "edges", "positions", "typeset"),
    *("concept", "budget", "target", "blocking", "matching"),
)
_EXAMPLE = '{"preferences": {"a1": ["b1"], "b1": ["a1"]}}'


def instance_from_document(document: object) -> Instance:
    if not isinstance(document, Mapping):
        raise InputError(f"The document is {quote(document)}. Give an object such as {_EXAMPLE}.")
    _check_version(document.get("version", VERSION))
    _check_keys(document, DOCUMENT_KEYS, "")
    given = {key: value for key, value in document.items() if value is not None}
    if "preferences" not in given:
        raise InputError(f'The key "preferences" is missing. Add it, as in {_EXAMPLE}.')
    rows = _rows(given["preferences"])
    if "sides" in given:
        rows = _with_sides(rows, given["sides"])
    graph, warnings = graph_from_rows(rows)
    utility, cost = (
        whole_number(given.get(key, 1), key, MAX_WEIGHT)
        for key in ("default_utility", "default_cost")
    )
    graph = _with_weights(graph, given.get("edges", []), utility, cost, warnings)
    if not isinstance(typeset := given.get("typeset", False), bool):
        raise InputError(f"typeset: found {quote(typeset)}. Write true or false.")
    return Instance(
        replace(graph, typeset=typeset),
        name=_text(given.get("name", ""), "name"),
        description=_text(given.get("description", ""), "description"),
        default_utility=utility,
        default_cost=cost,
        saved=_saved_settings(graph, given),
        placed=positions_of(graph, given.get("positions", {})),
        warnings=tuple(warnings),
    )


def document_of(instance: Instance) -> dict[str, Any]:
    graph, saved, sides = instance.graph, instance.saved, instance.sides
    special = (graph.utility != instance.default_utility) | (graph.cost != instance.default_cost)
    weights = (graph.pairs(np.flatnonzero(special)), graph.utility[special], graph.cost[special])
    document = {
        "version": VERSION,
        "name": instance.name or None,
        "description": instance.description or None,
        "sides": None if sides is None else {"A": list(sides[0]), "B": list(sides[1])},
        "preferences": {
            name: [tier[0] if len(tier) == 1 else list(tier) for tier in tiers]
            for name, tiers in instance.preferences.items()
        },
        "default_utility": instance.default_utility,
        "default_cost": instance.default_cost,
        "edges": [
            {"pair": list(pair), "utility": int(utility), "cost": int(cost)}
            for pair, utility, cost in zip(*weights, strict=True)
        ],
        "positions": {name: list(point) for name, point in instance.placed} or None,
        "typeset": graph.typeset or None,
        "concept": saved.concept,
        "budget": saved.budget,
        "target": saved.target,
        "blocking": None if saved.blocking is None else [list(pair) for pair in saved.blocking],
        "matching": None if saved.matching is None else [list(pair) for pair in saved.matching],
    }
    return {key: value for key, value in document.items() if value is not None}


def _check_version(version: object) -> None:
    if isinstance(version, int | float) and version > VERSION:
        raise InputError(
            f"version: {quote(version)} is newer than this popmatch reads ({VERSION}). "
            "Upgrade popmatch."
        )
    if version != VERSION or isinstance(version, bool):
        raise InputError(f'version: {quote(version)} is not known. Write "version": {VERSION}.')


def _check_keys(given: Iterable[object], known: Sequence[str], place: str) -> None:
    unknown = [key for key in given if key not in known]
    if unknown:
        cure = f" The keys are {', '.join(known)}."
        raise InputError(
            *(
                f"{place}key {quote(key)} is not known.{suggestion(str(key), known) or cure}"
                for key in unknown[:100]
            )
        )


def _object(value: object, place: str, example: str) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{place}: found {quote(value)}. Give an object such as {example}.")
    return value


def _list(value: object, place: str, example: str) -> Sequence[Any]:
    if not isinstance(value, list | tuple):
        raise InputError(f"{place}: found {quote(value)}. Give a list such as {example}.")
    return value


def _text(value: object, place: str) -> str:
    if not isinstance(value, str) or not is_text(value):
        raise InputError(f"{place}: found {quote(value)}. Give text in double quotes.")
    return value


def _rows(preferences: object) -> list[Row]:
    lists = _object(preferences, "preferences", '{"a1": ["b1"], "b1": ["a1"]}')
    refuse_oversize(len(lists), sum(len(x) for x in lists.values() if isinstance(x, list | tuple)))
    names = (name_of(key, "preferences") for key in lists)
    return [
        row_of(
            name,
            entries,
            f"preferences.{name if name.isalnum() and len(name) < 80 else quote(name)}",
        )
        for name, entries in zip(names, lists.values(), strict=True)
    ]


def row_of(name: str, written: object, place: str) -> Row:
    """A JSON list of names, in which a nested list is a tie."""
    entries = _list(written, place, '["b1", "b2"], best first')
    with suppress(TypeError):
        # Joining is the quickest test that every entry is a name.
        "".join(entries)
        return Row(name, entries, place)
    choices, ranks = [], []
    for rank, entry in enumerate(entries):
        for choice in entry if isinstance(entry, list | tuple) else [entry]:
            choices.append(name_of(choice, place))
            ranks.append(rank)
    return Row(name, choices, place, ranks)


def _with_sides(rows: list[Row], written: object) -> list[Row]:
    """The rows with their sides. A member with no list lists nobody."""
    sides = _object(written, "sides", '{"A": ["a1"], "B": ["b1"]}')
    _check_keys(sides, ("A", "B"), "sides: ")
    directory = Directory({row.name: at for at, row in enumerate(rows)})
    placed: dict[str, Row] = {}
    for side in "AB":
        place = f"sides.{side}"
        for member in _list(sides.get(side), place, '["a1", "a2"]'):
            name = name_of(member, place)
            at = directory.find(name, place)
            row = Row(name, (), place) if at == NONE else rows[at]
            if row.name in placed:
                raise InputError(
                    f"{place}: {quote(name)} is in the sides twice. Remove one, or rename it."
                )
            placed[row.name] = Row(row.name, row.choices, row.place, row.ranks, side == "A")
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
    for at, value in enumerate(_list(written, "edges", f"[{example}]")):
        place = f"edges[{at}]"
        entry = _object(value, place, example)
        _check_keys(entry, ("pair", "utility", "cost"), f"{place}: ")
        pair = arguments.pair_of(entry.get("pair"), f"{place}.pair")
        ends += [_vertex(directory, name, f"{place}.pair") for name in pair]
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


def _vertex(directory: Directory, name: str, place: str) -> int:
    vertex = directory.find(name, place)
    if vertex == NONE:
        cure = suggestion(name, directory.number_of) or " Remove it, or give it a list."
        raise InputError(f"{place}: there is no vertex {quote(name)}.{cure}")
    return vertex


def _saved_settings(graph: Graph, given: Mapping[str, Any]) -> SavedSettings:
    concept = given.get("concept")
    pairs: dict[str, tuple[Pair, ...]] = {
        key: graph.pairs(read(graph, given[key], key))
        for key, read in (
            ("blocking", arguments.edges_named),
            ("matching", arguments.matching_named),
        )
        if key in given
    }
    return SavedSettings(
        concept=None if concept is None else arguments.one_of(concept, CONCEPTS, "concept"),
        budget=arguments.optional_number(given.get("budget"), "budget"),
        target=arguments.optional_number(given.get("target"), "target"),
        blocking=pairs.get("blocking"),
        matching=pairs.get("matching"),
    )


def positions_of(graph: Graph, written: object) -> tuple[tuple[str, Point], ...]:
    directory = Directory(graph.number_of)
    points = {}
    for key, value in _object(written, "positions", '{"a1": [0, 100]}').items():
        vertex = _vertex(directory, name_of(key, "positions"), "positions")
        place = f"positions.{quote(key)}"
        point = _list(value, place, "[0, 100]")
        if len(point) != 2 or not all(
            isinstance(x, int | float) and not isinstance(x, bool) and abs(x) <= 1e9 for x in point
        ):
            raise InputError(f"{place}: give two numbers within ±10^9, such as [0, 100].")
        points[vertex] = (float(point[0]), float(point[1]))
    return tuple((graph.names[vertex], points[vertex]) for vertex in sorted(points))
