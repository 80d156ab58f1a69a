"""The graph on a page, and the state that every canvas keeps."""

from collections.abc import Callable
from dataclasses import replace
from typing import Protocol

import streamlit as st

from pages.components.runtime.assets import component
from pages.components.runtime.events import Event, mount
from popmatch.drawing.export import Picture
from popmatch.drawing.interactive import CANVAS_SCRIPTS, network_data, preference_list, vis_library
from popmatch.drawing.scene import View
from popmatch.graph import NONE

_ANNOUNCE = "globalThis.dispatchEvent(new Event('popmatch-vis'));\nexport default function () {}\n"
_WHEN_EMPTY = "There are no vertices yet. Add some on the Build page, or choose a sample."


class Viewer(Protocol):
    view: View
    selected: int


def send_library() -> None:
    """vis-network is large, so it goes ahead of the page, and only until the browser has it."""
    if not st.session_state.get("has-vis"):
        component("vis", f"{vis_library()}\n{_ANNOUNCE}")(key="vis")


def draw(
    picture: Picture, key: str, selected: int, on_event: Callable[[Event], None], **extras: object
) -> Picture:
    data = (
        network_data(picture.scene, picture.view) | {"key": key, "whenEmpty": _WHEN_EMPTY} | extras
    )
    data["selected"] = preference_list(picture.labels, selected)

    def receive(event: Event) -> None:
        st.session_state["has-vis"] = event.get("hasVis")
        on_event(event)

    mount(CANVAS_SCRIPTS, key, data, receive)
    return picture


def apply_event(viewer: Viewer, event: Event) -> None:
    """Select a vertex, switch a layer or move a vertex, if the event is one of those."""
    kind, value, view = event["kind"], event["value"], viewer.view
    if kind == "vertex":
        viewer.selected = NONE if value == viewer.selected else value
    elif kind == "layer":
        viewer.view = replace(view, switched=view.switched ^ {value})
    elif kind == "drag":
        vertex, x, y = value
        viewer.view = replace(view, dragged=tuple((dict(view.dragged) | {vertex: (x, y)}).items()))
