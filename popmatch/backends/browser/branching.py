"""Branch and bound in whole numbers, in place of CP-SAT.

The relaxation only advises. A branch is dropped on a `PricedBound`, which is exact whatever the
prices, and a solution is checked in integers. So no rounding error can make a proof false.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from popmatch.backends.browser.highs import Relaxation
from popmatch.backends.linear_system import LinearSystem, PricedBound
from popmatch.model.graph import Ints
from popmatch.support.clock import Clock


def search_exactly(
    system: LinearSystem,
    gain: Ints,
    target: int,
    clock: Clock,
    on_solution: Callable[[Ints], None],
    on_bound: Callable[[int], None],
) -> None:
    """Report ever better solutions: at last the best, if it gains `target` or more."""
    branches = [system]
    while branches:
        clock.check()
        if (branch := _propagated(branches.pop())) is None:
            continue
        values, prices = 1.0 * branch.least, np.zeros(len(branch.low))
        if (branch.least < branch.most).any():
            values, prices, _ = relaxed = Relaxation().solve(branch, gain, clock)
            if branch.is_refuted_by(relaxed):
                continue
        rounded = np.rint(values).astype(np.int64)
        if branch.admits(rounded) and int(gain @ rounded) >= target:
            on_solution(rounded)
            target = int(gain @ rounded) + 1
        bound = PricedBound(branch, gain, prices)
        if bound.value < target or not (branch.least < branch.most).any():
            continue
        branch = bound.reaching(target)
        if not len(free := np.flatnonzero(branch.least < branch.most)):
            branches.append(branch)
            continue
        # The variables that count in the objective come first, and of those the most fractional.
        at = free[np.lexsort((-np.abs(values - rounded)[free], gain[free] == 0))[0]]
        cut = int(np.clip(np.floor(values[at]), branch.least[at], branch.most[at] - 1))
        most, least = branch.most.copy(), branch.least.copy()
        most[at], least[at] = cut, cut + 1
        halves = [replace(branch, most=most), replace(branch, least=least)]
        # The half that the relaxation leans to is searched first.
        branches += halves if rounded[at] > cut else halves[::-1]


def _propagated(system: LinearSystem) -> LinearSystem | None:
    """Narrow each variable to what its rows leave room for. Gives None if one has no value left."""
    row, column, size, rises = system.row, system.column, np.abs(system.factor), system.factor > 0
    while True:
        floor, ceiling = system.reach
        # How far each term's variable can move, from the end at which its row is lowest or highest.
        from_low = (system.high - floor)[row] // size
        from_high = (ceiling - system.low)[row] // size
        least, most = system.least.copy(), system.most.copy()
        np.minimum.at(most, column, system.least[column] + np.where(rises, from_low, from_high))
        np.maximum.at(least, column, system.most[column] - np.where(rises, from_high, from_low))
        if (least > most).any():
            return None
        if (least == system.least).all() and (most == system.most).all():
            return system
        system = replace(system, least=least, most=most)
