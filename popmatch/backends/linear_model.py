"""A model as linear constraints, which HiGHS solves or at least narrows."""

import copy
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Self

import numpy as np

from popmatch.backends.descent import Descent
from popmatch.backends.highs import Relaxation
from popmatch.backends.linear_system import Constraint, LinearSystem
from popmatch.backends.model import TRUE, UNBOUNDED, Model, Outcome, Sum
from popmatch.model.graph import Ints, ints
from popmatch.support.clock import Clock


class LinearModel(Model):
    """With `exact`, nothing that is proved rests on floating point. See `Relaxation` too."""

    rounds_its_bound = True

    def __init__(self, clock: Clock, exact: bool, interior: bool) -> None:
        self.clock, self._exact = clock, exact
        self._least, self._most = [1], [1]
        self._rows: list[Constraint] = []
        # Forks share it, so that each budget starts from the solution for the last.
        self._relaxation = Relaxation(interior)
        # More constraints never raise the optimum, so a bound that was proved stays true.
        self._ceilings: dict[bytes, int] = {}

    def fork(self, clock: Clock) -> Self:
        twin = copy.copy(self)
        twin.clock, twin._rows, twin._ceilings = clock, list(self._rows), dict(self._ceilings)
        twin._least, twin._most = list(self._least), list(self._most)
        return twin

    def integers(self, count: int, low: int, high: int) -> Ints:
        self._least += [low] * count
        self._most += [high] * count
        return np.arange(len(self._least) - count, len(self._least))

    def clause(self, literals: Iterable[int]) -> None:
        terms = list(literals)
        self._rows.append(Constraint(terms, [1] * len(terms), 1, UNBOUNDED))

    def exactly_one(self, literals: Sequence[int]) -> None:
        self._rows.append(Constraint(literals, [1] * len(literals), 1, 1))

    def linear(
        self,
        variables: Sequence[int],
        factors: Sequence[int],
        low: int = -UNBOUNDED,
        high: int = UNBOUNDED,
        only_if: Sequence[int] = (),
    ) -> None:
        if not only_if:
            self._rows.append(Constraint(variables, factors, low, high))
            return
        # Each condition that fails gives the sum all the room that it could need.
        terms = zip(variables, factors, strict=True)
        ends = [(self._least[x] * factor, self._most[x] * factor) for x, factor in terms]
        literals = [*variables, *(~x for x in only_if)]
        if (short := low - sum(map(min, ends))) > 0:
            self._rows.append(
                Constraint(literals, [*factors, *[short] * len(only_if)], low, UNBOUNDED)
            )
        if (over := sum(map(max, ends)) - high) > 0:
            self._rows.append(
                Constraint(literals, [*factors, *[-over] * len(only_if)], -UNBOUNDED, high)
            )

    @contextmanager
    def implied(self) -> Iterator[None]:
        """They are left out: more rows slow the simplex method down."""
        rows, self._rows = self._rows, []
        try:
            yield
        finally:
            self._rows = rows

    def solve(
        self,
        maximise: Sum | None = None,
        on_solution: Callable[[Ints], bool] | None = None,
        on_bound: Callable[[int], None] | None = None,
        to_beat: Callable[[], int | None] = lambda: None,
        **parameters: object,
    ) -> Outcome:
        self.clock.check()
        system = LinearSystem.of(ints(self._least), ints(self._most), self._rows)
        self.clock.check()
        gain = np.zeros(len(self._least), dtype=np.int64)
        if maximise is not None:
            gain[maximise.variables], gain[TRUE] = maximise.factors, maximise.constant
        descent = Descent(system, gain, self.clock, self._exact, on_solution, on_bound, to_beat)
        descent.cap(self._ceilings.get(gain.tobytes(), UNBOUNDED))
        outcome = descent.run(self._relaxation.solve(system, gain, self.clock))
        self._ceilings[gain.tobytes()] = descent.ceiling
        return outcome
