"""The way on where no popular matching meets the demands: the one that loses by the least."""

import streamlit as st

from pages.components.panels.placing import note
from pages.components.runtime import jobs
from pages.components.runtime.widgets import button
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.arguments import edges_named
from popmatch.model.concepts import takes_margin
from popmatch.reports.answers import wanted
from popmatch.solvers.least_margin import least_unpopular
from popmatch.solvers.problem import Problem
from popmatch.solvers.solve import SolveResult

_JOB = "least-unpopular"


def offer(session: Session, problem: Problem) -> None:
    """Offer the search for an infeasible problem, and take up its margin once that is found."""
    if not takes_margin(problem.graph, problem.concept):
        return

    def start() -> None:
        job = jobs.Job[SolveResult](
            lambda clock, _: least_unpopular(problem, clock, problem.margin + 1),
            session.workspace.settings.time_limit,
        )
        session.jobs.put(_JOB, job, problem)

    job = session.jobs.get(_JOB, problem)
    if job is not None and not job.done:
        jobs.progress(job, _JOB, doing="Finding the least unpopular matching")
        return
    result: SolveResult | None = None if job is None else job.latest
    if result is not None and result.margin is not None:
        session.jobs.discard(_JOB)
        matching = edges_named(problem.graph, result.matching, "")
        session.do(actions.show_least_unpopular, matching, result.margin)
        doubt = "is the least possible" if result.proved else "is enough, but may not be the least"
        session.news = f"Margin {result.margin:,} {doubt}."
        # The page has drawn the settings and the picture already.
        st.rerun()
    elif result is not None and result.proved:
        anything = wanted(problem.for_concept("any"), with_target=True)
        note("plain", "No margin helps", [f"Popular or not, there is no {anything}."])
        if problem.budget is not None:
            lift = session.on(actions.change_settings)
            button("Lift the budget", on_click=lift, kwargs={"budget": None}, type="primary")
    else:
        if job is not None:
            note("warning", job.why_stopped, [job.error or "No matching has been found so far."])
        button("Show the least unpopular matching", on_click=start, type="primary")
