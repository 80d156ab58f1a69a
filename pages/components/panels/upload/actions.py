"""What an upload, or a correction of its reading, does to the workspace."""

from dataclasses import replace

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from pages.components.runtime.widgets import watch
from pages.components.state.actions import opening
from pages.components.state.upload import Upload, received
from pages.components.state.workspace import Workspace
from popmatch.formats.files import File
from popmatch.instance import SavedSettings
from popmatch.reading import Reading, Role, Unlisted


def uploader(workspace: Workspace, place: str, label: str) -> None:
    def receive(files: list[UploadedFile] | None) -> None:
        if files:
            workspace.uploads += 1
            upload = received([File(x.name, x.getvalue()) for x in files], workspace.upload)
            _take(workspace, upload, correcting=False)

    # Each upload gets a new key, which empties the uploader for the next.
    key = f"{place}-{workspace.uploads}"
    watch(place, key, receive)
    st.file_uploader(label, key=key, accept_multiple_files=True, label_visibility="collapsed")


def correct(workspace: Workspace, reading: Reading, roles: dict[str, Role] | None = None) -> None:
    if (upload := workspace.upload) is not None:
        _again(
            workspace, replace(upload, corrected=reading, roles={**upload.roles, **(roles or {})})
        )


def set_format(workspace: Workspace, format: str | None) -> None:
    if (upload := workspace.upload) is not None:
        _again(workspace, replace(upload, format=format, corrected=None, roles={}))


def set_unlisted(workspace: Workspace, unlisted: Unlisted) -> None:
    if (upload := workspace.upload) is not None:
        _again(workspace, replace(upload, unlisted=unlisted))


def show_reading(workspace: Workspace, shown: bool) -> None:
    workspace.reading_shown = shown


def _again(workspace: Workspace, upload: Upload) -> None:
    _take(workspace, upload.attempted(), correcting=True)


def _take(workspace: Workspace, upload: Upload, correcting: bool) -> None:
    """If the files cannot be read, the work that is open stays as it is."""
    stays_shown, settings = correcting and workspace.reading_shown, workspace.settings
    reading, names = workspace.instance.reading, [file.name for file in upload.files]
    same_files = correcting and reading is not None and [x.name for x in reading.files] == names
    if upload.applied is not None:
        instance = upload.applied.instance
        instance = replace(instance, name=instance.name or upload.title)
        moment = opening(instance, settings, workspace.view)
        if same_files and instance.saved == SavedSettings():
            # The question stays, but pairs that it names may be gone.
            moment = replace(moment, settings=replace(settings, blocking=None, force=(), forbid=()))
        workspace.go_to(moment)
    workspace.upload, workspace.refusal = upload, ()
    workspace.receipt_shown = upload.applied is not None
    workspace.reading_shown = stays_shown or upload.applied is None
