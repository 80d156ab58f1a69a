"""Explore: solve an instance, change the matching by hand, and see why it is popular or not."""

from dataclasses import replace
from functools import partial

import streamlit as st

from pages.components.canvas.narrowing import shows_whole
from pages.components.explore import person, sidebar, summary, views
from pages.components.frame import browser_is_arriving, enter_page, run_apart
from pages.components.panels import (
    answer,
    budget_control,
    export_menu,
    structure,
    tables,
    why_not,
)
from pages.components.panels.placing import choices
from pages.components.runtime import jobs
from pages.components.runtime.widgets import unfolded
from pages.components.state import actions
from popmatch.analysis.explanation import LARGER, explain
from popmatch.analysis.reasons import NO_EXPLANATION
from popmatch.drawing.picture import emphasis_of
from popmatch.reports.people import Roster
from popmatch.views.checklist import checklist

session = enter_page()

# Fetching the widgets' code would hold up the first graph by half a second.
arriving = browser_is_arriving()
with st.sidebar:
    if arriving:
        st.skeleton(420)
    else:
        sidebar.show(session)


def sidebar_state() -> object:
    """Whatever is shown outside the main area, and can be changed from within it."""
    workspace = session.workspace
    focus = workspace.focus
    pointed_at = focus.selected, focus.asked, focus.listed, focus.picking
    upload = id(workspace.notices.upload), workspace.notices.reading_shown
    return session.epoch, replace(workspace.settings, budget=None), pointed_at, upload


def main_area() -> None:
    shown = session.shown()
    curve, curve_job = (None, None) if arriving else budget_control.own_curve(session)
    workspace = session.workspace
    roster, focus = Roster(workspace.instance, shown.verdicts), workspace.focus
    # Where no picture of the whole can be read, the summary comes before the theory.
    summarised = focus.tab in views.PEOPLE or not (shows_whole(workspace.instance) or focus.theory)
    explained = not (shown.blank or shown.judging or summarised)
    lit = workspace.lit or (LARGER if workspace.settings.concept == "dominant" else None)
    explanation = (
        explain(shown.verdicts, lit, in_full=True, edge=focus.asked)
        if explained
        else NO_EXPLANATION
    )

    views.heading(session)
    picture, beside = st.columns([63, 37], gap="medium")
    with picture:
        budget_control.show(session, curve)
        drawn = views.show(session, shown, roster, emphasis_of(explanation.evidence))
    with beside, st.container(key="beside", gap="xsmall"):
        # In a container of their own, so that the checklist keeps its place in the page.
        with st.container(gap="xsmall"):
            answer.show(session, shown)
            if curve_job is not None and not shown.solving:
                jobs.progress(curve_job, "steps", doing="Finding where the utility steps up")
            problem = workspace.settings.problem(workspace.instance)
            person.card(session, shown, roster, problem)
            matched = workspace.own is None and focus.asked in shown.verdicts.matching
            if explanation.evidence.witness is None:
                why_not.answer(session, problem, matched, shown.verdicts.matching)
            summary.show(session, shown, roster, summarised)
        choices(checklist(explanation, shown.verdicts), "checklist", session.on(actions.light_line))
    if section := unfolded("Tables, the witness, and the structure of the lists", "details"):
        with section:
            if not shown.blank:
                tables.show(roster, shown.verdicts, shown.result)
            structure.details(session)
    offer = None if shown.blank else partial(summary.offer_results, session, shown, roster)
    export_menu.show(workspace, drawn, more=offer, matching=shown.solved)


drawn_for = sidebar_state()
run_apart(main_area, lambda: not arriving and sidebar_state() == drawn_for)
