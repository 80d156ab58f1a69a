"""Changing the selected vertex or edge."""

from functools import partial

import streamlit as st

from pages.components.build.editor import edit, editing
from pages.components.panels.placing import choices, note
from pages.components.runtime.widgets import bound, button
from pages.components.state.session import Session
from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.editing import Editor
from popmatch.model.graph import NONE
from popmatch.model.ports import may_be_port
from popmatch.views.editing import change_of, order
from popmatch.views.markup import html, pair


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

    def open_up(is_port: bool) -> None:
        edit(session, partial(Editor.set_port, name=own, is_port=is_port))

    def act(choice: str) -> None:
        if change := change_of(session.workspace.instance.graph, choice):
            edit(session, change)

    with st.container(border=True, gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
            st.text_input("Name", key=bound("vertex-name", own, rename))
            if graph.may_have_seats(vertex) or not graph.seats[vertex]:
                key = bound("vertex-seats", graph.capacity_of(vertex), reseat)
                st.number_input("Seats", 0, MAX_TOTAL, key=key, width=130)
            button("Delete", on_click=edit, args=(session, delete))
        if may_be_port(graph, vertex):
            key = bound("vertex-port", vertex in graph.ports, open_up)
            st.checkbox("A port, which stands for the outside of a gadget", key=key)
        advice = "Click another vertex to join the two.", "Change the rest in the typed lists."
        choices(order(graph, vertex, *advice), "order", act)
