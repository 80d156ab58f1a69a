"""Applying a reading to its files: from their parts to rows, and from rows to the instance."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from popmatch.formats.cells import Sheet
from popmatch.importer.capacities import only_one, warn_of_slips, with_owners
from popmatch.importer.files import Document, File, Part
from popmatch.importer.headings import is_email_heading
from popmatch.importer.tables.block import Block
from popmatch.importer.tables.list_cells import ListCells
from popmatch.importer.tables.pairs import PairTable
from popmatch.importer.tables.people import PeopleTable, SideValues
from popmatch.importer.tables.weights import Weights, weighted
from popmatch.model.document import instance_from_document
from popmatch.model.instance import Instance
from popmatch.model.names import loosely, very_loosely
from popmatch.model.reading import OTHER_SIDE, Reading, Table
from popmatch.model.rows import Capacity, ListRow, Lists, NoPairError
from popmatch.model.sides import refuse_one_side, side_names, with_silent_side
from popmatch.model.validation import instance_from_rows
from popmatch.support.errors import InputError, in_file
from popmatch.support.wording import listing, quote


class Applied(NamedTuple):
    instance: Instance
    notes: tuple[str, ...]
    """Those of its warnings that are not about mentions left out."""
    doubts: tuple[str, ...] = ()
    """Those of the notes that come from guessing."""


@dataclass
class _Group:
    """One table's rows."""

    table: Table
    rows: list[ListRow]
    has_lists: bool = True


def apply(files: Sequence[File], reading: Reading, half_made: bool = False) -> Applied:
    """With `half_made`, lists that are typed or stored as such may lack a side, or any pair."""
    try:
        return _applied(files, reading, half_made)
    except InputError as error:
        error.reading = reading
        raise


def _applied(files: Sequence[File], reading: Reading, half_made: bool) -> Applied:
    notes = [
        in_file(file.name if len(files) > 1 else "", warning)
        for file, source in zip(files, reading.files, strict=True)
        for warning in file.opened(source.syntax).warnings
    ]
    read = [(x, part_of(files, reading, x)) for x in reading.tables if x.holds != "nothing"]
    if not read:
        raise InputError("No table is read. Say in the reading which ones hold the lists.")
    last = reading.unlisted == "last"
    if documents := [(table, part) for table, part in read if isinstance(part, Document)]:
        if len(read) > 1:
            name = files[documents[0][0].file - 1].name
            raise InputError(f"{name}: this is a whole instance. Give it without other files.")
        instance = instance_from_document(documents[0][1].data, last)
        # Without a list as written, nothing was left out of one, and so all warnings are others.
        others = () if instance.written.lists else instance.warnings
        instance = replace(instance, warnings=(*notes, *instance.warnings))
        notes += others
    else:
        instance = _instance(files, reading, read, notes, half_made)
    if not half_made and not instance.graph.edge_count and instance.written.lists:
        cure = "Check the names and the sides"
        cure += "" if last else ', or use unlisted="last" (--unlisted last)'
        raise NoPairError(
            f"There are lists, but no two people list each other. {cure}.", *instance.warnings
        )
    return Applied(replace(instance, format=reading.format, reading=reading), tuple(notes))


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


def _instance(
    files: Sequence[File],
    reading: Reading,
    read: list[tuple[Table, Part]],
    notes: list[str],
    half_made: bool,
) -> Instance:
    tables = [_ready(files, table, part, notes) for table, part in read]
    sides = SideValues()
    groups = list(_groups([table for table, _ in read], tables, sides))
    groups = _by_name(groups, tables)
    rows = _joined([*groups, *_only_capacities(groups, tables, notes)], notes)
    rows = _with_default_capacities(rows, groups)
    if reading.unlisted == "last":
        rows = with_silent_side(rows)
    elif not half_made:
        refuse_one_side(rows)
    if not rows:
        _explain_no_rows(tables, notes)
    inferred = any(x.side and (x.columns or len(files) > 1) for x, _ in read if x.holds == "people")
    instance = instance_from_rows(
        rows,
        (),
        _side_names(groups, tables, sides),
        unlisted_last=reading.unlisted == "last",
        sides_inferred=inferred or len(rows) > sum(len(group.rows) for group in groups),
    )
    weights: list[Weights] = [y for x in tables if not isinstance(x, Lists) for y in x.weights()]
    if any(x.having("capacity") for x, _ in read) or any(map(_is_only_capacities, tables)):
        warn_of_slips(instance.graph, rows, notes)
    graph = weighted(instance.graph, rows, weights, notes) if rows else instance.graph
    written = replace(instance.written, kept=_with_one_address_column(instance.written.kept))
    return replace(instance, graph=graph, written=written, warnings=(*notes, *instance.warnings))


def _with_one_address_column(kept: Mapping[str, Mapping[str, str]]) -> dict[str, dict[str, str]]:
    """Join the kept columns of e-mail addresses, which each side's form may head in its own way."""
    columns = {heading: dict(cells) for heading, cells in kept.items()}
    first, *others = [x for x in columns if is_email_heading(x) and len(x.split()) < 3] or [""]
    for heading in others:
        if columns[first].keys().isdisjoint(columns[heading]):
            columns[first] |= columns.pop(heading)
    return columns


_Ready = Lists | PeopleTable | PairTable


def _explain_no_rows(tables: list[_Ready], notes: list[str]) -> None:
    blocks = [table.block for table in tables if not isinstance(table, Lists)]
    if filled := next((block for block in blocks if block.body), None):
        raise InputError(
            f"{filled.top}: nobody’s list is here. Add the files with the lists, or give the "
            'columns that hold them the role "choice", or "rank-a" and "rank-b".'
        )
    if len(blocks) == len(tables):
        notes.append("The table has no rows below its header.")


def _ready(files: Sequence[File], table: Table, part: Part, notes: list[str]) -> _Ready:
    if isinstance(part, Lists):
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
    return (PairTable if table.holds == "pairs" else PeopleTable)(block, table, notes)


def _in_file(name: str, row: ListRow) -> ListRow:
    capacity = row.capacity and row.capacity._replace(place=f"{name}, {row.capacity.place}")
    return row._replace(place=f"{name}, {row.place}", capacity=capacity)


def _groups(read: list[Table], tables: list[_Ready], sides: SideValues) -> Iterator[_Group]:
    cells = ListCells({loosely(x) for table in tables for x in _spellings(table, tables)})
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


def _is_only_capacities(table: _Ready) -> bool:
    return isinstance(table, Lists) and table.only_capacities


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
        if isinstance(ready, PairTable):
            yield _Group(group.table, ready.capacities(), has_lists=False)
        elif isinstance(ready, Lists) and ready.only_capacities:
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
        raise InputError(
            f'{further[0].place}: no column holds choices. Give those that do the role "choice", '
            "or add the files with the lists."
        )
    at_of = {(x.on_side_a, loosely(x.name)): at for at, x in enumerate(rows if further else ())}
    strangers = []
    for row in further:
        side = row.on_side_a if True in sided else None
        keys = [(x, loosely(row.name)) for x in ((None, True, False) if side is None else (side,))]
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
