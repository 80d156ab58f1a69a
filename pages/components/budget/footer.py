"""What stands under Budget's chart: the progress of the curves, and their downloads."""

from typing import Any

import streamlit as st

from pages.components.budget.curves import ShownCurves, carry_on
from pages.components.panels.markup import note
from pages.components.runtime import jobs
from pages.components.runtime.widgets import button
from pages.components.state.session import Session
from popmatch.formats.delimited import for_spreadsheets
from popmatch.model.concepts import CONCEPTS
from popmatch.reports.curves import curves_csv

_REDRAW_SECONDS = 1.5


def status(session: Session, shown: ShownCurves, pending: jobs.Job[Any] | None) -> None:
    """Show the search's progress, or why it stopped.

    `pending` is another job that the page waits for, once the curves are done.
    """
    job, drawn_at = shown.job, shown.job.clock.elapsed

    def is_worth_redrawing() -> bool:
        latest = job.latest or {}
        stale = latest != shown.curves and job.clock.elapsed > drawn_at + _REDRAW_SECONDS
        return stale or len(latest) > len(shown.curves)

    with st.container(gap="xsmall"):
        if shown.running:
            jobs.progress(job, "curves", is_worth_redrawing)
        elif pending is not None:
            jobs.progress(pending, "comparison")
        elif job.error is not None:
            note("error", "Not solved", [job.error])
        elif not all(curve.complete for curve in shown.curves.values()):
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                open_curves = (CONCEPTS[x].title for x, y in shown.curves.items() if not y.complete)
                band = "The truth lies within their shaded bands. Any other curve is proved."
                note("warning", job.why_stopped, [f"Not settled: {', '.join(open_curves)}. {band}"])
                button("Continue", on_click=carry_on, args=(session, shown))


def downloads(shown: ShownCurves) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        st.download_button(
            "Curves as CSV", for_spreadsheets(curves_csv(shown.curves)), "budget.csv", "text/csv"
        )
        # web/streamlit.js passes its press on to the download that Plotly hides in its toolbar.
        st.html('<button class="pm-button pm-chart-image">Chart as PNG</button>', width="content")
