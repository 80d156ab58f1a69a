"""What the panels of all blocks share: a canvas, and work that is too slow to wait for."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from popmatch.analysis.labels import Labels
from popmatch.courses.course import Text
from popmatch.drawing.layout import LayoutKind, layout_kinds
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis
from popmatch.model.instance import Instance
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.views.canvas import Event, Looking, canvas_data
from popmatch.views.markup import html, joined, note_box, option

TIME_LIMIT = 120
AGAIN = "again"


@dataclass(eq=False)
class Errand:
    """A search that the player's host runs. It goes to another process, so `work` must pickle.

    `work` takes a clock, and a function to call with each result so far.
    """

    doing: str
    work: Callable[[Clock, Callable[[Any], None]], Any]
    latest: Any = None
    ended: bool = False
    failure: str = ""

    def try_briefly(self, seconds: float) -> None:
        """Run it here. If it needs longer, it stays open, with whatever it has found."""
        clock = Clock(seconds)
        try:
            self.latest = self.work(clock, lambda _: None)
        except OutOfTimeError:
            return
        self.ended = clock.remaining > 0

    def shortfall(self, consequence: str) -> Markup:
        """Say that it has ended too early, and offer to run it `AGAIN`."""
        lines = [self.failure or consequence, option(AGAIN, "Try again")]
        return note_box("warning", "The search did not finish", lines)


class Panel(ABC):
    """A block as one reader plays it."""

    errand: Errand | None = None
    drawn: tuple[Instance, Picture] | None = None
    """What the latest view showed, for a host that exports it."""

    def __init__(self) -> None:
        self.looking = Looking()

    @abstractmethod
    def view(self) -> dict[str, Any]:
        """Give the `canvas`, and the HTML `beside` it. See web/player.js for what else it may."""

    @abstractmethod
    def handle(self, event: Event) -> None:
        """Take an event of the canvas, or of the kind "press", "type", "step" or "budget"."""

    def canvas(
        self,
        instance: Instance,
        labels: Labels,
        emphasis: Emphasis,
        switched: Iterable[str],
        **extras: object,
    ) -> dict[str, Any]:
        view, selected = self.looking.view(switched), self.looking.selected
        picture = picture_of(instance, labels, emphasis, plain_layout(instance), view, selected)
        self.drawn = instance, picture
        return canvas_data(picture, selected, subject=instance.fingerprint, **extras)


def plain_layout(instance: Instance) -> LayoutKind:
    """Choose a layout that needs no SciPy, which a browser's Python lacks."""
    return next(kind for kind in layout_kinds(instance) if kind != "force")


def is_stale(event: Event, instance: Instance) -> bool:
    """Whether an event is about a picture that has been replaced since."""
    return bool(event.get("subject", instance.fingerprint) != instance.fingerprint)


def prose(text: Text) -> Markup:
    return (
        html('<div class="pm-prose">{}</div>', joined(x.html for x in text)) if text else Markup()
    )


def buttons(labels: dict[str, str]) -> Markup:
    return html('<div class="pm-options">{}</div>', joined(option(*x) for x in labels.items()))


def text_field(name: str, label: str, value: str, button: str) -> Markup:
    """Make a field that reports its text on Enter, or when it is left, as for its button."""
    return html(
        '<div class="pm-field"><label>{} <input data-field="{}" value="{}" spellcheck="false" '
        'autocapitalize="off"></label><button class="pm-option">{}</button></div>',
        *(label, name, value, button),
    )
