"""The graph as a browser component (popmatch/drawing/web/canvas.js)."""

from collections.abc import Callable

from pages.components.runtime.assets import component
from pages.components.runtime.events import Event, inbox, mount
from popmatch.drawing.interactive import CANVAS_SCRIPTS, network_data, preference_list, vis_library
from popmatch.drawing.picture import Picture
from popmatch.drawing.scene import View
from popmatch.graph import NONE

_ANNOUNCE = "globalThis.dispatchEvent(new Event('popmatch-vis'));\nexport default function () {}\n"
_WHEN_EMPTY = "There are no vertices yet. Add some on the Build page, or choose a sample."


def send_library() -> None:
    """vis-network is large, so it goes ahead of the page, and only until the browser has it."""
    if not inbox().has_vis:
        component("vis", f"{vis_library()}\n{_ANNOUNCE}")(key="vis")


def draw(
    picture: Picture, key: str, selected: int, on_event: Callable[[Event], None], **extras: object
) -> Picture:
    """An event has a `kind` (edge, ask, vertex, layer, drag or layout) and a `value`."""
    data = network_data(picture.scene, picture.view) | {"key": key, "whenEmpty": _WHEN_EMPTY}
    data["selected"], box = preference_list(picture.labels, selected), inbox()

    def receive(event: Event) -> None:
        box.has_vis = bool(event.get("hasVis"))
        on_event(event)

    mount(CANVAS_SCRIPTS, key, data | extras, receive)
    return picture


def selected_after(selected: int, clicked: int) -> int:
    """A second click on a vertex lets go of it."""
    return NONE if clicked == selected else clicked


def view_after(view: View, event: Event) -> View:
    """With a layer switched or a vertex moved, if the event is one of those."""
    if event["kind"] == "drag":
        vertex, x, y = event["value"]
        return view.with_dragged(vertex, (x, y))
    return view.with_switched(event["value"]) if event["kind"] == "layer" else view
