"""The list of what there is to settle in an upload, each slip with its controls."""

import hashlib
from collections.abc import Callable
from functools import partial

import streamlit as st

from pages.components.panels.placing import choices
from pages.components.panels.upload import changes
from pages.components.panels.upload.wording import in_the_app
from pages.components.runtime.widgets import bound, button
from pages.components.state.session import Session
from pages.components.state.upload import Upload
from popmatch.importer.slips.settling import Change, Slip, with_cell
from popmatch.views.markup import html, joined, option


def show(session: Session, upload: Upload, most: int) -> None:
    if not (slips := upload.slips):
        return

    def settle(*made: Change) -> None:
        # Two quick presses may arrive in one run, so each starts from the newest reading.
        now = session.workspace.notices.upload
        if now is not None and now.files is upload.files and (reading := now.reading):
            for change in made:
                reading = change(reading)
            changes.correct(session, reading)

    with st.container(gap="xsmall", key="settling"):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.html(html('<div class="pm-title">To settle ({})</div>', f"{len(slips):,}"))
            if last_rows := [slip.last_row for slip in slips if slip.last_row]:
                button(
                    "Use each person’s last row",
                    on_click=settle,
                    args=tuple(last_rows),
                    help="For those who answered more than once. It goes by the timestamps if "
                    "there are any. Namesakes with different e-mail addresses are left to you.",
                )
        for slip in slips[:most]:
            _slip(slip, settle)
        if len(slips) > most:
            st.caption(f"{len(slips) - most:,} more follow as these are settled.")


def _slip(slip: Slip, settle: Callable[[Change], None]) -> None:
    key = hashlib.sha256(ascii((slip.question, slip.cell)).encode()).hexdigest()[:12]
    made = list(slip.options.values())
    buttons = joined(option(at, label) for at, label in enumerate(slip.options))
    question = html(
        '<bdi>{}</bdi><div class="pm-options">{}</div>', in_the_app(slip.question), buttons
    )
    with st.container(key=f"slip-{key}", gap="xxsmall"):
        choices(question, f"options-{key}", lambda at: settle(made[int(at)]))
        if (cell := slip.cell) is not None:
            st.text_input(
                "Correct the cell, and press Enter",
                key=bound(f"cell-{key}", cell.text, lambda x: settle(partial(with_cell, cell, x))),
                width=260,
            )
