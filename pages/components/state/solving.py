"""The solver's settings, and the job that answers them."""

from collections.abc import Callable
from dataclasses import dataclass

from pages.components.runtime.jobs import Job
from popmatch.arguments import Concept
from popmatch.backends.clock import Clock
from popmatch.graph import Pairs
from popmatch.instance import Instance
from popmatch.solvers.problem import Problem
from popmatch.solvers.reachable import Alternative, alternatives
from popmatch.solvers.solve import SolveResult, pose, solve_problem


@dataclass(frozen=True)
class Settings:
    concept: Concept = "popular"
    budget: int | None = None
    target: int | None = None
    blocking: Pairs | None = None
    force: Pairs = ()
    forbid: Pairs = ()
    method: str = "auto"
    time_limit: int = 60

    @property
    def only_a_budget(self) -> bool:
        return self == Settings(budget=self.budget, method=self.method, time_limit=self.time_limit)

    def problem(self, instance: Instance) -> Problem:
        demands = self.budget, self.target, self.blocking, self.force, self.forbid
        return pose(instance, self.concept, *demands)


@dataclass(frozen=True)
class Answer:
    """A result and, if it is "infeasible", what is reachable instead."""

    result: SolveResult
    alternatives: tuple[Alternative, ...] = ()

    @property
    def matching(self) -> Pairs | None:
        results = (self.result, *(x.result for x in self.alternatives))
        return next((x.matching for x in results if x.matching is not None), None)


def start_solving(
    instance: Instance, settings: Settings, earlier: SolveResult | None
) -> Job[Answer]:
    def work(clock: Clock, publish: Callable[[Answer], None]) -> Answer:
        problem = settings.problem(instance)
        result = solve_problem(
            problem, settings.method, clock, lambda x: publish(Answer(x)), earlier
        )
        if result.status != "infeasible":
            return Answer(result)
        publish(Answer(result))
        return Answer(result, tuple(alternatives(problem, clock)))

    return Job(work, settings.time_limit)
