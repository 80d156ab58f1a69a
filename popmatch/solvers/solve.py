"""`solve`: from a user's arguments to a checked answer."""

import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from popmatch.model import arguments
from popmatch.model.arguments import MatchingLike, PairsLike, edges_among, edges_named
from popmatch.model.concepts import concept_named, implies, margin_given
from popmatch.model.graph import Pairs
from popmatch.model.instance import Instance, graph_of
from popmatch.solvers.methods import METHOD_NAMES, METHODS, choose
from popmatch.solvers.nearest import come_nearer
from popmatch.solvers.problem import Problem, Search
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.support.plain import PlainData

Status: TypeAlias = Literal["optimal", "infeasible", "feasible", "unknown"]

_TIE_BREAKING_SHARE = 0.1


@dataclass(frozen=True)
class SolveResult(PlainData):
    """The answer of `solve`, `least_budget` or `least_margin`.

    Attributes:
        status: "optimal" if `matching` is proved best, and "infeasible" if it is proved that no
            matching meets the demands. If the search was stopped first, "feasible" when it had
            found a matching and "unknown" when it had not.
        matching: The best matching found, as pairs of names with side A first, or None.
        utility: The total utility of its pairs, or None if there is no matching.
        cost: The total cost of its blocking edges, or None if there is no matching.
        blocking: Its blocking edges. Empty if there is no matching.
        bound: A utility that no matching which meets the demands exceeds, or None if infeasible. In
            a proved answer of `least_budget` it holds only for budgets up to `cost`, and in one
            of `least_margin` for margins up to `margin`.
        method: The name of the method that was used.
        reason: A sentence that says why that method was used.
        nearest: Whether it is also proved that no optimum keeps more pairs of `near`. It is False
            if there is no optimum, and None if no `near` was given.
        margin: The most votes by which a rival beats the matching. It is None if there is no
            matching, and with the concepts "pareto", "stable" and "any"; ask `check` there.
    """

    status: Status
    matching: Pairs | None
    utility: int | None
    cost: int | None
    blocking: Pairs
    bound: int | None
    method: str
    reason: str
    nearest: bool | None = None
    margin: int | None = None

    @property
    def proved(self) -> bool:
        """Whether the search finished, so that the status is "optimal" or "infeasible"."""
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
    margin: int | None = None,
    near: MatchingLike | None = None,
    on_progress: Callable[[SolveResult], None] | None = None,
    cancel: threading.Event | None = None,
) -> SolveResult:
    """Find the matching of most utility whose blocking edges cost at most `budget`.

    Among matchings of equal utility it finds one of the lowest cost. Settings saved with the
    instance are not used unless you pass them.

    Args:
        instance: The preference lists, with each edge's utility and cost.
        concept: What the matching must be. "popular": no matching wins a vote against it.
            "dominant": it is popular, and beats every larger matching. "pareto": no matching is
            better for someone and worse for nobody. "stable": no edge blocks it. "any": only the
            other arguments bind it. If the instance has `voters`, only their votes count.
        budget: The most that the blocking edges may cost in total, or None for no limit.
        target: The least utility that counts as an answer, or None for any.
        blocking: Pairs of names that must be exactly the blocking edges, or None to leave that
            open.
        force: Pairs of names that must be matched.
        forbid: Pairs of names that must not be matched. They can still block.
        method: "auto" chooses one of the following. "exact" always applies. "master-list" is for
            popular matchings when one side has a master list, and "hints" for Pareto-optimal ones;
            both need strict lists, two sides that vote, no capacity above 1, no margin and, as a
            rule, positive costs. "brute-force" is for instances with at most 200,000 matchings.
        time_limit: The most seconds to search for, or None for no limit.
        margin: The most votes by which a rival may win, or None for 0. It goes with "popular" only,
            and needs one seat for everyone who votes.
        near: An earlier matching. Of the optima, one that keeps most of its pairs is returned.
            Pairs that are not edges are ignored. Whatever the `method`, "exact" makes this choice.
        on_progress: Called with an unproved `SolveResult` whenever the best matching or the bound
            improves. The call may come from another thread.
        cancel: An event that another thread can set to stop the search, as if time had run out.

    Returns:
        A `SolveResult`. Look at its `status` first: demands that cannot be met and time that runs
        out are both reported there, and raise no error.

    Raises:
        InputError: An argument is wrong, such as a negative budget or a pair that is not an edge.
        PreconditionError: The concept, the margin or the `method` does not apply.
        VerificationError: A solver's answer failed the check. That is a bug in popmatch.

    Cost:
        NP-hard, bounded by `time_limit`. For strict lists with two sides, it is polynomial if no
        edge may block. For m edges and budget k, "master-list" takes O(m^(k+1)) time, or O(m) if
        `blocking` is given.

    Source:
        Schlotter and Cseh give the problem, its hardness, "master-list" and "hints" (their
        Algorithm 1). The case with no blocking edge is Irving, Leather and Gusfield's minimum cut.
        docs/algorithms.md describes the models behind "exact".

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> popmatch.solve(couples, budget=0).matching
        (('a1', 'b1'),)
        >>> result = popmatch.solve(couples, budget=1)
        >>> result.status, result.matching, result.cost
        ('optimal', (('a1', 'b2'), ('a2', 'b1')), 1)
        >>> popmatch.solve(couples, budget=0, target=2).status
        'infeasible'
        >>> either = popmatch.loads("a1: b1 b2\\na2: b2 b1\\nb1: a2 a1\\nb2: a1 a2")
        >>> result = popmatch.solve(either, near=[("a1", "b2")])
        >>> result.matching, result.nearest
        ((('a1', 'b2'), ('a2', 'b1')), True)
    """
    problem = pose(instance, concept, budget, target, blocking, force, forbid, near, margin)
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
    margin: int | None = None,
    cancel: threading.Event | None = None,
) -> SolveResult:
    """Find the least budget with which a matching reaches the utility `target`.

    Args:
        instance: The preference lists, with each edge's utility and cost.
        target: The least utility that the matching must have.
        concept: What the matching must be, as in `solve`.
        force: Pairs of names that must be matched.
        forbid: Pairs of names that must not be matched. They can still block.
        time_limit: The most seconds to search for, or None for no limit.
        margin: The most votes by which a rival may win, as in `solve`.
        cancel: An event that another thread can set to stop the search, as if time had run out.

    Returns:
        A `SolveResult` with the cheapest such matching, and among those one of most utility. Its
        `cost` is the least budget if the status is "optimal". With "feasible" a smaller budget may
        do, and with "infeasible" no budget does.

    Raises:
        InputError: An argument is wrong, such as a negative target or a pair that is not an edge.
        PreconditionError: The concept or the margin does not apply to the instance.
        VerificationError: A solver's answer failed the check. That is a bug in popmatch.

    Cost:
        NP-hard, bounded by `time_limit`.

    Source:
        Schlotter and Cseh's problem, with the cost as the aim. The methods are those of `solve`.

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> popmatch.least_budget(couples, 2).cost
        1
        >>> popmatch.least_budget(couples, 3).status
        'infeasible'
    """
    problem = pose(instance, concept, None, target, None, force, forbid, margin=margin)
    clock = Clock(arguments.seconds(time_limit), cancel)
    return solve_problem(replace(problem, cheapest=True), "auto", clock)


