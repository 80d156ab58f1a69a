"""Mounting a browser component whose clicks all arrive, in order and once."""

import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from pages.components.runtime.assets import component, library, page_style, source
from pages.components.runtime.widgets import watch
from popmatch.views.canvas import Event


@dataclass
class Inbox:
    """What has passed between one tab and its session.

    Handlers keep to plain objects such as this. Streamlit may end a run whenever `st.session_state`
    is touched, which would leave an event acknowledged but not handled.
    """

    session: str = field(default_factory=lambda: secrets.token_hex(8))
    """Lets the browser see that the server has restarted."""
    restored: bool = False
    """The browser's stored work is back, so clicks made while the server was away can follow."""
    has_library: bool = False
    seen: dict[str, tuple[str, int]] = field(default_factory=dict)
    """For each component, the sender and the number of the last event that was handled."""


def inbox() -> Inbox:
    found: Inbox = st.session_state.setdefault("inbox", Inbox())
    return found


def work_is_on_its_way() -> bool:
    """Whether the browser has yet to send the work that it has kept."""
    return bool(st.context.url) and not inbox().restored


def send_library() -> None:
    """Send the scripts that a tab needs once, ahead of the page, until the browser has them."""
    if not inbox().has_library:
        # The library brings the styles too, but the first paint must not wait for it.
        st.html(f"<style>{page_style()}</style>")
        component("library", library())(key="library")


def mount(
    scripts: tuple[str, ...], key: str, data: dict[str, Any], on_event: Callable[[Event], None]
) -> None:
    """Put a component on the page, and hand each of its events to `on_event` once, in order.

    The browser resends its numbered events until `seen` acknowledges them (web/events.js).
    """
    box = inbox()

    def receive(state: Mapping[str, Any]) -> None:
        queue = state.get("queue") or {}
        # What was addressed to an earlier session may have been handled there.
        if queue.get("session", box.session) != box.session:
            return
        box.has_library = queue.get("hasLibrary", box.has_library)
        sender, last = box.seen.get(key, ("", 0))
        for event in queue.get("events", []):
            if queue["sender"] != sender or event["serial"] > last:
                box.seen[key] = queue["sender"], event["serial"]
                on_event(event)

    show = component(
        scripts[-1].removeprefix("mount_").removesuffix(".js"), source("events.js", *scripts)
    )
    watch(key, key, receive)
    receipt = {"seen": box.seen.get(key), "session": box.session, "restored": box.restored}
    show(key=key, data=data | receipt, on_queue_change=lambda: None)
