"""A sequence of steps: the controls that move through it (stepper.js), and its slides."""

from collections.abc import Callable, Sequence

import streamlit as st

from pages.components.panels.made_files import Download, handout_files, offer
from pages.components.runtime.events import mount
from pages.components.state.session import Session
from popmatch.handouts.handout import Handout
from popmatch.support.clock import Clock


def stepper(
    key: str, subject: str, step: int, titles: Sequence[tuple[str, str]], go: Callable[[int], None]
) -> None:
    """Show the controls. Each title comes with its part; a new `subject` stops the playing."""
    data, last = {"step": step, "titles": titles, "subject": subject}, len(titles) - 1
    scripts = "presenting.js", "stepper.js", "mount_stepper.js"
    mount(scripts, key, data, lambda event: go(max(0, min(event["step"], last))))


def offer_slides(
    session: Session, subject: object, make: Callable[[Clock], Handout], stem: str
) -> None:
    """Offer to make the slides. They are kept while `subject` lasts."""

    def files(clock: Clock) -> list[Download]:
        handout = make(clock)
        clock.check()
        return handout_files(handout, "Slides", f"{stem}-slides")

    st.markdown("**All steps as slides**")
    offer(session, "Make the slides", subject, files)
