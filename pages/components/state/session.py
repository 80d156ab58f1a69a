"""One visitor's session: their current workspace, its history, and the jobs that work on it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Concatenate, ParamSpec, TypeVar

import streamlit as st

from pages.components.runtime.jobs import JobShelf
from pages.components.state import actions
from pages.components.state.history import OPENING, Change, History, label_of
from pages.components.state.learning import with_courses
from pages.components.state.solving import Shown, Solver
from pages.components.state.transitions import lapsed_with_an_edit, starting_on, taking_over
from pages.components.state.workspace import AS_SAVED, Workspace
from popmatch.samples import FIRST_SAMPLE, samples
from popmatch.teaching.reduction_work import SavedReduction

_Arguments = ParamSpec("_Arguments")
_State = TypeVar("_State")


class Session:
    """The only holder of a workspace. Pages read `workspace`, and change it through `do`."""

    def __init__(self) -> None:
        # A copy, so that `resume` can tell it from the same sample opened on purpose.
        self._first = replace(samples()[FIRST_SAMPLE])
        self._workspace = starting_on(self._first)
        self.history = History()
        self.page = ""
        """The title of the page on show, which each step of the history remembers."""
        self.visit = 0
        """Rises with each change of page."""
        self.news = ""
        """What has just changed out of sight, until the visitor has been told."""
        self.epoch = 0
        """Rises when the canvas has to place its vertices anew."""
        self.jobs, self.reduction_jobs = JobShelf(), JobShelf()
        """Work on the instance, and on the reduction. It ends when that is replaced."""
        self.solver = Solver(self.jobs)
        self.finished_lessons: set[str] = set()
        """Those that a release before courses has ticked, without keeping their answers."""
        self._page_states: dict[str, tuple[object, Any]] = {}

    @property
    def workspace(self) -> Workspace:
        return self._workspace

    @property
    def untouched(self) -> bool:
        """No instance has been opened or restored yet."""
        return self._workspace.instance is self._first

    def do(
        self,
        action: Callable[Concatenate[Workspace, _Arguments], Workspace],
        *arguments: _Arguments.args,
        **keywords: _Arguments.kwargs,
    ) -> None:
        """Replace the workspace by what an action makes of it, as a step of Undo if it is one."""
        before = self._workspace
        after = action(before, *arguments, **keywords)
        if after is not before and (label := label_of(action)):
            self.history = self.history.after(Change(label, self.page, before))
            if self.history.last_edited() is before:
                self.news = lapsed_with_an_edit(before, after) or self.news
        # The canvas has moved a dragged vertex already, but must be told to move it back.
        self._become(after, replaced=bool(before.view.dragged and not after.view.dragged))

    def on(self, action: Callable[..., Workspace], *arguments: Any, **keywords: Any) -> Any:
        """A callback that does the action. Whatever it is called with follows these arguments."""
        return partial(self.do, action, *arguments, **keywords)

    def page_state(self, name: str, make: Callable[[], _State], subject: object = None) -> _State:
        """Give what a page remembers under this name. It is made anew when its `subject` changes.

        It is no part of the visitor's work, so it is neither undone nor saved.
        """
        if name not in self._page_states or self._page_states[name][0] != subject:
            self._page_states[name] = subject, make()
        state: _State = self._page_states[name][1]
        return state

    def undo(self) -> None:
        if self.history.past:
            self._travel("Undid", self.history.past[-1], self.history.undone(self._workspace))

    def redo(self) -> None:
        if self.history.future:
            self._travel("Redid", self.history.future[-1], self.history.redone(self._workspace))

    def resume(self, stored: Workspace | None, reduction: SavedReduction | None) -> None:
        """Takes up the work that the browser has kept, which arrives after the first run.

        If a link has replaced a part of it since, that part is one Undo away.
        """
        started = self.history.past[0].workspace if self.history.past else self._workspace

        def resumed(workspace: Workspace) -> Workspace:
            if stored is not None and workspace.instance is self._first:
                told = workspace.notices
                told = told if told.upload else replace(stored.notices, refusal=told.refusal)
                workspace = replace(taking_over(workspace, stored), notices=told)
            default = workspace.reduction is None or workspace.reduction is started.reduction
            return replace(workspace, reduction=reduction) if reduction and default else workspace

        self.history = self.history.rewritten(resumed)
        self._become(resumed(self._workspace), replaced=True)

    def resume_learning(self, progress: Mapping[str, Any], courses: Sequence[str]) -> None:
        """Takes up the answers and courses that the browser has kept, behind any newer ones."""

        def resumed(workspace: Workspace) -> Workspace:
            workspace = with_courses(workspace, *workspace.courses, *courses)
            merged = {**progress, **workspace.progress}
            return replace(workspace, progress=merged) if progress else workspace

        self.history = self.history.rewritten(resumed)
        self._workspace = resumed(self._workspace)

    def recall(self, replaced: Workspace) -> None:
        """Puts work that was replaced before this visit at the far end of the history."""
        self.history = replace(
            self.history, past=(Change(OPENING, "", replaced), *self.history.past)
        )

    def shown(self) -> Shown:
        """The solver's progress and the matching on show. The first call starts the search."""
        workspace = self._workspace
        instance, own, seen = workspace.instance, workspace.own, workspace.solved
        as_saved = own is not None and workspace.origin == AS_SAVED
        seen = (own, *seen) if own is not None and as_saved else seen
        shown = self.solver.shown(instance, workspace.settings, own, seen)
        if workspace.budget_on_trial and shown.result is not None and not shown.solving:
            self.do(actions.end_budget_trial, lift=shown.result.status == "infeasible")
            if self._workspace.settings != workspace.settings:
                if shown.answer is not None and shown.answer.matching is not None:
                    self.news = (
                        "No matching of this kind fits budget 0, so the budget has been lifted."
                    )
                # The page has drawn the budget already.
                st.rerun()
                return self.shown()
        if shown.solved is not None and shown.choosing is None:
            self.do(actions.remember_solved, shown.solved)
            # A file that was saved with an optimum opens as the solver's answer again.
            optimal = shown.result is not None and shown.result.status == "optimal"
            if as_saved and optimal and own == shown.solved:
                self._workspace = actions.show_matching(self._workspace, None)
        return shown

    def _travel(self, verb: str, step: Change, history: History) -> None:
        self.history = history
        self.news = "" if step.page in ("", self.page) else f"{verb} {step.label} on {step.page}."
        self._become(step.workspace, step.workspace.view.dragged != self._workspace.view.dragged)

    def _become(self, new: Workspace, replaced: bool) -> None:
        old, self._workspace = self._workspace, new
        self.epoch += replaced or new.instance is not old.instance
        if new.instance != old.instance:
            self.jobs.clear()
        built, was_built = (getattr(x.reduction, "reduction", None) for x in (new, old))
        if built is not was_built:
            self.reduction_jobs.clear()
        self.solver.follow(new.instance, new.settings)


def current_session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    session: Session = st.session_state["session"]
    return session
