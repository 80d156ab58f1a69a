"""The front to HiGHS, which computes in floating point."""

import math
import threading
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise

import highspy
import numpy as np
from highspy import HighsModelStatus as Status
from numpy.typing import ArrayLike, NDArray

from popmatch.backends.linear_system import LARGEST_GAIN, LinearSystem, Relaxed
from popmatch.backends.model import CHUNK
from popmatch.backends.watching import watched
from popmatch.model.graph import Ints, ints
from popmatch.support.clock import Clock, OutOfTimeError

# The simplex method stops this often to look at the clock. A callback would do, but it takes the
# interpreter's lock at every step, and so crawls beside a busy thread.
_STEPS_BETWEEN_LOOKS = 500
# On the edge model, these heuristics, a pool of cuts and trial branchings cost more than they save.
_SEARCH_OPTIONS = {
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pool_soft_limit": 1,
    "mip_pscost_minreliable": 0,
}


class Relaxation:
    """A system without the demand for whole numbers. Each solve starts where the last one ended."""

    def __init__(self, interior: bool) -> None:
        """With `interior`, the first solve is by the interior-point method."""
        self._interior = interior
        self._highs: highspy.Highs | None = None
        self._place: dict[tuple[bytes, int], int] = {}

    def solve(self, system: LinearSystem, gain: Ints, clock: Clock) -> Relaxed:
        first = self._highs is None
        if self._highs is None:
            self._highs, self._place = _with_variables(system), {}
        highs, stopped = self._highs, threading.Event()
        # HiGHS is the thread's own until it returns, which after a timeout may be much later.
        self._highs = None
        places = self._load(highs, system, clock)
        unit = max(1.0, np.abs(gain).max() / LARGEST_GAIN)
        highs.changeColsCost(len(gain), _indices(len(gain)), -gain / unit)

        def run() -> None:
            if first and self._interior:
                _run_interior(highs, stopped)
            # Without presolve, each slice of steps goes on from the last.
            _set(highs, solver="simplex", presolve="off")
            _set(highs, simplex_iteration_limit=_STEPS_BETWEEN_LOOKS)
            while not stopped.is_set():
                highs.run()
                if highs.getModelStatus() != Status.kIterationLimit:
                    return

        watched(run, stopped.set, clock, large=True)
        self._highs = highs
        clock.check()
        if highs.getModelStatus() == Status.kInfeasible:
            ray = highs.getDualRay()[2]  # type: ignore[attr-defined]
            return Relaxed(np.zeros(len(gain)), _picked(ray, places), True)
        solution = highs.getSolution()
        values = _picked(solution.col_value, np.arange(len(gain)))
        return Relaxed(values, -unit * _picked(solution.row_dual, places), False)

    def _load(self, highs: highspy.Highs, system: LinearSystem, clock: Clock) -> Ints:
        """Add the rows that HiGHS has not seen, and lift those that are gone. Gives the places."""
        terms = np.column_stack([system.column, system.factor])
        known, seen = len(self._place), Counter[bytes]()
        found: list[int] = []
        for start, end in pairwise(system.starts.tolist()):
            if not len(found) % CHUNK:
                clock.check()
            key = terms[start:end].tobytes()
            seen[key] += 1
            found.append(self._place.setdefault((key, seen[key]), len(self._place)))
        places, count = ints(found), len(self._place)
        _add_rows(highs, system.with_rows(places >= known))
        low, high = np.full(count, -np.inf), np.full(count, np.inf)
        low[places], high[places] = system.float_ranges
        highs.changeRowsBounds(count, _indices(count), low, high)  # type: ignore[attr-defined]
        return places


def branch_and_cut(
    system: LinearSystem,
    gain: Ints,
    target: int,
    clock: Clock,
    on_solution: Callable[[Ints], None],
    on_bound: Callable[[int], None],
) -> bool:
    """Report ever better solutions: at last the best, if it gains `target` or more.

    Gives False if HiGHS lost its way, so that nothing follows from its search.
    """
    highs, stopped, count = _with_variables(system), threading.Event(), len(gain)
    _add_rows(highs, system)
    highs.changeColsCost(count, _indices(count), _floats(-gain))
    highs.changeColsIntegrality(count, _indices(count), np.ones(count, dtype=np.uint8))
    _set(highs, **_SEARCH_OPTIONS)
    _set(highs, mip_rel_gap=0.0, objective_bound=0.5 - target, time_limit=float(clock.remaining))

    def report(values: ArrayLike) -> bool:
        solution = np.rint(np.asarray(values)).astype(np.int64)
        if valid := system.admits(solution):
            on_solution(solution)
        return valid

    def improved(event: highspy.HighsCallbackEvent) -> None:
        # Checking a solution can outlast the clock. An error must not unwind through HiGHS.
        with suppress(OutOfTimeError):
            if not stopped.is_set():
                report(event.data_out.mip_solution)

    def look(event: highspy.HighsCallbackEvent) -> None:
        if stopped.is_set():
            event.interrupt()
        elif math.isfinite(least := event.data_out.mip_dual_bound):
            on_bound(math.floor(0.5 - least))

    highs.cbMipImprovingSolution.subscribe(improved)
    highs.cbMipInterrupt.subscribe(look)
    try:
        watched(highs.run, stopped.set, clock, large=True)
    finally:
        stopped.set()
    status = highs.getModelStatus()
    if status in (Status.kInterrupt, Status.kTimeLimit):
        raise OutOfTimeError
    if status == Status.kOptimal:
        return report(highs.getSolution().col_value)
    return status in (Status.kInfeasible, Status.kObjectiveBound)


def _with_variables(system: LinearSystem) -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    # One thread gives the same answer on every run.
    _set(highs, output_flag=False, threads=1)
    highs.addVars(len(system.least), _floats(system.least), _floats(system.most))
    return highs


def _add_rows(highs: highspy.Highs, system: LinearSystem) -> None:
    starts, columns = system.starts.astype(np.int32), system.column.astype(np.int32)
    low, high = system.float_ranges
    highs.addRows(len(low), low, high, len(columns), starts, columns, _floats(system.factor))


def _run_interior(highs: highspy.Highs, stopped: threading.Event) -> None:
    def look(event: highspy.HighsCallbackEvent) -> None:
        event.interrupt(stopped.is_set())

    _set(highs, solver="ipm", presolve="on")
    highs.cbIpmInterrupt.subscribe(look)
    highs.run()
    highs.cbIpmInterrupt.unsubscribe(look)


def _set(highs: highspy.Highs, **options: bool | float | str) -> None:
    for name, value in options.items():
        highs.setOptionValue(name, value)


def _floats(values: Ints) -> NDArray[np.float64]:
    return values.astype(np.float64)


def _indices(count: int) -> NDArray[np.int32]:
    return np.arange(count, dtype=np.int32)


def _picked(values: ArrayLike, places: Ints) -> NDArray[np.float64]:
    """Zeros where HiGHS has no values to give."""
    found = np.nan_to_num(np.asarray(values, dtype=np.float64))
    return found[places] if len(found) else np.zeros(len(places))
