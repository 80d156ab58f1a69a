"""Names in lists that are nobody's, but close to someone's."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from popmatch.importer.tables.list_cells import bare_name, without_title
from popmatch.model.graph import NONE
from popmatch.model.names import directories, plainly
from popmatch.model.rows import ListRow
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_MOST_COMPARISONS = 200_000
_NEARLY = 0.7


class Stranger(NamedTuple):
    """A name with no row, and the rows that it may mean, the likeliest first."""

    written: str
    listed_by: list[ListRow]
    meant: list[ListRow]

    @property
    def has_a_title(self) -> bool:
        """Whether nothing but a title such as "Dr." tells it from the one person it may mean."""
        return [bare_name(x.name) for x in self.meant] == [bare_name(self.written)]


def mentions_in(rows: Sequence[ListRow]) -> Counter[str]:
    return Counter(name for row in rows for name in (*row.choices, *row.refuses))


def strangers_in(rows: Sequence[ListRow]) -> Iterator[Stranger]:
    """A number is never a misspelling of another."""
    directory, listed_by = directories(rows), dict[tuple[bool | None, str], list[ListRow]]()
    for row in rows:
        known = directory[row.on_side_a]
        for name in (x for x in (*row.choices, *row.refuses) if x not in known.number_of):
            if known.find(name, row.place) == NONE and not name.isdigit():
                listed_by.setdefault((row.on_side_a, name), []).append(row)
    people: dict[bool | None, dict[str, list[ListRow]]] = {side: {} for side, _ in listed_by}
    for side, by_name in people.items():
        for row in (x for x in rows if side is None or x.on_side_a != side):
            by_name.setdefault(bare_name(row.name), []).append(row)
    effort = 0
    for (side, name), owners in listed_by.items():
        nearest = [bare_name(name)]
        if nearest[0] not in people[side] and effort < _MOST_COMPARISONS:
            effort += len(people[side])
            nearest = _nearest(name, people[side])
        meant = [row for x in nearest for row in people[side].get(x, ()) if row not in owners]
        if meant:
            yield Stranger(name, owners, meant[:3])


def _nearest(name: str, people: dict[str, list[ListRow]]) -> list[str]:
    """Those whose name this may be short for, or else those a slip away."""
    words = words_of(name)
    part = max(words, key=len, default="")
    fuller = [
        key
        for key, rows in people.items()
        if part in key and abbreviates(words, words_of(rows[0].name))
    ]
    return fuller or get_close_matches(bare_name(name)[:80], people, cutoff=_NEARLY)


def words_of(name: str) -> set[str]:
    """Leave out a title, and a remark in brackets."""
    return set(map(plainly, re.findall(r"[^\s,.]+", without_title(name.partition("(")[0]))))


def abbreviates(short: set[str], full: set[str]) -> bool:
    """Whether each word starts one of the full name's, as in "S. Rao", and one is there whole."""
    return not short.isdisjoint(full) and all(any(y.startswith(x) for y in full) for x in short)


def refuse_titles(rows: Sequence[ListRow], settled: Container[str]) -> None:
    """With a title before every choice, the other side only seems to be missing."""
    for side in {row.on_side_a for row in rows}:
        top = [row for row in rows if row.on_side_a == side and row.choices][:20]
        listed = {name for row in top for name in row.choices[:20] if name not in settled}
        if not listed or not listed.isdisjoint(row.name for row in rows):
            continue
        people = {bare_name(row.name): row.name for row in rows}
        titled = [x for x in listed if plainly(people.get(bare_name(x), x)) != plainly(x)]
        if 2 * len(titled) > len(listed):
            row, name = next((x, y) for x in top for y in x.choices if y in titled)
            raise InputError(
                f"{row.place}: {quote(name)} is nobody’s name, and nor are most other choices. "
                f"Did you mean {quote(people[bare_name(name)])}? Write the names as in people’s "
                'own rows, or pair them up under "names" in the reading.'
            )
