"""The exact method: the tightest model that fits the problem, solved by CP-SAT."""

from collections.abc import Callable

from popmatch.analysis.verdicts import Verdicts
from popmatch.backends.clock import Clock, OutOfTimeError
from popmatch.backends.cpsat import Sum
from popmatch.errors import VerificationError
from popmatch.graph import Graph, Ints
from popmatch.solvers.edge_model import EdgeModel
from popmatch.solvers.formulation import Formulation
from popmatch.solvers.gale_shapley import gale_shapley
from popmatch.solvers.heaviest import offer_heaviest
from popmatch.solvers.popular_edges import popular_structure
from popmatch.solvers.problem import Problem, Search
from popmatch.solvers.rotation_model import RotationModel

# CP-SAT reports bounds as doubles, so one objective must stay well within their exact range.
_LARGEST_OBJECTIVE = 2**50


def formulate(problem: Problem, clock: Clock) -> Formulation:
    """The rotation model if it applies, and otherwise the edge model."""
    graph = problem.graph
    if problem.concept == "popular" and graph.bipartite and graph.strict:
        return RotationModel(problem, popular_structure(graph, clock), clock)
    model = EdgeModel(problem, clock)
    roommates = problem.concept == "popular" and graph.strict and not problem.demands_stability
    if roommates and (stable := _some_stable_matching(graph, clock)) is not None:
        model.keep_level_with(stable)
    return model


def _some_stable_matching(graph: Graph, clock: Clock) -> Verdicts | None:
    stable = EdgeModel(Problem(graph, "stable"), clock)
    solution = stable.model.solve().solution
    return None if solution is None else Verdicts(graph, stable.matching(solution))


def solve_exactly(
    search: Search, model_for: Callable[[Problem, Clock], Formulation] | None = None
) -> None:
    """Optimise both aims, utility and cost, in the problem's order.

    They go into one objective if its values stay small enough, and are otherwise solved in turn.
    `model_for` replaces `formulate`, so that the frontier can reuse one model.
    """
    problem = search.problem
    if problem.graph.bipartite:
        search.offer(gale_shapley(problem.graph))
    if problem.concept in ("pareto", "any") and model_for is None:
        offer_heaviest(search)
    if search.best is not None and (search.best.utility, search.best.cost) == (search.bound, 0):
        return
    formulation = (model_for or formulate)(problem, search.clock)
    if formulation.known is not None:
        search.offer(formulation.known)
    utility, saving = formulation.utility, formulation.cost.times(-1)
    first, second = (saving, utility) if problem.cheapest else (utility, saving)
    # One unit of the first aim must outweigh all that the second can vary.
    capped = problem.budget is not None and not problem.cheapest
    scale = 1 + (min(second.span, problem.budget or 0) if capped else second.span)
    if (1 + first.span + abs(first.constant)) * scale < _LARGEST_OBJECTIVE:
        varying = Sum(second.variables, second.factors)
        _maximise(search, formulation, first.times(scale).plus(varying), scale)
    elif (best := _maximise(search, formulation, first, 1)) is not None:
        formulation.model.bound(first, low=first.value(best))
        _maximise(search, formulation, second, None)


def _maximise(
    search: Search, formulation: Formulation, objective: Sum, scale: int | None
) -> Ints | None:
    """Solve, adding cuts and solving again until the optimum satisfies the concept.

    Returns the optimal solution, or None if there is none. `scale` is what one unit of the first
    aim adds to `objective`, or None if the objective is the second aim alone.
    """
    model = formulation.model
    cuts: list[list[int]] = []

    def consider(solution: Ints) -> bool:
        verdicts = search.offer(formulation.matching(solution))
        if search.would_improve(verdicts.utility, verdicts.cost):
            cuts.extend(formulation.cuts_against(verdicts))
        return True

    def tighten(bound: int) -> None:
        if scale is not None and not search.problem.cheapest:
            search.tighten(-(-bound // scale))

    while True:
        if search.best is not None:
            formulation.start_from(search.best)
        outcome = model.solve(objective, consider, tighten, **formulation.parameters)
        if not outcome.finished:
            raise OutOfTimeError
        if outcome.solution is None:
            if search.best is not None:
                raise VerificationError("The model excludes a valid matching. Please report this.")
            return None
        verdicts = search.offer(formulation.matching(outcome.solution))
        tighten(objective.value(outcome.solution))
        if not search.would_improve(verdicts.utility, verdicts.cost):
            return outcome.solution
        cuts.extend(formulation.cuts_against(verdicts))
        if not cuts:
            raise VerificationError("The model's answer failed the check. Please report this.")
        for cut in cuts:
            formulation.add_cut(cut)
        cuts.clear()
