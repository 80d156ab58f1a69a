"""`frontier`: the best utility at every budget."""

import math
import threading
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace

from popmatch.analysis.verdicts import Verdicts
from popmatch.model import arguments
from popmatch.model.arguments import PairsLike, edges_named
from popmatch.model.instance import Instance
from popmatch.solvers.exact import formulate, solve_exactly
from popmatch.solvers.formulation import Formulation
from popmatch.solvers.min_cut import is_a_cut, solve_by_min_cut
from popmatch.solvers.problem import Problem, Search
from popmatch.solvers.solve import pose
from popmatch.solvers.staircase import NOTHING, Frontier, assembled, limits_of
from popmatch.solvers.starts import offer_by_spending, offer_heaviest
from popmatch.support.clock import Clock, OutOfTimeError

# A budget's time triples with each try. This many give it centuries; far more overflow a float.
_MOST_TRIPLINGS = 20


def frontier(
    instance: Instance,
    concept: str = "popular",
    force: PairsLike = (),
    forbid: PairsLike = (),
    time_limit: float | None = 60,
    *,
    margin: int | None = None,
    on_progress: Callable[[Frontier], None] | None = None,
    cancel: threading.Event | None = None,
) -> Frontier:
    """Find the best utility at every budget.

    Args:
        instance: The preference lists, with each edge's utility and cost.
        concept: What the matching must be, as in `solve`.
        force: Pairs of names that must be matched.
        forbid: Pairs of names that must not be matched. They can still block.
        time_limit: The most seconds for the whole curve, or None for no limit.
        margin: The most votes by which a rival may win, as in `solve`.
        on_progress: Called with the `Frontier` so far, each time a budget has been worked on.
        cancel: An event that another thread can set to stop the search, as if time had run out.

    Returns:
        A `Frontier`, with a point for the least budget that admits a matching and one for each
        budget at which the best utility rises. If time ran out, it is not `complete`.

    Raises:
        InputError: An argument is wrong, such as an unknown concept or a pair that is not an edge.
        PreconditionError: The concept or the margin does not apply to the instance.
        VerificationError: A solver's answer failed the check. That is a bug in popmatch.

    Cost:
        NP-hard, bounded by `time_limit`. The number of searches grows with the number of points,
        and not with the size of the costs.

    Source:
        Schlotter and Cseh's problem, at every budget. docs/algorithms.md gives the method, under
        "The frontier".

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> curve = popmatch.frontier(couples)
        >>> [(point.budget, point.utility) for point in curve.points]
        [(0, 1), (1, 2)]
        >>> curve.complete, curve.at(5).utility, curve.bound_at(0)
        (True, 2, 1)
    """
    problem = pose(instance, concept, force=force, forbid=forbid, margin=margin)
    return Survey(problem, Clock(arguments.seconds(time_limit), cancel), on_progress).run()


