"""`solve`: from a user's arguments to a checked answer."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from popmatch import arguments
from popmatch.arguments import CONCEPTS, PairsLike, edges_named
from popmatch.backends.clock import Clock, OutOfTimeError
from popmatch.graph import Pairs
from popmatch.instance import Instance, graph_of
from popmatch.plain import PlainData
from popmatch.solvers.methods import METHOD_NAMES, choose
from popmatch.solvers.problem import Problem, Search

Status: TypeAlias = Literal["optimal", "infeasible", "feasible", "unknown"]


@dataclass(frozen=True)
class SolveResult(PlainData):
    """`optimal` and `infeasible` are proved; `feasible` and `unknown` mean that time ran out.

    `bound` is a utility that no valid matching exceeds, and `reason` says why `method` was used.
    """

    status: Status
    matching: Pairs | None
    utility: int | None
    cost: int | None
    blocking: Pairs
    bound: int | None
    method: str
    reason: str

    @property
    def proved(self) -> bool:
        return self.status in ("optimal", "infeasible")


def solve(
    instance: Instance,
    concept: str = "popular",
    budget: int | None = None,
    target: int | None = None,
    blocking: PairsLike | None = None,
    force: PairsLike = (),
    forbid: PairsLike = (),
    method: str = "auto",
    time_limit: float | None = 60,
    *,
    on_progress: Callable[[SolveResult], None] | None = None,
    cancel: threading.Event | None = None,
) -> SolveResult:
    """The matching of most utility whose blocking edges cost at most `budget`.

    Among equal utilities it has the lowest blocking cost. The problem is NP-hard (Schlotter and
    Cseh), so the search stops after `time_limit` seconds, or once `cancel` is set.

    >>> import popmatch
    >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
    >>> solve(couples, budget=0).matching
    (('a1', 'b1'),)
    >>> solve(couples, budget=1).matching
    (('a1', 'b2'), ('a2', 'b1'))
    """
    problem = pose(instance, concept, budget, target, blocking, force, forbid)
    name = arguments.one_of(method, METHOD_NAMES, "method")
    return solve_problem(problem, name, Clock(arguments.seconds(time_limit), cancel), on_progress)


def least_budget(
    instance: Instance,
    target: int,
    concept: str = "popular",
    force: PairsLike = (),
    forbid: PairsLike = (),
    time_limit: float | None = 60,
    *,
    cancel: threading.Event | None = None,
) -> SolveResult:
    """The cheapest matching that reaches `target`; its `cost` is the least budget that does.

    Among equal costs it has the most utility. The status says whether the cost is proved least.
    """
    problem = replace(pose(instance, concept, None, target, None, force, forbid), cheapest=True)
    return solve_problem(problem, "auto", Clock(arguments.seconds(time_limit), cancel))


def pose(
    instance: Instance,
    concept: str = "popular",
    budget: int | None = None,
    target: int | None = None,
    blocking: PairsLike | None = None,
    force: PairsLike = (),
    forbid: PairsLike = (),
) -> Problem:
    graph = graph_of(instance)
    return Problem(
        graph,
        arguments.one_of(concept, CONCEPTS, "concept"),
        arguments.optional_number(budget, "budget"),
        arguments.optional_number(target, "target"),
        None if blocking is None else edges_named(graph, blocking, "blocking"),
        edges_named(graph, force, "force"),
        edges_named(graph, forbid, "forbid"),
    )


def solve_problem(
    problem: Problem,
    method_name: str,
    clock: Clock,
    on_progress: Callable[[SolveResult], None] | None = None,
    earlier: SolveResult | None = None,
) -> SolveResult:
    """`earlier` is an unproved result for the same problem, to carry on from."""
    method, reason = choose(problem, method_name)

    def report(search: Search) -> None:
        if on_progress is not None:
            on_progress(_result(search, False, method.name, reason))

    search = Search(problem, clock, report)
    if earlier is not None and earlier.bound is not None:
        if earlier.matching is not None:
            search.offer(edges_named(problem.graph, earlier.matching, "matching"))
        search.tighten(earlier.bound)
    try:
        method.run(search)
    except OutOfTimeError:
        return _result(search, False, method.name, reason)
    return _result(search, True, method.name, reason)


def _result(search: Search, proved: bool, method: str, reason: str) -> SolveResult:
    best, graph = search.best, search.problem.graph
    if best is None:
        status: Status = "infeasible" if proved else "unknown"
        bound = None if proved else search.bound
        return SolveResult(status, None, None, None, (), bound, method, reason)
    return SolveResult(
        status="optimal" if proved else "feasible",
        matching=graph.pairs(best.matching),
        utility=best.utility,
        cost=best.cost,
        blocking=graph.pairs(best.blocking),
        bound=best.utility if proved else max(search.bound, best.utility),
        method=method,
        reason=reason,
    )
