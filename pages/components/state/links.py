"""Share links. The state goes after the "#", which a browser never sends to a server or proxy."""

from dataclasses import replace
from typing import Literal, TypeAlias
from urllib.parse import urlencode

import streamlit as st

from pages.components.state import actions, snapshots
from pages.components.state.session import Session
from pages.components.state.workspace import Workspace
from popmatch.errors import InputError
from popmatch.formats.links import pack, unpack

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
    reduction = snapshots.reduction_state(workspace)
    reduction = reduction and {x: value for x, value in reduction.items() if x != "other_text"}
    state: dict[str, object] = {
        "version": snapshots.version_for(None, reduction),
        "reduction": reduction,
    }
    if shares == "workspace":
        # A link gets passed around, and kept columns hold addresses.
        instance = replace(workspace.instance, written=replace(workspace.instance.written, kept={}))
        state = {
            "version": snapshots.version_for(replace(workspace, instance=instance)),
            "instance": instance.to_dict(),
            "workspace": snapshots.workspace_state(workspace),
        }
    return f"{url}#{_NAME}={pack(state)}"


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
