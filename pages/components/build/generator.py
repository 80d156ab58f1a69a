"""The form for a random instance."""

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
        size = one.number_input("Side A", 1, 10_000, 5)
        size_b = two.number_input("Side B", 1, 10_000, 5)
        length = three.number_input("List length", 1, 500, 3)
        master = one.selectbox("Master list over", MASTERS)
        utility, cost = two.selectbox("Utilities", UTILITIES), three.selectbox("Costs", COSTS)
        left, right = st.columns(2)
        correlation = left.slider("Agreement among lists", 0.0, 1.0, 0.0, 0.05)
        ties = right.slider("Chance of a tie", 0.0, 1.0, 0.0, 0.05)
        single_peaked, roommates = left.checkbox("Single-peaked"), right.checkbox("Roommates")
        budget_matters = st.checkbox("Find one where the budget matters")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            capacity = st.number_input("Seats on side B", 1, 10_000, 1)
            seed = st.number_input("Seed", 0, 10**9, 1)
            if not st.form_submit_button("Generate", type="primary"):
                return
        try:
            instance = popmatch.generate(
                size,
                size_b=size_b,
                length=length,
                correlation=correlation,
                master=master,
                single_peaked=single_peaked,
                ties=ties,
                roommates=roommates,
                utility=utility,
                cost=cost,
                capacity=capacity,
                budget_matters=budget_matters,
                seed=seed,
                time_limit=_SECONDS,
            )
        except popmatch.InputError as error:
            session.do(actions.refuse, "Nothing was generated.", str(error))
        else:
            session.do(actions.open_instance, instance)
        st.rerun()
