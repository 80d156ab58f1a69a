"""Starting and growing an instance, and the presets for its weights."""

from dataclasses import replace
from functools import partial
from itertools import combinations, product
from typing import Any

import streamlit as st

import popmatch
from pages.components.build.editor import edit
from pages.components.runtime.widgets import bound, button
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.transitions import UNTITLED
from popmatch.generators import COSTS, MASTERS, UTILITIES
from popmatch.model.editing import COST_PRESETS, CUSTOM, UTILITY_PRESETS, Editor
from popmatch.model.instance import Instance

_GENERATING_SECONDS = 10

_MOST_JOINED = 200
_PRESET_MEANINGS = {
    "size": "1",
    "rank": "more if both rank it high",
    "unit": "1",
    "regret": "1, plus the choices that its ends put below it",
    CUSTOM: "as in the table",
}
_EMPTY = Instance.from_dict({"name": UNTITLED, "preferences": {}})


def show(session: Session) -> None:
    graph = session.workspace.instance.graph
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        button("Start empty", on_click=session.on(actions.open_instance, _EMPTY))
        sides = {"Add to A": "A", "Add to B": "B"} if graph.bipartite else {"Add a vertex": "A"}
        for label, side in sides.items():
            add = partial(Editor.add_vertex, side=side)
            button(label, type="primary", on_click=edit, args=(session, add))
        few = 1 < graph.vertex_count <= _MOST_JOINED
        button("Join every pair", on_click=edit, args=(session, _join_all), disabled=not few)


def _join_all(editor: Editor) -> None:
    sides = editor.sides
    for pair in combinations(editor.lists, 2) if sides is None else product(sides["A"], sides["B"]):
        if editor.ports.isdisjoint(pair):
            editor.join(*pair)


def random_instance(session: Session) -> None:
    """Show the form for a random instance."""
    with (
        st.popover("Random instance", width="stretch"),
        st.form("generator", border=False, width=430),
    ):
        one, two, three = st.columns(3, gap="xsmall")
        left, right = st.columns(2)
        options: dict[str, Any] = {
            "size": one.number_input("Side A", 1, 10_000, 5),
            "size_b": two.number_input("Side B", 1, 10_000, 5),
            "length": three.number_input("List length", 1, 500, 3),
            "master": one.selectbox("Master list over", MASTERS),
            "utility": two.selectbox("Utilities", UTILITIES),
            "cost": three.selectbox("Costs", COSTS),
            "max_degree": left.number_input("Longest list", 1, 10_000, None, placeholder="Any"),
            "dissenters": right.number_input("Who ignore the master list", 0, 10_000, 0),
            "correlation": left.slider("Agreement among lists", 0.0, 1.0, 0.0, 0.05),
            "ties": right.slider("Chance of a tie", 0.0, 1.0, 0.0, 0.05),
            "single_peaked": left.checkbox("Single-peaked"),
            "roommates": right.checkbox("Roommates"),
            "budget_matters": st.checkbox("Find one where the budget matters"),
        }
        with st.container(horizontal=True, vertical_alignment="bottom"):
            options["capacity"] = st.number_input("Seats on side B", 1, 10_000, 1)
            options["seed"] = st.number_input("Seed", 0, 10**9, 1)
            if not st.form_submit_button("Generate", type="primary"):
                return
        try:
            instance = popmatch.generate(**options, time_limit=_GENERATING_SECONDS)
        except popmatch.InputError as error:
            session.do(actions.refuse, "Nothing was generated.", str(error))
        else:
            session.do(actions.open_instance, instance)
        st.rerun()


def title(session: Session) -> None:
    def rename(name: str) -> None:
        session.do(actions.edit_instance, replace(session.workspace.instance, name=name.strip()))

    st.text_input("Title", key=bound("title", session.workspace.instance.name, rename))


def presets(session: Session) -> None:
    def choose(utility: str | None = None, cost: str | None = None) -> None:
        now = session.workspace.presets
        session.do(actions.choose_presets, utility or now[0], cost or now[1])

    utility, cost = session.workspace.presets
    st.radio(
        "A pair’s utility is",
        (*UTILITY_PRESETS, CUSTOM),
        format_func=_PRESET_MEANINGS.__getitem__,
        key=bound("utility-preset", utility, choose),
    )
    st.radio(
        "A blocking edge costs",
        (*COST_PRESETS, CUSTOM),
        format_func=_PRESET_MEANINGS.__getitem__,
        key=bound("cost-preset", cost, partial(choose, None)),
    )
