"""The instance as typed lists and as a table of edges, both open to change."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from pages.components.build.editor import editing, type_lists
from pages.components.panels.placing import note
from pages.components.panels.tables import side_headings
from pages.components.panels.upload.wording import for_typed_lists
from pages.components.runtime.widgets import bound, watch
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.arguments import MAX_WEIGHT, whole_number
from popmatch.model.graph import Graph
from popmatch.model.instance import Instance
from popmatch.retyping import SET_ASIDE, read_lists
from popmatch.support.errors import InputError

_MOST_TYPED_EDGES = 20_000


def typed_lists(session: Session) -> None:
    workspace = session.workspace
    if workspace.instance.graph.edge_count > _MOST_TYPED_EDGES:
        st.caption(
            "The lists are too long to edit here. Export them, edit the file, and upload it."
        )
        return
    st.text_area(
        "Lists, best first",
        height="content",
        help="`a1: b1 > b2 = b3` ranks b1 first and ties b2 with b3. A pair is an edge once each "
        "lists the other. `b1: 3 seats: a1 > a2` gives b1 a capacity, and `p: port: a1` makes p a "
        "gadget’s port. Click outside the box, or press Ctrl+Enter, to apply.",
        key=bound("typed-lists", workspace.lists, partial(type_lists, session)),
    )
    with st.container():
        typed, voters = workspace.typed, workspace.instance.voters
        if typed is not None and (read := read_lists(typed, voters)).remarks:
            note(
                *(("warning", "") if read.instance else ("error", "Not changed")),
                map(for_typed_lists, read.remarks),
            )
        if typed is not None and SET_ASIDE in typed:
            advice = "An edit elsewhere replaced the lines marked “# was:”. Use or delete them."
            note("warning", "", [advice])


def edge_table(session: Session) -> None:
    # The widget reports all its edits against the data that it was first given.
    if (base := editing(session).table_base) is None:
        base = editing(session).table_base = session.workspace.instance
        st.session_state["table-number"] = st.session_state.get("table-number", 0) + 1
    graph = base.graph

    def apply(state: Mapping[str, Any]) -> None:
        if editing(session).table_base is not base:
            return
        try:
            session.do(actions.reweigh, as_edited(base, state["edited_rows"]))
        except InputError as error:
            # A new table shows the weights as they are.
            editing(session).table_base, editing(session).problem = None, str(error)
        else:
            editing(session).table_base, editing(session).problem = base, None

    key, pairs = f"edge-table-{st.session_state['table-number']}", base.edges
    watch("edge-table", key, apply)
    if not pairs:
        st.caption("The table of edges, with their utilities and costs, appears here.")
        return
    first, second = side_headings(base)
    # A column of numbers would swallow a minus sign or a decimal point as it is typed.
    weight = st.column_config.TextColumn(alignment="right")
    st.data_editor(
        {
            first: [pair[0] for pair in pairs],
            second: [pair[1] for pair in pairs],
            "Ranks": [
                f"{x + 1}, {y + 1}"
                for x, y in zip(graph.rank_u.tolist(), graph.rank_v.tolist(), strict=True)
            ],
            "Utility": graph.utility.astype(str).tolist(),
            "Cost": graph.cost.astype(str).tolist(),
        },
        disabled=(first, second, "Ranks"),
        column_config={"Utility": weight, "Cost": weight},
        hide_index=True,
        row_height=28,
        height=min(460, 28 * len(pairs) + 38),
        key=key,
    )


def as_edited(base: Instance, edited_rows: Mapping[Any, Mapping[str, str | None]]) -> Graph:
    """The graph with the weights that were typed into its table."""

    def weight(edge: int, column: str, old: int) -> int:
        text = (cells[edge].get(column, str(old)) or "").strip()
        value = int(text) if re.fullmatch("[0-9]{1,9}", text) else text
        return whole_number(value, f"{column} of {'–'.join(base.edges[edge])}", MAX_WEIGHT)

    graph, cells = base.graph, {int(row): x for row, x in edited_rows.items()}
    weights = {
        x: (weight(x, "Utility", graph.utility[x]), weight(x, "Cost", graph.cost[x])) for x in cells
    }
    return base.reweighted(weights).graph
