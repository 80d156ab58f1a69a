"""The readings that are proposed for tables of people, and the search for the best of them.

A table has a few ways of being read: how many rows head it, whether each person has a row or a
column, and which column has the names. The rest follows from whom the cells then name.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice, product
from typing import NamedTuple

from popmatch.formats.cells import Record, words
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
from popmatch.importer.profile import is_date, is_id, is_numeric
from popmatch.importer.tables.block import Block
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.reading import Table

_COLUMNS_SEARCHED = 60
_MOST_NAME_COLUMNS = 6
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
    top, inner = rows[0].cells, [cell for row in rows[1:20] for cell in filled(row)[1:]]
    # Which way a grid runs is told by its numbers, later. One row of them may be capacities.
    numbers = 2 * sum(is_numeric(x) and not is_id(x) for x in inner) > len(inner)
    numbers = numbers and (len(rows) > 2 or any(map(str.isdigit, top)))
    labels = [x.cell(0) for x in rows[1:] if not headings.is_capacity_heading(x.cell(0))]
    placed = [x for x in labels if headings.is_choice_heading(x) and places_in(x)]
    worded = not all(map(str.isdigit, labels))
    labelled = placed == labels and (worded or (len(labels) > 1 and not numbers))
    series = sum(headings.says("choice_word", x) and bool(places_in(x)) for x in top) > 1
    headed = series or (2 * heading_words(rows[0]) > len(top) and recurs.share(rows[0]) < 0.5)
    small = len(top) > 1 and len(block.body) <= _LONGEST_TURNED
    if not (may_turn and small and (labelled or not numbers)) or headed:
        return found
    turned = replace(table, transposed=True, header_rows=int(labelled), skip_rows=())
    # Nobody is called "Choice 1", though a project may be "Option 1".
    sure = labelled and worded and not any(series_of(x) in ("option", "list") for x in labels)
    return [turned] if sure else [*found, turned]


def _headers(table: Table, rows: Sequence[Record], recurs: Recurrence) -> Iterator[int]:
    """Other counts of header rows: more if they hold no data, and fewer if one holds names."""
    for count in range(min(MOST_HEADER_ROWS + 1, len(rows))):
        added, (dropped, *below) = (
            [filled(x) for x in rows[table.header_rows : count]],
            rows[count:],
        )
        if added and not any(len(cells) < 2 or any(map(_is_data, cells)) for cells in added):
            yield count
        elif count < table.header_rows and not heads_numbers(dropped, below):
            numbers = count > 0 and all(map(_is_data, filled(dropped)))
            of_a_form = sum(map(headings.is_bookkeeping_heading, filled(dropped))) > 1
            if numbers or (recurs.share(dropped) >= 0.5 and not of_a_form):
                yield count


def _is_data(cell: str) -> bool:
    return is_date(cell) or (number_in(cell) is not None and not is_id(cell))


def with_names(draft: Draft) -> list[Draft]:
    """Headings and places speak for a column, a little in each row."""
    if draft.having("name") or not (candidates := _name_columns(draft)):
        return [draft]
    first_text = next((x[0] for x in candidates if _is_plain_text(draft, x[0])), None)

    def merit(columns: tuple[int, ...]) -> float:
        at = columns[0]
        likeness = 2.1 if len(columns) > 1 else _likeness(draft, at)
        leading = first_text in columns or draft.cells[at].are_serial
        if draft.cells[at].are_serial and draft.cells[at + 1].are_times:
            # A form has counted its answers.
            likeness = 0
        return 0.15 * likeness + 0.1 * leading - 0.001 * at + 2 * _key_share(draft, columns)

    merits = {columns: merit(columns) for columns in candidates}
    best, rows = max(merits.values()), len(draft.cells.sampled_rows)
    likeliest = sorted(merits, key=merits.__getitem__, reverse=True)[:_MOST_NAME_COLUMNS]
    return [draft.giving("name", x, (merits[x] - best) * rows) for x in likeliest]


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
        shape = model.transposed, model.transposed or model.header_rows
        alike = (
            x for x, *_ in ways if (x.table.transposed, shape[0] or x.table.header_rows) == shape
        )
        return next(alike, ways[0][0])

    starts = [tuple(ways[0][0] for ways in tables)]
    starts += [tuple(framed_like(x[0].table, y) for y in tables) for z in tables[:2] for x in z]
    best, earlier = max(starts, key=points), None
    while best != earlier:
        earlier = best
        for at, ways in enumerate(tables):
            changed = ((*best[:at], x, *best[at + 1 :]) for frame in ways for x in frame)
            best = max(best, *changed, key=points)
    return sorted((x for found in scored.values() for x in found), key=lambda x: -x.points)


def _proposals(
    named: Sequence[Draft], settled: Sequence[Party], format: str | None
) -> Iterator[Proposal]:
    known = everyone_in([*(x.people for x in settled), *(x.names for x in named)])
    cells = ListCells([y for x in named for y in x.cells.written(x.name_columns)], known)
    kinds = []
    for draft in named:
        others = [x for x in named if x is not draft]
        grid = None if format == "ranking-table" else as_grid(draft, others, cells, format)
        lists = (
            [] if grid and format == "grid" else as_lists(draft, cells, beside_a_grid=bool(grid))
        )
        drafts = [*lists, grid] if grid else lists
        kinds.append([(x, party_of(x.finished(), x.cells, cells)) for x in drafts])
    for chosen in islice(product(*kinds), _MOST_COMBINATIONS):
        drafts = [draft for draft, _ in chosen]
        points = score([*settled, *(party for _, party in chosen)]) + sum(x.hint for x in drafts)
        yield Proposal(points, drafts, cells)


def _name_columns(draft: Draft) -> list[tuple[int, ...]]:
    columns, cells = draft.open[:_COLUMNS_SEARCHED], draft.cells
    if not draft.block.header:
        # Names come first, after a time, an address or a running number at most.
        routine = ((at, cells[at]) for at in columns)
        first = next(
            (at for at, x in routine if not (x.are_times or x.are_serial or x.are_addresses)), 0
        )
        by_number = cells[0].are_serial and (cells[first].are_numbers or len(cells[0].all) < 3)
        columns = [at for at in columns if not at or (at <= first and not by_number)]
    found: list[tuple[int, ...]] = [
        (at,) for at in columns if _may_hold_names(draft, at) and _key_share(draft, (at,)) >= 0.5
    ]
    given, family = (
        [at for at in columns if headings.says(kind, draft.headings[at]) and cells[at]]
        for kind in ("given_name", "family_name")
    )
    if given and family:
        found += [(given[0], family[0]), (family[0], given[0])]
    # A form with a section for each side asks for the name in each.
    asked = tuple(
        at for at in columns if _says_who(draft, at) and cells[at] and not cells[at].are_addresses
    )
    if len(asked) > 1 and all(sum(map(bool, map(x.cell, asked))) < 2 for x in draft.block.body):
        found.append(asked)
    return found or [(at,) for at in asked or columns[:1]]


def _may_hold_names(draft: Draft, at: int) -> bool:
    heading, cells = draft.headings[at], draft.cells[at]
    unwanted = headings.is_avoid_heading(heading) or headings.is_disfavoured_heading(heading)
    fractions = cells.are_numbers and cells.share(str.isdigit) < 1 and not _says_who(draft, at)
    if fractions or 4 * len(cells) < len(cells.all) or cells.are_times:
        return False
    own = headings.says("name", heading) or (_says_who(draft, at) and not places_in(heading))
    if len(draft.series[at]) > 1 and not own:
        return draft.is_coded(at) and (not cells.are_numbers or at == 0)
    if unwanted or headings.is_choice_heading(heading):
        return at == 0
    if _says_who(draft, at):
        return True
    if cells.are_numbers and cells.share(is_id) < 1:
        # To the right of the names, small numbers are ranks, unless there are lists to use them.
        lists = any(
            len(x) > 1 and headings.is_choice_heading(draft.headings[x[0]]) for x in draft.series
        )
        after_names = any(_is_plain_text(draft, x) for x in range(at)) and not lists
        counts = headings.says("measure", heading) or headings.is_capacity_heading(heading)
        return not (counts or after_names or "?" in heading) and (bool(heading) or at == 0)
    # One side's first choices recur among its second choices, just as names would.
    named_before = any(_is_plain_text(draft, x) and _likeness(draft, x) > 1 for x in range(at))
    return not named_before or not any(x in draft.cells[at + 1].counts for x, _ in cells.sample)


def _says_who(draft: Draft, at: int) -> bool:
    heading = draft.headings[at]
    worded = headings.name_likeness(heading) or headings.says("email", heading)
    return bool(worded) and not headings.is_choice_heading(heading)


def _likeness(draft: Draft, at: int) -> float:
    """In the file "mentors", the heading "Mentor" stands over the names."""
    stem = words(draft.headings[at]).removesuffix("s")
    context = [word.removesuffix("s") for word in words(" ".join(draft.context)).split()]
    own_address = headings.says("email", draft.headings[at]) and draft.cells[at].are_addresses
    return max(
        headings.name_likeness(draft.headings[at]), 1.5 * (stem in context), 0.8 * own_address
    )


def _is_plain_text(draft: Draft, at: int) -> bool:
    cells, routine = draft.cells[at], headings.is_bookkeeping_heading(draft.headings[at])
    return cells.are_distinct and not (routine or cells.are_numbers or cells.are_addresses)


def _key_share(draft: Draft, columns: tuple[int, ...]) -> float:
    """How many rows these columns tell apart. Both sides may go by the same numbers."""
    if len(columns) > 1:
        return len(set(draft.cells.names(columns)) - {""}) / max(1, len(draft.block.body))
    counts = draft.cells[columns[0]].counts
    told = sum(min(count, 1.9) if name.isdigit() else 1 for name, count in counts.items())
    return told / max(1, len(draft.block.body))
