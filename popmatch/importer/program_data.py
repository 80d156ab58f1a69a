"""The JSON and YAML that other programs keep their lists in, as parts of a file.

An object of name → list is taken as it is. Lists of lists, lists of records and objects of numbers
become sheets, which are then read like any other.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from popmatch.formats.cells import Record, Sheet, cell_text, records_of, refuse_vast, words
from popmatch.formats.numbers import capacity_in, number_in
from popmatch.importer.capacities import only_one
from popmatch.importer.headings import is_capacity_heading, says
from popmatch.importer.sheets import value_text
from popmatch.model.document import DOCUMENT_KEYS
from popmatch.model.json_values import row_of
from popmatch.model.rows import ListRow, Lists, refuse_oversize
from popmatch.support.errors import InputError
from popmatch.support.wording import listing, quote

_DEEPEST = 3
_ONLY_IN_DOCUMENTS = ("sides", "edges", "default_utility", "default_cost", "positions")


def is_document(found: object) -> bool:
    """Whether parsed data is meant as popmatch's own document, rightly or not."""
    if not isinstance(found, dict):
        return not isinstance(found, list) or not found
    if set(found) <= set(DOCUMENT_KEYS) or "preferences" in found:
        lists = found.get("preferences")
        nested = isinstance(lists, dict) and _all(lists.values(), dict) and len(lists) == 2
        person = _all(found.values(), list) and not set(found) <= set(DOCUMENT_KEYS)
        return not nested and not person
    return not _all(found.values(), list) and any(key in found for key in _ONLY_IN_DOCUMENTS)


def program_parts(found: object, warnings: list[str]) -> dict[str, Sheet | Lists]:
    """By key. What holds no lists is named in a warning."""
    unread: list[str] = []
    parts = dict(_parts(found, "", unread, 0))
    if not parts:
        raise InputError('Give an object of lists, such as {"a1": ["b1"], "b1": ["a1"]}.')
    if unread:
        warnings.append(f"These keys hold no lists, and are ignored: {listing(unread)}.")
    return parts


def _parts(
    value: Any, key: str, unread: list[str], depth: int
) -> Iterator[tuple[str, Sheet | Lists]]:
    numbers = _all(value if isinstance(value, list) else [value], int)
    # "max_rounds" is a setting, where "students_per_tutor" is a capacity.
    numbers &= isinstance(value, list) or " per " in words(key)
    numbers |= isinstance(value, dict) and _all(value.values(), int)
    records = isinstance(value, list) and (_all(value, dict) or _all(value, list))
    if says("lower_quota", own_key := key.rpartition(".")[2]) and not _is_people(value):
        unread.append(f"{quote(key)} (lower quotas are not supported)")
    elif is_capacity_heading(own_key, sure=not numbers) and not (records or _is_people(value)):
        if (capacities := _capacities(value, key)).rows:
            yield key, capacities
    elif isinstance(value, dict) and _is_people(value, inner=depth > 0):
        # Among people's own lists, an object without one can only hold capacities.
        apart = {x: y for x, y in value.items() if isinstance(y, dict) and not _list_key(y)}
        yield key, _people({x: value[x] for x in value if x not in apart}, key, unread)
        for inner, other in apart.items():
            yield from _parts(other, f"{key}.{inner}" if key else inner, unread, depth + 1)
    elif isinstance(value, dict) and value and all(map(_is_number, value.values())):
        yield key, _sheet([["Name", "Capacity" if key in ("", "[2]") else key], *value.items()])
    elif isinstance(value, dict) and _is_grid(value):
        yield key, _records([{"Name": name, **cells} for name, cells in value.items()])
    elif isinstance(value, dict) and depth < _DEEPEST:
        names = {x: value[x] for x in value if isinstance(value[x], list) and _all(value[x], str)}
        owners = {x: _owners(x, value[x], names) for x in value}
        for inner, item in value.items():
            if (owner := owners[inner]) is not None:
                item = [[x, *y] for x, y in zip(names[owner], item, strict=True)]
            if inner not in owners.values():
                yield from _parts(item, f"{key}.{inner}" if key else inner, unread, depth + 1)
    elif isinstance(value, list) and depth < _DEEPEST and _is_two_sides(value):
        for at, side in enumerate(value):
            yield from _parts(side, f"{key}[{at}]", unread, depth + 1)
    elif isinstance(value, list) and _all(value, dict):
        yield key, _records(value)
    elif isinstance(value, list) and _all(value, list):
        refuse_oversize(len(value), sum(map(len, value)))
        # An empty list is someone's too, and holds the others' places.
        rows = (Record(at, [_entry(x, key) for x in row]) for at, row in enumerate(value, 1))
        yield key, Sheet(list(rows), exact_numbers=True)
    else:
        unread.append(quote(key))


