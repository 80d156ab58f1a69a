"""Work that runs beside the page, so that a long search never freezes it."""

import logging
import sys
import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import streamlit as st

from pages.components.runtime.internals import presence_of_visitor
from pages.components.runtime.sharing import JobPool
from pages.components.runtime.widgets import button
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.support.errors import PopmatchError

Value = TypeVar("Value")
POLLING = "polling"
"""The session's key for whether the page has a progress bar."""
_POLL_SECONDS = 0.3
_PATIENCE = 0.4
_PATIENCE_WHILE_IMPORTING = 3.0
_ABSENCE_SECONDS = 2.0
_POOL = JobPool(size=8, fair_share=2.0)


class Job(Generic[Value]):
    """Runs `work(clock, publish)` in a thread. `latest` is what it last published or returned."""

    def __init__(
        self, work: Callable[[Clock, Callable[[Value], None]], Value], time_limit: float
    ) -> None:
        self.time_limit = time_limit
        self.latest: Value | None = None
        self.error: str | None = None
        self.refused = False
        """The error is about the question, so asking again is of no use."""
        self._warm = "popmatch.backends.cpsat" in sys.modules
        self._crowded_out = False
        self._cancel = threading.Event()
        self._done = threading.Event()
        self.clock = Clock(time_limit, self._cancel, background=True)
        threading.Thread(target=self._run, args=(work,), name="popmatch-job", daemon=True).start()
        if present := presence_of_visitor():
            threading.Thread(target=self._stop_if_left, args=(present,), daemon=True).start()

    @property
    def done(self) -> bool:
        return self._done.is_set()

    @property
    def cancelled(self) -> bool:
        return self._cancel.is_set()

    @property
    def why_stopped(self) -> str:
        if self._crowded_out:
            return "Stopped because the server is busy"
        return "Cancelled" if self.cancelled else "Time ran out"

    def cancel(self) -> None:
        self._cancel.set()

    def wait(self, seconds: float) -> None:
        self._done.wait(seconds)

    def wait_briefly(self) -> None:
        """Wait a moment, so that a quick job shows at once, with no flash of a progress bar."""
        self.wait(_PATIENCE if self._warm else _PATIENCE_WHILE_IMPORTING)

    def _publish(self, value: Value) -> None:
        self.latest = value

    def _stop_if_left(self, present: Callable[[], bool]) -> None:
        """Cancel the job if its tab is missed twice. One miss may be a dropped connection."""
        missed = 0
        while missed < 2 and not self._done.wait(_ABSENCE_SECONDS):
            missed = 0 if present() else missed + 1
        if not self.done:
            self.cancel()

    def _make_room(self) -> None:
        self._crowded_out = True
        self.cancel()

    def _run(self, work: Callable[[Clock, Callable[[Value], None]], Value]) -> None:
        try:
            with _POOL.seat(self.clock, self._make_room):
                self.latest = work(self.clock, self._publish)
        except OutOfTimeError:
            self.error = "The search was stopped before it had an answer."
        except PopmatchError as error:
            self.error, self.refused = str(error), True
        except Exception:
            logging.getLogger(__name__).exception("A search failed.")
            self.error = "The search failed. The server's log has the details; please report it."
        finally:
            self._done.set()


class JobShelf:
    """A visitor's jobs by name. Starting one stops the one that had its name."""

    def __init__(self) -> None:
        self._jobs: dict[str, tuple[object, Job[Any]]] = {}

    def entry(self, name: str) -> tuple[object, Job[Any] | None]:
        """Give the question that was last asked under this name, and its job."""
        return self._jobs.get(name, (None, None))

    def get(self, name: str, question: object = None) -> Job[Any] | None:
        asked, job = self.entry(name)
        return job if asked == question else None

    def put(self, name: str, job: Job[Value], question: object = None) -> Job[Value]:
        self.discard(name)
        self._jobs[name] = question, job
        job.wait_briefly()
        return job

    def answering(
        self, name: str, question: object, work: Callable[[Clock], Value], time_limit: float
    ) -> Job[Value]:
        """Give the job of this name for this question, starting `work` if there is none yet."""
        known = self.get(name, question)
        return known or self.put(name, Job(lambda clock, _: work(clock), time_limit), question)

    def discard(self, name: str) -> None:
        if name in self._jobs:
            self._jobs.pop(name)[1].cancel()

    def running(self) -> list[Job[Any]]:
        return [job for _, job in self._jobs.values() if not job.done]

    def clear(self) -> None:
        for job in self.running():
            job.cancel()
        self._jobs.clear()


def progress(
    job: Job[Value], key: str, changed: Callable[[], bool] = lambda: False, doing: str = ""
) -> None:
    """Show a bar and Cancel. The whole page reruns once the job is done or `changed` says so."""

    @st.fragment(run_every=_POLL_SECONDS)
    def watch() -> None:
        if job.done or changed():
            st.rerun()
        elapsed = job.clock.elapsed
        text = f"{elapsed:.0f} s of {job.time_limit:g} s"
        text = "Stopping…" if job.cancelled else f"{doing}: {text}" if doing else text
        with st.container(horizontal=True, vertical_alignment="center"):
            st.progress(min(elapsed / job.time_limit, 1.0), text)
            button("Cancel", key=f"{key}-cancel", on_click=job.cancel)

    st.session_state[POLLING] = True
    watch()
