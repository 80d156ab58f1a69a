"""The readings that are proposed for tables of people, and the search for the best of them.

A table has a few ways of being read: how many rows head it, whether each person has a row or a
column, and which column has the names. The rest follows from whom the cells then name.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from popmatch.formats.cells import Record
from popmatch.formats.numbers import number_in
from popmatch.importer import headings
from popmatch.importer.guessing.choices import as_lists
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.grids import as_grid
from popmatch.importer.guessing.headers import (
    MOST_HEADER_ROWS,
    Recurrence,
    filled,
    heading_words,
    heads_numbers,
)
from popmatch.importer.guessing.places import places_in, series_of
from popmatch.importer.guessing.score import score
from popmatch.importer.parties import Party, everyone_in, party_of
from popmatch.importer.profile import is_date, is_id, is_numeric, is_wordy
from popmatch.importer.tables.block import Block
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.reading import Table

_MOST_COMBINATIONS = 16
_LONGEST_TURNED = 1000

Ways = list[list[Draft]]
"""For each of a table's frames, a draft for each column that may have the names."""


class Proposal(NamedTuple):
    points: float
    drafts: Sequence[Draft]
    cells: ListCells


def frames(block: Block, recurs: Recurrence, may_turn: bool) -> list[Table]:
    """The table as it was found, with a longer or a shorter header, and turned."""
    table, rows = block.table, [*block.header, *block.body[:_LONGEST_TURNED]]
    found = [table, *(replace(table, header_rows=x) for x in _headers(table, rows, recurs))]
    if len(rows) > 2 and len(rows[0].cells) == 1:
        # One word at the top is someone who lists nobody, but above columns it is a title.
        table, rows = replace(table, first_row=rows[1].number), rows[1:]
    if not may_turn or len(block.body) > _LONGEST_TURNED or not _may_be_people(rows[0], recurs):
        return found
    places, numbers = _places_down_the_side(rows), _are_numbers(rows)
    worded = not all(map(str.isdigit, places))
    labelled = worded or _count_places(places, rows[0], numbers)
    if numbers and not labelled:
        # Which way a grid runs is told by its numbers, later.
        return found
    if not worded and is_wordy(rows[0].cell(1)) and recurs.tops_two_sheets(rows[0]):
        return found
    turned = replace(table, transposed=True, header_rows=int(labelled), skip_rows=())
    # Nobody is called "Choice 1", though a project may be "Option 1".
    sure = worded and not any(series_of(x) in ("option", "list") for x in places)
    return [turned] if sure else [*found, turned]


def _headers(table: Table, rows: Sequence[Record], recurs: Recurrence) -> Iterator[int]:
    """Other counts of header rows: fewer if one holds data, and more if the next ones hold none."""
    for count, row in enumerate(rows[: min(MOST_HEADER_ROWS + 1, table.header_rows)]):
        numbers = count > 0 and all(map(_is_data, filled(row)))
        names = recurs.share(row) >= 0.5 and not _heads_a_form(row)
        if (numbers or names) and not heads_numbers(row, rows[count + 1 :]):
            yield count
    for count in range(table.header_rows + 1, min(MOST_HEADER_ROWS + 1, len(rows))):
        added = rows[count - 1]
        if len(filled(added)) < 2 or any(map(_is_data, filled(added))):
            return
        if recurs.share(added) > 0.9 and not heads_numbers(added, rows[count:]):
            return
        yield count


def _is_data(cell: str) -> bool:
    return is_date(cell) or (number_in(cell) is not None and not is_id(cell))


def _heads_a_form(row: Record) -> bool:
    return sum(map(headings.is_bookkeeping_heading, filled(row))) > 1


def _may_be_people(top: Record, recurs: Recurrence) -> bool:
    series = sum(headings.says("choice_word", x) and bool(places_in(x)) for x in top.cells) > 1
    worded = 2 * heading_words(top) > len(top.cells) and recurs.share(top) < 0.5
    return len(top.cells) > 1 and not (series or worded or _heads_a_form(top))


