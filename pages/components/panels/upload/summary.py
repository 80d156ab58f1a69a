"""An upload's result in a line or two, which open into its reading."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

from pages.components.panels.placing import note
from pages.components.panels.upload import changes, settling
from pages.components.panels.upload.wording import in_the_app
from pages.components.runtime.widgets import button
from pages.components.state import actions, uploading
from pages.components.state.session import Session
from pages.components.state.upload import Upload
from popmatch.importer.slips.settling import settled_in
from popmatch.model.as_written import NOT_RETURNED, LeftOut
from popmatch.model.instance import Instance
from popmatch.model.reading import FORMAT_NAMES
from popmatch.reports.answers import sizes
from popmatch.reports.people import first_choices
from popmatch.support.wording import listing

_MOST_SLIPS = 4
# Of all mentions. Below this, a button to keep them would only be noise.
_MANY = 0.1


def headline(instance: Instance) -> str:
    return f"Read as {FORMAT_NAMES[instance.format]}: {sizes(instance)}"


def left_out_line(left_out: Sequence[LeftOut]) -> str:
    first, reasons = left_out[0], Counter(x.reason for x in left_out)
    if len(left_out) == 1:
        return f"Left out: {first.choice} in {first.person}’s list ({first.reason})."
    counts = ", ".join(f"{reason} ({count:,})" for reason, count in reasons.most_common())
    return f"{len(left_out):,} mentions left out: {counts if len(reasons) > 1 else first.reason}."


def notes_of(upload: Upload) -> list[str]:
    """What the user has settled, and then each warning that is not among the slips to settle."""
    if upload.applied is None:
        return []
    files, guessed, corrected = upload.files, upload.guessed, upload.corrected
    settled = settled_in(files, guessed, corrected) if guessed and corrected else ()
    asked = {slip.problem for slip in upload.slips}
    kept = [f"Kept from the earlier upload: {listing(upload.kept)}."] if upload.kept else []
    return [*kept, *settled, *(in_the_app(x) for x in upload.applied.notes if x not in asked)]


def show(session: Session, upload: Upload) -> None:
    if upload.applied is None:
        return
    instance = upload.applied.instance
    lines = [*first_choices(instance), *notes_of(upload)]
    lines += [left_out_line(upload.left_out)] if upload.left_out else []
    if upload.unlisted == "last":
        lines.append("Whoever did not list someone who lists them ranks that person last.")
    note("warning" if instance.warnings else "plain", headline(instance), lines)
    settling.show(session, upload, _MOST_SLIPS)
    one_sided = sum(x.reason == NOT_RETURNED for x in upload.left_out)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        if one_sided > _MANY * (2 * instance.graph.edge_count + len(upload.left_out)):
            button(
                "Keep one-sided mentions",
                on_click=changes.set_unlisted,
                args=(session, "last"),
                help="Whoever did not list the other ranks them last.",
            )
        button(
            "Check how it was read",
            on_click=session.on(uploading.show_reading, True),
            type="tertiary",
            icon=":material/table_view:",
        )
        button("Dismiss", on_click=session.on(actions.dismiss_notices), type="tertiary")
