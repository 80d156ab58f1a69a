"""The columns that may hold a table's names, and what speaks for each before the lists are read."""

import re

from popmatch.formats.cells import words
from popmatch.importer import headings
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.headers import Recurrence
from popmatch.importer.guessing.places import places_in
from popmatch.importer.profile import Cells, is_id

_COLUMNS_SEARCHED = 60
_MOST_NAME_COLUMNS = 6
_TWO_SMALL_NUMBERS = re.compile(r"\b[0-9]{1,2}\W{1,4}[0-9]{1,2}\b")

Columns = tuple[int, ...]
"""Several are joined, as a first and a last name are."""


def with_names(draft: Draft, recurs: Recurrence | None) -> list[Draft]:
    """Headings and places speak for a column, a little in each row.

    With `recurs`, any but the likeliest is left out if its cells stand nowhere else.
    """
    if draft.having("name") or not (candidates := _name_columns(draft)):
        return [draft]
    first_text = next((x[0] for x in candidates if _is_plain_text(draft, x[0])), None)

    def merit(columns: Columns) -> float:
        at = columns[0]
        likeness = 2.1 if len(columns) > 1 else _likeness(draft, at)
        leading = first_text in columns or draft.cells[at].are_serial
        if draft.cells[at].are_serial and draft.cells[at + 1].are_times:
            # A form has counted its answers.
            likeness = 0
        return 0.15 * likeness + 0.1 * leading - 0.001 * at + 2 * _key_share(draft, columns)

    merits = {columns: merit(columns) for columns in candidates}
    best, rows = max(merits.values()), len(draft.cells.sampled_rows)
    likeliest = sorted(merits, key=merits.__getitem__, reverse=True)[:_MOST_NAME_COLUMNS]
    if recurs is not None:
        likeliest[1:] = [x for x in likeliest[1:] if x[1:] or recurs.has_any(draft.cells[x[0]].all)]
    return [draft.giving("name", x, (merits[x] - best) * rows) for x in likeliest]


def _name_columns(draft: Draft) -> list[Columns]:
    columns = draft.open[:_COLUMNS_SEARCHED] if draft.block.header else _leading_columns(draft)
    possible = (at for at in columns if _may_hold_names(draft, at))
    found: list[Columns] = [(at,) for at in possible if _key_share(draft, (at,)) >= 0.5]
    filled = [at for at in columns if draft.cells[at]]
    given = [at for at in filled if headings.says("given_name", draft.headings[at])]
    family = [at for at in filled if headings.says("family_name", draft.headings[at])]
    if given and family:
        found += [(given[0], family[0]), (family[0], given[0])]
    # A form with a section for each side asks for the name in each.
    asked = tuple(at for at in filled if _says_who(draft, at) and not draft.cells[at].are_addresses)
    if len(asked) > 1 and all(sum(map(bool, map(x.cell, asked))) < 2 for x in draft.block.body):
        found.append(asked)
    return found or [(at,) for at in asked or columns[:1]]


def _leading_columns(draft: Draft) -> list[int]:
    """With no header, the names come first; after a time, an address or a number at most."""

    def is_routine(cells: Cells) -> bool:
        return cells.are_times or cells.are_serial or cells.are_addresses

    cells = draft.cells
    first = next((at for at in draft.open if not is_routine(cells[at])), 0)
    by_number = cells[0].are_serial and (cells[first].are_numbers or len(cells[0].all) < 3)
    return [at for at in draft.open if at <= (0 if by_number else first)]


def _may_hold_names(draft: Draft, at: int) -> bool:
    heading, cells, says_who = draft.headings[at], draft.cells[at], _says_who(draft, at)
    fractions = cells.are_numbers and cells.share(str.isdigit) < 1 and not says_who
    if fractions or 4 * len(cells) < len(cells.all) or cells.are_times:
        return False
    # "Student" may stand beside "Student 1" and "Student 2", and "Name2" beside "Name".
    apart = headings.says("name", heading) or (says_who and not places_in(heading))
    if len(draft.series[at]) > 1 and not apart:
        return draft.is_coded(at) and (not cells.are_numbers or at == 0)
    unwanted = headings.is_avoid_heading(heading) or headings.is_disfavoured_heading(heading)
    if unwanted or headings.is_choice_heading(heading):
        return at == 0
    if says_who:
        return True
    if cells.are_numbers and cells.share(is_id) < 1:
        return _may_be_small_ids(draft, at)
    # One side's first choices recur among its second choices, just as names would.
    named_before = any(_is_plain_text(draft, x) and _likeness(draft, x) > 1 for x in range(at))
    return not named_before or not any(x in draft.cells[at + 1].counts for x, _ in cells.sample)


def _may_be_small_ids(draft: Draft, at: int) -> bool:
    """To the right of the names, small numbers are ranks, unless there are lists to use them."""
    heading = draft.headings[at]
    if headings.says("measure", heading) or headings.is_capacity_heading(heading) or "?" in heading:
        return False
    after_names = any(_is_plain_text(draft, x) for x in range(at))
    has_lists = any(len(x) > 1 or _has_several_a_cell(draft.cells[x[0]]) for x in draft.series)
    counts_rows = draft.cells[at].are_serial and len(draft.cells[at]) > 3
    if after_names and not (has_lists or counts_rows or _likeness(draft, at)):
        return False
    return bool(heading) or all(draft.cells[x].are_times for x in range(at))


def _has_several_a_cell(cells: Cells) -> bool:
    return not cells.are_times and cells.share(_TWO_SMALL_NUMBERS.search) > 0.5


def _says_who(draft: Draft, at: int) -> bool:
    heading = draft.headings[at]
    worded = headings.name_likeness(heading) or headings.says("email", heading)
    return bool(worded) and not headings.is_choice_heading(heading)


def _likeness(draft: Draft, at: int) -> float:
    """In the file "mentors", the heading "Mentor" stands over the names."""
    stem = words(draft.headings[at]).removesuffix("s")
    context = [word.removesuffix("s") for word in words(" ".join(draft.context)).split()]
    address = headings.says("email", draft.headings[at]) and draft.cells[at].are_addresses
    return max(headings.name_likeness(draft.headings[at]), 1.5 * (stem in context), 0.8 * address)


def _is_plain_text(draft: Draft, at: int) -> bool:
    cells, routine = draft.cells[at], headings.is_bookkeeping_heading(draft.headings[at])
    routine = routine or cells.are_times or cells.are_addresses
    return cells.are_distinct and not (routine or cells.are_numbers)


def _key_share(draft: Draft, columns: Columns) -> float:
    """How many rows these columns tell apart. Both sides may go by the same numbers."""
    if len(columns) > 1:
        return len(set(draft.cells.names(columns)) - {""}) / max(1, len(draft.block.body))
    counts = draft.cells[columns[0]].counts
    told = sum(min(count, 1.9) if name.isdigit() else 1 for name, count in counts.items())
    if headings.says("name", draft.headings[columns[0]]) and "" in draft.cells[columns[0]].all:
        # One missing name is a slip to report. This makes up for it here, and in the score.
        told += 2
    return told / max(1, len(draft.block.body))
