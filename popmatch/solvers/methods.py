"""The table of methods: what each needs, and which one `auto` takes."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from popmatch.model.arguments import MAX_WEIGHT
from popmatch.solvers.brute_force import MOST_MATCHINGS, has_few_matchings, solve_by_brute_force
from popmatch.solvers.exact import engine_for, solve_exactly
from popmatch.solvers.hints import solve_by_hints
from popmatch.solvers.master_list import picking_order, solve_with_master_list
from popmatch.solvers.min_cut import is_a_cut, solve_by_min_cut
from popmatch.solvers.problem import Problem, Search
from popmatch.support.errors import PreconditionError


@dataclass(frozen=True)
class Precondition:
    needs: str
    holds: Callable[[Problem], bool]


@dataclass(frozen=True)
class Method:
    name: str
    run: Callable[[Search], None]
    preconditions: tuple[Precondition, ...] = ()

    def applies(self, problem: Problem) -> bool:
        return all(precondition.holds(problem) for precondition in self.preconditions)


def _few_blocking_sets(problem: Problem) -> bool:
    """Whether the paper's O(|E|^(k+1)) bound is small enough to beat setting up CP-SAT."""
    edges = problem.graph.edge_count
    cheapest = max(1, int(problem.graph.cost.min(initial=MAX_WEIGHT)))
    most = edges if problem.budget is None else problem.budget // cheapest
    return sum(math.comb(edges, size) for size in range(min(most, 20) + 1)) * edges <= 10**6


def _solve_exactly(search: Search) -> None:
    if is_a_cut(search.problem):
        solve_by_min_cut(search)
    else:
        solve_exactly(search)


def _concept(name: str) -> Precondition:
    return Precondition(f'the concept "{name}"', lambda x: x.concept == name)


BIPARTITE = Precondition("a bipartite graph", lambda x: x.graph.bipartite)
STRICT = Precondition("strict lists (no ties)", lambda x: x.graph.strict)
ONE_TO_ONE = Precondition("one seat each (no capacities)", lambda x: x.graph.capacity is None)
ALL_VOTE = Precondition("both sides to vote", lambda x: x.graph.voters is None)
_NO_MARGIN = Precondition("a margin of 0", lambda x: not x.margin)
_MASTER_LIST = Precondition(
    "a master list on one side", lambda x: x.graph.bipartite and picking_order(x.graph) is not None
)
_POSITIVE_COSTS = Precondition(
    "positive costs on all edges", lambda x: x.blocking is not None or bool(x.graph.cost.all())
)
_THE_PAPERS = BIPARTITE, ALL_VOTE, STRICT, ONE_TO_ONE, _POSITIVE_COSTS
_OPEN_BLOCKING = Precondition("no fixed set of blocking edges", lambda x: x.blocking is None)
_SMALL = Precondition(
    f"a small instance, with at most {MOST_MATCHINGS:,} matchings",
    lambda x: has_few_matchings(x.graph),
)

METHODS = {
    method.name: method
    for method in (
        Method("exact", _solve_exactly),
        Method(
            "master-list",
            solve_with_master_list,
            (_concept("popular"), _NO_MARGIN, *_THE_PAPERS, _MASTER_LIST),
        ),
        Method(
            "hints",
            solve_by_hints,
            (_concept("pareto"), *_THE_PAPERS, _OPEN_BLOCKING),
        ),
        Method("brute-force", solve_by_brute_force, (_SMALL,)),
    )
}
METHOD_NAMES = ("auto", *METHODS)


def require(preconditions: Iterable[Precondition], problem: Problem, who: str, cure: str) -> None:
    if failed := [x.needs for x in preconditions if not x.holds(problem)]:
        raise PreconditionError(f"{who} needs {', and '.join(failed)}. {cure}")


def choose(problem: Problem, name: str) -> tuple[Method, str]:
    """Choose the method to run, and say why. One that is asked for by name must apply."""
    if name != "auto":
        method = METHODS[name]
        require(method.preconditions, problem, f'The method "{name}"', 'Use the method "auto".')
        how = f" {_how_exact_works(problem)}" if name == "exact" else ""
        return method, f"It was asked for.{how}"
    exact, master_list = METHODS["exact"], METHODS["master-list"]
    if is_a_cut(problem):
        return exact, _how_exact_works(problem)
    if problem.blocking is not None and master_list.applies(problem):
        reason = "With a master list, the blocking edges fix the matching in linear time."
        return master_list, reason
    if _few_blocking_sets(problem) and master_list.applies(problem):
        return master_list, "There is a master list, and few sets of blocking edges to try."
    return exact, _how_exact_works(problem)


def _how_exact_works(problem: Problem) -> str:
    if is_a_cut(problem):
        return "No edge may block, so a minimum cut on the rotations solves it."
    if problem.on_rotations:
        return "Strict bipartite lists allow a search over rotations alone, by CP-SAT."
    search = f"a search over all edges, by {engine_for(problem)}."
    if problem.graph.voters and problem.demands("popular"):
        return f"Only f- and s-houses can be in a popular matching. That leaves {search}"
    if problem.graph.strict and not problem.graph.bipartite:
        return f"Irving's algorithm looks for a stable matching. What it leaves open takes {search}"
    return f"It takes {search}"
