"""Finding the tables in a sheet: where each begins and ends."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from popmatch.formats.cells import Record, Sheet
from popmatch.formats.numbers import ordinal_in, rank_pair_in
from popmatch.importer import headings
from popmatch.importer.guessing.headers import (
    TOP,
    Recurrence,
    filled,
    header_among,
    heading_words,
    heads_numbers,
    is_edge_header,
    is_label,
    margin,
)
from popmatch.importer.guessing.numbers import values_of
from popmatch.importer.guessing.places import places_in, series_of
from popmatch.importer.profile import is_date, is_id, is_numeric, is_wordy
from popmatch.model.names import loosely
from popmatch.model.reading import Table

_MOST_STACKED = 12
# In a longer table, only a gap, a title or a repeated heading can start another.
_MOST_ROWS_SEARCHED = 300


def tables_in(sheet: Sheet, blank: Table, recurs: Recurrence) -> Iterator[tuple[Table, str]]:
    """Each with its title. `blank` says only which sheet it is."""
    rest = [record for record in sheet.records if record.cells]
    for count in range(1, _MOST_STACKED + 1):
        if not rest:
            return
        header, end = header_among(rest[:TOP], recurs), len(rest)
        if count < _MOST_STACKED and (narrow := _narrow_table(rest[: header.start], recurs)):
            header, end = header_among(rest[:narrow], recurs), narrow
        titles, rows = rest[: header.start], rest[header.start : end]
        stack = _Stack(rows, len(header), bool(titles), recurs)
        stop = stack.end() if count < _MOST_STACKED else len(rows)
        rows, rest = rows[:stop], rest[header.start + stop :]
        stacked = rest or (count > 1 and not recurs.share(rows[0]) and is_label(rows[0]))
        if stacked and not titles and not header and len(rows[0].cells) == 1 < len(rows):
            titles, rows = rows[:1], rows[1:]
        footer = _footer(rows, len(header), recurs)
        rows = rows[: len(rows) - len(footer)]
        table = replace(
            blank,
            first_row=rows[0].number,
            last_row=rows[-1].number if footer or rest else None,
            first_column=1 + (0 if any(x.cells[0] for x in rows) else min(map(margin, rows))),
            header_rows=len(header),
            skip_rows=tuple(x for x in stack.repeated_headers if x <= rows[-1].number),
        )
        title = next((filled(x)[0] for x in reversed(titles) if len(filled(x)) == 1), "")
        yield from ((part, title) for part in _side_by_side(table, rows))


def _narrow_table(titles: Sequence[Record], recurs: Recurrence) -> int:
    """How many of the rows above a header are a table of their own, and no notes."""
    wide = [at for at, row in enumerate(titles) if len(filled(row)) > 1]
    headed = any(heading_words(titles[at]) == len(filled(titles[at])) for at in wide[:1])
    named = sum(recurs.share(titles[at]) > 0 or titles[at].cells[0].isdigit() for at in wide)
    return wide[-1] + 1 if len(wide) > 1 and (headed or named > 1) else 0


@dataclass
class _Stack:
    """A table's rows, from its header on, and below them perhaps other tables."""

    rows: Sequence[Record]
    header: int
    titled: bool
    recurs: Recurrence

    def __post_init__(self) -> None:
        rows = self.rows
        self.lead = max(rows[: self.header], key=heading_words, default=None)
        below = range(self.header + 1, len(rows))
        self.after_gap = {at for at in below if rows[at].number > rows[at - 1].number + 1}
        same = [x.number for x in rows[self.header :] if self.lead and x.cells == self.lead.cells]
        # A printed list repeats its header on each page.
        paged = self.lead is not None and (is_edge_header(self.lead) or len(same) > 2)
        self.repeated_headers = same if paged else []

    def end(self) -> int:
        """Where the next table, or its title, begins."""
        rows, lead, skipped = self.rows, self.lead, set(self.repeated_headers)
        words = set(filled(lead)) if lead and not is_edge_header(lead) else set()
        narrow = any(len(row.cells) == 1 for row in rows)
        plain = not (words or narrow or self.after_gap or len(rows) < _MOST_ROWS_SEARCHED)
        for at in () if plain else range(self.header + 1, len(rows) - 1):
            after_title = len(rows[at - 1].cells) == 1
            apart = after_title or at in self.after_gap
            if at in self.after_gap and _are_capacities(rows[at], rows[at + 1]):
                return at
            searched = (
                apart or len(rows) < _MOST_ROWS_SEARCHED or not words.isdisjoint(rows[at].cells)
            )
            if searched and rows[at].number not in skipped and self._is_header(at, apart):
                titled = after_title and (self.titled or at - 1 in self.after_gap)
                is_title = titled and at - 1 > self.header and not self.recurs.share(rows[at - 1])
                return at - 1 if is_title else at
        return len(rows) if self.header else self._end_without_header()

    def _is_header(self, at: int, apart: bool) -> bool:
        row, first, cells = self.rows[at], self.rows[self.header], filled(self.rows[at])
        in_edge_table = self.lead is not None and is_edge_header(self.lead)
        another_pair = in_edge_table and (
            any(map(is_numeric, cells[2:])) or self.recurs.share(row) == 1
        )
        if len(cells) < 2 or another_pair or (at == 1 and not apart):
            return False
        if self.lead and self._resembles(row, self.lead):
            return True
        numbers = any(is_numeric(cell) and not is_id(cell) for cell in cells)
        if self.lead and (apart or not row.cells[0]) and not numbers:
            grid_above = 2 * sum(map(is_wordy, filled(first))) <= len(filled(first))
            if grid_above and heads_numbers(row, self.rows[at + 1 : at + 4]):
                return True
        if self.lead and apart and first.cells[0] and not (row.cells[0] or self.lead.cells[0]):
            return True
        if (numbers and any(ordinal_in(x) and is_numeric(x) for x in filled(first))) or any(
            map(is_date, cells)
        ):
            # "1st choice" is data in a form's grid.
            return False
        worded, alone = heading_words(row), apart and len(self.after_gap) < _MOST_STACKED
        # Two people may both list someone called "Pick", but no table has one heading twice.
        likely = 2 * worded >= len(cells) and (apart or (worded > 1 and len(set(cells)) > 1))
        if alone and not any(map(str.isdigit, cells)):
            familiar = self.lead is not None and not set(cells).isdisjoint(self.lead.cells)
            likely |= worded > 0 or familiar or _counts_up(row, first)
        return likely and not self.recurs.share(row)

    def _resembles(self, row: Record, lead: Record) -> bool:
        """Below the heading "1", a 1 is a heading again only in a column of words."""
        first = self.rows[self.header]
        telling = [
            at
            for at, x in enumerate(row.cells)
            if x and (not is_numeric(x) or is_wordy(first.cell(at)))
        ]
        same = sum(loosely(row.cells[at]) == loosely(lead.cell(at)) for at in telling)
        return 2 * same >= len(telling) > 0 and (same > 1 or not self.recurs.share(row))

    def _end_without_header(self) -> int:
        """Two lone words head two sides. So does one gap, if the sides use the same ids."""
        rows = self.rows
        lone = [at for at, row in enumerate(rows[:-1]) if is_label(row)]
        lone = [at for at in lone[:TOP] if not self.recurs.share(rows[at])]
        below_a_title = len(lone) == 1 and self.titled and lone[0] > 0
        two_titles = len(lone) == 2 and lone[0] == 0 and lone[1] > 1
        if below_a_title or two_titles:
            runs = rows[: lone[-1]], rows[lone[-1] :]
            if all(len(run) > 1 and _lists_only_others(run) for run in runs):
                return lone[-1]
        ids = [row.cells[0] for row in rows]
        if len(self.after_gap) == 1 and len(set(ids)) < len(ids):
            (gap,) = self.after_gap
            if len(set(ids[:gap])) + len(set(ids[gap:])) == len(ids):
                return gap
        return len(rows)


