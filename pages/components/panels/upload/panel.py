"""The reading of an upload, above the page: what it gives, each table, and what is left out."""

import json

import streamlit as st

from pages.components.panels.placing import note, reveal
from pages.components.panels.upload import cells, changes, settling, summary, table_controls
from pages.components.panels.upload.wording import in_the_app
from pages.components.runtime.widgets import bound, button
from pages.components.state import uploading
from pages.components.state.session import Session
from pages.components.state.upload import Upload
from popmatch.formats.delimited import for_spreadsheets
from popmatch.importer import templates
from popmatch.importer.guessing.guess import UnsettledError
from popmatch.model.as_written import NOT_RETURNED
from popmatch.model.reading import FORMAT_NAMES, UNLISTED
from popmatch.model.rows import NoPairError
from popmatch.reports.answers import sizes
from popmatch.reports.people import first_choices
from popmatch.support.wording import listing
from popmatch.views.markup import html

_GUESS = "told from the content"
_UNLISTED = {"drop": "is left out", "last": "is kept, and the other ranks it last"}
_MOST_TABLES = 12
_MOST_SLIPS = 25


def show(session: Session) -> None:
    upload = session.workspace.notices.upload
    if upload is None or not session.workspace.notices.reading_shown:
        return
    with st.container(border=True, key="reading", gap="small"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.html(html('<div class="pm-title">Check how {} was read</div>', upload.title))
            _closing_button(session, upload)
        with st.container(gap="xsmall"):
            _outcome(session, upload)
        with st.container():
            settling.show(session, upload, _MOST_SLIPS)
        with st.container():
            if (reading := upload.reading) is None:
                for file in upload.files:
                    cells.show_lines(file)
            for at in range(min(_MOST_TABLES, len(reading.tables)) if reading else 0):
                table_controls.show(session, upload, at)
        _left_out(session, upload)
        _footer(session, upload)


def template_buttons(place: str) -> None:
    for name, text in (("Ranking", templates.RANKING), ("Edge", templates.EDGES)):
        _download(f"{name} template", for_spreadsheets(text), f"{name.lower()}-table.csv", place)


def _closing_button(session: Session, upload: Upload) -> None:
    """Closing files that there is nothing to be done about returns to the earlier ones."""
    if upload.applied:
        button("Done", type="primary", on_click=session.on(uploading.show_reading, False))
    elif upload.before and not (upload.waits or upload.slips):
        button("Close", on_click=session.on(uploading.forget_upload))
    else:
        button("Close", on_click=session.on(uploading.show_reading, False))


def _outcome(session: Session, upload: Upload) -> None:
    if upload.applied is not None:
        instance, notes = upload.applied.instance, summary.notes_of(upload)
        kind = "warning" if upload.applied.notes or upload.slips else "good"
        note(kind, sizes(instance), [*first_choices(instance), *notes])
        if changes.has_changed_since(session, upload):
            title = "The open instance has changed since this upload"
            note("warning", title, [changes.EDITS_REPLACED])
        return
    assert upload.error is not None
    reveal(str(id(upload.files)))
    if upload.waits:
        note(
            "plain",
            "Add the other side’s file",
            ["These lists are kept until it comes. The instance is unchanged."],
        )
        changes.file_uploader(session, "other-side", "The other side’s file")
    else:
        asked = tuple(slip.problem for slip in upload.slips if slip.problem)
        others = [in_the_app(x) for x in upload.error.problems if not x.startswith(asked)]
        lines = listing(others, "\n").split("\n") if others else ["Settle what is listed below."]
        note("error", f"{upload.title} was not opened. The instance is unchanged.", lines)
    if upload.waits and upload.reading:
        button(
            "The other side has no preferences", on_click=changes.let_one_side_vote, args=(session,)
        )
    elif upload.unlisted == "drop" and upload.reading and isinstance(upload.error, NoPairError):
        button("Keep one-sided mentions", on_click=changes.set_unlisted, args=(session, "last"))
    if isinstance(upload.error, UnsettledError) and upload.reading:
        button("Read it as shown below", on_click=changes.correct, args=(session, upload.reading))


def _left_out(session: Session, upload: Upload) -> None:
    if left_out := upload.left_out:
        st.html(html('<div class="pm-title">Mentions left out ({})</div>', f"{len(left_out):,}"))
    if upload.unlisted == "last" or any(x.reason == NOT_RETURNED for x in left_out):
        st.radio(
            "A pair that only one of the two lists",
            UNLISTED,
            format_func=_UNLISTED.__getitem__,
            horizontal=True,
            key=bound("unlisted", upload.unlisted, lambda x: changes.set_unlisted(session, x)),
        )
    if left_out:
        columns = {
            "In the list of": [x.person for x in left_out],
            "Choice": [x.place for x in left_out],
            "Name": [x.choice for x in left_out],
            "Why": [x.reason for x in left_out],
        }
        st.dataframe(
            columns, hide_index=True, row_height=28, height=min(280, 28 * len(left_out) + 38)
        )


def _footer(session: Session, upload: Upload) -> None:
    def set_format(format: str) -> None:
        changes.set_format(session, None if format == _GUESS else format)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.selectbox(
            "The uploaded file’s format is",
            [_GUESS, *FORMAT_NAMES],
            format_func=lambda format: FORMAT_NAMES.get(format, format),
            key=bound("format", upload.format or _GUESS, set_format),
            width=230,
        )
        if upload.reading is not None:
            data = upload.reading.to_dict() | {"unlisted": upload.unlisted}
            text = json.dumps(data, indent=1, ensure_ascii=False)
            _download(
                "How it was read, as a file for scripts", text.encode(), "reading.json", "reading"
            )
        if upload.applied is None:
            template_buttons("reading")


def _download(label: str, data: bytes, name: str, place: str) -> None:
    mime = "text/csv" if name.endswith(".csv") else "application/json"
    st.download_button(
        label, data, name, mime, f"{name}-{place}", type="tertiary", icon=":material/download:"
    )
