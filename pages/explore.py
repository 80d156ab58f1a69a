"""Explore: solve an instance, change the matching by hand, and see why it is popular or not."""

from dataclasses import replace

import streamlit as st

from pages.components.canvas.workspace_canvas import draw_workspace
from pages.components.frame import browser_is_arriving, enter_page, run_apart
from pages.components.panels import (
    answer,
    checklist,
    controls,
    export_menu,
    instance_picker,
    pager,
    structure,
    tables,
    verdict_strip,
    why_not,
)
from pages.components.runtime.routes import link_to
from pages.components.state import actions
from pages.components.state.samples import FIRST_SAMPLE
from popmatch.analysis.explanation import NO_EXPLANATION, explain
from popmatch.drawing.picture import emphasis_of

session = enter_page()

# Fetching the widgets' code would hold up the first graph by half a second.
sidebar_waits = browser_is_arriving()
with st.sidebar:
    if sidebar_waits:
        st.skeleton(420)
    else:
        instance_picker.choose_instance(session)
        controls.solver_settings(session)
        why_not.choose_pair(session, "Why not this pair?")
        pager.show(session)


def sidebar_state() -> object:
    """Whatever is shown outside the main area, and can be changed from within it."""
    workspace = session.workspace
    focus = replace(workspace.focus, selected=why_not.offers_pairs_of(session))
    upload = id(workspace.notices.upload), workspace.notices.reading_shown
    return session.epoch, workspace.settings, focus, upload


def main_area() -> None:
    workspace = session.workspace
    structure.heading(session)
    shown = session.shown()
    judged = not (shown.blank or shown.judging)
    explanation = explain(shown.verdicts, workspace.lit) if judged else NO_EXPLANATION

    picture, beside = st.columns([63, 37], gap="medium")
    with picture:
        verdict_strip.show(workspace, shown)
        drawn = draw_workspace(session, shown, emphasis_of(explanation.evidence))
    with beside, st.container(key="beside"):
        answer.show(session, shown)
        matched = workspace.own is None and workspace.focus.asked in shown.verdicts.matching
        why_not.answer(
            session, workspace.settings.problem(workspace.instance), matched, can_show=True
        )
        checklist.show(explanation, shown.verdicts, session.on(actions.light_line))
        if workspace.sample == FIRST_SAMPLE and not session.finished_lessons:
            link_to("Learn", "**New to all this? Begin with the lessons**")
    if not shown.blank:
        tables.show(shown.verdicts)
    structure.details(session)
    export_menu.show(workspace, drawn)


drawn_for = sidebar_state()
run_apart(main_area, lambda: not sidebar_waits and sidebar_state() == drawn_for)
