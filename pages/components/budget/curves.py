"""The four curves of the current instance, worked out in the background."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

from pages.components.runtime.jobs import Job
from pages.components.state.solving import Settings
from pages.components.state.workspace import Workspace
from popmatch.arguments import Concept
from popmatch.backends.clock import Clock
from popmatch.instance import Instance
from popmatch.solvers.frontier import Frontier, Survey
from popmatch.solvers.solve import pose

Curves: TypeAlias = dict[str, Frontier]
# Each concept's share of the time that is left; a share of 0 gives a first band at once. The
# unconstrained curve comes before the Pareto-optimal one, which it bounds and often settles.
_PLAN: tuple[tuple[Concept, float], ...] = (
    ("popular", 0.8),
    ("stable", 0.3),
    ("any", 0),
    ("pareto", 0),
    ("any", 0.5),
    ("pareto", 1.0),
)


@dataclass(frozen=True)
class Study:
    """What the page shows: the instance and settings with the what-if, and their curves."""

    instance: Instance
    settings: Settings
    job: Job[Curves]
    running: bool
    curves: Curves
    ghost: Frontier | None


def current_study(workspace: Workspace) -> Study:
    instance, settings, ghost = workspace.instance, workspace.settings, None
    job = _job(workspace, "curves", instance, settings)
    if workspace.what_if:
        ghost = (job.latest or {}).get(settings.concept)
        instance = workspace.what_if.applied_to(instance)
        settings = workspace.what_if.demanding(instance.graph, settings)
        job = _job(workspace, "what-if", instance, settings)
    else:
        workspace.side_jobs.discard("what-if")
    running = not job.done
    return Study(instance, settings, job, running, job.latest or {}, ghost)


def carry_on(workspace: Workspace, study: Study) -> None:
    """Spend twice as long on what is still open, so that each try gets further."""
    name = "what-if" if workspace.what_if else "curves"
    longer = replace(study.settings, time_limit=min(3600, 2 * int(study.job.time_limit)))
    _start(workspace, name, study.instance, longer, study.curves)


def keep_what_if(workspace: Workspace, study: Study) -> None:
    workspace.keep_what_if()
    _start(workspace, "curves", study.instance, study.settings, study.job.latest or {})


def _question(instance: Instance, settings: Settings) -> object:
    return instance.fingerprint, settings.force, settings.forbid


def _job(workspace: Workspace, name: str, instance: Instance, settings: Settings) -> Job[Curves]:
    known = workspace.side_jobs.get(name, _question(instance, settings))
    return known or _start(workspace, name, instance, settings, {})


def _start(
    workspace: Workspace, name: str, instance: Instance, settings: Settings, known: Curves
) -> Job[Curves]:
    problem = pose(instance, force=settings.force, forbid=settings.forbid)

    def work(clock: Clock, publish: Callable[[Curves], None]) -> Curves:
        curves = dict(known)
        publish(dict(curves))
        for concept, share in _PLAN:

            def update(curve: Frontier, concept: Concept = concept) -> None:
                curves[concept] = curve
                publish(dict(curves))

            if concept in curves and not clock.remaining:
                continue
            survey = Survey(replace(problem, concept=concept), clock.share(share), update)
            survey.start_from(curves.values(), [curves[x] for x in (concept, "any") if x in curves])
            update(survey.run())
        return curves

    job = Job(work, settings.time_limit)
    return workspace.side_jobs.put(name, job, _question(instance, settings))
