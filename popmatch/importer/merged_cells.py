"""A workbook stores a merged range's value in its first cell only."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from popmatch.formats.cells import Record, refuse_vast
from popmatch.formats.numbers import grade_in


class Range(NamedTuple):
    """Rows and columns count from 1, and both ends belong to it."""

    top: int
    left: int
    bottom: int
    right: int


def fill_merged(records: Sequence[Record], ranges: Sequence[Range]) -> None:
    """Repeat a merged rank in each of its cells, and a merged name in each of its rows.

    Headings, titles and notes stay single. So does a cell that is merged only to be larger: a
    row or a column that holds nothing else is not filled.
    """
    if not ranges:
        return
    rows = {record.number: record for record in records}
    values = {x: text for x in ranges if x.top in rows and (text := rows[x.top].cell(x.left - 1))}
    in_data = _in_data(rows, values)
    used_rows = list(rows)
    used_columns = sorted({at for x in records for at, cell in enumerate(x.cells, 1) if cell})
    letters = 0
    for merged in in_data:
        value = values[merged]
        numbers = _between(used_rows, merged.top, merged.bottom)
        right = merged.right if _is_rank(value) else merged.left
        columns = _between(used_columns, merged.left, right)
        letters += len(value) * len(numbers) * len(columns)
        refuse_vast(letters)
        for number in numbers:
            cells = rows[number].cells
            cells += [""] * (columns[-1] - len(cells))
            for column in columns:
                cells[column - 1] = value


def _in_data(rows: dict[int, Record], values: dict[Range, str]) -> list[Range]:
    """The ranges that begin neither in a header nor above the first table."""
    wide = {(x.top, x.left) for x in values if x.right > x.left}
    first = next((at for at, row in rows.items() if sum(map(bool, row.cells)) > 1), None)

    def is_data(number: int) -> bool:
        if first is None or number < first:
            return False
        cells = {at: cell for at, cell in enumerate(rows[number].cells, start=1) if cell}
        spanning = [cell for at, cell in cells.items() if (number, at) in wide]
        if any(_is_rank(cell) for at, cell in cells.items() if (number, at) not in wide):
            return True
        if not spanning:
            return number > first
        # Words across several columns are a heading or a note. So is a number in a header's row.
        like_header = rows[number].cells[0] == rows[first].cells[0] != ""
        in_header = number == first or like_header
        return len(cells) > 1 and all(map(_is_rank, spanning)) and not in_header

    data = set(filter(is_data, {merged.top for merged in values}))
    return [merged for merged in values if merged.top in data]


def _is_rank(cell: str) -> bool:
    return grade_in(cell) is not None


def _between(ordered: list[int], least: int, most: int) -> list[int]:
    return ordered[bisect_left(ordered, least) : bisect_right(ordered, most)]
