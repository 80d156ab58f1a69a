"""Whose view each grid gives, that of its rows or of its columns, and what its numbers mean."""

from collections.abc import Sequence, Set
from dataclasses import replace
from itertools import permutations

from popmatch.formats.cells import words
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.grids import said_of, set_quotas_apart
from popmatch.importer.guessing.numbers import (
    ZERO_AS_FIRST,
    by_row,
    meaning_of_zero,
    ranking_share,
    settle_numbers,
    values_of,
)
from popmatch.importer.parties import Party, everyone_in, party_of
from popmatch.importer.profile import profile_of
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.names import plainly
from popmatch.model.reading import Role

_COLUMNS_SAMPLED = 20
_CLEAR_LEAN = 0.3


def settle_grids(drafts: list[Draft], settled: Sequence[Party], cells: ListCells) -> list[Draft]:
    """The drafts, with each grid turned if need be. `settled` are the tables of other kinds."""
    if not (grids := [draft for draft in drafts if draft.persons]):
        return drafts
    parties = {draft: party_of(draft.finished(), draft.cells, cells) for draft in drafts}
    listing = [*settled, *(parties[x] for x in drafts if x not in grids)]
    with_lists = everyone_in(party.people for party in listing if party.has_lists)
    listed = everyone_in(party.mentions for party in (*settled, *parties.values()))
    listed.update(*map(_people, grids))
    for draft, twin in permutations(grids, 2):
        # Whoever has a column in one grid has it in the other too, whatever their name sounds like.
        missed = [at for at in draft.open if draft.headings[at] in twin.persons.values()]
        missed = [at for at in missed if draft.cells[at].are_numbers]
        draft.persons = draft.persons | {at: draft.headings[at] for at in missed}
        draft.roles |= dict.fromkeys(missed, "choice")
    for draft in grids:
        set_quotas_apart(draft, grids, listed)
    single = [x for x in grids if x.table.numbers != "rank-pairs"]
    said = {draft: _said(draft, grids, with_lists) for draft in single}
    # With no other lists, "utilities" are what each side thinks of the other.
    only_two = len(grids) == len(single) == 2 and not with_lists
    for draft, word in said.items():
        if word == "cost" or (word == "utility" and not only_two):
            role: Role = "cost" if word == "cost" else "utility"
            draft.roles |= dict.fromkeys(draft.persons, role) | draft.pinned
    views = [draft for draft in single if draft.having("choice")]
    turns = _turns_of_two(*views) if len(views) == 2 else [_turns(x, with_lists) for x in views]
    turned = {x: _turned(x) for x, turn in zip(views, turns, strict=True) if turn and _can_turn(x)}
    for draft in views:
        _settle_meaning(
            turned.get(draft, draft), "scores" if said[draft] == "utility" else said[draft]
        )
    return [turned.get(draft, draft) for draft in drafts]


def _said(draft: Draft, grids: Sequence[Draft], with_lists: Set[str]) -> str | None:
    """Lists that the instance needs are no weights, whatever their file is called."""
    word, own = said_of(draft), said_of(draft, by_its_name=False)
    if word not in ("utility", "cost") or own:
        return word
    plain = [x for x in grids if said_of(x) not in ("utility", "cost")]
    sides = 2 * any(x.table.numbers == "rank-pairs" for x in plain) + len(plain)
    sides += sum(not with_lists.isdisjoint(x) for x in (draft.names, _people(draft)))
    across = by_row(draft, draft.having("choice"))
    down = values_of(draft.cells[at].all for at in draft.having("choice")[:_COLUMNS_SAMPLED])
    rankings = max(ranking_share(across), ranking_share(down)) == 1
    needed = rankings or (word == "cost" and with_lists.isdisjoint(draft.names))
    return None if sides == 1 and needed else word


def _people(draft: Draft) -> set[str]:
    return set(map(plainly, draft.persons.values()))


def corner_names(draft: Draft) -> tuple[str, str]:
    """What the corner cell calls the rows and the columns, as in "Student / Project"."""
    corner = "".join(draft.headings[at] for at in draft.having("name")[:1])
    rows, _, columns = (x.strip() for x in corner.replace("\\", "/").partition("/"))
    return (columns, rows) if draft.table.transposed and draft.persons else (rows, columns)


