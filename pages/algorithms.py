"""Algorithms: step through a run on the open instance."""

import streamlit as st

from pages.components.algorithms import frame_view, player
from pages.components.frame import enter_page
from pages.components.panels import export_menu, instance_picker, structure
from pages.components.state.workspace import current_workspace

enter_page()
workspace, playing = current_workspace(), player.current_player()

with st.sidebar:
    player.choose(workspace, playing)
    instance_picker.choose_instance(workspace)
    instance_picker.notices(workspace, narrow=True)

structure.heading(workspace, described=False)
trace, drawn = player.recorded(workspace, playing), None
if trace is not None:
    playing.step = min(playing.step, len(trace.frames) - 1)
    drawing, beside = st.columns([61, 39], gap="medium")
    with drawing:
        drawn = frame_view.picture(workspace.instance, trace, trace.frames[playing.step])
    with beside, st.container(key="beside", gap="xsmall"):
        frame_view.panel(workspace.instance.graph, trace, playing)
export_menu.show(workspace.with_settings(), drawn)
