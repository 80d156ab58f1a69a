"""A table with a row for each person: lists of names, or a grid of numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from popmatch.formats.cells import Record, is_blank, name_in
from popmatch.formats.numbers import capacity_in, rank_pair_in, without_seats
from popmatch.importer.capacities import only_one, seats_in
from popmatch.importer.headings import person_in
from popmatch.importer.tables.block import NO_NAME, Block
from popmatch.importer.tables.grades import Grades, as_names, graded, grades_in
from popmatch.importer.tables.list_cells import ListCells
from popmatch.importer.tables.weights import Weights
from popmatch.model.names import plainly, very_loosely
from popmatch.model.reading import Column, Table
from popmatch.model.rows import Capacity, ListRow, refuse_oversize
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, listing, quote

_NUMBERED_NAME = re.compile(r"\s*([0-9]+)[\s.:)]+(\S.*?)\s*")
_NOBODY = re.compile(r"(?i)(no|nope|none|no ?one|nobody|x)\W*")


@dataclass
class SideValues:
    """The two values of the side columns, over all tables. The first one met is side A."""

    spelling: dict[str, str] = field(default_factory=dict)

    def add(self, block: Block, at: int, records: list[Record]) -> None:
        for record in records:
            cell = record.cell(at)
            if not cell:
                block.refuse(record, at, "the side is empty. Fill it in.")
            elif len(self.spelling) == 2 and very_loosely(cell) not in self.spelling:
                sides = " and ".join(map(quote, self.spelling.values()))
                third = f"{quote(cell)} would be a third side, beside {sides}."
                block.refuse(record, at, f"{third} Use one of those two.")
            else:
                self.spelling.setdefault(very_loosely(cell), cell)

    def on_side_a(self, cell: str) -> bool:
        first = "a" if "a" in self.spelling else next(iter(self.spelling), "")
        return very_loosely(cell) == first


class PeopleTable:
    def __init__(self, block: Block, table: Table, warnings: list[str]) -> None:
        self.block, self.table, self.warnings = block, table, warnings
        refuse_oversize(len(block.body), 0)
        self._choices = [column.at - 1 for column in table.having("choice")]
        self._past_columns = max((column.at for column in table.columns), default=0)
        self.ids, self.names = self._ids_and_names()
        """What other people's lists call each row, and what its person is called."""
        self._seats: list[str] = []
        if table.seats_in_labels:
            self._seats = [without_seats(name)[1] for name in self.names]
            self.ids = self.names = [without_seats(name)[0] for name in self.names]
        self._named = self._rows_with_names()

    def rows(self, cells: ListCells, sides: SideValues) -> list[ListRow]:
        block, table = self.block, self.table
        side_at = next((x.at - 1 for x in table.having("side") if not table.side), None)
        if side_at is not None:
            sides.add(block, side_at, [block.body[at] for at in self._named])
        avoid = [column.at - 1 for column in table.having("avoid")]
        keep = [(x.label, x.at - 1) for x in table.having("keep")]
        on_a = None if table.side is None else table.side == "A"
        rows = []
        for at, record in enumerate(block.body):
            refuses = [x for y in avoid for z in cells.tiers(record.cell(y), True) for x in z]
            kept = [(heading, record.cell(y)) for heading, y in keep if record.cell(y)]
            side = on_a if side_at is None else sides.on_side_a(record.cell(side_at))
            rows.append(ListRow(self.names[at], (), block.place(record), None, side, refuses, kept))
        if table.having("capacity") or table.seats_in_labels:
            rows = [row._replace(capacity=self._capacity(at)) for at, row in enumerate(rows)]
        if table.numbers == "names":
            rows = self._with_lists(rows, cells)
        elif table.numbers == "rank-pairs":
            return self._with_rank_pairs(rows)
        else:
            rows = self._with_grades(rows, [grades_in(block, table, at) for at in self._choices])
        if avoid and table.numbers == "names":
            rows = self._with_refusals_checked(rows, cells)
        return [rows[at] for at in self._named]

    def weights(self) -> Iterator[Weights]:
        table = self.table
        for column in table.having("utility", "cost"):
            seconds = [self._person(column)] * len(self.names)
            about = self.names, seconds, table.side != "B"
            yield Weights(column.role, self.block, column.at - 1, table.decimal_mark, *about)

    def capacities(self) -> list[ListRow]:
        """A row without a list for each of a grid's headings that says its seats."""
        table, found = self.table, []
        for column in table.having("choice") if table.seats_in_labels else ():
            name, seats = without_seats(column.person or person_in(column.heading))
            place = self.block.within(f"the heading {column.title}")
            on_a = None if table.side is None else table.side == "B"
            if seats and table.numbers != "names":
                found.append(
                    ListRow(name, (), place, None, on_a, (), (), capacity_in(seats, place))
                )
        return found

    def _capacity(self, row: int) -> Capacity | None:
        record, mark = self.block.body[row], self.table.decimal_mark
        found = capacity_in(self._seats[row], self.block.place(record)) if self._seats else None
        for column in self.table.having("capacity"):
            given = seats_in(self.block, record, column, mark)
            found = only_one(self.names[row], found, given)
        return found

    def _ids_and_names(self) -> tuple[list[str], list[str]]:
        block, table = self.block, self.table
        columns = [column.at - 1 for column in table.having("name")]
        if table.first_number is None and not columns:
            raise InputError(f'{block.top}: no column holds the names. Give one the role "name".')
        if table.first_number is None:
            ids = names = block.names(columns)
        else:
            ids = [str(table.first_number + at) for at in range(len(block.body))]
            names = block.names(columns) if columns else ids
        if table.name_rows:
            names = names_in_rows(block, table, ids)
        elif table.lettered:
            names = [(table.side or "A").lower() + name for name in names]
        return ids, names

    def _rows_with_names(self) -> list[int]:
        """A form that was opened and left leaves a row without a name and without choices."""
        unnamed = [self.block.body[at] for at, name in enumerate(self.names) if not name]
        for record in unnamed:
            if any(map(record.cell, self._choices)) or len(record.cells) > self._past_columns:
                self.block.refuse(record, self.table.having("name")[0].at - 1, NO_NAME)
        if unnamed:
            self.warnings.append(
                f"{counted(len(unnamed), 'row')} without a name or a choice left out: "
                f"{listing([self.block.place(x) for x in unnamed[:8]], '; ', len(unnamed))}."
            )
        return [at for at, name in enumerate(self.names) if name]

    def _with_refusals_checked(self, rows: list[ListRow], cells: ListCells) -> list[ListRow]:
        """A sentence or a misspelt name would leave in a pair that someone meant to rule out."""
        listed = {name for row in rows for name in row.choices}
        checked, understood, unknown = [], [], []
        for row in rows:
            refuses = [*row.refuses]
            for text in row.refuses:
                if plainly(text) in cells.known or _NOBODY.fullmatch(text):
                    continue
                if within := cells.names_within(text):
                    refuses += within
                    understood.append(f"{listing(within)} in {quote(text)} ({row.place})")
                elif text not in listed:
                    unknown.append(f"{quote(text)} ({row.place})")
            checked.append(row._replace(refuses=refuses))
        if unknown:
            self.warnings.append(
                "These are to be avoided, but are nobody’s name, and so remove no pair: "
                f"{listing(unknown, '; ')}. Write the names as in those people’s own rows."
            )
        if understood:
            self.warnings.append(f"Taken as people to avoid: {listing(understood, '; ')}.")
        return checked

    def _with_lists(self, rows: list[ListRow], cells: ListCells) -> list[ListRow]:
        records, past = self.block.body, self._past_columns
        written = [
            [
                *filter(None, map(x.cell, self._choices)),
                *filter(None, x.cells[past:] if self._choices else ()),
            ]
            for x in records
        ]
        # Counted before any list is split, so that a refusal is quick.
        joined = ("|".join(row) for row in written)
        refuse_oversize(0, sum(x.count("|") + x.count(";") + x.count(",") // 2 for x in joined))
        alone = all(len(row) < 2 for row in written)
        listed = []
        for row, own in zip(rows, written, strict=True):
            tiers = [tier for cell in own for tier in cells.tiers(cell, alone)]
            choices = [name for tier in tiers for name in tier]
            tied = len(choices) > len(tiers)
            ranks = [rank for rank, tier in enumerate(tiers) for _ in tier] if tied else None
            listed.append(row._replace(choices=choices, ranks=ranks))
        return listed

    def _with_grades(self, rows: list[ListRow], columns: list[Grades]) -> list[ListRow]:
        people = as_names(list(map(self._person, self.table.having("choice"))))
        grid = np.array(columns).reshape(len(columns), len(rows)).T
        return [graded(row, own, people) for row, own in zip(rows, grid, strict=True)]

    def _with_rank_pairs(self, rows: list[ListRow]) -> list[ListRow]:
        block, table, on_a = self.block, self.table, self.table.side != "B"
        given, others, names = [], [], as_names(self.names)
        for column in table.having("choice"):
            at, person = column.at - 1, self._person(column)
            pairs = [self._rank_pair(record, at) for record in block.body]
            given.append(grades_in(block, table, at, [pair[0] for pair in pairs]))
            returned = grades_in(block, table, at, [pair[1] for pair in pairs])
            row = ListRow(
                person, (), block.within(f"the column of {quote(person)}"), None, not on_a
            )
            others.append(graded(row, returned, names))
        rows = self._with_grades([row._replace(on_side_a=on_a) for row in rows], given)
        return [*(rows[at] for at in self._named), *others]

    def _rank_pair(self, record: Record, at: int) -> tuple[str, str]:
        if is_blank(cell := record.cell(at)):
            return cell, cell
        if (pair := rank_pair_in(cell)) is None:
            self.block.refuse(
                record, at, f'{quote(cell)} is not two ranks. Write them as in "1,3".'
            )
        return pair or ("", "")

    def _person(self, column: Column) -> str:
        """Whom a grid's column is about. Without headings, those people go by number too."""
        if column.person or column.heading:
            name = name_in(column.person or person_in(column.heading))
            return without_seats(name)[0] if self.table.seats_in_labels else name
        if self.block.header and not any(self.block.column(column.at - 1)):
            return ""
        if self.table.first_number is None:
            raise InputError(
                f"{self.block.top}: {column.title} holds numbers, but no heading says whom they "
                "are about. Add one, or ignore the column."
            )
        others = sum(x.at < column.at and x.role != column.role for x in self.table.columns)
        number = self.table.first_number + column.at - 1 - others
        return f"{'a' if self.table.side == 'B' else 'b'}{number}"


def names_in_rows(block: Block, table: Table, ids: list[str]) -> list[str]:
    """The names that stand apart from the lists: one a line, perhaps numbered, or all on one."""
    wanted, lines = set(table.name_rows), block.sheet.lines
    records = [record for record in block.sheet.records if record.number in wanted]
    texts = [lines[x.number - 1].strip() if lines else " ".join(x.cells) for x in records]
    if len(records) == 1 and len(ids) > 1:
        texts = records[0].cells
    numbered = {found[1]: found[2] for x in texts if (found := _NUMBERED_NAME.fullmatch(x))}
    if numbered.keys() >= set(ids):
        return [numbered[number] for number in ids]
    if len(texts) != len(ids):
        raise InputError(
            f"{block.top}: there are {counted(len(texts), 'name')} for "
            f"{counted(len(ids), 'list')}. Give each list a name."
        )
    return list(numbered.values()) if len(numbered) == len(ids) else texts
