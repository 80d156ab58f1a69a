"""Budget: what each unit of instability buys, and what would change that."""

import streamlit as st

from pages.components.budget import chart, findings, trials, views
from pages.components.budget.comparison import compare
from pages.components.budget.curves import current_curves
from pages.components.frame import enter_page
from pages.components.panels import controls, export_menu, instance_picker, structure
from pages.components.runtime.widgets import bound
from pages.components.state import actions
from popmatch.model.arguments import MAX_TOTAL

session = enter_page()
shown = current_curves(session)

with st.sidebar:
    instance_picker.choose_instance(session)
    controls.budget(session)
    controls.concept_and_target(session)
    trials.editor(session, shown)
    pin = bound("pinned", session.workspace.pinned, session.on(actions.pin_budget))
    st.number_input("Pinned budget, to compare with", 0, MAX_TOTAL, key=pin)
    controls.time_limit(session)

structure.heading(session)
comparison = compare(session, shown)

left, right = st.columns([43, 57], gap="small")
with left, st.container(key="beside", gap="xsmall"):
    with st.container(gap="xsmall"):
        findings.own_matching_notice(session, comparison)
    chart.show(session, shown)
    findings.status(session, shown, comparison.pending)
    with st.container(gap="xsmall"):
        findings.nearness_notice(comparison)
    trials.verdict(session, shown, session.workspace.focus.asked in comparison.now.matching)
    findings.show(shown, session.workspace.pinned)
    findings.show_details(shown, comparison)
    chart.downloads(shown)
    with st.container(gap="xsmall"):
        instance_picker.notices(session)
with right, st.container(gap="xsmall"):
    drawn = views.show(session, shown, comparison)
solved = None if shown.on_trial or comparison.emphasis.plain else comparison.now.matching
people_downloads = views.people_downloads_of(shown, comparison)
export_menu.show(session.workspace, drawn, more=people_downloads, matching=solved)
