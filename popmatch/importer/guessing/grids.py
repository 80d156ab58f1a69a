"""Reading a table as a grid, whose headings are people and whose cells are numbers."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from popmatch.formats.cells import Record, words
from popmatch.formats.numbers import rank_pair_in
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.numbers import (
    Lines,
    meaning_of_zero,
    numbers_said,
    ranking_share,
    values_of,
)
from popmatch.importer.guessing.places import series_of
from popmatch.importer.profile import is_id, is_numeric
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.reading import Column, Table

_LONGEST_QUESTION = 300


def as_grid(
    draft: Draft, others: Sequence[Draft], cells: ListCells, format: str | None
) -> Draft | None:
    """None if no column could be about a person, or others plainly hold the choices."""
    columns = sorted([*draft.open, *draft.having("choice", "utility", "cost")])
    headed = [at for at in columns if draft.headings[at] and draft.names]
    numeric = [at for at in headed if draft.cells[at].are_numbers or not draft.cells[at]]
    if not any(draft.cells[at] for at in numeric):
        return None
    persons = {at: _person(draft, at, cells) for at in headed}
    twins = [x for x in others if not set(draft.names).isdisjoint(x.names)]
    members = _members(draft, persons, numeric, cells, twins)
    known = [at for at in members if cells.knows(persons[at])]
    worded = [
        at
        for at in headed
        if at not in members and draft.cells[at] and not cells.knows(persons[at])
        if headings.is_choice_heading(draft.headings[at]) or at in draft.pinned
    ]
    has_choices = any(draft.cells[at].share(lambda x: _names(cells, x)) > 0.5 for at in worded)
    in_a_twin = any(_in_a_twin(draft, at, twins) for at in members)
    asks_of_each = known or any("[" in draft.headings[at] for at in members)
    beside_choices = worded and not (asks_of_each or (in_a_twin and len(members) > len(worded)))
    unlikely = has_choices or beside_choices or (len(members) == 1 and not (known or in_a_twin))
    if not any(draft.cells[at] for at in members) or (unlikely and format != "grid"):
        return None
    # A word among someone's numbers is an error to report, not a column to ignore.
    members += [at for at in headed if at not in numeric and cells.knows(persons[at])]
    members = _of_one_question(draft, members, persons)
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


def _person(draft: Draft, at: int, cells: ListCells) -> str:
    """The part of a heading that is a name: all of it, its brackets, or how it ends."""
    heading = draft.headings[at]
    if cells.knows(heading):
        return heading
    parts = [y for x in draft.block.headings(at) for y in (x, headings.person_in(x))]
    parts += [heading[mark.end() :] for mark in re.finditer("[ _.]", heading[:_LONGEST_QUESTION])]
    # In "Choice 2" and "Q7_2", the 2 is nobody's id.
    bracketed = f"[{headings.person_in(heading)}]" in heading
    named = (x for x in parts if cells.knows(x) and (bracketed or not x.isdigit()))
    # A question that spans several columns stands over the first one's person too.
    top, following = draft.block.header[0], draft.block.headings(at + 1)
    spans = top.cell(at) == heading and not top.cell(at + 1) and following
    asked = draft.block.headings(at)[-1] if spans else heading
    asked = headings.person_in(asked)
    # The name may have a dash of its own, so the question is what a neighbour's heading shares.
    question, _, rest = heading.partition(" - ")
    beside = [x for x in draft.headings[at - 1 : at + 2] if x.startswith(f"{question} - ")]
    if len({x.split(" - ")[1] for x in beside}) > 1:
        asked = rest
    seats = bracketed and asked.isdigit() and not headings.is_choice_heading(heading)
    place = (
        headings.is_choice_heading(asked) and " " not in series_of(asked) and not asked.isdigit()
    )
    return next(
        named,
        heading
        if place or seats or (asked.isdigit() and not (bracketed or is_id(asked)))
        else asked,
    )


def _question(draft: Draft, at: int, person: str) -> str:
    """What is asked about the person, if that stands in the same cell."""
    return draft.headings[at].replace(person, "") if person in draft.headings[at] else ""


def _members(
    draft: Draft,
    persons: dict[int, str],
    numeric: list[int],
    cells: ListCells,
    twins: Sequence[Draft],
) -> list[int]:
    """The columns about someone who has a row, or who was ranked but sent no list.

    Where a heading leaves that open, a column is in if the rows are rankings only with it.
    """
    question = {at: _question(draft, at, persons[at]) for at in numeric}
    sure = [
        at
        for at in numeric
        if at in draft.pinned or cells.knows(persons[at]) or draft.cells[at].share(_is_pair) == 1
    ]
    asked = {question[at] for at in sure} or {
        x for x, n in Counter(question.values()).items() if n > 1
    }
    rest = [at for at in numeric if at not in sure and (not asked or question[at] in asked)]
    if not sure and any(question[at] for at in rest):
        rest = [at for at in rest if question[at]]
    likely = [at for at in rest if question[at] or _may_be_someone(draft, at, twins)]
    members = [*sure, *likely]
    if sure and _strictness(draft, sure) > _strictness(draft, members):
        members = sure
    more = members
    for at in (x for x in rest if x not in members and len(draft.series[x]) == 1 and members):
        if _strictness(draft, [*more, at]) > _strictness(draft, more):
            more = [*more, at]
    return more if more is members or _strictness(draft, more) >= 0.9 else members


def _is_pair(cell: str) -> bool:
    return is_numeric(cell) and rank_pair_in(cell) is not None


def _may_be_someone(draft: Draft, at: int, twins: Sequence[Draft]) -> bool:
    heading = draft.headings[at]
    # Beside A and B, the heading C is a name and no capacity.
    if len(heading) == 1 and heading.isalpha() and sum(len(x) == 1 for x in draft.headings) > 1:
        return True
    worded = headings.is_choice_heading(heading) and not heading.isdigit()
    if not draft.cells[at] and (at < max(draft.name_columns) or headings.name_likeness(heading)):
        return False
    if not (worded or "?" in heading or headings.is_about_the_person(heading)):
        return True
    first, *others = heading.split()
    if (
        first in ("Max", "Min")
        and heading.istitle()
        and not any(map(headings.is_only_about_seats, others or [first]))
    ):
        return True
    # An age or a capacity is the same in both grids, where two sides' views differ.
    own = dict(zip(draft.names, draft.cells[at].all, strict=True))
    differs = any(_differ(own, other) for other in _in_a_twin(draft, at, twins))
    return differs and len(draft.series[at]) == 1 and not _is_a_total(draft, at)


def _in_a_twin(draft: Draft, at: int, twins: Sequence[Draft]) -> list[dict[str, str]]:
    """Each person's cell under this heading, in the tables that have the same people for rows."""
    heading = draft.headings[at]
    columns = (
        (x.names, x.cells[x.headings.index(heading)]) for x in twins if heading in x.headings
    )
    return [dict(zip(names, cells.all, strict=True)) for names, cells in columns]


