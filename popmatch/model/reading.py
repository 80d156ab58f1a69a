"""A reading: how some files are to be understood, as plain data (docs/formats.md)."""

from dataclasses import dataclass, fields, replace
from itertools import groupby
from typing import Any, Literal, TypeAlias, get_args

from popmatch.model.graph import Side
from popmatch.support.plain import PlainData
from popmatch.support.wording import counted, listing, quote

VERSION = 2
# Keys that a reading has only if it needs them, and is then version 2.
_NEWER_KEYS = ("corrections", "seats_in_labels")

Role: TypeAlias = Literal[
    "name", "side", "choice", "avoid", "rank-a", "rank-b",
    "utility", "cost", "capacity", "keep", "ignore",
]  # fmt: skip
Holds: TypeAlias = Literal["people", "pairs", "nothing"]
Numbers: TypeAlias = Literal["names", "ranks", "scores", "rank-pairs"]
Zero: TypeAlias = Literal["unranked", "first"]
Unlisted: TypeAlias = Literal["drop", "last"]
Syntax: TypeAlias = Literal[
    "comma", "semicolon", "tab", "spaces", "workbook", "dataframe",
    "document", "json", "yaml", "lists", "glasgow", "glasgow-hr", "graphmatching", "preflib",
]  # fmt: skip

OTHER_SIDE: dict[Side, Side] = {"A": "B", "B": "A"}
ROLES: tuple[Role, ...] = get_args(Role)
UNLISTED: tuple[Unlisted, ...] = get_args(Unlisted)
NUMBER_MEANINGS: dict[Numbers, str] = {
    "names": "names",
    "ranks": "ranks, lowest best",
    "scores": "scores, highest best",
    "rank-pairs": "both sides’ ranks, as i,j",
}
FORMAT_NAMES = {
    "json": "a popmatch document",
    "lists": "typed lists",
    "ranking-table": "a ranking table",
    "edge-table": "an edge table",
    "grid": "a grid",
    "course": "course text",
    "dictionaries": "dictionaries of lists",
    "yaml": "YAML",
    "glasgow": "Glasgow text",
    "glasgow-hr": "Glasgow text with capacities",
    "graphmatching": "a GraphMatching file",
    "preflib": "a PrefLib file",
}


@dataclass(frozen=True)
class Column:
    """One column of a table, and the role that its cells play."""

    at: int
    """Its place in the table, from 1."""
    heading: str
    role: Role
    person: str = ""
    """In a grid, whom the numbers in this column are about, if not the heading as it stands."""

    @property
    def label(self) -> str:
        """The name by which the `columns` argument of `load` refers to this column."""
        return self.heading or f"column {self.at}"

    @property
    def title(self) -> str:
        return quote(self.heading) if self.heading else self.label


@dataclass(frozen=True)
class Correction:
    """What a cell is to say. It applies only while the cell says what it `was`."""

    row: int
    column: int
    """These two are the sheet's own, from 1."""
    was: str
    now: str


@dataclass(frozen=True)
class Table:
    """A rectangle of cells and what it means. docs/reading.md explains each field.

    The rectangle is given in the sheet's own rows and columns, counted from 1. If the table is
    `transposed`, all other fields describe it after it has been turned. A file that is not made of
    cells, such as typed lists, has a table with no columns.
    """

    file: int = 1
    sheet: str = ""
    holds: Holds = "people"
    side: Side | None = None
    """Of the people in the first name column. None if both sides are there, or roommates."""
    side_name: str = ""
    other_side_name: str = ""
    """For a table that holds both sides, one against the other."""
    first_row: int = 1
    last_row: int | None = None
    first_column: int = 1
    last_column: int | None = None
    transposed: bool = False
    header_rows: int = 0
    skip_rows: tuple[int, ...] = ()
    numbers: Numbers = "names"
    zero: Zero = "unranked"
    decimal_mark: Literal[".", ","] | None = None
    first_number: int | None = None
    """If set, other people's lists name the rows by their place, counting from this number."""
    name_rows: tuple[int, ...] = ()
    """Rows outside the rectangle that hold its people's names."""
    lettered: bool = False
    """Whether person 3 is called a3 or b3, after the side."""
    capacity: int | None = None
    """The seats of those whom the files give none. If both sides are here, it is for side B."""
    seats_in_labels: bool = False
    """Whether "Elm (2)", as a row's name or a grid's heading, is Elm with two seats."""
    corrections: tuple[Correction, ...] = ()
    columns: tuple[Column, ...] = ()
    """Choices count in this order. Cells past the last column continue a list of names."""

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def with_role(self, at: int, role: Role) -> "Table":
        """A copy in which the column at place `at` has this role.

        A table has one side column at most, so an earlier one is then ignored. Once a column holds
        names, the rows are no longer known by their numbers.
        """

        def changed(column: Column) -> Column:
            if column.at == at:
                return replace(column, role=role)
            return replace(column, role="ignore") if column.role == role == "side" else column

        side = None if role == "side" else self.side
        first_number = None if role == "name" else self.first_number
        return replace(
            self, side=side, first_number=first_number, columns=tuple(map(changed, self.columns))
        )


@dataclass(frozen=True)
class Source:
    """One of the files that were read."""

    name: str
    syntax: Syntax
    """How the file is cut into cells or lists."""


