"""The dictionaries that other Python matching tools take, as JSON."""

from collections.abc import Mapping
from typing import Any

from popmatch.errors import InputError
from popmatch.formats.document import DOCUMENT_KEYS, row_of
from popmatch.formats.rows import Row, refuse_capacity
from popmatch.formats.validation import instance_from_rows, refuse_oversize
from popmatch.instance import Instance
from popmatch.wording import quote

_CAPACITY_KEYS = ("capacity", "capacities", "quota", "quotas", "upper_quota")


def are_dictionaries(found: object) -> bool:
    """Whether parsed JSON is these, and not an instance document."""
    if not isinstance(found, dict) or not found:
        return False
    if all(isinstance(value, list) for value in found.values()):
        # A document's "edges" and "matching" are lists too, but people rarely have such names.
        return not set(found) <= set(DOCUMENT_KEYS)
    objects = all(isinstance(value, dict) for value in found.values())
    return objects and len(found) > 1 and set(found).isdisjoint(DOCUMENT_KEYS)


def instance_from_dictionaries(found: Any) -> Instance:
    if not isinstance(found, dict):
        raise InputError('Give an object of lists, such as {"a1": ["b1"], "b1": ["a1"]}.')
    groups = [x for x in found.values() if isinstance(x, dict)] or [found]
    refuse_oversize(
        0, sum(len(x) for group in groups for x in group.values() if isinstance(x, list))
    )
    if not any(isinstance(value, dict) for value in found.values()):
        return instance_from_rows([row_of(x, found[x], f"key {quote(x)}") for x in found])
    sides = {}
    for key, lists in found.items():
        if not isinstance(lists, dict):
            raise InputError(f"key {quote(key)}: give an object of name → list, as the other does.")
        if key.lower().endswith(_CAPACITY_KEYS):
            for name, capacity in lists.items():
                refuse_capacity(f"key {quote(key)}", name, capacity)
        else:
            sides[key] = lists
    if len(sides) != 2:
        raise InputError(
            f"The file has lists for {len(sides)} groups, but the model is one-to-one and "
            "two-sided. Keep two objects of name → list."
        )
    return instance_from_rows(
        [
            _row(name, entries, f"{quote(key)}.{quote(name)}")._replace(on_side_a=not at)
            for at, (key, lists) in enumerate(sides.items())
            for name, entries in lists.items()
        ]
    )


def _row(name: str, entries: object, place: str) -> Row:
    if isinstance(entries, Mapping):
        for key in _CAPACITY_KEYS:
            refuse_capacity(place, name, entries.get(key, 1))
        entries = entries.get("preferences")
    return row_of(name, entries, place)
