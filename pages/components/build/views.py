"""The instance as typed lists and as a table of edges, both open to change."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from pages.components.build.editor import EditingState, unread_parts
from pages.components.panels.markup import note
from pages.components.panels.tables import side_headings
from pages.components.runtime.widgets import bound, watch
from popmatch.arguments import MAX_WEIGHT
from popmatch.editing import CUSTOM
from popmatch.formats.typed_lists import write_typed_lists

_MOST_TYPED_EDGES = 20_000


def typed_lists(editing: EditingState) -> None:
    if editing.instance.graph.edge_count > _MOST_TYPED_EDGES:
        st.caption(
            "The lists are too long to edit here. Export them, edit the file, and upload it."
        )
        return
    typed = editing.session.workspace.typed
    text = write_typed_lists(editing.instance).text if typed is None else typed
    st.text_area(
        "Lists, best first",
        height="content",
        help="`a1: b1 > b2 = b3` ranks b1 first and ties b2 with b3. A pair is an edge once each "
        "lists the other. `b1: 3 seats: a1 > a2` gives b1 a capacity. Click outside the box, or "
        "press Ctrl+Enter, to apply.",
        key=bound("typed-lists", text, editing.retype),
    )
    with st.container():
        if editing.rewritten:
            note("warning", "", ["Half-made pairs and comments were left out. Undo has them."])
        elif typed is not None and (unread := unread_parts(typed)).lines:
            note(*(("error", "Not changed") if unread.refused else ("warning", "")), unread.lines)


def edge_table(editing: EditingState) -> None:
    # The widget reports all its edits against the data that it was first given.
    if editing.table_base is None:
        editing.table_base = editing.instance
        st.session_state["table-number"] = st.session_state.get("table-number", 0) + 1
    base, graph = editing.table_base, editing.table_base.graph

    def apply(state: Mapping[str, Any]) -> None:
        if (
            editing.table_base is not base
            or editing.instance is not editing.session.workspace.instance
        ):
            return
        changed = {int(edge): cells for edge, cells in state["edited_rows"].items()}
        weights = {
            edge: (
                _weight(cells, "Utility", graph.utility[edge]),
                _weight(cells, "Cost", graph.cost[edge]),
            )
            for edge, cells in changed.items()
        }
        edited = base.reweighted(weights)
        if edited == editing.instance:
            return
        touched = {column for cells in changed.values() for column in cells}
        utility, cost = editing.presets
        editing.presets = (
            CUSTOM if "Utility" in touched else utility,
            CUSTOM if "Cost" in touched else cost,
        )
        editing.reweigh(edited)
        editing.table_base = base

    key, pairs = f"edge-table-{st.session_state['table-number']}", base.edges
    watch("edge-table", key, apply)
    if not pairs:
        st.caption("The table of edges, with their utilities and costs, appears here.")
        return
    first, second = side_headings(base)
    number = st.column_config.NumberColumn(min_value=0, max_value=MAX_WEIGHT, step=1, required=True)
    st.data_editor(
        {
            first: [pair[0] for pair in pairs],
            second: [pair[1] for pair in pairs],
            "Ranks": [
                f"{x + 1}, {y + 1}"
                for x, y in zip(graph.rank_u.tolist(), graph.rank_v.tolist(), strict=True)
            ],
            "Utility": graph.utility.tolist(),
            "Cost": graph.cost.tolist(),
        },
        disabled=(first, second, "Ranks"),
        column_config={"Utility": number, "Cost": number},
        hide_index=True,
        row_height=28,
        height=min(460, 28 * len(pairs) + 38),
        key=key,
    )


def _weight(cells: Mapping[str, Any], column: str, old: int) -> int:
    return int(old if cells.get(column) is None else min(MAX_WEIGHT, max(0, cells[column])))
