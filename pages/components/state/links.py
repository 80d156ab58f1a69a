"""Share links. The state goes after the "#", which a browser never sends to a server or proxy."""

from dataclasses import replace
from typing import Any, Literal, TypeAlias
from urllib.parse import urlencode

import streamlit as st

from pages.components.state import actions, snapshots
from pages.components.state.session import Session
from pages.components.state.workspace import Workspace
from popmatch.formats.links import pack, unpack
from popmatch.model.as_written import to_pass_around
from popmatch.support.errors import InputError
from popmatch.teaching.reduction_work import opened

Shares: TypeAlias = Literal["workspace", "reduction", "course", "parameters"]
OWN_COURSE = {"course": "own"}
"""The parameter with which Learn opens the visitor's latest course, and not the built-in one."""
_NAME = "s"
# Mail and chat programs cut longer ones.
LONGEST_LINK = 32_000


def share_link(workspace: Workspace, shares: Shares) -> str:
    """Make a link with the page's own parameters, and whatever else that page shows."""
    given = st.query_params.to_dict()
    # A link from the editor is for students, so it opens on the course's first page.
    parameters = urlencode(OWN_COURSE if shares == "course" and "section" in given else given)
    url = (st.context.url or "").partition("?")[0] + (f"?{parameters}" if parameters else "")
    if shares == "parameters":
        return url
    state_of = {
        "workspace": shared_workspace,
        "reduction": shared_reduction,
        "course": shared_course,
    }
    return f"{url}#{_NAME}={pack(state_of[shares](workspace))}"


def shared_course(workspace: Workspace) -> dict[str, Any]:
    """Give the open course's text for a link. Nobody's answers go with it."""
    state = {"courses": workspace.courses[:1]}
    return {"version": snapshots.version_for(None, state), **state}


def shared_workspace(workspace: Workspace) -> dict[str, Any]:
    """Give a link's data. Links get passed around, so kept columns and typed text stay out."""
    graph, written = workspace.instance.graph, workspace.instance.written
    instance = replace(workspace.instance, written=to_pass_around(graph, written))
    state = snapshots.workspace_state(replace(workspace, typed=None))
    version = snapshots.version_for(instance, state)
    return {"version": version, "instance": instance.to_dict(), "workspace": state}


def shared_reduction(workspace: Workspace) -> dict[str, Any]:
    """Give a reduction's data for a link: only the input on show, without its comment lines."""
    work = opened(workspace.reduction)
    saved = work.with_editing(False).to_dict()
    state = {key: x for key, x in saved.items() if key not in ("other_text", "refused_text")}
    state["text"] = work.family.to_share(work.text)
    return {"version": snapshots.version_for(None, state), "reduction": state}


def open_link(session: Session, packed: str) -> None:
    """Open the state that follows "#s=". web/storage.js sends it, as only the browser has it."""
    try:
        snapshot = snapshots.read_snapshot(unpack(packed))
    except InputError as error:
        session.do(actions.refuse, "The link was not opened.", str(error))
    else:
        session.do(actions.open_link, snapshot.workspace, snapshot.reduction, snapshot.courses)


def open_link_in_query(session: Session) -> None:
    """Open a link of release 1, which has its state after "?s=".

    The state then leaves the URL, so that a refresh keeps later work.
    """
    if _NAME in st.query_params:
        open_link(session, st.query_params.pop(_NAME))
