"""A lesson: its text, its live graph, and whether its task is done."""

from dataclasses import replace
from functools import partial

import streamlit as st

from pages.components.canvas.side_canvas import draw_aside
from pages.components.learn.location import Classroom
from pages.components.panels import export_menu
from pages.components.panels.markup import glossed, html, joined, mark, note, verdict
from pages.components.runtime.widgets import bound
from pages.components.state.samples import samples
from popmatch.analysis.elections import hold_election
from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import Concept
from popmatch.drawing.scene import Emphasis, first_emphasis
from popmatch.instance import SavedSettings
from popmatch.teaching.lessons import LESSONS, Lesson
from popmatch.wording import counted


def show(room: Classroom) -> None:
    keys = list(LESSONS)
    with st.sidebar:
        st.radio(
            "Lesson",
            keys,
            format_func=lambda key: f"{keys.index(key) + 1}\\. {LESSONS[key].title}",
            key=bound("lesson", room.lesson, partial(setattr, room, "lesson")),
        )
    key, lesson = room.lesson, LESSONS[room.lesson]
    instance = samples()[lesson.source] if isinstance(lesson.source, str) else lesson.source
    graph = instance.graph
    first = lesson.first_matching(graph)
    verdicts = Verdicts(graph, room.work.get(key, first))
    if done := lesson.is_done(verdicts):
        room.finished.add(key)
    count = len(room.finished & set(keys))
    st.sidebar.progress(count / len(keys), f"{count} of {len(keys)} done")

    def click(edge: int) -> None:
        room.work[key] = graph.toggled(room.work.get(key, first), edge)

    emphasis = _emphasis(lesson, verdicts, Labels(graph, first))
    st.html(
        html(
            '<div class="pm-heading"><h1>{}. {}</h1></div>',
            keys.index(key) + 1,
            glossed(lesson.title, ()),
        )
    )
    drawing, beside = st.columns([63, 37], gap="medium")
    with drawing:
        hint = "Click an edge to match or unmatch it, or a vertex for its list."
        switched = {"utilities"} if lesson.shows == "utilities" else {"costs"}
        drawn = draw_aside("lesson-canvas", instance, verdicts, emphasis, hint, click, switched)
    with beside, st.container(key="beside", gap="small"):
        st.html(html('<div class="pm-lesson">{}</div>', glossed(lesson.text)))
        facts = html("{}", joined(_facts(lesson, verdicts, emphasis), " &nbsp; "))
        note("plain", "Try it", [glossed(lesson.task), facts])
        with st.container(gap="small"):
            if done:
                note("good", "Done", [glossed(lesson.moral)])
        with st.container(horizontal=True, gap="xsmall"):
            if key != keys[-1]:
                arguments = room, "lesson", keys[keys.index(key) + 1]
                st.button(
                    "Next lesson",
                    on_click=setattr,
                    args=arguments,
                    type="primary" if done else "secondary",
                )
            else:
                st.button("To the exercises", on_click=setattr, args=(room, "section", "exercises"))
            st.button("Show me", on_click=lambda: room.work.update({key: lesson.solution(graph)}))
            st.button("Start over", on_click=lambda: room.work.update({key: first}))
    saved = SavedSettings(matching=graph.pairs(verdicts.matching))
    export_menu.show(replace(instance, saved=saved), drawn, shares="address")


def _emphasis(lesson: Lesson, verdicts: Verdicts, first: Labels) -> Emphasis:
    if lesson.shows == "election":
        return Emphasis(
            election=hold_election(first, verdicts.matching), before=first.matching, plain=True
        )
    return first_emphasis(verdicts) if lesson.shows == "paths" else Emphasis()


def _facts(lesson: Lesson, verdicts: Verdicts, emphasis: Emphasis) -> list[str]:
    if lesson.shows == "election" and emphasis.election is not None:
        return ["Yours against the first: {} to {}".format(*emphasis.election.tally)]
    concepts: list[Concept] = ["stable"]
    concepts += ["popular"] if lesson is not LESSONS["stability"] else []
    concepts += ["pareto"] if lesson is LESSONS["pareto"] else []
    found = ((concept, verdicts.satisfies(concept)) for concept in concepts)
    facts: list[str] = [html("{} {}", mark(holds), verdict(x, holds)) for x, holds in found]
    if lesson.shows == "utilities":
        return [*facts, f"Utility {verdicts.utility}", f"Cost {verdicts.cost}"]
    return [*facts, counted(len(verdicts.matching), "pair")]
