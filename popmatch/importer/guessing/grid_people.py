"""Whom a grid's columns are about, and which of them are about nobody."""

import re
from collections import Counter
from collections.abc import Sequence

from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.numbers import by_row, numbers_said, ranking_share
from popmatch.importer.guessing.places import series_of
from popmatch.importer.profile import is_id, is_rank_pair
from popmatch.importer.tables.list_cells import ListCells

_LONGEST_QUESTION = 300


def person_over(draft: Draft, at: int, cells: ListCells) -> str:
    """The part of a heading that is a name: all of it, its brackets, or how it ends."""
    heading = draft.headings[at]
    if cells.knows(heading):
        return heading
    parts = [y for x in draft.block.headings(at) for y in (x, headings.person_in(x))]
    parts += [heading[mark.end() :] for mark in re.finditer("[ _.]", heading[:_LONGEST_QUESTION])]
    # In "Choice 2" and "Q7_2", the 2 is nobody's id.
    bracketed = f"[{headings.person_in(heading)}]" in heading
    if known := next((x for x in parts if cells.knows(x) and (bracketed or not x.isdigit())), ""):
        return known
    asked = _asked_about(draft, at)
    if asked.isdigit():
        # In "Rank [2]" it is an id, and in "Elm [2]" a number of seats.
        names_someone = headings.is_choice_heading(heading) if bracketed else is_id(asked)
        return asked if names_someone else heading
    is_a_place = headings.is_choice_heading(asked) and " " not in series_of(asked)
    return heading if is_a_place else asked


def _asked_about(draft: Draft, at: int) -> str:
    """What is left of a heading without its question, for someone who has no row."""
    heading, top = draft.headings[at], draft.block.header[0]
    # The name may have a dash of its own, so the question is what a neighbour's heading shares.
    question, _, rest = heading.partition(" - ")
    beside = [x for x in draft.headings[at - 1 : at + 2] if x.startswith(f"{question} - ")]
    if len({x.split(" - ")[1] for x in beside}) > 1:
        return rest
    # A question that spans several columns stands over the first one's person too.
    spans = top.cell(at) == heading and not top.cell(at + 1) and draft.block.headings(at + 1)
    return headings.person_in(draft.block.headings(at)[-1] if spans else heading)


def _question(draft: Draft, at: int, person: str) -> str:
    """What is asked about the person, if that stands in the same cell."""
    return draft.headings[at].replace(person, "") if person in draft.headings[at] else ""


def columns_of_people(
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
        if at in draft.pinned
        or cells.knows(persons[at])
        or draft.cells[at].share(is_rank_pair) == 1
    ]
    repeated = {x for x, count in Counter(question.values()).items() if count > 1}
    asked = {question[at] for at in sure} or repeated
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
    # "Max Holm" is someone, and "Max Size" is not.
    given, _, family = heading.partition(" ")
    if given in ("Max", "Min") and family.istitle() and not headings.is_only_about_seats(family):
        return True
    # An age or a capacity is the same in both grids, where two sides' views differ.
    own = dict(zip(draft.names, draft.cells[at].all, strict=True))
    differs = any(differ(own, other) for other in in_a_twin(draft, at, twins))
    return differs and len(draft.series[at]) == 1 and not _is_a_total(draft, at)


def in_a_twin(draft: Draft, at: int, twins: Sequence[Draft]) -> list[dict[str, str]]:
    """Each person's cell under this heading, in the tables that have the same people for rows."""
    heading = draft.headings[at]
    columns = (
        (x.names, x.cells[x.headings.index(heading)]) for x in twins if heading in x.headings
    )
    return [dict(zip(names, cells.all, strict=True)) for names, cells in columns]


def differ(one: dict[str, str], other: dict[str, str]) -> bool:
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


def of_one_question(draft: Draft, members: list[int], persons: dict[int, str]) -> list[int]:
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


def _strictness(draft: Draft, columns: Sequence[int]) -> float:
    return ranking_share(by_row(draft, columns), ties=False)
