"""Choosing a pair, and saying why the optimum leaves it out."""

from dataclasses import replace

import streamlit as st

from pages.components.panels.markup import html, note, pair
from pages.components.runtime import jobs
from pages.components.runtime.widgets import bound
from pages.components.state.workspace import Workspace
from popmatch.arguments import edges_named
from popmatch.graph import NONE
from popmatch.solvers.problem import Problem
from popmatch.solvers.why_not import WhyNot, explain_absence

_JOB = "why-not"
_MOST_OFFERED = 2_000


def offers_pairs_of(workspace: Workspace) -> int:
    """The vertex whose pairs are added to the first ones, where there are too many to offer."""
    return workspace.selected if workspace.instance.graph.edge_count > _MOST_OFFERED else NONE


def choose_pair(workspace: Workspace, label: str) -> None:
    graph, asked = workspace.instance.graph, workspace.asked
    edges = set(range(min(graph.edge_count, _MOST_OFFERED)))
    if (vertex := offers_pairs_of(workspace)) != NONE:
        edges.update(graph.edges_at(vertex)[:_MOST_OFFERED].tolist())
    edges = edges | {asked} if asked != NONE else edges
    names = dict(zip(sorted(edges), map(" – ".join, graph.pairs(edges)), strict=True))

    def ask(edge: int | None) -> None:
        workspace.asked = NONE if edge is None else edge

    st.selectbox(
        label,
        names,
        index=None,
        format_func=names.__getitem__,
        placeholder="Choose a pair",
        help="In a large graph, select a vertex first to have its pairs offered."
        if graph.edge_count > _MOST_OFFERED
        else None,
        key=bound("asked", None if asked == NONE else asked, ask),
    )


def answer(workspace: Workspace, problem: Problem, matched: bool, can_show: bool = False) -> None:
    edge, graph = workspace.asked, problem.graph
    with st.container(gap="xsmall"):
        if edge == NONE:
            return
        if matched:
            note("plain", html("{} is in this matching", pair(graph, edge)))
            return
        question = replace(problem, target=None), edge
        job = workspace.side_jobs.get(_JOB, question) or workspace.side_jobs.put(
            _JOB,
            jobs.Job(
                lambda clock, _: explain_absence(problem, edge, clock),
                workspace.settings.time_limit,
            ),
            question,
        )
        title, running = html("Why not {}?", pair(graph, edge)), not job.done
        found: WhyNot | None = job.latest
        note("plain", title, [found.sentence if found else job.error or "Working it out…"])
        if running:
            jobs.progress(job, _JOB)
        elif found is None or found.verdict == "unknown":
            st.button("Try again", on_click=workspace.side_jobs.discard, args=(_JOB,))
        elif can_show and found is not None and found.matching is not None:
            matching = edges_named(graph, found.matching, "matching")
            arguments = matching, "The best matching with {}–{}".format(*graph.pairs([edge])[0])
            st.button("Show that matching", on_click=workspace.show_matching, args=arguments)
