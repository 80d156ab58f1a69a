"""Linear constraints as arrays of whole numbers, and what can be proved of them exactly."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from popmatch.backends.model import UNBOUNDED
from popmatch.model.graph import Flags, Ints, ints

# Sums of 64-bit integers are exact up to twice this.
_LARGEST_SUM = 2.0**62
_FINEST_SCALE = 2**40
LARGEST_GAIN = 1000.0
"""Larger gains are scaled down for HiGHS, since its tolerances are absolute."""


class Constraint(NamedTuple):
    """low ≤ Σ factor · literal ≤ high, where the literal ~i stands for 1 − variable i."""

    literals: Sequence[int]
    factors: Sequence[int]
    low: int
    high: int


class Relaxed(NamedTuple):
    """The best fractional `values` and the rows' `prices`; if `empty`, prices that may show it."""

    values: NDArray[np.float64]
    prices: NDArray[np.float64]
    empty: bool


@dataclass(frozen=True, eq=False)
class LinearSystem:
    """Variable j lies between `least[j]` and `most[j]`, and row i between `low[i]` and `high[i]`.

    Term t adds `factor[t]` times variable `column[t]` to row `row[t]`. Terms are sorted by row.
    """

    least: Ints
    most: Ints
    row: Ints
    column: Ints
    factor: Ints
    low: Ints
    high: Ints

    @classmethod
    def of(cls, least: Ints, most: Ints, rows: Sequence[Constraint]) -> Self:
        literals = ints(chain.from_iterable(x.literals for x in rows))
        factors = ints(chain.from_iterable(x.factors for x in rows))
        row = np.repeat(np.arange(len(rows)), ints(len(x.literals) for x in rows))
        negated = literals < 0
        constant = _totals(row[negated], factors[negated], len(rows))
        keys = row * len(least) + np.where(negated, ~literals, literals)
        keys, place = np.unique(keys, return_inverse=True)
        merged = _totals(place, np.where(negated, -factors, factors), len(keys))
        row, column = np.divmod(keys[merged != 0], len(least))
        low, high = ints(x.low for x in rows) - constant, ints(x.high for x in rows) - constant
        return cls(least, most, row, column, merged[merged != 0], low, high)

    @property
    def starts(self) -> Ints:
        """Where each row's terms begin, and where the last one's end."""
        return np.searchsorted(self.row, np.arange(len(self.low) + 1))

    @cached_property
    def reach(self) -> tuple[Ints, Ints]:
        """The least and the most that each row can come to, by its variables' ranges alone."""
        ends = self.factor * self.least[self.column], self.factor * self.most[self.column]
        return self._by_row(np.minimum(*ends)), self._by_row(np.maximum(*ends))

    @property
    def float_ranges(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The rows' `low` and `high`, with infinity where there is no limit."""
        low = np.where(self.low > -UNBOUNDED // 2, self.low, -np.inf)
        return low, np.where(self.high < UNBOUNDED // 2, self.high, np.inf)

    def is_refuted_by(self, relaxed: Relaxed) -> bool:
        """Whether the relaxation proves, in whole numbers, that there is no solution."""
        floor, ceiling = self.reach
        # One row can be out of reach by itself, and HiGHS has no prices that show that.
        if (ceiling < self.low).any() or (floor > self.high).any():
            return True
        bounds = (PricedBound(self, 0 * self.least, sign * relaxed.prices) for sign in (1, -1))
        return relaxed.empty and any(bound.value < 0 for bound in bounds)

    def admits(self, values: Ints) -> bool:
        sums = self._by_row(self.factor * values[self.column])
        in_range = (self.least <= values) & (values <= self.most)
        return bool(in_range.all() and np.all((self.low <= sums) & (sums <= self.high)))

    def with_rows(self, kept: Flags) -> Self:
        terms, number = kept[self.row], np.cumsum(kept) - 1
        return replace(
            self,
            row=number[self.row[terms]],
            column=self.column[terms],
            factor=self.factor[terms],
            low=self.low[kept],
            high=self.high[kept],
        )

    def without_fixed(self) -> tuple["LinearSystem", Flags]:
        """What is left of it once fixed variables are put in; and which variables are left."""
        free = self.least < self.most
        terms, (floor, ceiling) = free[self.column], self.reach
        constant = self._by_row(np.where(terms, 0, self.factor * self.least[self.column]))
        rest = LinearSystem(
            self.least[free],
            self.most[free],
            self.row[terms],
            (np.cumsum(free) - 1)[self.column[terms]],
            self.factor[terms],
            self.low - constant,
            self.high - constant,
        )
        return rest.with_rows((floor < self.low) | (ceiling > self.high)), free

    def _by_row(self, terms: Ints) -> Ints:
        return _totals(self.row, terms, len(self.low))


class PricedBound:
    """A bound on Σ gain · variable, from any price on each row. It is exact, whatever the prices.

    Subtract each row's sum, times its price, from the objective. Each variable then has a net gain,
    and the objective is the sum of price · row and of net gain · variable. Neither kind of term can
    exceed its value at one end of its range, which gives the bound. A linear program's duals are
    the best prices. They are rounded to multiples of 1 / scale, so all the rest is whole numbers:
    a wrong price can weaken the bound, but never make it false (Neumaier and Shcherbina).
    """

    def __init__(self, system: LinearSystem, gain: Ints, prices: NDArray[np.float64]) -> None:
        floor, ceiling = system.reach
        low, high = np.maximum(system.low, floor), np.minimum(system.high, ceiling)
        self._system = replace(system, low=low, high=high)
        size = np.maximum(1, np.maximum(-system.least, system.most))
        row_size = _totals(system.row, np.abs(system.factor) * size[system.column], len(low))
        row_size += np.maximum(np.abs(low), np.abs(high))
        total = 1 + np.abs(gain * 1.0) @ size + (np.abs(prices) * row_size).sum()
        if not total < _LARGEST_SUM:
            prices, total = np.zeros(len(low)), _LARGEST_SUM
        self._scale = min(_FINEST_SCALE, 2 ** int(np.log2(_LARGEST_SUM / total)))
        self._price = np.trunc(prices * self._scale).astype(np.int64)
        charges = _totals(system.column, system.factor * self._price[system.row], len(gain))
        self._net = gain * self._scale - charges
        self._scaled = int(self._price @ np.where(self._price > 0, high, low)) + int(
            self._net @ np.where(self._net > 0, system.most, system.least)
        )

    @property
    def value(self) -> int:
        return self._scaled // self._scale

    @property
    def losses(self) -> Ints:
        """For each variable that is not fixed, the least that leaving its better end costs."""
        return np.abs(self._net[self._system.least < self._system.most]) // self._scale

    def reaching(self, target: int) -> LinearSystem:
        """A narrower system with every solution worth `target` or more, which is at most `value`.

        Each step of a variable or a row away from its better end takes its price off the bound.
        """
        system, spare = self._system, min(self._scaled - target * self._scale, int(_LARGEST_SUM))
        least, most = _near_the_better_end(system.least, system.most, self._net, spare)
        low, high = _near_the_better_end(system.low, system.high, self._price, spare)
        return replace(system, least=least, most=most, low=low, high=high)


def _near_the_better_end(low: Ints, high: Ints, price: Ints, spare: int) -> tuple[Ints, Ints]:
    steps = np.minimum(spare // np.maximum(1, np.abs(price)), high - low)
    return np.where(price > 0, high - steps, low), np.where(price < 0, low + steps, high)


def _totals(group: Ints, values: Ints, count: int) -> Ints:
    totals = np.zeros(count, dtype=np.int64)
    np.add.at(totals, group, values)
    return totals
