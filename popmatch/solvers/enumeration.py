"""Listing all matchings of a concept, each found only when it is asked for."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from popmatch.analysis.states import without_idle_ports
from popmatch.analysis.verdicts import Verdicts
from popmatch.backends.engines import Engine
from popmatch.model.concepts import ConceptName, concept_named, margin_given
from popmatch.model.graph import EdgeSet, Graph, Ints, Pairs, edge_set, ints
from popmatch.model.instance import Instance, graph_of
from popmatch.solvers.brute_force import every_matching
from popmatch.solvers.exact import formulate
from popmatch.solvers.formulation import Formulation
from popmatch.solvers.market import one_level
from popmatch.solvers.problem import Problem
from popmatch.solvers.rotations import find_rotations
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.support.errors import VerificationError

_LARGEST_BATCH = 1024


def all_matchings(
    instance: Instance, concept: str = "popular", *, margin: int | None = None
) -> Iterator[Pairs]:
    """List every matching of a concept, whatever its blocking edges cost.

    Matchings are found as you ask for them, so `itertools.islice` can take a few of very many.

    Args:
        instance: The preference lists. Utilities and costs play no part.
        concept: As in `solve`. "any" gives all matchings, the empty one included.
        margin: The most votes by which a rival may win, as in `solve`.

    Returns:
        An iterator that gives each matching once, as pairs of names, in an order that is always the
        same.

    Raises:
        InputError: `instance` is not an `Instance`, or the concept or the margin is wrong. This
            is raised by the call itself, before any iteration.
        PreconditionError: The concept or the margin does not apply to the instance.
        VerificationError: A solver's answer failed the check. That is a bug in popmatch.

    Cost:
        There can be exponentially many matchings. Each takes polynomial time for "any", and for
        "stable" with strict lists and two sides. Otherwise each step is a search that can take
        exponential time, and there is no time limit.

    Source:
        Stable matchings come from the rotations (Gusfield and Irving). The searches use the models
        in docs/algorithms.md.

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> sorted(popmatch.all_matchings(couples))
        [(('a1', 'b1'),), (('a1', 'b2'), ('a2', 'b1'))]
    """
    graph = graph_of(instance)
    name = concept_named(graph, concept)
    return map(graph.pairs, matchings_of(graph, name, Clock(), margin_given(graph, name, margin)))


def matchings_of(
    graph: Graph, concept: ConceptName, clock: Clock, margin: int = 0
) -> Iterator[EdgeSet]:
    if (part := graph.open_part) is not graph:
        edges = graph.edges_between(part.u, part.v)
        yield from (edge_set(edges[ints(x)]) for x in matchings_of(part, concept, clock, margin))
    elif concept == "any":
        yield from every_matching(graph, range(graph.edge_count))
    elif concept == "stable" and graph.strict and graph.bipartite:
        rotations = find_rotations(one_level(graph), clock)
        yield from map(rotations.matching, rotations.closed_sets())
    else:
        yield from listed(formulate(free_of_costs(graph, concept, margin), clock, Engine.CP_SAT))


def free_of_costs(graph: Graph, concept: ConceptName, margin: int = 0) -> Problem:
    """Zero costs leave out the variables for blocking, whose values would only repeat matchings."""
    return Problem(replace(graph, cost=np.zeros_like(graph.cost)), concept, margin=margin)


def listed(formulation: Formulation) -> Iterator[EdgeSet]:
    """Collect solutions in batches, and shut each one out of the later batches."""
    problem, graph = formulation.problem, formulation.problem.graph
    found: list[EdgeSet] = []
    batch = 1

    def collect(solution: Ints) -> bool:
        found.append(formulation.matching(solution))
        return len(found) < batch

    while True:
        found.clear()
        outcome = formulation.model.solve(on_solution=collect, enumerate_all_solutions=batch > 1)
        if len(found) < batch and not outcome.finished:
            raise OutOfTimeError
        # A matching with several witnesses is several solutions.
        distinct = dict.fromkeys(found)
        for matching in distinct:
            judged = without_idle_ports(graph, matching) if problem.states else graph
            verdicts = Verdicts(judged, matching, formulation.model.clock)
            if verdicts.satisfies(problem.concept, problem.margin):
                # Any other matching lacks one of its edges or, unless it is maximal, has one more.
                room = verdicts.load < graph.seats
                added = formulation.holding(np.flatnonzero(room[graph.u] & room[graph.v]))
                same = formulation.holding(ints(matching)).plus(added.times(-1))
                formulation.model.bound(same, high=len(matching) - 1)
                yield matching
            elif cuts := formulation.cuts_against(verdicts):
                for cut in cuts:
                    formulation.add_cut(cut)
            else:
                raise VerificationError("A listed matching failed the check. Please report this.")
        if len(found) < batch:
            return
        if formulation.model.lists_solutions:
            batch = min(_LARGEST_BATCH, max(4, 4 * len(distinct)))
