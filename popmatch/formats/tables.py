"""Finding a table's header and telling which of the two forms it has."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import dropwhile
from typing import NamedTuple

from popmatch.errors import InputError
from popmatch.formats.cells import (
    DELIMITERS,
    Record,
    Table,
    is_blank,
    is_number,
    text_table,
    top,
    workbook_tables,
)
from popmatch.formats.edge_table import edge_columns, looks_like_edges, read_edge_table
from popmatch.formats.ranking_table import ranking_columns, read_ranking_table
from popmatch.formats.rows import MAX_EDGES
from popmatch.formats.validation import refuse_oversize
from popmatch.instance import Instance
from popmatch.wording import quote

EDGES, RANKING = "edge-table", "ranking-table"
_ROW_A_PAIR = (
    "this looks like a table with a row for each pair. Head its columns a, b, rank_a (the rank "
    "that a gives b) and rank_b, and utility and cost if it has those."
)
_GRID = (
    "the cells hold numbers, so this looks like a grid of ranks. Write each person's choices as "
    "names, best first; or give a row for each pair, headed a, b, rank_a, rank_b."
)


class Found(NamedTuple):
    table: Table
    form: str
    header: Record | None

    def read(self, form: str | None = None) -> Instance:
        form = form or self.form
        header = self.header if form == self.form else None
        reader = read_edge_table if form == EDGES else read_ranking_table
        try:
            instance = reader(header, self._below(header))
        except InputError as error:
            raise InputError(*self._other_layout(), *error.problems) from None
        nobody = () if instance.vertices else ("The table has no rows below its header.",)
        return replace(instance, format=form, warnings=(*instance.warnings, *nobody))

    def _below(self, header: Record | None) -> Iterator[Record]:
        # With no header, a title is a single cell above rows that have several.
        first = header.number + 1 if header else self._first_wide_row()
        return dropwhile(lambda record: record.number < first, self.table())

    def _other_layout(self) -> list[str]:
        """The likely fault of a table in one of two common layouts that are not read."""
        wide = [x for x in top(self.table) if len(x.cells) > 1]
        if (self.form == EDGES and self.header) or len(wide) < 3:
            return []
        titles, *body = wide
        if any(is_number(x.cells[0]) for x in body) or any(map(is_number, titles.cells)):
            return []
        if not any(is_number(x.cells[1]) or is_blank(x.cells[1]) for x in body):
            paired = looks_like_edges(body) and len({x.cells[0] for x in body}) < len(body)
            return [f"{titles.place()}: {_ROW_A_PAIR}"] if paired else []
        if all(is_number(cell) or is_blank(cell) for x in body for cell in x.cells[1:]):
            return [f"{body[0].place()}: {_GRID}"]
        return []

    def _first_wide_row(self) -> int:
        records = top(self.table)
        names = {cell for record in records for cell in record.cells[1:]}
        titles = dropwhile(
            lambda x: len(x.cells) == 1 and " " in x.cells[0] and x.cells[0] not in names, records
        )
        return next((record.number for record in titles), 0)


def headed(table: Table) -> Found | None:
    for record in top(table):
        if edge_columns(record) is not None:
            return Found(table, EDGES, record)
        if ranking_columns(record) is not None:
            return Found(table, RANKING, record)
    return None


def find_in_text(text: str, needs_header: bool) -> Found | None:
    """The delimiter is the one that gives a header, or else the most cells."""
    if text.count("\n") > MAX_EDGES:
        refuse_oversize(0, 2 * len(re.findall(r"\n[,;\t ]*+[^\n]", text)))
    sample = text[:200_000]
    tables = sorted(
        ((delimiter, text_table(sample, delimiter)) for delimiter in DELIMITERS),
        key=lambda both: -sum(len(record.cells) > 1 for record in top(both[1])),
    )
    headers = [(found, delimiter) for delimiter, table in tables if (found := headed(table))]
    if headers:
        found, delimiter = max(headers, key=lambda x: len(x[0].header.cells) if x[0].header else 0)
        return found._replace(table=text_table(text, delimiter))
    return None if needs_header else _unheaded(text_table(text, tables[0][0]))


def read_workbook(data: bytes, form: str | None) -> Instance:
    sheets = workbook_tables(data)
    if not sheets:
        raise InputError("The workbook is empty. Fill in one of the templates.")
    with_header = [(name, found) for name, table in sheets if (found := headed(table))]
    name, found = with_header[0] if with_header else (sheets[0][0], _unheaded(sheets[0][1]))
    if len(sheets) == 1:
        return found.read(form)
    note = (
        f"Only the sheet {quote(name)} was read. Put both sides' lists on one sheet, with one "
        "side's rows below the other's."
    )
    try:
        instance = found.read(form)
    except InputError as error:
        raise InputError(note, *error.problems) from None
    return replace(instance, warnings=(note, *instance.warnings))


def _unheaded(table: Table) -> Found:
    records = [record for record in top(table) if len(record.cells) > 1]
    return Found(table, EDGES if records and looks_like_edges(records) else RANKING, None)
