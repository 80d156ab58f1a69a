"""One visitor's state: the instance, the settings, and the matching on show."""

from dataclasses import dataclass, field, fields, replace
from typing import Any

import streamlit as st

from pages.components.jobs import Job, JobShelf
from pages.components.samples import FIRST_SAMPLE, samples
from pages.components.solving import Answer, Settings, start_solving
from pages.components.what_if import WhatIf
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import edges_named
from popmatch.drawing.layout import LayoutKind, layout_kinds
from popmatch.drawing.scene import View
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


@dataclass(frozen=True)
class Moment:
    """What undo, a refresh and a share link bring back."""

    instance: Instance
    settings: Settings
    own: EdgeSet | None
    layout: LayoutKind
    view: View = field(default_factory=View)
    lit: str | None = None
    pinned: int = 0
    what_if: WhatIf = field(default_factory=WhatIf)


class Workspace:
    instance: Instance
    settings: Settings
    view: View
    pinned: int
    selected: int
    lit: str | None
    refusal: tuple[str, ...]

    def __init__(self) -> None:
        self.past: list[Moment] = []
        self.future: list[Moment] = []
        self.epoch = self.uploads = 0
        self.upload: tuple[str, bytes] | None = None
        self.upload_format: str | None = None
        self.side_jobs = JobShelf()
        self._job: Job[Answer] | None = None
        self._verdicts: Verdicts | None = None
        self._enter(_opening(samples()[FIRST_SAMPLE], Settings(), View()))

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
        """Start from the instance's saved settings and matching."""
        self.go_to(_opening(instance, self.settings, self.view))

    def edit(self, instance: Instance) -> None:
        """Take a changed instance, keeping the settings that still apply to it."""
        if instance == self.instance:
            self.instance = instance
            return
        settings, selected = self.settings, self.selected
        chosen = self.instance.vertices[selected] if selected != NONE else None
        edges = (
            set(instance.edges) if settings.blocking or settings.force or settings.forbid else ()
        )
        kept: dict[str, Any] = {
            key: None if pairs is None else tuple(x for x in pairs if x in edges)
            for key, pairs in vars(settings).items()
            if key in ("blocking", "force", "forbid")
        }
        # A sample's description is true of that sample only.
        instance = replace(instance, description="") if self.sample else instance
        layout, view = layout_kinds(instance)[0], View(self.view.switched)
        if self.steady_layout in layout_kinds(instance):
            layout, view = self.steady_layout, _carried(self.view, self.instance, instance)
        self.go_to(
            Moment(instance, replace(settings, **kept), None, layout, view, None, self.pinned)
        )
        self.selected = instance.graph.number_of.get(chosen or "", NONE)

    def go_to(self, moment: Moment) -> None:
        self.past, self.future = [*self.past[-_MOST_UNDONE:], self.moment], []
        self._enter(moment)

    def resume(self, moment: Moment) -> None:
        """Take up earlier work; if something has been opened since, that is one undo away."""
        if self.past:
            self.past[0] = moment
        else:
            refusal = self.refusal
            self._enter(moment)
            self.refusal = refusal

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
        self.receipt, self.picking = "", False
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
        if self._job is not None:
            self._job.cancel()
        self._job = None
        # How to solve is no new question, so a matching made by hand stays.
        if not settings or not settings.keys() <= {"method", "time_limit"}:
            self.show_matching(None)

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
        graph = self.instance.graph
        matching = self.own
        if matching is None:
            matching = frozenset() if self._verdicts is None else self._verdicts.matching
        self.show_matching(graph.toggled(matching, edge))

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


def _carried(view: View, old: Instance, new: Instance) -> View:
    """Dragged vertices keep their places. One that is renamed has kept its number."""
    number_of, renamed = new.graph.number_of, len(old.vertices) == len(new.vertices)
    moved = (
        (number_of.get(old.vertices[vertex], vertex if renamed else NONE), point)
        for vertex, point in view.dragged
    )
    return replace(view, dragged=tuple(x for x in moved if x[0] != NONE))


def _opening(instance: Instance, settings: Settings, view: View) -> Moment:
    saved, limit = instance.saved, settings.time_limit
    fresh = Settings(saved.concept or "popular", saved.budget, saved.target, saved.blocking)
    own = (
        None if saved.matching is None else edges_named(instance.graph, saved.matching, "matching")
    )
    layout = layout_kinds(instance)[0]
    return Moment(instance, replace(fresh, time_limit=limit), own, layout, View(view.switched))


def current_workspace() -> Workspace:
    if "workspace" not in st.session_state:
        st.session_state["workspace"] = Workspace()
    workspace: Workspace = st.session_state["workspace"]
    return workspace
