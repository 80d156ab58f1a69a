"""Explore's sidebar: what the app is for, the instance, and every question but the budget."""

import streamlit as st

from pages.components.panels import controls, instance_picker, pager, person_finder, why_not
from pages.components.runtime.routes import link_to
from pages.components.runtime.widgets import unfolded
from pages.components.state.session import Session

_PURPOSE = (
    "People rank each other, and popmatch pairs them up so that no other pairing wins a vote. "
    "Move the **budget** to allow a few *blocking* pairs, who would rather have each other, and "
    "see what that gains."
)


def show(session: Session) -> None:
    with st.container(gap="xsmall"):
        st.markdown(_PURPOSE)
        link_to("Learn", "**New to this? Take the lessons**")
    instance_picker.choose_instance(session)
    with st.container(gap="xsmall"):
        if section := unfolded("Find a person or a pair", "finding"):
            with section:
                person_finder.show(session, "Find a person")
                why_not.choose_pair(session, "Why not this pair?")
        if section := unfolded("Ask another question", "question"):
            with section:
                controls.kind_and_target(session)
                controls.blocking_edges(session)
                pager.offer(session)
        if section := unfolded("Method and time limit", "solver"):
            with section:
                controls.method(session)
                controls.time_limit(session)
    controls.demanded_pairs(session)
    controls.meaning_of_clicks(session)
    pager.show(session)