def _differ(one: dict[str, str], other: dict[str, str]) -> bool:
    return any(other.get(name, cell) != cell for name, cell in one.items())


def _is_a_total(draft: Draft, at: int) -> bool:
    """Whether it is headed as one, and the rows' other numbers add up to it in some way."""
    if not headings.says("total", draft.headings[at]):
        return False
    others = [
        x for x in draft.open if x != at and not headings.is_about_the_person(draft.headings[x])
    ]
    rows = zip(by_row(draft, [at]), by_row(draft, others), strict=True)
    return all(
        any(abs(total[0] - x) < 0.06 for x in (sum(line), sum(line) / len(line), len(line)))
        for total, line in rows
        if total and line
    )


def _of_one_question(draft: Draft, members: list[int], persons: dict[int, str]) -> list[int]:
    """Of several questions about the same people, the one that asks for preferences."""
    questions: dict[str, list[int]] = {}
    for at in members:
        questions.setdefault(_question(draft, at, persons[at]), []).append(at)

    def merit(question: str) -> tuple[bool, bool, float]:
        columns = questions[question]
        said = headings.is_choice_heading(question) or bool(numbers_said(question))
        return columns[0] in draft.pinned, said, _strictness(draft, columns)

    taken: list[int] = []
    for question in sorted(questions, key=merit, reverse=True) if len(questions) > 1 else questions:
        if {persons[at] for at in taken}.isdisjoint(persons[at] for at in questions[question]):
            taken += questions[question]
    return taken


def by_row(draft: Draft, columns: Sequence[int]) -> Lines:
    rows = (x for _, x in draft.cells.sampled_rows if x.number not in draft.table.skip_rows)
    return values_of(map(row.cell, columns) for row in rows)


def _strictness(draft: Draft, columns: Sequence[int]) -> float:
    return ranking_share(by_row(draft, columns), ties=False)


def said_of(draft: Draft, by_its_name: bool = True) -> str | None:
    """What a grid's own words call its numbers, or else its title, its sheet or its file."""
    question = [draft.headings[at].replace(x, "") for at, x in list(draft.persons.items())[:1]]
    corner = [draft.headings[at] for at in draft.having("name")]
    # Any grid holds values, though in a table of pairs that word heads the utilities.
    texts = (x for x in (*question, *corner, *draft.context * by_its_name) if words(x) != "values")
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
        differs = any(name in x.names and _differ(own, numbers(x, name)) for x in grids)
        like_a_name = not headings.is_only_about_seats(label)
        ranks = like_a_name and ranking_share(values_of([own.values()]), ties=False) == 1
        sparse = 2 * sum(map(bool, own.values())) < len(own) and not headings.says(
            "capacity", label
        )
        if not (differs or ranks or sparse or any(map(_is_pair, own.values()))):
            draft.change(skip_rows=(*draft.table.skip_rows, record.number))
            draft.of_capacities += [] if lower else [_along_the_top(draft, record)]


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
