"""The list of pages, and the frame around each."""

import threading
import time
from collections.abc import Callable
from pathlib import Path

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from pages.components.canvas.component import send_library
from pages.components.panels.upload import panel
from pages.components.runtime.assets import WEB, page_style
from pages.components.runtime.jobs import POLLING
from pages.components.runtime.warm_start import wait_for_imports
from pages.components.runtime.widgets import apply_changes, note_page, page_visit
from pages.components.state.storage import keep_in_browser, open_link
from pages.components.state.workspace import current_workspace

_PAGES_FOLDER = Path(__file__).resolve().parents[1]
_OTHERS = ("Build", "Budget", "Algorithms", "Reductions", "Learn")
_SENDING_SECONDS = 0.03
_run = threading.local()


def _pages() -> dict[str, StreamlitPage]:
    """A page's URL is its file's name."""
    explore = _PAGES_FOLDER / "explore.py"
    return {
        "Explore": st.Page(explore, title="Explore", url_path="root", default=True),
        # The default page answers at the root only, so it is listed again under its own name.
        "explore": st.Page(explore, title="Explore", url_path="explore", visibility="hidden"),
        **{title: st.Page(_PAGES_FOLDER / f"{title.lower()}.py", title=title) for title in _OTHERS},
    }


def go_to(title: str) -> None:
    st.switch_page(_pages()[title])


def link_to(title: str, label: str) -> None:
    st.page_link(_pages()[title], label=label, icon=":material/arrow_forward:")


def run_navigation() -> None:
    wait_for_imports()
    apply_changes()
    st.session_state[POLLING] = False
    st.set_page_config(
        page_title="popmatch",
        page_icon=(WEB / "icon.svg").read_text("utf-8"),
        layout="wide",
        initial_sidebar_state=290,
    )
    st.logo((WEB / "logo.svg").read_text("utf-8"), size="large")
    st.html(page_style())
    pages = list(_pages().values())
    _run.navigated = True
    try:
        page = st.navigation(pages, position="top")
        _run.first = not page_visit()
        note_page(page.url_path)
        open_link()
        # Above the page, so that it keeps its place whatever the page holds.
        _run.unseen = st.container(key="unseen")
        with _run.unseen.container():
            send_library()
        with st.container():
            panel.show(current_workspace())
        page.run()
        if _run.unseen is not None:
            with _run.unseen:
                keep_in_browser()
    finally:
        _run.navigated = False


def browser_is_arriving() -> bool:
    """A second run follows this one, as soon as the browser has said what work it holds."""
    return bool(_run.first and st.context.url)


def run_apart(main_area: Callable[[], None], sidebar_is_current: Callable[[], bool]) -> None:
    """A click in the main area redraws only that, unless the sidebar has to follow."""
    unseen, _run.unseen = _run.unseen, None

    @st.fragment
    def run() -> None:
        if not getattr(_run, "navigated", False):
            apply_changes()
            # A progress bar keeps a timer, which only a run of the whole page clears.
            if st.session_state.get(POLLING) or not sidebar_is_current():
                st.rerun()
        main_area()
        with unseen:
            keep_in_browser()

    run()
    # A click that waits behind this run makes Streamlit drop what it has not yet sent of the main
    # area, which then blinks. This is the time for sending it.
    time.sleep(_SENDING_SECONDS)


def enter_page() -> None:
    """Streamlit runs a page's script alone if its URL is the first that the server is asked for."""
    if not getattr(_run, "navigated", False):
        run_navigation()
        st.stop()
