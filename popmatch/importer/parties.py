"""Each table of a reading as a group of people, to be compared with the others."""

from collections import Counter
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from popmatch.formats.cells import Record
from popmatch.importer.profile import Profile, is_numeric
from popmatch.importer.tables.block import Block
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.names import plainly
from popmatch.model.reading import Table
from popmatch.model.rows import Lists

# Fewer than a table without a header has columns, so that all ways of reading it count alike.
_LONGEST_LIST = 25
_LISTS_SAMPLED = 200


@dataclass(eq=False)
class Party:
    """The people of one table, and whom they mention; all as `plainly` spells them."""

    table: Table
    names: Sequence[str]
    lists: Sequence[tuple[str, list[str]]]
    """Of a large table, only some."""
    profile: Profile | None = None
    """None for lists that need no columns."""
    states_sides: bool = False

    @cached_property
    def people(self) -> set[str]:
        return set(self.names) - {""}

    @cached_property
    def mentions(self) -> Counter[str]:
        return Counter(other for _, own in self.lists for other in own)

    @cached_property
    def pairs(self) -> set[tuple[str, str]]:
        return {(name, other) for name, own in self.lists for other in own}

    @property
    def block(self) -> Block:
        """Its cells, if it has a `profile`."""
        assert self.profile is not None
        return self.profile.block

    @property
    def is_a_grid(self) -> bool:
        return self.table.holds == "people" and self.table.numbers != "names"

    @property
    def has_lists(self) -> bool:
        return self.profile is None or bool(self.table.having("choice", "rank-a", "rank-b"))

    @property
    def is_whole(self) -> bool:
        """Whether it says itself who is on which side."""
        table = self.table
        ranked_twice = table.having("rank-a") and table.having("rank-b")
        both = table.having("side") or ranked_twice or table.numbers == "rank-pairs"
        return self.states_sides or bool(both)

    def share_of(self, names: Set[str]) -> float:
        """How many of its mentions go to these."""
        found = sum(count for name, count in self.mentions.items() if name in names)
        return found / max(1, self.mentions.total())


def party_of_lists(table: Table, lists: Lists) -> Party:
    names, step = [plainly(x.name) for x in lists.rows], 1 + len(lists.rows) // _LISTS_SAMPLED
    choices = ([*map(plainly, x.choices[:_LONGEST_LIST])] for x in lists.rows[::step])
    sided = any(row.on_side_a is not None for row in lists.rows)
    return Party(table, names, list(zip(names[::step], choices, strict=True)), None, sided)


def party_of(table: Table, profile: Profile, cells: ListCells) -> Party:
    ends = [column.at - 1 for column in table.having("name")]
    if table.holds == "pairs":
        return _of_pairs(table, profile, ends)
    names, columns = profile.names(ends), table.having("choice", "utility", "cost")
    places = [column.at - 1 for column in columns]
    about = [cells.person(x.person or x.heading) for x in columns if table.numbers != "names"]

    def listed(row: Record) -> list[str]:
        given = map(row.cell, places)
        if table.numbers == "names":
            own = (name for cell in filter(None, given) for name in cells.people_in(cell))
        else:
            own = (x for x, cell in zip(about, given, strict=True) if cell and _is_a_grade(cell))
        return list(islice(own, _LONGEST_LIST))

    lists = [(names[at], listed(row)) for at, row in profile.sampled_rows if names]
    return Party(table, names, lists, profile)


def _is_a_grade(cell: str) -> bool:
    return cell != "0" and (cell[0].isdigit() or is_numeric(cell))


def _of_pairs(table: Table, profile: Profile, ends: Sequence[int]) -> Party:
    ranked = table.having("rank-a"), table.having("rank-b")
    owners = [end for end in (0, 1) if ranked[end]] or [0]
    people = [[*map(plainly, profile[at].counts)] for at in ends] if len(ends) == 2 else [[], []]
    names = [name for end in owners for name in people[end]]
    return Party(table, names, [("", people[1 - end]) for end in owners], profile)


def everyone_in(groups: Iterable[Iterable[str]]) -> set[str]:
    return set[str]().union(*groups)
