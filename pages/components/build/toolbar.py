"""Starting and growing an instance, and the presets for its weights."""

from dataclasses import replace
from functools import partial
from itertools import combinations, product

import streamlit as st

from pages.components.build.editor import EditingState
from pages.components.runtime.widgets import after_changes, bound
from pages.components.state import actions
from popmatch.editing import COST_PRESETS, CUSTOM, UTILITY_PRESETS, Editor
from popmatch.instance import Instance

_MOST_JOINED = 200
_EMPTY = Instance.from_dict({"name": "My instance", "preferences": {}})


def show(editing: EditingState) -> None:
    session, graph = editing.session, editing.instance.graph
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        st.button("Start empty", on_click=after_changes(session.on(actions.open_instance, _EMPTY)))
        sides = {"Add to A": "A", "Add to B": "B"} if graph.bipartite else {"Add a vertex": "A"}
        for label, side in sides.items():
            add = partial(Editor.add_vertex, side=side)
            st.button(label, type="primary", on_click=after_changes(editing.edit, add))
        few = 1 < graph.vertex_count <= _MOST_JOINED
        st.button("Join all", on_click=after_changes(editing.edit, _join_all), disabled=not few)


def _join_all(editor: Editor) -> None:
    sides = editor.sides
    for pair in combinations(editor.lists, 2) if sides is None else product(sides["A"], sides["B"]):
        editor.join(*pair)


def title(editing: EditingState) -> None:
    def rename(name: str) -> None:
        editing.reweigh(replace(editing.session.workspace.instance, name=name.strip()))

    st.text_input("Title", key=bound("title", editing.instance.name, rename))


def presets(editing: EditingState) -> None:
    def choose(at: int, preset: str) -> None:
        editing.presets = (preset, editing.presets[1]) if at == 0 else (editing.presets[0], preset)
        editing.reweigh(editing.instance)

    st.segmented_control(
        "Utilities",
        (*UTILITY_PRESETS, CUSTOM),
        required=True,
        help="**size**: every pair counts 1.  \n**rank**: more for a pair that both rank high.  \n"
        "**custom**: as in the table.",
        key=bound("utility-preset", editing.presets[0], partial(choose, 0)),
    )
    st.segmented_control(
        "Costs",
        (*COST_PRESETS, CUSTOM),
        required=True,
        help="**unit**: every blocking edge costs 1.  \n**regret**: 1, plus the choices that its "
        "two ends put below it.  \n**custom**: as in the table.",
        key=bound("cost-preset", editing.presets[1], partial(choose, 1)),
    )
