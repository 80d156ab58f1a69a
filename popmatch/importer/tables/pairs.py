"""A table with a row for each pair: two names, and ranks or weights."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from popmatch.formats.cells import is_blank, name_in, words
from popmatch.importer.capacities import seats_in
from popmatch.importer.tables.block import NO_NAME, Block
from popmatch.importer.tables.grades import UNRANKED, Grades, as_names, graded, grades_in
from popmatch.importer.tables.weights import Weights
from popmatch.model.graph import ints
from popmatch.model.names import loosely, plainly, very_loosely
from popmatch.model.reading import Column, Table
from popmatch.model.rows import NOT_THE_MODEL, ListRow, refuse_oversize
from popmatch.support.errors import InputError
from popmatch.support.wording import quote


class PairTable:
    """`rank-a` is the rank that the first name gives the second, and `rank-b` the reverse."""

    def __init__(
        self, block: Block, table: Table, warnings: list[str], meant: Mapping[str, str]
    ) -> None:
        self.block, self.table, self.warnings, self._meant = block, table, warnings, meant
        self._name_columns = [column.at - 1 for column in table.having("name")]
        if len(self._name_columns) != 2:
            raise InputError(
                f"{block.top}: a table of pairs needs two columns of names, such as a and b, but "
                f"has {len(self._name_columns)}. {NOT_THE_MODEL}"
            )
        for role in ("rank-a", "rank-b", "utility", "cost"):
            if len(same := table.having(role)) > 1:
                raise InputError(
                    f"{block.top}: {same[0].title} and {same[1].title} are both {role}. Ignore one."
                )
        if stray := table.having("choice", "side", "avoid"):
            raise InputError(
                f"{block.top}: {stray[0].title} cannot be {stray[0].role} in a table of pairs. "
                "Give it another role."
            )
        self._ranks = [next(iter(table.having(role)), None) for role in ("rank-a", "rank-b")]
        self._ends = [self._people(0), self._people(1)]
        self._refuse_repeats()
        self.names = list({*self._ends[0], *self._ends[1]} - {""})

    def capacities(self) -> list[ListRow]:
        """A row without a list for each person who has one."""
        rows = []
        for column in self.table.having("capacity"):
            cells, end = self.block.column(column.at - 1), self._owners_of(column)
            on_a = None if self.table.side is None else (self.table.side == "A") != end
            last_rows = {x: at for at, x in enumerate(zip(self._ends[end], cells, strict=True))}
            for (name, _), at in last_rows.items():
                seats = seats_in(self.block, self.block.body[at], column, self.table.decimal_mark)
                if name and seats:
                    rows.append(ListRow(name, (), seats.place, None, on_a, capacity=seats))
        return rows

    def _owners_of(self, column: Column) -> int:
        """The name column that its heading mentions, or else the one whose people it fits."""
        said, cells = words(column.heading).split(), self.block.column(column.at - 1)
        titles = [{*words(x.heading).split()} - {"name", "id"} for x in self.table.having("name")]
        if len(named := [end for end in (0, 1) if titles[end].intersection(said)]) == 1:
            return named[0]

        def misfit(end: int) -> tuple[bool, int]:
            given = {x for x in zip(self._ends[end], cells, strict=True) if not is_blank(x[1])}
            return len(given) > len(dict(given)), len(set(self._ends[end]))

        end = min((1, 0), key=misfit)
        if misfit(0)[0] == misfit(1)[0] and set(cells) - {"", "1"}:
            owners = self.table.having("name")[end].title
            self.warnings.append(
                f"{self.block.top}: {column.title} was read as the capacities of {owners}. If they "
                "are the others’, put that column’s heading into this one’s."
            )
        return end

    def rows(self) -> list[ListRow]:
        firsts, seconds = self._ends
        if all(self._ranks) and self.table.side is not None:
            on_both = set(firsts).intersection(seconds)
            if both := next((x for x in firsts if x in on_both and x and not x.isdigit()), None):
                self.warnings.append(
                    f"{quote(both)} is in both columns, so it is one person on each side."
                )
        ends = [end for end, column in enumerate(self._ranks) if column is not None]
        if self.table.side is None:
            # Someone in both columns then has one list.
            return self._rows_of(ends, None) if ends else []
        return [x for end in ends for x in self._rows_of([end], (self.table.side == "A") != end)]

    def _rows_of(self, ends: list[int], on_a: bool | None) -> list[ListRow]:
        """The lists of the people in these name columns, in the order in which they turn up."""
        owners = [name for end in ends for name in self._ends[end]]
        others = as_names([name for end in ends for name in self._ends[1 - end]])
        grades = np.concatenate([self._grades(end) for end in ends])
        number = {name: at for at, name in enumerate(dict.fromkeys(owners))}
        numbers = ints(map(number.__getitem__, owners))
        order = np.argsort(numbers, kind="stable")
        entries = np.split(order, np.searchsorted(numbers[order], np.arange(1, len(number))))
        rows = []
        for name, own in zip(number, entries, strict=False):
            if name:
                end, at = divmod(int(own[0]), len(self.block.body))
                rows.append(graded(self._row(at, ends[end], on_a), grades[own], others[own]))
        return rows

    def _grades(self, end: int) -> Grades:
        """A row with one name only says that this person exists."""
        column = self._ranks[end]
        assert column is not None
        grades = grades_in(self.block, self.table, column.at - 1)
        for names, at in zip(self._ends, self._name_columns, strict=True):
            empty = as_names(names) == "" if "" in names else []
            for row in np.flatnonzero(empty)[np.isfinite(grades[empty])]:
                self.block.refuse(self.block.body[row], at, NO_NAME)
            grades[empty] = UNRANKED
        return grades

    def weights(self) -> Iterator[Weights]:
        table, (firsts, seconds) = self.table, self._ends
        for column in table.having("utility", "cost"):
            about = firsts, seconds, table.side != "B"
            yield Weights(column.role, self.block, column.at - 1, table.decimal_mark, *about)

    def _row(self, at: int, end: int, on_a: bool | None) -> ListRow:
        """A kept column belongs to the nearest name on its left."""
        record, (left, right) = self.block.body[at], sorted(self._name_columns)
        kept = [
            (column.label, cell)
            for column in self.table.having("keep")
            if (right if column.at > right else left) == self._name_columns[end]
            and (cell := record.cell(column.at - 1))
        ]
        return ListRow(self._ends[end][at], (), self.block.place(record), None, on_a, (), kept)

    def _people(self, end: int) -> list[str]:
        """Names that differ only in how they were typed are one person."""
        at = self._name_columns[end]
        cells, spelling, name_of = self.block.column(at), dict[str, str](), {}
        refuse_oversize(len(distinct := dict.fromkeys(cells)) - 1, 0)
        apart, merged = self._colliding(end, distinct), []
        for cell in distinct:
            name = self._meant.get(name_in(cell), name_in(cell))
            key = loosely(name) if plainly(name) in apart else plainly(name)
            name_of[cell] = spelling.setdefault(key, name)
            if name_of[cell] != name:
                merged.append(cell)
        for cell in merged[:3]:
            place = self.block.place(self.block.body[cells.index(cell)], at)
            self.warnings.append(f"{place}: {quote(cell)} is read as {quote(name_of[cell])}.")
        self._warn_of_lookalikes(spelling.values())
        return list(map(name_of.__getitem__, cells))

    def _colliding(self, end: int, cells: Iterable[str]) -> set[str]:
        """Spellings such as René and Rene are two people if they share a partner or a rank."""
        spellings = Counter(map(plainly, set(map(loosely, cells))))
        if not (several := {name for name, count in spellings.items() if count > 1}):
            return several
        own = self.block.column(self._name_columns[end])
        telling = [self._name_columns[1 - end], *(x.at - 1 for x in [self._ranks[end]] if x)]
        said = {
            (loosely(name), at, cell)
            for at in telling
            for name, cell in zip(own, self.block.column(at), strict=True)
            if cell and plainly(name) in several
        }
        twice = Counter((plainly(name), at, cell) for name, at, cell in said)
        return {name for (name, _, _), count in twice.items() if count > 1}

    def _warn_of_lookalikes(self, names: Iterable[str]) -> None:
        """Here a slip of the pen makes a new person, where in a list it would name nobody."""
        first: dict[str, str] = {}
        for name in names:
            if name and (twin := first.setdefault(very_loosely(name), name)) != name:
                self.warnings.append(
                    f"{self.block.top}: {quote(twin)} and {quote(name)} are read as two people. "
                    "If they are one, spell them alike."
                )
                return

    def _refuse_repeats(self) -> None:
        if len(set(map(hash, zip(*self._ends, strict=True)))) == len(self.block.body):
            return
        first_row: dict[tuple[str, str], int] = {}
        for record, first, second in zip(self.block.body, *self._ends, strict=True):
            earlier = first_row.setdefault((first, second), record.number)
            if earlier != record.number and first and second:
                place = self.block.place(record)
                raise InputError(f"{place}: row {earlier} has the same pair. Keep one.")
