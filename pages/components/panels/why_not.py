"""Choosing a pair, and saying why the optimum leaves out that pair or a person."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from pages.components.canvas.narrowing import shows_whole
from pages.components.panels.placing import note
from pages.components.runtime import jobs
from pages.components.runtime.widgets import bound, button
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.arguments import edges_named
from popmatch.model.graph import NONE, EdgeSet
from popmatch.solvers.problem import Problem
from popmatch.solvers.why_not import WhyNot, explain_absence, explain_unmatched
from popmatch.support.clock import Clock
from popmatch.views.markup import html, pair

_MOST_OFFERED = 2_000


def choose_pair(session: Session, label: str) -> None:
    """Show the menu of pairs. If there are too many, it has only those of the selected person."""
    graph, focus = session.workspace.instance.graph, session.workspace.focus
    asked, too_many = focus.asked, graph.edge_count > _MOST_OFFERED
    edges = {asked} - {NONE}
    if not too_many:
        edges.update(range(graph.edge_count))
    elif focus.selected != NONE:
        edges.update(graph.edges_at(focus.selected)[:_MOST_OFFERED].tolist())
    names = dict(zip(sorted(edges), map(" – ".join, graph.pairs(edges)), strict=True))

    st.selectbox(
        label,
        names,
        index=None,
        format_func=names.__getitem__,
        placeholder="Select a person first" if too_many and not edges else "Choose a pair",
        key=bound("asked", None if asked == NONE else asked, session.on(actions.ask_about)),
    )


def answer(
    session: Session, problem: Problem, matched: bool, on_show: EdgeSet | None = None
) -> None:
    """Say why the chosen pair is left out, and offer to put it into the matching `on_show`."""
    edge, graph = session.workspace.focus.asked, problem.graph
    if edge == NONE:
        return
    if matched:
        note("plain", html("{} is in this matching", pair(graph, edge)))
    else:
        origin = "The best matching with {}–{}".format(*graph.pairs([edge])[0])
        title = html("Why not {}?", pair(graph, edge))
        _ask(session, problem, explain_absence, edge, title, "" if on_show is None else origin)
    if on_show is not None and not shows_whole(session.workspace.instance):
        label = "Part them by hand" if edge in on_show else "Match them by hand"
        toggled = graph.toggled(on_show, edge)
        button(label, on_click=session.on(actions.show_matching, toggled), type="tertiary")


def about_person(session: Session, problem: Problem, vertex: int) -> None:
    origin = f"The best matching in which {problem.graph.names[vertex]} is matched"
    _ask(session, problem, explain_unmatched, vertex, "What it would take", origin)


def _ask(
    session: Session,
    problem: Problem,
    explain: Callable[[Problem, int, Clock], WhyNot],
    number: int,
    title: str,
    origin: str,
) -> None:
    """Work out and show a why-not answer. With an `origin` to call it by, offer its matching."""
    name, seconds = explain.__name__, session.workspace.settings.time_limit
    question = replace(problem, target=None), number
    job = session.jobs.answering(name, question, partial(explain, problem, number), seconds)
    running = not job.done
    found: WhyNot | None = job.latest
    note("plain", title, [found.sentence if found else job.error or "Working it out…"])
    if running:
        jobs.progress(job, name)
    elif found is None or found.verdict == "unknown":
        button("Try again", f"{name}-again", on_click=session.jobs.discard, args=(name,))
    elif origin and found.matching is not None:
        show = session.on(
            actions.show_matching, edges_named(problem.graph, found.matching, ""), origin
        )
        button("Show that matching", f"{name}-show", on_click=show)
