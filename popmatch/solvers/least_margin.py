"""`least_margin`: the least unpopular matching, which is the answer where none is popular."""

import threading
from dataclasses import replace

from popmatch.model import arguments
from popmatch.model.arguments import PairsLike
from popmatch.model.concepts import margin_given
from popmatch.model.instance import Instance
from popmatch.solvers.exact import Aim, formulate, maximise
from popmatch.solvers.problem import Problem, Search
from popmatch.solvers.solve import SolveResult, pose, result_of, solve_problem
from popmatch.solvers.starts import offer_nearly_popular, settled_at_once
from popmatch.support.clock import Clock, OutOfTimeError

# Most instances need a margin below this, and asking for each of those in turn is quicker.
_LIKELY = 2
_REASON = "The margin is made as small as it can be first, by a search over all edges."


def least_margin(
    instance: Instance,
    budget: int | None = None,
    force: PairsLike = (),
    forbid: PairsLike = (),
    time_limit: float | None = 60,
    *,
    cancel: threading.Event | None = None,
) -> SolveResult:
    """Find the matching that loses a vote by the least, and so is popular if any is.

    A matching's margin is the most votes by which a rival beats it. Among those of the least
    margin it finds one of most utility, and among those one of the lowest cost.

    Args:
        instance: The preference lists, with each edge's utility and cost.
        budget: The most that the blocking edges may cost in total, or None for no limit.
        force: Pairs of names that must be matched.
        forbid: Pairs of names that must not be matched. They can still block.
        time_limit: The most seconds to search for, or None for no limit.
        cancel: An event that another thread can set to stop the search, as if time had run out.

    Returns:
        A `SolveResult`, whose `margin` is the least if the status is "optimal". With "feasible" a
        smaller one may do, and with "infeasible" no matching meets the demands at all.

    Raises:
        InputError: An argument is wrong, such as a negative budget or a pair that is not an edge.
        PreconditionError: No matching that meets the demands is popular, and someone who votes has
            several seats.
        VerificationError: A solver's answer failed the check. That is a bug in popmatch.

    Cost:
        NP-hard, bounded by `time_limit`.

    Source:
        The margin is McCutchen's measure of unpopularity. docs/algorithms.md gives the model.

    Example:
        >>> import popmatch
        >>> result = popmatch.least_margin(popmatch.loads("x: y z\\ny: z x\\nz: x y"))
        >>> result.status, result.margin, len(result.matching)
        ('optimal', 1, 1)
    """
    problem = pose(instance, "popular", budget, force=force, forbid=forbid)
    return least_unpopular(problem, Clock(arguments.seconds(time_limit), cancel))


def least_unpopular(problem: Problem, clock: Clock, at_least: int = 0) -> SolveResult:
    """Answer a problem with the least margin that it takes, which is known to be `at_least`."""
    problem = problem.on_open_part()
    unlimited = replace(problem, margin=max(_LIKELY, problem.graph.vertex_count), fairest=True)
    search = Search(unlimited, clock)

    def within(margin: int) -> SolveResult:
        asked = replace(problem, margin=margin_given(problem.graph, "popular", margin))
        known = [] if search.best is None else [problem.graph.pairs(search.best.matching)]
        return solve_problem(asked, "auto", clock, known=known)

    try:
        # These give an answer even if time runs out.
        settled_at_once(search)
        offer_nearly_popular(search)
        for margin in range(at_least, _LIKELY):
            if (result := within(margin)).matching is not None:
                return result
            if not result.proved:
                raise OutOfTimeError
        formulation = formulate(unlimited, clock)
        formulation.model.bound(formulation.margin, low=_LIKELY)
        maximise(search, formulation, Aim(margin=1))
    except OutOfTimeError:
        return result_of(search, False, "exact", _REASON, None)
    if search.best is None:
        return result_of(search, True, "exact", _REASON, None)
    return within(search.best.margin)
