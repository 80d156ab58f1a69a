"""Learn: a course, the desk at which one is written, an election room, and the paper's results."""

import streamlit as st

from pages.components.frame import enter_page
from pages.components.learn import complexity_map, election_room, playing, teaching
from pages.components.learn.location import SECTIONS, Location
from pages.components.panels import instance_picker
from pages.components.runtime.events import work_is_on_its_way
from pages.components.runtime.widgets import bound

session = enter_page()
location = session.page_state("location", Location)
location.follow_address()

st.sidebar.pills(
    "Section",
    SECTIONS,
    format_func=SECTIONS.__getitem__,
    required=True,
    label_visibility="collapsed",
    key=bound("section", location.section, location.open_section),
)

if location.section == "election":
    location.keep_in_address()
    election_room.show(location, session)
elif location.section == "map":
    location.keep_in_address()
    complexity_map.show(session)
elif work_is_on_its_way():
    st.skeleton(420)
else:
    stage = playing.current_stage(location, session)
    with st.sidebar:
        playing.choose_course(location, session)
    with st.container(gap="xsmall"):
        instance_picker.refusal(session)
    if location.section == "teach":
        teaching.show(stage, location, session)
    elif stage.mistakes or stage.player is None:
        teaching.mistakes(stage, f"Correct it under “{SECTIONS['teach']}”.")
    else:
        playing.play(stage.player, location, session)
    playing.offer_exports(stage.player, location, session)
