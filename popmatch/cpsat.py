"""A small front to OR-Tools' CP-SAT: literals are numbers, so models can be built with numpy."""

import os
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from ortools.sat.python import cp_model

from popmatch.clock import Clock
from popmatch.graph import Flags, Ints, ints

# Literal i is variable i and ~i is its negation, as in CP-SAT itself. Variable 0 is always true.
TRUE, FALSE = 0, ~0
_UNBOUNDED = 2**62
_POLL_SECONDS = 0.05
_CHUNK = 20_000

Literals: TypeAlias = Ints | int


@dataclass(frozen=True, eq=False)
class Sum:
    """`constant` plus each variable times its factor."""

    variables: Ints
    factors: Ints
    constant: int = 0

    @staticmethod
    def of(literals: Ints, factors: Ints | int = 1, constant: int = 0) -> "Sum":
        """A sum of literals, which may be negated, constant or repeated."""
        weights = np.broadcast_to(factors, literals.shape)
        negated = literals < 0
        variables, at = np.unique(np.where(negated, ~literals, literals), return_inverse=True)
        merged = np.zeros(len(variables), dtype=np.int64)
        np.add.at(merged, at, np.where(negated, -weights, weights))
        constant += int(weights[negated].sum() + merged[variables == TRUE].sum())
        kept = (variables != TRUE) & (merged != 0)
        return Sum(variables[kept], merged[kept], constant)

    @property
    def span(self) -> int:
        """How far apart two values can be, if the variables are Boolean."""
        return int(np.abs(self.factors).sum())

    def times(self, scale: int) -> "Sum":
        return Sum(self.variables, self.factors * scale, self.constant * scale)

    def plus(self, other: "Sum") -> "Sum":
        return Sum.of(
            np.concatenate([self.variables, other.variables]),
            np.concatenate([self.factors, other.factors]),
            self.constant + other.constant,
        )

    def value(self, solution: Ints) -> int:
        return self.constant + int(solution[self.variables] @ self.factors)


@dataclass(frozen=True, eq=False)
class Outcome:
    """`finished` means that `solution` is optimal, or that there is none."""

    solution: Ints | None
    finished: bool


def holds(literals: Ints, solution: Ints) -> Flags:
    negated = literals < 0
    truth: Flags = (solution[np.where(negated, ~literals, literals)] == 1) != negated
    return truth