def _lean(draft: Draft) -> float:
    """From -1 to 1: how much more its columns look like rankings than its rows do."""
    columns = draft.having("choice")
    down = values_of(map(draft.block.column, columns[:: 1 + len(columns) // _COLUMNS_SAMPLED]))
    across = by_row(draft, columns)
    return sum(ranking_share(down, x) - ranking_share(across, x) for x in (True, False)) / 2


def _turns(draft: Draft, with_lists: Set[str]) -> bool:
    rows_have_lists = with_lists >= set(draft.names) and not with_lists >= _people(draft)
    return rows_have_lists or _lean(draft) > _CLEAR_LEAN


def _turns_of_two(first: Draft, second: Draft) -> list[bool]:
    rows = set(first.names), set(second.names)
    columns = _people(first), _people(second)
    same_way = len(rows[0] & rows[1]) + len(columns[0] & columns[1])
    crossed = len(rows[0] & columns[1]) + len(rows[1] & columns[0])
    lean = [_lean(first), _lean(second)]
    if same_way == crossed > 0:
        # Both sides go by the same numbers, so only the numbers in the cells can tell.
        if max(map(abs, lean)) <= _CLEAR_LEAN:
            second.doubts.append(
                "each row was read as one person’s view of those in the header. If each column "
                'is, set "transposed" in the reading.'
            )
        return [x > _CLEAR_LEAN for x in lean]
    if same_way <= crossed or not rows[0] & rows[1]:
        return [sum(lean) > _CLEAR_LEAN] * 2
    if abs(lean[0] - lean[1]) > _CLEAR_LEAN:
        return [lean[0] > lean[1], lean[0] < lean[1]]
    if (one := _named_after(first)) != (other := _named_after(second)):
        return [one > other, one < other]
    second.doubts.append(
        "both grids have the same rows, so the first was read as the view of its rows, and this "
        'one as that of its columns. If it is the other way round, change "transposed" for both '
        "in the reading."
    )
    return [False, True]


def _named_after(draft: Draft) -> int:
    """-1 if its file or sheet is called after its rows, 1 if after its columns, or else 0."""
    context = words(" ".join(draft.context))
    stems = (words(name).removesuffix("s") for name in corner_names(draft))
    rows, columns = (context.find(stem) if stem else -1 for stem in stems)
    if max(rows, columns) < 0:
        return 0
    return -1 if columns < 0 or 0 <= rows < columns else 1


def _can_turn(draft: Draft) -> bool:
    """A form's questions are never people's own views, and a capacity must stay a column."""
    plain = all(draft.headings[at] == person for at, person in draft.persons.items())
    capacity = any(headings.is_capacity_heading(draft.headings[at]) for at in draft.open)
    plain = plain and draft.width <= len(draft.block.header[0].cells)
    return plain and not capacity and draft.having("name") == [0] and draft.table.header_rows == 1


def _turned(draft: Draft) -> Draft:
    others = [at for at in range(1, draft.width) if draft.roles.get(at) != "choice"]
    skipped = tuple(draft.table.first_column + at for at in others)
    table = replace(draft.table, transposed=True, skip_rows=skipped)
    turned = Draft(profile_of(draft.block.sheet, table, draft.block.label), draft.context, {})
    # A row of quotas becomes a column of them, which gets its role like any other.
    rows = (at for at, x in enumerate(draft.block.body, 1) if x.number not in draft.table.skip_rows)
    turned.persons = {at: turned.headings[at] for at in rows if at < turned.width}
    turned.roles = {0: "name", **dict.fromkeys(turned.persons, "choice")}
    turned.table, turned.doubts = table, draft.doubts
    return turned


def _settle_meaning(draft: Draft, said: str | None) -> None:
    columns = draft.having("choice")
    settle_numbers(draft, by_row(draft, columns), said, columns)
    zeros = ([x for x in draft.cells[at].counts if x[0] == "0"] for at in columns)
    if draft.table.numbers != "ranks" or not any(0 in values for values in values_of(zeros)):
        return
    # Among roommates, the 0 that someone gives themself is no choice.
    about = {at: plainly(draft.persons.get(at, "")) for at in columns}
    lines = (
        [record.cell(at) for at in columns if about[at] != name or name.isdigit()]
        for record, name in zip(draft.block.body, draft.names, strict=True)
        if record.number not in draft.table.skip_rows
    )
    zero, doubt = meaning_of_zero(values_of(lines))
    draft.change(zero=zero)
    if doubt or zero == "first":
        draft.doubts.append(doubt or ZERO_AS_FIRST)
