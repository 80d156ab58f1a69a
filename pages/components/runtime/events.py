"""Mounting a browser component whose clicks all arrive, in order and once."""

from collections.abc import Callable, Mapping
from typing import Any, TypeAlias

import streamlit as st

from pages.components.runtime.assets import component, source
from pages.components.runtime.widgets import watch

Event: TypeAlias = dict[str, Any]


def mount(
    scripts: tuple[str, ...], key: str, data: dict[str, Any], on_event: Callable[[Event], None]
) -> None:
    """The browser resends its numbered events until `seen` acknowledges them (web/events.js)."""
    seen: dict[str, tuple[str, int]] = st.session_state.setdefault("events-seen", {})

    def receive(state: Mapping[str, Any]) -> None:
        queue = state.get("queue") or {}
        sender, last = seen.get(key, ("", 0))
        for event in queue.get("events", []):
            if queue["sender"] != sender or event["serial"] > last:
                seen[key] = queue["sender"], event["serial"]
                on_event(event)

    show = component(scripts[-1].removesuffix(".js"), source("events.js", *scripts))
    watch(key, key, receive)
    show(key=key, data={**data, "seen": seen.get(key)}, on_queue_change=lambda: None)
