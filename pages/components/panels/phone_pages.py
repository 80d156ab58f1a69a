"""The pages as a row of buttons, on screens so narrow that the header does not list them."""

import streamlit as st

from pages.components.panels.markup import choices, html, joined, option
from pages.components.runtime import routes


def show(current: str) -> None:
    wanted: list[str] = st.session_state.setdefault("wanted-page", [])
    if wanted:
        routes.go_to(wanted.pop())
    buttons = (option(title, title, title == current) for title in routes.TITLES)
    row = html('<div class="pm-phone-pages pm-tabs">{}</div>', joined(buttons))
    choices(row, "phone-pages", lambda title: wanted.extend({title} & {*routes.TITLES}))
