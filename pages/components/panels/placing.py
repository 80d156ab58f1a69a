"""Putting the HTML of `popmatch/views` on the page."""

from collections.abc import Callable, Iterable

import streamlit as st
from markupsafe import Markup

from pages.components.runtime.assets import component, source
from pages.components.runtime.events import mount
from popmatch.views.markup import note_box


def note(kind: str, title: str, lines: Iterable[object] = ()) -> None:
    st.html(note_box(kind, title, lines))


def choices(
    content: Markup,
    key: str,
    on_choice: Callable[[str], None] = lambda _: None,
    announced: bool = False,
) -> None:
    """Show HTML whose `data-choice` buttons report their value when pressed.

    Unlike `st.html`, a change does not hold up the graph. If it is `announced`, a screen reader
    reads out each change.
    """
    data = {"html": str(content), "announced": announced}
    mount(("choices.js",), key, data, lambda event: on_choice(event["choice"]))


def reveal(what: str) -> None:
    """Scroll the page to this place, once for each new `what`."""
    component("reveal", source("reveal.js"))(key="reveal", data={"what": what})
