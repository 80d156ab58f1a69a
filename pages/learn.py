"""Learn: lessons, an election room, exercises, and the paper's results."""

from functools import partial

import streamlit as st

from pages.components.frame import enter_page
from pages.components.learn import complexity_map, election_room, exercises, lessons
from pages.components.learn.location import SECTIONS, current_classroom
from pages.components.runtime.widgets import bound
from pages.components.state.workspace import current_workspace

enter_page()
room = current_classroom()

st.sidebar.pills(
    "Section",
    SECTIONS,
    format_func=SECTIONS.__getitem__,
    required=True,
    label_visibility="collapsed",
    key=bound("section", room.section, partial(setattr, room, "section")),
)
room.keep_in_address()

if room.section == "lessons":
    lessons.show(room)
elif room.section == "election":
    election_room.show(room, current_workspace())
elif room.section == "exercises":
    exercises.show(room)
else:
    complexity_map.show(current_workspace())
