"""Where one visitor is on Learn, which the address follows and can set."""

from dataclasses import dataclass

import streamlit as st

from pages.components.runtime import routes
from pages.components.state.links import OWN_COURSE
from pages.components.state.workspace import Workspace
from popmatch.courses.reader import own_text

SECTIONS = {
    "lessons": "Course",
    "teach": "Write and mark",
    "election": "Election room",
    "map": "Complexity map",
}


@dataclass
class Location:
    section: str = "lessons"
    own: bool = False
    """The course is the visitor's latest, and not the built-in one."""
    wanted: tuple[str, int | None] | None = None
    """The page that the address names, and an exercise's seed, until the player has gone there."""
    editing: str = "Second"
    """Which of the election room's two matchings is being changed."""
    address: dict[str, str] | None = None
    """The address's parameters, as they were last followed or written."""

    def text(self, workspace: Workspace) -> str:
        """Give the Markdown of the course that is open."""
        return workspace.courses[0] if self.is_own(workspace) else own_text("built_in")

    def is_own(self, workspace: Workspace) -> bool:
        return self.own and bool(workspace.courses)

    def open_section(self, section: str) -> None:
        """The desk opens on the visitor's own course, if they have one."""
        self.section, self.own = section, self.own or section == "teach"

    def follow_address(self) -> None:
        """Go where the address says, if it is new: on arrival, and after Back or Forward."""
        given = st.query_params.to_dict()
        if given == self.address or (self.address is not None and not given):
            return
        self.address, self.own = given, OWN_COURSE.items() <= given.items()
        self.section = routes.choice_in_url("section", SECTIONS) or "lessons"
        # Released links may name a section of exercises, which leads to the first of them.
        exercise = given.get("exercise", "blocking" if given.get("section") == "exercises" else "")
        seed = routes.number_in_url("seed")
        if exercise:
            self.wanted = exercise, 1 if seed is None else seed
        elif "lesson" in given:
            self.wanted = given["lesson"], None

    def keep_in_address(self, **place: object) -> None:
        section = {} if self.section == "lessons" else {"section": self.section}
        routes.keep_in_url(**section, **(OWN_COURSE if self.own else {}), **place)
        self.address = st.query_params.to_dict()
