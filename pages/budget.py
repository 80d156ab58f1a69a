"""Budget: what each unit of instability buys, and what would change that."""

import streamlit as st

from pages.components.budget import chart, findings, footer, trials
from pages.components.budget.curves import current_study
from pages.components.canvas.workspace_canvas import draw_matching
from pages.components.frame import enter_page
from pages.components.panels import controls, export_menu, instance_picker, structure
from pages.components.runtime.widgets import bound
from pages.components.state.workspace import current_workspace
from popmatch.arguments import MAX_TOTAL

enter_page()
workspace = current_workspace()
study = current_study(workspace)
curve = study.curves.get(study.settings.concept)

with st.sidebar:
    instance_picker.choose_instance(workspace)
    controls.question(workspace, [point.budget for point in curve.points] if curve else [])
    trials.editor(workspace, study)
    pin = bound("pinned", workspace.pinned, lambda budget: setattr(workspace, "pinned", budget))
    st.number_input("Pinned budget, to compare with", 0, MAX_TOTAL, key=pin)
    controls.time_limit(workspace)

structure.heading(workspace)
comparison = findings.compare(study, workspace.pinned)

left, right = st.columns([43, 57], gap="small")
with left, st.container(key="beside", gap="xsmall"):
    with st.container(gap="xsmall"):
        instance_picker.notices(workspace)
    chart.show(workspace, study)
    footer.status(workspace, study)
    trials.verdict(workspace, study, workspace.asked in comparison.now.matching)
    findings.show(study, comparison, workspace.pinned)
    footer.downloads(study)
    findings.show_details(study, comparison)
with right, st.container(key="tall-canvas"):
    drawn = draw_matching(
        workspace,
        "budget-canvas",
        comparison.now,
        comparison.emphasis,
        "Click a step of the chart. Click an edge for what-ifs and “why not”.",
        lambda edge: setattr(workspace, "asked", edge),
    )
export_menu.show(workspace.with_settings(), drawn)
