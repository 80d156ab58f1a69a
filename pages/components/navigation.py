"""The list of pages, and the frame around each."""

import threading
from pathlib import Path

import streamlit as st

from pages.components.assets import WEB, page_style

_PAGES_FOLDER = Path(__file__).resolve().parents[1]
# A page's URL is its file's name; the first is the root.
_PAGES = {"explore": "Explore"}
_run = threading.local()


def run_navigation() -> None:
    st.set_page_config(
        page_title="popmatch",
        page_icon=(WEB / "icon.svg").read_text("utf-8"),
        layout="wide",
        initial_sidebar_state=290,
    )
    st.logo((WEB / "logo.svg").read_text("utf-8"), size="large")
    st.html(page_style())
    pages = [st.Page(_PAGES_FOLDER / f"{name}.py", title=title) for name, title in _PAGES.items()]
    _run.navigated = True
    try:
        st.navigation(pages, position="top").run()
    finally:
        _run.navigated = False


def enter_page() -> None:
    """Streamlit runs a page's script alone if its URL is the first that the server is asked for."""
    if not getattr(_run, "navigated", False):
        run_navigation()
        st.stop()
