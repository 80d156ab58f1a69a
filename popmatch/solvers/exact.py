"""The exact method: the tightest model that fits the problem, on the engine that suits it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from popmatch.analysis.verdicts import Verdicts
from popmatch.backends.engines import Engine, new_model, too_large_for_floats
from popmatch.backends.model import Sum
from popmatch.model.graph import Ints, ints
from popmatch.solvers.edge_model import EdgeModel
from popmatch.solvers.formulation import Cut, Formulation
from popmatch.solvers.irving import irving
from popmatch.solvers.problem import Problem, Search
from popmatch.solvers.rotation_model import RotationModel
from popmatch.solvers.rotations import popular_structure
from popmatch.solvers.seat_edge_model import SeatEdgeModel
from popmatch.solvers.seat_rotation_model import SeatRotationModel
from popmatch.solvers.starts import has_a_tight_budget, has_many_seats, settled_at_once
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.support.errors import VerificationError

_FEW_ROOMMATES = 40
_SHORT_LIST = 5

# CP-SAT reports bounds as doubles, so one objective must stay well within their exact range.
_LARGEST_OBJECTIVE = 2**50


class Aim(NamedTuple):
    """What to maximise: utility, less cost, plus the pairs kept of `near`, less the margin.

    Each has a weight.
    """

    utility: int = 0
    cost: int = 0
    kept: int = 0
    margin: int = 0

    def objective(self, formulation: Formulation) -> Sum:
        total = formulation.utility.times(self.utility).plus(formulation.cost.times(-self.cost))
        total = total.plus(formulation.margin.times(-self.margin))
        if not self.kept:
            return total
        kept = formulation.holding(ints(sorted(formulation.problem.near or ())))
        return total.plus(kept.times(self.kept))

    def value(self, problem: Problem, verdicts: Verdicts) -> int:
        total = self.utility * verdicts.utility - self.cost * verdicts.cost
        # Finding a matching's margin can be slow, so it is asked for only where it counts.
        if self.margin:
            total -= self.margin * verdicts.margin
        return total + self.kept * problem.kept(verdicts.matching)


def formulate(problem: Problem, clock: Clock, engine: Engine | None = None) -> Formulation:
    """Build the model of a problem: over rotations if that applies, and otherwise over edges."""
    graph = problem.graph
    if problem.on_rotations:
        over_rotations = SeatRotationModel if graph.many_to_one else RotationModel
        return over_rotations(problem, popular_structure(graph, clock), clock)
    over_edges = SeatEdgeModel if graph.many_to_one else EdgeModel
    popular = problem.demands("popular") and not graph.voters
    # A witness, or counts of seats, have many equally good bases, where the simplex method stalls.
    interior = popular or (has_many_seats(problem) and has_a_tight_budget(problem))
    model = over_edges(problem, new_model(clock, engine or engine_for(problem), interior))
    roommates = popular and graph.strict and not problem.demands_stability
    if roommates and (stable := irving(graph, clock)) is not None:
        model.keep_level_with(Verdicts(graph, stable))
    return model


def engine_for(problem: Problem) -> Engine:
    """Choose the engine that searches the edge model faster, by docs/benchmarks.md."""
    graph = problem.graph
    if _prefers_cp_sat(problem):
        return Engine.CP_SAT
    large = any(map(too_large_for_floats, (graph.utility, graph.cost)))
    return Engine.BOTH if large else Engine.HIGHS


def _prefers_cp_sat(problem: Problem) -> bool:
    """Whether CP-SAT's deductions from the constraints do more here than a linear bound."""
    graph, popular = problem.graph, problem.demands("popular")
    # Where few edges are worth anything, as in a reduction, a bound gives no guidance.
    if 10 * np.count_nonzero(graph.utility) < graph.edge_count:
        return True
    if graph.voters:
        return False
    if graph.bipartite:
        if graph.many_to_one:
            return popular or problem.demands_stability
        return popular and 2 * graph.edge_count <= _SHORT_LIST * graph.vertex_count
    # Odd cycles loosen the relaxation, most of all where lists are long.
    if problem.demands_stability:
        return graph.vertex_count <= _FEW_ROOMMATES or 4 * graph.edge_count > graph.vertex_count**2
    return popular


