"""The files that are made of a course: the published one, a worksheet, slides, and the marks."""

from dataclasses import dataclass
from functools import lru_cache, partial

import streamlit as st

from pages.components.panels.made_files import Download, handout_files, offer
from pages.components.panels.placing import note
from pages.components.runtime import jobs
from pages.components.runtime.widgets import button, unfolded, uploader
from pages.components.state.session import Session
from popmatch.courses.checking import flaws
from popmatch.courses.course import Course
from popmatch.courses.marking import mark
from popmatch.courses.progress import LONGEST_STUDENT
from popmatch.handouts.courses import course_sheet, course_slides
from popmatch.handouts.worksheet import MOST_EXERCISES, worksheet_of
from popmatch.publishing.page import published
from popmatch.support.clock import Clock
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, slug
from popmatch.teaching.exercises import SEEDS

_MARKING_SECONDS = 600
_MOST_PROBLEMS = 5


def show(course: Course, session: Session) -> None:
    stem = slug(course.title) or "course"
    offer(session, "Publish as one file", course, partial(_published, course, stem))
    if menu := unfolded("Worksheet and slides", "course-handouts"):
        with menu, st.container(gap="xsmall"):
            student = st.text_input("With the variants of this id", max_chars=LONGEST_STUDENT)
            make = partial(_sheets, course, student.strip(), stem)
            offer(session, "Make the worksheet", (course, student), make)
            offer(session, "Make the slides", course, partial(_slides, course, stem))
    if course.graded and (menu := unfolded("Mark hand-ins", "course-marks")):
        with menu, st.container(gap="xsmall"):
            _marking(course, session, stem)


def _published(course: Course, stem: str, clock: Clock) -> list[Download]:
    if found := [flaw.message for flaw in flaws(course, clock)]:
        raise InputError(*found)
    page = published(course).encode()
    return [Download(f"The published file ({len(page) / 1e6:.0f} MB)", f"{stem}.html", page)]


def _sheets(course: Course, student: str, stem: str, clock: Clock) -> list[Download]:
    sheet, solutions = (course_sheet(course, student, solved, clock) for solved in (False, True))
    files = handout_files(sheet, "Worksheet", f"{stem}-worksheet")
    return files + handout_files(solutions, "Solutions", f"{stem}-solutions")


def _slides(course: Course, stem: str, clock: Clock) -> list[Download]:
    return handout_files(course_slides(course, clock), "Slides", f"{stem}-slides")


@dataclass
class _Pile:
    """The hand-ins that have been dropped so far, by name and content."""

    files: tuple[tuple[str, bytes], ...] = ()

    def add(self, more: list[tuple[str, bytes]]) -> None:
        self.files = tuple(dict.fromkeys((*self.files, *more)))


def _marking(course: Course, session: Session, stem: str) -> None:
    pile = session.page_state("hand-ins", _Pile, course.title)
    label = "Their files, a zip of them, or a table of answers"
    uploader("hand-ins", label, pile.add, accept_multiple_files=True)
    if not pile.files:
        return
    work = partial(mark, course, pile.files)
    job = session.jobs.answering("marks", (course, pile.files), work, _MARKING_SECONDS)
    if not job.done:
        jobs.progress(job, "marks")
        return
    if (marks := job.latest) is None:
        note("error", "Nothing is marked", str(job.error).split("\n"))
    else:
        note("good", f"Marked: {counted(len(marks.grades), 'student')}")
        if count := len(marks.problems):
            title = f"{counted(count, 'problem')}, which the workbook lists too"
            note("warning", title, marks.problems[:_MOST_PROBLEMS])
        st.download_button("Marks, with reasons", marks.workbook(), f"{stem}-marks.xlsx")
        st.download_button("Marks as CSV", marks.csv(), f"{stem}-marks.csv")
    button("Start again", on_click=setattr, args=(pile, "files", ()), type="tertiary")


def practice_sheet() -> None:
    """Offer a sheet of generated exercises, and its solutions."""
    if (menu := unfolded("Sheet of exercises", "worksheet")) is None:
        return
    with menu, st.container(gap="xxsmall"):
        count = st.number_input("Number of exercises, of all kinds", 1, MOST_EXERCISES, 5)
        seed = st.number_input("Variant (seed)", 0, SEEDS - 1, 1)
        for label, name, content in _practice_files(count, seed):
            st.download_button(label, content, name, width="stretch")


@lru_cache(maxsize=8)
def _practice_files(count: int, seed: int) -> list[Download]:
    files = handout_files(worksheet_of(count, seed), "Exercises", f"exercises-{seed}")
    return files + handout_files(worksheet_of(count, seed, True), "Solutions", f"solutions-{seed}")
