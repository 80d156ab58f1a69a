"""Popular matchings of strict bipartite lists, as a model over rotations.

The witness
-----------
On an edge (a, b), with a on side A, each end votes + if it prefers the other to what it has in the
matching M, and − if it prefers its own partner. An unmatched vertex votes +, and the ends of an
edge of M vote 0. M is popular exactly if it has a witness: a value α in {−1, 0, +1} for each vertex
that is 0 on unmatched vertices, sums to 0 on each pair of M, and on every edge satisfies

    α(a) + α(b) ≥ vote(a) + vote(b).

Lists are strict, so the right side is 2 for (+,+), −2 for (−,−), and otherwise 0. Hence:

    α(a) + α(b) = 2          any votes are allowed
    α(a) + α(b) = 0 or 1     any but (+,+)
    α(a) + α(b) < 0          only (−,−)

The variables
-------------
An edge is called popular if some popular matching has it. That matching ties with M in the vote, so
the inequality is tight on all its edges. The right side is even, so α has the same parity at both
ends of a popular edge. In each component of the popular edges, then, α is all 0 or all ±1. The
model rests on the known fact that M is part of a stable matching in the first case, and part of a
dominant matching in the second (see `PopularStructure`).

So each component has a Boolean for its mode, stable or dominant, and each rotation of the two
markets has a Boolean that can be true only in its own mode. A vertex with no popular edge is always
unmatched, and counts as stable. M is dominant if it can have all components in that mode. In the
two-level market (market.py) each edge has a first and a second arc, and the level of a pair gives
its witness values:

    stable mode                          α(a) =  0    α(b) =  0
    dominant, matched on a first arc     α(a) = +1    α(b) = −1
    dominant, matched on a second arc    α(a) = −1    α(b) = +1

Each pair of M sums to 0 by construction, so only the inequalities need clauses.

The literals
------------
An arc is *passed* if a stands at a later arc, and *reached* if b holds it or a better one. Each is
the literal of one rotation, or of the mode, or false (rotations.py). Since a tries all its first
arcs before any second arc, and b prefers any second arc to any first, they mean:

    P0  stable.passed    α(a) = 0 and a votes +
    P1  passed_once      α(a) = −1, or else α(a) = +1 and a votes +
    P2  passed_twice     α(a) = −1 and a votes +
    R0  stable.reached   α(b) = 0 and b does not vote +
    R1  reached_once     α(b) = +1, or else α(b) = −1 and b does not vote +
    R2  reached_twice    α(b) = +1 and b does not vote +

Da and Db (`a_dominant`, `b_dominant`) say that a and b are in dominant mode.

The clauses
-----------
Every edge gets these seven, which `_add_witness` adds in this order:

    (1)  P0 and not Db  →  R0         (4)  not Da and Db  →  R1
    (2)  P1 and Db      →  R1         (5)  P0 and Db      →  R2
    (3)  P2 and Db      →  R2         (6)  P1 and not Db  →  R0
                                      (7)  P2             →  Db

To check them, fix the two witness values and put in the meanings above. The clauses that a row does
not name hold whatever the votes are.

    α(a)  α(b)  votes allowed   clause, and what it comes to
    ----  ----  -------------   ------------------------------------------------------
      0     0   not (+,+)       (1) if a votes +, b does not
     +1    +1   any             none: R1 is true and P2 is false
     +1    −1   not (+,+)       (2) if a votes +, b does not
     −1    +1   not (+,+)       (3) if a votes +, b does not
     −1    −1   only (−,−)      (2) b does not vote +, as P1 is true
                                (3) a does not vote +, as R2 is false
      0    +1   not (+,+)       (5) if a votes +, b does not
      0    −1   only (−,−)      (4) b does not vote +
                                (5) a does not vote +, as R2 is false
     +1     0   not (+,+)       (6) if a votes +, b does not
     −1     0   only (−,−)      (6) b does not vote +, as P1 is true
                                (7) a does not vote +, as Db is false

In the rows that allow only (−,−) the edge is not in M, as its ends do not sum to 0. So an end that
does not vote + votes −.

If a and b are in one component they share a mode. Then (4) to (7) always hold and are left out, and
(1) to (3) shrink to "passed → reached". That is the stability of the market itself. It also makes
each rotation wait for those before it, so their order needs no clauses of its own.

Blocking edges
--------------
By the table an edge can be (+,+) only if both ends have α = +1. Call a *promoted* if it has passed
its last first arc, so that α(a) = −1, and b *promoted* if it has reached the second arc of its last
choice, so that α(b) = +1. Then the edge blocks exactly if

    P1 and a is not promoted      (α(a) = +1 and a votes +), and
    b is promoted and not R2      (α(b) = +1 and b votes +).

`price_blocking` is given the negations of these four literals, and charges for the edge unless one
of them holds.
"""

import numpy as np

from popmatch.backends.engines import new_model
from popmatch.backends.model import FALSE, TRUE, Model, Sum, holds
from popmatch.model.graph import EdgeSet, Ints, components, edge_set
from popmatch.solvers.formulation import Formulation
from popmatch.solvers.market import level_arcs
from popmatch.solvers.problem import Problem
from popmatch.solvers.rotations import ALWAYS, PopularStructure, Rotations
from popmatch.support.clock import Clock


