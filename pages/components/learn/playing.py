"""The course's player on the page: its events, its searches, and the keeping of its answers."""

import json
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import zip_longest

import streamlit as st

from pages.components.learn.location import Location
from pages.components.panels import export_menu
from pages.components.runtime.events import mount
from pages.components.runtime.jobs import Job
from pages.components.runtime.widgets import bound
from pages.components.state import learning
from pages.components.state.links import Shares
from pages.components.state.session import Session
from popmatch.courses.course import TaskBlock
from popmatch.courses.panel import TIME_LIMIT
from popmatch.courses.player import Player
from popmatch.courses.progress import Progress, Records
from popmatch.courses.reader import own_text, read_course, title_in
from popmatch.model.instance import SavedSettings
from popmatch.support.clock import Clock
from popmatch.support.errors import InputError
from popmatch.views.canvas import Event

_JOB = "errand"


@dataclass
class Stage:
    """The course's text, its mistakes, and the player of the last text that had none."""

    text: str | None = None
    mistakes: tuple[str, ...] = ()
    player: Player | None = None

    def follow(self, text: str, to_the_change: bool) -> None:
        if text == self.text:
            return
        before, self.text, self.mistakes = self.text or "", text, ()
        try:
            self.player = Player(read_course(text), {})
        except InputError as error:
            self.mistakes = error.problems
            return
        if to_the_change and title_in(before) == title_in(text):
            lines = zip_longest(before.split("\n"), text.split("\n"))
            line = next(at for at, (old, new) in enumerate(lines, 1) if old != new)
            self.player.place = max(0, sum(x.line <= line for x in self.player.course.pages) - 1)


def choose_course(location: Location, session: Session) -> None:
    """Offer the built-in course and the visitor's own, if they have any."""
    if not (texts := session.workspace.courses):
        return
    titles = [title_in(text) or "Untitled" for text in texts]
    labels = [
        f"{at}. ({len(text):,} characters) {title}" if titles.count(title) > 1 else f"{at}. {title}"
        for at, (title, text) in enumerate(zip(titles, texts, strict=True), 1)
    ]
    options = {"The built-in course": None, **dict(zip(labels, texts, strict=True))}

    def choose(label: str) -> None:
        location.own = (text := options.get(label)) is not None
        if text is not None:
            session.do(learning.with_courses, text, *session.workspace.courses)

    chosen = labels[0] if location.own else next(iter(options))
    st.selectbox("Course", options, key=bound("course", chosen, choose))


def current_stage(location: Location, session: Session) -> Stage:
    stage = session.page_state("stage", Stage)
    stage.follow(location.text(session.workspace), to_the_change=location.section == "teach")
    return stage


def play(player: Player, location: Location, session: Session) -> None:
    """Show the player's page, and keep its place in the address."""

    def records() -> Records:
        return {**_earlier_ticks(frozenset(session.finished_lessons)), **session.workspace.progress}

    def handle(event: Event) -> None:
        before = player.progress.records = records()
        player.handle(event)
        changed = {key: x for key, x in player.progress.records.items() if x != before.get(key)}
        session.do(learning.keep_progress, changed)

    player.progress.records = records()
    if location.wanted is not None:
        player.go_to(*location.wanted)
        location.wanted = None
    _run_errands(player, session)
    # As text, since Streamlit would look for a table in each value.
    mount(("mount_course.js",), "course-player", {"view": json.dumps(player.view())}, handle)
    name, seed = player.address
    location.keep_in_address(
        **{"lesson": name} if seed is None else {"exercise": name, "seed": seed}
    )


def offer_exports(player: Player | None, location: Location, session: Session) -> None:
    """Show Export and share, with the page's first picture."""
    shares: Shares = "course" if location.is_own(session.workspace) else "parameters"
    drawn = (player.panel(block).drawn for block in player.page.blocks) if player else ()
    instance, picture = next(filter(None, drawn), (None, None))
    if instance is not None and picture is not None:
        matching = instance.graph.pairs(picture.labels.matching)
        instance = replace(instance, saved=SavedSettings(matching=matching))
    export_menu.show(session.workspace, picture, shares, instance)


def _run_errands(player: Player, session: Session) -> None:
    while (errand := player.errand) is not None:
        job = session.jobs.get(_JOB, errand)
        job = job or session.jobs.put(_JOB, Job(errand.work, TIME_LIMIT), errand)
        ended = job.done
        errand.latest, errand.ended = job.latest or errand.latest, ended
        errand.failure = job.error or ""
        if not ended:
            return
    session.jobs.discard(_JOB)


@lru_cache(maxsize=64)
def _earlier_ticks(lessons: frozenset[str]) -> Records:
    """Turn the ticks of release 2 into records. It kept no answers, so a solution stands in."""
    progress = Progress(read_course(own_text("built_in")), {})
    for block in progress.course.graded:
        if isinstance(block, TaskBlock) and block.id in lessons:
            progress.keep(block, block.task.solution(Clock()) or frozenset(), right=True)
    return progress.records
