"""The job that works out an instance's curves, for Budget's chart and the budget's slider."""

from collections.abc import Callable
from functools import lru_cache

from pages.components.runtime.jobs import Job, JobShelf
from pages.components.state.solving import MOST_SHARED_EDGES, Settings
from popmatch.model.concepts import ConceptName
from popmatch.model.instance import Instance
from popmatch.solvers.curves import Curves, survey_curves
from popmatch.solvers.solve import pose
from popmatch.solvers.staircase import Frontier
from popmatch.support.clock import Clock

CURVES = "curves"
"""The name of the job for the workspace's own instance."""


def known_curves(jobs: JobShelf, name: str, instance: Instance, settings: Settings) -> Curves:
    """Give what has been worked out so far, whichever curves were asked for."""
    asked, job = jobs.entry(name)
    is_current = isinstance(asked, tuple) and asked[0] == _subject(instance, settings)
    return (job and is_current and job.latest) or {}


def curves_job(
    jobs: JobShelf,
    name: str,
    instance: Instance,
    settings: Settings,
    concepts: frozenset[ConceptName],
    carrying_on: Curves | None = None,
) -> Job[Curves]:
    """Give the job for these concepts' curves, starting it from what is known if there is none.

    With curves for `carrying_on`, it starts anew from those.
    """
    question = _subject(instance, settings), concepts
    if carrying_on is None and (job := jobs.get(name, question)):
        return job
    known = carrying_on or known_curves(jobs, name, instance, settings)
    shared = _shared_curves(question[0]) if instance.graph.edge_count <= MOST_SHARED_EDGES else {}
    problem = pose(instance, force=settings.force, forbid=settings.forbid, margin=settings.margin)

    def work(clock: Clock, publish: Callable[[Curves], None]) -> Curves:
        curves = survey_curves(problem, clock, {**known, **shared}, publish, concepts)
        shared.update({concept: curve for concept, curve in curves.items() if curve.complete})
        return curves

    return jobs.put(name, Job(work, settings.time_limit), question)


def _subject(instance: Instance, settings: Settings) -> object:
    return instance.fingerprint, settings.force, settings.forbid, settings.margin


@lru_cache(maxsize=128)
def _shared_curves(_subject: object) -> dict[ConceptName, Frontier]:
    """Give the place where visitors who have the same instance leave each other proved curves."""
    return {}
