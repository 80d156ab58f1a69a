"""Keeping a visitor's work in their own browser (web/storage.js)."""

import json
import zlib
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from pages.components.runtime.events import inbox, mount
from pages.components.state import actions, links, snapshots
from pages.components.state.session import Session
from pages.components.state.upload import Upload
from pages.components.state.workspace import Workspace
from popmatch.formats.text import parse_json
from popmatch.model.instance import Instance, cached_by_instance
from popmatch.support.errors import InputError
from popmatch.views.canvas import Event

_MOST_REPLACED_EDGES = 30_000


@dataclass
class Storage:
    phase: Literal["load", "save", "off"] = "load"
    """Nothing is saved until the browser has said what it holds."""
    pieces: list[str] = field(default_factory=list)
    """A long record arrives in pieces, since Streamlit closes the socket on a large message."""
    earlier: tuple[object, ...] = ()
    earlier_text: str = ""
    earlier_version: int = 1

    def rest_of(self, session: Session) -> str:
        """All that is saved but the instance and `earlier_text`, which it brings up to date."""
        workspace = session.workspace
        upload = snapshots.kept_upload(workspace)
        self._keep(session.history.last_replaced(), upload, workspace.lapsed)
        parts = {
            "workspace": snapshots.workspace_state(workspace),
            "reduction": snapshots.reduction_state(workspace),
        }
        version = snapshots.version_for(workspace.instance, *parts.values())
        shown = {"shown": snapshots.shown_of_upload(workspace.notices)} if upload else {}
        course = {"course": _checksum(workspace.courses[0])} if workspace.courses else {}
        version = max(version, self.earlier_version)
        return json.dumps({"version": version, **parts, **shown, **course})

    def _keep(
        self, replaced: Workspace | None, upload: Upload | None, lapsed: tuple[Instance, ...]
    ) -> None:
        """Writes out earlier work and the upload when they change."""
        earlier = replaced, upload, *lapsed
        if list(map(id, earlier)) == list(map(id, self.earlier)):
            return
        saved: dict[str, object] = {"replaced": None}
        self.earlier, self.earlier_version = earlier, 1
        if replaced and replaced.instance.graph.edge_count <= _MOST_REPLACED_EDGES:
            state = snapshots.workspace_state(replaced)
            saved["replaced"] = {"instance": replaced.instance.to_dict(), "workspace": state}
            self.earlier_version = snapshots.version_for(replaced.instance, state)
        if lapsed:
            saved["lapsed"] = [instance.to_dict() for instance in lapsed]
        if upload:
            saved["upload"] = upload.to_dict()
        self.earlier_version = max(self.earlier_version, snapshots.version_for(None, saved))
        self.earlier_text = json.dumps(saved)


def keep_in_browser(session: Session) -> None:
    storage, events = session.page_state("storage", Storage), inbox()

    def receive(event: Event) -> None:
        if event["session"] != events.session:
            return
        if "piece" in event:
            storage.pieces.append(event["piece"])
            return
        if "failure" in event:
            # Work that could not be read must not be saved over. A failed write is tried again.
            storage.phase = "off" if storage.phase == "load" else storage.phase
            title = "This browser cannot keep your work."
            session.do(actions.refuse, title, "Download it before you leave.")
        elif storage.phase == "load" and "stored" in event:
            stored, storage.pieces = "".join([*storage.pieces, event["stored"] or ""]), []
            storage.phase = "save" if restore(session, stored, event) else "off"
        if "link" in event:
            links.open_link(session, str(event["link"]))
        events.restored = True

    instance, progress = session.workspace.instance, session.workspace.progress
    fingerprint = instance.fingerprint + instance.written.fingerprint
    data = {"phase": storage.phase, "of": fingerprint, "rest": storage.rest_of(session)}
    mount(("keep.js",), "storage", data | {"progress": json.dumps(progress)}, receive)
    # A message of its own, which Streamlit does not send again while it stays the same.
    text = _document_text(instance) if storage.phase == "save" else None
    documents = {"of": fingerprint, "instance": text, "earlier": storage.earlier_text}
    documents["courses"] = _courses_text(session.workspace.courses)
    mount(("keep.js",), "storage-instance", documents, receive)


def restore(session: Session, stored: str, shared: Event) -> bool:
    """Open a tab's record, if it has one, and what all tabs have `shared`, in a new session.

    Gives False, and tells the visitor, if the record cannot be opened.
    """
    session.finished_lessons.update(map(str, shared.get("lessons", ())))
    progress, courses = dict(shared.get("progress", {})), list(map(str, shared.get("courses", ())))
    try:
        record = parse_json(stored) if stored else {"version": 1}
        snapshot = snapshots.read_snapshot(record)
    except InputError as error:
        # It may be a newer popmatch's, so it is left as it is.
        title = "The work kept in this browser was not opened, and nothing is saved over it."
        session.do(actions.refuse, title, str(error))
        session.resume_learning(progress, courses)
        return False
    session.finished_lessons.update(snapshot.lessons)
    if stored:
        session.resume(snapshot.workspace, snapshot.reduction)
    if snapshot.replaced is not None:
        session.recall(replace(snapshot.replaced, reduction=snapshot.reduction))
    # The tab returns to its own course. If another tab has changed that, it opens the latest.
    courses.sort(key=lambda text: _checksum(text) != record.get("course"))
    session.resume_learning(progress, courses)
    return True


def _checksum(course: str) -> int:
    return zlib.crc32(course.encode(errors="replace"))


_courses_text = lru_cache(maxsize=16)(json.dumps)


@cached_by_instance
def _document_text(instance: Instance) -> str:
    return json.dumps(instance.to_dict())
