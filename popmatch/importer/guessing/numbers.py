"""Guessing what a table's numbers mean: ranks or scores, what 0 says, and the decimal mark."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from popmatch.formats.cells import words
from popmatch.formats.numbers import (
    decimal_mark_of,
    grade_in,
    ordinal_in,
    reads_either_way,
)
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.headings import numbers_meant, says
from popmatch.model.reading import Numbers, Zero
from popmatch.support.wording import quote

_value = lru_cache(maxsize=1 << 12)(grade_in)

Lines = Sequence[Sequence[float]]
"""The numbers that each person gives."""

ZERO_AS_FIRST = (
    'a rank of 0 was read as a first choice. If it means not ranked, set "zero" to "unranked" in '
    "the reading."
)
_ZERO_AS_UNRANKED = (
    'a rank of 0 was read as not ranked. If ranks count from 0, set "zero" to "first" in the '
    "reading."
)
_AS_SCORES = "the numbers were read as scores: higher is better, and 0 is unacceptable."
_AS_RANKS = "the numbers were read as ranks: lower is better."
_OTHERWISE = ' If they are {0}, set "numbers" to "{0}" in the reading.'


class Meaning(NamedTuple):
    numbers: Numbers
    doubt: str = ""
    undecided: bool = False


def values_of(lines: Iterable[Iterable[str]]) -> list[list[float]]:
    return [[x for x in map(_value, line) if x is not None] for line in lines]


def by_row(draft: Draft, columns: Sequence[int]) -> Lines:
    rows = (x for _, x in draft.cells.sampled_rows if x.number not in draft.table.skip_rows)
    return values_of(map(row.cell, columns) for row in rows)


def ranking_share(lines: Lines, ties: bool = True) -> float:
    """How many of the lines read 1, 2, 3, … once sorted, zeros aside.

    With `ties`, so do 1, 1, 2 and 1, 1, 3 and 1.5, 1.5, 3.
    """

    def is_ranking(line: list[float]) -> bool:
        if not ties:
            return line == list(range(1, len(line) + 1))
        halves = any(x % 1 for x in line)
        if halves:
            return line[0] >= 1 and 2 * sum(line) == len(line) * (len(line) + 1)
        return all(x == at + 1 or (at and x - line[at - 1] < 2) for at, x in enumerate(line))

    in_order = [given for line in lines if (given := sorted(filter(None, line)))]
    return sum(map(is_ranking, in_order)) / len(in_order) if in_order else 1


def ranks_or_scores(lines: Lines, said: str | None) -> Meaning:
    """`said` is what the headings or the file's name call the numbers."""
    strict, tied = ranking_share(lines, ties=False), ranking_share(lines)
    only_ticks = {x for line in lines for x in line} <= {0, 1}
    from_one = all(min(filter(None, line), default=1) == 1 for line in lines)
    if said == "scores" or (said != "ranks" and (only_ticks or (tied < 0.5 and not from_one))):
        sure = said == "scores" and tied <= 0.5
        return Meaning("scores", _AS_SCORES + ("" if sure else _OTHERWISE.format("ranks")))
    if (said == "ranks" and tied >= 0.5) or (strict >= 0.7 and tied >= 0.9):
        return Meaning("ranks")
    undecided = said != "ranks" and tied < 0.9 and not from_one
    return Meaning("ranks", _AS_RANKS + _OTHERWISE.format("scores"), undecided)


def meaning_of_zero(lines: Lines) -> tuple[Zero, str]:
    """Ranks that count from 0 give everyone a 0, and it is tied about as often as other ranks."""
    zeros = [line.count(0) for line in lines if line]
    if not any(zeros):
        return "unranked", ""
    if set(zeros) == {1}:
        return "first", ""
    others = [[x for x in line if x] for line in lines]
    ranks = sum(len(set(line)) for line in others)
    ties_a_rank = (sum(map(len, others)) - ranks) / max(1, ranks)
    ties_a_zero = sum(zeros) / len(zeros) - 1
    nearly_all = max(zeros) == 1 and sum(zeros) >= 0.9 * len(zeros)
    if nearly_all or (all(zeros) and ties_a_zero <= max(3 * ties_a_rank, 0.2)):
        return "first", ZERO_AS_FIRST
    return "unranked", _ZERO_AS_UNRANKED


def settle_numbers(draft: Draft, lines: Lines, said: str | None, columns: Sequence[int]) -> None:
    ordinals = any(draft.cells[at].share(ordinal_in) > 0.5 for at in columns[:10])
    numbers, doubt, undecided = ranks_or_scores(lines, "ranks" if ordinals else said)
    draft.change(numbers=numbers)
    if undecided:
        draft.question = (
            f"{draft.block.top}: the numbers could be ranks (1 is best) or scores (higher is "
            'better). Put "ranks" or "scores" in the name of the file or sheet, or set "numbers" '
            "in the reading."
        )
    elif doubt:
        draft.doubts.append(doubt)


def settle_decimal_mark(draft: Draft, commas_separate: bool) -> None:
    """It matters only if some number, such as 1,200, reads either way."""
    columns = draft.having("utility", "cost", "rank-a", "rank-b")
    columns += draft.having("choice") if draft.table.numbers in ("ranks", "scores") else []
    cells = [cell for at in columns for cell in draft.cells[at].counts]
    if (either := next(filter(reads_either_way, cells), None)) is None:
        return
    mark = "." if draft.block.sheet.exact_numbers and "." in either else decimal_mark_of(cells)
    if mark is None and commas_separate:
        mark = "."
        draft.doubts.append(
            f"{quote(either)} was read with a point for decimals and a comma for thousands. "
            'If it is the other way round, set "decimal_mark" to "," in the reading.'
        )
    draft.change(decimal_mark=mark)


def numbers_said(text: str) -> str | None:
    """As `numbers_meant`, but a stated direction counts for more than the word "rank" or "rate".

    >>> numbers_said("Rank them from 1 (worst) to 5"), numbers_said("Score, lower is better")
    ('scores', 'ranks')
    """
    if (meant := numbers_meant(text)) in ("utility", "cost"):
        return meant
    for number, rest in re.findall(r"\b([0-9]{1,3}) (?=(.*))", words(text)):
        # "Your 3 most wanted" is a count, and "0 = no" may stand beside ranks.
        end = number == "1" or (
            int(number) and re.search(rf"\b{number} ?([=(:]|is\b|being\b)", text)
        )
        if end and ((bad := says("means_bad", rest)) or says("means_good", rest)):
            return "scores" if bad == (number == "1") else "ranks"
    if says("high_is_better", text) != says("low_is_better", text):
        return "scores" if says("high_is_better", text) else "ranks"
    return meant
