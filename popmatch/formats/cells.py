"""Sheets as rows of text cells, and what a single cell says."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any, NamedTuple

from popmatch.model.rows import MAX_EDGES
from popmatch.support.errors import InputError
from popmatch.support.wording import sentence

_SAYS_NOTHING = re.compile(
    r"sign|signup|pref\w*|rank\w*|scores?|ratings?|choices?|lists?|names?|forms?|responses?|sheet|table|book"
    r"|data|frame|input|output|export|file|matrix|grid|standard|side|group|your?|full|first|last"
    r"|given|family|what|who|are|the|for|all|csv|tsv|xlsx|txt|json|ya?ml|person|participant|agent"
    r"|vertex|e?mail|address|copy|final|test|sample|example|dict|tabelle|feuil|hoja|[a-z]{1,2}"
)

MOST_CELLS = 24 * MAX_EDGES
_FORMULA_START = "=+-@\t\r'"
_BLANKS = frozenset(("", "-", "–", "—", "na", "n/a", "#n/a", "nan", "none", "null"))


class Record(NamedTuple):
    """A row without its trailing empty cells. `number` counts from 1, as a spreadsheet does."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True, eq=False)
class Sheet:
    records: list[Record]
    """Empty rows are not among them."""
    faults: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """What is wrong with the cell at a row and a column, both from 1."""
    lines: list[str] | None = None
    """The text, if its cells are only words of it."""
    exact_numbers: bool = False
    """The numbers were stored as numbers, so a point in them is a decimal point."""
    memo: dict[object, Any] = field(default_factory=dict)
    """What has been worked out about its tables, which the guess, the audit and applying share."""


def records_of(rows: Iterable[Iterable[str]], first_number: int = 1) -> Iterable[Record]:
    # Equal cells then share one string, which makes every later pass over them quicker.
    stripped = cache(str.strip)
    for number, row in enumerate(rows, start=first_number):
        cells = list(map(stripped, row))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Record(number, cells)


def cell_text(value: object) -> str:
    """A stored value as a spreadsheet shows it: 0.1 + 0.2 is 0.3, and 3.0 is 3."""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    return "" if value is None else str(value)


def column_letters(column: int) -> str:
    """
    >>> column_letters(1), column_letters(28)
    ('A', 'AB')
    """
    letters = ""
    while column:
        column, digit = divmod(column - 1, 26)
        letters = chr(ord("A") + digit) + letters
    return letters


def refuse_vast(cells: int, most: int = MOST_CELLS) -> None:
    if cells > most:
        raise InputError("A sheet spans too many cells. Delete stray cells, or split it.")


def is_blank(cell: str) -> bool:
    return cell.casefold() in _BLANKS


def is_crossed_out(cell: str) -> bool:
    """Where a rank or a score is expected."""
    return cell.casefold() in ("x", "no")


def protected(name: str) -> str:
    """A name that no spreadsheet takes for a formula. Reading removes the apostrophe."""
    return f"'{name}" if name.startswith(tuple(_FORMULA_START)) else name


def unprotected(cell: str) -> str:
    return cell[1:] if len(cell) > 1 and cell[0] == "'" and cell[1] in _FORMULA_START else cell


def name_in(cell: str) -> str:
    """Spreadsheets and data frames turn the id 3 into 3.0."""
    if cell.endswith("0") and (whole := re.fullmatch(r"([0-9]+)\.0+", cell)):
        return whole[1]
    return unicodedata.normalize("NFC", unprotected(cell))


@lru_cache(maxsize=4096)
def _words(cell: str) -> str:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z]{2})(?=[0-9])", " ", cell)
    return re.sub(r"[\W_]+", " ", unicodedata.normalize("NFKC", spaced).casefold()).strip()


def words(cell: str) -> str:
    """A heading without its case, spacing and punctuation.

    >>> words("maxMentees"), words(" Choice_#1 ")
    ('max mentees', 'choice 1')
    """
    return _words(cell if len(cell) < 300 else f"{cell[:200]} {cell[-100:]}")


def side_name(titles: Iterable[str], rivals: Iterable[str] = ()) -> str:
    """What the first telling title calls its people. `rivals` are the other side's titles.

    >>> side_name(["Sheet1", "2026_mentee_prefs"], ["2026_mentor_prefs"])
    'Mentee'
    """
    shared = {word for title in rivals for word in words(title).split()}
    for title in titles:
        telling = [
            x for x in words(title).split() if x.isalpha() and not _SAYS_NOTHING.fullmatch(x)
        ]
        if 0 < len(own := [word for word in telling if word not in shared]) < 3:
            name = " ".join(own)
            return sentence(title if name == title.casefold() else name)
    return ""
