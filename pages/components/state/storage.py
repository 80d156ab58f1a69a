"""Keeping a visitor's state in their own browser (web/storage.js), and opening share links."""

import json
import secrets
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal, TypeAlias
from urllib.parse import urlencode

import streamlit as st

from pages.components.learn.location import finished_lessons
from pages.components.runtime.events import Event, mount
from pages.components.state import snapshots
from pages.components.state.reduction import restore_bench, saved_bench
from pages.components.state.workspace import Workspace, current_workspace
from popmatch.errors import InputError
from popmatch.formats.links import pack, unpack
from popmatch.formats.text import parse_json
from popmatch.instance import Instance

Shares: TypeAlias = Literal["workspace", "reduction", "address"]
LINK_PARAMETER = "s"
# A request's whole head must stay under 64 KB.
LONGEST_LINK = 32_000


@dataclass
class _Keeper:
    """Nothing is saved until the browser has said what it holds."""

    session: str = field(default_factory=lambda: secrets.token_hex(8))
    phase: str = "load"
    linked_reduction: bool = False


def _keeper() -> _Keeper:
    keeper: _Keeper = st.session_state.setdefault("keeper", _Keeper())
    return keeper


def open_link() -> None:
    """The link leaves the address bar, so that a refresh keeps the work done since."""
    if LINK_PARAMETER not in st.query_params:
        return
    text, workspace = st.query_params.pop(LINK_PARAMETER), current_workspace()
    try:
        snapshot = snapshots.read_snapshot(unpack(text))
    except InputError as error:
        workspace.refusal = ("The link was not opened.", str(error))
        return
    if snapshot.moment is not None:
        workspace.go_to(snapshot.moment)
    if snapshot.reduction is not None:
        _keeper().linked_reduction = True
        restore_bench(snapshot.reduction)


def share_link(workspace: Workspace, shares: Shares) -> str:
    """The page's own parameters, and whatever else that page shows."""
    parameters, parts = st.query_params.to_dict(), dict[str, object]()
    version = 1
    if shares == "workspace":
        # A link gets passed around, and kept columns hold addresses.
        instance = replace(workspace.instance, written=replace(workspace.instance.written, kept={}))
        version, parts["instance"] = snapshots.version_for(instance), instance.to_dict()
        parts["workspace"] = snapshots.workspace_state(workspace)
    elif shares == "reduction":
        parts["reduction"] = saved_bench()
    if parts:
        parameters[LINK_PARAMETER] = pack({"version": version, **parts})
    return f"{(st.context.url or '').partition('?')[0]}?{urlencode(parameters)}"


def keep_in_browser() -> None:
    keeper, workspace = _keeper(), current_workspace()

    def receive(event: Event) -> None:
        if event["session"] != keeper.session:
            return
        if "failure" in event:
            keeper.phase = "off"
            workspace.refusal = (
                "This browser cannot keep your work.",
                "Download it before you leave.",
            )
        elif keeper.phase == "load" and "stored" in event:
            keeper.phase = "save"
            if event["stored"] is not None:
                _restore(keeper, workspace, event["stored"])

    instance, saving = workspace.instance, keeper.phase == "save"
    fingerprint = instance.fingerprint + instance.written.fingerprint
    rest = {
        "version": snapshots.version_for(instance),
        "workspace": snapshots.workspace_state(workspace),
    }
    rest |= {"reduction": saved_bench(), "lessons": sorted(finished_lessons())}
    data = {"session": keeper.session, "phase": keeper.phase, "of": fingerprint}
    mount(("storage.js",), "storage", data | {"rest": json.dumps(rest)}, receive)
    # A message of its own, which Streamlit does not send again while it stays the same.
    text = _document_text(instance, fingerprint) if saving else None
    mount(("storage.js",), "storage-instance", {"of": fingerprint, "instance": text}, receive)


def _restore(keeper: _Keeper, workspace: Workspace, stored: str) -> None:
    try:
        snapshot = snapshots.read_snapshot(parse_json(stored))
    except InputError as error:
        # It may be a newer popmatch's, so it is left as it is.
        keeper.phase = "off"
        title = "The work kept in this browser was not opened, and nothing is saved over it."
        workspace.refusal = (title, str(error))
        return
    finished_lessons().update(snapshot.lessons)
    if snapshot.moment is not None:
        workspace.resume(snapshot.moment)
    if snapshot.reduction is not None and not keeper.linked_reduction:
        restore_bench(snapshot.reduction)


@lru_cache(maxsize=8)
def _document_text(instance: Instance, _fingerprint: str) -> str:
    """Instances that are equal may still differ in what was written, and belong to two visitors."""
    return json.dumps(instance.to_dict())
