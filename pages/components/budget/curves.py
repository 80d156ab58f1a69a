"""The curves of the current instance, one a concept, worked out in the background."""

from dataclasses import dataclass, replace
from functools import partial

import streamlit as st

from pages.components.runtime.jobs import Job
from pages.components.runtime.widgets import bound
from pages.components.state import actions
from pages.components.state.curves import CURVES, curves_job
from pages.components.state.session import Session
from pages.components.state.solving import Settings
from popmatch.model.concepts import CONCEPTS, ConceptName
from popmatch.model.instance import Instance
from popmatch.solvers.curves import Curves
from popmatch.solvers.problem import Problem
from popmatch.solvers.staircase import Frontier

_WHAT_IF = "what-if"


@dataclass(frozen=True)
class ShownCurves:
    """What the page shows: the instance and settings with the what-if, and their curves."""

    instance: Instance
    settings: Settings
    job: Job[Curves]
    running: bool
    known: Curves
    curves: Curves
    """Of those that are `known`, the ones that are asked for."""
    ghost: Frontier | None
    """The curve as it was before the what-if."""
    ghost_job: Job[Curves] | None
    """The job that works on it, while that is running."""
    on_trial: bool
    """Whether there is a what-if."""

    @property
    def mark(self) -> str:
        """What sets a what-if's downloads apart, in their names."""
        return "-what-if" if self.on_trial else ""

    @property
    def problem(self) -> Problem:
        """The question of the curves. It has no fixed blocking edges, so the budget decides."""
        return replace(self.settings, blocking=None).problem(self.instance)


@dataclass
class _Asked:
    other_curves: bool = False


def offer_other_curves(session: Session) -> None:
    asked = session.page_state("curves", _Asked)
    key = bound("other-curves", asked.other_curves, partial(setattr, asked, "other_curves"))
    st.toggle("Compare with other kinds of matching", key=key)


def _concepts(session: Session) -> frozenset[ConceptName]:
    """The curves to work out and show. The others can take far longer, so they are asked for."""
    if session.page_state("curves", _Asked).other_curves:
        return frozenset(CONCEPTS)
    workspace = session.workspace
    graph = workspace.what_if.applied_to(workspace.instance).graph
    return frozenset(
        [workspace.settings.concept, workspace.settings.fitted_to(graph).concept, "stable"]
    )


def current_curves(session: Session) -> ShownCurves:
    workspace, concepts, ghost, ghost_job = session.workspace, _concepts(session), None, None
    instance, settings, what_if = workspace.instance, workspace.settings, workspace.what_if
    job = curves_job(session.jobs, CURVES, instance, settings, concepts)
    if what_if:
        running, ghost = not job.done, (job.latest or {}).get(settings.concept)
        ghost_job = job if running and not (ghost and ghost.complete) else None
        instance = what_if.applied_to(instance)
        settings = what_if.demanding(instance.graph, settings)
        job = curves_job(session.jobs, _WHAT_IF, instance, settings, concepts)
    else:
        session.jobs.discard(_WHAT_IF)
    running, known = not job.done, job.latest or {}
    curves = {concept: curve for concept, curve in known.items() if concept in concepts}
    return ShownCurves(
        instance, settings, job, running, known, curves, ghost, ghost_job, bool(what_if)
    )


def carry_on(session: Session, shown: ShownCurves) -> None:
    """Spend twice as long on what is still open, so that each try gets further."""
    name = _WHAT_IF if session.workspace.what_if else CURVES
    longer = replace(shown.settings, time_limit=min(3600, 2 * int(shown.job.time_limit)))
    curves_job(session.jobs, name, shown.instance, longer, _concepts(session), shown.known)


def keep_what_if(session: Session, shown: ShownCurves) -> None:
    session.do(actions.keep_what_if)
    kept, known = session.workspace, shown.job.latest or {}
    curves_job(session.jobs, CURVES, kept.instance, kept.settings, _concepts(session), known)
