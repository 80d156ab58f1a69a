"""Numbers and capacities as people write them in cells."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from typing import Literal, TypeAlias

from popmatch.formats.cells import is_blank
from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.rows import Capacity
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

Number: TypeAlias = int | Decimal
Mark: TypeAlias = Literal[".", ","] | None

ORDINALS = (
    *("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth"),
    *("tenth", "eleventh", "twelfth", "thirteenth", "fourteenth", "fifteenth", "sixteenth"),
    *("seventeenth", "eighteenth", "nineteenth", "twentieth"),
)
_WITH_POINT = re.compile(
    r"[-+]?(?:[1-9][0-9]{0,2}(?:[, ’'][0-9]{3})++|[0-9]*+)"
    r"(?:\.[0-9]++)?(?<=[0-9])(?:e[-+]?[0-9]{1,2})?"
)
_PLAIN = re.compile(r"[0-9]{1,15}(?:\.[0-9]{1,30})?")
_EITHER_WAY = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_SWAPPED = str.maketrans(".,", ",.")
_ORDINAL = re.compile(
    r"(?:#|(?:rank|choice|preference|pref) ?#?)([0-9]{1,6})"
    r"|([0-9]{1,6})(?:st|nd|rd|th|\.|º|o)(?: (?:choice|preference|pick|option))?"
    rf"|({'|'.join(ORDINALS)}|top)(?: (?:choice|preference|pick|option))?"
)
_LABELLED = re.compile(r"(.{1,20}?) ?(?:\([^0-9]*\)|[-–:=] ?[^\W\d][^0-9]*)")
_RANK_PAIR = re.compile(r"\(?\s*([^\s,;/()]*)\s*[,;/]\s*([^\s,;/()]*)\s*\)?")
_ERROR = re.compile(r"#(N/A|[A-Z/0_]+[!?])|Err:[0-9]+")
_SPELT_OUT = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_NUMBER = rf"[0-9]{{1,9}}|{'|'.join(_SPELT_OUT)}"
# "Up to 3", "2 mentees" and "0 - on leave" are clear. "2 or 3", "3+" and "at least 2" are not.
_IN_A_PHRASE = re.compile(
    rf"(?:(?:up to|at most|max(?:imum)?\.?(?: of)?|just|only) )?({_NUMBER})"
    r"(?: (?!plus|min|dozen|hundred|thousand|k\b|hours?)[^\W\d]+)?"
    rf"(?:[.!]?|(?:,| [-–—]| \()(?!.*(?:[0-9]|\b(?:{_NUMBER}|more|least|min\w*)\b)).*)"
)
SEATS_IN_BRACKETS = re.compile(r"(?i)(.*?\S)\s?[(\[]([-0-9.]++)(?: seats?| places?)?[)\]]")
LOWER_QUOTAS = "lower quotas are not supported and are ignored, so any seat may stay empty."


def number_in(cell: str, mark: Mark = ".") -> Number | None:
    """The number, or None. `mark` is the decimal mark, and matters only for the likes of 1,200.

    >>> number_in("1,200"), number_in("1,200", ","), number_in("0,75"), number_in("1,200", None)
    (1200, Decimal('1.2'), Decimal('0.75'), None)
    """
    if cell.isascii() and cell.isdigit() and len(cell) < 18:
        return int(cell)
    text = unicodedata.normalize("NFKC", cell[:41]).lower().replace("−", "-")
    percent, text = text.endswith("%"), text.removesuffix("%").rstrip()
    if len(cell) > 40 or (mark is None and _EITHER_WAY.fullmatch(text)):
        return None
    spellings = [text, text.translate(_SWAPPED)]
    for spelling in reversed(spellings) if mark == "," else spellings:
        if _WITH_POINT.fullmatch(spelling):
            value = Decimal(re.sub("[, ’']", "", spelling)).scaleb(-2 * percent).normalize()
            return int(value) if value == int(value) else value
    return None


def decimal_mark_of(cells: Iterable[str]) -> Mark:
    """What the numbers that can be read in just one way agree on."""
    marks: set[Mark] = set()
    for cell in cells:
        if "." in cell and _PLAIN.fullmatch(cell):
            if not _EITHER_WAY.fullmatch(cell):
                marks.add(".")
        elif ("." in cell or "," in cell) and number_in(cell, None) is not None:
            marks.add("." if _WITH_POINT.fullmatch(cell.lower().rstrip("% ")) else ",")
    return marks.pop() if len(marks) == 1 else None


def reads_either_way(cell: str) -> bool:
    return bool(_EITHER_WAY.fullmatch(cell))


def ordinal_in(cell: str) -> int | None:
    """
    >>> ordinal_in("2nd choice"), ordinal_in("Third"), ordinal_in("2")
    (2, 3, None)
    """
    if not (found := _ORDINAL.fullmatch(" ".join(cell[:40].lower().split()))):
        return None
    if word := found[3]:
        return 1 if word == "top" else ORDINALS.index(word) + 1
    return int(found[1] or found[2])


def grade_in(cell: str, mark: Mark = ".") -> float | None:
    """A rank or a score: a number, an ordinal, or either with a label, as in "5 - very keen".

    These only order, so they need not be exact.
    """
    if cell.isdecimal() and len(cell) < 16:
        return float(cell)
    if _PLAIN.fullmatch(cell) and (mark == "." or not _EITHER_WAY.fullmatch(cell)):
        return float(cell)
    for text in (cell, labelled[1] if (labelled := _LABELLED.fullmatch(cell[:200])) else ""):
        if text[:1].isdigit() or len(text) < 30:
            value = number_in(text, mark) if not text[:1].isalpha() else None
            if (value := ordinal_in(text) if value is None else value) is not None:
                return float(value)
    return None


def rank_pair_in(cell: str) -> tuple[str, str] | None:
    found = _RANK_PAIR.fullmatch(cell[:40])
    return (found[1], found[2]) if found else None


def is_error(cell: str) -> bool:
    """Whether it is what a spreadsheet shows for a formula that failed."""
    return bool(_ERROR.fullmatch(cell))


def not_a_number(cell: str, wanted: str) -> str:
    if reads_either_way(cell):
        return (
            f"{quote(cell)} is not allowed, because it may have decimals or thousands and no "
            'other number tells. Write it without the mark, or set "decimal_mark" in the reading.'
        )
    return f"{quote(cell)} is not allowed. Give {wanted}."


def without_seats(label: str) -> tuple[str, str]:
    """
    >>> without_seats("Elm (2)"), without_seats("Oak")
    (('Elm', '2'), ('Oak', ''))
    """
    found = SEATS_IN_BRACKETS.fullmatch(label) if len(label) < 200 else None
    return (found[1], found[2]) if found else (label, "")


def capacity_in(cell: str, place: str, mark: Mark = None) -> Capacity | None:
    """None for a blank cell."""
    if is_blank(cell):
        return None
    seats = number_in(cell, mark or ".")
    if seats is None and (phrase := _IN_A_PHRASE.fullmatch(" ".join(cell[:200].lower().split()))):
        seats = _SPELT_OUT.index(phrase[1]) if phrase[1] in _SPELT_OUT else int(phrase[1])
    if not isinstance(seats, int) or not 0 <= seats <= MAX_TOTAL:
        raise InputError(
            f"{place}: {quote(cell)} is not a capacity. Give a whole number of seats, 0 or more."
        )
    return Capacity(seats, place)
