"""A canvas for a picture that is not the workspace's own matching."""

from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st

from pages.components.canvas import draw, view_after
from pages.components.events import Event
from popmatch.analysis.labels import Labels
from popmatch.drawing.export import Picture
from popmatch.drawing.interactive import preference_list
from popmatch.drawing.layout import layout_kinds
from popmatch.drawing.scene import Emphasis, Scene, View, build_scene
from popmatch.graph import NONE
from popmatch.instance import Instance


@dataclass
class _State:
    subject: str
    view: View = field(default_factory=View)
    selected: int = NONE


def draw_aside(
    key: str,
    instance: Instance,
    labels: Labels,
    emphasis: Emphasis,
    hint: str,
    on_edge: Callable[[int], None] | None = None,
    utilities: bool = False,
    adjust: Callable[[Scene], Scene] = lambda scene: scene,
    **extras: object,
) -> Picture:
    """With `utilities`, that layer starts switched on."""
    state: _State | None = st.session_state.get(f"{key}-state")
    if state is None or state.subject != instance.fingerprint:
        state = st.session_state[f"{key}-state"] = _State(instance.fingerprint)

    def handle(event: Event) -> None:
        if event["subject"] != state.subject:
            return
        if event["kind"] == "edge" and on_edge is not None:
            on_edge(event["value"])
        elif event["kind"] == "vertex":
            state.selected = NONE if event["value"] == state.selected else event["value"]
        state.view = view_after(state.view, event)

    view = View(state.view.switched ^ ({"utilities"} if utilities else set()), state.view.dragged)
    scene = adjust(
        build_scene(instance, labels, layout_kinds(instance)[0], emphasis, state.selected)
    )
    selected = preference_list(labels, state.selected)
    with st.container(key="tall-canvas"):
        draw(
            scene, view, key, handle, subject=state.subject, selected=selected, hint=hint, **extras
        )
    return Picture(scene, view, labels, instance.name)
