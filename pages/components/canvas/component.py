"""The graph as a browser component (popmatch/drawing/web/canvas.js)."""

from collections.abc import Callable

from pages.components.runtime.events import Event, mount
from popmatch.drawing.interactive import network_data, preference_list
from popmatch.drawing.picture import Picture
from popmatch.drawing.scene import View
from popmatch.model.graph import NONE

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