def _are_capacities(title: Record, first: Record) -> bool:
    titled = len(title.cells) == 1 and headings.is_capacity_heading(title.cells[0], sure=True)
    return titled and len(first.cells) == 2 and first.cells[1].isdigit()


def _lists_only_others(rows: Sequence[Record]) -> bool:
    names = {row.cells[0] for row in rows if not row.cells[0].isdigit()}
    return all(names.isdisjoint(row.cells[1:]) for row in rows)


def _counts_up(row: Record, data: Record) -> bool:
    """Whether it has a series such as "Wahl 1", "Wahl 2", and the data has no such words."""
    stems = Counter(series_of(cell) for cell in filled(row) if places_in(cell))
    return any(n > 1 and stem not in map(series_of, filled(data)) for stem, n in stems.items())


def _footer(rows: Sequence[Record], header: int, recurs: Recurrence) -> Sequence[Record]:
    """Totals, and remarks below a gap."""
    stop = len(rows)
    while stop > header + 1:
        above, row = rows[stop - 2 : stop]
        first, *others = filled(row)
        apart = row.number > above.number + 1 or len(filled(above)) == 1
        remark = apart and not others and len(first.split()) > 3 and not recurs.share(row)
        total = headings.says("total", first) and others and not any(map(is_wordy, others))
        # It is someone's name after all if others list it.
        total = total and (first in rows[0].cells[1:] or not recurs.is_listed(first, rows[:header]))
        total = total and not any(map(rank_pair_in, others))
        total = total and (not recurs.has(first, row) or _adds_up(row, rows[header : stop - 1]))
        # In a table of pairs, it would be someone's name if the row had a second one.
        if not remark and not (total and not (is_edge_header(rows[0]) and row.cell(1))):
            break
        stop -= 1
    return rows[stop:]


def _adds_up(row: Record, above: Sequence[Record]) -> bool:
    """Whether over three in four of its numbers are their columns' sums, or means, or counts."""
    fits = []
    for at, cell in enumerate(row.cells):
        (total,), (column,) = values_of([[cell]]), values_of([(x.cell(at) for x in above)])
        made = sum(column), sum(column) / max(1, len(column)), len(column), column.count(1)
        if total:
            fits.append([not column or abs(total[0] - x) < 0.06 for x in made])
    return any(4 * sum(of_one_kind) > 3 * len(fits) for of_one_kind in zip(*fits, strict=True))


def _side_by_side(table: Table, rows: Sequence[Record]) -> list[Table]:
    """Two tables with an empty column between them, which have the same headings or people."""
    cells = rows[0].cells[: 3 * TOP]
    gaps = (at for at in range(table.first_column, len(cells)) if not cells[at])
    gap = next((at for at in gaps if not any(row.cell(at) for row in rows)), None)
    if table.header_rows != 1 or gap is None:
        return [table]
    after = next((at for at in range(gap, len(cells)) if any(row.cell(at) for row in rows)), gap)
    left, right = cells[table.first_column - 1 : gap], cells[after:]
    alike = any(headings.is_choice_heading(cell) and cell in right for cell in left)
    names = {row.cell(after) for row in rows[1:]} - {""}
    known = {*left, *(row.cell(table.first_column - 1) for row in rows[1:])}
    numbers = sum(map(is_numeric, rows[1].cells[after:])) if rows[1:] else 0
    grids = 2 * len(names & known) > len(names) and right[2:] and numbers
    if (alike or grids) and not headings.is_choice_heading(right[0]):
        return [replace(table, last_column=gap), replace(table, first_column=after + 1)]
    return [table]