class Lattice:
    """One market's rotations as literals.

    `active` has a literal for each vertex, which says that its component follows this market. Where
    that is false, so are all the literals below.

    Attributes:
        applied: For each rotation, that it is applied.
        passed: For each arc, that its proposer stands at a later one.
        reached: For each arc, that its receiver holds it or a better one.
        arcs: The numbers of the arcs that some stable matching of the market holds.
        edges: The edge of each of those arcs.
        made: For each of those arcs, that its proposer has come to it.
    """

    def __init__(self, model: Model, rotations: Rotations, active: Ints) -> None:
        market = rotations.market
        self.applied = model.booleans(rotations.count)
        model.clauses(~self.applied[rotations.mover], active[market.proposer[rotations.left]])
        # ALWAYS and NEVER index these last two places. ALWAYS is then replaced by `active`.
        table = np.append(self.applied, [FALSE, FALSE])
        self.arcs = rotations.stable_arcs
        self.passed, self.reached, self.made = (
            np.where(when == ALWAYS, active[vertex], table[when])
            for when, vertex in (
                (rotations.passed, market.proposer),
                (rotations.reached, market.receiver),
                (rotations.made, market.proposer[self.arcs]),
            )
        )
        self.edges = market.edge[self.arcs]


class RotationModel(Formulation):
    """The model that this module's docstring derives. Its solutions are the popular matchings."""

    def __init__(self, problem: Problem, structure: PopularStructure, clock: Clock) -> None:
        graph = problem.graph
        self.problem, self.model = problem, new_model(clock)
        self.parameters = {"cp_model_probing_level": 0, "symmetry_level": 0}
        self._structure = structure
        first, second = self._in_one_mode()
        part = components(graph.vertex_count, first, second)
        inhabited = np.unique(part[first])
        choice = np.full(graph.vertex_count, FALSE)
        choice[inhabited] = (
            TRUE if problem.demands("dominant") else self.model.booleans(len(inhabited))
        )
        self._is_dominant = choice[part]
        stable = Lattice(self.model, structure.stable, ~self._is_dominant)
        dominant = Lattice(self.model, structure.dominant, self._is_dominant)
        both = stable, dominant
        # A stable arc is held from the rotation that reaches it to the one that passes it.
        self._edge = np.concatenate([x.edges for x in both])
        self._made = np.concatenate([x.made for x in both])
        self._broken = np.concatenate([x.passed[x.arcs] for x in both])
        self.utility = self._total(graph.utility)
        self._add_witness(stable, dominant)
        self.add_demands()

    def _in_one_mode(self) -> tuple[Ints, Ints]:
        """Give pairs of vertices that share their mode. A vertex in no pair is in stable mode."""
        graph, popular = self.problem.graph, self._structure.edges
        return graph.u[popular], graph.v[popular]

    def _add_witness(self, stable: Lattice, dominant: Lattice) -> None:
        """Add clauses (1) to (7) of the module's docstring, and the price of blocking."""
        graph, clauses = self.problem.graph, self.model.clauses
        first, second = level_arcs(graph)
        a_dominant, b_dominant = self._is_dominant[graph.u], self._is_dominant[graph.v]
        passed_once, passed_twice = dominant.passed[first], dominant.passed[second]
        reached_once, reached_twice = dominant.reached[first], dominant.reached[second]
        together = a_dominant == b_dominant

        def b_is(mode: Ints) -> Ints:
            """The condition on b's mode. In one component, a's literal already implies it."""
            return np.where(together, TRUE, mode)

        # Clauses (1) to (3), for ends in the same mode: no arc is passed unless it is reached.
        clauses(~stable.passed, ~b_is(~b_dominant), stable.reached)
        clauses(~passed_once, ~b_is(b_dominant), reached_once)
        clauses(~passed_twice, ~b_is(b_dominant), reached_twice)
        # Clauses (4) to (7), for ends in different modes, and so in different components.
        apart = ~together
        for row in (
            (a_dominant, ~b_dominant, reached_once),
            (~stable.passed, ~b_dominant, reached_twice),
            (~passed_once, b_dominant, stable.reached),
            (~passed_twice, b_dominant),
        ):
            clauses(*(column[apart] for column in row))

        # Only two +1 ends can block: a must not be promoted, and b must be.
        a_promoted = dominant.passed[first - graph.rank_u + graph.degree[graph.u] - 1]
        last_of_b = graph.lists[graph.start[graph.v + 1] - 1]
        b_promoted = dominant.reached[second[last_of_b]]
        self.price_blocking(np.column_stack([~passed_once, a_promoted, ~b_promoted, reached_twice]))

    def _total(self, weight: Ints) -> Sum:
        """The matching's weight: an arc counts once it is reached, and is taken off once passed."""
        weights = weight[self._edge]
        return Sum.of(np.concatenate([self._made, self._broken]), np.append(weights, -weights))

    def holding(self, edges: Ints) -> Sum:
        return self._total(self.problem.graph.mask(edges).astype(np.int64))

    def matching(self, solution: Ints) -> EdgeSet:
        return edge_set(self._edge[holds(self._made, solution) & ~holds(self._broken, solution)])
