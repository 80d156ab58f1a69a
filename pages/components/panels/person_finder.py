"""Selecting a person by name."""

import streamlit as st

from pages.components.runtime.widgets import bound
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.graph import NONE

# A longer list of options makes every run slow. The People view can search any number.
_MOST_OFFERED = 20_000


def show(session: Session, label: str) -> None:
    names, selected = session.workspace.instance.vertices, session.workspace.focus.selected
    if len(names) > _MOST_OFFERED:
        st.caption("There are too many people for a menu. Search under People, on Explore.")
        return
    st.selectbox(
        label,
        range(len(names)),
        index=None,
        format_func=names.__getitem__,
        placeholder="Type a name",
        key=bound(
            "person", None if selected == NONE else selected, session.on(actions.select_vertex)
        ),
    )