def _is_people(value: Any, inner: bool = True) -> bool:
    """Whether it maps names to lists, or to objects that each hold one."""
    if not isinstance(value, dict) or not value:
        return False
    filled = [x for x in value.values() if x is not None]
    if _all(filled, dict):
        return all(_list_key(x) for x in filled) and len({_list_key(x) for x in filled}) == 1
    lists = [x for x in filled if isinstance(x, list)]
    described = sum(isinstance(x, dict) and _list_key(x) is not None for x in filled)
    few_lists = not lists or 2 * (len(lists) + described) <= len(filled)
    if few_lists or any(_all(x, dict) for x in lists):
        return False
    # A list of lists is a whole side, unless it is one person's ties.
    sides = [x for x in lists if _all(x, list) and (len(x) > 1 or not inner)]
    names = {cell_text(name) for side in sides for tier in side for name in tier}
    by_number = all(map(str.isdigit, names)) and not all(map(str.isdigit, value))
    return (
        not sides
        or not names.isdisjoint(value)
        or (inner and not (by_number and len(sides) == len(lists) < 3))
    )


def _list_key(person: Mapping[str, Any]) -> str | None:
    keys = (key for key, value in person.items() if isinstance(value, list))
    return next((x for x in keys if words(x).startswith(("pref", "choice", "rank"))), None)


def _people(group: Mapping[str, Any], key: str, unread: list[str]) -> Lists:
    refuse_oversize(len(group), sum(len(x) for x in group.values() if isinstance(x, list)))
    rows: list[ListRow] = []
    others: dict[str, None] = {}
    for name, entries in group.items():
        place = f"{quote(key)}.{quote(name)}" if key else f"key {quote(name)}"
        capacity = None
        if isinstance(entries, dict):
            wanted = _list_key(entries) or ""
            for field, value in entries.items():
                if is_capacity_heading(field) and not says("lower_quota", field):
                    given = capacity_in(value_text(value), f"{place}.{quote(field)}")
                    capacity = only_one(name, capacity, given)
                elif field != wanted:
                    others[quote(field)] = None
            entries = entries[wanted]
        row = row_of(name, [] if entries is None else entries, place)
        rows.append(row._replace(capacity=capacity) if capacity else row)
    unread += others
    return Lists(rows)


def _capacities(value: object, key: str) -> Lists:
    """By name, by position, or one number for all."""
    if isinstance(value, dict):
        given = [(str(name), f"{quote(key)}.{quote(name)}", x) for name, x in value.items()]
    else:
        given = [
            ("", f"key {quote(key)}", x) for x in (value if isinstance(value, list) else [value])
        ]
    refuse_oversize(len(given), 0)
    rows = [
        ListRow(name, (), place, capacity=capacity_in(value_text(x), place))
        for name, place, x in given
    ]
    return Lists(rows, only_capacities=True)


def _owners(key: str, lists: object, names: Mapping[str, list[str]]) -> str | None:
    """The key of the names that go with a list of lists: "men" for "men_prefs"."""
    if not isinstance(lists, list) or not _all(lists, list):
        return None
    stems = {x: words(x).replace("names", "").strip().removesuffix("s") for x in names}
    fitting = (x for x in names if stems[x] and f" {stems[x]}" in f" {words(key)}")
    return next((x for x in fitting if len(names[x]) == len(lists)), None)


def _is_two_sides(value: Sequence[Any]) -> bool:
    """A third object, of numbers, may follow them."""
    third = len(value) == 3 and isinstance(value[2], dict) and _all(value[2].values(), int)
    return (len(value) == 2 or third) and all(
        (_is_people(x) and not _list_key(x)) or (isinstance(x, list) and _all(x, list))
        for x in value[:2]
    )


def _is_grid(value: Mapping[str, Any]) -> bool:
    return _all(value.values(), dict) and all(
        x is None or _is_number(x) for cells in value.values() for x in cells.values()
    )


def _records(records: Sequence[Mapping[str, Any]]) -> Sheet:
    headings = list(dict.fromkeys(key for record in records for key in record))
    refuse_vast(len(headings) * len(records))
    return _sheet([headings, *([record.get(key) for key in headings] for record in records)])


def _sheet(rows: Sequence[Sequence[object]]) -> Sheet:
    return Sheet(list(records_of(map(value_text, row) for row in rows)), exact_numbers=True)


def _entry(value: object, key: str) -> str:
    if isinstance(value, bool | dict) or value is None or value != value:
        raise InputError(f"key {quote(key)}: {quote(value)} names nobody. Correct or remove it.")
    return value_text([value])


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | str) and number_in(cell_text(value)) is not None


def _all(values: Any, kind: type) -> bool:
    return bool(values) and all(isinstance(x, kind) for x in values)
