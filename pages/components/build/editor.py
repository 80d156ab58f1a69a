"""What the Build page remembers beside the workspace, and the one way in which it edits."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import streamlit as st

from pages.components.runtime.widgets import page_visit
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.editing import Editor, inherit, presets_of, with_presets
from popmatch.errors import InputError
from popmatch.formats.loading import read_instance
from popmatch.graph import NONE
from popmatch.instance import Instance


def read_lists(text: str) -> Instance:
    return read_instance(text.strip() or "[A]\n[B]", format="lists")


class Unread(NamedTuple):
    """What typed lists say that is not in their instance; all of it, if they are `refused`."""

    lines: tuple[str, ...]
    refused: bool = False


@lru_cache(maxsize=8)
def unread_parts(text: str) -> Unread:
    try:
        return Unread(read_lists(text).warnings)
    except InputError as error:
        return Unread(tuple(str(error).split("\n")), refused=True)


@dataclass
class EditingState:
    """An edit in progress: half a join, the presets that new edges get, and what went wrong.

    Every edit on Build goes through it. It describes `instance`, so it starts afresh when anything
    else, such as Undo or an upload, puts another instance into the workspace.
    """

    session: Session
    instance: Instance
    presets: tuple[str, str]
    table_base: Instance | None = None
    """The instance that the table of edges was drawn from."""
    problem: str | None = None
    joining: bool = False
    """The last thing done was to click the selected vertex."""
    rewritten: bool = False
    """The last edit replaced typed text that held more than the instance does."""
    visit: int = 0

    def commit(self, instance: Instance, typed: str | None = None) -> None:
        self.problem = self.table_base = None
        self.joining = self.rewritten = False
        self.session.do(actions.edit_instance, with_presets(instance, *self.presets), typed)
        self.instance = self.session.workspace.instance

    def reweigh(self, instance: Instance) -> None:
        """The lists stay as they were typed, with their headings and comments."""
        self.commit(instance, self.session.workspace.typed)

    def retype(self, text: str) -> None:
        """Half-typed pairs and comments are no part of the instance, but must not vanish."""
        try:
            self.commit(inherit(read_lists(text), self.instance), text)
        except InputError:
            # `unread_parts` says what is wrong, for as long as the workspace holds this text.
            self.problem = None
            self.session.do(actions.edit_instance, self.session.workspace.instance, text)

    def edit(self, change: Callable[[Editor], None]) -> None:
        editor, typed = Editor(self.session.workspace.instance), self.session.workspace.typed
        try:
            change(editor)
            self.commit(editor.done())
            if typed is not None and self.session.workspace.typed is None:
                self.rewritten = "#" in typed or bool(unread_parts(typed).lines)
        except InputError as error:
            self.problem = str(error)

    def click_vertex(self, vertex: int, any_pair: bool) -> None:
        """A second click on someone who can be joined to the selected vertex joins the two."""
        session, graph = self.session, self.session.workspace.instance.graph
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


def editing_state(session: Session) -> EditingState:
    editing: EditingState | None = st.session_state.get("editing")
    instance = session.workspace.instance
    if editing is None or editing.instance is not instance:
        editing = EditingState(session, instance, presets_of(instance.graph))
        st.session_state["editing"] = editing
    if editing.visit != page_visit():
        editing.visit, editing.table_base, editing.joining = page_visit(), None, False
    return editing
