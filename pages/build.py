"""Build: make or change an instance on the canvas, in typed lists, or in a table."""

import streamlit as st

from pages.components.build import selection, toolbar, views
from pages.components.build.editor import click_vertex
from pages.components.build.gadget import GadgetOnShow
from pages.components.canvas.workspace_canvas import draw_matching
from pages.components.frame import enter_page
from pages.components.panels import (
    answer,
    budget_control,
    controls,
    export_menu,
    instance_picker,
    structure,
)
from pages.components.runtime.widgets import unfolded
from pages.components.state import actions
from popmatch.drawing.scene import Emphasis
from popmatch.model.graph import NONE

session = enter_page()

with st.sidebar:
    instance_picker.choose_instance(session)
    toolbar.random_instance(session)
    if section := unfolded("Title, utilities and costs", "weights"):
        with section:
            toolbar.title(session)
            toolbar.presets(session)
            controls.voters(session)
    if not session.workspace.instance.ports:
        budget_control.show(session)
        controls.demanded_pairs(session)
    any_pair = st.toggle("Join within a side too, as roommates")


def select_edge(edge: int) -> None:
    session.do(actions.select_vertex, NONE)
    session.do(actions.ask_about, edge)


structure.heading(session)
# A gadget has states where any other instance has an answer.
gadget = GadgetOnShow(session) if session.workspace.instance.ports else None
if gadget:
    shown, labels, emphasis = None, gadget.lit.labels, gadget.lit.emphasis
else:
    shown = session.shown()
    labels, emphasis = shown.verdicts, Emphasis(plain=shown.blank)

drawing, beside = st.columns([63, 37], gap="medium")
with drawing:
    toolbar.show(session)
    picture = draw_matching(
        session,
        "build-canvas",
        labels,
        emphasis,
        "Click two vertices to join them, one to rename or reorder it, an edge to remove it.",
        select_edge,
        on_vertex=lambda vertex: click_vertex(session, vertex, any_pair),
        editing=True,
        whenEmpty="There are no vertices yet. Add some with the buttons above, or type lists.",
    )
with beside, st.container(key="beside", gap="xsmall"):
    with st.container(gap="xsmall"):
        if shown:
            answer.show(session, shown)
    with st.container(gap="xsmall"):
        instance_picker.notices(session)
    selection.show(session)
    with st.container(gap="xsmall"):
        if gadget:
            gadget.show(picture)
    views.typed_lists(session)
    views.edge_table(session)
more = gadget.downloads(picture) if gadget else None
solved = shown.solved if shown else labels.matching
export_menu.show(session.workspace, picture, more=more, matching=solved)