class Survey:
    """Closes the gap between the matchings found and the bounds proved.

    Each solve asks about the budget just short of a known step. It either confirms the step below
    or finds a new one, so the work grows with the steps and not with the costs. A solve that is
    slow is set aside and tried again later with more time, so one hard budget starves no other.
    """

    def __init__(
        self, problem: Problem, clock: Clock, on_progress: Callable[[Frontier], None] | None = None
    ) -> None:
        problem = problem.reduced()
        self.problem, self.clock, self._on_progress = problem, clock, on_progress
        self._steps: list[Verdicts] = []
        self._ceilings: dict[float, int] = {math.inf: Search(problem, clock).bound}
        self._timeouts: Counter[float] = Counter()
        self._probes: set[float] = set()
        costs = problem.graph.cost
        self._unit = int(costs[costs > 0].min(initial=arguments.MAX_WEIGHT))
        self._total = int(costs.sum())
        self._slice = min(max(2.0, clock.remaining / 15), 60)
        self._shared: Formulation | None = None

    def start_from(self, others: Iterable[Frontier], wider: Iterable[Frontier]) -> None:
        """Take the valid matchings of other curves, and the ceilings of wider concepts' curves."""
        problem = self.problem
        for point in (point for other in others for point in other.points):
            search = Search(problem, self.clock)
            # Among many roommates, checking a matching can outlast the clock.
            with suppress(OutOfTimeError):
                search.offer_or_improve(edges_named(problem.graph, point.matching, "matching"))
            self._note(search)
        for budget, bound in limits_of(wider):
            self._cap(budget, bound)

    def run(self) -> Frontier:
        if self.problem.loose:
            search = Search(self.problem, self.clock, self._note)
            with suppress(OutOfTimeError):
                offer_heaviest(search)
                offer_by_spending(search)
            self._cap(math.inf, search.bound)
        while self.clock.remaining and (budgets := self._open_budgets()):
            self._solve(self._next(budgets))
            if self._on_progress is not None:
                self._on_progress(self.result())
        return self.result()

    def result(self) -> Frontier:
        steps = [(x.cost, x.utility, self.problem.graph.pairs(x.matching)) for x in self._steps]
        return assembled(steps, self._ceilings)

    def _next(self, budgets: list[float]) -> float:
        """Choose which of the open budgets to solve next.

        Usually it is the largest, since each solve then finds the next step down. Where solves are
        slow, small budgets come first instead: they are easier, and users care most about them.
        """
        fewest = min(self._timeouts[budget] for budget in budgets)
        budgets = [budget for budget in budgets if self._timeouts[budget] == fewest]
        slow = self._timeouts or self.problem.loose
        if not slow:
            return budgets[-1]
        asked = max((x for x in self._ceilings if x < budgets[0]), default=None)
        doubled = 0 if asked is None else 2 * asked + self._unit
        return budgets[0] if fewest or doubled >= self._total else min(budgets[0], doubled)

    def _best(self, budget: float) -> Verdicts | None:
        return next((step for step in reversed(self._steps) if step.cost <= budget), None)

    def _upper(self, budget: float) -> int:
        """The lowest proved bound on the utility at this budget."""
        bounds = (bound for end, bound in self._ceilings.items() if end >= budget)
        return NOTHING if budget < 0 else min(bounds)

    def _open_budgets(self) -> list[float]:
        """The budgets worth solving: those whose bound is still above their best matching."""

        def is_open(budget: float) -> bool:
            best = self._best(budget)
            return self._upper(budget) > (NOTHING if best is None else best.utility)

        just_before_steps = (step.cost - 1 for step in self._steps)
        return list(filter(is_open, sorted({*just_before_steps, math.inf, *self._probes})))

    def _cap(self, budget: float, bound: int) -> None:
        self._ceilings[budget] = min(bound, self._upper(budget))

    def _note(self, search: Search) -> None:
        """Add a search's best matching as a step, and drop the steps that it makes pointless."""
        new = search.best
        if new is None or ((rival := self._best(new.cost)) and rival.utility >= new.utility):
            return
        kept = [x for x in self._steps if x.cost < new.cost or x.utility > new.utility]
        self._steps = sorted([*kept, new], key=lambda step: step.cost)

    def _solve(self, budget: float) -> None:
        problem = replace(self.problem, budget=None if budget == math.inf else int(budget))
        search = Search(problem, self.clock, self._note)
        search.best, search.bound = self._best(budget), self._upper(budget)
        try:
            if is_a_cut(problem):
                solve_by_min_cut(search)
            else:
                triplings = min(self._timeouts[budget], _MOST_TRIPLINGS)
                self._solve_with_shared_model(search, self._slice * 3**triplings)
        except OutOfTimeError:
            self._timeouts[budget] += 1
            self._cap(budget, search.bound)
            if budget < math.inf:
                self._probes.add(budget // 2)
        else:
            self._cap(budget, NOTHING if search.best is None else search.best.utility)

    def _solve_with_shared_model(self, search: Search, seconds: float) -> None:
        if self._shared is None:
            self._shared = formulate(self.problem, self.clock)
        shared, search.clock = self._shared, self.clock.at_most(seconds)
        solve_exactly(search, lambda problem, clock: shared.within(problem.budget, clock))
