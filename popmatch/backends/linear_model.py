"""A model as linear constraints, which HiGHS solves or at least narrows."""

import copy
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import compress
from typing import Self

import numpy as np

from popmatch.backends.descent import Descent
from popmatch.backends.linear_system import Constraint, LinearSystem, PricedBound, Relaxed
from popmatch.backends.model import TRUE, UNBOUNDED, Fractions, Model, Outcome, Sum
from popmatch.model.graph import Ints, ints
from popmatch.support.clock import Clock

if sys.platform == "emscripten":
    from popmatch.backends.browser.highs import Relaxation
else:
    from popmatch.backends.highs import Relaxation

# A round of cuts that lowers the optimum by less than this share of it is the last.
_LEAST_PROGRESS = 0.0005


class LinearModel(Model):
    """With `exact`, nothing that is proved rests on floating point. See `Relaxation` too."""

    rounds_its_bound = True
    lists_solutions = False

    def __init__(self, clock: Clock, exact: bool, interior: bool) -> None:
        self.clock, self._exact = clock, exact
        self._least, self._most = [1], [1]
        self._rows: list[Constraint] = []
        # Forks share it, so that each budget starts from the solution for the last.
        self._relaxation = Relaxation(interior)
        # More constraints never raise the optimum, so a bound that was proved stays true.
        self._ceilings: dict[bytes, int] = {}
        self._separators: list[Callable[[Fractions], Iterable[Sum]]] = []
        # What they have found holds for the forks too.
        self._cuts: list[Constraint] = []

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

    def separate(self, violated_by: Callable[[Fractions], Iterable[Sum]]) -> None:
        self._separators.append(violated_by)

    def solve(
        self,
        maximise: Sum | None = None,
        on_solution: Callable[[Ints], bool] | None = None,
        on_bound: Callable[[int], None] | None = None,
        to_beat: Callable[[], int | None] = lambda: None,
        **parameters: object,
    ) -> Outcome:
        gain = np.zeros(len(self._least), dtype=np.int64)
        if maximise is not None:
            gain[maximise.variables], gain[TRUE] = maximise.factors, maximise.constant
        system, relaxed = self._relaxed(gain, on_bound)
        descent = Descent(system, gain, self.clock, self._exact, on_solution, on_bound, to_beat)
        descent.cap(self._ceilings.get(gain.tobytes(), UNBOUNDED))
        outcome = descent.run(relaxed, self.far_from_its_bound)
        self._ceilings[gain.tobytes()] = descent.ceiling
        return outcome

    def _relaxed(
        self, gain: Ints, on_bound: Callable[[int], None] | None
    ) -> tuple[LinearSystem, Relaxed]:
        """Solve the relaxation, adding the cuts that it violates while they lower its optimum."""
        before = np.inf
        while True:
            self.clock.check()
            system = LinearSystem.of(ints(self._least), ints(self._most), self._rows + self._cuts)
            self.clock.check()
            relaxed = self._relaxation.solve(system, gain, self.clock)
            if relaxed.empty or not self._separators:
                return system, relaxed
            if on_bound is not None:
                on_bound(PricedBound(system, gain, relaxed.prices).value)
            optimum = float(gain @ relaxed.values)
            stalled, before = before - optimum <= _LEAST_PROGRESS * abs(optimum), optimum
            found = (
                [] if stalled else [x for find in self._separators for x in find(relaxed.values)]
            )
            if not found:
                # Cuts without a price would only slow the search.
                binding = relaxed.prices[len(self._rows) :] != 0
                self._cuts[:] = compress(self._cuts, binding)
                kept = np.append(np.ones(len(self._rows), dtype=bool), binding)
                return system.with_rows(kept), relaxed._replace(prices=relaxed.prices[kept])
            self._cuts += (
                Constraint(x.variables.tolist(), x.factors.tolist(), -x.constant, UNBOUNDED)
                for x in found
            )
