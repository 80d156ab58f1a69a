"""Where one visitor is in the course."""

from dataclasses import dataclass, field

import streamlit as st

from pages.components.runtime import url_parameters
from popmatch.model.graph import EdgeSet
from popmatch.teaching.exercises import KINDS
from popmatch.teaching.lessons import LESSONS

SECTIONS = {
    "lessons": "Lessons",
    "election": "Election room",
    "exercises": "Exercises",
    "map": "Complexity map",
}


@dataclass
class Location:
    section: str
    lesson: str
    exercise: str
    seed: int
    revealed: dict[object, tuple[str, EdgeSet]] = field(default_factory=dict)
    """For each exercise, what was last asked for (hint, grade or solution), and on what answer."""
    editing: str = "Second"
    """Which of the election room's two matchings is being changed."""

    def keep_in_url(self) -> None:
        if self.section == "exercises":
            url_parameters.keep(exercise=self.exercise, seed=self.seed)
        elif self.section == "lessons":
            url_parameters.keep(lesson=self.lesson)
        else:
            url_parameters.keep(section=self.section)


def current_location() -> Location:
    if "location" not in st.session_state:
        exercise, seed = url_parameters.choice("exercise", KINDS), url_parameters.number("seed")
        st.session_state["location"] = Location(
            "exercises" if exercise else url_parameters.choice("section", SECTIONS) or "lessons",
            url_parameters.choice("lesson", LESSONS) or next(iter(LESSONS)),
            exercise or next(iter(KINDS)),
            1 if seed is None else seed,
        )
    location: Location = st.session_state["location"]
    return location
