"""The columns that are neither names nor choices: the side, capacities, and what is kept."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from popmatch.formats.cells import words
from popmatch.formats.numbers import number_in, without_seats
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.headers import is_label
from popmatch.importer.parties import Party, everyone_in
from popmatch.model.names import plainly, very_loosely
from popmatch.model.reading import Role

_MOST_SPELLINGS_OF_SIDES = 9
# Larger numbers below a heading that says nothing of capacities are marks or rooms.
_MOST_SEATS_UNSAID = 20
_NO_SEATS = "counts_something_else", "measure", "bookkeeping", "scale", "choice_word"
_A_COUNT = re.compile(r"(?i)[0-9#]|\b(one|two|three|four|five|six|any|unlimited|twins)\b")


def choose_side_column(draft: Draft, party: Party) -> None:
    """The one that splits the lists: those on each side name only those on the other."""
    if draft.having("side") or not draft.having("choice") or not draft.names:
        return
    merits = {
        at: _merit_as_side(draft, party, at)
        for at in draft.open
        if 1 < len(draft.cells[at]) <= _MOST_SPELLINGS_OF_SIDES and not _is_capacity(draft, at)
    }
    if any(merits.values()):
        draft.roles[max(merits, key=merits.__getitem__)] = "side"


def _merit_as_side(draft: Draft, party: Party, at: int) -> float:
    """0 if it is not the side.

    A slip in a column that is headed as the side is an error to report. Any other column must be
    all but faultless.
    """
    text = words(draft.headings[at])
    worded = headings.says("side", text) and text != "gender"
    spelt = {cell: very_loosely(cell) for cell in set(draft.cells[at].all)}
    sides = [spelt[cell] for cell in draft.cells[at].all]
    values = Counter(side for side, name in zip(sides, draft.names, strict=True) if name)
    crossing, judged = _crossing(draft, party, sides)
    if two := len(values) == 2 and "" not in values:
        enough = 0.7 if worded else 0.9 if judged >= 20 else 1
        fits = crossing >= enough and (worded or judged > 0)
    else:
        slips = values.total() - sum(count for _, count in values.most_common(2))
        fits = worded and judged > 0 and crossing >= 0.9 and slips <= max(1, len(sides) / 5)
    return 1 + crossing + two + worded / 100 if fits or text in ("side", "partition") else 0


def _crossing(draft: Draft, party: Party, sides: list[str]) -> tuple[float, int]:
    """The share of mentions that go to the other side, and how many were judged."""
    names, sides_of = draft.names, dict[str, set[str]]()
    for name, side in zip(names, sides, strict=True):
        sides_of.setdefault(name, set()).add(side)
    across = [
        sides_of[entry] != {sides[row]}
        for (row, _), (_, entries) in zip(draft.cells.sampled_rows, party.lists, strict=True)
        for entry in entries
        if entry in sides_of
    ]
    # Where both sides go by the same numbers, the side is what tells their rows apart.
    told_apart = sum(map(len, sides_of.values())) / len(names) if names[0].isdigit() else 1
    return (sum(across) / len(across) if across else 1) * told_apart, len(across)


def skip_section_headings(draft: Draft, party: Party) -> None:
    """Below one header, each side may have a row with just its name, such as "Mentors"."""
    body, names = draft.block.body, draft.names
    if draft.having("side") or draft.table.transposed or not names or not is_label(body[0]):
        return
    lone = [at for at, row in enumerate(body) if is_label(row) and names[at] not in party.mentions]
    if len(lone) == 2 and lone[0] == 0 and 1 < lone[1] < len(body) - 1:
        first = set(names[: lone[1]])
        if all((name in first) != (other in first) for name, other in party.pairs):
            draft.change(skip_rows=(*draft.table.skip_rows, *(body[at].number for at in lone)))


def role_of_the_rest(draft: Draft, at: int) -> Role:
    """What is kept is an address, or a name where people go by an id."""
    heading, cells = draft.headings[at], draft.cells[at]
    if _is_capacity(draft, at):
        return "capacity"
    name = headings.says("name", heading) or headings.is_half_a_name(heading)
    email = headings.says("email", heading) and len(words(heading).split()) < 4
    return "keep" if cells and (name or email or cells.are_addresses) else "ignore"


def _is_capacity(draft: Draft, at: int) -> bool:
    heading, cells = draft.headings[at], draft.cells[at]
    if headings.is_capacity_heading(heading):
        brief = headings.is_capacity_heading(heading, sure=True) and len(heading.split()) < 3
        counts = cells.share(lambda cell: len(cell) < 40 and _A_COUNT.search(cell))
        return counts > (0 if brief else 0.5)
    if (
        draft.table.holds == "pairs"
        or not cells.are_counts
        or headings.says("lower_quota", heading)
    ):
        return False
    # With nothing to say what they are, small numbers beside the names most often count places.
    if draft.width == 2:
        modest = all((number_in(cell) or 0) <= _MOST_SEATS_UNSAID for cell, _ in cells.sample)
        return not heading or (modest and not headings.says("measure", heading))
    return not heading and not (at == 0 and cells.are_serial)


def find_unsaid_seats(parties: Sequence[Party]) -> None:
    """Numbers that no heading explains are seats if they are the smaller side's, and fit."""
    if any(party.table.having("capacity") for party in parties):
        return
    everyone = everyone_in(party.people for party in parties)
    for party in (x for x in parties if x.table.holds == "people"):
        for column in party.table.having("ignore") if party.profile else ():
            other = any(headings.says(kind, column.heading) for kind in _NO_SEATS)
            if not other and _add_up(party, column.at - 1, len(everyone)):
                party.table = party.table.with_role(column.at, "capacity")
                return
        if _has_seats_in_labels(party, parties):
            party.table = replace(party.table, seats_in_labels=True)


