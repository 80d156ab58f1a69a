"""One visitor's state: the instance, the settings, and the matching on show."""

from dataclasses import dataclass, fields, replace
from typing import Any

import streamlit as st

from pages.components.runtime.jobs import Job, JobShelf
from pages.components.state.actions import Moment, after_edit, opening
from pages.components.state.samples import FIRST_SAMPLE, samples
from pages.components.state.solving import Answer, Settings, start_solving
from pages.components.state.upload import Upload
from pages.components.state.what_if import WhatIf
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import edges_named
from popmatch.drawing.layout import LayoutKind
from popmatch.drawing.scene import View
from popmatch.editing import counterparts
from popmatch.graph import NONE, EdgeSet
from popmatch.instance import Instance, SavedSettings
from popmatch.solvers.solve import SolveResult

_MOST_UNDONE = 100


@dataclass(frozen=True)
class Shown:
    """One moment of a running job, so that all parts of a page agree."""

    job: Job[Answer]
    answer: Answer | None
    solving: bool
    verdicts: Verdicts
    blank: bool
    """There is no matching to show; `verdicts` is then of the empty one."""

    @property
    def result(self) -> SolveResult | None:
        return None if self.answer is None else self.answer.result


class Workspace:
    instance: Instance
    settings: Settings
    view: View
    pinned: int
    selected: int
    lit: str | None
    typed: str | None
    refusal: tuple[str, ...]
    receipt_shown: bool
    reading_shown: bool
    """These two say how much of `upload` is on show: its summary, or its whole reading."""

    def __init__(self) -> None:
        self.past: list[Moment] = []
        self.future: list[Moment] = []
        self.epoch = self.uploads = 0
        self.upload: Upload | None = None
        self.side_jobs = JobShelf()
        self._job: Job[Answer] | None = None
        self._unproved: SolveResult | None = None
        self._verdicts: Verdicts | None = None
        self._enter(opening(samples()[FIRST_SAMPLE], Settings(), View()))

    @property
    def sample(self) -> str | None:
        return next((name for name, sample in samples().items() if sample == self.instance), None)

    @property
    def steady_layout(self) -> LayoutKind:
        """For editing: columns in the lists' own order stay put while edges come and go."""
        arranged = self.layout != "columns" or self.view.dragged
        return self.layout if arranged else "listed"

    @property
    def moment(self) -> Moment:
        return Moment(**{x.name: getattr(self, x.name) for x in fields(Moment)})

    def open(self, instance: Instance) -> None:
        self.go_to(opening(instance, self.settings, self.view))

    def dismiss_notices(self) -> None:
        self.refusal, self.receipt_shown = (), False

    def edit(self, instance: Instance, keep_layout: bool = False) -> None:
        """Take a changed instance, keeping the settings that still apply to it."""
        if instance == self.instance:
            self.instance = instance
            return
        selected, old = self.selected, self.instance
        # A sample's description is true of that sample only.
        instance = replace(instance, description="") if self.sample else instance
        layout = self.layout if keep_layout else self.steady_layout
        self.go_to(after_edit(replace(self.moment, layout=layout), instance))
        if selected != NONE:
            self.selected = int(counterparts(old, instance)[0][selected])

    def go_to(self, moment: Moment) -> None:
        self.past, self.future = [*self.past[-_MOST_UNDONE:], self.moment], []
        self._enter(moment)

    def resume(self, moment: Moment) -> None:
        """Take up earlier work; if something has been opened since, that is one undo away."""
        if self.past:
            self.past[0] = moment
        else:
            notices = self.refusal, self.reading_shown
            self._enter(moment)
            self.refusal, self.reading_shown = notices

    def undo(self) -> None:
        if self.past:
            self.future.append(self.moment)
            self._enter(self.past.pop())

    def redo(self) -> None:
        if self.future:
            self.past.append(self.moment)
            self._enter(self.future.pop())

    def with_settings(self) -> Instance:
        """The instance to save: it opens with these settings, and any matching made by hand."""
        now = self.settings
        matching = None if self.own is None else self.instance.graph.pairs(self.own)
        concept = None if now.concept == "popular" else now.concept
        saved = SavedSettings(concept, now.budget, now.target, now.blocking, matching)
        return replace(self.instance, saved=saved)

    def _enter(self, moment: Moment) -> None:
        self.instance, self.settings = moment.instance, moment.settings
        self.layout, self.view = moment.layout, moment.view
        self.pinned, self.what_if = moment.pinned, moment.what_if
        self.selected = self.asked = NONE
        self.refusal = ()
        self.receipt_shown = self.reading_shown = False
        self.typed = moment.typed
        self.picking = moment.settings.blocking is not None and moment.own is None
        self._lifted_budget: int | None = None
        self.epoch += 1
        self.side_jobs.clear()
        self.change()
        saved = self.instance.saved.matching
        if moment.own is not None and self.instance.graph.pairs(moment.own) == saved:
            self.show_matching(moment.own, "The matching saved with this instance")
        else:
            self.show_matching(moment.own)
        self.lit = moment.lit

    def change(self, **settings: Any) -> None:
        self.settings = replace(self.settings, **settings)
        self.solve_again()
        if not settings or not settings.keys() <= {"method", "time_limit"}:
            self._unproved = None
            self.show_matching(None)

    def solve_again(self) -> None:
        """The question is the same, so the best so far and a matching made by hand both stay."""
        if (job := self._job) is not None:
            job.cancel()
            if job.latest is not None:
                self._unproved = None if job.latest.result.proved else job.latest.result
        self._job = None

    def show_matching(self, matching: EdgeSet | None, origin: str = "Your matching") -> None:
        """Put a matching on show in place of the solver's; None returns to the solver's."""
        self.own, self.origin = matching, origin
        self.listed: int | None = None
        self.lit = None

    def keep_what_if(self) -> None:
        instance = self.what_if.applied_to(self.instance)
        if self.what_if.weights and self.sample:
            instance = replace(instance, description="")
        settings, asked = self.what_if.demanding(instance.graph, self.settings), self.asked
        self.go_to(
            replace(self.moment, instance=instance, settings=settings, own=None, what_if=WhatIf())
        )
        self.asked = asked

    def light(self, key: str) -> None:
        self.lit = key

    def show_listed(self, matching: EdgeSet, origin: str) -> None:
        """Like `show_matching`, but keeps the pager's place."""
        if matching != self.own:
            self.own, self.lit = matching, None
        self.origin = origin

    def fix_blocking(self, fixed: bool) -> None:
        """Start from the blocking edges on show, and let no budget stand in the way."""
        self.picking = fixed
        if not fixed:
            budget = self._lifted_budget if self.settings.budget is None else self.settings.budget
            self.change(blocking=None, budget=budget)
            return
        shown = self.shown()
        blocking = () if shown.blank else self.instance.graph.pairs(shown.verdicts.blocking)
        self._lifted_budget = self.settings.budget
        self.change(blocking=blocking, budget=None)

    def click(self, edge: int) -> None:
        graph, blocking = self.instance.graph, self.settings.blocking
        if self.picking and blocking is not None:
            self.change(blocking=graph.pairs(edges_named(graph, blocking, "blocking") ^ {edge}))
        else:
            self.toggle(edge)

    def toggle(self, edge: int) -> None:
        graph = self.instance.graph
        matching = self.own
        if matching is None:
            matching = frozenset() if self._verdicts is None else self._verdicts.matching
        self.show_matching(graph.toggled(matching, edge))

    def shown(self) -> Shown:
        if self._job is None:
            self._job = start_solving(self.instance, self.settings, self._unproved)
            self._job.wait_briefly()
        job, graph = self._job, self.instance.graph
        solving, answer = not job.done, job.latest
        matching = self.own
        if matching is None:
            matching = edges_named(graph, (answer and answer.matching) or (), "matching")
        last = self._verdicts
        if last is None or last.graph is not graph or last.matching != matching:
            last = self._verdicts = Verdicts(graph, matching)
        blank = self.own is None and (answer is None or answer.matching is None)
        return Shown(job, answer, solving, last, blank)


def current_workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace()
    workspace: Workspace = st.session_state["workspace"]
    return workspace
