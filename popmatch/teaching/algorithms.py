"""The algorithms that can be stepped through, what each needs, and a sample that suits it."""

from collections.abc import Callable
from typing import NamedTuple

from popmatch.analysis.houses import has_f_and_s
from popmatch.model.concepts import ConceptName
from popmatch.model.graph import Graph
from popmatch.solvers.methods import (
    ALL_VOTE,
    BIPARTITE,
    METHODS,
    ONE_TO_ONE,
    STRICT,
    Precondition,
    require,
)
from popmatch.solvers.problem import Problem
from popmatch.support.clock import Clock
from popmatch.teaching.house_trace import house_trace
from popmatch.teaching.irving_trace import irving_trace
from popmatch.teaching.proposal_traces import gale_shapley_trace, two_level_trace
from popmatch.teaching.rotation_trace import rotation_trace
from popmatch.teaching.search_traces import hints_trace, master_list_trace
from popmatch.teaching.trace import Trace


class Algorithm(NamedTuple):
    title: str
    sample: str
    preconditions: tuple[Precondition, ...]
    record: Callable[[Problem, Clock], Trace]
    concept: ConceptName = "popular"
    uses_budget: bool = False
    other_sample: str | None = None
    """One on which it ends in another way."""

    def problem_on(self, graph: Graph, budget: int | None) -> Problem:
        """Pose its problem. Raises `PreconditionError` if the graph does not suit it."""
        problem = Problem(graph, self.concept, budget)
        needs = dict.fromkeys((*self.preconditions, ONE_TO_ONE))
        require(needs, problem, "This algorithm", "Use its sample, or another instance.")
        return problem

    def trace(self, graph: Graph, budget: int | None, clock: Clock) -> Trace:
        return self.record(self.problem_on(graph, budget), clock)


_BOTH_RANK = Precondition(
    "preferences on both sides", lambda x: x.graph.strict or not x.graph.has_an_indifferent_side
)

ALGORITHMS = {
    "gale-shapley": Algorithm(
        "Gale–Shapley", "staircase", (BIPARTITE,), lambda x, _: gale_shapley_trace(x.graph)
    ),
    "two-level": Algorithm(
        "Largest popular matching",
        "thesis_supervisors",
        (BIPARTITE, ALL_VOTE, STRICT),
        lambda x, _: two_level_trace(x.graph),
    ),
    "master-list": Algorithm(
        "Master-list algorithm",
        "master_list",
        METHODS["master-list"].preconditions,
        master_list_trace,
        uses_budget=True,
    ),
    "hints": Algorithm(
        "Algorithm 1 (hints)",
        "example_1",
        METHODS["hints"].preconditions,
        hints_trace,
        "pareto",
        True,
    ),
    "rotations": Algorithm(
        "Best stable matching",
        "many_stable",
        (BIPARTITE, _BOTH_RANK, STRICT),
        lambda x, clock: rotation_trace(x.graph, clock),
    ),
    "irving": Algorithm(
        "Irving (roommates)",
        "roommates_no_stable",
        (_BOTH_RANK, STRICT),
        lambda x, clock: irving_trace(x.graph, clock),
    ),
    "houses": Algorithm(
        "House allocation",
        "houses",
        (
            Precondition(
                "one side that votes alone, with strict lists", lambda x: has_f_and_s(x.graph)
            ),
        ),
        lambda x, _: house_trace(x.graph),
        other_sample="houses_no_popular",
    ),
}