def _add_up(party: Party, at: int, everyone: int) -> bool:
    """Whether the column's numbers come to about as many as there are other people."""
    assert party.profile is not None
    cells = party.profile[at]
    if not cells.are_counts or cells.are_serial or not party.names:
        return False
    owners = {name for name, cell in zip(party.names, cells.all, strict=True) if cell}
    seats = sum((number_in(cell) or 0) * count for cell, count in cells.counts.items())
    across = not any(name in owners and other in owners for name, other in party.pairs)
    others = everyone - len(owners)
    return (
        across and 1 < len(owners) <= 0.7 * others and 0.8 * others <= float(seats) <= 1.4 * others
    )


def _has_seats_in_labels(party: Party, parties: Sequence[Party]) -> bool:
    """ "Elm (2)" has two seats if its side is the smaller, and nobody else calls it by all that."""
    table, profile = party.table, party.profile
    if profile is None:
        return False
    rows = profile.written([x.at - 1 for x in table.having("name")])
    columns = [x.person for x in table.columns if x.person]
    for labels, across in ((rows, columns or party.mentions), (columns, rows)):
        seated = {x: without_seats(x) for x in labels if x.endswith((")", "]"))}
        stems = [plainly(seated.get(x, (x,))[0]) for x in labels]
        counts = [seats for _, seats in seated.values() if seats]
        if not counts or len(set(stems)) < len(stems) or any(len(x) > 3 for x in counts):
            continue
        elsewhere = any(_calls(x, set(seated), party) for x in parties)
        if not elsewhere and (len(labels) < len(across) or set(counts) == {"1"}):
            return True
    return False


def _calls(party: Party, labels: set[str], owner: Party) -> bool:
    """Whether a table has one of these labels as it stands, other than as its owner's own."""
    table, profile = party.table, party.profile
    if profile is None:
        return not party.mentions.keys().isdisjoint(map(plainly, labels))
    if party is not owner and any(x.person in labels for x in table.columns):
        return True
    columns = table.having("choice") if party is owner else table.having("choice", "name")
    return any(
        label in cell for x in columns for cell, _ in profile[x.at - 1].sample for label in labels
    )
