"""Changing the selected vertex or edge."""

from functools import partial

import streamlit as st
from markupsafe import Markup

from pages.components.build.editor import EditingState
from pages.components.panels.markup import choices, html, joined, name, note, pair
from pages.components.runtime.widgets import bound, button
from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.editing import Editor
from popmatch.model.graph import NONE, Graph

_LONGEST_LIST = 60


def show(editing: EditingState) -> None:
    focus, graph = editing.session.workspace.focus, editing.instance.graph
    with st.container(gap="xsmall"):
        if editing.problem is not None:
            note("error", "Not changed", editing.problem.split("\n"))
        if focus.selected != NONE:
            _vertex(editing, focus.selected)
        elif focus.asked != NONE:
            first, second = graph.pairs([focus.asked])[0]
            unjoin = partial(Editor.unjoin, first=first, second=second)
            with st.container(horizontal=True, vertical_alignment="center"):
                st.html(html("Edge {}", pair(graph, focus.asked)))
                button("Remove the edge", on_click=editing.edit, args=(unjoin,))


def _vertex(editing: EditingState, vertex: int) -> None:
    graph = editing.instance.graph
    own = graph.names[vertex]

    def rename(new: str) -> None:
        editing.edit(lambda editor: editor.rename(own, new.strip()))

    def reseat(seats: int) -> None:
        editing.edit(partial(Editor.set_capacity, name=own, seats=seats))

    def delete(editor: Editor) -> None:
        # It may have been renamed, or the lists retyped, along with the click.
        if (selected := editing.session.workspace.focus.selected) != NONE:
            editor.delete(editing.instance.vertices[selected])

    def act(choice: str) -> None:
        action, owner, other = choice.split()
        editing.follow()
        names = editing.instance.graph.names
        if (
            int(owner) != vertex
            or names != graph.names
            or int(other) not in editing.instance.graph.neighbours(vertex)
        ):
            return
        entry = names[int(other)]
        changes = {
            "up": partial(Editor.move, owner=own, entry=entry, step=-1),
            "down": partial(Editor.move, owner=own, entry=entry, step=1),
            "tie": partial(Editor.tie_with_previous, owner=own, entry=entry),
            "drop": partial(Editor.unjoin, first=own, second=entry),
        }
        editing.edit(changes[action])

    with st.container(border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            st.text_input("Name", key=bound("vertex-name", own, rename))
            if graph.may_have_seats(vertex) or not graph.seats[vertex]:
                key = bound("vertex-seats", graph.capacity_of(vertex), reseat)
                st.number_input("Seats", 0, MAX_TOTAL, key=key, width=130)
            button("Delete", on_click=editing.edit, args=(delete,))
        choices(_order(graph, vertex), "order", act)


def _order(graph: Graph, vertex: int) -> Markup:
    entries = list(zip(graph.neighbours(vertex), graph.ranks_at(vertex), strict=True))
    if not entries:
        return html("Its list is empty. Click another vertex to join the two.")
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
                '<button data-choice="{} {} {}" title="{}" aria-pressed="{}" {}>{}</button>',
                *(action, vertex, other, title, str(tied and action == "tie").lower()),
                *("disabled" * off, sign),
            )
            for action, sign, title, off in buttons
        ]
    more = "Change the rest in the typed lists." * (len(entries) > _LONGEST_LIST)
    return html('<div class="pm-order">{}</div>{}', joined(rows), more)
