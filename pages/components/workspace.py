"""One visitor's state: the instance, the settings, and the matching on show."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from pages.components.jobs import Job, JobShelf
from pages.components.samples import FIRST_SAMPLE, samples
from pages.components.solving import Answer, Settings, start_solving
from pages.components.what_if import WhatIf
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import edges_named
from popmatch.drawing.layout import LayoutKind, layout_kinds
from popmatch.graph import NONE, EdgeSet
from popmatch.instance import Instance
from popmatch.solvers.solve import SolveResult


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
    def __init__(self) -> None:
        self.settings = Settings()
        self.uploader = 0
        self.side_jobs = JobShelf()
        self._job: Job[Answer] | None = None
        self._verdicts: Verdicts | None = None
        self.open(samples()[FIRST_SAMPLE], FIRST_SAMPLE)

    def open(self, instance: Instance, sample: str | None = None) -> None:
        """Start from the instance's saved settings and matching."""
        saved = instance.saved
        self.instance, self.sample = instance, sample
        self.layout: LayoutKind = layout_kinds(instance)[0]
        self.selected = NONE
        self.refusal: tuple[str, ...] = ()
        self.picking = False
        self.asked = NONE
        self.pinned = 0
        self.what_if = WhatIf()
        self.side_jobs.clear()
        self.change(
            concept=saved.concept or "popular",
            budget=saved.budget,
            target=saved.target,
            blocking=saved.blocking,
            force=(),
            forbid=(),
            method="auto",
        )
        if saved.matching is not None:
            matching = edges_named(instance.graph, saved.matching, "matching")
            self.show_matching(matching, "The matching saved with this instance")

    def change(self, **settings: Any) -> None:
        self.settings = replace(self.settings, **settings)
        if self._job is not None:
            self._job.cancel()
        self._job = None
        self.show_matching(None)

    def show_matching(self, matching: EdgeSet | None, origin: str = "Your matching") -> None:
        """Put a matching on show in place of the solver's; None returns to the solver's."""
        self.own, self.origin = matching, origin
        self.listed: int | None = None
        self.lit: str | None = None

    def keep_what_if(self) -> None:
        self.instance, self.sample = self.what_if.applied_to(self.instance), None
        demands = self.what_if.demanding(self.instance.graph, self.settings)
        self.what_if = WhatIf()
        self.change(force=demands.force, forbid=demands.forbid)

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
            self.change(blocking=None)
            return
        shown = self.shown()
        blocking = () if shown.blank else self.instance.graph.pairs(shown.verdicts.blocking)
        self.change(blocking=blocking, budget=None)

    def click(self, edge: int) -> None:
        graph, blocking = self.instance.graph, self.settings.blocking
        if self.picking and blocking is not None:
            self.change(blocking=graph.pairs(edges_named(graph, blocking, "blocking") ^ {edge}))
        else:
            self.toggle(edge)

    def toggle(self, edge: int) -> None:
        """Take an edge out of the matching, or put it in and displace the edges that it meets."""
        graph = self.instance.graph
        matching = self.own
        if matching is None:
            matching = frozenset() if self._verdicts is None else self._verdicts.matching
        met = {x for end in graph.ends(edge) for x in graph.edges_at(end).tolist()}
        self.show_matching(matching - {edge} if edge in matching else matching - met | {edge})

    def shown(self) -> Shown:
        if self._job is None:
            self._job = start_solving(self.instance, self.settings)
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
