"""A sequence of steps: the controls that move through it (web/stepper.js), and its slides."""

from collections.abc import Callable, Sequence

import streamlit as st

from pages.components.panels.markup import note
from pages.components.runtime import jobs
from pages.components.runtime.events import mount
from pages.components.runtime.widgets import button
from pages.components.state.session import Session
from popmatch.handouts import HANDOUT_FORMATS
from popmatch.handouts.handout import Handout
from popmatch.support.clock import Clock

_JOB = "slides"
_TIME_LIMIT = 180
_LABELS = {".html": "HTML slides", ".tex": "Beamer source"}


def stepper(
    key: str, subject: str, step: int, titles: Sequence[tuple[str, str]], go: Callable[[int], None]
) -> None:
    """Show the controls. Each title comes with its part; a new `subject` stops the playing."""
    data, last = {"step": step, "titles": titles, "subject": subject}, len(titles) - 1
    scripts = "presenting.js", "stepper.js"
    mount(scripts, key, data, lambda event: go(max(0, min(event["step"], last))))


def offer_slides(
    session: Session, subject: object, make: Callable[[Clock], Handout], stem: str
) -> None:
    """Offer to make the slides, which takes some seconds. They are kept while `subject` lasts."""

    def work(clock: Clock, _: object) -> dict[str, str]:
        handout = make(clock)
        clock.check()
        return {suffix: write(handout) for suffix, write in HANDOUT_FORMATS.items()}

    def start() -> None:
        session.jobs.put(_JOB, jobs.Job(work, _TIME_LIMIT), subject)

    st.markdown("**All steps as slides**")
    job = session.jobs.get(_JOB, subject)
    if job is not None and not job.done:
        jobs.progress(job, _JOB)
    elif job is not None and job.latest is not None:
        with st.container(horizontal=True, gap="xsmall"):
            for suffix, text in job.latest.items():
                st.download_button(_LABELS[suffix], text, f"{stem}-slides{suffix}")
    else:
        if job is not None:
            note("warning", "No slides", [job.error if job.refused else job.why_stopped])
        button("Make the slides", on_click=start)
