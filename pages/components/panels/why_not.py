"""Choosing a pair, and saying why the optimum leaves it out."""

from dataclasses import replace

import streamlit as st

from pages.components.panels.markup import html, note, pair
from pages.components.runtime import jobs
from pages.components.runtime.widgets import bound
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.arguments import edges_named
from popmatch.graph import NONE
from popmatch.solvers.problem import Problem
from popmatch.solvers.why_not import WhyNot, explain_absence

_JOB = "why-not"
_MOST_OFFERED = 2_000


def offers_pairs_of(session: Session) -> int:
    """The vertex whose pairs are added to the first ones, where there are too many to offer."""
    return (
        session.workspace.focus.selected
        if session.workspace.instance.graph.edge_count > _MOST_OFFERED
        else NONE
    )


def choose_pair(session: Session, label: str) -> None:
    graph, asked = session.workspace.instance.graph, session.workspace.focus.asked
    edges = set(range(min(graph.edge_count, _MOST_OFFERED)))
    if (vertex := offers_pairs_of(session)) != NONE:
        edges.update(graph.edges_at(vertex)[:_MOST_OFFERED].tolist())
    edges = edges | {asked} if asked != NONE else edges
    names = dict(zip(sorted(edges), map(" – ".join, graph.pairs(edges)), strict=True))

    st.selectbox(
        label,
        names,
        index=None,
        format_func=names.__getitem__,
        placeholder="Choose a pair",
        help="In a large graph, select a vertex first to have its pairs offered."
        if graph.edge_count > _MOST_OFFERED
        else None,
        key=bound("asked", None if asked == NONE else asked, session.on(actions.ask_about)),
    )


def answer(session: Session, problem: Problem, matched: bool, can_show: bool = False) -> None:
    edge, graph = session.workspace.focus.asked, problem.graph
    with st.container(gap="xsmall"):
        if edge == NONE:
            return
        if matched:
            note("plain", html("{} is in this matching", pair(graph, edge)))
            return
        question, seconds = (
            (replace(problem, target=None), edge),
            session.workspace.settings.time_limit,
        )
        job = session.jobs.get_or_start(
            _JOB,
            question,
            lambda: jobs.Job(lambda clock, _: explain_absence(problem, edge, clock), seconds),
        )
        title, running = html("Why not {}?", pair(graph, edge)), not job.done
        found: WhyNot | None = job.latest
        note("plain", title, [found.sentence if found else job.error or "Working it out…"])
        if running:
            jobs.progress(job, _JOB)
        elif found is None or found.verdict == "unknown":
            st.button("Try again", on_click=session.jobs.discard, args=(_JOB,))
        elif can_show and found is not None and found.matching is not None:
            matching = edges_named(graph, found.matching, "matching")
            arguments = matching, "The best matching with {}–{}".format(*graph.pairs([edge])[0])
            st.button("Show that matching", on_click=session.on(actions.show_matching, *arguments))
