"""Build: make or change an instance on the canvas, in typed lists, or in a table."""

import streamlit as st

from pages.components.build import generator, selection, toolbar, views
from pages.components.build.editor import current_desk
from pages.components.canvas.workspace_canvas import draw_matching
from pages.components.frame import enter_page
from pages.components.panels import (
    answer,
    controls,
    export_menu,
    instance_picker,
    structure,
    verdict_strip,
)
from pages.components.state.workspace import current_workspace
from popmatch.drawing.scene import Emphasis
from popmatch.graph import NONE

enter_page()
workspace = current_workspace()
desk = current_desk(workspace)

with st.sidebar:
    instance_picker.choose_instance(workspace)
    generator.show(workspace)
    toolbar.presets(desk)
    controls.budget(workspace)
    controls.demanded_pairs(workspace)
    any_pair = st.toggle(
        "Join within a side too", help="An odd cycle makes it a roommates instance."
    )


def select_edge(edge: int) -> None:
    workspace.asked, workspace.selected = edge, NONE


structure.heading(workspace, described=False)
shown = workspace.shown()

drawing, beside = st.columns([63, 37], gap="medium")
with drawing:
    toolbar.show(desk)
    picture = draw_matching(
        workspace,
        "build-canvas",
        shown.verdicts,
        Emphasis(plain=shown.blank),
        "Click two vertices to join them, one to rename or reorder it, an edge to remove it.",
        select_edge,
        on_vertex=lambda vertex: desk.click_vertex(vertex, any_pair),
        editing=True,
        whenEmpty="There are no vertices yet. Add some with the buttons above, or type lists.",
    )
    verdict_strip.show(workspace, shown)
with beside, st.container(key="beside", gap="xsmall"):
    answer.show(workspace, shown, briefly=workspace.settings.only_a_budget)
    selection.show(desk)
    views.typed_lists(desk)
    views.edge_table(desk)
export_menu.show(workspace.with_settings(), picture)
