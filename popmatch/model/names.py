"""Finding the row that a written name means."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from operator import itemgetter

from popmatch.model.graph import NONE
from popmatch.model.rows import ListRow
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_ACCENTS_AND_SPACES = re.compile("[\u0300-\u036f]|(?<![0-9]) | (?![0-9])")
_PLAIN_SIGNS = str.maketrans("øłđħı’‘ʼ´`‐‑–", "oldhi'''''---")  # noqa: RUF001


def loosely(name: str) -> str:
    """A name without the differences that typing makes: case, spacing, Unicode form."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


@lru_cache(maxsize=1 << 15)
def plainly(name: str) -> str:
    """Also without accents, spaces and leading zeros, and with one kind of apostrophe.

    >>> plainly("Inés  O’Hea") == plainly("ines o'hea"), plainly("007")
    (True, '7')
    """
    if name.isdigit():
        return name.lstrip("0") or "0"
    letters = unicodedata.normalize("NFD", loosely(name)).translate(_PLAIN_SIGNS)
    return _ACCENTS_AND_SPACES.sub("", letters)


def very_loosely(text: str) -> str:
    """Also without a final full stop, and with wide or raised letters as plain ones."""
    return loosely(unicodedata.normalize("NFKC", text)).rstrip(".")


class Directory:
    """Names and their vertex numbers. An exact name wins; else the only one that fits best."""

    def __init__(self, number_of: dict[str, int], otherwise: "Directory | None" = None) -> None:
        self.number_of, self._otherwise = number_of, otherwise
        self._spelt: dict[Callable[[str], str], dict[str, list[str]]] = {}

    def find_all(self, names: Sequence[str], place: str) -> Sequence[int]:
        if len(names) > 1:
            with suppress(KeyError):
                found: tuple[int, ...] = itemgetter(*names)(self.number_of)
                return found
        return [self.find(name, place) for name in names]

    def find(self, name: str, place: str) -> int:
        """The vertex of that name, or NONE."""
        if name in self.number_of:
            return self.number_of[name]
        fitting = self._fitting(name, loosely)
        if len(fitting) > 1:
            raise InputError(
                f"{place}: {quote(name)} could be {quote(fitting[0])} or {quote(fitting[1])}. "
                "Write it exactly as one of them."
            )
        if len(fitting := fitting or self._fitting(name, plainly)) == 1:
            return self.number_of[fitting[0]]
        return self._otherwise.find(name, place) if self._otherwise else NONE

    def _fitting(self, name: str, spell: Callable[[str], str]) -> list[str]:
        if spell not in self._spelt:
            self._spelt[spell] = defaultdict(list)
            for known in self.number_of:
                self._spelt[spell][spell(known)].append(known)
        return self._spelt[spell].get(spell(name), [])


def directories(rows: Sequence[ListRow]) -> dict[bool | None, Directory]:
    """For each side, the names as its members mean them: the other side's come first."""
    everyone = Directory({row.name: number for number, row in enumerate(rows)})
    found = {}
    for side in {row.on_side_a for row in rows}:
        across = {row.name: at for at, row in enumerate(rows) if row.on_side_a != side}
        found[side] = Directory(across, everyone) if across else everyone
    return found


def people_named(rows: Sequence[ListRow], names: Sequence[str]) -> Callable[[ListRow, str], str]:
    """Gives the vertex that a row's entry means, or else the entry itself."""
    directory = directories(rows)

    def named(row: ListRow, entry: str) -> str:
        vertex = directory[row.on_side_a].find(entry, row.place)
        return entry if vertex == NONE else names[vertex]

    return named


def vertex_names(rows: Sequence[ListRow]) -> tuple[str, ...]:
    """A distinct name for each row. A name used on both sides gets " (A)" and " (B)"."""
    uses = Counter(row.name for row in rows)
    names = tuple(
        row.name
        if uses[row.name] == 1 or row.on_side_a is None
        else f"{row.name} ({'A' if row.on_side_a else 'B'})"
        for row in rows
    )
    problems = []
    first_row: dict[str, ListRow] = {}
    for name, row in zip(names, rows, strict=True):
        if not name.strip():
            problems.append(f"{row.place}: the name is empty. Give this person a name.")
        elif not is_text(name):
            problems.append(f"{row.place}: {quote(name)} holds a broken character. Retype it.")
        elif (first := first_row.setdefault(name, row)) is not row:
            problems.append(
                f"{row.place}: {quote(row.name)} already has a list ({first.place}). "
                "Merge the two, rename one, or remove one."
            )
    if problems:
        raise InputError(*problems)
    return names


def is_text(value: str) -> bool:
    """False for half of a surrogate pair, which JSON can spell but nothing can print."""
    return value.isascii() or not any("\ud800" <= letter <= "\udfff" for letter in value)
