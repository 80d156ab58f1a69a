"""Paging through all matchings of the chosen concept, whatever their utility and cost."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

import streamlit as st

from pages.components.runtime import jobs
from pages.components.state.workspace import Workspace
from popmatch.backends.clock import Clock
from popmatch.glossary import NOUNS
from popmatch.graph import EdgeSet
from popmatch.solvers.enumeration import matchings_of

_JOB = "pager"
_FIRST_HELPING = 20


@dataclass(frozen=True)
class _Listing:
    matchings: tuple[EdgeSet, ...] = ()
    complete: bool = False


def show(workspace: Workspace) -> None:
    noun = NOUNS[workspace.settings.concept]
    job = workspace.side_jobs.get(_JOB, workspace.settings.concept)
    running = job is not None and not job.done
    listing: _Listing = (job.latest if job else None) or _Listing()
    at, count = workspace.listed, len(listing.matchings)
    if at is None:
        st.button(f"Page through all {noun}s", on_click=_go, args=(workspace, 0), width="stretch")
        return
    total = f"{count:,}" if listing.complete else f"at least {count:,}"
    if at < count:
        workspace.show_listed(listing.matchings[at], f"{noun.capitalize()} {at + 1:,} of {total}")
        label = f"{at + 1:,} of {total}"
    elif running:
        label = "Searching…"
    else:
        label = ("No more" if count else "There is none") if listing.complete else "Stopped"
    with st.container(
        horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"
    ):
        st.button("Previous", on_click=_go, args=(workspace, at - 1), disabled=not at)
        last = at + 1 >= count and listing.complete
        st.button("Next", on_click=_go, args=(workspace, min(at + 1, count)), disabled=last)
    st.caption(f"{noun.capitalize()}s: {label}", text_alignment="center")
    if job is not None and running:
        jobs.progress(job, _JOB, lambda: at >= count and job.latest not in (None, listing))


def _go(workspace: Workspace, at: int) -> None:
    """The order is always the same, so a longer listing starts with the shorter one."""
    graph, concept = workspace.instance.graph, workspace.settings.concept
    workspace.listed = at
    job = workspace.side_jobs.get(_JOB, concept)
    known: _Listing = (job.latest if job else None) or _Listing()
    if known.complete or at < len(known.matchings) or (job is not None and not job.done):
        return
    wanted = max(_FIRST_HELPING, 4 * at)

    def work(clock: Clock, publish: Callable[[_Listing], None]) -> _Listing:
        publish(known)
        found = list(known.matchings)
        for matching in islice(matchings_of(graph, concept, clock), len(found), wanted):
            found.append(matching)
            publish(_Listing(tuple(found)))
            clock.check()
        return _Listing(tuple(found), complete=len(found) < wanted)

    workspace.side_jobs.put(_JOB, jobs.Job(work, workspace.settings.time_limit), concept)
