"""The curves of the current instance, one a concept, worked out in the background."""

from dataclasses import dataclass, replace

from pages.components.runtime.jobs import Job
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.solving import Settings
from popmatch.model.instance import Instance
from popmatch.solvers.curves import Curves, survey_curves
from popmatch.solvers.problem import Problem
from popmatch.solvers.solve import pose
from popmatch.solvers.staircase import Frontier


@dataclass(frozen=True)
class ShownCurves:
    """What the page shows: the instance and settings with the what-if, and their curves."""

    instance: Instance
    settings: Settings
    job: Job[Curves]
    running: bool
    curves: Curves
    ghost: Frontier | None
    """The curve as it was before the what-if."""
    ghost_job: Job[Curves] | None
    """The job that works on it, while that is running."""
    on_trial: bool
    """Whether there is a what-if."""

    @property
    def problem(self) -> Problem:
        """The question of the curves. It has no fixed blocking edges, so the budget decides."""
        return replace(self.settings, blocking=None).problem(self.instance)


def current_curves(session: Session) -> ShownCurves:
    workspace, ghost, ghost_job = session.workspace, None, None
    instance, settings, what_if = workspace.instance, workspace.settings, workspace.what_if
    job = _job(session, "curves", instance, settings)
    if what_if:
        running, ghost = not job.done, (job.latest or {}).get(settings.concept)
        ghost_job = job if running and not (ghost and ghost.complete) else None
        instance = what_if.applied_to(instance)
        settings = what_if.demanding(instance.graph, settings)
        job = _job(session, "what-if", instance, settings)
    else:
        session.jobs.discard("what-if")
    running, curves = not job.done, job.latest or {}
    return ShownCurves(instance, settings, job, running, curves, ghost, ghost_job, bool(what_if))


def carry_on(session: Session, shown: ShownCurves) -> None:
    """Spend twice as long on what is still open, so that each try gets further."""
    name = "what-if" if session.workspace.what_if else "curves"
    longer = replace(shown.settings, time_limit=min(3600, 2 * int(shown.job.time_limit)))
    _start(session, name, shown.instance, longer, shown.curves)


def keep_what_if(session: Session, shown: ShownCurves) -> None:
    session.do(actions.keep_what_if)
    _start(session, "curves", shown.instance, shown.settings, shown.job.latest or {})


def _question(instance: Instance, settings: Settings) -> object:
    return instance.fingerprint, settings.force, settings.forbid


def _job(session: Session, name: str, instance: Instance, settings: Settings) -> Job[Curves]:
    known = session.jobs.get(name, _question(instance, settings))
    return known or _start(session, name, instance, settings, {})


def _start(
    session: Session, name: str, instance: Instance, settings: Settings, known: Curves
) -> Job[Curves]:
    problem = pose(instance, force=settings.force, forbid=settings.forbid)
    job = Job[Curves](
        lambda clock, publish: survey_curves(problem, clock, known, publish), settings.time_limit
    )
    return session.jobs.put(name, job, _question(instance, settings))
