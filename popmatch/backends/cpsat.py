"""A small front to OR-Tools' CP-SAT: literals are numbers, so models can be built with numpy."""

import copy
import os
import sys
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from ortools.sat.python import cp_model

from popmatch.backends.clock import Clock, OutOfTimeError
from popmatch.backends.pure_literals import pure_literals
from popmatch.graph import Flags, Ints, ints

# Literal i is variable i and ~i is its negation, as in CP-SAT itself. Variable 0 is always true.
TRUE, FALSE = 0, ~0
_UNBOUNDED = 2**62
_POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.5
# One worker is reproducible. Larger models gain more from a portfolio of strategies.
_LARGEST_SERIAL_MODEL = 3_000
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

    @property
    def raisers(self) -> list[int]:
        """The literals that raise the sum by being true."""
        literals: list[int] = np.where(self.factors > 0, self.variables, ~self.variables).tolist()
        return literals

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
        self._clauses: list[list[int]] = []
        # The literals that some other constraint may need to be true; None if not kept track of.
        self._wanted: set[int] | None = {TRUE}
        self.integers(1, 1, 1)

    @property
    def size(self) -> int:
        return len(self._proto.variables)

    def fork(self, clock: Clock) -> "Model":
        """A copy that can take more constraints of its own."""
        twin = copy.copy(self)
        twin.clock, twin._model = clock, self._model.clone()
        twin._proto, twin._clauses = twin._model.proto, list(self._clauses)
        twin._wanted = None if self._wanted is None else set(self._wanted)
        return twin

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
        self._clauses.append(list(literals))
        self._proto.constraints.add().bool_or.literals.extend(self._clauses[-1])

    def clauses(self, *columns: Literals) -> None:
        """A clause for each row of the columns, less those that repeat or always hold."""
        rows = np.column_stack(np.broadcast_arrays(*columns))
        rows = np.sort(rows[~always_true(rows)], axis=1)
        for at, row in enumerate(distinct_rows(rows)[0].tolist()):
            if not at % _CHUNK:
                self.clock.check()
            self.clause(literal for literal in row if literal != FALSE)

    def exactly_one(self, literals: Sequence[int]) -> None:
        self._wanted = None
        self._proto.constraints.add().exactly_one.literals.extend(literals)

    def linear(
        self,
        variables: Sequence[int],
        factors: Sequence[int],
        low: int = -_UNBOUNDED,
        high: int = _UNBOUNDED,
        only_if: Sequence[int] = (),
    ) -> None:
        self._wanted = None
        constraint = self._proto.constraints.add()
        constraint.enforcement_literal.extend(only_if)
        constraint.linear.vars.extend(variables)
        constraint.linear.coeffs.extend(factors)
        constraint.linear.domain.extend((low, high))

    def bound(self, total: Sum, low: int = -_UNBOUNDED, high: int = _UNBOUNDED) -> None:
        """Keep a sum of Booleans within a range."""
        wanted = self._wanted
        variables, factors = total.variables.tolist(), total.factors.tolist()
        self.linear(variables, factors, low - total.constant, high - total.constant)
        if wanted is not None:
            wanted.update(total.raisers if low > -_UNBOUNDED else ())
            wanted.update(total.times(-1).raisers if high < _UNBOUNDED else ())
        self._wanted = wanted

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
        **parameters: object,
    ) -> Outcome:
        """Search until done, out of time, or `on_solution` returns False.

        A search of a small model that finishes always gives the same solution.
        """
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
        status = _run(solver, model, listener, self.clock, large and self.clock.background)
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


def _run(
    solver: cp_model.CpSolver,
    model: cp_model.CpModel,
    listener: _Listener,
    clock: Clock,
    yielding: bool,
) -> object:
    """Solve in a thread, so that this one can watch the clock and take Ctrl-C."""
    pool, over = ThreadPoolExecutor(2, "popmatch-cpsat"), threading.Event()

    def search() -> object:
        # Only on Linux is a priority the thread's own; CP-SAT's workers inherit it.
        if yielding and sys.platform == "linux":
            os.nice(10)
        return solver.solve(model, listener)

    def stop() -> None:
        over.wait()
        # A stop that arrives before the search has begun is lost, so it is repeated.
        while not running.done():
            solver.stop_search()
            wait([running], _POLL_SECONDS)

    running = pool.submit(search)
    try:
        # Started now, because a program that is ending can start no thread.
        pool.submit(stop)
        while not running.done() and clock.remaining:
            wait([running], min(_POLL_SECONDS, clock.remaining))
    finally:
        over.set()
        pool.shutdown(wait=False)
    # Parts of the presolve ignore a stop. The answer does not wait for those.
    if wait([running], _GRACE_SECONDS).not_done:
        listener.abandoned = True
        raise OutOfTimeError
    return running.result()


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
