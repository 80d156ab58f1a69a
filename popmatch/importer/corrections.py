"""One change to a reading, with whatever has to follow from it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from popmatch.formats.cells import Sheet
from popmatch.importer.audit.columns import IGNORED
from popmatch.importer.files import File
from popmatch.importer.gathering import part_of
from popmatch.importer.headings import is_half_a_name
from popmatch.importer.tables.block import Block
from popmatch.model.graph import Side
from popmatch.model.reading import OTHER_SIDE, Column, Reading, Role, Table
from popmatch.support.errors import InputError

_OF_PAIRS: tuple[Role, ...] = ("name", "name", "rank-a", "rank-b")


def with_role(reading: Reading, at: int, column: int, role: Role) -> Reading:
    """A new name column replaces the old, unless the two are a first and a last name."""
    table = reading.tables[at].with_role(column, role)
    names = table.having("name")
    halves = all(is_half_a_name(column.heading) for column in names)
    if role == "name" and table.holds == "people" and not halves:
        for other in (x for x in names if x.at != column):
            table = table.with_role(other.at, "keep")
    return reading.with_table(at, table)


def with_side(reading: Reading, at: int, side: str) -> Reading:
    """`side` is "A", "B", "both" or "nothing". Of two tables, the other takes the other side."""
    table = reading.tables[at]
    if side == "nothing":
        return reading.with_table(at, replace(table, holds="nothing"))
    new: Side | None = "A" if side == "A" else "B" if side == "B" else None
    was_read = table.holds != "nothing"
    if not was_read:
        of_pairs = len(table.having("name")) == 2 and not table.having("choice")
        table = replace(table, holds="pairs" if of_pairs else "people")
    reading = reading.with_table(at, replace(table, side=new))
    others = [i for i, x in enumerate(reading.tables) if i != at and x.holds != "nothing"]
    if was_read and len(others) == 1 and not reading.tables[others[0]].having("side"):
        other = replace(reading.tables[others[0]], side=new and OTHER_SIDE[new])
        if reading.voters and new and table.side and new != table.side:
            # The same people still vote.
            reading = replace(reading, voters=OTHER_SIDE[reading.voters])
        return reading.with_table(others[0], other)
    return reading


def with_fields(files: Sequence[File], reading: Reading, at: int, **fields: Any) -> Reading:
    """If the table's cells move, its columns are listed anew."""
    old = reading.tables[at]
    table, sheet = replace(old, **fields), part_of(files, reading, old)
    reshaped = (table.transposed, table.holds) != (old.transposed, old.holds)
    moved = (table.first_row, table.header_rows) != (old.first_row, old.header_rows)
    if table.transposed != old.transposed:
        table = replace(table, skip_rows=())
    if table.holds == "pairs" and reshaped:
        table = replace(table, side=table.side or "A", numbers="ranks")
    if isinstance(sheet, Sheet) and (reshaped or moved):
        try:
            table = replace(
                table, columns=_columns(Block(sheet, table), () if reshaped else old.columns)
            )
        except InputError:
            # Applying the reading will say what is wrong.
            table = replace(table, columns=())
    return reading.with_table(at, table)


def _columns(block: Block, earlier: Sequence[Column]) -> tuple[Column, ...]:
    """Each keeps its role and its place in the order; any others get the plainest role."""
    table: Table = block.table
    roles = {column.at - 1: column.role for column in earlier}
    for at in range(block.width_with_roles):
        if table.holds == "pairs":
            roles.setdefault(at, _OF_PAIRS[at] if at < len(_OF_PAIRS) else "ignore")
        else:
            roles.setdefault(at, "choice" if at or table.first_number is not None else "name")
    return tuple(
        Column(at + 1, "".join(block.headings(at)[-1:]), role) for at, role in roles.items()
    )


def doubts_left(doubts: Sequence[str], guessed: Reading, corrected: Reading) -> list[str]:
    """Those that no correction has answered. Skipping a row, say, answers none about columns."""

    def meaning(table: Table) -> object:
        return (
            table.holds,
            table.side,
            table.numbers,
            table.zero,
            table.transposed,
            table.header_rows,
        )

    if list(map(meaning, guessed.tables)) != list(map(meaning, corrected.tables)):
        doubts = [doubt for doubt in doubts if IGNORED in doubt.lower()]
    changed = {
        column.title
        for old, new in zip(guessed.tables, corrected.tables, strict=False)
        for column in set(old.columns) - set(new.columns)
    }
    return [doubt for doubt in doubts if not any(title in doubt for title in changed)]
