"""A reading from the dictionary that `Reading.to_dict` gives and a user has perhaps edited."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, get_args

from popmatch.model.arguments import one_of, optional_number, optional_side, whole_number
from popmatch.model.json_values import as_flag, as_list, as_object, as_text, check_keys
from popmatch.model.names import loosely
from popmatch.model.reading import (
    ROLES,
    UNLISTED,
    VERSION,
    Column,
    Correction,
    Holds,
    Numbers,
    Reading,
    Role,
    Source,
    Syntax,
    Table,
    Zero,
)
from popmatch.support.errors import InputError
from popmatch.support.wording import quote, suggestion

_Check = Callable[[Any, str], Any]
_LARGEST = 10**7


def reading_for(names: Sequence[str], given: object) -> Reading:
    """Files are matched by name if they have the reading's names, and otherwise in order."""
    data = as_object(
        given.to_dict() if isinstance(given, Reading) else given, "reading", "Reading.to_dict()"
    )
    # The output of "popmatch describe --json" will do.
    data = as_object(data.get("reading", data), "reading", "Reading.to_dict()")
    if (version := data.get("version", VERSION)) not in (1, VERSION):
        raise InputError(f"reading: version {quote(version)} is not known. Upgrade popmatch.")
    check_keys(data, ("version", "files", "unlisted", "names", "voters", "tables"), "reading: ")
    files = _each(_source)(data.get("files"), "reading.files")
    tables = _each(_table)(data.get("tables"), "reading.tables")
    meant = as_object(data.get("names", {}), "reading.names", '{"Gorge": "George"}')
    if len(files) != len(names):
        raise InputError(
            f"reading.files: it is for {len(files)} files, but {len(names)} are given. "
            "Give the same number."
        )
    by_name = sorted(file.name for file in files) == sorted(names)
    now = [names.index(x.name) if by_name else at for at, x in enumerate(files)]
    if any(table.file > len(files) for table in tables):
        raise InputError(f'reading.tables: a "file" is past the last. Use 1 to {len(files)}.')
    return Reading(
        tuple(replace(files[now.index(at)], name=name) for at, name in enumerate(names)),
        tuple(replace(table, file=now[table.file - 1] + 1) for table in tables),
        one_of(data.get("unlisted", "drop"), UNLISTED, "reading.unlisted"),
        tuple((str(x), as_text(y, f"reading.names, {quote(x)}")) for x, y in meant.items()),
        optional_side(data.get("voters"), "reading.voters"),
    )


def roles_given(columns: object) -> dict[str, Role]:
    """Heading → role, with each heading as `loosely` spells it."""
    given = as_object({} if columns is None else columns, "columns", '{"Gender": "ignore"}')
    return {
        loosely(str(heading)): one_of(role, ROLES, f"columns, {quote(heading)}")
        for heading, role in given.items()
    }


def with_roles(reading: Reading, roles: Mapping[str, Role]) -> Reading:
    refuse_unknown_headings(roles, [x.label for table in reading.tables for x in table.columns])
    for at, table in enumerate(reading.tables):
        for column in table.columns:
            if role := roles.get(loosely(column.label)):
                table = table.with_role(column.at, role)
        reading = reading.with_table(at, table)
    return reading


def refuse_unknown_headings(roles: Mapping[str, Role], headings: Sequence[str]) -> None:
    known = {loosely(heading): heading for heading in headings}
    if missing := [heading for heading in roles if heading not in known]:
        cure = suggestion(missing[0], known.values()) or " Give a heading as the file has it."
        raise InputError(f"columns: no table has the heading {quote(missing[0])}.{cure}")


def _from_one(value: object, place: str) -> int:
    if not (number := whole_number(value, place, _LARGEST)):
        raise InputError(f"{place}: 0 is not allowed. Count from 1.")
    return number


def _from_zero(value: object, place: str) -> int:
    return whole_number(value, place, _LARGEST)


def _among(choices: Sequence[str]) -> _Check:
    return lambda value, place: one_of(value, choices, place)


def _optional(check: _Check) -> _Check:
    return lambda value, place: None if value is None else check(value, place)


def _each(check: _Check) -> _Check:
    return lambda value, place: tuple(
        check(item, f"{place}[{at}]") for at, item in enumerate(as_list(value, place, "[…]"))
    )


def _record(kind: type[Any], checks: Mapping[str, _Check], needed: Sequence[str] = ()) -> _Check:
    def check(value: object, place: str) -> Any:
        given = {**dict.fromkeys(needed), **as_object(value, place, "{…}")}
        check_keys(given, [field.name for field in fields(kind)], f"{place}: ")
        return kind(**{key: checks[key](x, f"{place}.{key}") for key, x in given.items()})

    return check


_source = _record(Source, {"name": as_text, "syntax": _among(get_args(Syntax))}, ("name", "syntax"))
_column = _record(
    Column,
    {"at": _from_one, "heading": as_text, "role": _among(ROLES), "person": as_text},
    ("at", "heading", "role"),
)
_correction = _record(
    Correction,
    {"row": _from_one, "column": _from_one, "was": as_text, "now": as_text},
    ("row", "column", "was", "now"),
)
_table = _record(
    Table,
    {
        **dict.fromkeys(("file", "first_row", "first_column"), _from_one),
        **dict.fromkeys(("last_row", "last_column"), _optional(_from_one)),
        **dict.fromkeys(("sheet", "side_name", "other_side_name"), as_text),
        **dict.fromkeys(("transposed", "lettered", "seats_in_labels"), as_flag),
        **dict.fromkeys(("skip_rows", "name_rows"), _each(_from_one)),
        "holds": _among(get_args(Holds)),
        "side": optional_side,
        "header_rows": _from_zero,
        "numbers": _among(get_args(Numbers)),
        "zero": _among(get_args(Zero)),
        "decimal_mark": _optional(_among((".", ","))),
        "first_number": _optional(_from_zero),
        "capacity": optional_number,
        "corrections": _each(_correction),
        "columns": _each(_column),
    },
)
