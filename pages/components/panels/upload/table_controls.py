"""One table of a reading: its first rows, below the controls that say what they mean."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from pages.components.panels.upload import cells, changes
from pages.components.runtime.widgets import bound
from pages.components.state.session import Session
from pages.components.state.upload import Upload
from popmatch.formats.cells import Sheet, column_letters
from popmatch.importer import corrections
from popmatch.importer.gathering import part_of
from popmatch.importer.tables.block import Block
from popmatch.model.reading import NUMBER_MEANINGS, ROLES, Column, Reading, Role, Table
from popmatch.model.rows import Lists
from popmatch.support.errors import InputError
from popmatch.views.markup import html

_COLUMNS_A_PAGE = 24
_SIDES = {
    "A": "side A",
    "B": "side B",
    "both": "both sides, or roommates",
    "nothing": "nothing to read",
}
_SHAPES = {
    "rows": "a row for each person",
    "columns": "a column for each person",
    "pairs": "a row for each pair",
}
_ZERO = {"unranked": "not ranked", "first": "the first choice"}
_MARKS = {"": "told from the numbers", ".": "a point", ",": "a comma"}
_ONLY_IN_PAIRS, _NOT_IN_PAIRS = ("rank-a", "rank-b"), ("side", "choice", "avoid")


@dataclass(frozen=True)
class _Controls:
    session: Session
    upload: Upload
    at: int

    @property
    def reading(self) -> Reading:
        """The newest reading, since two quick changes may arrive in one run."""
        upload = self.session.workspace.notices.upload or self.upload
        assert upload.reading is not None
        return upload.reading

    @property
    def table(self) -> Table:
        return self.reading.tables[self.at]

    def key(self, name: str, value: object, on_change: Callable[[Any], None]) -> str:
        def if_current(new: object) -> None:
            now = self.session.workspace.notices.upload
            if (
                now
                and now.files is self.upload.files
                and now.reading
                and self.at < len(now.reading.tables)
            ):
                on_change(new)

        return bound(f"table-{self.at}-{name}", value, if_current)

    def change(self, **fields: Any) -> None:
        changed = corrections.with_fields(self.upload.files, self.reading, self.at, **fields)
        changes.correct(self.session, changed)

    def choose(
        self,
        label: str,
        options: Mapping[Any, str],
        value: object,
        on_change: Callable[[Any], None],
    ) -> None:
        key = self.key(label, value, on_change)
        st.selectbox(label, options, format_func=options.__getitem__, key=key, width=215)


def show(session: Session, upload: Upload, at: int) -> None:
    controls = _Controls(session, upload, at)
    reading, table = controls.reading, controls.table
    part = part_of(upload.files, reading, table)
    if not isinstance(part, Sheet | Lists):
        return
    with st.container(gap="xsmall", key=f"reading-table-{at}"):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="small"):
            st.html(
                html('<div class="pm-table-source"><bdi>{}</bdi></div>', reading.title_of(table))
            )
            if isinstance(part, Sheet) or not any(x.on_side_a is not None for x in part.rows[:1]):
                _side(controls)
            if isinstance(part, Sheet) and table.holds != "nothing":
                _meaning(controls)
        if isinstance(part, Lists):
            cells.show_lists(part.rows)
        elif table.holds != "nothing":
            try:
                _columns(controls, Block(part, table))
            except InputError:
                st.caption("The table is too large to be turned.")


def _side(controls: _Controls) -> None:
    def choose(side: str) -> None:
        changed = corrections.with_side(controls.reading, controls.at, side)
        changes.correct(controls.session, changed)

    table = controls.table
    side = "nothing" if table.holds == "nothing" else table.side or "both"
    label = "Its first names are of" if table.holds == "pairs" else "It holds"
    controls.choose(label, _SIDES, side, choose)


def _meaning(controls: _Controls) -> None:
    def reshape(shape: str) -> None:
        controls.change(
            holds="pairs" if shape == "pairs" else "people", transposed=shape == "columns"
        )

    table = controls.table
    shape = "pairs" if table.holds == "pairs" else "columns" if table.transposed else "rows"
    controls.choose("It has", _SHAPES, shape, reshape)
    meanings = {
        x: y
        for x, y in NUMBER_MEANINGS.items()
        if shape != "pairs" or x in ("ranks", "scores", table.numbers)
    }
    controls.choose(
        "Its choices are", meanings, table.numbers, lambda x: controls.change(numbers=x)
    )
    with st.popover("Fine points"), st.container(width=260, gap="xsmall"):
        _details(controls)


def _details(controls: _Controls) -> None:
    table = controls.table

    def number(label: str, field: str, least: int, when_empty: int | None, hint: str = "") -> None:
        def change(value: int | None) -> None:
            controls.change(**{field: when_empty if value is None else value})

        key = controls.key(field, getattr(table, field), change)
        st.number_input(label, least, 10**7, None, placeholder=hint, key=key)

    def skip(text: str) -> None:
        controls.change(skip_rows=tuple(int(x) for x in re.findall(r"\b[1-9][0-9]{0,6}\b", text)))

    if table.side is not None:
        key = controls.key("name", table.side_name, lambda x: controls.change(side_name=x))
        st.text_input("This side is called", key=key)
    if table.side is not None and table.holds == "people":
        number("Seats each, unless the files say", "capacity", 0, None, "1")
    if table.holds == "people":
        key = controls.key(
            "seats", table.seats_in_labels, lambda x: controls.change(seats_in_labels=x)
        )
        st.checkbox("“Elm (2)” is Elm, with 2 seats", key=key)
    if table.numbers in ("ranks", "rank-pairs"):
        controls.choose("A rank of 0 is", _ZERO, table.zero, lambda x: controls.change(zero=x))
    if table.numbers != "names":
        controls.choose(
            "The decimal mark is",
            _MARKS,
            table.decimal_mark or "",
            lambda x: controls.change(decimal_mark=x or None),
        )
    number("First row", "first_row", 1, 1)
    number("Last row", "last_row", 1, None, "the last")
    number(f"{'Columns' if table.transposed else 'Rows'} of headings", "header_rows", 0, 0)
    skipped = ", ".join(map(str, table.skip_rows))
    label = f"{'Columns' if table.transposed else 'Rows'} to skip, by number"
    st.text_input(label, placeholder="such as 7, 12", key=controls.key("skip", skipped, skip))
    if table.holds == "people":
        number("Lists name people by place, counting from", "first_number", 0, None, "they do not")


def _columns(controls: _Controls, block: Block) -> None:
    table = controls.table
    columns = sorted(table.columns, key=lambda column: column.at)
    start = 0
    if len(columns) > _COLUMNS_A_PAGE:
        start = st.selectbox(
            "Columns on show",
            range(0, len(columns), _COLUMNS_A_PAGE),
            format_func=lambda x: (
                f"{x + 1} to {min(x + _COLUMNS_A_PAGE, len(columns))} of {len(columns)}"
            ),
            key=f"columns-{controls.at}-{len(columns)}",
            width=215,
        )
    hidden = _NOT_IN_PAIRS if table.holds == "pairs" else _ONLY_IN_PAIRS
    with st.container(horizontal=True, gap="xxsmall", key=f"reading-columns-{controls.at}"):
        for column in columns[start : start + _COLUMNS_A_PAGE]:
            at = column.at - 1
            place = (
                f"row {column.at}"
                if table.transposed
                else f"column {column_letters(table.first_column + at)}"
            )
            with st.container(width=124, gap="xxsmall"):
                st.selectbox(
                    f"Role of {place} in table {controls.at + 1}",
                    [role for role in ROLES if role == column.role or role not in hidden],
                    key=controls.key(
                        f"role-{at}", column.role, partial(_set_role, controls, column)
                    ),
                    label_visibility="collapsed",
                )
                first = (record.cell(at) for record in block.body[: cells.ROWS_SHOWN])
                st.html(cells.column([column.heading] if block.header else [], first, column.role))


def _set_role(controls: _Controls, column: Column, role: Role) -> None:
    changed = corrections.with_role(controls.reading, controls.at, column.at, role)
    changes.correct(controls.session, changed, {column.heading: role} if column.heading else {})
