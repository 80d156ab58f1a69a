"""The first half of applying a reading: from the parts of its files to a row for each person."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from popmatch.formats.cells import Sheet
from popmatch.importer.capacities import only_one, with_owners
from popmatch.importer.files import File, Part
from popmatch.importer.tables.block import BadCell, Block
from popmatch.importer.tables.list_cells import ListCells
from popmatch.importer.tables.pairs import PairTable
from popmatch.importer.tables.people import PeopleTable, SideValues
from popmatch.importer.tables.weights import Weights
from popmatch.model.names import loosely, plainly, very_loosely
from popmatch.model.reading import OTHER_SIDE, Reading, Table
from popmatch.model.rows import Capacity, ListRow, Lists, NoListsError
from popmatch.model.sides import side_names
from popmatch.support.errors import InputError
from popmatch.support.wording import listing, quote

_Ready = Lists | PeopleTable | PairTable


class Gathered(NamedTuple):
    """Tables go by their place in the reading."""

    rows: list[ListRow]
    weights: list[Weights]
    side_names: tuple[str, str] | None
    tables: dict[int, _Ready]
    bad_cells: list[tuple[int, BadCell]]
    """The rows are made as if these cells were empty."""


@dataclass
class _Group:
    """One table's rows."""

    table: Table
    rows: list[ListRow]
    has_lists: bool = True


def gather(files: Sequence[File], reading: Reading, notes: list[str]) -> Gathered:
    read = {at: table for at, table in enumerate(reading.tables) if table.holds != "nothing"}
    ready = {at: _ready(files, reading, table, notes) for at, table in read.items()}
    tables, sides = list(ready.values()), SideValues()
    groups = _by_name(list(_groups(list(read.values()), tables, sides)), tables)
    weights = [y for x in tables if not isinstance(x, Lists) for y in x.weights()]
    apart = list(_only_capacities(groups, tables, notes))
    if meant := _still_meant(reading, groups):
        for group in (*groups, *apart):
            group.rows = [_respelt(row, meant) for row in group.rows]
        weights = [x.respelt(meant) for x in weights]
    for column in weights:
        column.check()
    blocks = {at: x.block for at, x in ready.items() if not isinstance(x, Lists)}
    return Gathered(
        _with_default_capacities(_joined([*groups, *apart], notes), groups),
        weights,
        _side_names(groups, tables, sides),
        ready,
        [(at, cell) for at, block in blocks.items() for cell in sorted(block.bad_cells)],
    )


def part_of(files: Sequence[File], reading: Reading, table: Table) -> Part:
    file = files[table.file - 1]
    parts = file.opened(reading.files[table.file - 1].syntax).parts
    if table.sheet not in parts:
        raise InputError(
            f"{file.name}: the reading needs the sheet or key {quote(table.sheet)}, but there is "
            f"only {listing([quote(name) for name in parts])}. Correct the reading."
        )
    return parts[table.sheet]


def label_of(files: Sequence[File], table: Table) -> str:
    """What a place needs before its row. One file's name is added to its errors as a whole."""
    file = files[table.file - 1]
    part = f"{'sheet' if file.is_workbook else 'key'} {quote(table.sheet)}" if table.sheet else ""
    return ", ".join(filter(None, [file.name if len(files) > 1 else "", part]))


def _still_meant(reading: Reading, groups: list[_Group]) -> dict[str, str]:
    """Last year's misspelling may be somebody's real name this year."""
    listing_ones = {row.name for x in groups if x.has_lists and reading.names for row in x.rows}
    return {x: y for x, y in reading.names if x != y and not {x, y} <= listing_ones}


def _respelt(row: ListRow, meant: Mapping[str, str]) -> ListRow:
    choices, refuses = ([meant.get(x, x) for x in names] for names in (row.choices, row.refuses))
    return row._replace(name=meant.get(row.name, row.name), choices=choices, refuses=refuses)


def _ready(files: Sequence[File], reading: Reading, table: Table, notes: list[str]) -> _Ready:
    if isinstance(part := part_of(files, reading, table), Lists):
        name = files[table.file - 1].name
        if len(files) > 1:
            return part._replace(rows=[_in_file(name, row) for row in part.rows])
        return part
    assert isinstance(part, Sheet)
    block = Block(part, table, label_of(files, table))
    table = block.located(notes)
    block.refuse_faults(table)
    if table.holds == "people" and (stray := table.having("rank-a", "rank-b")):
        raise InputError(
            f"{block.top}: {stray[0].title} is {stray[0].role}, which only a table with a row "
            "for each pair has. Change its role, or what a row is."
        )
    if table.holds == "pairs":
        return PairTable(block, table, notes, dict(reading.names))
    return PeopleTable(block, table, notes)


def _in_file(name: str, row: ListRow) -> ListRow:
    capacity = row.capacity and row.capacity._replace(place=f"{name}, {row.capacity.place}")
    return row._replace(place=f"{name}, {row.place}", capacity=capacity)


