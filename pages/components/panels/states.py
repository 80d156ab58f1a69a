"""What the bench and Build share of a gadget's table: its search, and its download."""

from typing import Any

import streamlit as st

from pages.components.panels.export_menu import row_of
from pages.components.panels.placing import note
from pages.components.runtime import jobs
from pages.components.runtime.widgets import button
from popmatch.drawing.picture import Picture
from popmatch.gadgets.bench import Search
from popmatch.gadgets.lighting import Lit
from popmatch.gadgets.table import Table
from popmatch.handouts.state_table import table_in_latex

_JOB, _TIME_LIMIT = "states", 120


def job_for(shelf: jobs.JobShelf, search: Search) -> jobs.Job[Any]:
    return shelf.get(_JOB, search) or shelf.put(_JOB, jobs.Job(search, _TIME_LIMIT), search)


def progress(shelf: jobs.JobShelf, job: jobs.Job[Any], running: bool, doing: str) -> None:
    """Show the search if it was `running` when its result was read, or else any early end."""
    with st.container(gap="xsmall"):
        if running:
            jobs.progress(job, _JOB, doing=doing)
        elif job.latest is None or not job.latest.finished:
            note("warning", "The search did not finish", [job.error or f"{job.why_stopped}."])
            button("Try again", on_click=shelf.discard, args=(_JOB,))


def offer_latex(table: Table, lit: Lit, picture: Picture, stem: str) -> None:
    with row_of("States"):
        st.download_button(
            "The table, LaTeX", table_in_latex(table, lit, picture), f"{stem}-states.tex"
        )
