"""Share links. The state goes after the "#", which a browser never sends to a server or proxy."""

from dataclasses import replace
from typing import Any, Literal, TypeAlias
from urllib.parse import urlencode

import streamlit as st

from pages.components.state import actions, snapshots
from pages.components.state.reduction import opened
from pages.components.state.session import Session
from pages.components.state.workspace import Workspace
from popmatch.formats.links import pack, unpack
from popmatch.model.as_written import to_pass_around
from popmatch.support.errors import InputError

Shares: TypeAlias = Literal["workspace", "reduction", "parameters"]
_NAME = "s"
# Mail and chat programs cut longer ones.
LONGEST_LINK = 32_000


def share_link(workspace: Workspace, shares: Shares) -> str:
    """The page's own parameters, and whatever else that page shows."""
    parameters = urlencode(st.query_params.to_dict())
    url = (st.context.url or "").partition("?")[0] + f"?{parameters}" * bool(parameters)
    if shares == "parameters":
        return url
    state = shared_reduction(workspace) if shares == "reduction" else shared_workspace(workspace)
    return f"{url}#{_NAME}={pack(state)}"


def shared_workspace(workspace: Workspace) -> dict[str, Any]:
    """A link gets passed around, so it has no kept columns, and none of the text as typed."""
    graph, written = workspace.instance.graph, workspace.instance.written
    instance = replace(workspace.instance, written=to_pass_around(graph, written))
    state = snapshots.workspace_state(replace(workspace, typed=None))
    version = snapshots.version_for(instance, state)
    return {"version": version, "instance": instance.to_dict(), "workspace": state}


def shared_reduction(workspace: Workspace) -> dict[str, Any]:
    """Only the input that is on show, without the comment lines of a DIMACS file."""
    work = opened(workspace.reduction)
    saved = work.to_dict()
    state = {key: x for key, x in saved.items() if key not in ("other_text", "refused_text")}
    state["text"] = work.family.to_share(work.text)
    return {"version": snapshots.version_for(None, state), "reduction": state}


def open_link(session: Session, packed: str) -> None:
    """What follows "#s=" comes from web/storage.js, since only the browser has it."""
    try:
        snapshot = snapshots.read_snapshot(unpack(packed))
    except InputError as error:
        session.do(actions.refuse, "The link was not opened.", str(error))
    else:
        session.do(actions.open_link, snapshot.workspace, snapshot.reduction)


def open_link_in_query(session: Session) -> None:
    """Release 1 put the state after "?s=". It leaves the URL, so a refresh keeps later work."""
    if _NAME in st.query_params:
        open_link(session, st.query_params.pop(_NAME))
