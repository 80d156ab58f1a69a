"""Mounting a browser component whose clicks all arrive, in order and once."""

from collections.abc import Callable
from typing import Any, TypeAlias

import streamlit as st

from pages.components.assets import source

Event: TypeAlias = dict[str, Any]


def mount(
    scripts: tuple[str, ...], key: str, data: dict[str, Any], on_event: Callable[[Event], None]
) -> None:
    """The browser resends its numbered events until `seen` acknowledges them (web/events.js)."""
    seen_key = f"{key}-seen"

    def receive() -> None:
        queue = st.session_state[key].get("queue") or {}
        sender, last = st.session_state.get(seen_key, (None, 0))
        for event in queue.get("events", []):
            if queue["sender"] != sender or event["serial"] > last:
                st.session_state[seen_key] = queue["sender"], event["serial"]
                on_event(event)

    component = st.components.v2.component(
        f"popmatch_{scripts[-1].removesuffix('.js')}",
        js=source("events.js", *scripts),
        isolate_styles=False,
    )
    seen = st.session_state.get(seen_key)
    component(key=key, data={**data, "seen": seen}, on_queue_change=receive)
