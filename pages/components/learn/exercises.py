"""An exercise: the question, the clicks that answer it, and the grade."""

from dataclasses import replace
from functools import lru_cache, partial

import streamlit as st

from pages.components.canvas.component import draw_aside
from pages.components.learn.location import Location
from pages.components.panels import export_menu
from pages.components.panels.markup import glossed, html, note
from pages.components.runtime.widgets import bound, button, unfolded
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.handouts import HANDOUT_FORMATS
from popmatch.handouts.worksheet import MOST_EXERCISES, worksheet_of
from popmatch.model.graph import EdgeSet
from popmatch.model.instance import SavedSettings
from popmatch.teaching.exercises import KINDS, exercise

_FORMATS = {".html": "HTML", ".tex": "LaTeX"}

_HINTS = {
    "beat": "Click an edge to pair its ends in your rival (green). They leave their partners.",
    "target": "Click an edge to match or unmatch it.",
}


def show(location: Location, session: Session) -> None:
    with st.sidebar:
        choose = bound("exercise", location.exercise, partial(setattr, location, "exercise"))
        st.radio("Exercise", KINDS, format_func=lambda kind: KINDS[kind].title, key=choose)
        st.number_input(
            "Variant (seed)",
            0,
            10**9 - 1,
            key=bound("seed", location.seed, partial(setattr, location, "seed")),
        )
        st.caption("Whoever opens this page’s address gets the same exercise.")
        _worksheet(location.seed)
    key, kind = (location.exercise, location.seed), KINDS[location.exercise]
    task = exercise(*key)
    graph = task.instance.graph
    start = task.start

    def current() -> EdgeSet:
        return session.workspace.answers.get(key, start)

    def click(edge: int) -> None:
        edges = graph.toggled(current(), edge) if kind.answer_is_matching else current() ^ {edge}
        session.do(actions.set_answer, key, edges)

    def reveal(what: str, edges: EdgeSet | None = None) -> None:
        if edges is not None:
            session.do(actions.set_answer, key, edges)
        location.revealed[key] = what, current()

    def next_seed() -> None:
        location.seed = (location.seed + 1) % 10**9

    answer = current()
    revealed, revealed_for = location.revealed.get(key, ("", answer))
    # A grade is of one answer, and goes when that changes. A hint stays.
    if revealed != "hint" and revealed_for != answer:
        revealed, _ = location.revealed[key] = "", answer
    grade = task.grade(answer) if revealed in ("grade", "solution") else None

    st.html(html('<div class="pm-heading"><h1>{}</h1></div>', kind.title))
    drawing, beside = st.columns([63, 37], gap="medium")
    with drawing:
        hint = _HINTS.get(task.kind, "Click an edge to mark it with double rails, or to unmark it.")
        labels, emphasis = task.labels(answer), task.emphasis(answer, grade)
        drawn = draw_aside(
            *("exercise-canvas", task.instance, labels, emphasis, hint, click, task.layers),
            quiet=True,
        )
    with beside, st.container(key="beside", gap="small"):
        st.html(html('<div class="pm-lesson">{}</div>', glossed(task.question)))
        with st.container(horizontal=True, gap="xsmall"):
            button("Check", type="primary", on_click=reveal, args=("grade",))
            button("Hint", on_click=reveal, args=("hint",))
            button("Solution", on_click=reveal, args=("solution", task.solution))
            button("Start over", on_click=reveal, args=("", start))
        if revealed == "hint":
            note("plain", "Hint", [glossed(task.hint)])
        elif grade is not None:
            title = (
                "A solution" if revealed == "solution" else "Right" if grade.right else "Not yet"
            )
            note("good" if grade.right else "warning", title, [glossed(grade.message)])
        button("Another variant", on_click=next_seed)
    saved = SavedSettings(matching=graph.pairs(task.given.matching))
    export_menu.show(session.workspace, drawn, "parameters", replace(task.instance, saved=saved))


def _worksheet(seed: int) -> None:
    """Offer a sheet of exercises, and its solutions."""
    menu = unfolded("Printable worksheet", "worksheet")
    if menu is None:
        return
    with menu, st.container(gap="xxsmall"):
        count = st.number_input("Number of exercises, of all kinds", 1, MOST_EXERCISES, 5)
        for what in ("Exercises", "Solutions"):
            for suffix, text in _files(count, seed, what == "Solutions").items():
                label, name = f"{what}, {_FORMATS[suffix]}", f"{what.lower()}-{seed}{suffix}"
                st.download_button(label, text, name, width="stretch")


@lru_cache(maxsize=8)
def _files(count: int, seed: int, solutions: bool) -> dict[str, str]:
    sheet = worksheet_of(count, seed, solutions)
    return {suffix: write(sheet) for suffix, write in HANDOUT_FORMATS.items()}
