"""Popular matchings of strict bipartite lists, as a model over rotations.

A popular matching uses popular edges only, and its witness is tight on them. So in each component
of the popular edges the witness is either all 0, where the matching is part of a stable one, or
all ±1, where it is part of a dominant one. The model has a Boolean for that choice and one for
each rotation; every witness inequality becomes a few short clauses over those.
"""

import numpy as np

from popmatch.backends.clock import Clock
from popmatch.backends.cpsat import FALSE, TRUE, Model, Sum, holds
from popmatch.graph import EdgeSet, Ints, components, edge_set
from popmatch.solvers.formulation import Formulation
from popmatch.solvers.market import level_arcs
from popmatch.solvers.popular_edges import PopularStructure
from popmatch.solvers.problem import Problem
from popmatch.solvers.rotations import ALWAYS, Rotations


class _Lattice:
    """One market's rotations as literals, all false where `active` (by vertex) is false."""

    def __init__(self, model: Model, rotations: Rotations, active: Ints) -> None:
        market = rotations.market
        self.applied = model.booleans(rotations.count)
        model.clauses(~self.applied[rotations.mover], active[market.proposer[rotations.left]])
        table = np.append(self.applied, [FALSE, FALSE])
        self.passed, self.reached = (
            np.where(when == ALWAYS, active[vertex], table[when])
            for when, vertex in (
                (rotations.passed, market.proposer),
                (rotations.reached, market.receiver),
            )
        )
        self.arcs = rotations.stable_arcs
        self.edges = market.edge[self.arcs]


class RotationModel(Formulation):
    def __init__(self, problem: Problem, structure: PopularStructure, clock: Clock) -> None:
        graph = problem.graph
        self.problem, self.model = problem, Model(clock)
        self.parameters = {"cp_model_probing_level": 0, "symmetry_level": 0}
        popular = structure.edges
        part = components(graph.vertex_count, graph.u[popular], graph.v[popular])
        inhabited = np.unique(part[graph.u[popular]])
        choice = np.full(graph.vertex_count, FALSE)
        choice[inhabited] = self.model.booleans(len(inhabited))
        self._is_dominant = choice[part]
        stable = _Lattice(self.model, structure.stable, ~self._is_dominant)
        dominant = _Lattice(self.model, structure.dominant, self._is_dominant)
        both = stable, dominant
        # A stable arc is held from the rotation that reaches it to the one that passes it.
        self._edge = np.concatenate([x.edges for x in both])
        self._made = np.concatenate([x.reached[x.arcs] for x in both])
        self._broken = np.concatenate([x.passed[x.arcs] for x in both])
        self.utility = self._total(graph.utility)
        self._add_witness(stable, dominant)
        self.add_demands()

    def _add_witness(self, stable: _Lattice, dominant: _Lattice) -> None:
        graph, clauses = self.problem.graph, self.model.clauses
        first, second = level_arcs(graph)
        a_dominant, b_dominant = self._is_dominant[graph.u], self._is_dominant[graph.v]
        passed_once, passed_twice = dominant.passed[first], dominant.passed[second]
        reached_once, reached_twice = dominant.reached[first], dominant.reached[second]
        together = a_dominant == b_dominant

        def b_is(mode: Ints) -> Ints:
            """Within one component, a's literal has already settled b's mode."""
            return np.where(together, TRUE, mode)

        # Both stable, or both dominant: the market's own stability.
        clauses(~stable.passed, ~b_is(~b_dominant), stable.reached)
        clauses(~passed_once, ~b_is(b_dominant), reached_once)
        clauses(~passed_twice, ~b_is(b_dominant), reached_twice)
        # A 0 beside a +1 allows one plus vote, and a 0 beside a -1 allows none.
        apart = ~together
        for row in (
            (a_dominant, ~b_dominant, reached_once),
            (~stable.passed, ~b_dominant, reached_twice),
            (~passed_once, b_dominant, stable.reached),
            (~passed_twice, b_dominant),
        ):
            clauses(*(column[apart] for column in row))

        # Only two +1 ends can block: a on the first level, and b with a second-level partner.
        a_promoted = dominant.passed[first - graph.rank_u + graph.degree[graph.u] - 1]
        last_of_b = graph.lists[graph.start[graph.v + 1] - 1]
        b_promoted = dominant.reached[second[last_of_b]]
        self.price_blocking(np.column_stack([~passed_once, a_promoted, ~b_promoted, reached_twice]))

    def _total(self, weight: Ints) -> Sum:
        weights = weight[self._edge]
        return Sum.of(np.concatenate([self._made, self._broken]), np.append(weights, -weights))

    def holding(self, edges: Ints) -> Sum:
        return self._total(self.problem.graph.mask(edges).astype(np.int64))

    def matching(self, solution: Ints) -> EdgeSet:
        return edge_set(self._edge[holds(self._made, solution) & ~holds(self._broken, solution)])
