"""Everything that the app assumes of Streamlit and the interpreter beyond their manuals.

No other Python file may reach into them (tests/test_architecture.py). Each function says what is
lost if its assumption fails, and none raises an error then. The selectors are in
web/streamlit.css and streamlit.js, and vis-network's names in
popmatch/drawing/web/vis_internals.js.
"""

import gc
import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from importlib import import_module
from typing import Any

_SENDING_SECONDS = 0.03
# Each message of a run lets go of the interpreter. Beside a search or a large upload, it would
# usually take 5 ms to get it back.
_SWITCHING_SECONDS = 0.001
_A_DAY = 24 * 60 * 60


def reported_widget_keys() -> Callable[[str], bool]:
    """Tells whether the browser has sent a value for the widget with a key.

    Failing that, all count as sent, and a widget that loads late may start from its default.
    """
    with _if_still_there("the widgets' states"):
        run = _current_run()
        ids = [state.id for state in run.session_state.get_widget_states()] if run else []
        # A widget's id ends in its key.
        return lambda key: any(known.endswith(f"-{key}") for known in ids)
    return lambda _: True


def presence_of_visitor() -> Callable[[], bool] | None:
    """Tells, from any thread, whether this run's tab is still open.

    Failing that, the searches of a closed tab go on until their time limit.
    """
    with _if_still_there("the list of sessions"):
        runtime = import_module("streamlit.runtime")
        if (run := _current_run()) and runtime.exists():
            return partial(runtime.get_instance().is_active_session, run.session_id)
    return None


def let_the_page_be_sent() -> None:
    """Pause after a whole run, so that Streamlit can send what it has drawn.

    Otherwise a waiting click makes it drop the unsent part of a fragment, which then blinks.
    """
    time.sleep(_SENDING_SECONDS)


def rerun_on_reconnecting() -> None:
    """Keep a timer on the page, without which a browser asks no restarted server for a run.

    Failing that, the work is restored at the first click, and a click on a widget is lost.
    """
    # At the top of this file it would come before `import_streamlit_quickly`.
    import streamlit as st

    st.fragment(lambda: None, run_every=_A_DAY)()


def import_streamlit_quickly() -> None:
    """Load Streamlit without three things that it does at every start, and that the app can spare.

    Failing that, the first page takes a little longer.
    """
    # Streamlit builds its theme for Plotly unless that is missing. `theme_plotly` makes up for it.
    with _if_still_there("Streamlit without Plotly"), _hiding("plotly"):
        import_module("streamlit")
    with _if_still_there("the search for components"):
        # It reads about every installed package, and the app's components are all its own.
        scanner = import_module("streamlit.components.v2.manifest_scanner")
        vars(scanner)["scan_component_manifests"] = list
    with _if_still_there("the warning about a missing server"):
        # Deciding whether to give it visits every module.
        vars(import_module("streamlit.delta_generator"))["_use_warning_has_been_displayed"] = True


@cache
def theme_plotly() -> None:
    """Give Plotly the page's colours. Failing that, charts are light in the dark theme too."""
    with _if_still_there("the theme for Plotly"):
        theme = import_module("streamlit.elements.lib.streamlit_plotly_theme")
        theme.configure_streamlit_plotly_theme()


def pause_collector() -> None:
    """Turn off the garbage collector while modules load, since they are never garbage."""
    gc.disable()


@contextmanager
def importing_beside_the_server() -> Iterator[None]:
    """Ends `pause_collector`, and keeps the modules out of later collections, to spare clicks.

    .streamlit/config.toml also turns off Streamlit's own collection after each run.
    """
    # Each of the browser's hundred files needs the interpreter several times.
    sys.setswitchinterval(0.0003)
    try:
        yield
    finally:
        sys.setswitchinterval(_SWITCHING_SECONDS)
        gc.freeze()
        gc.enable()


@cache
def tune_for_many_visitors() -> None:
    """Tune the interpreter and Streamlit, once a server. Failing that, a class waits longer."""
    sys.setswitchinterval(_SWITCHING_SECONDS)
    # A run makes many objects that die young, and a class keeps many that do not.
    gc.set_threshold(20_000)
    with _if_still_there("the sections of the configuration"):
        # Every run searches all options for each part of the theme, which changes only when
        # config.toml is edited.
        config = import_module("streamlit.config")
        search = cache(config.get_options_for_section)
        config.on_config_parsed(search.cache_clear, force_connect=True)
        vars(config)["get_options_for_section"] = lambda section: dict(search(section))


def _current_run() -> Any:
    return import_module("streamlit.runtime.scriptrunner").get_script_run_ctx(suppress_warning=True)


@contextmanager
def _hiding(module: str) -> Iterator[None]:
    """Make a module that has not been loaded look as if it were not installed."""
    modules: dict[str, Any] = sys.modules
    modules.setdefault(module, None)
    try:
        yield
    finally:
        if modules[module] is None:
            del modules[module]


@contextmanager
def _if_still_there(what: str) -> Iterator[None]:
    try:
        yield
    except (ImportError, AttributeError, TypeError):
        _warn_once(what)


@cache
def _warn_once(what: str) -> None:
    logging.getLogger(__name__).warning("popmatch does without %s, which has changed.", what)
