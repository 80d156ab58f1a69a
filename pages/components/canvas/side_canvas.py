"""A canvas for a picture that is not the workspace's own matching."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import streamlit as st

from pages.components.canvas.component import draw, selected_after, view_after
from pages.components.runtime.events import Event
from pages.components.state.session import current_session
from popmatch.analysis.labels import Labels
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis, View
from popmatch.model.graph import NONE
from popmatch.model.instance import Instance


@dataclass
class _State:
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
    state = current_session().page_state(key, _State, subject)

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
