"""Choosing a sample or uploading a file, and saying what was read."""

import streamlit as st

from pages.components.panels import tie_lottery
from pages.components.panels.placing import note
from pages.components.panels.upload import changes, panel, summary
from pages.components.runtime.widgets import bound, button, uploader
from pages.components.state import actions, uploading
from pages.components.state.session import Session
from popmatch.formats.matchings import read_matching
from popmatch.model.arguments import matching_named
from popmatch.samples import samples
from popmatch.support.errors import InputError


def choose_instance(session: Session) -> None:
    def open_sample(name: str | None) -> None:
        if name is not None:
            session.do(actions.open_instance, samples()[name])

    st.selectbox(
        "Sample",
        samples(),
        index=None if session.workspace.sample is None else 0,
        format_func=lambda name: samples()[name].name or name,
        placeholder="Choose a sample",
        key=bound("sample", session.workspace.sample, open_sample),
    )
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", key="uploader", wrap=False
    ):
        changes.file_uploader(session, "upload", "Your own files")
        if (more := st.popover("Other files", key="more", on_change="rerun")).open:
            with more, st.container(width=330):
                _more(session)


def _more(session: Session) -> None:
    st.caption(
        "Upload one file, or one for each side: a spreadsheet or a form’s export (CSV, TSV, XLSX), "
        "typed lists such as `a1: b1 > b2 = b3`, JSON, YAML, or a course’s text, of up to 25 MB."
    )
    with st.container(horizontal=True, gap="xsmall"):
        panel.template_buttons("more")
    if session.workspace.notices.upload is not None:
        button("Check how the last upload was read", on_click=_show_reading, args=(session,))
    label = "A matching for this instance (CSV or JSON)"
    uploader("matching-upload", label, lambda files: _open_matching(session, *files[0]))


def _show_reading(session: Session) -> None:
    # The menu would cover it.
    st.session_state["more"] = False
    session.do(uploading.show_reading, True)


def _open_matching(session: Session, name: str, content: bytes) -> None:
    graph = session.workspace.instance.graph
    try:
        matching = matching_named(graph, read_matching(content, graph), "matching")
    except InputError as error:
        session.do(actions.refuse, f"{name} was not opened. The matching is unchanged.", str(error))
    else:
        session.do(actions.refuse)
        session.do(actions.show_matching, matching, f"The matching in {name}")


def refusal(session: Session) -> None:
    """Say why the last thing was not done, if it was not."""
    if refused := session.workspace.notices.refusal:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
            note("error", refused[0], refused[1:])
            button("Dismiss", on_click=session.on(actions.dismiss_notices), type="tertiary")


def notices(session: Session) -> None:
    """What was read and what was left out, or why nothing was; and whether ties were broken."""
    told = session.workspace.notices
    refusal(session)
    if told.upload and told.summary_shown and not (told.reading_shown or told.refusal):
        summary.show(session, told.upload)
    tie_lottery.notice(session)
