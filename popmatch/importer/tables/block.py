"""The cells of one table, turned so that each person or pair is a row."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import zip_longest
from operator import attrgetter, itemgetter
from typing import NamedTuple

from popmatch.formats.cells import Record, Sheet, column_letters, name_in, records_of, refuse_vast
from popmatch.model.names import loosely
from popmatch.model.reading import Column, Correction, Table
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_NUMBER = attrgetter("number")
_MOST_BAD_CELLS = 100
_MOST_UNHEADED = 30
NO_NAME = "the name is empty. Fill it in, or remove the row."


class BadCell(NamedTuple):
    """A cell that has to be corrected, by its row and column in the sheet."""

    row: int
    column: int
    text: str
    problem: str
    whose: str
    """The names in its row."""


def extent_of(table: Table) -> object:
    """All that decides which cells a table has."""
    rectangle = table.first_row, table.last_row, table.first_column, table.last_column
    return rectangle, table.transposed, table.header_rows, table.skip_rows, table.corrections


class Block:
    """Columns count from 0 here. `label` names the file and the sheet, where that is needed."""

    def __init__(self, sheet: Sheet, table: Table, label: str = "") -> None:
        self.sheet, self.table, self.label = sheet, table, label
        start = bisect_left(sheet.records, table.first_row, key=_NUMBER)
        stop = bisect_right(sheet.records, table.last_row or 10**12, key=_NUMBER)
        records = sheet.records[start:stop]
        self.corrected = [x for x in table.corrections if _correct(records, x)]
        """Those of the table's corrections that apply."""
        self.bad_cells: list[BadCell] = []
        if table.first_column > 1 or table.last_column:
            records = _narrowed(records, slice(table.first_column - 1, table.last_column))
        self._sheet_rows = [record.number for record in records] if table.transposed else []
        if table.transposed:
            width = max((len(record.cells) for record in records), default=0)
            refuse_vast(width * len(records))
            turned = zip_longest(*(record.cells for record in records), fillvalue="")
            records = list(records_of(turned, table.first_column))
        self.header, self.body = records[: table.header_rows], records[table.header_rows :]
        if skipped := set(table.skip_rows):
            self.body = [record for record in self.body if record.number not in skipped]
        refuse_vast(max((len(x.cells) for x in self.header), default=0) * len(self.body))
        self._columns: dict[int, list[str]] = sheet.memo.setdefault(extent_of(table), {})

    @cached_property
    def width(self) -> int:
        return max(map(len, (*self._cells, *(x.cells for x in self.header))), default=0)

    @property
    def width_with_roles(self) -> int:
        """How many columns get a role. Those far past the header only continue a list."""
        headed = max((len(record.cells) for record in self.header), default=0)
        return min(self.width, headed + _MOST_UNHEADED)

    @cached_property
    def _cells(self) -> list[list[str]]:
        return [record.cells for record in self.body]

    def column(self, at: int) -> list[str]:
        if at not in self._columns:
            try:
                self._columns[at] = list(map(itemgetter(at), self._cells))
            except IndexError:
                self._columns[at] = [x[at] if at < len(x) else "" for x in self._cells]
        return self._columns[at]

    def headings(self, at: int) -> list[str]:
        return [cell for record in self.header if (cell := record.cell(at))]

    def names(self, columns: Sequence[int]) -> list[str]:
        """Several name columns, such as a first and a last name, are joined."""
        cells: Iterable[str] = self.column(columns[0])
        if len(columns) > 1:
            cells = (
                " ".join(filter(None, x)) for x in zip(*map(self.column, columns), strict=True)
            )
        return list(map(name_in, cells))

    def place(self, record: Record, at: int | None = None) -> str:
        if at is not None and self.sheet.lines is None:
            row, column = self.position(record, at)
            where = f"cell {column_letters(column)}{row}"
        elif self.table.transposed:
            where = f"column {column_letters(record.number)}"
        else:
            where = f"{'row' if self.sheet.lines is None else 'line'} {record.number}"
        return self.within(where)

    def within(self, where: str) -> str:
        return f"{self.label}, {where}" if self.label else where

    @property
    def top(self) -> str:
        """The place of the table as a whole."""
        return self.place([*self.header, *self.body, Record(self.table.first_row, [])][0])

    def position(self, record: Record, at: int) -> tuple[int, int]:
        """A cell's row and column in the sheet, from 1."""
        if self.table.transposed:
            return self._sheet_rows[min(at, len(self._sheet_rows) - 1)], record.number
        return record.number, self.table.first_column + at

    def refuse(self, record: Record, at: int, problem: str, title: str = "") -> None:
        """Note a bad cell. Reading goes on without it, so that all are named at once."""
        if len(self.bad_cells) == _MOST_BAD_CELLS:
            return
        row, column = self.position(record, at)
        if all((x.row, x.column) != (row, column) for x in self.bad_cells):
            place = self.place(record, at) + (f" ({title})" if title else "")
            whose = " ".join(record.cell(x.at - 1) for x in self.table.having("name")).strip()
            self.bad_cells.append(
                BadCell(row, column, record.cell(at), f"{place}: {problem}", whose)
            )

    def refuse_each(self, at: int, cells: Sequence[str], problems: Mapping[str, str]) -> None:
        """`cells` are what the rows say in this column, and some of those have problems."""
        for record, cell in zip(self.body, cells, strict=True) if problems else ():
            if cell in problems:
                self.refuse(record, at, problems[cell])

    def located(self, warnings: list[str]) -> Table:
        """The table with each column where its heading stands now: a form may have changed."""
        table = self.table
        for stale in (x for x in table.corrections if x not in self.corrected):
            warnings.append(
                f"{self.within(f'cell {column_letters(stale.column)}{stale.row}')}: it does not "
                f"say {quote(stale.was)}, so the reading’s correction to it is not made."
            )
        if not self.header:
            return table
        headings = [set(map(loosely, self.headings(at))) for at in range(self.width)]

        def found(column: Column) -> list[Column]:
            wanted = loosely(column.heading)
            if not wanted or (column.at <= self.width and wanted in headings[column.at - 1]):
                return [column]
            places = [at for at, there in enumerate(headings, start=1) if wanted in there]
            if len(places) != 1 and column.role != "ignore":
                raise InputError(
                    f"{self.top}: the reading needs one column {column.title}, but there are "
                    f"{len(places)}. Correct the reading, or leave it out to have one guessed."
                )
            return [replace(column, at=at) for at in places]

        columns = tuple(x for column in table.columns for x in found(column))
        for at in sorted(set(range(self.width)) - {column.at - 1 for column in columns}):
            if self.headings(at):
                heading = self.headings(at)[0]
                columns += (Column(at + 1, heading, "ignore"),)
                warnings.append(
                    f"{self.top}: the reading lacks the column {quote(heading)}, so it is ignored."
                )
        return replace(table, columns=columns)

    def refuse_faults(self, table: Table) -> None:
        if not self.sheet.faults:
            return
        rows = {row for row, _ in self.sheet.faults} | {at for _, at in self.sheet.faults}
        columns = {column.at - 1: column for column in table.columns}
        corrected = {(x.row, x.column) for x in self.corrected}
        for record in (x for x in (*self.header, *self.body) if x.number in rows):
            for at in range(len(record.cells)):
                fault = self.sheet.faults.get(self.position(record, at))
                role = columns[at].role if at in columns else "choice"
                if fault and role != "ignore" and self.position(record, at) not in corrected:
                    cure = "Correct or clear the cell."
                    self.refuse(
                        record, at, f"it holds {fault} in place of a value ({role}). {cure}"
                    )


def _correct(records: list[Record], correction: Correction) -> bool:
    """Put a corrected record in the place of the sheet's own, if the correction applies."""
    at, column = bisect_left(records, correction.row, key=_NUMBER), correction.column - 1
    if at == len(records) or records[at].number != correction.row:
        return False
    if records[at].cell(column) != correction.was:
        return False
    cells = [records[at].cell(x) for x in range(max(column + 1, len(records[at].cells)))]
    cells[column] = correction.now.strip()
    records[at : at + 1] = records_of([cells], correction.row)
    return True


def _narrowed(records: Iterable[Record], columns: slice) -> list[Record]:
    found = []
    for number, whole in records:
        cells = whole[columns]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            found.append(Record(number, cells))
    return found
