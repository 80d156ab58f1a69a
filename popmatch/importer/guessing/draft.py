"""A table while its reading is being worked out."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from popmatch.formats.cells import is_blank
from popmatch.importer import headings
from popmatch.importer.guessing.headers import column_headings, is_numeric, is_wordy
from popmatch.importer.tables.block import Block
from popmatch.model.names import loosely
from popmatch.model.reading import Column, Role, Table

# Unheaded columns past these continue a list, and need no role of their own.
_MOST_UNHEADED = 30
_CELLS_SAMPLED = 100


class Draft:
    """Columns count from 0. `context` is the table's title, its sheet's name and its file's."""

    def __init__(self, block: Block, context: list[str], given: Mapping[str, Role]) -> None:
        self.block, self.table, self.context = block, block.table, context
        headed = max((len(record.cells) for record in block.header), default=0)
        self.width = min(block.width, headed + _MOST_UNHEADED)
        self.headings = column_headings(block.header, self.width)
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
        self.names: list[str] = []
        self.mentions = Counter[str]()
        """These two are as `loosely` spells them."""
        self.doubts: list[str] = []
        self.of_capacities: list[Table] = []
        """A grid's row of capacities, as a table of its own."""
        self.question = ""
        """What must be settled before the reading can be applied."""
        self._cells: dict[int, Counter[str]] = {}
        self._numeric: dict[int, bool] = {}

    def change(self, **fields: Any) -> None:
        self.table = replace(self.table, **fields)

    def doubt(self, message: str) -> None:
        self.doubts.append(message)

    def labels(self, at: int) -> list[str]:
        """What `columns=` may call a column."""
        return self.block.headings(at) or [Column(at + 1, "", "ignore").label]

    def title(self, at: int) -> str:
        return Column(at + 1, self.headings[at], "ignore").title

    def having(self, *roles: Role) -> list[int]:
        return sorted(at for at, role in self.roles.items() if role in roles)

    @property
    def name_columns(self) -> list[int]:
        """In the order in which their cells are joined."""
        return [at for at, role in self.roles.items() if role == "name"]

    @property
    def open(self) -> list[int]:
        """The columns that have no role yet."""
        return [at for at in range(self.width) if at not in self.roles]

    @cached_property
    def series(self) -> list[list[int]]:
        """For each column, those whose heading differs from its own only in the last number."""
        keys = [(headings.series_of(x), headings.places_in(x)[:-1]) for x in self.headings]
        members: dict[object, list[int]] = {}
        for at, key in enumerate(keys):
            members.setdefault(key if self.headings[at] else at, []).append(at)
        return [members[key if self.headings[at] else at] for at, key in enumerate(keys)]

    def is_coded(self, at: int) -> bool:
        """Headings such as Q1 and Q2 may be a series in name only."""
        heading = self.headings[at]
        return len(headings.series_of(heading)) == len(headings.places_in(heading)) == 1

    def cells(self, at: int) -> Counter[str]:
        """Those of a column that say something."""
        if at not in self._cells:
            counts = Counter(self.block.column(at))
            self._cells[at] = Counter({x: n for x, n in counts.items() if not is_blank(x)})
        return self._cells[at]

    def sample(self, at: int) -> list[tuple[str, int]]:
        """Cells from all over a column, each with its count."""
        cells = list(self.cells(at).items())
        return cells[:: 1 + len(cells) // _CELLS_SAMPLED]

    def share(self, at: int, test: Callable[[str], object]) -> float:
        sample = self.sample(at)
        return sum(n for cell, n in sample if test(cell)) / max(1, sum(n for _, n in sample))

    def is_numeric(self, at: int) -> bool:
        if at not in self._numeric:
            numbers = self.share(at, is_numeric)
            self._numeric[at] = numbers > 0 and numbers > 2 * self.share(at, is_wordy)
        return self._numeric[at]

    def is_serial(self, at: int) -> bool:
        cells = self.block.column(at)
        if cells[:1] not in (["0"], ["1"]):
            return False
        return all(cell == str(number) for number, cell in enumerate(cells, int(cells[0])))

    def is_email(self, at: int) -> bool:
        return self.share(at, lambda x: "@" in x[1:] and "." in x and " " not in x) >= 0.8

    def is_time(self, at: int) -> bool:
        return self.share(at, headings.is_date) >= 0.8

    def finished(self, first: Sequence[int] = ()) -> Table:
        order = [*first, *(at for at in self._order() if at not in first)]
        role, person = self.roles.get, self.persons.get
        columns = (
            Column(at + 1, self.headings[at], role(at, "ignore"), person(at, "")) for at in order
        )
        return replace(self.table, columns=tuple(columns))

    def _order(self) -> list[int]:
        """Each series goes in the order of its numbers, and then so do all the choices."""
        order = list(range(self.width))
        if self.table.numbers != "names":
            return order
        distinct = {members[0]: members for members in self.series}
        for members in (*distinct.values(), self.having("choice")):
            places = {headings.places_in(self.headings[at])[-1:]: at for at in members}
            if () not in places and len(places) == len(members):
                slots = sorted(map(order.index, members))
                for slot, place in zip(slots, sorted(places), strict=True):
                    order[slot] = places[place]
        return order
