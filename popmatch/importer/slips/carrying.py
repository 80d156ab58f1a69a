"""Carrying the corrections of a reading over to files that have been corrected themselves."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from popmatch.formats.cells import Record, Sheet
from popmatch.importer.files import File
from popmatch.importer.gathering import Gathered, gather, part_of
from popmatch.importer.slips.repeats import repeats_in
from popmatch.importer.slips.spellings import mentions_in
from popmatch.importer.tables.block import Block
from popmatch.model.reading import Correction, Reading, Table
from popmatch.model.sides import only_listing_side


class Guessed(NamedTuple):
    files: Sequence[File]
    reading: Reading


def carried_over(old: Guessed, corrected: Reading, new: Guessed, layout: bool) -> Reading:
    """The new reading, with what still applies of the corrections that the old one had.

    Rows are known by their cells, since their numbers may have moved. With `layout`, a table whose
    roles or shape were corrected keeps those too.
    """
    reading, gathered = new.reading, gather(new.files, new.reading, [])
    was_repeated = _repeated_rows(gather(old.files, old.reading, []), old.reading)
    is_repeated = _repeated_rows(gathered, new.reading)
    for before, now in _counterparts(old.reading, new.reading):
        guess, mine, table = (
            old.reading.tables[before],
            corrected.tables[before],
            reading.tables[now],
        )
        sheets = part_of(old.files, old.reading, guess), part_of(new.files, reading, table)
        if layout and replace(mine, skip_rows=guess.skip_rows, corrections=()) != guess:
            moved = {key: getattr(table, key) for key in ("first_row", "last_row")}
            unmoved = {x: y for x, y in moved.items() if getattr(mine, x) == getattr(guess, x)}
            table = replace(mine, skip_rows=table.skip_rows, corrections=(), **unmoved)
        if isinstance(sheets[0], Sheet) and isinstance(sheets[1], Sheet):
            number = _same_rows(_all_rows(sheets[0], mine), _all_rows(sheets[1], table))
            # An answer that was passed over counts again once it is the only one.
            skipped = [
                number[x]
                for x in set(mine.skip_rows).intersection(number)
                if (before, x) not in was_repeated or (now, number[x]) in is_repeated
            ]
            table = replace(
                table,
                skip_rows=tuple(sorted({*table.skip_rows, *skipped})),
                corrections=tuple(_moved(mine.corrections, sheets[0], sheets[1])),
            )
        reading = reading.with_table(now, table)
    written = mentions_in(gathered.rows).keys() | {row.name for row in gathered.rows}
    if (
        corrected.voters != old.reading.voters
        and only_listing_side(gathered.rows) == corrected.voters
    ):
        reading = replace(reading, voters=corrected.voters)
    return replace(reading, names=tuple(x for x in corrected.names if x[0] in written))


def _repeated_rows(gathered: Gathered, reading: Reading) -> set[tuple[int, int]]:
    repeats = repeats_in(gathered, reading)
    return {(x.at, x.record.number) for repeat in repeats for x in repeat.answers}


def _counterparts(old: Reading, new: Reading) -> Iterator[tuple[int, int]]:
    """The places of the tables that stand in the same file and sheet, in the same order."""

    def places(reading: Reading, table: Table) -> list[int]:
        sheets = ((x.file, x.sheet) for x in reading.tables)
        return [at for at, x in enumerate(sheets) if x == (table.file, table.sheet)]

    for table in {(x.file, x.sheet): x for x in old.tables}.values():
        if len(before := places(old, table)) == len(now := places(new, table)):
            yield from zip(before, now, strict=True)


def _all_rows(sheet: Sheet, table: Table) -> list[Record]:
    return Block(sheet, replace(table, skip_rows=(), corrections=())).body


def _same_rows(old: Sequence[Record], new: Sequence[Record]) -> dict[int, int]:
    """From old numbers to new, for the rows that have not changed."""
    numbers: dict[tuple[str, ...], list[int]] = {}
    for row in reversed(new):
        numbers.setdefault(tuple(row.cells), []).append(row.number)
    return {row.number: left.pop() for row in old if (left := numbers.get(tuple(row.cells)))}


def _moved(corrections: Sequence[Correction], old: Sheet, new: Sheet) -> Iterator[Correction]:
    """A row that has changed elsewhere is still the same if it has most of its cells."""
    number = _same_rows(old.records, new.records) if corrections else {}
    changed = {x.number for x in new.records}.difference(number.values())
    for correction in corrections:
        was = next(x.cells for x in old.records if x.number == correction.row)
        similar = (
            x.number
            for x in new.records
            if x.number in changed and x.cell(correction.column - 1) == correction.was
            if 2 * len(set(was).intersection(x.cells)) > len(set(was))
        )
        if row := number.get(correction.row) or next(similar, None):
            yield replace(correction, row=row)
