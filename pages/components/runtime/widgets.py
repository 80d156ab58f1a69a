"""Keeping Streamlit's widgets in step with values that live in the workspace.

Streamlit drops an `on_change` callback when a quick second click interrupts its run. So changes
are found by comparison instead, at the start of every run.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from pages.components.runtime.internals import reported_widget_keys

_UPLOADERS_KEPT = 3


@dataclass
class _Watch:
    key: str
    last: object
    on_change: Callable[[Any], None]
    in_browser: bool = False


def watch(name: str, key: str, on_change: Callable[[Any], None]) -> None:
    """Report each new value of the widget with this key, until `name` watches another key."""
    known = _watches().get(name)
    if known and known.key == key:
        known.on_change = on_change
    else:
        _watches()[name] = _Watch(key, st.session_state.get(key), on_change)


def apply_changes(whole_page: bool = False) -> None:
    """Report each watched widget's new value to its handler.

    Only a run of the `whole_page` forgets a widget, since only that would watch it again.
    """
    watches, is_reported = _watches(), reported_widget_keys()
    for name, watched in list(watches.items()):
        watched.in_browser |= is_reported(watched.key)
        if watched.key not in st.session_state:
            if whole_page:
                del watches[name]
        elif (value := st.session_state[watched.key]) != watched.last:
            watched.last = value
            watched.on_change(value)


def note_page(url_path: str) -> bool:
    """Note which page is being drawn, and say whether it is another than in the last run.

    Streamlit resets a widget whose key comes up on another page, so all then get new keys.
    """
    if changed := st.session_state.get("page") != url_path:
        st.session_state["page"] = url_path
        _renew_keys(_watches())
    return bool(changed)


@contextmanager
def watching_for_leavers(part: str) -> Iterator[None]:
    """Around a part of the page that reruns as one: a widget that has left it gets a new key.

    The browser forgets such a widget, but a click that was already on its way reminds Streamlit of
    it. Under its old key it would then come back at its default, and report that as a change.
    """
    state = st.session_state
    held: set[str] = state.setdefault(f"held-by-{part}", set())
    times_drawn = _times_drawn()
    before = times_drawn.copy()
    try:
        yield
    finally:
        # An interrupted run may add widgets, but says nothing of those that it did not reach.
        drawn = set(times_drawn.copy() - before)
        held |= drawn
    _renew_keys(held - drawn)
    held &= drawn


def bound(name: str, value: object, on_change: Callable[[Any], None]) -> str:
    """The key for a widget that shows `value` and reports changes.

    A value that was set elsewhere gets a new widget, and so does one that has been off the page.
    The old one could still send its earlier value along with a quick click, which would look like
    the user changing it back.
    """
    state = st.session_state
    _times_drawn()[name] += 1
    generation = state.get(f"{name}-generation", -1)
    if f"{name}-{generation}" not in state or state[f"{name}-{generation}"] != value:
        generation = state[f"{name}-generation"] = generation + 1
        state[f"{name}-{generation}"] = value
    key = f"{name}-{generation}"
    watch(name, key, on_change)
    # Streamlit sends a value only in the run that sets it. A widget whose code loads later than
    # that would start from its default, and report that as a change.
    if not _watches()[name].in_browser:
        state[key] = value
    return key


@dataclass
class _Uploads:
    generation: int = 0
    in_use: bool = False
    """The widget on show has files."""
    reported: set[str] = field(default_factory=set)


def uploader(
    name: str,
    label: str,
    on_files: Callable[[list[tuple[str, bytes]]], None],
    expects_more: bool = False,
    **options: Any,
) -> None:
    """Reports the names and contents of each upload once, and is then empty for the next.

    Emptying it takes a new widget. A file may still be on its way to the old one, so the last few
    stay on the page, hidden by page.css. While it `expects_more` it is not emptied, and reports an
    empty list if the user takes all its files away.
    """
    uploads: _Uploads = st.session_state.setdefault(f"{name}-uploads", _Uploads())
    if uploads.in_use and not expects_more:
        uploads.generation, uploads.in_use = uploads.generation + 1, False

    def receive(generation: int, value: Any) -> None:
        held = value if isinstance(value, list) else [value] if value else []
        on_show = generation == uploads.generation
        if files := [file for file in held if file.file_id not in uploads.reported]:
            uploads.reported.update(file.file_id for file in files)
            uploads.in_use |= on_show
            on_files([(file.name, file.getvalue()) for file in files])
        elif expects_more and on_show and uploads.in_use and not held:
            on_files([])

    with st.container(key=f"uploaders-{name}", gap=None):
        for generation in range(uploads.generation, -1, -1)[:_UPLOADERS_KEPT]:
            key = f"{name}-{generation}"
            watch(key, key, partial(receive, generation))
            st.file_uploader(label, key=key, **options)


def button(
    label: str,
    key: str | None = None,
    *,
    on_click: Callable[..., object],
    args: tuple[object, ...] = (),
    kwargs: Mapping[str, object] | None = None,
    **options: Any,
) -> None:
    """Show a button that acts after whatever was typed, which can arrive with the click."""

    def act() -> None:
        apply_changes()
        on_click(*args, **(kwargs or {}))

    st.button(label, key, on_click=act, **options)


def unfolded(label: str, key: str) -> AbstractContextManager[object] | None:
    """Show a section that folds, and give it while it is open.

    What is folded away is not built, since each widget adds to the time of every run.
    """
    section = st.expander(label, key=key, on_change="rerun")
    return section if section.open else None


def _renew_keys(names: Iterable[str]) -> None:
    for name in names:
        st.session_state[f"{name}-generation"] = st.session_state.get(f"{name}-generation", 0) + 1


def _times_drawn() -> Counter[str]:
    counts: Counter[str] = st.session_state.setdefault("times-drawn", Counter())
    return counts


def _watches() -> dict[str, _Watch]:
    watches: dict[str, _Watch] = st.session_state.setdefault("watches", {})
    return watches
