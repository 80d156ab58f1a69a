"""What the rotation model and the edge model have in common."""

import copy
from abc import ABC, abstractmethod
from dataclasses import replace
from typing import NamedTuple, Self

import numpy as np

from popmatch.analysis.verdicts import Verdicts
from popmatch.backends.model import FALSE, TRUE, Model, Sum, always_true, distinct_rows
from popmatch.model.graph import EdgeSet, Ints, ints
from popmatch.solvers.problem import Problem
from popmatch.support.clock import Clock


class Cut(NamedTuple):
    """At least `least` of these literals hold, each counted as often as it is listed."""

    literals: tuple[int, ...]
    least: int = 1


class Formulation(ABC):
    """A model whose solutions include every matching that the problem allows."""

    problem: Problem
    model: Model
    utility: Sum
    cost: Sum
    margin = Sum.of(ints(()))
    """No less than the matching's margin. It counts only where the problem has one."""
    parameters: dict[str, object]
    _parent: "Formulation | None" = None

    @abstractmethod
    def matching(self, solution: Ints) -> EdgeSet: ...

    @abstractmethod
    def holding(self, edges: Ints) -> Sum:
        """Give the sum that counts how many of these edges the matching holds."""

    def start_from(self, verdicts: Verdicts) -> None:
        """Shorten the search by ruling out matchings of less utility than this valid one."""
        if not (self.problem.cheapest or self.problem.fairest):
            with self.model.implied():
                self.model.bound(self.utility, low=verdicts.utility)

    def within(self, budget: int | None, clock: Clock) -> Self:
        """Copy a formulation that has no budget, and give the copy this one."""
        twin = copy.copy(self)
        twin.problem, twin.model = replace(self.problem, budget=budget), self.model.fork(clock)
        twin._parent = self
        if budget is not None:
            twin.model.bound(self.cost, high=budget)
        return twin

    def add_cut(self, cut: Cut) -> None:
        """Add a cut from `cuts_against`. It holds at any budget, so later copies get it too."""
        if cut.least == 1:
            self.model.clause(cut.literals)
        else:
            self.model.bound(Sum.of(ints(cut.literals)), low=cut.least)
        if self._parent is not None:
            self._parent.add_cut(cut)

    def cuts_against(self, verdicts: Verdicts) -> list[Cut]:
        """Give cuts that rule out a solution which fails the concept, and no valid one."""
        return []

    def price_blocking(self, calm: Ints) -> None:
        """Define `cost`, and keep it within the budget.

        Edge e blocks unless some literal in the row `calm[e]` holds. Each edge gets a literal
        `paid` that has to be true if it blocks: a constant where the problem settles that, and
        otherwise a new variable.
        """
        problem, model = self.problem, self.model
        cost = problem.graph.cost
        required = problem.graph.mask(problem.blocking or ())
        model.clauses(~calm[required].ravel())
        if problem.demands_stability:
            paid = np.full(len(calm), FALSE)
        elif problem.blocking is not None:
            paid = np.where(required, TRUE, FALSE)
        else:
            paid = np.where((cost == 0) | always_true(calm), TRUE, FALSE)
            priced = (paid == FALSE) & (problem.budget is None or cost <= problem.budget)
            # Edges that block under the same condition share a variable.
            rows, group = distinct_rows(calm[priced])
            paid[priced] = model.booleans(len(rows))[group]
        self.charge(calm, paid)
        self.cost = Sum.of(paid, np.where((paid == TRUE) & ~required, 0, cost))
        if problem.budget is not None:
            model.bound(self.cost, high=problem.budget)

    def charge(self, calm: Ints, paid: Ints) -> None:
        """Let edge e block only if the literal `paid[e]` holds."""
        self.model.clauses(*calm.T, paid)

    def add_demands(self) -> None:
        """Add the target, the forced and forbidden pairs, and who must be matched."""
        problem = self.problem
        if problem.target:
            self.model.bound(self.utility, low=problem.target)
        for edge in sorted(problem.force):
            self.model.bound(self.holding(np.array([edge])), low=1)
        for edge in sorted(problem.forbid):
            self.model.bound(self.holding(np.array([edge])), high=0)
        for vertex in sorted(problem.covered):
            self.model.bound(self.holding(problem.graph.edges_at(vertex)), low=1)
