"""Choosing a sample or uploading a file."""

from dataclasses import replace

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from pages.components.markup import note
from pages.components.samples import samples
from pages.components.widgets import bound, watch
from pages.components.workspace import Workspace
from popmatch.errors import InputError, counted
from popmatch.formats.loading import read_instance


def choose_instance(workspace: Workspace) -> None:
    def open_sample(name: str | None) -> None:
        if name is not None:
            workspace.open(samples()[name], name)
            workspace.uploader += 1

    st.selectbox(
        "Sample",
        samples(),
        index=None if workspace.sample is None else 0,
        format_func=lambda name: samples()[name].name or name,
        placeholder="Choose a sample",
        key=bound("sample", workspace.sample, open_sample),
    )
    # A new key empties the uploader, so it never names a file that is no longer open.
    key = f"upload-{workspace.uploader}"
    watch("upload", key, lambda file: _open_upload(workspace, file))
    st.file_uploader(
        "Or your own file",
        key=key,
        help="A popmatch JSON document, or typed lists with a line for each person, best first: "
        "`a1: b1 > b2 = b3`.",
    )


def _open_upload(workspace: Workspace, file: UploadedFile | None) -> None:
    workspace.refusal = ()
    if file is None:
        return
    try:
        instance = read_instance(file.getvalue(), file.name)
    except InputError as error:
        lines = str(error).split("\n")
        workspace.refusal = (f"{file.name} was not opened. The instance is unchanged.", *lines)
    else:
        workspace.open(replace(instance, name=instance.name or file.name))


def notices(workspace: Workspace) -> None:
    """Why the last file was refused, and what was left out of the open one."""
    warnings = workspace.instance.warnings
    if workspace.refusal:
        note("error", workspace.refusal[0], workspace.refusal[1:])
    if warnings:
        note("warning", f"Opened with {counted(len(warnings), 'warning')}", warnings)