@dataclass(frozen=True)
class Reading(PlainData):
    """How some files were understood: where their tables are, and what each column means.

    `print` it to see what was guessed. To correct it, edit its `to_dict()` and pass that to `load`
    as `reading=`. docs/reading.md explains the keys.

    Attributes:
        files: Each file's name, and the syntax by which it was cut into cells or lists.
        tables: Each table's place in its file, its side, and the roles of its columns.
        unlisted: What became of a pair in which only one lists the other. "drop" left it out, and
            "last" had the other rank it last.
        names: Names as they are written, each with the name that is meant. One that is paired
            with itself stands as written, and is not asked about again.
        voters: "A" or "B" if only that side votes. The other side then needs no lists.
    """

    files: tuple[Source, ...]
    tables: tuple[Table, ...]
    unlisted: Unlisted = "drop"
    names: tuple[tuple[str, str], ...] = ()
    voters: Side | None = None

    def to_dict(self) -> dict[str, Any]:
        """The reading as JSON data, which you can edit and pass to `load` as `reading=`."""
        newer = any(getattr(x, key) for x in self.tables for key in _NEWER_KEYS)
        return {
            "version": VERSION if newer or self.names or self.voters else 1,
            "files": [vars(file).copy() for file in self.files],
            "unlisted": self.unlisted,
            **({"names": dict(self.names)} if self.names else {}),
            **({"voters": self.voters} if self.voters else {}),
            "tables": [_table_dict(table) for table in self.tables],
        }

    def with_table(self, at: int, table: Table) -> "Reading":
        return replace(self, tables=(*self.tables[:at], table, *self.tables[at + 1 :]))

    def format_of(self, table: Table) -> str:
        syntax = self.files[table.file - 1].syntax
        if syntax in ("document", "json"):
            return "json" if syntax == "document" else "dictionaries"
        if syntax in FORMAT_NAMES:
            return syntax
        if syntax == "spaces" or table.first_number is not None:
            return "course"
        if table.holds == "pairs":
            return "edge-table"
        return "ranking-table" if table.numbers == "names" else "grid"

    @property
    def format(self) -> str:
        """The format of the first table that holds lists, or else of the first that was read."""
        read = [table for table in self.tables if table.holds != "nothing"]
        listing_ones = [x for x in read if not x.columns or x.having("choice", "rank-a", "rank-b")]
        return next(map(self.format_of, [*listing_ones, *read]), "")

    def title_of(self, table: Table) -> str:
        """Where a table is, such as `form.xlsx, "Mentors", rows 7 to 12`."""
        words = [self.files[table.file - 1].name or "the text"]
        words += [quote(table.sheet)] if table.sheet else []
        for noun, first, last in (
            ("row", table.first_row, table.last_row),
            ("column", table.first_column, table.last_column),
        ):
            if last is not None:
                words.append(f"{noun}s {first} to {last}")
            elif first > 1:
                words.append(f"from {noun} {first}")
        return ", ".join(words)

    def __str__(self) -> str:
        lines = [line for table in self.tables for line in self._lines(table)]
        lines += [f"{quote(x)} is read as {quote(y)}." for x, y in self.names if x != y]
        lines += [f"Only side {self.voters} votes."] if self.voters else []
        kept = "ranked last by the other" if self.unlisted == "last" else "left out"
        return "\n".join([*lines, f"A pair that only one of the two lists is {kept}."])

    def _lines(self, table: Table) -> list[str]:
        if table.holds == "nothing":
            return [f"{self.title_of(table)}: not read"]
        facts = [FORMAT_NAMES[self.format_of(table)]]
        if table.side and table.holds == "people":
            called = f" ({table.side_name})" if table.side_name else ""
            facts.append(f"side {table.side}{called}")
        if table.columns:
            line = "column" if table.transposed else "row"
            facts.append(f"a {line} for each {'pair' if table.holds == 'pairs' else 'person'}")
        if table.numbers != "names":
            facts.append(f"numbers are {NUMBER_MEANINGS[table.numbers]}")
        if table.numbers in ("ranks", "rank-pairs") and table.zero == "first":
            facts.append("ranks count from 0")
        if table.first_number is not None:
            facts.append(f"people are numbered from {table.first_number}")
        if table.capacity is not None:
            facts.append(f"capacity {table.capacity:,} unless given")
        if table.seats_in_labels:
            facts.append("numbers in brackets after names are seats")
        if table.corrections:
            facts.append(f"{counted(len(table.corrections), 'cell')} corrected")
        if table.skip_rows:
            facts.append(f"skipping {listing([str(row) for row in table.skip_rows])}")
        by_role = sorted(table.columns, key=lambda column: ROLES.index(column.role))
        return [
            f"{self.title_of(table)}: {'; '.join(facts)}",
            *(
                f"  {role}: {_titles(list(columns))}"
                for role, columns in groupby(by_role, key=lambda column: column.role)
            ),
        ]


def _titles(columns: list[Column]) -> str:
    titles = [column.title for column in columns]
    return listing(titles) if columns[0].role == "choice" else ", ".join(titles)


def _table_dict(table: Table) -> dict[str, Any]:
    found = {field.name: getattr(table, field.name) for field in fields(table)}
    found["columns"] = [
        {key: value for key, value in vars(column).items() if key != "person" or value}
        for column in table.columns
    ]
    found["corrections"] = [vars(correction).copy() for correction in table.corrections]
    found = {key: value for key, value in found.items() if value or key not in _NEWER_KEYS}
    return {key: list(value) if isinstance(value, tuple) else value for key, value in found.items()}
