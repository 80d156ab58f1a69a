"""The curves' progress, and taking them away."""

import streamlit as st

from pages.components.budget.curves import Study, carry_on
from pages.components.panels.markup import note
from pages.components.runtime import jobs
from pages.components.runtime.assets import component, source
from pages.components.state.workspace import Workspace
from popmatch.formats.delimited import for_spreadsheets
from popmatch.reports.results import curves_csv

_REDRAW_SECONDS = 1.5


def status(workspace: Workspace, study: Study) -> None:
    job, drawn_at = study.job, study.job.clock.elapsed

    def is_worth_redrawing() -> bool:
        latest = job.latest or {}
        stale = latest != study.curves and job.clock.elapsed > drawn_at + _REDRAW_SECONDS
        return stale or len(latest) > len(study.curves)

    with st.container(gap="xsmall"):
        if study.running:
            jobs.progress(job, "curves", is_worth_redrawing)
        elif job.error is not None:
            note("error", "Not solved", [job.error])
        elif not all(curve.complete for curve in study.curves.values()):
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                title = job.why_stopped
                note("warning", title, ["A shaded band spans the best found and the bound."])
                st.button("Continue", on_click=carry_on, args=(workspace, study))


def downloads(study: Study) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        st.download_button(
            "Curves as CSV", for_spreadsheets(curves_csv(study.curves)), "budget.csv", "text/csv"
        )
        script = source("chart_image.js")
        component("chart_image", script)(width="content")