class Model:
    def __init__(self, clock: Clock) -> None:
        self.clock = clock
        self._model = cp_model.CpModel()
        self._proto: Any = self._model.proto
        self.integers(1, 1, 1)

    @property
    def size(self) -> int:
        return len(self._proto.variables)

    def integers(self, count: int, low: int, high: int) -> Ints:
        first, add = self.size, self._proto.variables.add
        for at in range(count):
            if not at % _CHUNK:
                self.clock.check()
            add().domain.extend((low, high))
        return np.arange(first, first + count)

    def booleans(self, count: int) -> Ints:
        return self.integers(count, 0, 1)

    def clause(self, literals: Iterable[int]) -> None:
        self._proto.constraints.add().bool_or.literals.extend(list(literals))

    def clauses(self, *columns: Literals) -> None:
        """A clause for each row of the columns, less those that repeat or always hold."""
        rows = np.column_stack(np.broadcast_arrays(*columns))
        rows = np.sort(rows[~always_true(rows)], axis=1)
        for at, row in enumerate(distinct_rows(rows)[0].tolist()):
            if not at % _CHUNK:
                self.clock.check()
            self.clause(literal for literal in row if literal != FALSE)

    def exactly_one(self, literals: Sequence[int]) -> None:
        self._proto.constraints.add().exactly_one.literals.extend(literals)

    def linear(
        self,
        variables: Sequence[int],
        factors: Sequence[int],
        low: int = -_UNBOUNDED,
        high: int = _UNBOUNDED,
        only_if: Sequence[int] = (),
    ) -> None:
        constraint = self._proto.constraints.add()
        constraint.enforcement_literal.extend(only_if)
        constraint.linear.vars.extend(variables)
        constraint.linear.coeffs.extend(factors)
        constraint.linear.domain.extend((low, high))

    def bound(self, total: Sum, low: int = -_UNBOUNDED, high: int = _UNBOUNDED) -> None:
        variables, factors = total.variables.tolist(), total.factors.tolist()
        self.linear(variables, factors, low - total.constant, high - total.constant)

    def suggest(self, literals: Ints) -> None:
        """Start the search from a solution in which these literals hold."""
        chosen = Sum.of(literals)
        self._proto.clear_solution_hint()
        self._proto.solution_hint.vars.extend(chosen.variables.tolist())
        self._proto.solution_hint.values.extend((chosen.factors > 0).astype(int).tolist())

    def solve(
        self,
        maximise: Sum | None = None,
        on_solution: Callable[[Ints], bool] | None = None,
        on_bound: Callable[[int], None] | None = None,
        parallel: bool = False,
        **parameters: object,
    ) -> Outcome:
        """Search until done, out of time, or `on_solution` returns False.

        Without `parallel`, a search that finishes always gives the same solution.
        """
        self.clock.check()
        solver = cp_model.CpSolver()
        # CP-SAT's own handler would take Ctrl-C away from the program that called it.
        settings = {"catch_sigint_signal": False, "num_workers": _workers() if parallel else 1}
        for name, value in (settings | parameters).items():
            setattr(solver.parameters, name, value)
        self._proto.clear_objective()
        if maximise is not None and len(maximise.variables):
            self._proto.objective.vars.extend(maximise.variables.tolist())
            self._proto.objective.coeffs.extend((-maximise.factors).tolist())
            if on_bound is not None:
                solver.best_bound_callback = lambda low: on_bound(maximise.constant - round(low))
        status = self._run(solver, None if on_solution is None else _Listener(on_solution))
        if status == cp_model.MODEL_INVALID:
            raise RuntimeError(f"CP-SAT refused the model: {self._model.validate()}")
        solved = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        solution = ints(solver.response_proto.solution) if solved else None
        return Outcome(solution, finished=status in (cp_model.OPTIMAL, cp_model.INFEASIBLE))

    def _run(self, solver: cp_model.CpSolver, listener: "_Listener | None") -> object:
        with ThreadPoolExecutor(1, "popmatch-cpsat") as pool:
            running = pool.submit(solver.solve, self._model, listener)
            interrupted = True
            try:
                while wait([running], min(_POLL_SECONDS, self.clock.remaining)).not_done:
                    if not self.clock.remaining:
                        break
                else:
                    interrupted = False
            finally:
                # A stop that arrives before the search has begun is lost, so it is repeated.
                while interrupted and not running.done():
                    solver.stop_search()
                    wait([running], _POLL_SECONDS)
            return running.result()


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, on_solution: Callable[[Ints], bool]) -> None:
        super().__init__()
        self._on_solution = on_solution

    def on_solution_callback(self) -> None:
        if not self._on_solution(ints(self.response_proto.solution)):
            self.stop_search()


def always_true(rows: Ints) -> Flags:
    """The clauses that hold TRUE, or a literal and its negation."""
    found: Flags = np.any(rows == TRUE, axis=1)
    for first in range(rows.shape[1]):
        for second in range(first):
            found |= rows[:, first] == ~rows[:, second]
    return found


def distinct_rows(rows: Ints) -> tuple[Ints, Ints]:
    """Each row once, and where each given row stands among those."""
    order = np.lexsort(rows.T)
    ordered = rows[order]
    new = np.ones(len(rows), dtype=bool)
    new[1:] = np.any(ordered[1:] != ordered[:-1], axis=1)
    place = np.empty(len(rows), dtype=np.int64)
    place[order] = np.cumsum(new) - 1
    return ordered[new], place


def _workers() -> int:
    return max(2, min(4, os.cpu_count() or 2))
