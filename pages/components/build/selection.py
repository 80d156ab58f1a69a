"""Changing the selected vertex or edge."""

from functools import partial

import streamlit as st
from markupsafe import Markup

from pages.components.build.editor import edit, editing
from pages.components.panels.placing import choices, note
from pages.components.runtime.widgets import bound, button
from pages.components.state.session import Session
from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.editing import Editor
from popmatch.model.graph import NONE, Graph
from popmatch.views.markup import html, joined, name, pair

_LONGEST_LIST = 60


def show(session: Session) -> None:
    focus, graph = session.workspace.focus, session.workspace.instance.graph
    with st.container(gap="xsmall"):
        if (problem := editing(session).problem) is not None:
            note("error", "Not changed", problem.split("\n"))
        if focus.selected != NONE:
            _vertex(session, focus.selected)
        elif focus.asked != NONE:
            first, second = graph.pairs([focus.asked])[0]
            unjoin = partial(Editor.unjoin, first=first, second=second)
            with st.container(horizontal=True, vertical_alignment="center"):
                st.html(html("Edge {}", pair(graph, focus.asked)))
                button("Remove the edge", on_click=edit, args=(session, unjoin))


def _vertex(session: Session, vertex: int) -> None:
    graph = session.workspace.instance.graph
    own = graph.names[vertex]

    def rename(new: str) -> None:
        edit(session, lambda editor: editor.rename(own, new.strip()))

    def reseat(seats: int) -> None:
        edit(session, partial(Editor.set_capacity, name=own, seats=seats))

    def delete(editor: Editor) -> None:
        # It may have been renamed, or the lists retyped, along with the click.
        if (selected := session.workspace.focus.selected) != NONE:
            editor.delete(session.workspace.instance.vertices[selected])

    def act(choice: str) -> None:
        action, owner, other = choice.split()
        now = session.workspace.instance.graph
        # The click may be meant for a list that has changed since it was drawn.
        same_person = int(owner) == vertex and now.names == graph.names
        if not same_person or int(other) not in now.neighbours(vertex):
            return
        entry = now.names[int(other)]
        changes = {
            "up": partial(Editor.move, owner=own, entry=entry, step=-1),
            "down": partial(Editor.move, owner=own, entry=entry, step=1),
            "tie": partial(Editor.tie_with_previous, owner=own, entry=entry),
            "drop": partial(Editor.unjoin, first=own, second=entry),
        }
        edit(session, changes[action])

    with st.container(border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            st.text_input("Name", key=bound("vertex-name", own, rename))
            if graph.may_have_seats(vertex) or not graph.seats[vertex]:
                key = bound("vertex-seats", graph.capacity_of(vertex), reseat)
                st.number_input("Seats", 0, MAX_TOTAL, key=key, width=130)
            button("Delete", on_click=edit, args=(session, delete))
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
                *("disabled" if off else "", sign),
            )
            for action, sign, title, off in buttons
        ]
    more = "Change the rest in the typed lists." if len(entries) > _LONGEST_LIST else ""
    return html('<div class="pm-order">{}</div>{}', joined(rows), more)
