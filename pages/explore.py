"""Explore: solve an instance, change the matching by hand, and see why it is popular or not."""

import streamlit as st

from pages.components.canvas.workspace_canvas import draw_workspace
from pages.components.frame import browser_is_arriving, enter_page, link_to, run_apart
from pages.components.learn.location import finished_lessons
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
from pages.components.state.samples import FIRST_SAMPLE
from pages.components.state.workspace import current_workspace

enter_page()
workspace = current_workspace()

# Fetching the widgets' code would hold up the first graph by half a second.
sidebar_waits = browser_is_arriving()
with st.sidebar:
    if sidebar_waits:
        st.skeleton(420)
    else:
        instance_picker.choose_instance(workspace)
        controls.solver_settings(workspace)
        why_not.choose_pair(workspace, "Why not this pair?")
        pager.show(workspace)


def sidebar_state() -> object:
    asking = workspace.asked, why_not.offers_pairs_of(workspace)
    question = workspace.settings, workspace.listed, workspace.picking, asking
    return workspace.epoch, question, workspace.reading_shown


def main_area() -> None:
    structure.heading(workspace)
    shown = workspace.shown()
    explanation = (
        checklist.NOTHING if shown.blank else checklist.explain(shown.verdicts, workspace.lit)
    )

    picture, beside = st.columns([63, 37], gap="medium")
    with picture:
        verdict_strip.show(workspace, shown)
        drawn = draw_workspace(workspace, shown, explanation.emphasis)
    with beside, st.container(key="beside"):
        answer.show(workspace, shown)
        matched = workspace.own is None and workspace.asked in shown.verdicts.matching
        problem = workspace.settings.problem(workspace.instance)
        why_not.answer(workspace, problem, matched, can_show=True)
        checklist.show(explanation, workspace.light)
        if workspace.sample == FIRST_SAMPLE and not finished_lessons():
            link_to("Learn", "**New to all this? Begin with the lessons**")
    if not shown.blank:
        tables.show(shown.verdicts)
    structure.details(workspace)
    export_menu.show(workspace.with_settings(), drawn)


drawn_for = sidebar_state()
run_apart(main_area, lambda: not sidebar_waits and sidebar_state() == drawn_for)
