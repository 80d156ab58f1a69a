"""The ways in which runs of lists may refer to people: by ids in front, or by position."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from popmatch.formats.cells import Record, words
from popmatch.formats.numbers import rank_pair_in
from popmatch.importer.guessing.numbers import meaning_of_zero, ranks_or_scores, values_of
from popmatch.importer.guessing.tables import Guess
from popmatch.importer.headings import numbers_meant
from popmatch.model.graph import SIDES
from popmatch.model.reading import Column, Table
from popmatch.support.wording import quote, sentence

_NUMBER = re.compile(r"[0-9][0-9=,.]*")
# Cells past these continue a list, and need no role of their own.
_MOST_COLUMNS = 30
FIRST_IS_A_CHOICE = (
    "The first number of each row was read as a choice, not as an id. If it is an id, name the "
    'format: glasgow, or give column 1 the role "name".'
)
FIRST_IS_A_CAPACITY = "The number before each list of one side was read as its capacity."
_FIRST_IS_AN_ID = (
    "The first number of each row was read as an id. If it is a choice, give column 1 the role "
    '"choice" and set "first_number" in the reading.'
)
_NUMBERS_FOR_EVERYONE = (
    "The rows cannot be lists of people, so each was read as a number for everyone on the other "
    "side, in order."
)
_LISTS_NOT_RANKS = (
    "Each row was read as a list of people, best first. If it holds a rank for each of them, set "
    '"numbers" to "ranks" in the reading.'
)
_FIRST_IS_A_LENGTH = "The first number of each row was read as the length of its list."
_NEITHER = (
    "line {}: {} is neither a list of people nor like a row of ranks. Look for a number that is "
    'repeated or too large, or set "numbers" in the reading.'
)


class Run(NamedTuple):
    """The lists of one side, or of all roommates."""

    table: Table
    lists: Sequence[Record]
    column_names: Sequence[str] = ()
    text_below: Record | None = None


def is_all_numbers(records: Sequence[Record], skipped: int = 0) -> bool:
    cells = (cell for record in records for cell in record.cells[skipped:20] if cell)
    return bool(records) and all(map(_NUMBER.fullmatch, cells))


def numberings(runs: Sequence[Run]) -> Iterator[Guess]:
    """The likeliest first."""
    if not runs or not all(run.lists for run in runs):
        return
    below = runs[-1].text_below
    doubts = [f"line {below.number}: the text from here on was not read."] if below else []
    for guess in _numberings(runs):
        yield guess._replace(doubts=[*guess.doubts, *doubts])


def _numberings(runs: Sequence[Run]) -> Iterator[Guess]:
    rows = [record.cells for run in runs for record in run.lists]
    if len(runs) == 1 and rows[0] and rank_pair_in(rows[0][-1]):
        yield _rank_pairs(runs[0])
        return
    named = not is_all_numbers([Record(0, row[:1]) for row in rows])
    if not all(is_all_numbers(run.lists, skipped=1) for run in runs):
        yield from _with_ids(runs, numbers=False)
        if all(run.table.name_rows for run in runs):
            yield Guess(_tables(runs, 0, [1] * len(runs)))
        return
    with_ids = [] if named else list(_with_ids(runs, numbers=True))
    # In a program's data, the position is the id.
    in_text = not runs[0].table.sheet
    doubts = [FIRST_IS_A_CHOICE] if with_ids and len(runs) == 2 and in_text else []
    if "rank" in words(runs[0].table.sheet).split() and _are_permutations(runs):
        doubts = [_LISTS_NOT_RANKS]
    firsts = list(_first_numbers(runs, [named] * len(runs)))
    by_position = [Guess(_tables(runs, named, x), doubts) for x in firsts]
    if len(runs) == 2 and _are_permutations(runs):
        yield from by_position
    elif all(map(_counts_up, runs)):
        either = [_FIRST_IS_AN_ID] if doubts and by_position else []
        yield from (*(guess._replace(doubts=either) for guess in with_ids), *by_position)
    else:
        yield from (*by_position, *with_ids)
    if all(row[:1] == [str(len(row) - 1)] for row in rows):
        for first in _first_numbers(runs, [1] * len(runs)):
            tables = [table.with_role(1, "ignore") for table in _tables(runs, 0, first)]
            yield Guess(tables, [_FIRST_IS_A_LENGTH])
    elif not (with_ids or by_position or named) and len(runs) == 2:
        yield from _with_capacities_in_front(runs)
        yield from _matrices(runs)


def _counts_up(run: Run) -> bool:
    firsts = [(len(line.cell(0)), line.cell(0)) for line in run.lists]
    return all(x < y for x, y in pairwise(firsts))


def _are_permutations(runs: Sequence[Run]) -> bool:
    """Whether each row, with its first number, lists the whole other side."""
    for run, other in zip(runs, reversed(runs), strict=True):
        size = len(other.lists)
        everyone = [{str(first + at) for at in range(size)} for first in (0, 1)]
        if not all(len(x.cells) == size and set(x.cells) in everyone for x in run.lists):
            return False
    return True


def _tables(
    runs: Sequence[Run], ids: int, firsts: Sequence[int | None], lettered: bool = False
) -> list[Table]:
    """`ids` is 1 if the first column says whose row it is."""
    tables = []
    for run, first, side in zip(runs, firsts, SIDES, strict=False):
        width = max(1 + ids, min(_MOST_COLUMNS, max(len(x.cells) for x in run.lists)))
        table = replace(
            run.table,
            side=side if len(runs) == 2 else None,
            first_row=run.lists[0].number,
            last_row=run.lists[-1].number,
            first_number=first,
            lettered=lettered or not ids,
        )
        tables.append(_with_columns(table, width, ids))
    return tables


def _with_columns(table: Table, width: int, ids: int, persons: Sequence[str] = ()) -> Table:
    about = [*([""] if ids else []), *persons, *[""] * width]
    columns = (
        Column(at + 1, "", "name" if at < ids else "choice", about[at]) for at in range(width)
    )
    return replace(table, columns=tuple(columns))


def _entries(record: Record, skipped: int) -> list[str]:
    cells = record.cells[skipped:]
    return [y for x in cells for y in x.split("=")] if "=" in "".join(cells) else cells


def _with_ids(runs: Sequence[Run], numbers: bool) -> Iterator[Guess]:
    ids = [{line.cell(0).casefold() for line in run.lists} for run in runs]
    if any(len(own) < len(run.lists) for own, run in zip(ids, runs, strict=True)):
        return
    for run, known in zip(runs, reversed(ids), strict=True):
        lists = (_entries(record, 1) for record in run.lists)
        if numbers and any(len(set(x)) < len(x) or not known.issuperset(x) for x in lists):
            return
    # Ids that run on through both sides, odd and even say, need no letter to tell them apart.
    roommates = all(len(line.cells) > len(runs[0].lists) / 2 + 1 for line in runs[0].lists)
    yield Guess(_tables(runs, 1, [None] * len(runs), numbers and (len(runs) == 2 or roommates)))


def _first_numbers(runs: Sequence[Run], skipped: Sequence[int]) -> Iterator[tuple[int, ...]]:
    """Each side counts from 0 or from 1, or one side goes on where the other ends."""
    used: list[set[int]] = []
    for run, skip in zip(reversed(runs), reversed(skipped), strict=True):
        lists = [_entries(record, skip) for record in run.lists]
        entries = {entry for own in lists for entry in own}
        repeats = any(len(set(own)) < len(own) for own in lists)
        if repeats or not all(x.isdecimal() and len(x) < 9 for x in entries):
            return
        used.append(set(map(int, entries)))
    sizes = [len(run.lists) for run in runs]
    options: list[tuple[int, ...]] = [(1,) * len(runs), (0,) * len(runs)]
    for first in (1, 0) if len(runs) == 2 else ():
        options += [(first, first + sizes[0]), (first + sizes[1], first)]
    for firsts in options:
        spans = (range(first, first + size) for first, size in zip(firsts, sizes, strict=True))
        if all(numbers.issubset(span) for numbers, span in zip(used, spans, strict=True)):
            yield firsts


def _with_capacities_in_front(runs: Sequence[Run]) -> Iterator[Guess]:
    """The lists hold together once each row of one side has lost its first number, or two."""
    for at, run in reversed([*enumerate(runs)]):
        widths = {len(line.cells) for line in run.lists}
        # Rows as long as the other side is large may be a grid instead.
        if len(widths) == 1 and max(widths) <= len(runs[1 - at].lists):
            continue
        for ids in (1, 0) if all(map(_counts_up, runs)) else (0,):
            for firsts in _first_numbers(runs, [ids + (other == at) for other in range(2)]):
                tables = _tables(runs, ids, firsts, lettered=True)
                tables[at] = tables[at].with_role(ids + 1, "capacity")
                yield Guess(tables, [FIRST_IS_A_CAPACITY])


def _rank_pairs(run: Run) -> Guess:
    ids = int(rank_pair_in(run.lists[0].cells[0]) is None)
    firsts = ([(rank_pair_in(cell) or ("",))[0] for cell in x.cells[ids:]] for x in run.lists)
    zero, doubt = meaning_of_zero(values_of(firsts))
    width = max(len(line.cells) for line in run.lists)
    table = _with_columns(_tables([run], ids, [1])[0], width, ids, run.column_names)
    table = replace(table, side="A", numbers="rank-pairs", zero=zero)
    return Guess([table], [sentence(doubt)] if doubt else [])


def _matrices(runs: Sequence[Run]) -> Iterator[Guess]:
    """Numbers that cannot be people are ranks or scores, if each row has one for everyone."""
    heights = [len(run.lists) for run in runs]
    widths = [{len(line.cells) for line in run.lists} for run in runs]
    crossed = widths == [{heights[1]}, {heights[0]}]
    same_way = not crossed and heights[0] == heights[1] and widths[0] == widths[1]
    if not crossed and not (same_way and len(widths[0]) == 1):
        return
    tables, doubts, undecided = [], [_NUMBERS_FOR_EVERYONE], False
    for run, table in zip(runs, _tables(runs, 0, (1, 1)), strict=True):
        turned = same_way and table.side == "B"
        cells = [record.cells for record in run.lists]
        lines = values_of(zip(*cells, strict=True) if turned else cells)
        meaning = ranks_or_scores(lines, numbers_meant(table.sheet))
        zero, of_zero = meaning_of_zero(lines if meaning.numbers == "ranks" else [])
        table = replace(table, numbers=meaning.numbers, zero=zero, transposed=turned)
        tables.append(_with_columns(table, len(cells) if turned else len(cells[0]), 0))
        doubts += [sentence(doubt) for doubt in (meaning.doubt, of_zero) if doubt]
        # A list with a slip in it has a repeat too, so a few of them prove nothing.
        few_repeats = 2 * sum(len(set(line)) < len(line) for line in lines) < len(lines)
        undecided |= meaning.undecided or (meaning.numbers == "ranks" and few_repeats)
    everyone = [line for run in runs for line in run.lists]
    odd = max(
        everyone,
        key=lambda x: (-len(set(x.cells)) / len(x.cells), max(values_of([x.cells])[0], default=0)),
    )
    question = _NEITHER.format(odd.number, quote(" ".join(odd.cells)))
    yield Guess(tables, list(dict.fromkeys(doubts)), question if undecided else "")
