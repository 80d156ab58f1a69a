"""Searching downwards from the bound of the linear relaxation.

On matching problems the optimum is usually just below that bound. A solution that good must leave
most variables where the relaxation put them, so the search for it is small. If there is none, the
bound drops and the next search aims lower.
"""

import sys
from collections.abc import Callable

import numpy as np

from popmatch.backends.linear_system import LinearSystem, PricedBound, Relaxed
from popmatch.backends.model import Outcome
from popmatch.model.graph import Ints
from popmatch.support.clock import Clock

if sys.platform == "emscripten":
    from popmatch.backends.browser.branching import search_exactly
    from popmatch.backends.browser.highs import branch_and_cut
else:
    from popmatch.backends.cpsat_search import search_exactly
    from popmatch.backends.highs import branch_and_cut

# The first target lies this share of a typical variable's price below the bound.
_FIRST_DEPTH = 1 / 16
_GROWTH = 1.5
# A target that fixes less than this share of what the best one fixes saves too little time.
# It must fix more where the optimum lies far below the bound, as most targets are then missed.
_WORTH_NARROWING, _WORTH_NARROWING_IF_FAR = 0.4, 0.65


class Descent:
    """One search for the solution of most gain. See `Model.solve` for the callbacks."""

    def __init__(
        self,
        system: LinearSystem,
        gain: Ints,
        clock: Clock,
        exact: bool,
        on_solution: Callable[[Ints], bool] | None,
        on_bound: Callable[[int], None] | None,
        to_beat: Callable[[], int | None],
    ) -> None:
        self._system, self._gain, self._clock, self._exact = system, gain, clock, exact
        self._on_solution, self._on_bound, self._to_beat = on_solution, on_bound, to_beat
        ends = gain * system.least, gain * system.most
        self.ceiling = int(np.maximum(*ends).sum())
        self._best: Ints | None = None
        self._best_gain = int(np.minimum(*ends).sum()) - 1

    def cap(self, ceiling: int) -> None:
        if ceiling < self.ceiling:
            self.ceiling = ceiling
            if self._on_bound is not None:
                self._on_bound(ceiling)

    def run(self, relaxed: Relaxed, far: bool) -> Outcome:
        self._clock.check()
        system, gain = self._system, self._gain
        if system.is_refuted_by(relaxed):
            return Outcome(None, finished=True)
        prices = 0 * relaxed.prices if relaxed.empty else relaxed.prices
        bound = PricedBound(system, gain, prices)
        self.cap(bound.value)
        if system.admits(rounded := np.rint(relaxed.values).astype(np.int64)):
            self._found(rounded)
        losses = bound.losses[bound.losses > 0]
        depth = max(1, int(np.median(losses) * _FIRST_DEPTH)) if len(losses) else 1
        most_fixed = _fixed(bound.reaching(bound.value)) - _fixed(system)
        worthwhile = most_fixed * (_WORTH_NARROWING_IF_FAR if far else _WORTH_NARROWING)
        while self._known < self.ceiling:
            target = min(self.ceiling, bound.value + 1 - depth)
            fixed = _fixed(bound.reaching(target)) - _fixed(system)
            if target - self._known <= depth / 2 or fixed <= worthwhile:
                target = self._known + 1
            self._search(bound.reaching(target), target)
            self.cap(max(self._known, target - 1))
            depth = max(depth + 1, int((bound.value + 1 - target) * _GROWTH))
        if self._best is not None and self._best_gain == self._known:
            return Outcome(self._best, finished=True)
        return Outcome(None, finished=True, unbeaten=self._to_beat() == self.ceiling)

    @property
    def _known(self) -> int:
        """The gain that a solution has to exceed."""
        other = self._to_beat()
        return self._best_gain if other is None else max(other, self._best_gain)

    def _found(self, solution: Ints) -> None:
        if (gain := int(self._gain @ solution)) > self._best_gain:
            self._best, self._best_gain = solution, gain
            if self._on_solution is not None:
                self._on_solution(solution)

    def _search(self, narrowed: LinearSystem, target: int) -> None:
        """Find the best solution of the narrowed system, if it gains `target` or more."""
        self._clock.check()
        rest, free = narrowed.without_fixed()
        gain, fixed_gain = self._gain[free], int(self._gain[~free] @ narrowed.least[~free])

        def found(values: Ints) -> None:
            solution = narrowed.least.copy()
            solution[free] = values
            self._found(solution)

        def bounded(most: int) -> None:
            self.cap(max(self._known, target - 1, most + fixed_gain))

        task = rest, gain, target - fixed_gain, self._clock, found, bounded
        if self._exact or not branch_and_cut(*task):
            search_exactly(*task)


def _fixed(system: LinearSystem) -> int:
    return int((system.least == system.most).sum())
