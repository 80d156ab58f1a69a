"""The frame around every page: the header, the reading of an upload, Undo, and the storage."""

import threading
from collections.abc import Callable

import streamlit as st

from pages.components.panels import header
from pages.components.panels.upload import panel
from pages.components.runtime import internals, routes
from pages.components.runtime.assets import WEB
from pages.components.runtime.events import send_library
from pages.components.runtime.jobs import POLLING
from pages.components.runtime.sharing import Turns
from pages.components.runtime.warm_start import wait_for_imports
from pages.components.runtime.widgets import apply_changes, note_page, watching_for_leavers
from pages.components.state.links import open_link_in_query
from pages.components.state.session import Session, current_session
from pages.components.state.storage import keep_in_browser

_run = threading.local()
_TURNS = Turns(longest=0.1)


def run_navigation() -> None:
    wait_for_imports()
    internals.tune_for_many_visitors()
    _run.has_fragment = False
    with _TURNS.turn(), watching_for_leavers("page"):
        _run_whole_page()
    if _run.has_fragment:
        internals.let_the_page_be_sent()


def _run_whole_page() -> None:
    apply_changes(whole_page=True)
    st.session_state[POLLING] = False
    st.set_page_config(
        page_title="popmatch",
        page_icon=(WEB / "icon.svg").read_text("utf-8"),
        layout="wide",
        initial_sidebar_state=290,
    )
    st.logo((WEB / "logo.svg").read_text("utf-8"), size="large")
    pages, session = list(routes.pages().values()), current_session()
    _run.navigated = True
    try:
        page = st.navigation(pages, position="top")
        _run.first, session.page = not session.visit, page.title
        session.visit += note_page(page.url_path)
        open_link_in_query(session)
        # Above the page, so that it keeps its place whatever the page holds.
        _run.unseen = st.container(key="unseen")
        with _run.unseen.container():
            send_library()
            internals.rerun_on_reconnecting()
        with st.container():
            header.phone_pages(page.title)
            panel.show(session)
        page.run()
        if _run.unseen is not None:
            header.undo_buttons(session)
            with _run.unseen:
                keep_in_browser(session)
    finally:
        _run.navigated = False


def enter_page() -> Session:
    """Give a page's script its session, first drawing the frame if that has not run.

    Streamlit runs a page's script alone if its URL is the first that the server is asked for.
    """
    if not getattr(_run, "navigated", False):
        run_navigation()
        st.stop()
    return current_session()


def browser_is_arriving() -> bool:
    """Whether this is a visit's first run. Another follows once the browser sends its work."""
    return bool(_run.first and st.context.url)


def run_apart(main_area: Callable[[], None], sidebar_is_current: Callable[[], bool]) -> None:
    """Draw the main area, which a click in it then redraws alone, if the sidebar can stay."""
    unseen, _run.unseen, session = _run.unseen, None, current_session()

    def draw() -> None:
        with watching_for_leavers("main area"):
            main_area()
        header.undo_buttons(session)
        with unseen:
            keep_in_browser(session)

    @st.fragment
    def run() -> None:
        if getattr(_run, "navigated", False):
            draw()
            return
        with _TURNS.turn():
            apply_changes()
            # A progress bar keeps a timer, which only a run of the whole page clears.
            if st.session_state.get(POLLING) or not sidebar_is_current():
                st.rerun()
            draw()

    _run.has_fragment = True
    run()
