"""Paging through all matchings of the chosen concept, whatever their utility and cost."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

import streamlit as st

from pages.components.runtime import jobs
from pages.components.runtime.widgets import button
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.model.concepts import CONCEPTS
from popmatch.model.graph import EdgeSet
from popmatch.solvers.enumeration import matchings_of
from popmatch.support.clock import Clock

_JOB = "pager"
_FIRST_HELPING = 20


@dataclass(frozen=True)
class _Listing:
    matchings: tuple[EdgeSet, ...] = ()
    complete: bool = False


def _noun(session: Session) -> str:
    settings = session.workspace.settings
    return (
        f"margin-{settings.margin} matching" if settings.margin else CONCEPTS[settings.concept].noun
    )


def offer(session: Session) -> None:
    if session.workspace.focus.listed is None:
        noun = _noun(session)
        button(f"Page through all {noun}s", on_click=_go, args=(session, None), width="stretch")


def show(session: Session) -> None:
    """Show the way from one matching to the next, once the paging has started."""
    if (at := session.workspace.focus.listed) is None:
        return
    noun = _noun(session)
    job = _job_reaching(session, at)
    running, listing = not job.done, job.latest or _Listing()
    count = len(listing.matchings)
    total = f"{count:,}" if listing.complete else f"at least {count:,}"
    if at < count:
        origin = f"{noun.capitalize()} {at + 1:,} of {total}"
        session.do(actions.show_listed, listing.matchings[at], origin)
        label = f"{at + 1:,} of {total}"
    elif running:
        label = "Searching…"
    else:
        label = ("No more" if count else "There is none") if listing.complete else "Stopped"
    with st.container(
        horizontal=True, horizontal_alignment="distribute", vertical_alignment="center"
    ):
        button("Previous", on_click=_go, args=(session, at - 1), disabled=not at)
        last = at + 1 >= count and listing.complete
        button("Next", on_click=_go, args=(session, min(at + 1, count)), disabled=last)
    st.caption(f"{noun.capitalize()}s: {label}", text_alignment="center")
    if running:
        jobs.progress(job, _JOB, lambda: at >= count and job.latest not in (None, listing))


def _go(session: Session, at: int | None) -> None:
    """Turn to the matching at this place. None starts the paging."""
    if at is None:
        session.do(actions.start_paging)
    else:
        session.do(actions.turn_page, at)
    _job_reaching(session, at or 0, after_a_stop=True)


def _job_reaching(session: Session, at: int, after_a_stop: bool = False) -> jobs.Job[_Listing]:
    """Give a job that lists matchings as far as this place, carrying on from the last job.

    The order is always the same, so a longer listing starts with the shorter one.
    """
    graph, settings = session.workspace.instance.graph, session.workspace.settings
    kind = settings.concept, settings.margin
    job = session.jobs.get(_JOB, kind)
    known: _Listing = (job.latest if job else None) or _Listing()
    reached = known.complete or at < len(known.matchings)
    if job and (reached or not job.done or (job.error and not after_a_stop)):
        return job
    wanted = max(_FIRST_HELPING, 4 * at)

    def work(clock: Clock, publish: Callable[[_Listing], None]) -> _Listing:
        publish(known)
        found = list(known.matchings)
        for matching in islice(
            matchings_of(graph, settings.concept, clock, settings.margin), len(found), wanted
        ):
            found.append(matching)
            publish(_Listing(tuple(found)))
            clock.check()
        return _Listing(tuple(found), complete=len(found) < wanted)

    return session.jobs.put(_JOB, jobs.Job(work, settings.time_limit), kind)
