"""Where one visitor is in the course."""

from dataclasses import dataclass, field

import streamlit as st

from pages.components.runtime import url_parameters
from popmatch.graph import EdgeSet
from popmatch.teaching.exercises import KINDS
from popmatch.teaching.lessons import LESSONS

SECTIONS = {
    "lessons": "Lessons",
    "election": "Election room",
    "exercises": "Exercises",
    "map": "Complexity map",
}


@dataclass
class Classroom:
    section: str
    lesson: str
    exercise: str
    seed: int
    finished: set[str]
    work: dict[object, EdgeSet] = field(default_factory=dict)
    """The edges clicked so far, for each lesson, exercise and ballot."""
    revealed: dict[object, str] = field(default_factory=dict)
    editing: str = "Second"

    def keep_in_address(self) -> None:
        if self.section == "exercises":
            url_parameters.keep(exercise=self.exercise, seed=self.seed)
        elif self.section == "lessons":
            url_parameters.keep(lesson=self.lesson)
        else:
            url_parameters.keep(section=self.section)


def finished_lessons() -> set[str]:
    finished: set[str] = st.session_state.setdefault("finished-lessons", set())
    return finished


def current_classroom() -> Classroom:
    if "classroom" not in st.session_state:
        exercise, seed = url_parameters.choice("exercise", KINDS), url_parameters.number("seed")
        st.session_state["classroom"] = Classroom(
            "exercises" if exercise else url_parameters.choice("section", SECTIONS) or "lessons",
            url_parameters.choice("lesson", LESSONS) or next(iter(LESSONS)),
            exercise or next(iter(KINDS)),
            1 if seed is None else seed,
            finished_lessons(),
        )
    classroom: Classroom = st.session_state["classroom"]
    return classroom
