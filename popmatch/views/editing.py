"""Changing a vertex's list by buttons, on Build and on the bench."""

import json
from collections.abc import Callable, Mapping
from functools import partial

from markupsafe import Markup

from popmatch.model.editing import Editor
from popmatch.model.graph import Graph
from popmatch.views.markup import choice_of, html, joined, name

_LONGEST_LIST = 60


def order(graph: Graph, vertex: int, when_empty: str = "", when_long: str = "") -> Markup:
    """Write a list with its buttons. What one of them reports goes to `change_of`.

    The page can add its own advice for a list that is empty, or too long to show.
    """
    entries = list(zip(graph.neighbours(vertex), graph.ranks_at(vertex), strict=True))
    if not entries:
        return html("Its list is empty. {}", when_empty)
    rows = []
    for at, (other, rank) in enumerate(entries[:_LONGEST_LIST]):
        tied = at > 0 and rank == entries[at - 1][1]
        buttons = (
            ("up", "↑", "Move up", at == 0),
            ("down", "↓", "Move down", at == len(entries) - 1),
            ("tie", "tie", "Tie with the one above", at == 0),
            ("drop", "✕", "Remove the edge", False),
        )
        rows.append(html("<span>{}.</span><span>{}</span>", rank + 1, name(graph, other)))
        rows += [
            html(
                '<button data-choice="{}" title="{}" aria-pressed="{}" {}>{}</button>',
                choice_of(action, graph.names[vertex], graph.names[other]),
                *(title, str(tied and action == "tie").lower(), "disabled" if off else "", sign),
            )
            for action, sign, title, off in buttons
        ]
    is_long = len(entries) > _LONGEST_LIST
    more = f"Only the first {_LONGEST_LIST} are shown. {when_long}" if is_long else ""
    return html('<div class="pm-order">{}</div>{}', joined(rows), more)


def change_of(
    graph: Graph, choice: str, renamed: Mapping[str, str] | None = None
) -> Callable[[Editor], None] | None:
    """Give the change that a button asks for, unless its edge has gone since it was drawn.

    `renamed` has the vertices' names in the instance to change, if that is a larger one.
    """
    action, *names = json.loads(choice)
    own, other = (graph.number_of.get(x) for x in names)
    if own is None or other not in graph.neighbours(own):
        return None
    owner, entry = (renamed[x] if renamed else x for x in names)
    changes: dict[str, Callable[[Editor], None]] = {
        "up": partial(Editor.move, owner=owner, entry=entry, step=-1),
        "down": partial(Editor.move, owner=owner, entry=entry, step=1),
        "tie": partial(Editor.tie_with_previous, owner=owner, entry=entry),
        "drop": partial(Editor.unjoin, first=owner, second=entry),
    }
    return changes[action]
