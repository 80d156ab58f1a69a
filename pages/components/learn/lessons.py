"""A lesson: its text, its live graph, and whether its task is done."""

from dataclasses import replace
from functools import partial

import streamlit as st

from pages.components.canvas.component import draw_aside
from pages.components.learn.location import Location
from pages.components.panels import checklist, export_menu
from pages.components.panels.markup import glossed, html, joined, mark, note
from pages.components.runtime.widgets import bound, button
from pages.components.state import actions
from pages.components.state.samples import samples
from pages.components.state.session import Session
from popmatch.analysis.elections import hold_election
from popmatch.analysis.explanation import explain
from popmatch.analysis.labels import Labels
from popmatch.analysis.reasons import Explanation
from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing.picture import emphasis_of
from popmatch.drawing.scene import Emphasis
from popmatch.model.concepts import CONCEPTS, ConceptName
from popmatch.model.instance import SavedSettings
from popmatch.support.wording import counted
from popmatch.teaching.lessons import LESSONS, Lesson


def show(location: Location, session: Session) -> None:
    keys = list(LESSONS)
    with st.sidebar:
        st.selectbox(
            "Lesson",
            keys,
            format_func=lambda key: f"{keys.index(key) + 1}. {LESSONS[key].title}",
            key=bound("lesson", location.lesson, partial(setattr, location, "lesson")),
        )
    key, lesson = location.lesson, LESSONS[location.lesson]
    instance = samples()[lesson.source] if isinstance(lesson.source, str) else lesson.source
    graph = instance.graph
    first = lesson.first_matching(graph)
    verdicts = Verdicts(graph, session.workspace.answers.get(key, first))
    done = lesson.is_done(verdicts)
    count = len(session.finished_lessons & set(keys))
    st.sidebar.progress(count / len(keys), f"{count} of {len(keys)} done")

    put = session.on(actions.set_answer, key)

    def click(edge: int) -> None:
        matching = graph.toggled(session.workspace.answers.get(key, first), edge)
        put(matching)
        # Only a click can finish a lesson: being shown its solution does not.
        if lesson.is_done(Verdicts(graph, matching)):
            session.finished_lessons.add(key)

    found = explain(verdicts) if lesson.shows == "paths" else None
    emphasis = _emphasis(lesson, verdicts, Labels(graph, first), found)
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
        if lesson.shows == "election":
            hint = "Click an edge to match or unmatch it. + votes for your matching, − against."
        switched = {"utilities": ["utilities"], "costs": []}.get(lesson.shows, ["costs"])
        drawn = draw_aside("lesson-canvas", instance, verdicts, emphasis, hint, click, switched)
    with beside, st.container(key="beside", gap="small"):
        st.html(html('<div class="pm-lesson">{}</div>', glossed(lesson.text)))
        facts = html("{}", joined(_facts(lesson, verdicts, emphasis), " &nbsp; "))
        note("plain", "Try it", [glossed(lesson.task), facts])
        with st.container(gap="small"):
            if done and key in session.finished_lessons:
                note("good", "Done", [glossed(lesson.moral)])
            elif done:
                again = "To finish the lesson, start over and find it yourself."
                note("plain", "A solution", [glossed(lesson.moral), again])
        with st.container(horizontal=True, gap="xsmall"):
            if key != keys[-1]:
                arguments = location, "lesson", keys[keys.index(key) + 1]
                button(
                    "Next lesson",
                    on_click=setattr,
                    args=arguments,
                    type="primary" if done else "secondary",
                )
            else:
                button(
                    "To the exercises", on_click=setattr, args=(location, "section", "exercises")
                )
            button("Show a solution", on_click=lambda: put(lesson.solution(graph)))
            button("Start over", on_click=put, args=(first,))
        if found is not None:
            _what_is_lit(found, verdicts)
    saved = SavedSettings(matching=graph.pairs(verdicts.matching))
    export_menu.show(session.workspace, drawn, "parameters", replace(instance, saved=saved))


def _emphasis(
    lesson: Lesson, verdicts: Verdicts, first: Labels, found: Explanation | None
) -> Emphasis:
    if lesson.shows == "election":
        return Emphasis(
            election=hold_election(first, verdicts.matching), before=first.matching, plain=True
        )
    return Emphasis() if found is None else emphasis_of(found.evidence)


def _what_is_lit(found: Explanation, verdicts: Verdicts) -> None:
    """Show the line of Explore's checklist that the picture lights, and the line it falls under."""
    if found.lit is not None:
        lit = next(at for at, x in enumerate(found.reasons) if x.key == found.lit)
        above = next(x for x in reversed(found.reasons[:lit]) if x.kind != "path")
        # Observation 2's conditions speak of u and v, which its first one names.
        naming = [x for x in found.reasons if "(c1)" in str(x.words) and above.kind == "condition"]
        lines = tuple(replace(x, key=None) for x in (*naming, above, found.reasons[lit]))
        checklist.show(replace(found, reasons=lines), verdicts, lambda _: None)


def _facts(lesson: Lesson, verdicts: Verdicts, emphasis: Emphasis) -> list[str]:
    if lesson.shows == "election" and emphasis.election:
        return [f"The vote between yours and the one at the start is {emphasis.election.score}."]
    concepts: list[ConceptName] = ["stable"]
    concepts += ["popular"] if lesson is not LESSONS["stability"] else []
    concepts += ["pareto"] if lesson is LESSONS["pareto"] else []
    found = ((concept, verdicts.satisfies(concept)) for concept in concepts)
    facts: list[str] = [
        html("{} {}", mark(holds), CONCEPTS[x].verdict(holds)) for x, holds in found
    ]
    if lesson.shows == "utilities":
        return [*facts, f"Utility {verdicts.utility}", f"Cost {verdicts.cost}"]
    facts.append(counted(len(verdicts.matching), "pair"))
    return [*facts, f"Cost {verdicts.cost}"] if lesson.shows == "costs" else facts
