"""Telling the rows that head a table from those that hold its data."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain, pairwise

from popmatch.formats.cells import Record, Sheet, is_blank, is_crossed_out, name_in, words
from popmatch.formats.numbers import ordinal_in
from popmatch.importer import headings
from popmatch.importer.profile import is_id, is_numeric, is_wordy
from popmatch.model.names import plainly
from popmatch.model.rows import Lists

TOP = 20
"""A header stands within this many rows, below a title or notes."""
MOST_HEADER_ROWS = 3
_MOSTLY_CODES = 4
_WIDEST = 300
_CELLS_SAMPLED = 10_000
_PIECES = re.compile(r"""[|;,>=\n\[\]"]|(?<!\w)'|'(?!\w)""")
_SUBHEADING = re.compile(
    r'(?i)\((?![0-9]+ ?,).*\)|\[\w*\]|(open-ended )?response|text|-+|\{"ImportId".*'
)


def pieces(cell: str) -> set[str]:
    """Every name that a cell might hold, as `plainly` spells it."""
    if len(parts := _PIECES.split(cell[:100_000])) == 1:
        return {plainly(name_in(cell))} - {""}
    return {plainly(name_in(x.strip())) for x in {cell, *parts}} - {""}


def filled(record: Record) -> list[str]:
    return [cell for cell in record.cells[:_WIDEST] if cell] or record.cells[-1:]


def margin(record: Record) -> int:
    """How many empty cells a row starts with."""
    return next(at for at, cell in enumerate(record.cells) if cell)


def is_label(record: Record) -> bool:
    """One cell of words. With a digit, as in "a1", it is more likely someone who lists nobody."""
    return len(record.cells) == 1 and not any(map(str.isdigit, record.cells[0]))


def heading_words(record: Record) -> int:
    """How many cells read like the headings of a table of preferences."""
    return sum(
        headings.name_likeness(cell) > 0
        or (headings.is_choice_heading(cell) and not words(cell).isdigit())
        or headings.says("side", cell)
        or (headings.is_avoid_heading(cell) and " " not in words(cell))
        or cell[1:].endswith("?")
        or headings.is_capacity_heading(cell, sure=True)
        or headings.numbers_meant(cell) is not None
        for cell in filled(record)
    )


def is_edge_header(record: Record) -> bool:
    return any(headings.edge_heading(cell) in ("ranka", "rankb") for cell in filled(record))


def has_heading_words(record: Record) -> bool:
    return len(filled(record)) > 1 and (is_edge_header(record) or heading_words(record) > 0)


def _is_mostly_headings(record: Record) -> bool:
    return 2 * heading_words(record) > len(filled(record))


