"""The columns that are neither names nor choices: the side, capacities, and what is kept."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from popmatch.formats.cells import words
from popmatch.formats.numbers import LOWER_QUOTAS, grade_in
from popmatch.importer import headings
from popmatch.importer.capacities import NO_CAPACITY_CURE
from popmatch.importer.guessing.choices import Evidence
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.headers import is_label
from popmatch.model.names import loosely, very_loosely
from popmatch.support.wording import listing, quote

_MOST_SPELLINGS_OF_SIDES = 9
_MOST_NAMED = 60
# Larger numbers below a heading that says nothing of capacities are marks or rooms.
_MOST_SEATS_UNSAID = 20
_A_COUNT = re.compile(r"(?i)[0-9#]|\b(one|two|three|four|five|six|any|unlimited|twins)\b")
_A_SMALL_NUMBER = re.compile(r"[0-9]{1,3}(\.0)?")


def choose_side_column(evidence: Evidence) -> None:
    """The one that splits the lists: those on each side name only those on the other."""
    draft = evidence.draft
    if draft.having("side") or not draft.having("choice") or not draft.names:
        return
    possible = [
        at
        for at in draft.open
        if 1 < len(draft.cells(at)) <= _MOST_SPELLINGS_OF_SIDES and not _is_capacity(draft, at)
    ]
    lists = _lists(evidence) if possible else []
    merits = {at: merit for at in possible if (merit := _merit_as_side(evidence, lists, at))}
    if merits:
        draft.roles[max(merits, key=merits.__getitem__)] = "side"


def _merit_as_side(evidence: Evidence, lists: list[list[str]], at: int) -> float:
    """0 if it is not the side.

    A slip in a column that is headed as the side is an error to report. Any other column must be
    all but faultless.
    """
    draft, text = evidence.draft, words(evidence.draft.headings[at])
    worded = headings.is_side_heading(text) and text != "gender"
    sides = list(map(very_loosely, draft.block.column(at)))
    values = Counter(side for side, name in zip(sides, draft.names, strict=True) if name)
    crossing, judged = _crossing(evidence, lists, sides)
    two = len(values) == 2 and "" not in values
    if two:
        fits = (
            crossing >= 0.7 if worded else judged > 0 and crossing >= (0.9 if judged >= 20 else 1)
        )
    else:
        slips = values.total() - sum(count for _, count in values.most_common(2))
        fits = worded and judged > 0 and crossing >= 0.9 and slips <= max(1, len(sides) / 5)
    return 1 + crossing + two + worded / 100 if fits or text in ("side", "partition") else 0


def _lists(evidence: Evidence) -> list[list[str]]:
    draft, columns = evidence.draft, evidence.draft.having("choice")
    if not draft.persons:
        return evidence.lists(columns, evidence.rows)
    about = {at: loosely(draft.persons.get(at, "")) for at in columns}
    rows = (draft.block.body[row] for row in evidence.rows)
    return [
        [about[at] for at in columns if row.cell(at) and grade_in(row.cell(at))] for row in rows
    ]


def _crossing(evidence: Evidence, lists: list[list[str]], sides: list[str]) -> tuple[float, int]:
    """The share of mentions that go to the other side, and how many were judged."""
    names = evidence.draft.names
    sides_of: dict[str, set[str]] = {}
    for name, side in zip(names, sides, strict=True):
        sides_of.setdefault(name, set()).add(side)
    across = [
        sides_of[entry] != {sides[row]}
        for row, entries in zip(evidence.rows, lists, strict=True)
        for entry in entries
        if entry in sides_of
    ]
    # Where both sides go by the same numbers, the side is what tells their rows apart.
    told_apart = sum(map(len, sides_of.values())) / len(names) if names[0].isdigit() else 1
    return (sum(across) / len(across) if across else 1) * told_apart, len(across)


def skip_section_headings(evidence: Evidence) -> None:
    """Below one header, each side may have a row with just its name, such as "Mentors"."""
    draft, body = evidence.draft, evidence.draft.block.body
    if draft.having("side") or draft.table.transposed or not body or not is_label(body[0]):
        return
    lone = [at for at, row in enumerate(body) if is_label(row)]
    mentions = evidence.mentions(draft.having("choice"))
    listed = {other for _, other in mentions}
    lone = [at for at in lone if draft.names[at] not in listed]
    if len(lone) != 2 or lone[0] != 0 or not 1 < lone[1] < len(body) - 1:
        return
    first = set(draft.names[: lone[1]])
    if all((name in first) != (other in first) for name, other in mentions):
        draft.change(skip_rows=(*draft.table.skip_rows, *(body[at].number for at in lone)))
        titles = " and ".join(quote(body[at].cells[0]) for at in lone)
        draft.doubt(f"{titles} were read as headings of the sides, not as people.")


def doubt_a_lone_top_row(draft: Draft, mentions: Sequence[Collection[str]]) -> None:
    """With no header, a title of one word looks like someone who lists nobody."""
    body = draft.block.body
    if draft.block.header or not draft.having("choice") or draft.table.skip_rows:
        return
    if is_label(body[0]) and not any(draft.names[0] in names for names in mentions):
        draft.doubt(
            f"{quote(body[0].cells[0])} was read as someone who lists nobody. If it is a title, "
            "skip that row in the reading."
        )


def choose_the_rest(draft: Draft) -> None:
    """Gives every open column a role, and names those that are not read as choices."""
    ignored = []
    for at in draft.open:
        if headings.is_lower_quota_heading(draft.headings[at]):
            draft.roles[at] = "ignore"
            draft.doubt(f"{draft.title(at)}: {LOWER_QUOTAS}")
        elif _is_capacity(draft, at):
            draft.roles[at] = "capacity"
            if not _says_capacity(draft, at) and set(draft.cells(at)) - {"1"}:
                draft.doubt(f"{draft.title(at)} was read as capacities. {NO_CAPACITY_CURE}")
        elif _is_worth_keeping(draft, at):
            draft.roles[at] = "keep"
        else:
            draft.roles[at] = "ignore"
            ignored += [draft.title(at)] if draft.cells(at) and not _is_routine(draft, at) else []
    titles = listing(ignored, most=_MOST_NAMED)
    if ignored and draft.table.holds == "pairs":
        absent = " or ".join(x for x in ("utility", "cost") if x not in draft.roles.values())
        cure = f" If one holds the {absent}, give it that role; otherwise that is 1."
        draft.doubt(f"these columns are ignored: {titles}.{cure if absent else ''}")
    elif ignored:
        draft.doubt(f"these columns are not choices, and are ignored: {titles}.{_if_seats(draft)}")
    for at in (x for x in draft.having("avoid") if x not in draft.pinned and draft.cells(x)):
        draft.doubt(
            f"{draft.title(at)} was read as people to avoid, not as choices. "
            "Those pairs are removed."
        )


def _if_seats(draft: Draft) -> str:
    """No list of headings for capacities is complete."""
    counts = [
        draft.title(at)
        for at in draft.having("ignore")
        if at not in draft.pinned
        and draft.share(at, _A_SMALL_NUMBER.fullmatch) == 1
        and not headings.is_about_the_person(draft.headings[at])
        and not headings.is_choice_heading(draft.headings[at])
        and not headings.rules_out_capacity(draft.headings[at])
    ]
    return f' If {counts[0]} holds capacities, give it the role "capacity".' if counts else ""


def _is_routine(draft: Draft, at: int) -> bool:
    """What a form adds by itself, or what is the same for a whole side."""
    heading = draft.headings[at]
    if not heading:
        return draft.is_serial(at) or draft.is_time(at)
    one_side = headings.is_side_heading(heading) and len(draft.cells(at)) == 1
    return one_side or headings.is_bookkeeping_heading(heading)


def _is_worth_keeping(draft: Draft, at: int) -> bool:
    """An address, or a name where people go by an id."""
    heading = draft.headings[at]
    own_name = (
        headings.name_likeness(heading) == 2
        or headings.is_given_name_heading(heading)
        or headings.is_family_name_heading(heading)
    )
    email = headings.is_email_heading(heading) and len(words(heading).split()) < 4
    return bool(draft.cells(at)) and (own_name or email or draft.is_email(at))


def _says_capacity(draft: Draft, at: int) -> bool:
    titles = [draft.headings[at], *draft.context] if draft.width == 2 else [draft.headings[at]]
    return any(headings.is_capacity_heading(title, sure=True) for title in titles)


def _is_capacity(draft: Draft, at: int) -> bool:
    heading = draft.headings[at]
    if headings.is_capacity_heading(heading):
        brief = headings.is_capacity_heading(heading, sure=True) and len(heading.split()) < 3
        counts = draft.share(at, lambda cell: len(cell) < 40 and _A_COUNT.search(cell))
        return counts > (0 if brief else 0.5)
    if draft.table.holds == "pairs" or draft.share(at, _A_SMALL_NUMBER.fullmatch) < 1:
        return False
    # With nothing to say what they are, small numbers beside the names most often count places.
    if draft.width == 2:
        modest = all(float(cell) <= _MOST_SEATS_UNSAID for cell in draft.cells(at))
        return not heading or (modest and not headings.is_measure_heading(heading))
    return not heading and not (at == 0 and draft.is_serial(at))
