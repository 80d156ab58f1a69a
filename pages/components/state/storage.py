"""Keeping a visitor's work in their own browser (web/storage.js)."""

import json
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import streamlit as st

from pages.components.runtime.events import Event, inbox, mount
from pages.components.state import actions, links, snapshots
from pages.components.state.session import Session
from pages.components.state.workspace import Workspace
from popmatch.errors import InputError
from popmatch.formats.text import parse_json
from popmatch.instance import Instance

_MOST_REPLACED_EDGES = 30_000


@dataclass
class _Storage:
    phase: Literal["load", "save", "off"] = "load"
    """Nothing is saved until the browser has said what it holds."""
    replaced: Workspace | None = None
    replaced_text: str = "null"

    def keep(self, replaced: Workspace | None) -> None:
        """So that a refresh cannot lose what only Undo would bring back."""
        if replaced is not self.replaced:
            self.replaced, self.replaced_text = replaced, "null"
            if replaced and replaced.instance.graph.edge_count <= _MOST_REPLACED_EDGES:
                state = snapshots.workspace_state(replaced)
                saved = {"instance": replaced.instance.to_dict(), "workspace": state}
                self.replaced_text = json.dumps(saved)


def keep_in_browser(session: Session) -> None:
    storage: _Storage = st.session_state.setdefault("storage-phase", _Storage())
    events = inbox()

    def receive(event: Event) -> None:
        if event["session"] != events.session:
            return
        if "failure" in event:
            storage.phase = "off"
            title = "This browser cannot keep your work."
            session.do(actions.refuse, title, "Download it before you leave.")
        elif storage.phase == "load" and "stored" in event:
            restored = event["stored"] is None or _restore(session, event["stored"])
            storage.phase = "save" if restored else "off"
        if "link" in event:
            links.open_link(session, str(event["link"]))
        events.restored = True

    workspace, instance = session.workspace, session.workspace.instance
    fingerprint = instance.fingerprint + instance.written.fingerprint
    reduction = snapshots.reduction_state(workspace)
    rest = {
        "version": snapshots.version_for(workspace, reduction),
        "workspace": snapshots.workspace_state(workspace),
        "reduction": reduction,
        "lessons": sorted(session.finished_lessons),
    }
    data = {"phase": storage.phase, "of": fingerprint, "rest": json.dumps(rest)}
    mount(("storage.js",), "storage", data, receive)
    # A message of its own, which Streamlit does not send again while it stays the same.
    text = _document_text(instance, fingerprint) if storage.phase == "save" else None
    storage.keep(session.history.last_replaced())
    documents = {"of": fingerprint, "instance": text, "replaced": storage.replaced_text}
    mount(("storage.js",), "storage-instance", documents, receive)


def _restore(session: Session, stored: str) -> bool:
    try:
        snapshot = snapshots.read_snapshot(parse_json(stored))
    except InputError as error:
        # It may be a newer popmatch's, so it is left as it is.
        title = "The work kept in this browser was not opened, and nothing is saved over it."
        session.do(actions.refuse, title, str(error))
        return False
    session.finished_lessons.update(snapshot.lessons)
    session.resume(snapshot.workspace, snapshot.reduction)
    if snapshot.replaced is not None:
        session.recall(replace(snapshot.replaced, reduction=snapshot.reduction))
    return True


@lru_cache(maxsize=8)
def _document_text(instance: Instance, _fingerprint: str) -> str:
    """Instances that are equal may still differ in what was written, and belong to two visitors."""
    return json.dumps(instance.to_dict())