def _places_down_the_side(rows: Sequence[Record]) -> list[str]:
    """The rows' labels if all are places, such as "1st choice" or 2, but for a capacity."""
    labels = [x.cell(0) for x in rows[1:] if not headings.is_capacity_heading(x.cell(0))]
    are_places = all(headings.is_choice_heading(x) and places_in(x) for x in labels)
    # A list of several names may have someone called "First" in it.
    return labels if are_places and all(x.count(",") < 2 for x in labels) else []


def _count_places(labels: list[str], top: Record, numbers: bool) -> bool:
    """Down the side, 1, 2, 3 may as well be a grid's ids, or the first person's list."""
    corner = top.cell(0)
    if headings.is_choice_heading(corner) or headings.numbers_meant(corner) == "ranks":
        return bool(labels)
    return len(labels) > 1 and labels == sorted(labels, key=places_in) and not numbers


def _are_numbers(rows: Sequence[Record]) -> bool:
    """Whether it is filled with ranks or scores. One row of numbers below names may be seats."""
    inner = [cell for row in rows[1:20] for cell in filled(row)[1:]]
    numbers = (x for x in inner if is_numeric(x) or not any(map(str.isalpha, x)))
    mostly = 5 * sum(not is_id(x) for x in numbers) > 3 * len(inner)
    return mostly and (len(rows) > 2 or any(map(str.isdigit, rows[0].cells)))


def ranked(tables: Sequence[Ways], settled: Sequence[Party], format: str | None) -> list[Proposal]:
    """All that were scored, the best first. `settled` are the tables that need no proposals.

    All tables are first framed alike, since two that are both wrong can hide each other's fault.
    Then one table at a time is changed, for as long as that gains.
    """
    scored: dict[tuple[Draft, ...], list[Proposal]] = {}

    def points(named: tuple[Draft, ...]) -> float:
        if named not in scored:
            scored[named] = list(_proposals(named, settled, format))
        return max(x.points for x in scored[named])

    def framed_like(model: Table, ways: Ways) -> Draft:
        return next((x for x, *_ in ways if _shape(x.table) == _shape(model)), ways[0][0])

    models = [frame[0].table for ways in tables[:2] for frame in ways]
    starts = [tuple(ways[0][0] for ways in tables)]
    starts += [tuple(framed_like(model, ways) for ways in tables) for model in models]
    leftmost = tuple(min(ways[0], key=lambda x: x.name_columns) for ways in tables)
    best, earlier = max(starts, key=points), None
    while best != earlier:
        earlier = best
        for at, ways in enumerate(tables):
            changed = ((*best[:at], x, *best[at + 1 :]) for frame in ways for x in frame)
            best = max(best, *changed, key=points)
        # Lists resolve only once both tables have the right names.
        best = max(best, leftmost, key=points)
    return sorted((x for found in scored.values() for x in found), key=lambda x: -x.points)


def _shape(table: Table) -> object:
    return "turned" if table.transposed else table.header_rows


def _proposals(
    named: Sequence[Draft], settled: Sequence[Party], format: str | None
) -> Iterator[Proposal]:
    known = everyone_in([*(x.people for x in settled), *(x.names for x in named)])
    cells = ListCells([y for x in named for y in x.cells.written(x.name_columns)], known)
    kinds = []
    for draft in named:
        others = [x for x in named if x is not draft]
        grid = None if format == "ranking-table" else as_grid(draft, others, cells, format)
        drafts = [grid] if grid else []
        if not (grid and format == "grid"):
            drafts[:0] = as_lists(draft, cells, beside_a_grid=bool(grid))
        kinds.append([(x, party_of(x.finished(), x.cells, cells)) for x in drafts])
    for chosen in islice(product(*kinds), _MOST_COMBINATIONS):
        drafts = [draft for draft, _ in chosen]
        points = score([*settled, *(party for _, party in chosen)]) + sum(x.hint for x in drafts)
        yield Proposal(points, drafts, cells)
