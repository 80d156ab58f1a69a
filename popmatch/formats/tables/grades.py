"""Ranks and scores, and the list that one person's make."""

from collections.abc import Iterable
from operator import itemgetter
from typing import Literal, TypeAlias

from popmatch.formats.cells import is_blank
from popmatch.formats.numbers import Number, grade_in, not_a_number
from popmatch.formats.rows import Row
from popmatch.formats.tables.block import Block
from popmatch.reading import Table

Grade: TypeAlias = Number | Literal["unranked", "refused"]
"""A number is a key to sort by, lowest first."""


def grades_in(block: Block, table: Table, at: int, cells: list[str] | None = None) -> list[Grade]:
    """What each cell of a column says. `cells` stands for the column's own."""
    cells = block.column(at) if cells is None else cells
    scores = table.numbers == "scores"

    def grade(cell: str) -> Grade:
        if is_blank(cell) or cell in ("x", "X"):
            return "refused" if cell else "unranked"
        value = grade_in(cell, table.decimal_mark or ("." if scores else None))
        if value is None or value < 0:
            wanted = f"a {'score' if scores else 'rank'} of 0 or more, or NA to refuse the pair"
            raise not_a_number(block.place(block.body[cells.index(cell)], at), cell, wanted)
        if scores:
            return -value if value else "refused"
        return value if value or table.zero == "first" else "unranked"

    said = {cell: grade(cell) for cell in dict.fromkeys(cells)}
    return [said[cell] for cell in cells]


def graded(row: Row, grades: Iterable[tuple[Grade, str]]) -> Row:
    """The row with the list that its person's grades of others make."""
    entries, refuses = [], list(row.refuses)
    for entry in grades:
        if not isinstance(entry[0], str):
            entries.append(entry)
        elif entry[0] == "refused":
            refuses.append(entry[1])
    entries.sort(key=itemgetter(0))
    rank_of = {key: rank for rank, key in enumerate(dict.fromkeys(map(itemgetter(0), entries)))}
    ranks = [rank_of[key] for key, _ in entries] if len(rank_of) < len(entries) else None
    return row._replace(choices=[name for _, name in entries], ranks=ranks, refuses=refuses)
