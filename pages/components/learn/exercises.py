"""An exercise: the question, the clicks that answer it, and the grade."""

from dataclasses import replace
from functools import partial

import numpy as np
import streamlit as st

from pages.components.canvas.side_canvas import draw_aside
from pages.components.learn.location import Location
from pages.components.panels import export_menu
from pages.components.panels.markup import glossed, html, note
from pages.components.runtime.widgets import bound
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.analysis.elections import Election
from popmatch.analysis.labels import Labels
from popmatch.drawing.scene import Emphasis, Scene
from popmatch.graph import EdgeSet
from popmatch.instance import SavedSettings
from popmatch.teaching.exercises import KINDS, Exercise, exercise
from popmatch.teaching.grading import Grade

_HINTS = {
    "beat": "Green rails are your rival’s new pairs; each displaces the blue pairs that it meets.",
    "target": "Click an edge to match or unmatch it.",
}


def show(location: Location, session: Session) -> None:
    with st.sidebar:
        choose = bound("exercise", location.exercise, partial(setattr, location, "exercise"))
        st.radio("Exercise", KINDS, format_func=lambda kind: KINDS[kind].title, key=choose)
        st.number_input(
            "Seed",
            0,
            10**9 - 1,
            key=bound("seed", location.seed, partial(setattr, location, "seed")),
        )
        st.caption("This page’s address gives everyone the same exercise.")
    key, kind = (location.exercise, location.seed), KINDS[location.exercise]
    task = exercise(*key)
    graph = task.instance.graph
    start = task.given.matching if kind.answer_is_matching else frozenset[int]()

    def current() -> EdgeSet:
        return session.workspace.answers.get(key, start)

    def click(edge: int) -> None:
        edges = graph.toggled(current(), edge) if kind.answer_is_matching else current() ^ {edge}
        session.do(actions.set_answer, key, edges)

    def reveal(what: str, edges: EdgeSet | None = None) -> None:
        if edges is not None:
            session.do(actions.set_answer, key, edges)
        location.revealed[key] = what, current()

    answer = current()
    revealed, revealed_for = location.revealed.get(key, ("", answer))
    # A grade is of one answer, and goes when that changes. A hint stays.
    if revealed != "hint" and revealed_for != answer:
        revealed, _ = location.revealed[key] = "", answer
    grade = task.grade(answer) if revealed in ("grade", "solution") else None

    st.html(html('<div class="pm-heading"><h1>{}</h1></div>', kind.title))
    drawing, beside = st.columns([63, 37], gap="medium")
    with drawing:
        labels = Labels(graph, answer) if task.kind == "target" else task.given
        hint = _HINTS.get(task.kind, "Click an edge to mark it with double rails, or to unmark it.")
        emphasis = _emphasis(task, answer, grade)
        drawn = draw_aside(
            *("exercise-canvas", task.instance, labels, emphasis, hint, click),
            switched={"utilities"} if task.kind == "target" else {"costs"},
            adjust=partial(_with_the_given_edge, task),
            quiet=True,
        )
    with beside, st.container(key="beside", gap="small"):
        st.html(html('<div class="pm-lesson">{}</div>', glossed(task.question)))
        with st.container(horizontal=True, gap="xsmall"):
            st.button("Check", type="primary", on_click=reveal, args=("grade",))
            st.button("Hint", on_click=reveal, args=("hint",))
            st.button("Solution", on_click=reveal, args=("solution", task.solution))
            st.button("Clear", on_click=reveal, args=("", start))
        if revealed == "hint":
            note("plain", "Hint", [glossed(task.hint)])
        elif grade is not None:
            title = (
                "A solution" if revealed == "solution" else "Right" if grade.right else "Not yet"
            )
            note("good" if grade.right else "warning", title, [glossed(grade.message)])
        st.button(
            "Another one", on_click=setattr, args=(location, "seed", (location.seed + 1) % 10**9)
        )
    saved = SavedSettings(matching=graph.pairs(task.given.matching))
    export_menu.show(session.workspace, drawn, "parameters", replace(task.instance, saved=saved))


def _with_the_given_edge(task: Exercise, scene: Scene) -> Scene:
    """The question about a path names its blocking edge, so the picture shows it."""
    if task.kind != "path":
        return scene
    given = task.given.blocking[0]
    edges = (x._replace(role="blocking") if x.number == given else x for x in scene.edges)
    counts = scene.counts | {"blocking": 1, "other": scene.counts["other"] - 1}
    return replace(scene, edges=tuple(edges), counts=counts)


def _emphasis(task: Exercise, answer: EdgeSet, grade: Grade | None) -> Emphasis:
    """The labels stay hidden, since they are what is being asked."""
    graph = task.instance.graph
    election = grade.election if grade else None
    if task.kind == "beat" and election is None:
        election = Election(answer, np.zeros(graph.vertex_count, dtype=np.int64))
    steps = tuple(graph.ends(edge) for edge in sorted(grade.evidence)) if grade else ()
    picked = frozenset[int]() if KINDS[task.kind].answer_is_matching else answer
    return Emphasis(
        steps, election=election, picked=picked, plain=True, directed=False, caption="Look here"
    )
