"""Undo and Redo, in every page's header. web/undo_keys.js presses them from the keyboard."""

import streamlit as st

from pages.components.runtime.widgets import button
from pages.components.state.session import Session


def show(session: Session) -> None:
    history = session.history
    with st.container(horizontal=True, gap=None, key="history", wrap=False):
        for label, steps, travel, keys in (
            ("Undo", history.past, session.undo, "Ctrl+Z"),
            ("Redo", history.future, session.redo, "Ctrl+Shift+Z"),
        ):
            button(
                label,
                key=label.lower(),
                help=f"{label} {steps[-1].label} ({keys})"
                if steps
                else f"Nothing to {label.lower()}",
                on_click=travel,
                type="tertiary",
                icon=f":material/{label.lower()}:",
                disabled=not steps,
            )
    if session.news:
        st.toast(session.news)
        session.news = ""
