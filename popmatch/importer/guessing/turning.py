"""Recognising a table of lists that has a column for each person."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise, zip_longest

from popmatch.formats.cells import Record, is_blank
from popmatch.importer import headings
from popmatch.importer.guessing.headers import (
    Recurrence,
    heading_words,
    is_edge_header,
    is_numeric,
    is_wordy,
)
from popmatch.model.names import loosely

_SAMPLED = 300
_GOOD_FIT = 0.8


def label_columns(rows: Sequence[Record], margin: int, recurs: Recurrence) -> int | None:
    """How many columns of labels stand at the left, 0 or 1; None if each person has a row."""
    grid = [row.cells[margin : margin + _SAMPLED] or [""] for row in rows[:_SAMPLED]]
    top, left = grid[0], [row[0] for row in grid]
    inner = [cell for row in grid[1:] for cell in row[1:] if cell]
    worded = any(headings.is_choice_heading(cell) and not cell.isdigit() for cell in top[1:])
    if len(top) < 2 or not inner or worded or is_edge_header(rows[0]):
        return None
    if len(grid) == 2 and all(map(is_wordy, top)) and all(map(str.isdigit, grid[1])):
        # Names with a number below each, such as their capacities.
        return 0 if recurs.share(rows[0]) > 0.5 and not heading_words(rows[0]) else None
    numbers = 2 * sum(map(is_numeric, inner[:1000])) > len(inner[:1000])
    labels = [cell for cell in left[1:] if not headings.is_capacity_heading(cell)]
    if labels == [str(at) for at in range(1, len(labels) + 1)]:
        named = not top[0] or headings.is_choice_heading(top[0]) or recurs.share(rows[0]) >= 0.5
        over_names = not top[0].isdigit() and all(map(is_wordy, top[1:]))
        return 1 if named and over_names and not numbers else None
    if labels and all(headings.is_choice_heading(x) and not x.isdigit() for x in labels):
        return 1 if all(map(headings.places_in, labels)) and not _are_options(labels) else None
    if numbers or headings.name_likeness(top[0]) or 2 * heading_words(rows[0]) >= len(top):
        return None
    columns = [[x[at] for x in grid if at < len(x) and x[at]] for at in range(len(top))]
    across, down = _fit(top, [*left[1:], *inner]), _fit(left, [*top[1:], *inner])
    if across < max(_GOOD_FIT, down + 0.1) or _repeats(columns) > _repeats(grid):
        return None
    # Lists that run down the columns leave repeats and holes in the rows.
    downward = _repeats(grid) > _repeats(columns) or (
        _has_holes(grid) and not _has_holes(zip_longest(*grid))
    )
    if downward and not _has_a_name_column(columns, apart=True):
        return 0
    return 0 if recurs.share(rows[0]) >= 0.5 or not _has_a_name_column(columns) else None


def _has_holes(lines: Iterable[Sequence[str | None]]) -> bool:
    return any(not x and y for line in lines for x, y in pairwise(line))


def _fit(names: Sequence[str], entries: Sequence[str]) -> float:
    """People's names are distinct, and their lists hold either just those or none of them."""
    own = {loosely(name) for name in names if name}
    counts = Counter(x.strip() for cell in entries if not is_blank(cell) for x in cell.split("="))
    of_own = sum(count for name, count in counts.items() if loosely(name) in own)
    covered = of_own / max(1, counts.total())
    unlisted = len(own - set(map(loosely, counts))) / max(1, len(own))
    return len(own) / max(1, len(names)) * max(covered, unlisted)


def _repeats(lines: Sequence[Sequence[str]]) -> int:
    named = ([cell for cell in line if not is_blank(cell)] for line in lines)
    return sum(len(line) - len(set(line)) for line in named)


def _has_a_name_column(columns: Sequence[Sequence[str]], apart: bool = False) -> bool:
    """A header also stands apart from what is below it, but then some column holds the names.

    With `apart`, only a column whose cells are found in no other counts.
    """
    bodies = [column[1:] for column in columns[:30]]
    tallest = max(map(len, bodies))
    for body in (x for x in bodies if len(x) >= 0.9 * tallest):
        others = [cell for other in bodies if other is not body for cell in other]
        if _fit(body, others) >= _GOOD_FIT and not (apart and set(body) & set(others)):
            return True
    return False


def _are_options(labels: Sequence[str]) -> bool:
    """ "Option 1" is as likely a project's name."""
    return all(headings.series_of(label) in ("option", "list") for label in labels)
