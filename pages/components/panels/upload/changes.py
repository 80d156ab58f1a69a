"""Taking in uploaded files, and reading them again after a correction."""

from dataclasses import replace
from typing import Any

from pages.components.runtime.widgets import uploader
from pages.components.state import uploading
from pages.components.state.session import Session
from pages.components.state.upload import Upload, received
from popmatch.importer.files import File
from popmatch.importer.gathering import gather
from popmatch.model.reading import Reading, Role, Unlisted
from popmatch.model.sides import only_listing_side

EDITS_REPLACED = (
    "Reading the files again keeps your settings, withdrawals, changes of seats and removed pairs. "
    "Any other edit is lost, and Undo brings it back."
)


def file_uploader(session: Session, place: str, label: str) -> None:
    def receive(files: list[tuple[str, bytes]]) -> None:
        if not files:
            session.do(uploading.forget_upload)
            return
        earlier = session.workspace.notices.upload
        upload = received([File(*file) for file in files], earlier)
        if upload.applied and upload.kept and earlier and has_changed_since(session, earlier):
            session.news = EDITS_REPLACED
        session.do(uploading.take_upload, upload)

    upload = session.workspace.notices.upload
    waits = upload is not None and upload.waits
    uploader(place, label, receive, waits, accept_multiple_files=True, label_visibility="collapsed")


def has_changed_since(session: Session, upload: Upload) -> bool:
    """Whether the open instance is another than these files gave, whatever its title."""
    if (opened := upload.last_opened) is None or opened.applied is None:
        return False
    now = session.workspace.instance
    return replace(opened.applied.instance, name=now.name) != now


def correct(session: Session, reading: Reading, roles: dict[str, Role] | None = None) -> None:
    if (upload := session.workspace.notices.upload) is not None:
        _read_again(session, corrected=reading, roles={**upload.roles, **(roles or {})})


def set_format(session: Session, format: str | None) -> None:
    _read_again(session, format=format, corrected=None, roles={})


def set_unlisted(session: Session, unlisted: Unlisted) -> None:
    _read_again(session, unlisted=unlisted)


def let_one_side_vote(session: Session) -> None:
    """Read files that wait for the other side's lists as all the lists that there are."""
    if (upload := session.workspace.notices.upload) is not None and (reading := upload.reading):
        voters = only_listing_side(gather(upload.files, reading, []).rows)
        correct(session, replace(reading, voters=voters))


def _read_again(session: Session, **changes: Any) -> None:
    if (upload := session.workspace.notices.upload) is not None:
        session.do(uploading.correct_upload, replace(upload, **changes).attempted())
