"""Files that take some seconds to make: a button that makes them, and then their downloads."""

from collections.abc import Callable
from typing import NamedTuple

import streamlit as st

from pages.components.panels.placing import note
from pages.components.runtime import jobs
from pages.components.runtime.widgets import button
from pages.components.state.session import Session
from popmatch.handouts import HANDOUT_FORMATS
from popmatch.handouts.handout import Handout
from popmatch.support.clock import Clock

_TIME_LIMIT = 180
_FORMATS = {".html": "HTML", ".tex": "LaTeX"}


class Download(NamedTuple):
    label: str
    name: str
    content: str | bytes


def handout_files(handout: Handout, what: str, stem: str) -> list[Download]:
    return [
        Download(f"{what}, {_FORMATS[suffix]}", stem + suffix, write(handout))
        for suffix, write in HANDOUT_FORMATS.items()
    ]


def offer(
    session: Session, label: str, subject: object, make: Callable[[Clock], list[Download]]
) -> None:
    """Offer to make some files. They are kept while `subject` lasts."""

    def start() -> None:
        session.jobs.put(label, jobs.Job(lambda clock, _: make(clock), _TIME_LIMIT), subject)

    job = session.jobs.get(label, subject)
    if job is not None and not job.done:
        jobs.progress(job, label)
    elif job is not None and job.latest is not None:
        with st.container(horizontal=True, gap="xsmall"):
            for file in job.latest:
                st.download_button(file.label, file.content, file.name)
    else:
        if job is not None:
            why = job.why_stopped if not (job.refused or job.clock.remaining) else str(job.error)
            note("warning", "Nothing was made", why.split("\n"))
        button(label, on_click=start)
