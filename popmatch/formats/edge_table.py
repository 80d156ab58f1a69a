"""A row for each edge: `a, b, rank_a, rank_b`, and optionally `utility` and `cost`."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from operator import itemgetter

import numpy as np

from popmatch.arguments import MAX_WEIGHT, whole_number
from popmatch.errors import InputError
from popmatch.formats.cells import (
    Record,
    csv_text,
    heading,
    is_blank,
    is_number,
    name_in,
    protected,
)
from popmatch.formats.names import loosely
from popmatch.formats.rows import MAX_VERTICES, Row, refuse_capacity
from popmatch.formats.validation import instance_from_rows, refuse_oversize
from popmatch.formats.writing import Written, two_sides
from popmatch.graph import NONE, Ints, ints
from popmatch.instance import Instance
from popmatch.wording import quote

COLUMNS = ("a", "b", "rank_a", "rank_b", "utility", "cost")
TEMPLATE = csv_text(
    [COLUMNS, ("Ann", "Xu", 1, 1, 1, 1), ("Ann", "Young", 2, 1, 3, 1), ("Ben", "Xu", 1, 2, 2, 1)]
)
_SPELLINGS = {"arank": "ranka", "brank": "rankb", "utilities": "utility", "costs": "cost"}


def edge_columns(header: Record) -> dict[str, int] | None:
    """Where each column is, if this row is an edge table's header."""
    words = (heading(cell).replace(" ", "") for cell in header.cells[:1000])
    columns: dict[str, int] = {}
    for at, word in enumerate(words):
        columns.setdefault(_SPELLINGS.get(word, word), at)
    return columns if "ranka" in columns or "rankb" in columns else None


def looks_like_edges(records: list[Record]) -> bool:
    """With no header: two names and then only numbers."""
    shaped = all(
        4 <= len(x.cells) <= 6 and all(is_number(c) or is_blank(c) for c in x.cells[2:])
        for x in records
    )
    repeats = len({x.cells[0] for x in records}) < len(records)
    return shaped and (repeats or not any(is_number(x.cells[0]) for x in records))


def read_edge_table(header: Record | None, records: Iterable[Record]) -> Instance:
    header = header or Record(0, list(COLUMNS))
    columns = edge_columns(header) or {}
    if missing := [name for name in COLUMNS[:4] if name.replace("_", "") not in columns]:
        raise InputError(
            f"{header.place()}: the column {quote(missing[0])} is missing. The model is one-to-one "
            "and two-sided, so an edge table needs a, b, rank_a and rank_b."
        )
    known = {name.replace("_", "") for name in COLUMNS} | {"capacity", ""}
    absent = " or ".join(name for name in COLUMNS[4:] if name not in columns)
    cure = f" If it holds the {absent}, head it so; otherwise that is 1." * bool(absent)
    warnings = [
        f"{header.place(at)}: the column {quote(header.cells[at])} is ignored.{cure}"
        for word, at in list(columns.items())[:20]
        if word not in known
    ]
    a, b, rank_a, rank_b = (columns[key] for key in ("a", "b", "ranka", "rankb"))
    utility_at, cost_at, capacity_at = map(columns.get, ("utility", "cost", "capacity"))
    side_a, side_b = _Side(), _Side()
    first_row: dict[int, int] = {}
    weights: list[int] = []
    for record in records:
        if record.cells == header.cells:
            continue
        u, v = side_a.find(record, a), side_b.find(record, b)
        given_a, given_b = _number(record, rank_a), _number(record, rank_b)
        if capacity_at is not None:
            refuse_capacity(record.place(), record.cell(b), _number(record, capacity_at) or 1)
        if NONE in (u, v):
            if (given_a, given_b) != (None, None):
                empty = record.place(a if u == NONE else b)
                raise InputError(f"{empty}: the name is empty. Fill it in, or remove the row.")
            continue
        if (first := first_row.setdefault(u * MAX_VERTICES + v, record.number)) != record.number:
            raise InputError(f"{record.place()}: row {first} has the same pair. Keep one.")
        if given_a is not None:
            side_a.lists[u].append((given_a, v))
        if given_b is not None:
            side_b.lists[v].append((given_b, u))
        utility, cost = _number(record, utility_at), _number(record, cost_at)
        weights += u, v, 1 if utility is None else utility, 1 if cost is None else cost
    warnings += side_a.merged[:3] + side_b.merged[:3]
    on_b = set(side_b.names)
    if both := [name for name in side_a.names if name in on_b and not name.isdigit()]:
        warnings.append(f"{quote(both[0])} is in both columns, so it is one person on each side.")
    rows = [*side_a.rows(side_b, True), *side_b.rows(side_a, False)]
    return _weighted(instance_from_rows(rows, warnings), len(side_a.names), ints(weights))


