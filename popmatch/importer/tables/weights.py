"""Utilities and costs, from cells to edges."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import repeat

import numpy as np

from popmatch.formats.cells import is_blank
from popmatch.formats.numbers import Mark, Number, is_error, not_a_number, number_in
from popmatch.importer.tables.block import Block
from popmatch.model.arguments import MAX_WEIGHT
from popmatch.model.graph import NONE, Graph, Ints, ints
from popmatch.model.names import Directory, directories
from popmatch.model.rows import ListRow
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, listing, quote

_Directories = Mapping[bool | None, Directory]
_WHOLE = f"a whole number from 0 to {MAX_WEIGHT:,}"


@dataclass(frozen=True)
class Weights:
    """One column of them. Row i of the block is about `firsts[i]` and `seconds[i]`."""

    role: str
    block: Block
    at: int
    mark: Mark
    firsts: Sequence[str]
    seconds: Sequence[str]
    first_on_a: bool
    values: dict[str, Number] = field(default_factory=dict)
    """By cell, for the cells that are not blank."""

    def place(self, cell: str) -> str:
        return self.block.place(self.block.body[self.block.column(self.at).index(cell)], self.at)

    def respelt(self, meant: Mapping[str, str]) -> "Weights":
        firsts, seconds = ([meant.get(x, x) for x in end] for end in (self.firsts, self.seconds))
        return replace(self, firsts=firsts, seconds=seconds)

    def check(self) -> None:
        """Fill in `values`, and leave the bad cells with the block."""
        problems, cells = {}, self.block.column(self.at)
        wanted = _WHOLE if self.role == "cost" else f"a number from 0 to {MAX_WEIGHT:,}"
        for cell in dict.fromkeys(cells):
            value = number_in(cell, self.mark)
            if is_error(cell):
                problems[cell] = (
                    f"it holds the error {cell} in place of a {self.role}. "
                    "Correct or clear the cell."
                )
            elif is_blank(cell):
                continue
            elif value is None or not 0 <= value <= MAX_WEIGHT:
                problems[cell] = not_a_number(cell, wanted)
            elif self.role == "cost" and isinstance(value, Decimal):
                why = ": scaling costs would change what a budget means"
                problems[cell] = not_a_number(cell, wanted + why)
            else:
                self.values[cell] = value
        self.block.refuse_each(self.at, cells, problems)


def weighted(
    graph: Graph, rows: Sequence[ListRow], columns: Sequence[Weights], warnings: list[str]
) -> Graph:
    """`rows` are the graph's vertices as the files name them."""
    if not columns:
        return graph
    by_side = directories(rows)
    utility = _weights(graph, by_side, [x for x in columns if x.role == "utility"], warnings)
    cost = _weights(graph, by_side, [x for x in columns if x.role == "cost"], warnings)
    return replace(graph, utility=utility, cost=cost)


def _vertices(by_side: _Directories, names: Sequence[str], on_a: bool, place: str) -> Ints:
    # A side's names are found as the other side means them.
    directory = by_side.get(not on_a) or next(iter(by_side.values()))
    vertex = {name: directory.find(name, place) for name in set(names)}
    return ints(map(vertex.__getitem__, names))


def _weights(
    graph: Graph, by_side: _Directories, columns: Sequence[Weights], warnings: list[str]
) -> Ints:
    scale = _scale(columns, warnings)
    found = np.full(graph.edge_count, NONE)
    for column in columns:
        block = column.block
        first = _vertices(by_side, column.firsts, column.first_on_a, block.top)
        second = _vertices(by_side, column.seconds, not column.first_on_a, block.top)
        whole = {cell: int(value * scale) for cell, value in column.values.items()}
        given = ints(map(whole.get, block.column(column.at), repeat(NONE)))
        known = (first != NONE) & (second != NONE)
        edges = np.where(known, graph.edges_between(first, second), NONE)
        used = np.flatnonzero((edges != NONE) & (given != NONE))
        earlier = found[edges[used]]
        found[edges[used]] = given[used]
        differs = (found[edges[used]] != given[used]) | (
            (earlier != NONE) & (earlier != given[used])
        )
        if differs.any():
            place = block.place(block.body[used[differs.argmax()]], column.at)
            raise InputError(f"{place}: this pair has another {column.role} too. Keep one of them.")
    if columns and len(missing := np.flatnonzero(found == NONE)):
        some = [" and ".join(map(quote, pair)) for pair in graph.pairs(missing[:8])]
        warnings.append(
            f"{columns[0].block.top}: no {columns[0].role} is given for "
            f"{counted(len(missing), 'pair')}, so it is 1: {listing(some, '; ', len(missing))}."
        )
    return np.where(found == NONE, scale, found)


def _scale(columns: Sequence[Weights], warnings: list[str]) -> int:
    """The least power of ten that makes every value whole."""
    cells = [(value, cell, column) for column in columns for cell, value in column.values.items()]

    def decimals(value: Number) -> int:
        return -int(value.as_tuple().exponent) if isinstance(value, Decimal) else 0

    if not any(isinstance(value, Decimal) for value, _, _ in cells):
        return 1
    finest, cell, column = max(cells, key=lambda x: decimals(x[0]))
    scale: int = 10 ** decimals(finest)
    if max(1, *(value for value, _, _ in cells)) * scale > MAX_WEIGHT:
        raise InputError(
            f"{column.place(cell)}: to make {quote(cell)} whole, all utilities would be multiplied "
            f"by {scale:,}, which passes the limit of {MAX_WEIGHT:,}. Round them to fewer decimals."
        )
    warnings.append(
        f"All utilities were multiplied by {scale:,} to make them whole numbers. Targets and "
        "results are in that unit."
    )
    return scale
