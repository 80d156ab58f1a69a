"""What the Build page remembers beside the workspace: an edit that is half done or has failed."""

from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from pages.components.runtime.widgets import page_visit
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.editing import CUSTOM, Editor
from popmatch.model.graph import NONE
from popmatch.model.instance import Instance
from popmatch.retyping import is_wholesale, read_lists
from popmatch.support.errors import InputError


@dataclass
class EditingState:
    """An edit in progress. It starts afresh whenever the workspace gets another instance."""

    session: Session
    instance: Instance
    table_base: Instance | None = None
    """The instance that the table of edges was drawn from. Edits in that table keep it."""
    problem: str | None = None
    joining: bool = False
    """The last thing done was to click the selected vertex."""
    visit: int = 0

    def edit(self, change: Callable[[Editor], None]) -> None:
        self.follow()
        editor, self.problem = Editor(self.instance), None
        try:
            change(editor)
            self.session.do(actions.edit_instance, editor.done())
        except InputError as error:
            self.problem = str(error)
        self.joining = False

    def follow(self) -> None:
        """Starts afresh if the instance has changed."""
        if self.instance is not self.session.workspace.instance:
            self.instance = self.session.workspace.instance
            self.table_base, self.problem, self.joining = None, None, False

    def click_vertex(self, vertex: int, any_pair: bool) -> None:
        """A second click on someone who can be joined to the selected vertex joins the two."""
        self.follow()
        session, graph = self.session, self.instance.graph
        first, sides = session.workspace.focus.selected, graph.on_side_a
        session.do(actions.ask_about, None)
        second = self.joining and first != NONE
        across = second and (any_pair or sides is None or sides[first] != sides[vertex])
        if across and first != vertex and vertex not in graph.neighbours(first):
            session.do(actions.select_vertex, NONE)
            self.edit(lambda editor: editor.join(graph.names[first], graph.names[vertex]))
        else:
            session.do(actions.select_vertex, NONE if vertex == first else vertex)
            self.joining = True


def type_lists(session: Session, text: str) -> None:
    """A small change to the text edits the instance, and a wholesale one replaces it."""
    read, workspace = read_lists(text).instance, session.workspace
    if read is None or not is_wholesale(read, workspace.instance):
        session.do(actions.edit_lists, text)
        return
    session.do(actions.replace_lists, text, read)
    if CUSTOM in workspace.presets:
        session.news = "New lists start without the earlier utilities and costs. Undo has those."


def editing_state(session: Session) -> EditingState:
    fresh = EditingState(session, session.workspace.instance)
    editing: EditingState = st.session_state.setdefault("editing", fresh)
    editing.follow()
    if editing.visit != page_visit():
        editing.visit, editing.table_base, editing.joining = page_visit(), None, False
    return editing