def pose(
    instance: Instance,
    concept: str = "popular",
    budget: int | None = None,
    target: int | None = None,
    blocking: PairsLike | None = None,
    force: PairsLike = (),
    forbid: PairsLike = (),
    near: MatchingLike | None = None,
    margin: int | None = None,
) -> Problem:
    """Check a user's arguments, and turn them into a `Problem` with edges given by number."""
    graph = graph_of(instance)
    name = concept_named(graph, concept)
    return Problem(
        graph,
        name,
        arguments.optional_number(budget, "budget"),
        arguments.optional_number(target, "target"),
        None if blocking is None else edges_named(graph, blocking, "blocking"),
        edges_named(graph, force, "force"),
        edges_named(graph, forbid, "forbid"),
        near=None if near is None else edges_among(graph, near, "near"),
        margin=margin_given(graph, name, margin),
    )


def solve_problem(
    problem: Problem,
    method_name: str,
    clock: Clock,
    on_progress: Callable[[SolveResult], None] | None = None,
    known: Iterable[Pairs] = (),
    bound: int | None = None,
) -> SolveResult:
    """Run a method on a problem, and report what it found even if time runs out.

    The search starts from the best valid one of the `known` matchings, and from a `bound` that an
    earlier search of the same problem has proved.
    """
    problem = problem.reduced()
    method, reason = choose(problem, method_name)
    nearest = None if problem.near is None else False

    def report(search: Search) -> None:
        if on_progress is not None:
            on_progress(result_of(search, False, method.name, reason, nearest))

    # The methods know nothing of nearness, which gets the time that they leave.
    search = Search(replace(problem, near=None), clock, report)
    try:
        if bound is not None:
            search.tighten(bound)
        for pairs in known:
            search.offer(edges_among(problem.graph, pairs, "matching"))
        if problem.near is not None:
            search.offer(problem.near)
        method.run(search)
    except OutOfTimeError:
        return result_of(search, False, method.name, reason, nearest)
    if problem.margin:
        _prefer_popular(search)
    if problem.near is not None and search.best is not None:
        search.problem = problem
        with suppress(OutOfTimeError):
            come_nearer(search)
            nearest = True
    return result_of(search, True, method.name, reason, nearest)


def _prefer_popular(search: Search) -> None:
    """Replace an optimum that loses a vote by an equally good popular one, if soon found."""
    if (best := search.best) is None or best.popular:
        return
    as_good = replace(search.problem, margin=0, target=best.utility, budget=best.cost)
    popular = Search(as_good, search.clock.share(_TIE_BREAKING_SHARE))
    with suppress(OutOfTimeError):
        METHODS["exact"].run(popular)
    search.best = popular.best or best


def result_of(
    search: Search, proved: bool, method: str, reason: str, nearest: bool | None
) -> SolveResult:
    best, graph = search.best, search.problem.graph
    if best is None:
        status: Status = "infeasible" if proved else "unknown"
        bound = None if proved else search.bound
        return SolveResult(status, None, None, None, (), bound, method, reason, nearest)
    return SolveResult(
        status="optimal" if proved else "feasible",
        matching=graph.pairs(best.matching),
        utility=best.utility,
        cost=best.cost,
        blocking=graph.pairs(best.blocking),
        bound=best.utility if proved else max(search.bound, best.utility),
        method=method,
        reason=reason,
        nearest=nearest,
        margin=best.margin if implies(search.problem.concept, "popular") else None,
    )
