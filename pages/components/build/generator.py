"""The form for a random instance."""

from typing import Any

import streamlit as st

import popmatch
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.generators import COSTS, MASTERS, UTILITIES

_SECONDS = 10


def show(session: Session) -> None:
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
            instance = popmatch.generate(**options, time_limit=_SECONDS)
        except popmatch.InputError as error:
            session.do(actions.refuse, "Nothing was generated.", str(error))
        else:
            session.do(actions.open_instance, instance)
        st.rerun()
