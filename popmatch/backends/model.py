"""How a model is stated, whichever engine solves it. Literals are numbers, so numpy can help."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Self, TypeAlias

import numpy as np
from numpy.typing import NDArray

from popmatch.model.graph import Flags, Ints
from popmatch.support.clock import Clock, OutOfTimeError

# Literal i is variable i and ~i is its negation, as in CP-SAT itself. Variable 0 is always true.
TRUE, FALSE = 0, ~0
UNBOUNDED = 2**62
CHUNK = 20_000
"""How many variables or constraints are added between two looks at the clock."""

Literals: TypeAlias = Ints | int
Fractions: TypeAlias = NDArray[np.float64]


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
    """`finished` means that `solution` is optimal, or that there is none worth having."""

    solution: Ints | None
    finished: bool
    unbeaten: bool = False
    """There is no `solution` because the value to beat is the optimum."""


def holds(literals: Ints, solution: Ints) -> Flags:
    negated = literals < 0
    truth: Flags = (solution[np.where(negated, ~literals, literals)] == 1) != negated
    return truth


class Model(ABC):
    """Whole-number variables and their constraints."""

    clock: Clock
    rounds_its_bound = False
    """Whether the search gains much from rounding a bound down, which a coarse objective helps."""
    lists_solutions = True
    """Whether one search can report every solution, when asked to `enumerate_all_solutions`."""
    far_from_its_bound = False
    """Set if the relaxation's bound is likely to lie well above the optimum."""

    @abstractmethod
    def fork(self, clock: Clock) -> Self:
        """A copy that can take more constraints of its own."""

    @abstractmethod
    def integers(self, count: int, low: int, high: int) -> Ints: ...

    def booleans(self, count: int) -> Ints:
        return self.integers(count, 0, 1)

    @abstractmethod
    def clause(self, literals: Iterable[int]) -> None: ...

    def clauses(self, *columns: Literals) -> None:
        """A clause for each row of the columns, less those that repeat or always hold."""
        rows = np.column_stack(np.broadcast_arrays(*columns))
        rows = np.sort(rows[~always_true(rows)], axis=1)
        for at, row in enumerate(distinct_rows(rows)[0].tolist()):
            if not at % CHUNK:
                self.clock.check()
            self.clause(literal for literal in row if literal != FALSE)

    @abstractmethod
    def exactly_one(self, literals: Sequence[int]) -> None: ...

    @abstractmethod
    def linear(
        self,
        variables: Sequence[int],
        factors: Sequence[int],
        low: int = -UNBOUNDED,
        high: int = UNBOUNDED,
        only_if: Sequence[int] = (),
    ) -> None:
        """Keep a sum within a range, whenever all the literals in `only_if` hold."""

    def sums(self, rows: Ints, factors: Sequence[int] = (), *, low: int) -> None:
        """Keep each row's sum at `low` or more. A row holds variables, or FALSE for none."""
        factors = factors or [1] * rows.shape[1]
        for row in rows.tolist():
            self.clock.check()
            kept = [at for at, variable in enumerate(row) if variable != FALSE]
            self.linear([row[at] for at in kept], [factors[at] for at in kept], low)

    def bound(self, total: Sum, low: int = -UNBOUNDED, high: int = UNBOUNDED) -> None:
        """Keep a sum of Booleans within a range."""
        variables, factors = total.variables.tolist(), total.factors.tolist()
        self.linear(variables, factors, low - total.constant, high - total.constant)

    @contextmanager
    def implied(self) -> Iterator[None]:
        """Constraints added within follow from the others. They only help a search to see that."""
        yield

    def separate(self, violated_by: Callable[[Fractions], Iterable[Sum]]) -> None:  # noqa: B027
        """Offer implied constraints that are too many to state, if the engine has a use for them.

        Given fractional values of the variables, the function finds sums that these make negative,
        though no solution does.
        """

    def suggest(self, literals: Ints) -> None:  # noqa: B027
        """Start from a solution in which these literals hold, if the engine has a use for that."""

    def any_solution(self) -> Ints | None:
        """Find a solution, or prove that there is none. Raises `OutOfTimeError` otherwise."""
        outcome = self.solve(linearization_level=0)
        if not outcome.finished:
            raise OutOfTimeError
        return outcome.solution

    @abstractmethod
    def solve(
        self,
        maximise: Sum | None = None,
        on_solution: Callable[[Ints], bool] | None = None,
        on_bound: Callable[[int], None] | None = None,
        to_beat: Callable[[], int | None] = lambda: None,
        **parameters: object,
    ) -> Outcome:
        """Search until done or out of time.

        The engine may pass over solutions whose value is no more than `to_beat` says. Only CP-SAT
        takes `parameters`, and stops if `on_solution` returns False. A search of a small model
        that finishes always gives the same solution.
        """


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
