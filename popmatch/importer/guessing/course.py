"""The ways in which the text of a programming course may hold its lists.

Such files have no headings to go by. So every layout that the counts and the lines allow is
offered, and `guess` keeps the one in which people list each other.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from popmatch.formats.cells import Record, side_name
from popmatch.importer.guessing.course_names import HEADING, line_of, with_names
from popmatch.importer.guessing.numbered import Run, is_all_numbers, numberings
from popmatch.importer.guessing.tables import Guess, Piece
from popmatch.model.reading import Column
from popmatch.support.wording import quote

_COUNT = re.compile(r"(?:[^\W\d]+[= ])?([0-9]{1,6})(?: (?:[^\W\d]+=)?([0-9]{1,6}))?")

Lines = Sequence[Record]


class _Counts(NamedTuple):
    a: int
    b: int
    rest: Lines
    cases: int = 1
    may_be_roommates: bool = False


def layouts(piece: Piece, records: Lines) -> Iterator[Guess]:
    """For one file that holds both sides, or roommates."""
    title = next((at for at, record in enumerate(records[:3]) if counts_in(record)), 0)
    if any(line.cells[-1].isdigit() for line in records[:title]):
        title = 0
    for counts in _counts(records[title:]):
        for lists in _lists_among(counts.rest, piece):
            for runs, unread in _counted_runs(counts, lists):
                for guess in numberings(with_names(runs, counts.rest, piece)):
                    if counts.cases == 1 and (seated := _with_capacities(guess, runs, unread)):
                        yield seated
                    else:
                        yield guess._replace(doubts=[*guess.doubts, *_unread(unread, counts.cases)])
    for lists in _lists_among(records, piece):
        if runs := _uncounted_runs(lists):
            yield from numberings(with_names(runs, records, piece))


def layouts_of_sides(pieces: Sequence[Piece], sheets: Sequence[Lines]) -> Iterator[Guess]:
    """For a file or a key for each side, or for one of roommates."""
    runs = []
    for at, (piece, lines) in enumerate(zip(pieces, sheets, strict=True)):
        counted = piece.syntax not in ("json", "yaml") and counts_in(lines[0]) == (len(lines) - 1,)
        name = side_name(piece.titles, pieces[at - 1].titles if len(pieces) > 1 else ())
        runs.append(Run(replace(piece.blank, side_name=name), lines[1:] if counted else lines))
    yield from numberings(runs)


def counts_in(record: Record) -> tuple[int, ...]:
    found = _COUNT.fullmatch(" ".join(record.cells[:3]))
    return tuple(int(x) for x in found.groups() if x) if found else ()


def _counts(lines: Lines) -> Iterator[_Counts]:
    first, second = [*map(counts_in, lines[:2]), (), ()][:2]
    if first:
        a, b = first[0], first[-1]
        yield _Counts(a, b, lines[1:], may_be_roommates=b in (a, a - 1))
    if len(first) != 1:
        return
    if len(second) == 1:
        yield _Counts(first[0], second[0], lines[2:])
    if second:
        yield _Counts(second[0], second[-1], lines[2:], first[0], len(second) == 1)
    # Each side may stand below its own count.
    later, below = first[0] + 1, len(lines) - first[0] - 2
    if below > 0 and counts_in(lines[later]) == (below,):
        yield _Counts(first[0], below, [*lines[1:later], *lines[later + 1 :]])


def _lists_among(lines: Lines, piece: Piece) -> list[list[Record]]:
    """The lines that are lists: of numbers, of numbers after a name, or of names that recur."""
    numbers = [line for line in lines if is_all_numbers([line])]
    if len(numbers) == len(lines) or any(len(line.cells) > 1 for line in numbers):
        return [numbers] if numbers else []
    uses = Counter(cell.casefold() for line in lines for cell in set(line.cells))

    def is_of_names(line: Record) -> bool:
        text, recurring = line_of(piece, line), sum(uses[x.casefold()] > 1 for x in line.cells)
        if len(line.cells) == 1:
            return text.endswith(":") and recurring > 0
        return 2 * recurring > len(line.cells) and not HEADING.fullmatch(text)

    after_a_name = [x for x in lines if x.cells[1:] and is_all_numbers([x], skipped=1)]
    return [lists for lists in (after_a_name, list(filter(is_of_names, lines))) if lists]


def _uncounted_runs(lists: list[Record]) -> list[list[Record]]:
    breaks = [at for at, (x, y) in enumerate(pairwise(lists), 1) if y.number > x.number + 1]
    half, widths = len(lists) // 2, {len(line.cells) for line in lists}
    if len(breaks) == 1:
        return [lists[: breaks[0]], lists[breaks[0] :]]
    if len(lists) == 2 * half > 2 and widths in ({half}, {half + 1}):
        return [lists[:half], lists[half:]]
    return [lists] if len(lists) > 2 and len(widths) == 1 and is_all_numbers(lists) else []


def _counted_runs(
    counts: _Counts, lists: list[Record]
) -> Iterator[tuple[list[list[Record]], Lines]]:
    """Each way of taking the runs of lists from these lines, with the lines that it leaves."""
    a, b = counts.a, counts.b
    worded, one_grid = not is_all_numbers(lists[:1]), "," in lists[0].cells[-1]
    # Two runs; or one in which the sides alternate; or one of roommates, or of rank pairs.
    ways = [(a, b), (a + b,)] + ([(a,)] if counts.may_be_roommates or one_grid else [])
    for sizes in ways if a and b else ():
        for chosen, extra in _choices_of_lines(lists, sizes, worded, counts.cases):
            if not worded and len(extra) == 1 and _is_like(extra[0], chosen):
                # One list too many, and nothing says which.
                continue
            only_names = worded and extra and extra[0].number < chosen[-1].number
            runs = [chosen[: sizes[0]], chosen[sizes[0] :]] if len(sizes) == 2 else [chosen]
            yield runs, [] if only_names else extra


def _choices_of_lines(
    lists: list[Record], sizes: tuple[int, ...], worded: bool, cases: int
) -> Iterator[tuple[list[Record], list[Record]]]:
    needed = sum(sizes)
    spare = len(lists) - needed
    if spare == 0:
        yield lists, []
    if spare == 1 or (spare == 2 and worded):
        # A line of settings, or each side's names on a line: at the top, or above each run.
        yield lists[spare:], lists[:spare]
        top, middle = spare - 1, sizes[0] + spare - 1
        if len(sizes) == 2:
            yield [*lists[top:middle], *lists[middle + 1 :]], [*lists[:top], lists[middle]]
    if spare > 0:
        apart = len(sizes) == 2 and lists[needed].number > lists[needed - 1].number + 1
        cells = lists[needed].cells
        # No list has a repeat, but a line of capacities often does.
        seats = spare == 1 and len(set(cells)) < len(cells) in sizes
        if cases > 1 or apart or seats or len(cells) == 1:
            yield lists[:needed], lists[needed:]


def _is_like(line: Record, lists: list[Record]) -> bool:
    neighbour = next((x for x in lists if x.number > line.number), lists[-1])
    return len(set(line.cells)) == len(line.cells) == len(neighbour.cells) > 1


def _with_capacities(guess: Guess, runs: list[list[Record]], unread: Lines) -> Guess | None:
    """If the one line that is left over has a number for each member of a side."""
    if len(unread) != 1 or len(guess.tables) != 2 or not is_all_numbers(unread):
        return None
    line, sizes = unread[0], [len(run) for run in runs]
    if len(line.cells) == 1 or len(line.cells) not in sizes:
        return None
    owners = guess.tables[1 if len(line.cells) == sizes[1] else 0]
    doubt = (
        f"line {line.number}: {quote(' '.join(line.cells))} was read as the capacities of side "
        f"{owners.side}. If it is something else, remove the line."
    )
    ids = [x.cell(0) for x in runs[1 if owners.side == "B" else 0]] if owners.having("name") else []
    first = owners.first_number if not ids else int(ids[0]) if ids[0].isdecimal() else None
    if first is None or ids != [str(first + at) for at in range(len(ids))]:
        question = f"line {line.number} looks like capacities. Put each before its owner’s list."
        return guess._replace(question=question)
    table = replace(
        owners,
        first_row=line.number,
        last_row=line.number,
        transposed=True,
        numbers="names",
        first_number=first,
        columns=(Column(1, "", "capacity"),),
    )
    return guess._replace(tables=[*guess.tables, table], doubts=[*guess.doubts, doubt])


def _unread(lines: Lines, cases: int) -> list[str]:
    if not lines:
        return []
    first = lines[0]
    if cases > 1:
        return [
            f"Only the first of {cases:,} cases was read. The next begins at line {first.number}."
        ]
    rest = f", and nor were the lines up to {lines[-1].number}" if len(lines) > 1 else ""
    return [f"line {first.number}: {quote(' '.join(first.cells))} was not read as a list{rest}."]
