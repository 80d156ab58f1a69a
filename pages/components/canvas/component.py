"""The graph as a browser component (popmatch/drawing/web/canvas.js)."""

from collections.abc import Callable, Iterable

import streamlit as st

from pages.components.runtime.events import mount
from pages.components.state.session import current_session
from popmatch.analysis.labels import Labels
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis
from popmatch.model.instance import Instance
from popmatch.views.canvas import Event, Looking, canvas_data

_WHEN_EMPTY = "There are no vertices yet. Add some on the Build page, or choose a sample."


def draw(
    picture: Picture, key: str, selected: int, on_event: Callable[[Event], None], **extras: object
) -> Picture:
    """Put a picture on the page, and pass each of its events to `on_event`.

    An event has a `kind` (edge, ask, vertex, layer, drag, layout or zoom) and a `value`.
    """
    data = canvas_data(picture, selected, key=key, whenEmpty=_WHEN_EMPTY) | extras
    # Under one key, since Streamlit looks for a table in each.
    mount(("graph.js",), key, {"picture": data}, on_event)
    return picture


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
    """Draw a picture that keeps its own selection and view, apart from the workspace's."""
    subject = instance.fingerprint
    state = current_session().page_state(key, Looking, subject)

    def handle(event: Event) -> None:
        if event["subject"] != subject:
            return
        if event["kind"] == "edge" and on_edge is not None:
            on_edge(event["value"])
        state.follow(event)

    picture = picture_of(instance, labels, emphasis, None, state.view(switched), state.selected)
    with st.container(key="tall-canvas"):
        return draw(picture, key, state.selected, handle, subject=subject, hint=hint, **extras)
