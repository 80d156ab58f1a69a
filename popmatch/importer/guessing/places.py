"""Which place in a list a heading stands for, and so the order of the columns of choices."""

import re
from collections.abc import Sequence
from functools import lru_cache

from popmatch.formats.cells import words
from popmatch.formats.numbers import ordinal_in
from popmatch.importer.headings import expression, without_asides

_ORDINAL, _CHOICE = expression("ordinal"), expression("choice_word")
# Longer numbers are years, or codes.
_NUMBER = re.compile(rf"\b{_ORDINAL}\b|(?<![0-9])[0-9]{{1,3}}(?![0-9])")
_BESIDE_CHOICE = re.compile(
    rf"\b({_ORDINAL}) {_CHOICE}\b|\b{_CHOICE} (?:number |no )?([0-9]{{1,3}})\b"
)
_PLACE_IN_BRACKETS = re.compile(rf"(?i)\(((?:{_CHOICE} )?#?(?:{_ORDINAL}|[0-9]+)(?: {_CHOICE})?)\)")
_POINTS = re.compile(r"\b([0-9]{1,3}) (?:point|pt|star)s?\b")
_QUESTION_AND_PART = re.compile(r"[^\W\d]+ ?([0-9]+) [0-9]+( text)?")
_YEAR = re.compile(r"\b20[0-9]{2}\b")
_LAST = 10**9


def _value(word: str) -> int:
    return _LAST if word == "last" else int(word) if word.isdigit() else ordinal_in(word) or 0


@lru_cache(maxsize=4096)
def places_in(heading: str) -> tuple[int, ...]:
    """The numbers that may be its place. The more points, the earlier the place.

    >>> places_in("Q3_1"), places_in("Round 2: first choice"), places_in("Pick (5 points)")
    ((3, 1), (1,), (-5,))
    """
    plain = words(without_asides(_PLACE_IN_BRACKETS.sub(r" \1 ", heading)))
    found = [x or y for x, y in _BESIDE_CHOICE.findall(plain)]
    if not found and (points := _POINTS.search(words(heading))):
        return (-int(points[1]),)
    return tuple(map(_value, found or _NUMBER.findall(plain)))


@lru_cache(maxsize=4096)
def series_of(heading: str) -> str:
    """What a heading shares with those that differ from it only in their place.

    >>> series_of("Wunsch 2 (Herbst 2026)"), series_of("Q7_2")
    ('wunsch', 'q 7')
    """
    text = _YEAR.sub("", _POINTS.sub("points", words(without_asides(heading)))).strip()
    stem = re.sub(rf"\b{_ORDINAL}\b|[0-9]+", " ", text).split()
    coded = _QUESTION_AND_PART.fullmatch(text)
    return " ".join([*stem, coded[1]] if coded and len("".join(stem[:1])) in (1, 2, 3) else stem)


def places_of(headings: Sequence[str]) -> list[int] | None:
    """A different place for each heading, or None if they do not all say one."""
    found = list(map(places_in, headings))
    options = [[x[at] for x in found] for at in range(min(map(len, found), default=0))]
    # "If your first choice is full, who is your second choice?" has its place at the end.
    options.append([x[-1] for x in found if x])
    fitting = [x for x in options if len(set(x)) == len(headings)]
    # A question's number may differ as well, but only places start from 1.
    return min(fitting, key=lambda x: (min(x) != 1, x != sorted(x)), default=None)


def in_order(headings: Sequence[str], columns: Sequence[int]) -> list[int]:
    """The columns by their places, within each series and then as a whole, where all have one."""
    order, groups = list(columns), dict[str, list[int]]()
    for at in columns:
        groups.setdefault(series_of(headings[at]), []).append(at)
    for members in (*groups.values(), columns):
        if len(members) > 1 and (places := places_of([headings[at] for at in members])):
            own = set(members)
            slots = [slot for slot, at in enumerate(order) if at in own]
            for slot, (_, at) in zip(slots, sorted(zip(places, members, strict=True)), strict=True):
                order[slot] = at
    return order
