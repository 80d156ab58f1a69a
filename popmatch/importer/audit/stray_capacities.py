"""Capacities that stand in no column of their own: in a title, a setting, or before a list."""

import re
from collections.abc import Iterator, Sequence

from popmatch.formats.cells import Sheet
from popmatch.importer.files import File
from popmatch.importer.gathering import label_of, part_of
from popmatch.importer.headings import says
from popmatch.model.reading import Reading, Table
from popmatch.model.rows import Lists
from popmatch.support.wording import quote

_MOST_LINES = 50


def question_of_capacities(files: Sequence[File], reading: Reading) -> str:
    """Empty if there are none. It is a question, so that the reading can still be applied."""
    if any(table.having("capacity") for table in reading.tables if table.holds != "nothing"):
        return ""
    for place, text in _suspects(files, reading):
        return (
            f"{place}: {quote(text)} seems to give a capacity, which is not read from there. Put "
            'capacities in a column "Capacity", or in typed lists as in "Xu: 2 seats: Ann > Ben", '
            'or set that side’s "capacity" (Seats each) in the reading. If it is none, remove '
            "it, or apply the reading as it stands."
        )
    return ""


def _suspects(files: Sequence[File], reading: Reading) -> Iterator[tuple[str, str]]:
    for table in {(x.file, x.sheet): x for x in reading.tables}.values():
        label = label_of(files, table)
        for place, text in _lines_outside(files, reading, table):
            if says("capacity_stated", text):
                yield f"{label}, {place}" if label else place, text
    parts = (part_of(files, reading, table) for table in reading.tables)
    rows = [row for part in parts if isinstance(part, Lists) for row in part.rows]
    # Where nobody goes by a number, a number at the head of several lists is no choice.
    numbered = [row for row in rows if len(row.choices) > 1 and row.choices[0].isdecimal()]
    if len(numbered) > 1 and not any(x.name.isdecimal() for x in rows):
        for row in numbered:
            if row.choices[0] != "1" and not row.choices[1].isdecimal():
                yield row.place, row.choices[0]


def _lines_outside(
    files: Sequence[File], reading: Reading, table: Table
) -> Iterator[tuple[str, str]]:
    """Those of this table's sheet that belong to no table that is read."""
    part = part_of(files, reading, table)
    if reading.format_of(table) == "glasgow":
        text = files[table.file - 1].text
        for line in re.finditer(r"\n([^\W\d].*)", text[-5000:]):
            yield "the text below the lists", line[1]
    if not isinstance(part, Sheet):
        return
    same = (x for x in reading.tables if (x.file, x.sheet) == (table.file, table.sheet))
    # The top one of several header rows may be a note.
    spans = [
        (x.first_row + (x.header_rows > 1), x.last_row or 10**12)
        for x in same
        if x.holds != "nothing"
    ]
    if spans == [(1, 10**12)]:
        return
    outside = [x for x in part.records if not any(a <= x.number <= z for a, z in spans)]
    for record in outside[:_MOST_LINES]:
        line_or_row = "row" if part.lines is None else "line"
        yield f"{line_or_row} {record.number}", " ".join(filter(None, record.cells))
