"""The reduction as one run of the page sees it: the work, its search, and the matching on show."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import streamlit as st

from pages.components.runtime.jobs import Job
from pages.components.state import actions
from pages.components.state.reduction import ReductionWork, opened
from pages.components.state.session import Session
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import edges_named
from popmatch.graph import Pairs
from popmatch.reductions import Reduction
from popmatch.solvers.solve import SolveResult, pose, solve_problem

_TIME_LIMIT = 120
_JOB = "solve"


class ShownReduction:
    def __init__(self, session: Session) -> None:
        on_a_phone = "Mobi" in st.context.headers.get("User-Agent", "")
        session.do(actions.open_reduction, on_a_phone)
        self.session = session

    @property
    def work(self) -> ReductionWork:
        """The newest, since two quick changes may arrive in one run."""
        return opened(self.session.workspace.reduction)

    def change(self, method: Callable[..., ReductionWork], *arguments: Any) -> Any:
        """A callback for a change that Undo takes back."""
        return self.session.on(actions.change_reduction, method, *arguments)

    def browse(self, method: Callable[..., ReductionWork], *arguments: Any) -> Any:
        """A callback for a change to what is looked at."""
        return self.session.on(actions.browse_reduction, method, *arguments)

    def solve(self, fixed: bool) -> None:
        """With `fixed`, it asks for the reduction's own blocking edges in place of its target."""
        reduction = self.work.reduction
        instance, saved = reduction.instance, reduction.instance.saved
        problem = pose(instance, saved.concept or "popular", saved.budget, saved.target)
        if fixed:
            problem = pose(instance, blocking=reduction.fixed_blocking)
        job = Job[SolveResult](lambda clock, _: solve_problem(problem, "auto", clock), _TIME_LIMIT)
        self.session.reduction_jobs.put(_JOB, job, fixed)

    @property
    def job(self) -> Job[SolveResult] | None:
        jobs = self.session.reduction_jobs
        return jobs.get(_JOB, True) or jobs.get(_JOB, False)

    @property
    def asked_fixed(self) -> bool:
        return self.session.reduction_jobs.get(_JOB, True) is not None

    @property
    def solution(self) -> Pairs | None:
        job = self.job
        return job.latest.matching if job and job.latest else None

    def verdicts(self) -> Verdicts:
        """Of the matching that the current mode shows."""
        work = self.work
        solved = self.solution if work.mode == "Solve" else None
        matching = work.chosen_matching if work.mode == "Prove" else solved
        return _verdicts(work.reduction, work.reduction.reference if matching is None else matching)


@lru_cache(maxsize=16)
def _verdicts(reduction: Reduction[Any, Any], matching: Pairs) -> Verdicts:
    graph = reduction.instance.graph
    return Verdicts(graph, edges_named(graph, matching, "matching"))
