"""The buttons at the top of every page."""

import streamlit as st

from pages.components.panels.placing import choices
from pages.components.runtime import routes
from pages.components.runtime.widgets import button
from pages.components.state.session import Session
from popmatch.views.markup import html, joined, option


def undo_buttons(session: Session) -> None:
    """Show Undo and Redo. web/undo_keys.js presses them from the keyboard."""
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


def phone_pages(current: str) -> None:
    """Show the pages as a row of buttons, for screens too narrow for the header's list."""
    wanted: list[str] = st.session_state.setdefault("wanted-page", [])
    if wanted:
        routes.go_to(wanted.pop())
    buttons = (option(title, title, title == current) for title in routes.TITLES)
    row = html('<div class="pm-phone-pages pm-tabs">{}</div>', joined(buttons))
    choices(row, "phone-pages", lambda title: wanted.extend({title} & {*routes.TITLES}))
