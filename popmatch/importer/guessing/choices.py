"""Reading a table as lists: the columns of choices are those whose cells are people's names."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain, pairwise

from popmatch.formats.cells import words
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.places import in_order, places_in, places_of
from popmatch.importer.profile import is_id
from popmatch.importer.tables.list_cells import ListCells

_SERIES_SAMPLED = 10

Series = list[int]
"""Columns are judged in series, so that a last choice that few filled in follows the first."""


class _Evidence:
    """What a table's columns would say if they were choices."""

    def __init__(self, draft: Draft, cells: ListCells) -> None:
        self.draft, self.cells = draft, cells
        self.rows = draft.cells.sampled_rows
        self._entries: dict[int, Counter[str]] = {}

    def entries(self, *columns: int) -> Counter[str]:
        for at in (x for x in columns[:_SERIES_SAMPLED] if x not in self._entries):
            sample = self.draft.cells[at].sample
            named = (self.cells.people_in(cell) * count for cell, count in sample)
            self._entries[at] = Counter(chain.from_iterable(named))
        return sum(map(self._entries.__getitem__, columns[:_SERIES_SAMPLED]), Counter[str]())

    def known(self, *columns: int) -> float:
        """The share of the entries that name someone who has a row."""
        entries = self.entries(*columns)
        return sum(n for x, n in entries.items() if x in self.cells.known) / max(1, entries.total())

    def are_numbers(self, columns: Series) -> bool:
        """Long ids of people who have a row are as good as names."""
        names = self.entries(*columns)
        if names and all(map(is_id, names)) and self.known(*columns) >= 0.5:
            return False
        digits = 2 * sum(map(str.isdigit, names)) > len(names)
        return digits or self.draft.cells[columns[0]].are_numbers

    def overlap(self, columns: Series, others: Sequence[int]) -> bool:
        names = self.entries(*columns).keys()
        return any(
            not names.isdisjoint(self.entries(at)) for at in others[:30] if at not in columns
        )

    def is_worded(self, columns: Series) -> bool:
        return headings.is_choice_heading(self.draft.headings[columns[0]])

    def in_other_rows(self, columns: Series, others: Sequence[int]) -> bool:
        """Whether nobody filled in both, as when a form has a section for each side."""
        return not any(any(map(x.cell, columns)) and any(map(x.cell, others)) for _, x in self.rows)


def as_lists(draft: Draft, cells: ListCells, beside_a_grid: bool) -> list[Draft]:
    """Where people go by number, ratings pass for ids; each series of numbers is then proposed."""
    if not draft.names:
        return [draft.copied()]
    evidence = _Evidence(draft, cells)
    avoid = [at for at in draft.open if _is_avoid(evidence, at)]
    found = _headed(evidence, avoid) if draft.block.header else _unheaded(evidence)
    numeric = [x for x in found if evidence.are_numbers(x)]
    if beside_a_grid:
        found = [x for x in found if x not in numeric or _may_be_ids(evidence, x)]
        numeric = [x for x in numeric if x in found]
    lone = [x for x in numeric if len(x) == 1 and draft.cells[x[0]].are_numbers]
    rivals = len(lone) < len(numeric) or any(map(evidence.is_worded, numeric))
    groups = [_going_with(evidence, x, numeric) for x in numeric] if rivals else [numeric]
    # Lists that run the other way leave holes in the rows.
    holes = 0 if draft.block.header else sum(_gaps(evidence, x) for x in found)
    draft, named = draft.giving("avoid", avoid, -holes), [x for x in found if x not in numeric]
    return [
        draft.giving("choice", [*chain(*named, *x)], 0.5 * any(map(evidence.is_worded, x)))
        for at, x in enumerate(groups)
        if sorted(x) not in map(sorted, groups[:at])
    ]


