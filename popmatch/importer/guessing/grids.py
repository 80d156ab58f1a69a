"""Recognising a grid, whose headings are people and whose cells are numbers."""

import re
from collections.abc import Sequence
from itertools import pairwise

from popmatch.formats.cells import Record, name_in, words
from popmatch.formats.numbers import LOWER_QUOTAS, rank_pair_in
from popmatch.importer import headings
from popmatch.importer.guessing.choices import Evidence
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.numbers import (
    Lines,
    meaning_of_zero,
    numbers_said,
    ranking_share,
    values_of,
)
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.names import loosely
from popmatch.model.reading import Column, Role, Table

_LINES_SAMPLED = 200
_LONGEST_QUESTION = 300
_NAME_THE_FORMAT = 'Name the format: "ranking-table" for lists, "grid" for ranks.'


def read_as_grid(draft: Draft, others: Sequence[Draft], cells: ListCells, named: bool) -> bool:
    """Gives the draft its roles if it is a grid, or the user has `named` it one."""
    unsettled = sorted([*draft.open, *draft.having("choice", "utility", "cost")])
    headed = [at for at in unsettled if draft.headings[at]]
    persons = {at: _person(draft, at, cells) for at in headed}
    numeric = [at for at in headed if draft.is_numeric(at) or not draft.cells(at)]
    known = [at for at in numeric if cells.knows(persons[at])]
    members = [
        at
        for at in numeric
        if at in known or at in draft.pinned or _may_be_someone(draft, at, persons, known)
    ]
    if not any(map(draft.cells, members)):
        return False
    if not named and not _is_grid(draft, others, cells, members, known, persons):
        return False
    if known and _strictness(draft, known) > _strictness(draft, members):
        members = [at for at in members if at in known or at in draft.pinned]
    # A word among someone's numbers is an error to report, not a column to ignore.
    members += [at for at in headed if at not in numeric and cells.knows(persons[at])]
    members = _of_one_question(draft, members, persons)
    _take_as_grid(draft, {at: persons[at] for at in sorted(members)})
    return True


def _of_one_question(draft: Draft, members: list[int], persons: dict[int, str]) -> list[int]:
    """Of several questions about the same people, the one that asks for preferences."""
    questions: dict[str, list[int]] = {}
    for at in members:
        questions.setdefault(draft.headings[at].replace(persons[at], ""), []).append(at)

    def merit(question: str) -> tuple[bool, bool, float]:
        columns = questions[question]
        said = headings.is_choice_heading(question) or bool(numbers_said(question))
        return columns[0] in draft.pinned, said, _strictness(draft, columns)

    taken: list[int] = []
    for question in sorted(questions, key=merit, reverse=True) if len(questions) > 1 else questions:
        if {persons[at] for at in taken}.isdisjoint(persons[at] for at in questions[question]):
            taken += questions[question]
    return taken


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
    asked = headings.person_in(heading)
    return next(named, heading if headings.is_choice_heading(asked) else asked)


def _may_be_someone(draft: Draft, at: int, persons: dict[int, str], known: list[int]) -> bool:
    """Someone who was ranked, but sent no list of their own."""

    def question(column: int) -> str:
        return draft.headings[column].replace(persons[column], "")

    if known and question(at) not in map(question, known):
        return False
    heading = draft.headings[at]
    if not known and draft.share(at, rank_pair_in) == 1:
        return True
    # Beside A and B, the heading C is a name and no capacity.
    if len(heading) == 1 and heading.isalpha() and sum(len(x) == 1 for x in draft.headings) > 1:
        return True
    worded = headings.is_choice_heading(heading) and not heading.isdigit()
    no_name = worded or "?" in heading or headings.is_about_the_person(heading)
    return bool(question(at)) or not no_name


def _is_grid(
    draft: Draft,
    others: Sequence[Draft],
    cells: ListCells,
    members: list[int],
    known: list[int],
    persons: dict[int, str],
) -> bool:
    evidence = Evidence(draft, cells)
    rest = [
        at for at in (*draft.open, *draft.having("choice")) if at not in members and draft.cells(at)
    ]
    worded = [
        at for at in rest if headings.is_choice_heading(draft.headings[at]) or at in draft.pinned
    ]
    worded = [at for at in worded if not cells.knows(persons.get(at, ""))]
    asks_of_each = bool(known) or any("[" in draft.headings[at] for at in members)
    # A table that has columns of choices is no grid, whatever numbers stand beside them.
    if any(evidence.known([at]) > 0.5 for at in worded) or (worded and not asks_of_each):
        return False
    if all(draft.headings[at].isdigit() for at in members):
        return _has_people_by_number(draft, members)
    if known:
        return True
    if any(evidence.known([at]) > 0.5 and not draft.is_numeric(at) for at in rest):
        return False
    numbered = [
        at for at in members if len(draft.series[at]) > 1 and persons[at] == draft.headings[at]
    ]
    if (
        numbered
        and evidence.known(numbered[:5]) > 0.7
        and _are_lists(draft, draft.series[numbered[0]])
    ):
        return False
    titles = {loosely(draft.headings[at]) for at in members}
    has_twin = any(
        not titles.isdisjoint(map(loosely, x.headings)) and not set(draft.names).isdisjoint(x.names)
        for x in others
    )
    return has_twin or len(members) > 1