class _Side:
    """The people of one column. Names that differ only in case or spacing are one person."""

    def __init__(self) -> None:
        self.names: list[str] = []
        self.lists: list[list[tuple[int, int]]] = []
        self.merged: list[str] = []
        self._places: list[str] = []
        self._by_cell: dict[str, int] = {"": NONE}
        self._by_loose_name: dict[str, int] = {}

    def find(self, record: Record, column: int) -> int:
        if (cell := record.cell(column)) not in self._by_cell:
            name = name_in(cell)
            at = self._by_cell[cell] = self._by_loose_name.setdefault(
                loosely(name), len(self.names)
            )
            if at == len(self.names):
                refuse_oversize(at + 1, 0)
                self.names.append(name)
                self.lists.append([])
                self._places.append(record.place())
            elif name != self.names[at]:
                known = quote(self.names[at])
                self.merged.append(f"{record.place(column)}: {quote(name)} is read as {known}.")
        return self._by_cell[cell]

    def rows(self, other: "_Side", on_side_a: bool) -> Iterator[Row]:
        for name, entries, place in zip(self.names, self.lists, self._places, strict=True):
            entries.sort(key=itemgetter(0))
            choices = [other.names[at] for _, at in entries]
            yield Row(name, choices, place, [rank for rank, _ in entries], on_side_a)


def write_edge_table(instance: Instance) -> Written:
    graph, (side_a, side_b) = instance.graph, two_sides(instance, "An edge table")
    names = [protected(name) for name in graph.names]
    kept = all(
        name_in(cell.strip()) == name and "\r" not in name and "\0" not in name
        for cell, name in zip(names, graph.names, strict=True)
    )
    kept = kept and len(set(map(loosely, graph.names))) == graph.vertex_count
    if not kept:
        for letter, side in zip("ab", (side_a, side_b), strict=True):
            for at, vertex in enumerate(side, start=1):
                names[vertex] = f"{letter}{at}"
    columns = (graph.u, graph.v, graph.rank_u + 1, graph.rank_v + 1, graph.utility, graph.cost)
    edges = zip(*(column.tolist() for column in columns), strict=True)
    rows = [COLUMNS, *((names[u], names[v], *rest) for u, v, *rest in edges)]
    rows += [(names[x], "", "", "", "", "") for x in side_a if not graph.degree[x]]
    rows += [("", names[x], "", "", "", "") for x in side_b if not graph.degree[x]]
    return Written(csv_text(rows), keeps_names=kept, keeps_weights=True)


def _number(record: Record, column: int | None) -> int | None:
    cell = record.cell(column)
    if cell.isascii() and cell.isdigit() and len(cell) < 7:
        return int(cell)
    if is_blank(cell):
        return None
    # "1.000" and "1,000" may mean one or a thousand.
    whole = re.fullmatch(r"\+?([0-9]{1,9})(?:[.,]0{1,2}|[.,]0{4,})?", cell)
    scientific = re.fullmatch(r"[0-9.]{1,12}(?<!\.)[eE]\+?[0-9]{1,2}", cell) and cell.count(".") < 2
    value = int(whole[1]) if whole else float(cell) if scientific else cell
    return whole_number(value, record.place(column), MAX_WEIGHT)


def _weighted(instance: Instance, size_of_a: int, weights: Ints) -> Instance:
    graph, (u, v, utilities, costs) = instance.graph, weights.reshape(-1, 4).T
    edges = graph.edges_between(u, size_of_a + v)
    real = edges != NONE
    utility, cost = np.ones((2, graph.edge_count), dtype=np.int64)
    utility[edges[real]], cost[edges[real]] = utilities[real], costs[real]
    return replace(instance, graph=replace(graph, utility=utility, cost=cost))
