"""The instance as typed lists and as a table of edges, both open to change."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from pages.components.build.editor import Desk, read_lists, unread_parts
from pages.components.panels.markup import note
from pages.components.runtime.widgets import bound, watch
from popmatch.arguments import MAX_WEIGHT
from popmatch.editing import CUSTOM, inherit
from popmatch.errors import InputError
from popmatch.formats.typed_lists import write_typed_lists

_MOST_TYPED_EDGES = 20_000


def typed_lists(desk: Desk) -> None:
    def read(text: str) -> None:
        try:
            desk.commit(inherit(read_lists(text), desk.instance))
        except InputError as error:
            desk.problem = str(error)
        # Half-typed pairs and comments are no part of the instance, but must not vanish.
        desk.workspace.typed = text

    if desk.instance.graph.edge_count > _MOST_TYPED_EDGES:
        st.caption(
            "The lists are too long to edit here. Export them, edit the file, and upload it."
        )
        return
    typed = desk.workspace.typed
    text = write_typed_lists(desk.instance).text if typed is None else typed
    st.text_area(
        "Lists, best first",
        height="content",
        help="`a1: b1 > b2 = b3` ranks b1 first and ties b2 with b3. A pair is an edge once each "
        "lists the other. Click outside the box, or press Ctrl+Enter, to apply.",
        key=bound("typed-lists", text, read),
    )
    with st.container():
        if desk.rewritten:
            note("warning", "", ["Half-made pairs and comments were left out. Undo has them."])
        elif typed is not None and desk.problem is None and unread_parts(typed):
            note("warning", "", unread_parts(typed))


def edge_table(desk: Desk) -> None:
    # The widget reports all its edits against the data that it was first given.
    if desk.table_base is None:
        desk.table_base = desk.instance
        st.session_state["table-number"] = st.session_state.get("table-number", 0) + 1
    base, graph = desk.table_base, desk.table_base.graph

    def apply(state: Mapping[str, Any]) -> None:
        if desk.table_base is not base or desk.instance is not desk.workspace.instance:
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
        if edited == desk.instance:
            return
        touched = {column for cells in changed.values() for column in cells}
        utility, cost = desk.presets
        desk.presets = (
            CUSTOM if "Utility" in touched else utility,
            CUSTOM if "Cost" in touched else cost,
        )
        desk.reweigh(edited)
        desk.table_base = base

    key, pairs = f"edge-table-{st.session_state['table-number']}", base.edges
    watch("edge-table", key, apply)
    if not pairs:
        st.caption("The table of edges, with their utilities and costs, appears here.")
        return
    first, second = ("A", "B") if graph.bipartite else ("First", "Second")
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
