"""Choices that live in the page's URL, so that a refresh or a link keeps them."""

from collections.abc import Iterable

import streamlit as st

from pages.components.runtime.events import inbox


def choice(name: str, options: Iterable[str]) -> str | None:
    value = st.query_params.get(name)
    return value if value in set(options) else None


def number(name: str) -> int | None:
    value = st.query_params.get(name, "")
    return int(value) if value.isascii() and value.isdigit() and len(value) < 10 else None


def keep(**choices: object) -> None:
    """Puts these in the URL, once web/streamlit.js is there to keep them out of the history."""
    if st.context.url and not inbox().has_library:
        return
    wanted = {name: str(value) for name, value in choices.items()}
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)