def _groups(read: list[Table], tables: list[_Ready], sides: SideValues) -> Iterator[_Group]:
    cells = ListCells({x for table in tables for x in _spellings(table, tables)})
    # A side column that stands beside tables of one side each must agree with them.
    for table in sorted((x for x in read if x.side and x.side_name), key=lambda x: x.side or ""):
        if any(x.having("side") and not x.side for x in read) and len(sides.spelling) < 2:
            sides.spelling[very_loosely(table.side_name)] = table.side_name
    for table, ready in zip(read, tables, strict=True):
        if isinstance(ready, PairTable):
            yield _Group(table, ready.rows())
        elif isinstance(ready, PeopleTable):
            weights_only = table.having("utility", "cost") and not table.having("choice")
            rows = [] if weights_only else ready.rows(cells, sides)
            yield _Group(table, rows, bool(table.having("choice")))
        elif ready.only_capacities:
            yield _Group(table, [], has_lists=False)
        elif table.side and ready.rows and ready.rows[0].on_side_a is None:
            yield _Group(table, [row._replace(on_side_a=table.side == "A") for row in ready.rows])
        else:
            yield _Group(table, list(ready.rows))


def _with_default_capacities(rows: list[ListRow], groups: list[_Group]) -> list[ListRow]:
    """A table's `capacity` is for those of its people who have none of their own."""
    defaults: dict[tuple[bool | None, str], Capacity] = {}
    for group in groups:
        if (seats := group.table.capacity) is not None:
            both = len({row.on_side_a for row in group.rows}) > 1
            people = [(x.on_side_a, x.name) for x in group.rows if not (both and x.on_side_a)]
            defaults |= dict.fromkeys(people, Capacity(seats, "the reading"))
    if not defaults:
        return rows
    return [x._replace(capacity=x.capacity or defaults.get((x.on_side_a, x.name))) for x in rows]


def _only_capacities(
    groups: list[_Group], tables: list[_Ready], notes: list[str]
) -> Iterator[_Group]:
    """Those that stand apart from their owners' lists."""
    for group, ready in zip(groups, tables, strict=True):
        if not isinstance(ready, Lists):
            yield _Group(group.table, ready.capacities(), has_lists=False)
        elif ready.only_capacities:
            listed = [row for x in groups if x.has_lists for row in x.rows]
            rows = with_owners(ready.rows, listed, group.table.side, notes)
            yield _Group(group.table, rows, has_lists=False)


def _spellings(table: _Ready, tables: list[_Ready]) -> Sequence[str]:
    if not any(isinstance(x, PeopleTable) for x in tables):
        return ()
    if isinstance(table, Lists):
        return [row.name for row in table.rows]
    return [*table.names, *table.ids] if isinstance(table, PeopleTable) else table.names


def _by_name(groups: list[_Group], tables: list[_Ready]) -> list[_Group]:
    """Lists that name people by their number get their names."""
    name_of: dict[str | None, dict[str, str]] = {}
    for table in tables:
        if isinstance(table, PeopleTable) and table.ids != table.names:
            name_of.setdefault(table.table.side, {}).update(
                zip(table.ids, table.names, strict=True)
            )
    for group in groups:
        if names := name_of.get(group.table.side and OTHER_SIDE[group.table.side]):
            group.rows = [
                x._replace(choices=[names.get(y, y) for y in x.choices]) for x in group.rows
            ]
    return groups


def _joined(groups: list[_Group], notes: list[str]) -> list[ListRow]:
    """A table without lists adds its cells to the people of the others, or else adds people."""
    rows = [row for group in groups if group.has_lists for row in group.rows]
    sided = {row.on_side_a is not None for row in rows}
    if len(sided) > 1:
        place = next(row.place for row in rows if row.on_side_a is None)
        raise InputError(f"{place}: other tables have sides, but this one has none. Give it one.")
    further = [row for group in groups if not group.has_lists for row in group.rows]
    if further and not rows:
        raise NoListsError(
            f'{further[0].place}: no column holds choices. Give those that do the role "choice", '
            "or add the files with the lists."
        )
    # The looser spelling comes second, and so serves only where the closer one finds nobody.
    spellings = loosely, plainly
    at_of = {
        (x.on_side_a, spell, spell(x.name)): at
        for at, x in enumerate(rows if further else ())
        for spell in spellings
    }
    strangers = []
    for row in further:
        side = row.on_side_a if True in sided else None
        sides = (None, True, False) if side is None else (side,)
        keys = [(x, spell, spell(row.name)) for spell in spellings for x in sides]
        if (at := next((at_of[key] for key in keys if key in at_of), None)) is not None:
            known = rows[at]
            rows[at] = known._replace(
                kept=[*known.kept, *row.kept],
                refuses=[*known.refuses, *row.refuses],
                capacity=only_one(known.name, known.capacity, row.capacity),
            )
        elif side is not None or True not in sided:
            at_of[keys[0]] = len(rows)
            rows.append(row._replace(on_side_a=side))
        else:
            strangers.append(f"{quote(row.name)} ({row.place})")
    if strangers:
        notes.append(f"These have no list and no side, and are left out: {listing(strangers)}.")
    return rows


def _side_names(
    groups: list[_Group], tables: list[_Ready], sides: SideValues
) -> tuple[str, str] | None:
    names = {"A": "", "B": ""}
    for value in sides.spelling.values():
        names["A" if sides.on_side_a(value) else "B"] = value
    for group, ready in sorted(zip(groups, tables, strict=True), key=lambda x: not x[0].has_lists):
        table = group.table
        if isinstance(ready, Lists) and ready.side_names:
            return ready.side_names
        if table.side:
            other = OTHER_SIDE[table.side]
            names[table.side] = names[table.side] or table.side_name
            names[other] = names[other] or table.other_side_name
    return side_names(names["A"], names["B"])
