"""The keys that make a document version 2: what people wrote that the graph does not hold."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from popmatch.model.arguments import name_of, optional_number
from popmatch.model.as_written import AsWritten, Tiers
from popmatch.model.instance import Instance
from popmatch.model.json_values import (
    as_list,
    as_object,
    as_text,
    check_keys,
    lists_data,
    vertex_of,
)
from popmatch.model.names import Directory
from popmatch.support.wording import listing, quote

WRITTEN_KEYS = ("side_names", "written", "refused", "kept", "tie_seed")


def keys_of(written: AsWritten) -> dict[str, Any]:
    keys = {
        "side_names": written.side_names and dict(zip("AB", written.side_names, strict=True)),
        "written": lists_data(written.lists) or None,
        "refused": {name: list(others) for name, others in written.refused.items()} or None,
        "kept": {heading: dict(cells) for heading, cells in written.kept.items()} or None,
        "tie_seed": written.tie_seed,
    }
    return {key: value for key, value in keys.items() if value is not None}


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
    return AsWritten(
        side_names=_side_names(given.get("side_names")) if instance.sides else None,
        lists={**{x: lists[x] for x in lists if x not in stale}, **instance.written.lists},
        refused=refused,
        kept=kept,
        tie_seed=optional_number(given.get("tie_seed"), "tie_seed"),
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
