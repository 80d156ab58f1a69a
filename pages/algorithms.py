"""Algorithms: step through a run on the open instance."""

import streamlit as st

from pages.components.algorithms import frame_view, player
from pages.components.frame import enter_page
from pages.components.panels import export_menu, instance_picker, structure

session, playing = enter_page(), player.current_player()

with st.sidebar:
    player.choose(session, playing)
    instance_picker.choose_instance(session)
    instance_picker.notices(session, narrow=True)

structure.heading(session, described=False)
trace, drawn = player.recorded(session, playing), None
if trace is not None:
    playing.step = min(playing.step, len(trace.frames) - 1)
    drawing, beside = st.columns([61, 39], gap="medium")
    with drawing:
        drawn = frame_view.picture(session.workspace.instance, trace, trace.frames[playing.step])
    with beside, st.container(key="beside", gap="xsmall"):
        frame_view.panel(session.workspace.instance.graph, trace, playing)
export_menu.show(session.workspace, drawn)