def _may_be_ids(evidence: _Evidence, series: Series) -> bool:
    """Ids in a list are whole, and fill the first columns, whose headings count the places."""
    if not any(evidence.draft.cells[at].are_numbers for at in series):
        return True
    titles = [evidence.draft.headings[at] for at in series]
    places = sorted(places_of(titles) or ())
    counted = len(series) > 1 and any(places == [*range(x, x + len(series))] for x in (0, 1, 2))
    plain = evidence.is_worded(series) and all(headings.person_in(x) == x for x in titles)
    plain = plain and not evidence.draft.block.header[1:]
    whole = all(map(str.isdigit, evidence.entries(*series)))
    return (counted or plain) and whole and 4 * _gaps(evidence, series) <= len(evidence.rows)


def _gaps(evidence: _Evidence, series: Series) -> int:
    """How many rows skip a choice and then go on."""
    order = in_order(evidence.draft.headings, series)
    return sum(any(y and not x for x, y in pairwise(map(z.cell, order))) for _, z in evidence.rows)


def _going_with(evidence: _Evidence, series: Series, others: list[Series]) -> list[Series]:
    """ "Top pick" and "2nd choice" are one list, since their places continue each other."""
    group = [series]
    for other in (x for x in others if x != series):
        taken = [*chain(*group)]
        placed = places_of([evidence.draft.headings[at] for at in (*taken, *other)])
        worded = evidence.is_worded(series) and evidence.is_worded(other)
        if (placed and worded) or evidence.in_other_rows(other, taken):
            group.append(other)
    return group


def _is_avoid(evidence: _Evidence, at: int) -> bool:
    draft, heading = evidence.draft, evidence.draft.headings[at]
    if not headings.is_avoid_heading(heading) or _has_a_false_alarm(draft, at):
        return False
    brief = len(words(heading).split()) < 3 and not draft.cells[at].are_numbers
    in_a_sentence = (evidence.cells.names_within(cell) for cell, _ in draft.cells[at].sample)
    worded = [x for x in draft.open if evidence.is_worded([x])]
    return brief or evidence.known(at) > 0 or any(in_a_sentence) or evidence.overlap([at], worded)


def _has_a_false_alarm(draft: Draft, at: int) -> bool:
    """Under "Conflict Studies: first choice" stand wishes, if no other column could hold them."""
    heading = draft.headings[at]
    plain = (
        x
        for x in draft.headings
        if headings.is_choice_heading(x) or headings.says("wish", x)
        if not (headings.is_avoid_heading(x) or headings.is_disfavoured_heading(x))
    )
    placed = headings.says("choice_word", heading) and places_in(heading)
    in_an_aside = not headings.is_avoid_heading(headings.without_asides(heading))
    return bool(in_an_aside and len(draft.series[at]) > 1) or bool(placed and not any(plain))


def _headed(evidence: _Evidence, avoid: list[int]) -> list[Series]:
    draft = evidence.draft
    possible = {at for at in draft.open if at not in avoid and _may_be_choices(evidence, at)}
    grouped = {x[0]: [at for at in x if at in possible] for x in draft.series}
    series = [members for members in grouped.values() if members]
    found = _naming_people(evidence, series)
    if not found and not draft.having("choice"):
        found = _without_the_other_side(evidence, series)
    chosen = [*draft.having("choice"), *chain(*found)]
    found += [x for x in series if x not in found and _continues(evidence, x, chosen)]
    # A heading may span several columns, and a list may run on past the header.
    last_heading = max((at for at in range(draft.width) if draft.headings[at]), default=0)
    for at in (x for x in draft.open if found and not draft.headings[x]):
        before = next((x for x in found if at - 1 in x), None)
        if before and (evidence.known(at) or not draft.cells[at].are_numbers):
            before.append(at)
        elif at > last_heading and evidence.known(at) > 0.5:
            found[-1].append(at)
    return found


def _may_be_choices(evidence: _Evidence, at: int) -> bool:
    draft, heading = evidence.draft, evidence.draft.headings[at]
    unwanted = headings.is_avoid_heading(heading) or headings.is_disfavoured_heading(heading)
    if not heading or (unwanted and not _has_a_false_alarm(draft, at)):
        return False
    if draft.cells[at].are_addresses and "@" not in draft.names[0] and not evidence.known(at):
        return False
    if evidence.is_worded([at]) or (len(draft.series[at]) > 1 and not draft.is_coded(at)):
        return True
    if len(draft.series[at]) > 1 and draft.cells[at]:
        others = [x for x in draft.series[at] if x not in draft.roles]
        return evidence.known(at) > 0 or evidence.overlap([at], others)
    if draft.cells[at].are_numbers:
        return not headings.is_about_the_person(heading)
    own = sum(evidence.cells.person(x.cell(at)) == draft.names[row] for row, x in evidence.rows)
    return 2 * own <= len(evidence.rows)


