"""The actions of the Learn page: on courses, on answers, and in the election room."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pages.components.state.history import undoable
from pages.components.state.workspace import Workspace
from popmatch.model.graph import EdgeSet

MOST_COURSES = 12


def with_courses(workspace: Workspace, *texts: str) -> Workspace:
    """Keep these courses, each once. The first is the one that is open."""
    courses = tuple(dict.fromkeys(texts))[:MOST_COURSES]
    return workspace if courses == workspace.courses else replace(workspace, courses=courses)


@undoable("opening the course")
def open_course(workspace: Workspace, text: str) -> Workspace:
    return with_courses(workspace, text, *workspace.courses)


@undoable("the change to the course")
def edit_course(workspace: Workspace, text: str) -> Workspace:
    return with_courses(workspace, text, *workspace.courses[1:])


@undoable("removing the course")
def remove_course(workspace: Workspace) -> Workspace:
    return with_courses(workspace, *workspace.courses[1:])


@undoable("the change to your answer")
def keep_progress(workspace: Workspace, records: Mapping[str, Any]) -> Workspace:
    progress = {**workspace.progress, **records}
    return workspace if progress == workspace.progress else replace(workspace, progress=progress)


def start_ballots(workspace: Workspace, ballots: Mapping[Any, EdgeSet]) -> Workspace:
    return replace(workspace, ballots={**ballots, **workspace.ballots})


@undoable("the change to the matching")
def set_ballot(workspace: Workspace, ballot: object, edges: EdgeSet) -> Workspace:
    if workspace.ballots.get(ballot) == edges:
        return workspace
    return replace(workspace, ballots={**workspace.ballots, ballot: edges})
