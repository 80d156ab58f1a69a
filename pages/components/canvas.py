"""The graph on a page."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from pages.components.events import Event, mount
from popmatch.drawing.interactive import CANVAS_SCRIPTS, network_data, vis_library
from popmatch.drawing.scene import Scene, View

_ANNOUNCE = "globalThis.dispatchEvent(new Event('popmatch-vis'));\nexport default function () {}\n"


def draw(
    scene: Scene, view: View, key: str, on_event: Callable[[Event], None], **extras: object
) -> None:
    # The library has a component of its own, so that it is not resent with every scene.
    script = f"{vis_library()}\n{_ANNOUNCE}"
    library = st.components.v2.component("popmatch_vis", js=script, isolate_styles=False)
    with st.container(gap=None):
        mount(CANVAS_SCRIPTS, key, {**network_data(scene, view), **extras}, on_event)
        library(key=f"{key}-library")


def view_after(view: View, event: Event) -> View:
    """The view with a switched layer or a dragged vertex, if the event is one of those."""
    if event["kind"] == "layer":
        return replace(view, switched=view.switched ^ {event["value"]})
    if event["kind"] == "drag":
        vertex, x, y = event["value"]
        return replace(view, dragged=tuple((dict(view.dragged) | {vertex: (x, y)}).items()))
    return view
