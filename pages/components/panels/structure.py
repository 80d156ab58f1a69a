"""The instance's name and structure: badges in the heading, and the evidence further down."""

from functools import lru_cache

import streamlit as st
from markupsafe import escape

from pages.components.panels.markup import glossed, html, joined
from pages.components.runtime import jobs
from pages.components.runtime.widgets import button
from pages.components.state.session import Session
from popmatch.analysis.structure.describe import Description, describe, with_searches
from popmatch.model.instance import Instance
from popmatch.reports.results import structure_facts
from popmatch.support.wording import counted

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


def heading(session: Session, described: bool = True) -> None:
    instance = session.workspace.instance
    written = escape if instance.written.side_names else glossed
    badges = (
        html('<span class="pm-badge">{}</span>', written(x))
        for x in _badges(known(session), instance)
    )
    # Users' text is shown as it is written; only a sample's has the glossary's terms marked.
    description = (
        glossed(instance.description) if session.workspace.sample else instance.description
    )
    st.html(
        html(
            '<div class="pm-heading"><h1>{}</h1>{}<p>{}</p></div>',
            *(instance.name, joined(badges), description if described else ""),
        )
    )


def _badges(found: Description, instance: Instance) -> list[str]:
    if found.side_sizes is None:
        badges = [f"roommates, {counted(found.vertices, 'vertex', 'vertices')}"]
    elif instance.written.side_names:
        badges = [" + ".join(map("{:,} {}".format, found.side_sizes, instance.side_names))]
    else:
        badges = ["bipartite, {:,} + {:,}".format(*found.side_sizes)]
    if instance.graph.many_to_one:
        badges.append(counted(instance.graph.total_capacity, "seat"))
    if instance.written.side_names:
        # Whoever names the sides has people in mind. The rest is under "Structure of the lists".
        return badges + (["ties"] if found.ties else [])
    badges += [counted(found.edges, "edge"), "ties" if found.ties else "strict lists"]
    badges.append(f"max degree {found.max_degree:,}")
    if found.bipartite:
        sides = " and ".join(x.over for x in found.master_lists if x.exists)
        badges.append(f"master list over {sides}" if sides else "no master list")
    domains = {"single-peaked": found.single_peaked, "single-crossing": found.single_crossing}
    for name, domain in domains.items():
        if domain.verdict in ("yes", "no"):
            badges.append(name if domain.verdict == "yes" else f"not {name}")
    return badges


def details(session: Session) -> None:
    instance = session.workspace.instance

    def search() -> None:
        so_far = _at_a_glance(instance)
        job = jobs.Job[Description](
            lambda clock, _: with_searches(so_far, instance.graph, clock), _SEARCH_SECONDS
        )
        session.jobs.put(_JOB, job)

    job = session.jobs.get(_JOB)
    running = job is not None and not job.done
    section = st.expander("Structure of the lists", key="structure", on_change="rerun")
    # A search's progress bar also fetches its result, so it stays while the section is closed.
    if not section.open and not running:
        return
    found = known(session)
    facts = (
        html("<dt>{}: {}</dt>{}", title, verdict, joined(map(_evidence, evidence[:50])))
        for title, verdict, evidence in structure_facts(found)
    )
    with section:
        st.html(html('<dl class="pm-facts">{}</dl>', joined(facts)))
        if job is not None and running:
            jobs.progress(job, _JOB)
        elif {found.single_peaked.verdict, found.single_crossing.verdict} & _OPEN:
            button("Search for single-peaked and single-crossing orders", on_click=search)


def _evidence(line: str) -> str:
    rest = " … (popmatch describe prints all)" if len(line) > _LONGEST_EVIDENCE else ""
    return html("<dd>{}{}</dd>", line[:_LONGEST_EVIDENCE], rest)