def _are_lists(draft: Draft, columns: Sequence[int]) -> bool:
    """Ids in a list are whole and seldom repeat, and they fill the first columns."""
    lines = by_row(draft, columns)
    if any(x % 1 for line in lines for x in line):
        return False
    order = sorted(columns, key=lambda at: headings.places_in(draft.headings[at]))
    rows = draft.block.body[:_LINES_SAMPLED]
    gaps = sum(any(not x and y for x, y in pairwise(map(row.cell, order))) for row in rows)
    repeats = sum(len(set(line)) < len(line) for line in lines)
    return 4 * repeats <= len(lines) and 4 * gaps <= len(rows)


def _has_people_by_number(draft: Draft, columns: list[int]) -> bool:
    """Under the headings 1, 2, 3 stand either first, second and third choices, or three people."""
    numbers = sorted(int(draft.headings[at][:9]) for at in columns if draft.headings[at].isascii())
    places = numbers in (list(range(1, len(columns) + 1)), list(range(len(columns))))
    if (
        not places
        or not _are_lists(draft, columns)
        or said_of(draft) in ("scores", "utility", "cost")
    ):
        return True
    if ranking_share(by_row(draft, columns)) < 1:
        return False
    if any(draft.headings[at] for at in draft.having("name")):
        draft.doubt(
            "each row was read as a list of people, not as ranks of those in the header. "
            + _NAME_THE_FORMAT
        )
    else:
        draft.question = (
            f"{draft.block.top}: each row could be a list of people, best first, or the ranks "
            f"that it gives the people in the header. {_NAME_THE_FORMAT}"
        )
    return False


def by_row(draft: Draft, columns: Sequence[int]) -> Lines:
    body = draft.block.body
    return values_of(map(x.cell, columns) for x in body[:: 1 + len(body) // _LINES_SAMPLED])


def _strictness(draft: Draft, columns: Sequence[int]) -> float:
    return ranking_share(by_row(draft, columns), ties=False)


def said_of(draft: Draft) -> str | None:
    """What a grid's own words call its numbers."""
    question = [draft.headings[at].replace(x, "") for at, x in list(draft.persons.items())[:1]]
    corner = [draft.headings[at] for at in draft.having("name")]
    # Any grid holds values, though in a table of pairs that word heads the utilities.
    texts = (x for x in (*question, *corner, *draft.context) if words(x) != "values")
    meanings = map(numbers_said, texts)
    return next(filter(None, meanings), None)


def _take_as_grid(draft: Draft, persons: dict[int, str]) -> None:
    draft.persons = persons
    said = said_of(draft)
    role: Role = "utility" if said == "utility" else "cost" if said == "cost" else "choice"
    draft.roles |= dict.fromkeys(persons, role) | draft.pinned
    draft.mentions.update(loosely(name_in(x)) for x in persons.values())
    draft.change(numbers="ranks")
    for record, name in zip(draft.block.body, draft.names, strict=True):
        lower = headings.is_lower_quota_heading(name)
        if lower or headings.is_capacity_heading(name, sure=True) or name.startswith("max "):
            draft.change(skip_rows=(*draft.table.skip_rows, record.number))
            if lower:
                draft.doubt(f"{draft.block.place(record)}: {LOWER_QUOTAS}")
            else:
                draft.of_capacities.append(_along_the_top(draft, record))
    if role == "choice":
        _settle_rank_pairs(draft, list(persons))


def _along_the_top(draft: Draft, record: Record) -> Table:
    """The grid's own cells the other way round: its headings as names, and this row beside them."""
    table, block, lines = draft.table, draft.block, [draft.block.header[-1], record]
    ends = [
        block.position(line, at)
        for line, at in zip(lines, (min(draft.persons), max(draft.persons)), strict=True)
    ]
    (first_row, first_column), (last_row, last_column) = ends
    last = (
        record.number - lines[0].number + 1
        if table.transposed
        else len([x for x in block.sheet.records if first_row <= x.number <= last_row])
    )
    return Table(
        table.file,
        table.sheet,
        first_row=first_row,
        last_row=last_row,
        first_column=first_column,
        last_column=last_column,
        transposed=not table.transposed,
        columns=(Column(1, "", "name"), Column(last, "", "capacity")),
    )


def _settle_rank_pairs(draft: Draft, columns: list[int]) -> None:
    """A cell "2,5" is two ranks if the first halves rank along the rows; otherwise a decimal."""
    if not all(draft.share(at, rank_pair_in) > 0.7 for at in columns[:50] if draft.cells(at)):
        return
    grid = [[rank_pair_in(x.cell(at)) or ("", "") for at in columns] for x in draft.block.body]
    across = values_of([x for x, _ in row] for row in grid)
    down = values_of([x for _, x in column] for column in zip(*grid, strict=True))
    if min(ranking_share(across), ranking_share(down)) >= 0.5 and any(map(any, across)):
        zero, doubt = meaning_of_zero([*across, *down])
        draft.change(numbers="rank-pairs", side="A", zero=zero)
        if doubt:
            draft.doubt(doubt)
