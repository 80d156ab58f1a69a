"""The graph as a browser component (popmatch/drawing/web/canvas.js)."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import streamlit as st

from pages.components.runtime.events import Event, mount
from pages.components.state.session import current_session
from popmatch.analysis.labels import Labels
from popmatch.drawing.interactive import network_data, preference_list
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis, View
from popmatch.model.graph import NONE
from popmatch.model.instance import Instance

_WHEN_EMPTY = "There are no vertices yet. Add some on the Build page, or choose a sample."


def draw(
    picture: Picture, key: str, selected: int, on_event: Callable[[Event], None], **extras: object
) -> Picture:
    """Put a picture on the page, and pass each of its events to `on_event`.

    An event has a `kind` (edge, ask, vertex, layer, drag, layout or zoom) and a `value`.
    """
    data = network_data(picture.scene, picture.view) | {"key": key, "whenEmpty": _WHEN_EMPTY}
    data["selected"] = preference_list(picture.labels, selected)
    # Under one key, since Streamlit looks for a table in each.
    mount(("graph.js",), key, {"picture": data | extras}, on_event)
    return picture


def selected_after(selected: int, clicked: int) -> int:
    """Give the vertex that is selected after a click. A second click on a vertex lets go of it."""
    return NONE if clicked == selected else clicked


def view_after(view: View, event: Event) -> View:
    """Apply an event that switches a layer or moves a vertex. Any other changes nothing."""
    if event["kind"] == "drag":
        vertex, x, y = event["value"]
        return view.with_dragged(vertex, (x, y))
    return view.with_switched(event["value"]) if event["kind"] == "layer" else view


@dataclass
class _Aside:
    view: View = field(default_factory=View)
    selected: int = NONE


def draw_aside(
    key: str,
    instance: Instance,
    labels: Labels,
    emphasis: Emphasis | None,
    hint: str,
    on_edge: Callable[[int], None] | None = None,
    switched: Iterable[str] = (),
    **extras: object,
) -> Picture:
    """Draw a picture that keeps its own selection and view, apart from the workspace's.

    The `switched` layers start the other way from usual: utilities on, any other off.
    """
    subject = instance.fingerprint
    state = current_session().page_state(key, _Aside, subject)

    def handle(event: Event) -> None:
        if event["subject"] != subject:
            return
        if event["kind"] == "edge" and on_edge is not None:
            on_edge(event["value"])
        elif event["kind"] == "vertex":
            state.selected = selected_after(state.selected, event["value"])
        state.view = view_after(state.view, event)

    view = View(state.view.switched ^ set(switched), state.view.dragged)
    picture = picture_of(instance, labels, emphasis, None, view, state.selected)
    with st.container(key="tall-canvas"):
        return draw(picture, key, state.selected, handle, subject=subject, hint=hint, **extras)
