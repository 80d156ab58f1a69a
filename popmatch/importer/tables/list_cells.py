"""A cell that holds one name, or a whole list."""

import json
import re
from collections.abc import Collection, Set
from contextlib import suppress
from functools import cached_property, lru_cache

from popmatch.formats.cells import is_blank, name_in
from popmatch.formats.numbers import without_seats
from popmatch.importer.headings import expression
from popmatch.importer.sheets import value_text
from popmatch.model.names import plainly

_BRACKETED = re.compile(r"\[(.*)\]|\{(.*)\}|c?\(([^()]*)\)", re.DOTALL)
_TIE = re.compile(r"(?:^|(?<=[,;|>]))\s*+[(\[{]([^()\[\]{}]*)[)\]}]\s*+(?=$|[,;|>])")
_CONJUNCTION = re.compile(r" ?/ ?| (?:and|then|&) ")
_NUMBERING = re.compile(r"(?:^|[\s,;]+)[0-9]{1,3}[.):]\s*(?=[^\W\d])")
_ONE_WORD = re.compile(r"[\w@-]+|[0-9]+\.[0-9]+|\w[\w.+-]*@[\w.-]+")
_WORD = re.compile(r"\w+(?:['’-]\w+)*")
_LONGEST_NAME = 5
_HONORIFICS = re.compile(rf"(?i)^({expression('honorific')}(\. ?| ))+")
_DRESSED = re.compile(rf"{_HONORIFICS.pattern}|[)\]]$")


@lru_cache(maxsize=1 << 15)
def bare_name(name: str) -> str:
    """As `plainly`, and also without a title before it or a number of seats after it.

    >>> bare_name("Prof. Dr. Ann Lee (2)")
    'annlee'
    """
    return plainly(without_title(without_seats(name)[0]))


def without_title(name: str) -> str:
    return _HONORIFICS.sub("", name)


class ListCells:
    """Splits cells into names, but never one of the `names` that it is given."""

    def __init__(self, names: Collection[str], known: Set[str] | None = None) -> None:
        self._names = names
        self.known = (set(map(plainly, names)) if known is None else known) - {""}
        """The names as `plainly` spells them. The caller may have that at hand already."""
        self._split: dict[tuple[str, bool], list[list[str]]] = {}

    def tiers(self, cell: str, alone: bool = False) -> list[list[str]]:
        """Groups of tied names, best first. A list is expected if the cell is `alone` in its row.

        >>> ListCells({"ann", "bo", "cy"}).tiers("['Ann', ('Bo', 'Cy')]")
        [['Ann'], ['Bo', 'Cy']]
        """
        if (tiers := self._split.get((cell, alone))) is None:
            tiers = self._split[cell, alone] = self._tiers(cell, alone)
        return tiers

    def person(self, text: str) -> str:
        """The known name that a text most likely means, or else the text; as `plainly` spelt."""
        name = name_in(text)
        if (spelt := plainly(name)) in self.known:
            return spelt
        bare = bare_name(name)
        return bare if bare in self.known else self._by_bare_name.get(bare, spelt)

    def people_in(self, cell: str) -> list[str]:
        return [self.person(name) for tier in self.tiers(cell) for name in tier]

    def knows(self, text: str) -> bool:
        return self.person(text) in self.known

    @cached_property
    def _by_bare_name(self) -> dict[str, str]:
        return {bare_name(name): plainly(name) for name in filter(_DRESSED.search, self._names)}

    def names_within(self, text: str) -> list[str]:
        """Full names in a sentence. A single word is too often a name by chance, as "Will" is.

        >>> ListCells({"ann lee", "will"}).names_within("Will not take Ann Lee, please")
        ['Ann Lee']
        """
        words = _WORD.findall(text)
        runs = (
            " ".join(words[start:end])
            for start in range(len(words))
            for end in range(start + 2, min(start + _LONGEST_NAME, len(words)) + 1)
        )
        return [run for run in runs if plainly(run) in self.known]

    def _tiers(self, cell: str, alone: bool) -> list[list[str]]:
        if is_blank(cell) and not self.knows(cell):
            return []
        if _ONE_WORD.fullmatch(cell) or self.knows(cell):
            return [[name_in(cell)]]
        if cell.startswith(('["', '[["')) and "\\" in cell:
            # JSON spells accents and quotes with escapes.
            with suppress(ValueError, RecursionError):
                cell = value_text(json.loads(cell))
        if bracketed := _BRACKETED.fullmatch(cell):
            cell, alone = "".join(filter(None, bracketed.groups())), True
        cell = _TIE.sub(lambda tie: re.sub("[,;|]", "=", tie[1]), cell)
        return [tier for part in self._parts(cell, alone) if (tier := self._tie(part))]

    def _tie(self, part: str) -> list[str]:
        members = [part] if self.knows(part) else self._unquoted(part).split("=")
        return [name for member in members if (name := self._name(member))]

    def _parts(self, cell: str, alone: bool) -> list[str]:
        if _NUMBERING.match(cell):
            return _NUMBERING.split(cell)
        if len(parts := re.split(r"[|;\n]", cell)) > 1:
            return [part.strip() for part in parts]
        parts = self._rejoined([part.strip() for part in re.split("[,>]", cell)])
        parts = [name for part in parts for name in self._conjoined(part)]
        known = sum(self.knows(self._name(part)) or "=" in part for part in parts)
        if len(parts) > 1 and (alone or 2 * known >= len(parts)):
            return parts
        if "=" in cell:
            return [cell]
        spaced = [self._name(word) for word in cell.split()]
        known = sum(self.knows(word) or word.isdigit() for word in spaced)
        mostly_known = alone and known > max(1, len(spaced) / 2)
        return spaced if known == len(spaced) or mostly_known else [cell]

    def _conjoined(self, part: str) -> list[str]:
        """The names in "Ann and Bo" or "Ann / Bo", if each is someone's and the whole is not."""
        names = _CONJUNCTION.split(part)
        several = len(names) > 1 and not self.knows(part) and all(map(self.knows, names))
        return names if several else [part]

    def _rejoined(self, parts: list[str]) -> list[str]:
        """A name such as "Lee, Ann" stays whole in a list that commas separate."""
        whole: list[str] = []
        for part in parts:
            if whole and self.knows(f"{whole[-1]}, {part}"):
                whole[-1] += f", {part}"
            else:
                whole.append(part)
        return whole

    def _unquoted(self, text: str) -> str:
        quoted = re.fullmatch(r"""\s*(['"])((?:(?!\1).)*)\1\s*""", text)
        return quoted[2].strip() if quoted and not self.knows(text) else text.strip()

    def _name(self, text: str) -> str:
        text = self._unquoted(text)
        return name_in(text) if self.knows(text) or not is_blank(text) else ""
