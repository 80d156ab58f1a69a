"""Choosing a sample or uploading a file, and saying what was read."""

from dataclasses import replace

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from pages.components.markup import note
from pages.components.samples import samples
from pages.components.widgets import bound, watch
from pages.components.workspace import Workspace
from popmatch.arguments import matching_named
from popmatch.errors import InputError
from popmatch.formats import edge_table, ranking_table
from popmatch.formats.loading import FORMAT_NAMES, read_instance
from popmatch.formats.matchings import read_matching
from popmatch.wording import counted

_GUESS = "told from the content"


def choose_instance(workspace: Workspace) -> None:
    def open_sample(name: str | None) -> None:
        if name is not None:
            workspace.open(samples()[name])

    st.selectbox(
        "Sample",
        samples(),
        index=None if workspace.sample is None else 0,
        format_func=lambda name: samples()[name].name or name,
        placeholder="Choose a sample",
        key=bound("sample", workspace.sample, open_sample),
    )
    # Each upload gets a new key, which empties the uploader for the next.
    key = f"upload-{workspace.uploads}"
    watch("upload", key, lambda file: _receive(workspace, file))
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", key="uploader", wrap=False
    ):
        st.file_uploader("Your own file", key=key, label_visibility="collapsed")
        with st.popover("More"), st.container(width=330):
            _more(workspace)


def _more(workspace: Workspace) -> None:
    def reread(format: str) -> None:
        workspace.upload_format = None if format == _GUESS else format
        _open_upload(workspace)

    st.caption(
        "Upload a spreadsheet (CSV, TSV, XLSX), typed lists such as `a1: b1 > b2 = b3`, JSON, or a "
        "Glasgow or GraphMatching file, of up to 25 MB."
    )
    _templates("more")
    st.selectbox(
        "The uploaded file’s format is",
        [_GUESS, *FORMAT_NAMES],
        format_func=lambda format: FORMAT_NAMES.get(format, format),
        key=bound("format", workspace.upload_format or _GUESS, reread),
    )
    key = f"matching-upload-{workspace.uploads}"
    watch("matching-upload", key, lambda file: _open_matching(workspace, file))
    st.file_uploader("A matching for this instance (CSV or JSON)", key=key)


def _templates(place: str) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for name, text in (("Ranking", ranking_table.TEMPLATE), ("Edge", edge_table.TEMPLATE)):
            file, key = f"{name.lower()}-table.csv", f"{name}-{place}"
            st.download_button(
                f"{name} template",
                text,
                file,
                "text/csv",
                key,
                type="tertiary",
                icon=":material/download:",
            )


def _receive(workspace: Workspace, file: UploadedFile | None) -> None:
    if file is not None:
        workspace.uploads += 1
        workspace.upload, workspace.upload_format = (file.name, file.getvalue()), None
        _open_upload(workspace)


def _open_upload(workspace: Workspace) -> None:
    if workspace.upload is None:
        return
    name, content = workspace.upload
    try:
        instance = read_instance(content, name, workspace.upload_format)
    except InputError as error:
        title = f"{name} was not opened. The instance is unchanged."
        workspace.refusal = (title, *str(error).split("\n"))
        return
    workspace.open(replace(instance, name=instance.name or name))
    graph, sides = instance.graph, instance.sides
    people = "{:,} + {:,}".format(*map(len, sides)) if sides else f"{graph.vertex_count:,}"
    sizes = f"{people} vertices and {counted(graph.edge_count, 'edge')}"
    workspace.receipt = f"Read as {FORMAT_NAMES[instance.format]}: {sizes}"


def _open_matching(workspace: Workspace, file: UploadedFile | None) -> None:
    if file is None:
        return
    workspace.uploads += 1
    graph = workspace.instance.graph
    try:
        matching = matching_named(graph, read_matching(file.getvalue(), graph), "matching")
    except InputError as error:
        workspace.refusal = (f"{file.name} was not opened. The matching is unchanged.", str(error))
    else:
        workspace.refusal = ()
        workspace.show_matching(matching, f"The matching in {file.name}")


def notices(workspace: Workspace, narrow: bool = False) -> None:
    """What was read and what was left out, or why nothing was."""
    warnings = workspace.instance.warnings

    def dismiss() -> None:
        workspace.refusal, workspace.receipt = (), ""

    if not (workspace.refusal or workspace.receipt):
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=narrow):
        if workspace.refusal:
            note("error", workspace.refusal[0], workspace.refusal[1:])
        else:
            extra = f", with {counted(len(warnings), 'warning')}" if warnings else ""
            note("warning" if warnings else "plain", workspace.receipt + extra, warnings)
        st.button("Dismiss", on_click=dismiss, type="tertiary")
    if workspace.upload is not None and (workspace.refusal or warnings):
        _templates("notice")
