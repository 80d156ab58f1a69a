"""Explore: solve an instance, change the matching by hand, and see why it is popular or not."""

import streamlit as st

from pages.components import (
    answer,
    checklist,
    controls,
    instance_picker,
    pager,
    structure,
    tables,
    verdict_strip,
)
from pages.components.canvas import draw_workspace
from pages.components.navigation import enter_page
from pages.components.workspace import current_workspace

enter_page()
workspace = current_workspace()

with st.sidebar:
    instance_picker.choose_instance(workspace)
    controls.solver_settings(workspace)
    pager.show(workspace)

structure.heading(workspace)
shown = workspace.shown()
explanation = checklist.NOTHING if shown.blank else checklist.explain(shown.verdicts, workspace.lit)

picture, beside = st.columns([63, 37], gap="medium")
with picture:
    verdict_strip.show(workspace, shown)
    draw_workspace(workspace, shown, explanation.emphasis)
with beside, st.container(key="beside"):
    answer.show(workspace, shown)
    checklist.show(workspace, explanation)
if not shown.blank:
    tables.show(shown.verdicts)
structure.details(workspace)
