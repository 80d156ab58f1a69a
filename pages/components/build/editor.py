"""Editing the instance on the Build page, by clicks and by typing."""

from collections.abc import Callable
from dataclasses import dataclass

from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.editing import CUSTOM, Editor
from popmatch.model.graph import NONE
from popmatch.model.instance import Instance
from popmatch.retyping import is_wholesale, read_lists
from popmatch.support.errors import InputError


@dataclass
class Editing:
    """An edit that is half done, or has failed."""

    table_base: Instance | None = None
    """The instance that the table of edges was drawn from. Edits in that table keep it."""
    problem: str | None = None
    joining: bool = False
    """The last thing done was to click the selected vertex."""


def editing(session: Session) -> Editing:
    """Give the edit in progress. It starts afresh with another instance, and on each visit."""
    return session.page_state("editing", Editing, (session.workspace.instance, session.visit))


def edit(session: Session, change: Callable[[Editor], None]) -> None:
    """Make a change to the instance, or note why it cannot be made."""
    editor, problem = Editor(session.workspace.instance), None
    try:
        change(editor)
        session.do(actions.edit_instance, editor.done())
    except InputError as error:
        problem = str(error)
    editing(session).problem, editing(session).joining = problem, False


def click_vertex(session: Session, vertex: int, any_pair: bool) -> None:
    """Select a vertex, or join it to the one that was clicked just before."""
    graph = session.workspace.instance.graph
    first, sides = session.workspace.focus.selected, graph.on_side_a
    session.do(actions.ask_about, None)
    second = editing(session).joining and first != NONE
    across = second and (any_pair or sides is None or sides[first] != sides[vertex])
    if across and first != vertex and vertex not in graph.neighbours(first):
        session.do(actions.select_vertex, NONE)
        edit(session, lambda editor: editor.join(graph.names[first], graph.names[vertex]))
    else:
        session.do(actions.select_vertex, NONE if vertex == first else vertex)
        editing(session).joining = True


def type_lists(session: Session, text: str) -> None:
    """A small change to the text edits the instance, and a wholesale one replaces it."""
    workspace = session.workspace
    read = read_lists(text, workspace.instance.voters).instance
    if read is None or not is_wholesale(read, workspace.instance):
        session.do(actions.edit_lists, text)
        return
    session.do(actions.replace_lists, text, read)
    if CUSTOM in workspace.presets:
        session.news = "New lists start without the earlier utilities and costs. Undo has those."
