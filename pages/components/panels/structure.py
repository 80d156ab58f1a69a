"""The instance's name and structure: the heading, and the facts about its lists."""

from functools import lru_cache

import streamlit as st
from markupsafe import Markup

from pages.components.runtime import jobs
from pages.components.runtime.widgets import button
from pages.components.state.session import Session
from popmatch.analysis.structure.describe import Description, describe, with_searches
from popmatch.model.instance import Instance
from popmatch.reports.answers import sizes
from popmatch.reports.results import structure_facts, yes_no
from popmatch.views.markup import glossed, html, joined

_JOB = "structure"
_SEARCH_SECONDS = 20
_OPEN = {"not-searched", "undecided"}
_LONGEST_EVIDENCE = 2_000


@lru_cache(maxsize=16)
def _at_a_glance(instance: Instance) -> Description:
    return describe(instance, search=False)


def known(session: Session) -> Description:
    job = session.jobs.get(_JOB)
    return (job.latest if job else None) or _at_a_glance(session.workspace.instance)


def heading(session: Session) -> None:
    st.html(title_row(session, described=False))


def title_row(session: Session, described: bool = True, tabs: str = "") -> Markup:
    """Write the instance's name, with its description or else its size."""
    workspace, instance = session.workspace, session.workspace.instance
    about = html("<small>{}</small>", sizes(instance))
    if described and (text := instance.description):
        # Users' text is shown as it is written; only a sample's has the glossary's terms marked.
        about = html("<p>{}</p>", glossed(text) if workspace.sample else text)
    if instance.ports and session.page != "Build":
        about += html("<p>Here its ports vote like any other vertex. Build has its states.</p>")
    return html('<div class="pm-heading"><h1>{}</h1>{}{}</div>', instance.name, tabs, about)


def details(session: Session) -> None:
    instance = session.workspace.instance

    def search() -> None:
        so_far = _at_a_glance(instance)
        job = jobs.Job[Description](
            lambda clock, _: with_searches(so_far, instance.graph, clock), _SEARCH_SECONDS
        )
        session.jobs.put(_JOB, job)

    job = session.jobs.get(_JOB)
    found = known(session)
    facts = (
        html("<dt>{}: {}</dt>{}", glossed(title), verdict, joined(map(_evidence, evidence[:50])))
        for title, verdict, evidence in (*_basics(found, instance), *structure_facts(found))
    )
    title = '<div class="pm-title">Structure of the lists</div>'
    st.html(html(title + '<dl class="pm-facts">{}</dl>', joined(facts)))
    if job is not None and not job.done:
        jobs.progress(job, _JOB)
    elif {found.single_peaked.verdict, found.single_crossing.verdict} & _OPEN:
        button("Search for single-peaked and single-crossing orders", on_click=search)


def _basics(found: Description, instance: Instance) -> list[tuple[str, str, list[str]]]:
    return [
        ("Bipartite" if found.bipartite else "Roommates", sizes(instance), []),
        ("Ties", yes_no(found.ties), []),
        ("Max degree", f"{found.max_degree:,}", []),
    ]


def _evidence(line: str) -> str:
    rest = " … (popmatch describe prints all)" if len(line) > _LONGEST_EVIDENCE else ""
    return html("<dd>{}{}</dd>", line[:_LONGEST_EVIDENCE], rest)