def solve_exactly(
    search: Search, model_for: Callable[[Problem, Clock], Formulation] | None = None
) -> None:
    """Optimise both aims, utility and cost, in the problem's order.

    `model_for` replaces `formulate`, so that the frontier can reuse one model.
    """
    problem = search.problem
    if (model_for is None or search.best is None) and settled_at_once(search):
        return
    formulation = (model_for or formulate)(problem, search.clock)
    if (both := _as_one_aim(problem, formulation)) is not None:
        maximise(search, formulation, both)
        return
    utility, cost = Aim(utility=1), Aim(cost=1)
    first, second = (cost, utility) if problem.cheapest else (utility, cost)
    maximise(search, formulation, first)
    if search.best is not None and (problem.cheapest or search.best.cost):
        formulation.model.bound(first.objective(formulation), low=first.value(problem, search.best))
        maximise(search, formulation, second)


def _as_one_aim(problem: Problem, formulation: Formulation) -> Aim | None:
    """Weigh utility and cost into one aim, or give None if they are better solved in turn."""
    if formulation.model.rounds_its_bound:
        return None
    utility, cost = formulation.utility, formulation.cost
    first, second = (cost, utility) if problem.cheapest else (utility, cost)
    # One unit of the first aim must outweigh all that the second can vary.
    capped = problem.budget is not None and not problem.cheapest
    scale = 1 + (min(second.span, problem.budget or 0) if capped else second.span)
    if (1 + first.span + abs(first.constant)) * scale >= _LARGEST_OBJECTIVE:
        return None
    return Aim(utility=1, cost=scale) if problem.cheapest else Aim(utility=scale, cost=1)


def maximise(search: Search, formulation: Formulation, aim: Aim) -> None:
    """Solve, adding cuts and solving again until the optimum satisfies the concept."""
    objective, cuts = aim.objective(formulation), list[Cut]()
    # The rest of the cost takes less than one unit of utility off the objective.
    fixed_cost = aim.cost * formulation.cost.constant

    def needs_cutting(offered: Verdicts, solution: Ints) -> bool:
        """Whether the model promises more than the best, of a matching that has been offered."""
        if aim.margin and (best := to_beat()) is not None:
            return objective.value(solution) > best
        return search.is_better(offered)

    def consider(solution: Ints) -> bool:
        for verdicts in search.offer_or_improve(formulation.matching(solution)):
            if needs_cutting(verdicts, solution):
                cuts.extend(formulation.cuts_against(verdicts))
        return True

    def tighten(bound: int) -> None:
        if aim.utility and not search.problem.cheapest:
            search.tighten(-(-(bound + fixed_cost) // aim.utility))

    def to_beat() -> int | None:
        return None if search.best is None else aim.value(search.problem, search.best)

    while True:
        if search.best is not None:
            formulation.start_from(search.best)
        outcome = formulation.model.solve(
            objective, consider, tighten, to_beat, **formulation.parameters
        )
        if not outcome.finished:
            raise OutOfTimeError
        if outcome.solution is None:
            if search.best is not None and not outcome.unbeaten:
                raise VerificationError("The model excludes a valid matching. Please report this.")
            return
        verdicts = search.offer(formulation.matching(outcome.solution))
        tighten(objective.value(outcome.solution))
        if not needs_cutting(verdicts, outcome.solution):
            return
        cuts.extend(formulation.cuts_against(verdicts))
        if not cuts:
            raise VerificationError("The model's answer failed the check. Please report this.")
        for cut in dict.fromkeys(cuts):
            formulation.add_cut(cut)
        cuts.clear()
