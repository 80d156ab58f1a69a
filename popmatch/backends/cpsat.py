"""The front to OR-Tools' CP-SAT, which searches in exact arithmetic."""

import copy
import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, Self

import numpy as np
from ortools.sat.python import cp_model

from popmatch.backends.model import CHUNK, TRUE, UNBOUNDED, Model, Outcome, Sum
from popmatch.backends.watching import watched
from popmatch.model.graph import Ints, ints
from popmatch.support.clock import Clock, OutOfTimeError

# One worker is reproducible. Larger models gain more from a portfolio of strategies.
_LARGEST_SERIAL_MODEL = 3_000


class CpSatModel(Model):
    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self._model = cp_model.CpModel()
        self._proto: Any = self._model.proto
        self._clauses: list[list[int]] = []
        # The literals that some other constraint may need to be true; None if not kept track of.
        self._wanted: set[int] | None = {TRUE}
        self.integers(1, 1, 1)

    @property
    def size(self) -> int:
        return len(self._proto.variables)

    def fork(self, clock: Clock) -> Self:
        twin = copy.copy(self)
        twin.clock, twin._model = clock, self._model.clone()
        twin._proto, twin._clauses = twin._model.proto, list(self._clauses)
        twin._wanted = None if self._wanted is None else set(self._wanted)
        return twin

    def integers(self, count: int, low: int, high: int) -> Ints:
        first, add = self.size, self._proto.variables.add
        for at in range(count):
            if not at % CHUNK:
                self.clock.check()
            add().domain.extend((low, high))
        return np.arange(first, first + count)

    def clause(self, literals: Iterable[int]) -> None:
        self._clauses.append(list(literals))
        self._proto.constraints.add().bool_or.literals.extend(self._clauses[-1])

    def exactly_one(self, literals: Sequence[int]) -> None:
        self._wanted = None
        self._proto.constraints.add().exactly_one.literals.extend(literals)

    def linear(
        self,
        variables: Sequence[int],
        factors: Sequence[int],
        low: int = -UNBOUNDED,
        high: int = UNBOUNDED,
        only_if: Sequence[int] = (),
    ) -> None:
        self._wanted = None
        constraint = self._proto.constraints.add()
        constraint.enforcement_literal.extend(only_if)
        constraint.linear.vars.extend(variables)
        constraint.linear.coeffs.extend(factors)
        constraint.linear.domain.extend((low, high))

    def bound(self, total: Sum, low: int = -UNBOUNDED, high: int = UNBOUNDED) -> None:
        wanted = self._wanted
        super().bound(total, low, high)
        if wanted is not None:
            wanted.update(total.raisers if low > -UNBOUNDED else ())
            wanted.update(total.times(-1).raisers if high < UNBOUNDED else ())
        self._wanted = wanted

    def suggest(self, literals: Ints) -> None:
        chosen = Sum.of(literals)
        self._proto.clear_solution_hint()
        self._proto.solution_hint.vars.extend(chosen.variables.tolist())
        self._proto.solution_hint.values.extend((chosen.factors > 0).astype(int).tolist())

    def solve(
        self,
        maximise: Sum | None = None,
        on_solution: Callable[[Ints], bool] | None = None,
        on_bound: Callable[[int], None] | None = None,
        to_beat: Callable[[], int | None] = lambda: None,
        **parameters: object,
    ) -> Outcome:
        self.clock.check()
        solver, large = cp_model.CpSolver(), self.size > _LARGEST_SERIAL_MODEL
        listing = bool(parameters.get("enumerate_all_solutions"))
        # CP-SAT's own handler would take Ctrl-C away from the program that called it.
        settings: dict[str, object] = {"catch_sigint_signal": False}
        settings["max_time_in_seconds"] = self.clock.remaining
        settings["num_workers"] = _workers() if large and maximise is not None else 1
        for name, value in (settings | parameters).items():
            setattr(solver.parameters, name, value)
        listener = _Listener(on_solution)
        self._proto.clear_objective()
        if maximise is not None and len(maximise.variables):
            self._proto.objective.vars.extend(maximise.variables.tolist())
            self._proto.objective.coeffs.extend((-maximise.factors).tolist())
            if on_bound is not None:
                listener.report_bounds(solver, lambda low: on_bound(maximise.constant - round(low)))
        model = self._simplified(maximise) if large and not listing else self._model
        try:
            search = partial(solver.solve, model, listener)
            status = watched(search, solver.stop_search, self.clock, large)
        finally:
            listener.abandoned = True
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"CP-SAT refused the model: {self._model.validate()}")
        solved = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        solution = ints(solver.response_proto.solution) if solved else None
        return Outcome(solution, finished=status in (cp_model.OPTIMAL, cp_model.INFEASIBLE))

    def _simplified(self, maximise: Sum | None) -> cp_model.CpModel:
        if self._wanted is None:
            return self._model
        pure = pure_literals(
            self._clauses, self._wanted.union(maximise.raisers if maximise else ())
        )
        twin = self.fork(self.clock)
        twin._proto.constraints.add().bool_and.literals.extend(pure)
        return twin._model


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, on_solution: Callable[[Ints], bool] | None) -> None:
        super().__init__()
        self._on_solution = on_solution
        self.abandoned = False

    def report_bounds(self, solver: cp_model.CpSolver, on_bound: Callable[[float], None]) -> None:
        solver.best_bound_callback = lambda bound: None if self.abandoned else on_bound(bound)

    def on_solution_callback(self) -> None:
        if self._on_solution is None:
            return
        try:
            go_on = not self.abandoned and self._on_solution(ints(self.response_proto.solution))
        except OutOfTimeError:
            # Checking the solution outlasted the clock. An error must not unwind through CP-SAT.
            go_on = False
        if not go_on:
            self.stop_search()


def _workers() -> int:
    return max(2, min(4, os.cpu_count() or 2))


def pure_literals(clauses: list[list[int]], wanted: set[int]) -> list[int]:
    """Find the literals that can all be set true without harm to any clause, in linear time.

    A literal in `wanted` is never set false. CP-SAT does this too, but with one pass over the whole
    model for each link of a chain, and it cannot be stopped meanwhile. A long path in the graph
    makes such a chain.
    """
    uses = Counter(literal for clause in clauses for literal in clause)
    uses.update(wanted)
    standing_in = defaultdict(list)
    for at, clause in enumerate(clauses):
        for literal in clause:
            standing_in[literal].append(at)
    pure = [literal for literal in standing_in if not uses[~literal]]
    satisfied, fixed = [False] * len(clauses), set(pure)
    for literal in pure:
        for at in standing_in[literal]:
            if satisfied[at]:
                continue
            satisfied[at] = True
            for other in clauses[at]:
                uses[other] -= 1
                if not uses[other] and other not in fixed and ~other not in fixed:
                    fixed.add(~other)
                    pure.append(~other)
    return pure
