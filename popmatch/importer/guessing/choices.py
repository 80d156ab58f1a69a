"""Finding the columns that hold choices: those whose cells are other people's names."""

from collections import Counter
from collections.abc import Sequence
from itertools import chain

from popmatch.formats.cells import words
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.names import loosely

_ROWS_SAMPLED = 500

Series = list[int]
"""Columns are judged in series, so that a last choice that few filled in follows the first."""


class Evidence:
    """What a table's columns would say if they were choices."""

    def __init__(self, draft: Draft, cells: ListCells) -> None:
        self.draft, self._cells = draft, cells
        self.rows = range(len(draft.block.body))[:: 1 + len(draft.block.body) // _ROWS_SAMPLED]
        self._entries: dict[int, Counter[str]] = {}

    def names_in(self, cell: str) -> list[str]:
        return [loosely(name) for tier in self._cells.tiers(cell) for name in tier]

    def entries(self, at: int) -> Counter[str]:
        if at not in self._entries:
            self._entries[at] = Counter[str]()
            for cell, count in self.draft.sample(at):
                for name in self.names_in(cell):
                    self._entries[at][name] += count
        return self._entries[at]

    def known(self, columns: Sequence[int]) -> float:
        """The share of the entries that name someone who has a row."""
        counts = [x for at in columns for x in self.entries(at).items()]
        found = sum(count for name, count in counts if name in self._cells.known)
        return found / max(1, sum(count for _, count in counts))

    def has_name_in_a_sentence(self, at: int) -> bool:
        return any(self._cells.names_within(cell) for cell, _ in self.draft.sample(at))

    def are_numbers(self, columns: Sequence[int]) -> bool:
        names = [name for at in columns for name in self.entries(at)]
        return 2 * sum(map(str.isdigit, names)) > len(names) or self.draft.is_numeric(columns[0])

    def overlap(self, columns: Sequence[int], others: Sequence[int]) -> bool:
        names = {name for at in columns for name in self.entries(at)}
        return any(not names.isdisjoint(self.entries(at)) for at in others)

    def lists(self, columns: Sequence[int], rows: Sequence[int]) -> list[list[str]]:
        body = self.draft.block.body
        return [[x for at in columns for x in self.names_in(body[row].cell(at))] for row in rows]

    def mentions(self, columns: Sequence[int]) -> list[tuple[str, str]]:
        lists = self.lists(columns, range(len(self.draft.names)))
        return [(name, x) for name, own in zip(self.draft.names, lists, strict=True) for x in own]


def choose_choices(evidences: Sequence[Evidence]) -> None:
    found = {x: _headed(x) if x.draft.block.header else _unheaded(x) for x in evidences}
    for evidence, series in found.items():
        draft = evidence.draft
        series = [*series, *_continuing(evidence, series)]
        numeric = [x for x in series if evidence.are_numbers(x)]
        if len(numeric) > 1:
            others = (x.mentions(z) for x, y in found.items() if x is not evidence for z in y)
            kept = _not_ratings(evidence, numeric, set(chain.from_iterable(others)))
            series = [x for x in series if x in kept or x not in numeric]
        columns = sorted(at for members in series for at in members)
        if _is_table_of_refusals(draft):
            draft.roles |= dict.fromkeys(columns, "avoid")
            continue
        draft.roles |= dict.fromkeys(columns, "choice")
        if len(series) > 1 and not any(len(x) > 1 or _is_worded(draft, x) for x in series):
            titles = ", ".join(map(draft.title, columns))
            draft.doubt(f"{titles} hold names, so they were read as choices, best first.")
        elif further := _beside_a_series(draft, series):
            titles = ", ".join(map(draft.title, further))
            draft.doubt(
                f"{titles} was read as choices too, in the order of the columns. If it is not, "
                "give it another role."
            )
        _doubt_unread_names(evidence)
        for at in draft.having("choice"):
            draft.mentions.update(evidence.entries(at))


def _continuing(evidence: Evidence, found: list[Series]) -> list[Series]:
    """Columns such as "Reserve", whose names add to the lists without repeating them.

    The cells alone cannot tell, since a column of people to avoid has just such names.
    """
    draft, taken = evidence.draft, [at for series in found for at in series]

    def continues(at: int) -> bool:
        own = evidence.mentions([at])
        return 10 * len(set(own).intersection(evidence.mentions(taken))) <= len(own)

    wishes = (at for at in draft.open if headings.is_wish_heading(draft.headings[at]))
    return [
        [at]
        for at in wishes
        if taken and at not in taken and not draft.is_numeric(at) and evidence.known([at]) >= 0.5
        if _may_be_choices(evidence, at) and continues(at)
    ]


def _doubt_unread_names(evidence: Evidence) -> None:
    draft = evidence.draft
    for at in draft.open if draft.having("choice") else ():
        of_others = (
            draft.headings[at] and not draft.is_numeric(at) and not _is_own_name(evidence, at)
        )
        if of_others and evidence.known([at]) > 0.8:
            draft.doubt(
                f"{draft.title(at)} holds names, but was not read as choices. To use it, give it "
                'the role "choice" or "avoid".'
            )


def _is_own_name(evidence: Evidence, at: int) -> bool:
    draft = evidence.draft
    same = sum(loosely(draft.block.body[x].cell(at)) == draft.names[x] for x in evidence.rows)
    return 2 * same > len(evidence.rows)


def _is_table_of_refusals(draft: Draft) -> bool:
    """Its title, sheet or file is called "Avoid" or the like, and no heading says otherwise."""
    brief = [title for title in draft.context if len(words(title).split()) < 4]
    worded = any(map(headings.is_choice_heading, draft.headings))
    return not worded and any(map(headings.is_avoid_heading, brief))


def _beside_a_series(draft: Draft, series: list[Series]) -> list[int]:
    """The unnumbered columns beside numbered ones, which may hold names for another reason."""
    numbered = [at for x in series if _is_worded(draft, x) or len(x) > 1 for at in x]
    numbered = [at for at in numbered if headings.places_in(draft.headings[at])]
    lone = [x[0] for x in series if len(x) == 1 and x[0] not in numbered]
    return [at for at in lone if numbered and not _in_other_rows(draft, [at], numbered)]


def _is_worded(draft: Draft, series: Series) -> bool:
    return headings.is_choice_heading(draft.headings[series[0]])


def _headed(evidence: Evidence) -> list[Series]:
    draft = evidence.draft
    draft.roles |= {at: "avoid" for at in draft.open if _is_avoid(evidence, at)}
    possible = {at for at in draft.open if draft.headings[at] and _may_be_choices(evidence, at)}
    grouped = {x[0]: [at for at in x if at in possible] for x in draft.series}
    series = [members for members in grouped.values() if members]
    found = _naming_people(evidence, series)
    if not found and not draft.having("choice"):
        found = _without_the_other_side(evidence, series)
    # "First choice" and "Other picks" go together if they hold the same names.
    chosen = [*draft.having("choice"), *chain.from_iterable(found)]
    found += [
        x
        for x in series
        if x not in found
        and _is_worded(draft, x)
        and not evidence.are_numbers(x)
        and evidence.overlap(x, chosen)
    ]
    # A heading may span several columns, and a list may run on past the header.
    last_heading = max((at for at in range(draft.width) if draft.headings[at]), default=0)
    for at in (x for x in draft.open if found and not draft.headings[x]):
        before = next((x for x in found if at - 1 in x), None)
        if before and (evidence.known([at]) or not draft.is_numeric(at)):
            before.append(at)
        elif at > last_heading and evidence.known([at]) > 0.5:
            found[-1].append(at)
    return sorted(found)


def _is_avoid(evidence: Evidence, at: int) -> bool:
    heading = evidence.draft.headings[at]
    brief = len(words(heading).split()) < 3 and not evidence.draft.is_numeric(at)
    if not headings.is_avoid_heading(heading):
        return False
    worded = [x for x in evidence.draft.open if _is_worded(evidence.draft, [x]) and x != at]
    names_someone = evidence.known([at]) > 0 or evidence.has_name_in_a_sentence(at)
    return brief or names_someone or evidence.overlap([at], worded)


def _may_be_choices(evidence: Evidence, at: int) -> bool:
    draft, heading = evidence.draft, evidence.draft.headings[at]
    if headings.is_avoid_heading(heading) or headings.is_disfavoured_heading(heading):
        return False
    if headings.is_choice_heading(heading) or (
        len(draft.series[at]) > 1 and not draft.is_coded(at)
    ):
        return True
    if draft.is_coded(at) and draft.cells(at) and len(draft.series[at]) > 1:
        others = [x for x in draft.series[at] if x != at and x not in draft.roles]
        return evidence.known([at]) > 0 or evidence.overlap([at], others)
    if draft.is_numeric(at):
        return not headings.is_about_the_person(heading)
    return not _is_own_name(evidence, at)


def _naming_people(evidence: Evidence, series: list[Series]) -> list[Series]:
    """A heading that says "choice" needs less proof, and leaves no room for those that do not."""
    draft = evidence.draft
    likely = [x for x in series if evidence.known(x) >= 0.5]
    worded = [x for x in series if _is_worded(draft, x)]
    found = [
        x
        for x in worded
        if x in likely or (evidence.known(x) > 0.2 and not evidence.are_numbers(x))
    ]
    taken = [*draft.having("choice"), *chain.from_iterable(found)]
    numbered = [x for x in likely if len(x) > 1 and x not in found]
    found += [x for x in numbered if evidence.are_numbers(x) or _in_other_rows(draft, x, taken)]
    if any(not evidence.are_numbers(x) for x in found or likely):
        # Where people go by name, a column of numbers is a rating.
        found = [x for x in found if x in worded or not evidence.are_numbers(x)]
        likely = [x for x in likely if x in worded or not evidence.are_numbers(x)]
    return found if found or taken else likely


def _without_the_other_side(evidence: Evidence, series: list[Series]) -> list[Series]:
    """Nobody listed has a row, so only the headings and the repetition of names can tell."""
    draft = evidence.draft
    used = [x for x in series if any(map(draft.cells, x))]
    promising = [x for x in used if _is_worded(draft, x) or len(x) > 1]

    def merit(members: Series) -> tuple[object, ...]:
        entries = sum(evidence.entries(at).total() for at in members)
        several = len(members) > 1 or any(draft.share(at, lambda x: "," in x) for at in members)
        return several, _is_worded(draft, members), not evidence.are_numbers(members), entries

    if promising:
        return [max(promising, key=merit)]
    texts = [x[0] for x in used if not draft.is_numeric(x[0])][:30]
    sharing = [[at] for at in texts if evidence.overlap([at], [x for x in texts if x != at])]
    return sharing or [x for x in series if _is_worded(draft, x)]


def _in_other_rows(draft: Draft, series: Series, others: Sequence[int]) -> bool:
    """Whether nobody filled in both, as when a form has a section for each side."""
    return not any(any(map(x.cell, series)) and any(map(x.cell, others)) for x in draft.block.body)


def _unheaded(evidence: Evidence) -> list[Series]:
    """All from the first column that names someone. Before it may stand a side, or a year."""
    draft = evidence.draft
    columns = [at for at in draft.open if at > max(draft.having("name"), default=0)]
    columns = [
        at
        for at in columns
        if evidence.known([at]) or not (draft.is_email(at) or draft.is_time(at))
    ]
    if not any(map(evidence.known, ([at] for at in columns))) and len(columns) == 1:
        return [] if draft.is_numeric(columns[0]) else [columns]
    some_names = any(evidence.known([at]) and not draft.is_numeric(at) for at in columns)
    if some_names or not evidence.are_numbers(columns[-2:] or [0]):
        columns = [at for at in columns if evidence.known([at]) or not draft.is_numeric(at)]

    def is_listed(at: int) -> bool:
        others = [x for x in columns if x != at]
        return (
            evidence.known([at]) > 0 or evidence.overlap([at], others) or len(draft.cells(at)) > 2
        )

    first = next(filter(is_listed, columns[:3]), min(columns, default=0))
    return [[at for at in columns if at >= first]] if columns else []


def _not_ratings(
    evidence: Evidence, numeric: list[Series], elsewhere: set[tuple[str, str]]
) -> list[Series]:
    """Where people go by number, ratings pass for ids. But they repeat, and are not returned."""
    draft = evidence.draft

    def merit(series: Series) -> float:
        own, lists = evidence.mentions(series), evidence.lists(series, evidence.rows)
        mentions = elsewhere.union(own)
        returned = sum((other, name) in mentions for name, other in own) / max(1, len(own))
        distinct = sum(len(set(x)) == len(x) for x in lists) / max(1, len(lists))
        heading = words(draft.headings[series[0]])
        worded = any(word in heading for word in ("choice", "pref", "pick"))
        several = len(own) > len(draft.names)
        return evidence.known(series) + distinct + returned + (worded + several) / 2

    def places(columns: Sequence[int]) -> set[tuple[int, ...]]:
        return {headings.places_in(draft.headings[at])[-1:] for at in columns}

    if all(
        len(evidence.mentions(x)) <= len(draft.names) and not _is_worded(draft, x) for x in numeric
    ):
        return numeric
    best, *rest = sorted(numeric, key=merit, reverse=True)
    kept = [best]
    for series in rest:
        taken = [at for x in kept for at in x]
        # "Top pick" and "2nd choice" are one list, since their numbers continue each other.
        continued = () not in places([*series, *taken]) and places(series).isdisjoint(places(taken))
        if (continued and _is_worded(draft, series)) or _in_other_rows(draft, series, taken):
            kept.append(series)
    return kept
