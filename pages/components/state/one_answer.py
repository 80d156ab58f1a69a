"""Showing the same one of several equally good matchings, on every page and every visit.

Which of them a search finds depends on the method, the machine and the clock. So the workspace
remembers those that have been on show, and one of them stands in for any that is no better. They
may come from a link or from before an edit, so each is checked first.
"""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from pages.components.runtime.jobs import Job, JobShelf, Value
from popmatch.model.graph import EdgeSet
from popmatch.solvers.nearest import first_as_good, nearest_optimum
from popmatch.solvers.problem import Problem


class Pick(NamedTuple):
    """The matching to show. While there is a job `pending`, that may yet pick another."""

    matching: EdgeSet
    pending: Job[Any] | None = None
    nearest: bool = False
    """It is proved that no optimum keeps more of the problem's pairs `near`."""


class Picker(NamedTuple):
    """Picks one matching of a page. Its jobs go on the shelf under its `name`."""

    jobs: JobShelf
    name: str
    problem: Problem
    time_limit: int

    def familiar(self, found: EdgeSet, seen: tuple[EdgeSet, ...]) -> Pick:
        """Pick the first of the matchings `seen` that is as good as the one `found`."""
        graph = self.problem.graph
        earlier = seen[: seen.index(found)] if found in seen else seen
        others = [x for x in earlier if graph.utility_of(x) == graph.utility_of(found)]
        if not others:
            return Pick(found)
        job = self._job(first_as_good, found, others)
        pending = None if job.done else job
        return Pick(found if job.latest is None else job.latest, pending)

    def nearest(self, found: EdgeSet, optimal: bool, seen: tuple[EdgeSet, ...]) -> Pick:
        """Pick a familiar one of the optima that keep most of the pairs `near`."""
        near, pending, proved = self.problem.near, None, False
        assert near is not None
        if optimal:
            job = self._job(nearest_optimum, found)
            pending = None if job.done else job
            found, proved = job.latest or (found, False)
        # Staying put comes first, if that is as good.
        pick = self.familiar(found, (near, *seen))
        return Pick(pick.matching, pending or pick.pending, proved or near <= pick.matching)

    def _job(self, search: Callable[..., Value], *arguments: object) -> Job[Value]:
        name, question = f"{search.__name__}-{self.name}", (self.problem, *arguments)
        return self.jobs.answering(name, question, partial(search, *question), self.time_limit)