class Recurrence:
    """Names recur in other rows or files, and headings do not."""

    def __init__(self, parts: Iterable[Sheet | Lists]) -> None:
        self._parts = list(parts)
        self._uncounted: set[int] = set()

    def share(self, record: Record) -> float:
        """Of the row's cells that are not numbers."""
        texts = [cell for cell in filled(record) if not is_numeric(cell)]
        return sum(self.has(cell, record) for cell in texts) / max(1, len(texts))

    def has(self, cell: str, record: Record) -> bool:
        counts = self._counts
        own = 0 if id(record) in self._uncounted else record.cells.count(cell)
        found = pieces(cell)
        if sum(not piece.isdigit() for piece in found) > 1:
            # The 1 of the title "1 = best" is nobody's id.
            found = {piece for piece in found if not piece.isdigit()}
        return any(counts[piece] > own for piece in found)

    def has_any(self, names: Sequence[str]) -> bool:
        """Whether any of a column's first cells stands a second time."""
        return any(self._counts[plainly(name_in(x))] > 1 for x in names[: _CELLS_SAMPLED // 4])

    def is_listed(self, name: str, header: Sequence[Record]) -> bool:
        """Whether it stands anywhere but at the start of a row, or in this header."""
        sheets = (part for part in self._parts if isinstance(part, Sheet))
        rows = (row for sheet in sheets for row in sheet.records[:_WIDEST] if row not in header)
        return any(name in x.cells[1:] and any(map(is_wordy, filled(x)[1:])) for x in rows)

    def tops_two_sheets(self, row: Record) -> bool:
        return sum(x[:3] == row.cells[:3] for x in self._top_rows(1)) > 1

    def _top_rows(self, count: int) -> list[list[str]]:
        return [y.cells for x in self._parts if isinstance(x, Sheet) for y in x.records[:count]]

    @cached_property
    def _counts(self) -> Counter[str]:
        counts = Counter[str]()
        for cell, count in Counter(chain.from_iterable(map(self._cells, self._parts))).items():
            for piece in pieces(cell):
                counts[piece] += count
        return counts

    def _cells(self, part: Sheet | Lists) -> Iterable[str]:
        if isinstance(part, Lists):
            return (name for row in part.rows for name in (row.name, *row.choices[:50]))
        # Two tables often have the same headings, so no likely header counts.
        records = part.records
        starts = [
            at for at in range(1, len(records)) if records[at].number > records[at - 1].number + 1
        ]
        for start in [0, *starts[:TOP]] if len(starts) < len(records) / 2 - 1 else [0]:
            stop = next((at for at in starts if at > start + 2), len(records))
            top = records[start : min(stop, start + TOP)]
            wide = min(3, max((len(filled(row)) for row in top), default=0))
            lead = next((at for at, row in enumerate(top) if len(filled(row)) >= wide), 0)
            titles = [row for row in top[:lead] if len(filled(row)) < 2]
            self._uncounted.update(map(id, [*titles, *top[lead : lead + 1]]))
        tops = self._top_rows(4)
        for row in records[:4]:
            alike = sum(x[:3] == row.cells[:3] for x in tops) > 1 or _is_mostly_headings(row)
            # A heading stands once in each table, where a name may stand in many rows.
            if alike and sum(x.count(row.cells[-1]) for x in tops) <= len(self._parts):
                self._uncounted.add(id(row))
        rows = [row.cells for row in part.records if id(row) not in self._uncounted]
        step = 1 + sum(map(len, rows)) // _CELLS_SAMPLED
        return chain.from_iterable(
            x if at < TOP or not at % step else x[:1] for at, x in enumerate(rows)
        )


def header_among(rows: Sequence[Record], recurs: Recurrence) -> range:
    """Which of a table's first rows are its header. Those before it are titles and notes."""
    if (lead := next((at for at, x in enumerate(rows) if is_edge_header(x)), None)) is not None:
        return range(lead, lead + 1 + any(map(_is_subheading, rows[lead + 1 : lead + 2])))
    for at, row in enumerate(rows):
        # Qualtrics ends its header with a row of these.
        if 2 * sum(cell.startswith('{"ImportId"') for cell in filled(row)) > len(filled(row)):
            return range(max(0, at + 1 - MOST_HEADER_ROWS), at + 1)
    if (lead := _lead_by_words(rows, recurs)) is None:
        lead = _titles(rows, recurs)
        if not _heads_by_content(rows[lead:], recurs):
            return range(lead, lead)
    start, stop = lead, lead + 1
    while 0 < start > lead - 2 and _adjoins(rows[start - 1], rows[start]):
        start -= 1
    below = rows[stop : lead + MOST_HEADER_ROWS]
    stop += max((at for at, row in enumerate(below, 1) if _is_subheading(row)), default=0)
    # A survey tool has its codes in one row and their texts in the next, and many are the same.
    same = zip(rows[stop - 1].cells, rows[stop].cells if stop < len(rows) else (), strict=False)
    coded = sum(is_wordy(x) and words(x) == words(y) for x, y in same) > _MOSTLY_CODES
    stop += coded or any("Open-Ended Response" in row.cells for row in rows[stop : stop + 1])
    return range(start, stop)


def column_headings(header: Sequence[Record], width: int) -> list[str]:
    """Of several header rows, the most telling. One that only groups the columns comes last."""

    def merit(row: Record) -> tuple[bool, bool, int]:
        return not _is_subheading(row), 2 * len(filled(row)) > width, heading_words(row)

    rows = sorted(header, key=merit, reverse=True)
    columns = ([row.cell(at) for row in rows if row.cell(at)] for at in range(width))
    return [min(x, key=lambda y: bool(_SUBHEADING.fullmatch(y)), default="") for x in columns]


def heads_numbers(row: Record, below: Sequence[Record]) -> bool:
    """Whether it has words where the rows below have numbers, as at the top of a grid."""
    # Past a gap, the next table may begin.
    gaps = (at for at, (x, y) in enumerate(pairwise(below[:TOP]), 1) if y.number > x.number + 1)
    below, over_numbers = below[: next((at for at in gaps if at > 1), TOP)], 0
    for at, cell in enumerate(row.cells[1:_WIDEST], start=1):
        given = (x.cell(at) for x in below)
        column = [x for x in given if not (is_blank(x) or is_crossed_out(x))][:3]
        if column and all(map(is_numeric, column)):
            someone = is_wordy(cell) or (is_id(cell) and len(cell) > 1 + max(map(len, column)))
            if is_numeric(cell) and not someone:
                return False
            over_numbers += someone
    # In a large grid, the first rows have few of the columns.
    sparse = over_numbers > 2 and not any(is_wordy(x) for y in below for x in filled(y)[1:])
    return over_numbers > 0 and (4 * over_numbers >= len(filled(row)) - 1 or sparse)


def _adjoins(upper: Record, lower: Record) -> bool:
    return upper.number + 1 == lower.number and len(filled(upper)) > 1


def _lead_by_words(rows: Sequence[Record], recurs: Recurrence) -> int | None:
    """The best of the rows with heading words that stand above all data."""
    found: list[int] = []
    for at, row in enumerate(rows):
        if found and _heads_places(row, rows[at + 1 : at + 4]):
            return at
        cells = filled(row)
        plain = not found and _is_mostly_headings(row) and headings.name_likeness(cells[0]) == 2
        # Below a header with "1st" and "2nd" stand names. In a grid, more of them follow.
        graded = sum(any(map(ordinal_in, filled(x)[1:])) for x in rows[at : at + 2]) == 2
        above = (x for x in rows[max(0, at - 2) : at] if row.number - x.number < 3)
        graded |= any(len(filled(x)) > 1 and heads_numbers(x, rows[at:]) for x in above)
        if has_heading_words(row) and not graded and (plain or recurs.share(row) < 0.5):
            found.append(at)
            continue
        below_a_header = found and len(filled(rows[found[-1]])) > 2
        if below_a_header or _is_data(row, recurs):
            break
    # "1st choice" is data below a grid's header.
    later = [at for at in found[1:MOST_HEADER_ROWS] if not any(map(is_numeric, filled(rows[at])))]
    fullness = {
        at: (len(filled(rows[at])) > 2, heading_words(rows[at])) for at in found[:1] + later
    }
    return max(fullness, key=fullness.__getitem__, default=None)


def _heads_places(row: Record, below: Sequence[Record]) -> bool:
    """ "Student, 1st choice, 2nd choice" would be a row of a grid if others like it followed."""

    def places(record: Record) -> int:
        return sum(is_numeric(x) and headings.says("choice_word", x) for x in filled(record))

    worded = headings.name_likeness(filled(row)[0]) > 0 and places(row) > 1
    return worded and bool(below) and not any(map(places, below))


def _is_data(row: Record, recurs: Recurrence) -> bool:
    if len(cells := filled(row)) < 3:
        return False
    return recurs.share(row) >= 0.5 or 2 * sum(map(is_numeric, cells)) > len(cells)


def _titles(rows: Sequence[Record], recurs: Recurrence) -> int:
    """How many rows to pass over. One word by itself may be someone who lists nobody."""
    widest = max(len(filled(row)) for row in rows)
    for at, row in enumerate(rows[:-1]):
        cells, apart = filled(row), rows[at + 1].number > row.number + 1
        above_a_header = len(cells) == 1 and _heads_by_content(rows[at + 1 :], recurs)
        if len(cells) == 1:
            title = above_a_header or " " in cells[0] or cells[0].startswith("sep=")
        else:
            title = len(cells) == 2 < widest and (apart or at > 0 or cells[0].endswith(":"))
            title = title and (bool(row.cells[0]) or not heads_numbers(row, rows[at + 1 :]))
        numbers = all(is_numeric(cell) and " " not in cell for cell in cells) and not above_a_header
        if widest < 2 or not title or recurs.share(row) or numbers:
            return at
    return len(rows) - 1


def _heads_by_content(rows: Sequence[Record], recurs: Recurrence) -> bool:
    first, *below = rows
    if not below:
        return False
    if len(filled(first)) < 2:
        if any(len(filled(row)) > 1 for row in below):
            return False
        worded = headings.name_likeness(filled(first)[0]) > 0
        return worded or (not recurs.share(first) and any(map(recurs.share, below[:3])))
    left = min(map(margin, below))
    corner, rest = first.cell(left), filled(first)[1:]
    if not corner or heads_numbers(first, below) or "Timestamp" in first.cells:
        return True
    if is_wordy(corner) and all(is_numeric(row.cell(left)) for row in below):
        return not recurs.has(corner, first) or heading_words(first) > 0
    if all(map(is_numeric, rest)) and all(map(is_numeric, filled(below[0])[1:])):
        counts_up = rest == [str(at) for at in range(1, len(rest) + 1)]
        return counts_up and headings.name_likeness(corner) > 0
    if not is_wordy(corner) or any(set(filter(is_wordy, rest)) & set(x.cells) for x in below):
        return False
    recurring = sum(recurs.share(row) > 0 for row in below)
    names_below = recurring > max(1, len(below) / 2) or all(recurs.share(x) == 1 for x in below)
    return names_below and not recurs.share(first)


def _is_subheading(row: Record) -> bool:
    """Units, what a survey tool writes below its questions, or 1, 2, 3 below a merged heading."""
    cells = filled(row)
    others = [cell for cell in cells if not _SUBHEADING.fullmatch(cell)]
    places = len(others) > 1 and others == [str(at) for at in range(1, len(others) + 1)]
    return (len(cells) > 1 or not row.cells[0]) and (not others or (places and not row.cells[0]))
