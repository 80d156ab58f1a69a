"""Reading a table as a grid, whose headings are people and whose cells are numbers."""

from collections.abc import Collection, Sequence

from popmatch.formats.cells import Record, words
from popmatch.formats.numbers import rank_pair_in
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.grid_people import (
    columns_of_people,
    differ,
    in_a_twin,
    of_one_question,
    person_over,
)
from popmatch.importer.guessing.numbers import (
    meaning_of_zero,
    numbers_said,
    ranking_share,
    values_of,
)
from popmatch.importer.profile import is_rank_pair
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.reading import Column, Table


def as_grid(
    draft: Draft, others: Sequence[Draft], cells: ListCells, format: str | None
) -> Draft | None:
    """None if no column could be about a person, or others plainly hold the choices."""
    columns = sorted([*draft.open, *draft.having("choice", "utility", "cost")])
    headed = [at for at in columns if draft.headings[at] and draft.names]
    numeric = [at for at in headed if draft.cells[at].are_numbers or not draft.cells[at]]
    if not any(draft.cells[at] for at in numeric):
        return None
    persons = {at: person_over(draft, at, cells) for at in headed}
    twins = [x for x in others if not set(draft.names).isdisjoint(x.names)]
    members = columns_of_people(draft, persons, numeric, cells, twins)
    known = [at for at in members if cells.knows(persons[at])]
    worded = [
        at
        for at in headed
        if at not in members and draft.cells[at] and not cells.knows(persons[at])
        if headings.is_choice_heading(draft.headings[at]) or at in draft.pinned
    ]
    has_choices = any(draft.cells[at].share(lambda x: _names(cells, x)) > 0.5 for at in worded)
    twinned = any(in_a_twin(draft, at, twins) for at in members)
    asks_of_each = known or any("[" in draft.headings[at] for at in members)
    beside_choices = worded and not (asks_of_each or (twinned and len(members) > len(worded)))
    unlikely = has_choices or beside_choices or (len(members) == 1 and not (known or twinned))
    if not any(draft.cells[at] for at in members) or (unlikely and format != "grid"):
        return None
    # A word among someone's numbers is an error to report, not a column to ignore.
    members += [at for at in headed if at not in numeric and cells.knows(persons[at])]
    members = of_one_question(draft, members, persons)
    grid = draft.giving("choice", members)
    grid.persons = {at: persons[at] for at in sorted(members)}
    grid.change(numbers="ranks")
    if all(map(str.isdigit, grid.persons.values())):
        # Below 1, 2, 3 may stand first, second and third choices too; more so beside "Name".
        named = any(draft.headings[at] for at in draft.name_columns)
        grid.hint += 1 if said_of(grid) in ("scores", "utility", "cost") else 0.5 - 0.5 * named
    _settle_rank_pairs(grid)
    return grid


def _names(cells: ListCells, cell: str) -> bool:
    return not cells.known.isdisjoint(cells.people_in(cell))


def said_of(draft: Draft, by_its_name: bool = True) -> str | None:
    """What a grid's own words call its numbers, or else its title, its sheet or its file."""
    question = [draft.headings[at].replace(x, "") for at, x in list(draft.persons.items())[:1]]
    corner = [draft.headings[at] for at in draft.having("name")]
    context = draft.context if by_its_name else []
    # Any grid holds values, though in a table of pairs that word heads the utilities.
    texts = (x for x in (*question, *corner, *context) if words(x) != "values")
    return next(filter(None, map(numbers_said, texts)), None)


def set_quotas_apart(draft: Draft, grids: Sequence[Draft], listed: Collection[str]) -> None:
    """A row such as "Capacity" is about the people along the top, unless it is someone's."""

    def numbers(grid: Draft, name: str) -> dict[str, str]:
        row = grid.block.body[grid.names.index(name)]
        return {person: row.cell(at) for at, person in grid.persons.items()}

    labels = draft.cells.written(draft.name_columns)
    for record, label, name in zip(draft.block.body, labels, draft.names, strict=True):
        lower = headings.says("lower_quota", label)
        if name in listed or not (lower or headings.is_capacity_heading(label)):
            continue
        own = numbers(draft, name)
        # Quotas are the same in both grids, where two sides' views differ.
        differs = any(name in x.names and differ(own, numbers(x, name)) for x in grids)
        like_a_name = not headings.is_only_about_seats(label)
        ranks = like_a_name and ranking_share(values_of([own.values()]), ties=False) == 1
        sparse = 2 * sum(map(bool, own.values())) < len(own) and not headings.says(
            "capacity", label
        )
        if not (differs or ranks or sparse or any(map(is_rank_pair, own.values()))):
            draft.change(skip_rows=(*draft.table.skip_rows, record.number))
            if not lower:
                draft.of_capacities.append(_along_the_top(draft, record))


def _along_the_top(draft: Draft, record: Record) -> Table:
    """The grid's own cells the other way round: its headings as names, and this row beside them."""
    block, table = draft.block, draft.table
    first = min(draft.persons)
    names = next(row for row in block.header if row.cell(first) == draft.headings[first])
    first_row, first_column = block.position(names, first)
    last_row, last_column = block.position(record, max(draft.persons))
    return Table(
        table.file,
        table.sheet,
        first_row=first_row,
        last_row=last_row,
        first_column=first_column,
        last_column=last_column,
        transposed=True,
        columns=(
            Column(1, "", "name"),
            Column(_rows_in(draft, first_row, last_row), "", "capacity"),
        ),
    )


def _rows_in(draft: Draft, first: int, last: int) -> int:
    return sum(first <= record.number <= last for record in draft.block.sheet.records)


def _settle_rank_pairs(draft: Draft) -> None:
    """A cell "2,5" is two ranks if the first halves rank along the rows; otherwise a decimal."""
    columns = [at for at in draft.having("choice") if draft.cells[at]]
    if not all(draft.cells[at].share(rank_pair_in) > 0.5 for at in columns[:50]):
        return
    grid = [[rank_pair_in(x.cell(at)) or ("", "") for at in columns] for x in draft.block.body]
    across = values_of([x for x, _ in row] for row in grid)
    down = values_of([x for _, x in column] for column in zip(*grid, strict=True))
    if min(ranking_share(across), ranking_share(down)) >= 0.5 and any(map(any, across)):
        zero, doubt = meaning_of_zero([*across, *down])
        draft.change(numbers="rank-pairs", side="A", zero=zero)
        draft.doubts += [doubt] if doubt else []
