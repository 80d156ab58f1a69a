"""Auditing a table's rows: who its people are, and what became of the rows that are nobody."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from popmatch.formats.cells import Record, Sheet
from popmatch.formats.numbers import LOWER_QUOTAS
from popmatch.importer.audit.columns import IGNORED
from popmatch.importer.files import File
from popmatch.importer.gathering import label_of, part_of
from popmatch.importer.headings import is_capacity_heading, says
from popmatch.importer.parties import Party
from popmatch.importer.tables.block import Block
from popmatch.model.names import plainly
from popmatch.model.reading import Reading
from popmatch.support.wording import listing, quote

_MOST_OUTSIDE = 50

Aside = tuple[list[Record], list[Record]]
"""The rows that a table skips, and those beside it that are in no table."""


def set_aside(party: Party, reading: Reading) -> Aside:
    """Rows outside all of a sheet's tables go with the first."""
    table, block = party.table, party.block
    whole = Block(block.sheet, replace(table, skip_rows=())).body if table.skip_rows else []
    headings = [row.cells for row in block.header]
    skipped = [x for x in whole if x.number in table.skip_rows and x.cells not in headings]
    same = [x for x in reading.tables if (x.file, x.sheet) == (table.file, table.sheet)]
    if table is not next(x for x in same if x.holds != "nothing"):
        return skipped, []
    outside = block.sheet.records
    for other in same:
        last = other.last_row or outside[-1].number if outside else 0
        outside = [x for x in outside if not other.first_row <= x.number <= last and x.cells]
    return skipped, outside[:_MOST_OUTSIDE]


def questions(party: Party, parties: Sequence[Party], aside: Aside) -> Iterator[str]:
    table, block = party.table, party.block
    if table.holds == "pairs" or not party.names:
        return
    for row in (*aside[0], *aside[1], *block.header):
        name = row.cell(table.having("name")[0].at - 1) if row in block.header else _label(row)
        if not name.isdigit() and _is_missed(plainly(name), parties):
            yield (
                f"{block.place(row)}: others list {quote(name)}, but this row was not read as "
                'their list. If it is, correct "first_row", "header_rows" or "skip_rows" in the '
                "reading."
            )
    yield from _of_numbers_among_names(party, parties)
    if table.numbers == "names":
        yield from _of_lists_that_repeat(party)
        yield from _of_numbers_in_lists(party, parties)
        yield from _of_rows_that_are_nobody(party, parties)
    elif block.header:
        yield from _of_a_grids_header(party, parties)


def _is_missed(name: str, parties: Sequence[Party]) -> bool:
    return any(name in x.mentions for x in parties) and not any(name in x.people for x in parties)


def _of_numbers_among_names(party: Party, parties: Sequence[Party]) -> Iterator[str]:
    """Rooms may be called 12 and Lab, but then others list both kinds."""
    numbers = {name for name in party.people if name.isdigit()}
    kinds = numbers, party.people - numbers
    if (
        party.table.side
        and party.has_lists
        and 3 * len(numbers) >= len(party.people) > len(numbers)
    ):
        listed = [any(not kind.isdisjoint(x.mentions) for x in parties) for kind in kinds]
        if listed[0] != listed[1]:
            yield (
                f"{party.block.top}: someone would be called {quote(min(numbers))}, among people "
                "with names. Start each row with a name."
            )


def _of_lists_that_repeat(party: Party) -> Iterator[str]:
    assert party.profile is not None
    repeating = sum(len(set(own)) < len(own) for _, own in party.lists)
    columns = (party.profile[column.at - 1] for column in party.table.having("choice"))
    if (
        repeating > 1
        and 3 * repeating >= len(party.lists)
        and all(x.are_numbers and len(x) == x.counts.total() for x in columns if x)
    ):
        yield (
            f"{party.block.top}: numbers repeat along the rows but never down the columns, so "
            "the rows do not seem to be lists. Give each person a row."
        )


def _of_numbers_in_lists(party: Party, parties: Sequence[Party]) -> Iterator[str]:
    """Numbers are the ids of a side that is still to come, unless both sides seem to be here."""
    block, listed = party.block, party.mentions
    if not listed or not all(x.isdigit() and _is_missed(x, parties) for x in listed):
        return
    gaps = sum(y.number > x.number + 1 for x, y in pairwise(block.body))
    halves = not block.header and (gaps == 1 or len(block.body) == 2 * len(listed))
    others = [x for x in parties if x is not party and x.mentions]
    if (halves or any(all(map(str.isdigit, x.mentions)) for x in others)) and not any(
        map(str.isdigit, party.people)
    ):
        yield (
            f"{block.top}: the lists hold numbers such as {quote(next(iter(listed)))}, but the "
            "people have names, and nothing says whom a number means. Write names in the lists."
        )


