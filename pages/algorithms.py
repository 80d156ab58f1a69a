"""Algorithms: step through a run on the open instance."""

from functools import partial

import streamlit as st

from pages.components.algorithms import frame_view, player
from pages.components.frame import enter_page, run_apart
from pages.components.panels import export_menu, instance_picker, stepper, structure
from popmatch.handouts.slides import trace_slides
from popmatch.teaching.algorithms import ALGORITHMS

session = enter_page()
playing = player.current_player(session)
ready = player.follow_address(session, playing)

with st.sidebar:
    player.choose(session, playing)
    instance_picker.choose_instance(session)


def main_area() -> None:
    trace, drawn, offer_slides, instance = None, None, None, session.workspace.instance
    if ready:
        structure.heading(session)
        with st.container(gap="xsmall"):
            instance_picker.notices(session)
        trace = player.recorded(session, playing)
        player.keep_in_address(session, playing)
    else:
        st.skeleton(420)
    if trace is not None:
        drawing, beside = st.columns([61, 39], gap="medium")
        with drawing:
            drawn = frame_view.picture(instance, trace, trace.frames[playing.step])
        with beside, st.container(key="beside", gap="xsmall"):
            frame_view.panel(instance.graph, trace, playing)
        make = partial(trace_slides, ALGORITHMS[playing.algorithm].title, instance, trace)
        offer_slides = partial(stepper.offer_slides, session, id(trace), make)
    export_menu.show(session.workspace, drawn, more=offer_slides)


def sidebar_state() -> object:
    workspace = session.workspace
    return (
        session.epoch,
        workspace.settings,
        id(workspace.notices),
        playing.algorithm,
        playing.predicting,
    )


drawn_for = sidebar_state()
run_apart(main_area, lambda: ready and sidebar_state() == drawn_for)
