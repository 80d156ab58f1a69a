"""A teacher's desk: the course's text beside its preview, and the tools that hand out and mark."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

import streamlit as st
from markupsafe import Markup, escape

from pages.components.learn import handing_out, playing
from pages.components.learn.location import Location
from pages.components.panels.placing import note
from pages.components.runtime import jobs
from pages.components.runtime.widgets import bound, button, uploader
from pages.components.state import actions, learning
from pages.components.state.session import Session
from popmatch.courses.checking import Flaw, contents_in_words, flaws
from popmatch.courses.course import Course
from popmatch.courses.reader import own_text, refuse_long, title_in
from popmatch.formats.text import decode
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, slug
from popmatch.views.markup import html

_CHECKING_SECONDS = 60
_MOST_LISTED, _LONGEST_QUOTE = 8, 80


def show(stage: playing.Stage, location: Location, session: Session) -> None:
    text = location.text(session.workspace)
    with st.sidebar:
        _files(text, location, session)
        if stage.player is not None and not stage.mistakes:
            handing_out.show(stage.player.course, session)
        handing_out.practice_sheet()

    def edit(typed: str) -> None:
        # The built-in course stays as it is, and the change goes into a copy.
        own, location.own = location.is_own(session.workspace), True
        session.do(learning.edit_course if own else learning.open_course, typed)

    editor, preview = st.columns([2, 3], gap="small")
    with editor, st.container(gap="xsmall"):
        st.text_area("The course, in Markdown", key=bound("course-text", text, edit))
    with preview:
        with st.container(gap="xsmall", key="course-findings"):
            if stage.mistakes:
                remark = "The preview is of the last text that had none." if stage.player else ""
                mistakes(stage, remark)
            elif stage.player is not None:
                _findings(stage.player.course, text, session)
        if stage.player is not None:
            playing.play(stage.player, location, session)


def mistakes(stage: playing.Stage, remark: str) -> None:
    title = f"The course has {counted(len(stage.mistakes), 'mistake')}. {remark}"
    note("error", title, _with_their_lines(stage.mistakes, stage.text or ""))


def _with_their_lines(messages: Sequence[str], text: str) -> Iterator[Markup]:
    """Quote the line that each of the first few messages names, as the editor has no numbers."""
    lines = text.split("\n")
    for message in messages[:_MOST_LISTED]:
        named = re.match(r"line (\d+)", message)
        line = "".join(lines[int(named[1]) - 1 :][:1]).strip() if named else ""
        yield (
            html("{}<br><code>{}</code>", message, line[:_LONGEST_QUOTE])
            if line
            else escape(message)
        )


def _findings(course: Course, text: str, session: Session) -> None:
    """Solve the tasks, as `course check` does."""
    job: jobs.Job[list[Flaw]] = session.jobs.answering(
        "course-check", course, lambda clock: list(flaws(course, clock)), _CHECKING_SECONDS
    )
    if not job.done:
        jobs.progress(job, "course-check", doing="Solving the tasks")
        return
    lines = [
        *(flaw.message for flaw in job.latest or ()),
        *filter(None, [job.error]),
        *course.warnings,
    ]
    if lines:
        note(
            "warning", f"{counted(len(lines), 'thing')} to look at", _with_their_lines(lines, text)
        )
    else:
        note("good", "", [f"It has {contents_in_words(course)}. Each task has a solution."])


def _files(text: str, location: Location, session: Session) -> None:
    def open_course(new: str) -> None:
        session.do(learning.open_course, new)
        location.own = True

    def read(files: list[tuple[str, bytes]]) -> None:
        try:
            uploaded, _ = decode(files[0][1])
            refuse_long(uploaded)
        except InputError as error:
            session.do(actions.refuse, "The course was not opened.", str(error))
        else:
            open_course(uploaded)

    with st.container(horizontal=True, gap="xsmall"):
        button(
            "New", on_click=partial(open_course, own_text("example")), help="Start a short course"
        )
        name = f"{slug(title_in(text)) or 'course'}.md"
        st.download_button("Download", text.encode(errors="replace"), name, "text/markdown")
        if location.is_own(session.workspace):
            button("Remove", on_click=session.on(learning.remove_course), type="tertiary")
    with st.container(key="uploader"):
        uploader("course-file", "Open a course’s Markdown file", read)
