"""The pages, the ways between them, and the choices that a page keeps in its URL."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import streamlit as st

from pages.components.runtime.events import inbox

if TYPE_CHECKING:
    from streamlit.navigation.page import StreamlitPage

_PAGES_FOLDER = Path(__file__).resolve().parents[2]
TITLES = ("Explore", "Build", "Budget", "Algorithms", "Reductions", "Learn")


def pages() -> "dict[str, StreamlitPage]":
    """Give the pages by title. Making them touches the disk, so each visitor keeps theirs."""
    if "pages" not in st.session_state:
        st.session_state["pages"] = _new_pages()
    kept: dict[str, StreamlitPage] = st.session_state["pages"]
    return kept


def _new_pages() -> "dict[str, StreamlitPage]":
    """Make the pages, each at the URL of its file's name."""
    explore = _PAGES_FOLDER / "explore.py"
    return {
        "Explore": st.Page(explore, title="Explore", url_path="root", default=True),
        # The default page answers at the root only, so it is listed again under its own name.
        "explore": st.Page(explore, title="Explore", url_path="explore", visibility="hidden"),
        **{
            title: st.Page(_PAGES_FOLDER / f"{title.lower()}.py", title=title)
            for title in TITLES[1:]
        },
    }


def go_to(title: str) -> None:
    st.switch_page(pages()[title])


def link_to(title: str, label: str) -> None:
    st.page_link(pages()[title], label=label, icon=":material/arrow_forward:")


def choice_in_url(name: str, options: Iterable[str]) -> str | None:
    value = st.query_params.get(name)
    return value if value in set(options) else None


def number_in_url(name: str) -> int | None:
    value = st.query_params.get(name, "")
    return int(value) if value.isascii() and value.isdigit() and len(value) < 10 else None


def keep_in_url(**choices: object) -> None:
    """Puts these in the URL, once web/streamlit.js is there to keep them out of the history."""
    if st.context.url and not inbox().has_library:
        return
    wanted = {name: str(value) for name, value in choices.items()}
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)
