"""Learn: lessons, an election room, exercises, and the paper's results."""

from functools import partial

import streamlit as st

from pages.components.frame import enter_page
from pages.components.learn import complexity_map, election_room, exercises, lessons
from pages.components.learn.location import SECTIONS, location_in_url
from pages.components.runtime.widgets import bound

session = enter_page()
location = session.page_state("location", location_in_url)

st.sidebar.pills(
    "Section",
    SECTIONS,
    format_func=SECTIONS.__getitem__,
    required=True,
    label_visibility="collapsed",
    key=bound("section", location.section, partial(setattr, location, "section")),
)
location.keep_in_url()

if location.section == "lessons":
    lessons.show(location, session)
elif location.section == "election":
    election_room.show(location, session)
elif location.section == "exercises":
    exercises.show(location, session)
else:
    complexity_map.show(session)
