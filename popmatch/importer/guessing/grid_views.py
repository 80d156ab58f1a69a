"""Whose view each grid gives, that of its rows or of its columns, and what its numbers mean."""

from collections.abc import Set
from dataclasses import replace

from popmatch.formats.cells import words
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.grids import by_row, said_of
from popmatch.importer.guessing.numbers import (
    ZERO_AS_FIRST,
    meaning_of_zero,
    ranking_share,
    settle_numbers,
    values_of,
)
from popmatch.importer.tables.block import Block
from popmatch.model.names import loosely

_COLUMNS_SAMPLED = 20
_CLEAR_LEAN = 0.3


def settle_grids(grids: list[Draft], with_lists: Set[str]) -> list[Draft]:
    """Each grid, turned if need be. `with_lists` have a list in a table of another kind."""
    single = [x for x in grids if x.table.numbers != "rank-pairs"]
    if len(grids) == len(single) == 2 and not with_lists:
        # With no other lists, "utilities" are what each side thinks of the other.
        for draft in (x for x in grids if not x.pinned):
            draft.roles |= dict.fromkeys(draft.having("utility"), "choice")
    views = [draft for draft in single if draft.having("choice")]
    turns = _turns_of_two(*views) if len(views) == 2 else [_turns(x, with_lists) for x in views]
    settled = {}
    for draft, turn in zip(views, turns, strict=True):
        said = said_of(draft)
        settled[draft] = _turned(draft) if turn and _can_turn(draft) else draft
        _settle_meaning(settled[draft], "scores" if said == "utility" else said)
    return [settled.get(draft, draft) for draft in grids]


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
    rows_have_lists = with_lists >= set(draft.names) and not with_lists >= draft.mentions.keys()
    return rows_have_lists or _lean(draft) > _CLEAR_LEAN


def _turns_of_two(first: Draft, second: Draft) -> list[bool]:
    rows = set(first.names), set(second.names)
    columns = set(first.mentions), set(second.mentions)
    same_way = len(rows[0] & rows[1]) + len(columns[0] & columns[1])
    crossed = len(rows[0] & columns[1]) + len(rows[1] & columns[0])
    lean = [_lean(first), _lean(second)]
    if same_way == crossed > 0:
        # Both sides go by the same numbers, so only the numbers in the cells can tell.
        if max(map(abs, lean)) <= _CLEAR_LEAN:
            second.doubt(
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
    second.doubt(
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
    return plain and not capacity and draft.having("name") == [0] and draft.table.header_rows == 1


def _turned(draft: Draft) -> Draft:
    others = [at for at in range(1, draft.width) if draft.roles.get(at) != "choice"]
    skipped = tuple(draft.table.first_column + at for at in others)
    table = replace(draft.table, transposed=True, skip_rows=skipped)
    turned = Draft(Block(draft.block.sheet, table, draft.block.label), draft.context, {})
    turned.persons = {at: turned.headings[at] for at in range(1, turned.width)}
    turned.roles = {0: "name", **dict.fromkeys(turned.persons, "choice")}
    turned.names, turned.doubts = list(map(loosely, turned.block.names([0]))), draft.doubts
    turned.mentions.update(draft.names)
    if titles := [draft.title(at) for at in others if draft.cells(at) and at not in draft.pinned]:
        turned.doubt(f"these columns are not choices, and are ignored: {', '.join(titles)}.")
    return turned


def _settle_meaning(draft: Draft, said: str | None) -> None:
    columns = draft.having("choice")
    settle_numbers(draft, by_row(draft, columns), said, columns)
    has_zero = any(0 in values for values in values_of(map(draft.cells, columns)))
    if draft.table.numbers != "ranks" or not has_zero:
        return
    # Among roommates, the 0 that someone gives themself is no choice.
    about = {at: loosely(draft.persons.get(at, "")) for at in columns}
    lines = (
        [record.cell(at) for at in columns if about[at] != name or name.isdigit()]
        for record, name in zip(draft.block.body, draft.names, strict=True)
    )
    zero, doubt = meaning_of_zero(values_of(lines))
    draft.change(zero=zero)
    if doubt or zero == "first":
        draft.doubt(doubt or ZERO_AS_FIRST)
