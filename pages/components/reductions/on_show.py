"""The reduction as one run of the page sees it: the work, its search, and the matching on show."""

from collections.abc import Callable
from typing import Any

from pages.components.runtime.jobs import Job
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.solvers.solve import SolveResult, pose, solve_problem
from popmatch.teaching.reduction_work import ReductionWork, opened

_TIME_LIMIT = 120
_JOB = "solve"


class ShownReduction:
    def __init__(self, session: Session) -> None:
        session.do(actions.open_reduction)
        self.session = session

    @property
    def work(self) -> ReductionWork:
        """The work as it stands now. It is read anew, since two changes may arrive in one run."""
        return opened(self.session.workspace.reduction)

    def change(self, method: Callable[..., ReductionWork]) -> Any:
        """Make a callback for a change that Undo takes back."""
        return self.session.on(actions.change_reduction, method)

    def rebuild(self, method: Callable[..., ReductionWork]) -> Callable[[str], None]:
        """Make a callback that takes another input or kind, and says what the bench has lost."""

        def act(text: str) -> None:
            before = self.work
            self.change(method)(text)
            was, now = before.bench, self.work.bench
            if was and was.specimen.lists and not (now and now.specimen.lists):
                self.session.news = "Your change to the gadget does not apply here. Undo has it."
            elif before.apart and not self.work.apart:
                self.session.news = "There is a bench only for a drawn reduction about popularity."

        return act

    def browse(self, method: Callable[..., ReductionWork]) -> Any:
        """Make a callback that only changes what is looked at, which Undo ignores."""
        return self.session.on(actions.browse_reduction, method)

    def solve(self, fixed: bool) -> None:
        """Start the search. With `fixed`, it asks for `fixed_blocking` in place of the target."""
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

    def click(self, key: str) -> None:
        """Act on a click on a part of the input, or on an edge that stands for one."""
        act = self.change if self.work.mode == "Choose" else self.browse
        act(ReductionWork.with_click)(key)

    def exhibit(self) -> Exhibit:
        """Find the matching that the current mode shows, and what it points at."""
        result = job.latest if self.work.mode == "Solve" and (job := self.job) else None
        return self.work.exhibit(None if result is None else result.matching)
