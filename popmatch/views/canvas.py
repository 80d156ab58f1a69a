"""What the canvas is sent, and what its events do to a reader's view."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from popmatch.drawing.interactive import network_data, preference_list
from popmatch.drawing.picture import Picture
from popmatch.drawing.scene import View
from popmatch.model.graph import NONE

Event: TypeAlias = dict[str, Any]
"""What the browser reports. The canvas's have a `kind`, a `value` and the picture's `subject`."""


def canvas_data(picture: Picture, selected: int, **extras: object) -> dict[str, Any]:
    data = network_data(picture.scene, picture.view)
    return data | {"selected": preference_list(picture.labels, selected)} | extras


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
class Looking:
    """How a reader looks at one picture: what they have switched, dragged and selected."""

    changes: View = field(default_factory=View)
    selected: int = NONE

    def follow(self, event: Event) -> None:
        if event["kind"] == "vertex":
            self.selected = selected_after(self.selected, event["value"])
        self.changes = view_after(self.changes, event)

    def view(self, switched: Iterable[str]) -> View:
        """The `switched` layers start the other way from usual: utilities on, any other off."""
        return View(self.changes.switched ^ set(switched), self.changes.dragged)
