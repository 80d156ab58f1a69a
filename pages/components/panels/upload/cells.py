"""The first cells of an uploaded file, as text."""

from collections.abc import Iterable, Sequence

import streamlit as st
from markupsafe import Markup

from popmatch.importer.files import File
from popmatch.model.rows import ListRow
from popmatch.support.errors import InputError
from popmatch.views.markup import html, joined

ROWS_SHOWN = 3
_LINES_SHOWN = 12
_LONGEST = 200


def column(headings: Sequence[str], cells: Iterable[str], role: str) -> Markup:
    lines = [*(_cell("b", x) for x in headings), *(_cell("span", x) for x in cells)]
    return html('<div class="pm-cells pm-role-{}">{}</div>', role, joined(lines))


def show_lists(rows: Sequence[ListRow]) -> None:
    """Show the first lists of a format that has no columns."""

    def entries(row: ListRow) -> str:
        ranks = row.ranks or range(len(row.choices))
        marks = (
            "" if not at else " = " if ranks[at] == ranks[at - 1] else " > "
            for at in range(len(ranks))
        )
        return "".join(mark + name for mark, name in zip(marks, row.choices[:40], strict=False))

    st.html(column([], (f"{row.name}: {entries(row)}" for row in rows[:ROWS_SHOWN]), "choice"))


def show_lines(file: File) -> None:
    """Show the first lines of a file that could not even be cut into cells."""
    try:
        lines = file.text[:100_000].rstrip().split("\n")[:_LINES_SHOWN]
    except InputError:
        return
    numbered = joined(html("<li>{}</li>", line[:_LONGEST]) for line in lines)
    st.html(html('<b>{}</b><ol class="pm-lines">{}</ol>', file.name, numbered))


def _cell(tag: str, text: str) -> Markup:
    return html('<{0} title="{1}"><bdi>{1}</bdi></{0}>', tag, text[:_LONGEST])
