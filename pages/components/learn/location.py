"""Where one visitor is in the course."""

from dataclasses import dataclass, field

from pages.components.runtime import routes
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
            routes.keep_in_url(exercise=self.exercise, seed=self.seed)
        elif self.section == "lessons":
            routes.keep_in_url(lesson=self.lesson)
        else:
            routes.keep_in_url(section=self.section)


def location_in_url() -> Location:
    exercise = routes.choice_in_url("exercise", KINDS)
    seed = routes.number_in_url("seed")
    return Location(
        "exercises" if exercise else routes.choice_in_url("section", SECTIONS) or "lessons",
        routes.choice_in_url("lesson", LESSONS) or next(iter(LESSONS)),
        exercise or next(iter(KINDS)),
        1 if seed is None else seed,
    )
