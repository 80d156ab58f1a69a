"""Ranks and scores, and the list that one person's make."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from popmatch.formats.cells import is_blank, is_crossed_out
from popmatch.formats.numbers import grade_in, not_a_number
from popmatch.importer.tables.block import Block
from popmatch.model.reading import Table
from popmatch.model.rows import ListRow

Grades = NDArray[np.float64]
"""Keys to sort by, lowest first; or one of these two."""
UNRANKED, REFUSED = math.nan, math.inf
Names = NDArray[np.object_]


def grades_in(block: Block, table: Table, at: int, cells: list[str] | None = None) -> Grades:
    """What each cell of a column says. `cells` stands for the column's own."""
    cells = block.column(at) if cells is None else cells
    scores, problems = table.numbers == "scores", {}

    def grade(cell: str) -> float:
        if not cell:
            return UNRANKED
        value = grade_in(cell, table.decimal_mark)
        if value is None and (is_blank(cell) or is_crossed_out(cell)):
            return REFUSED
        if value is None or value < 0:
            wanted = f"a {'score' if scores else 'rank'} of 0 or more, or NA to refuse the pair"
            if scores and value is not None:
                wanted = "scores from 1 up, by adding one number to all of them; 0 refuses the pair"
            problems[cell] = not_a_number(cell, wanted)
            return UNRANKED
        if scores:
            return -value if value else REFUSED
        return value if value or table.zero == "first" else UNRANKED

    said = {cell: grade(cell) for cell in dict.fromkeys(cells)}
    block.refuse_each(at, cells, problems)
    return np.fromiter(map(said.__getitem__, cells), np.float64, len(cells))


def as_names(names: Sequence[str]) -> Names:
    return np.array(names, dtype=object)


def graded(row: ListRow, grades: Grades, others: Names) -> ListRow:
    """The row with the list that its person's grades of the others make."""
    order = np.argsort(grades, kind="stable")[: np.isfinite(grades).sum()]
    steps = np.diff(grades[order]) != 0
    return row._replace(
        choices=others[order].tolist(),
        ranks=None if steps.all() else [0, *np.cumsum(steps).tolist()],
        refuses=[*row.refuses, *others[grades == REFUSED].tolist()],
    )
