"""A table while its reading is being worked out."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import replace
from typing import Any

from popmatch.formats.cells import column_letters
from popmatch.importer.guessing.headers import column_headings
from popmatch.importer.guessing.places import in_order, places_in, series_of
from popmatch.importer.profile import Profile
from popmatch.model.names import loosely
from popmatch.model.reading import Column, Role, Table


class Draft:
    """Columns count from 0. `context` is the table's title, its sheet's name and its file's."""

    def __init__(self, profile: Profile, context: list[str], given: Mapping[str, Role]) -> None:
        self.cells, self.block, self.context = profile, profile.block, context
        self.table = self.block.table
        self.width = self.block.width_with_roles
        self.headings = column_headings(self.block.header, self.width)
        members: dict[object, list[int]] = {}
        keys = [series_of(x) if x else at for at, x in enumerate(self.headings)]
        for at, key in enumerate(keys):
            members.setdefault(key, []).append(at)
        self.series = [members[key] for key in keys]
        """For each column, those whose heading differs from its own only in its place."""
        self.pinned = {
            at: given[label]
            for at in range(self.width)
            for label in map(loosely, self.labels(at))
            if label in given
        }
        """The roles that the user gave."""
        self.roles: dict[int, Role] = dict(self.pinned)
        self.persons: dict[int, str] = {}
        """In a grid, whom each column is about."""
        self.hint = 0.0
        """What speaks for this draft apart from its cells, in the points of `score`."""
        self.doubts: list[str] = []
        self.of_capacities: list[Table] = []
        """A grid's row of capacities, as a table of its own."""
        self.question = ""
        """What must be settled before the reading can be applied."""

    def copied(self) -> "Draft":
        """A draft whose roles and doubts can change without changing this one's."""
        other = copy(self)
        other.roles, other.doubts, other.of_capacities = dict(self.roles), list(self.doubts), []
        return other

    def giving(self, role: Role, columns: Sequence[int], hint: float = 0) -> "Draft":
        """Another draft, in which these columns have this role, unless the user gave them one."""
        other = self.copied()
        other.roles |= dict.fromkeys(columns, role) | self.pinned
        other.hint += hint
        return other

    def change(self, **fields: Any) -> None:
        self.table = replace(self.table, **fields)

    def labels(self, at: int) -> list[str]:
        """What `columns=` may call a column."""
        return self.block.headings(at) or [Column(at + 1, "", "ignore").label]

    def title(self, at: int) -> str:
        return Column(at + 1, self.headings[at], "ignore").title

    def having(self, *roles: Role) -> list[int]:
        return sorted(at for at, role in self.roles.items() if role in roles)

    @property
    def name_columns(self) -> list[int]:
        """In the order in which their cells are joined, or of a pair's two people."""
        return [at for at, role in self.roles.items() if role == "name"]

    @property
    def names(self) -> list[str]:
        return self.cells.names(self.name_columns)

    @property
    def open(self) -> list[int]:
        """The columns that have no role yet."""
        return [at for at in range(self.width) if at not in self.roles]

    def is_coded(self, at: int) -> bool:
        """Headings such as Q1 and Q2 may be a series in name only."""
        heading = self.headings[at]
        return len(series_of(heading)) == len(places_in(heading)) == 1

    @property
    def place_of_numbers(self) -> str:
        """The sheet's columns that hold the table's ranks, scores or weights."""
        numbers = self.having("choice", "rank-a", "rank-b", "utility", "cost")
        if not numbers or not self.block.body:
            return self.block.label
        corners = zip(
            (self.block.body[0], self.block.body[-1]), (numbers[0], numbers[-1]), strict=True
        )
        first, last = (column_letters(self.block.position(*x)[1]) for x in corners)
        return self.block.within(
            f"column {first}" if first == last else f"columns {first} to {last}"
        )

    def finished(self) -> Table:
        order, names = list(range(self.width)), self.name_columns
        if self.table.numbers == "names":
            choices = self.having("choice")
            for slot, at in zip(choices, in_order(self.headings, choices), strict=True):
                order[slot] = at
        if len(names) > 1:
            order = [*names, *(at for at in order if at not in names)]
        role, person = self.roles.get, self.persons.get
        columns = (
            Column(at + 1, self.headings[at], role(at, "ignore"), person(at, "")) for at in order
        )
        return replace(self.table, columns=tuple(columns))
