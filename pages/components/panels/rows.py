"""A list with a row a person, which searches and scrolls at any length (web/rows.js)."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from pages.components.runtime.events import mount
from pages.components.state.workspace import Workspace
from popmatch.drawing.notation import notation
from popmatch.views.canvas import Event

Cell: TypeAlias = str | list[str | tuple[int, str]]
"""Text, or pieces of text and of vertices, each vertex with the classes of its name."""


class PersonLine(NamedTuple):
    vertex: int
    groups: str
    """The letters of the filters that show it."""
    cells: Sequence[Cell]


def show(
    workspace: Workspace,
    key: str,
    columns: Mapping[str, str],
    rows: Sequence[PersonLine],
    filters: Mapping[str, str],
    on_row: Callable[[int], None],
    on_other_filter: Callable[[], None] = lambda: None,
    **extras: object,
) -> None:
    """Show the list. `columns` has each heading's CSS width, and `filters` each letter's label.

    The browser does the filtering. It only reports a change to a `filter` that was given to it.
    """
    instance, graph = workspace.instance, workspace.instance.graph
    names = [notation(name, True) for name in graph.names] if graph.typeset else graph.names

    def handle(event: Event) -> None:
        if "vertex" not in event:
            on_other_filter()
        elif event["subject"] == instance.fingerprint:
            on_row(event["vertex"])

    data: dict[str, object] = {
        "names": names,
        "columns": [*columns.items()],
        "rows": rows,
        "filters": [*filters.items()],
    }
    data |= {"selected": workspace.focus.selected, "subject": instance.fingerprint}
    mount(("chrome.js", "rows.js"), key, data | extras, handle)
