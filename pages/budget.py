"""Budget: what each unit of instability buys, and what would change that."""

from functools import partial

import streamlit as st

from pages.components.budget import chart, findings, trials, views
from pages.components.budget.comparison import compare
from pages.components.budget.curves import current_curves, offer_other_curves
from pages.components.frame import enter_page
from pages.components.panels import (
    budget_control,
    controls,
    export_menu,
    instance_picker,
    structure,
)
from pages.components.runtime.widgets import bound, unfolded
from pages.components.state import actions
from popmatch.model.arguments import MAX_TOTAL

session = enter_page()
shown = current_curves(session)

with st.sidebar:
    instance_picker.choose_instance(session)
    with st.container(gap="xsmall"):
        if section := unfolded("What if, and why not?", "what-if"):
            with section:
                trials.menus(session, shown)
        if section := unfolded("Ask another question", "question"):
            with section:
                controls.kind_and_target(session)
                pin = bound("pinned", session.workspace.pinned, session.on(actions.pin_budget))
                st.number_input("Compare with the budget", 0, MAX_TOTAL, key=pin)
                controls.time_limit(session)
    controls.demanded_pairs(session)

structure.heading(session)
comparison = compare(session, shown)

# page.css sets the second of these three beside the others or, on a phone, between them.
with st.container(key="budget-page"):
    with st.container(gap="xsmall"):
        budget_control.show(session, shown.curves.get(shown.settings.concept))
        chart.show(session, shown)
        offer_other_curves(session)
    with st.container(gap="xsmall"):
        drawn = views.show(session, shown, comparison)
    with st.container(key="beside", gap="xsmall"):
        findings.status(session, shown, comparison.pending)
        with st.container(gap="xsmall"):
            findings.own_matching_notice(session, comparison)
            findings.nearness_notice(comparison)
        trials.show(session, shown, session.workspace.focus.asked in comparison.now.matching)
        findings.show(shown, session.workspace.pinned)
        findings.show_details(shown, comparison)
        with st.container(gap="xsmall"):
            instance_picker.notices(session)
solved = None if shown.on_trial or comparison.emphasis.plain else comparison.now.matching
downloads = partial(views.downloads, shown, comparison)
export_menu.show(session.workspace, drawn, more=downloads, matching=solved, mark=shown.mark)
