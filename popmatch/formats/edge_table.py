"""A row for each edge: `a, b, rank_a, rank_b`, and optionally `utility` and `cost`."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from popmatch.arguments import MAX_WEIGHT, whole_number
from popmatch.errors import InputError, quote
from popmatch.formats.cells import Record, csv_text, heading, is_blank, name_in, protected
from popmatch.formats.names import loosely
from popmatch.formats.rows import Row, refuse_capacity
from popmatch.formats.validation import instance_from_rows, refuse_oversize
from popmatch.formats.writing import Written, two_sides
from popmatch.graph import NONE, ints
from popmatch.instance import Instance

COLUMNS = ("a", "b", "rank_a", "rank_b", "utility", "cost")
TEMPLATE = csv_text(
    [COLUMNS, ("Ann", "Xu", 1, 1, 1, 1), ("Ann", "Young", 2, 1, 3, 1), ("Ben", "Xu", 1, 2, 2, 1)]
)
_Weighted: TypeAlias = tuple[str, str, int, int]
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

    def is_number(cell: str) -> bool:
        return bool(re.fullmatch(r"[-+0-9.,]+", cell))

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
    warnings = [
        f"{header.place(at)}: the column {quote(header.cells[at])} is ignored."
        for word, at in list(columns.items())[:20]
        if word not in known
    ]
    lists: tuple[dict[str, list[tuple[int, str]]], ...] = ({}, {})
    first_row: dict[tuple[str, ...], Record] = {}
    weights: list[_Weighted] = []
    for record in records:
        if record.cells == header.cells:
            continue
        pair = name_in(record.cell(columns["a"])), name_in(record.cell(columns["b"]))
        ranks = [_number(record, columns[key]) for key in ("ranka", "rankb")]
        refuse_capacity(record.place(), pair[1], _number(record, columns.get("capacity")) or 1)
        if not all(pair) and ranks != [None, None]:
            empty = record.place(columns["b" if pair[0] else "a"])
            raise InputError(f"{empty}: the name is empty. Fill it in, or remove the row.")
        for side, (own, other) in enumerate((pair, pair[::-1])):
            if own:
                first_row.setdefault((str(side), own, ""), record)
                entries = lists[side].setdefault(own, [])
                if (rank := ranks[side]) is not None:
                    entries.append((rank, other))
        if all(pair):
            if (first := first_row.setdefault(pair, record)) is not record:
                raise InputError(f"{record.place()}: {first.place()} has the same pair. Keep one.")
            given = (_number(record, columns.get(key)) for key in ("utility", "cost"))
            utility, cost = (1 if x is None else x for x in given)
            weights.append((*pair, utility, cost))
        refuse_oversize(len(lists[0]) + len(lists[1]), 2 * len(weights))
    rows = []
    for side, people in enumerate(lists):
        for name, entries in people.items():
            entries.sort(key=lambda entry: entry[0])
            place = first_row[str(side), name, ""].place()
            rows.append(
                Row(name, [x for _, x in entries], place, [r for r, _ in entries], not side)
            )
    instance = instance_from_rows(rows, warnings + _doubts(*map(list, lists)))
    return _weighted(instance, rows, weights)


def write_edge_table(instance: Instance) -> Written:
    graph, (side_a, side_b) = instance.graph, two_sides(instance, "An edge table")
    names = [protected(name) for name in graph.names]
    kept = all(
        name_in(cell.strip()) == name and "\r" not in name and "\0" not in name
        for cell, name in zip(names, graph.names, strict=True)
    )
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
    return whole_number(int(whole[1]) if whole else cell, record.place(column), MAX_WEIGHT)


def _doubts(side_a: list[str], side_b: list[str]) -> list[str]:
    """An edge table has no rows of people to check its names against."""
    found = []
    for side in (side_a, side_b):
        uses = Counter(map(loosely, side))
        if alike := [name for name in side if uses[loosely(name)] > 1]:
            twin = next(x for x in alike[1:] if loosely(x) == loosely(alike[0]))
            found.append(f"{quote(alike[0])} and {quote(twin)} are read as two people.")
    on_b = set(side_b)
    if both := [name for name in side_a if name in on_b and not name.isdigit()]:
        found.append(f"{quote(both[0])} is in both columns, so it is two people, one on each side.")
    return found


def _weighted(instance: Instance, rows: list[Row], weights: list[_Weighted]) -> Instance:
    graph = instance.graph
    number = {(row.on_side_a, row.name): at for at, row in enumerate(rows)}
    edges = graph.edges_between(
        ints(number[True, x[0]] for x in weights), ints(number[False, x[1]] for x in weights)
    )
    utility, cost = np.ones((2, graph.edge_count), dtype=np.int64)
    values = np.array([x[2:] for x in weights], dtype=np.int64).reshape(-1, 2)[edges != NONE]
    utility[edges[edges != NONE]], cost[edges[edges != NONE]] = values.T
    return replace(instance, graph=replace(graph, utility=utility, cost=cost))