def _naming_people(evidence: _Evidence, series: list[Series]) -> list[Series]:
    """A heading that says "choice" needs less proof, and leaves no room for those that do not."""
    likely = [x for x in series if evidence.known(*x) >= 0.5]
    worded = [x for x in series if evidence.is_worded(x)]
    found = [
        x
        for x in worded
        if x in likely or (evidence.known(*x) > 0.2 and not evidence.are_numbers(x))
    ]
    taken = [*evidence.draft.having("choice"), *chain(*found)]
    numbered = [x for x in likely if len(x) > 1 and x not in found]
    found += [x for x in numbered if evidence.are_numbers(x) or evidence.in_other_rows(x, taken)]
    if not (found or taken):
        found = likely
    # Where people go by name, a column of numbers is a rating.
    by_name = not all(map(evidence.are_numbers, found))
    return [x for x in found if x in worded or not (by_name and evidence.are_numbers(x))]


def _without_the_other_side(evidence: _Evidence, series: list[Series]) -> list[Series]:
    """Nobody listed has a row, so only the headings and the repetition of names can tell."""
    cells = evidence.draft.cells
    used = [x for x in series if any(cells[at] for at in x)]

    def merit(members: Series) -> tuple[object, ...]:
        several = len(members) > 1 or cells[members[0]].share(lambda x: "," in x) > 0
        worded, numbers = evidence.is_worded(members), evidence.are_numbers(members)
        return several, worded, not numbers, evidence.entries(*members).total()

    if promising := [x for x in used if evidence.is_worded(x) or len(x) > 1]:
        return [max(promising, key=merit)]
    texts = [x[0] for x in used if not cells[x[0]].are_numbers]
    sharing = [[at] for at in texts[:30] if evidence.overlap([at], texts)]
    return sharing or [x for x in series if evidence.is_worded(x)]


def _continues(evidence: _Evidence, series: Series, chosen: list[int]) -> bool:
    """Whether it is "Other picks" with the same names as the choices, or a "Reserve" with new ones.

    The cells alone cannot tell, since a column of people to avoid has just such names.
    """
    if not chosen or evidence.are_numbers(series):
        return False
    if evidence.is_worded(series):
        return evidence.overlap(series, chosen)
    if not headings.says("wish", evidence.draft.headings[series[0]]):
        return False
    given = [(x.cell(at), x) for _, x in evidence.rows for at in series if x.cell(at)]
    repeats = sum(cell in map(row.cell, chosen) for cell, row in given)
    are_people = evidence.known(*series) >= 0.5 or evidence.overlap(series, chosen)
    return are_people and 10 * repeats <= len(given)


def _unheaded(evidence: _Evidence) -> list[Series]:
    """All from the first column that names someone. Before it may stand a side, or a year."""
    draft, cells, known = evidence.draft, evidence.draft.cells, evidence.known
    columns = [
        at
        for at in draft.open
        if at > max(draft.having("name"))
        and (known(at) or not (cells[at].are_addresses or cells[at].are_times))
    ]
    if len(columns) == 1 and not known(*columns):
        return [] if cells[columns[0]].are_numbers else [columns]
    some_names = any(known(at) and not cells[at].are_numbers for at in columns)
    if some_names or not evidence.are_numbers(columns[-2:] or [0]):
        columns = [at for at in columns if known(at) or not cells[at].are_numbers]
    listed = (
        x for x in columns[:3] if known(x) or evidence.overlap([x], columns) or len(cells[x]) > 2
    )
    first = next(listed, min(columns, default=0))
    return [[at for at in columns if at >= first]] if columns else []
