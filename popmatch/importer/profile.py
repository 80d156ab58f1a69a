"""What the cells of a table's columns are like, worked out once for the guess and the audit."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property

from popmatch.formats.cells import Record, Sheet, is_blank, is_crossed_out
from popmatch.formats.numbers import grade_in, number_in, rank_pair_in
from popmatch.importer.tables.block import Block, extent_of
from popmatch.model.names import plainly
from popmatch.model.reading import Table

_CELLS_SAMPLED = 50
_ROWS_AT_EACH_END = 40
_DATE = re.compile(r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}\b")


def is_numeric(cell: str) -> bool:
    if cell.isdecimal() or grade_in(cell) is not None:
        # By itself, this ordinal is more often a name.
        return cell != "Top"
    pair = rank_pair_in(cell) or ()
    return any(map(str.isdigit, pair)) and all(x.isdigit() or is_blank(x) for x in pair)


def is_rank_pair(cell: str) -> bool:
    return is_numeric(cell) and rank_pair_in(cell) is not None


def is_wordy(cell: str) -> bool:
    """Neither a number nor anything that stands in for one: a blank, a cross, an error."""
    return not (is_blank(cell) or is_crossed_out(cell) or is_numeric(cell) or cell[0] == "#")


def is_id(cell: str) -> bool:
    """A whole number too long for a rank, such as a student's number."""
    return cell.isdigit() and len(cell) > 2


def is_date(cell: str) -> bool:
    return bool(_DATE.match(cell))


class Cells:
    """One column's cells, from the top down."""

    def __init__(self, cells: list[str]) -> None:
        self.all = cells
        self.counts = Counter(cells)
        """Of those that say something."""
        for blank in [x for x in self.counts if not x[:1].isdigit() and is_blank(x)]:
            del self.counts[blank]
        self.sample = list(self.counts.items())[:: 1 + len(self.counts) // _CELLS_SAMPLED]

    def __len__(self) -> int:
        """How many different things they say."""
        return len(self.counts)

    def share(self, test: Callable[[str], object]) -> float:
        total = sum(count for _, count in self.sample)
        return sum(count for cell, count in self.sample if test(cell)) / max(1, total)

    @cached_property
    def are_numbers(self) -> bool:
        numbers = self.share(is_numeric)
        return numbers > 0 and numbers > 2 * self.share(is_wordy)

    @cached_property
    def are_counts(self) -> bool:
        return self.share(lambda cell: number_in(cell) in range(1000)) == 1

    @cached_property
    def are_serial(self) -> bool:
        if self.all[:1] not in (["0"], ["1"]):
            return False
        return all(cell == str(number) for number, cell in enumerate(self.all, int(self.all[0])))

    @cached_property
    def are_addresses(self) -> bool:
        return self.share(lambda x: "@" in x[1:] and "." in x and " " not in x) >= 0.8

    @cached_property
    def are_times(self) -> bool:
        return self.share(is_date) >= 0.8

    @property
    def are_distinct(self) -> bool:
        return len(self) >= 0.9 * len(self.all)


class Profile:
    """Indexing gives a column's cells. Columns count from 0."""

    def __init__(self, block: Block) -> None:
        self.block = block
        self._columns: dict[int, Cells] = {}
        self._written: dict[tuple[int, ...], list[str]] = {}
        self._names: dict[tuple[int, ...], list[str]] = {}

    def __getitem__(self, at: int) -> Cells:
        if at not in self._columns:
            self._columns[at] = Cells(self.block.column(at))
        return self._columns[at]

    def written(self, columns: Sequence[int]) -> list[str]:
        """Each row's name in these columns."""
        if (key := tuple(columns)) not in self._written:
            self._written[key] = self.block.names(columns) if columns else []
        return self._written[key]

    def names(self, columns: Sequence[int]) -> list[str]:
        """Each row's name in these columns, as `plainly` spells it."""
        if (key := tuple(columns)) not in self._names:
            self._names[key] = list(map(plainly, self.written(columns)))
        return self._names[key]

    @cached_property
    def sampled_rows(self) -> list[tuple[int, Record]]:
        """From both ends, since one side may follow the other. A longer header moves neither."""
        rows, top = list(enumerate(self.block.body)), _ROWS_AT_EACH_END - len(self.block.header)
        return rows[:top] + rows[max(top, len(rows) - _ROWS_AT_EACH_END) :]


def profile_of(sheet: Sheet, table: Table, label: str) -> Profile:
    key = Profile, table.file, extent_of(table), label
    if key not in sheet.memo:
        sheet.memo[key] = Profile(Block(sheet, table, label))
    found: Profile = sheet.memo[key]
    return found
