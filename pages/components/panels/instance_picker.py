"""Choosing a sample or uploading a file, and saying what was read."""

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from pages.components.panels import tie_lottery
from pages.components.panels.markup import note
from pages.components.panels.upload import actions, panel, summary
from pages.components.runtime.widgets import bound, watch
from pages.components.state.samples import samples
from pages.components.state.workspace import Workspace
from popmatch.arguments import matching_named
from popmatch.errors import InputError
from popmatch.formats.matchings import read_matching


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
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", key="uploader", wrap=False
    ):
        actions.uploader(workspace, "upload", "Your own files")
        with st.popover("More"), st.container(width=330):
            _more(workspace)


def _more(workspace: Workspace) -> None:
    st.caption(
        "Upload one file, or one for each side: a spreadsheet or a form’s export (CSV, TSV, XLSX), "
        "typed lists such as `a1: b1 > b2 = b3`, JSON, YAML, or a course’s text, of up to 25 MB."
    )
    with st.container(horizontal=True, gap="xsmall"):
        panel.template_buttons("more")
    if workspace.upload is not None:
        st.button(
            "See how the last upload was read",
            on_click=actions.show_reading,
            args=(workspace, True),
        )
    key = f"matching-upload-{workspace.uploads}"
    watch("matching-upload", key, lambda file: _open_matching(workspace, file))
    st.file_uploader("A matching for this instance (CSV or JSON)", key=key)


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
    """What was read and what was left out, or why nothing was; and whether ties were broken."""
    if workspace.refusal:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=narrow):
            note("error", workspace.refusal[0], workspace.refusal[1:])
            st.button("Dismiss", on_click=workspace.dismiss_notices, type="tertiary")
    elif workspace.upload and workspace.receipt_shown and not workspace.reading_shown:
        with st.container(gap=None):
            summary.show(workspace, workspace.upload)
    tie_lottery.notice(workspace)
