"""What the Build page remembers beside the workspace, and the one way in which it edits."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import streamlit as st

from pages.components.runtime.widgets import page_visit
from pages.components.state.workspace import Workspace
from popmatch.editing import Editor, presets_of, with_presets
from popmatch.errors import InputError
from popmatch.formats.loading import read_instance
from popmatch.graph import NONE
from popmatch.instance import Instance


def read_lists(text: str) -> Instance:
    return read_instance(text.strip() or "[A]\n[B]", format="lists")


@lru_cache(maxsize=8)
def unread_parts(text: str) -> tuple[str, ...]:
    """What typed lists say that is not in their instance."""
    try:
        return read_lists(text).warnings
    except InputError as error:
        return tuple(str(error).split("\n"))


@dataclass
class Desk:
    """Valid while the workspace holds `instance`; an undo or another page starts a new desk."""

    workspace: Workspace
    instance: Instance
    presets: tuple[str, str]
    table_base: Instance | None = None
    problem: str | None = None
    joining: bool = False
    """The last thing done was to click the selected vertex."""
    rewritten: bool = False
    """The last edit replaced typed text that held more than the instance does."""
    visit: int = 0

    def commit(self, instance: Instance) -> None:
        self.problem = self.table_base = None
        self.joining = self.rewritten = False
        self.workspace.edit(with_presets(instance, *self.presets))
        self.instance = self.workspace.instance

    def reweigh(self, instance: Instance) -> None:
        """The lists stay as they were typed, with their headings and comments."""
        typed = self.workspace.typed
        self.commit(instance)
        self.workspace.typed = typed

    def edit(self, change: Callable[[Editor], None]) -> None:
        editor, typed = Editor(self.workspace.instance), self.workspace.typed
        try:
            change(editor)
            self.commit(editor.done())
            if typed is not None and self.workspace.typed is None:
                self.rewritten = "#" in typed or bool(unread_parts(typed))
        except InputError as error:
            self.problem = str(error)

    def click_vertex(self, vertex: int, any_pair: bool) -> None:
        """A second click on someone who can be joined to the selected vertex joins the two."""
        workspace, graph = self.workspace, self.workspace.instance.graph
        first, sides = workspace.selected, graph.on_side_a
        workspace.asked = NONE
        second = self.joining and first != NONE
        across = second and (any_pair or sides is None or sides[first] != sides[vertex])
        if across and first != vertex and vertex not in graph.neighbours(first):
            self.edit(lambda editor: editor.join(graph.names[first], graph.names[vertex]))
            workspace.selected = NONE
        else:
            workspace.selected = NONE if vertex == first else vertex
            self.joining = True


def current_desk(workspace: Workspace) -> Desk:
    desk: Desk | None = st.session_state.get("desk")
    if desk is None or desk.instance is not workspace.instance:
        instance = workspace.instance
        desk = st.session_state["desk"] = Desk(workspace, instance, presets_of(instance.graph))
    if desk.visit != page_visit():
        desk.visit, desk.table_base, desk.joining = page_visit(), None, False
    return desk