def _of_rows_that_are_nobody(party: Party, parties: Sequence[Party]) -> Iterator[str]:
    """Nobody answered twice if many names repeat, and in other tables or with no list returned."""
    block, rows = party.block, Counter(name for x in parties if x.has_lists for name in x.names)
    again = [name for name in party.names if name and not name.isdigit() and rows[name] > 1]
    if block.header or not party.has_lists or 3 * len(again) < len(party.names):
        return
    pairs = set().union(*(x.pairs for x in parties))
    returned = any((other, name) in pairs for name, other in pairs if name != other)
    elsewhere = any(x.people.intersection(again) for x in parties if x is not party)
    if elsewhere or not returned:
        yield (
            f"{block.top}: no layout was found in which each row is one person, with a name and "
            "then choices that name other rows."
        )


def _of_a_grids_header(party: Party, parties: Sequence[Party]) -> Iterator[str]:
    block, table = party.block, party.table
    people = [x.person for x in table.having("choice")]
    numbers = [x for x in people if x.isdigit() and _is_missed(plainly(x), parties)]
    empty = [x for x in table.having("choice") if not any(block.column(x.at - 1))]
    header, rows = len(block.header[-1].cells), max(len(x.cells) for x in block.body)
    corner = plainly(table.having("name")[0].heading)
    shifted = rows == header + 1 and any(corner in x.people for x in parties)
    # Names with a number after each, such as their seats.
    between = len(people) > 2 and all(x.isdigit() == at % 2 for at, x in enumerate(people))
    if shifted or (empty and between and header > rows):
        yield (
            f"{block.top}: the header has {header:,} cells and the rows have {rows:,}, so it is "
            "not clear whom each number is about. Give each column one heading, a name, and start "
            'the header with an empty cell. Seats go in a row "Capacity".'
        )
    elif all(map(str.isdigit, party.people)) and any(
        corner in x.people for x in parties if not corner.isdigit()
    ):
        yield (
            f"{block.top}: people would be called by the numbers under "
            f"{table.having('name')[0].title}, among people with names. Start each row with a name."
        )
    elif numbers and between:
        yield (
            f"{block.top}: someone would be called {quote(numbers[0])}, among people with names. "
            'Head each column with a name. Seats go in a row "Capacity".'
        )


def doubts(party: Party, parties: Sequence[Party], aside: Aside) -> Iterator[str]:
    (skipped, outside), table, block = aside, party.table, party.block
    notes = [x for x in outside if x.number > table.first_row or not _is_a_title(x)]
    if notes := [x for x in notes if not _heads_a_table(x, parties)]:
        rows = listing([f"row {x.number} ({quote(_label(x))})" for x in notes])
        yield f"these stand outside the table, and are ignored: {rows}."
    for row in (x for x in skipped if says("lower_quota", _label(x))):
        yield f"row {row.number} ({quote(_label(row))}): {LOWER_QUOTAS}"
    seats = [x for x in skipped if is_capacity_heading(_label(x)) and party.is_a_grid]
    seats = [] if table.transposed else seats
    for row in (x for x in seats if not is_capacity_heading(_label(x), sure=True)):
        yield f"row {row.number} ({quote(_label(row))}) was read as capacities, not as a person."
    others = [x for x in skipped if x not in seats and not says("lower_quota", _label(x))]
    if table.transposed and (titles := [quote(_label(x)) for x in others if x.cells[1:]]):
        yield f"{IGNORED} not choices, and are ignored: {listing(titles)}."
    elif others and not table.transposed:
        labels = " and ".join(quote(_label(x)) for x in others)
        yield f"{labels} were read as headings of the sides, not as people."
    lone = [x for x in zip(block.body, party.names, strict=False) if len(x[0].cells) == 1]
    lone = [(row, name) for row, name in lone if _is_like_a_note(row, block, skipped)]
    notes = [row for row, name in lone if not any(name in x.mentions for x in parties)]
    if notes and party.has_lists and table.holds == "people":
        labels = listing([f"{quote(_label(row))} (row {row.number})" for row in notes])
        yield (
            f"{labels} was read as someone who lists nobody. If it is a title or a note, skip that "
            "row in the reading."
        )


def _is_like_a_note(row: Record, block: Block, skipped: Sequence[Record]) -> bool:
    text = row.cells[0]
    on_top = row is block.body[0] and not (block.header or skipped or any(map(str.isdigit, text)))
    return on_top or ":" in text or text.startswith(("*", "(")) or says("measure", text)


def unread_tables(files: Sequence[File], reading: Reading) -> Iterator[str]:
    places = [
        Block(part, x, label_of(files, x)).top if isinstance(part, Sheet) else x.sheet
        for x in reading.tables
        if x.holds == "nothing" and (part := part_of(files, reading, x))
    ]
    sheets = [x.sheet for x in reading.tables if x.holds != "nothing"]
    only = f"Only the sheet {quote(sheets[0])} was read. " if len(sheets) == 1 and sheets[0] else ""
    if places:
        yield f"{only}These tables hold no further lists, and are ignored: {listing(places, '; ')}."


def _is_a_title(row: Record) -> bool:
    return sum(map(bool, row.cells)) == 1 or _label(row).endswith(":")


def _heads_a_table(row: Record, parties: Sequence[Party]) -> bool:
    return _is_a_title(row) and any(0 < x.table.first_row - row.number < 4 for x in parties)


def _label(row: Record) -> str:
    return next(filter(None, row.cells))
