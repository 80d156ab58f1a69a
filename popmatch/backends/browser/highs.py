"""The front to HiGHS in a browser: what `backends/highs.py` offers, on its JavaScript build."""

import json
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from popmatch.backends.engines import too_large_for_floats
from popmatch.backends.linear_system import LARGEST_GAIN, LinearSystem, Relaxed
from popmatch.model.graph import Ints
from popmatch.support.clock import Clock, OutOfTimeError

# JSON has no infinity, and HiGHS takes this for it.
_INFINITE = 1e30
# A search that can prove nothing gets this share of the time, to find good solutions.
_SHARE_IF_UNTRUSTED = 0.2


class Relaxation:
    """A system without the demand for whole numbers. Each solve starts afresh."""

    def __init__(self, interior: bool = False) -> None:
        """A course's models are too small to gain from the interior-point method."""

    def solve(self, system: LinearSystem, gain: Ints, clock: Clock) -> Relaxed:
        unit = max(1.0, np.abs(gain).max() / LARGEST_GAIN)
        # Presolve would find that there is no solution without the prices that show it.
        found = _run(system, -gain / unit, clock, whole=False, presolve="off")
        if found["status"] == "timeLimit":
            raise OutOfTimeError
        values, count = _floats(found["values"], len(gain)), len(system.low)
        if found["status"] == "infeasible":
            return Relaxed(0 * values, _floats(found["ray"], count), True)
        return Relaxed(values, -unit * _floats(found["prices"], count), False)


def branch_and_cut(
    system: LinearSystem,
    gain: Ints,
    target: int,
    clock: Clock,
    on_solution: Callable[[Ints], None],
    on_bound: Callable[[int], None],
) -> bool:
    """Report the best solution, if it gains `target` or more.

    Gives False if nothing follows from the search: HiGHS lost its way, or the numbers are so large
    that its tolerances could hide a unit.
    """
    rows = np.split(np.abs(system.factor), system.starts[1:-1])
    trusted = not any(map(too_large_for_floats, (np.abs(gain), *rows)))
    time = clock if trusted else clock.share(_SHARE_IF_UNTRUSTED)
    limits = {"mip_rel_gap": 0.0, "objective_bound": 0.5 - target}
    found = _run(system, -gain.astype(np.float64), time, whole=True, **limits)
    solution = np.rint(_floats(found["values"], len(gain))).astype(np.int64)
    if valid := system.admits(solution):
        on_solution(solution)
    if not trusted:
        return False
    if found["status"] == "timeLimit":
        if found["bound"] is not None:
            on_bound(math.floor(0.5 - found["bound"]))
        raise OutOfTimeError
    if found["status"] == "optimal":
        return valid
    return found["status"] in ("infeasible", "objectiveBound")


def _run(
    system: LinearSystem, cost: NDArray[np.float64], clock: Clock, whole: bool, **options: object
) -> dict[str, Any]:
    """Minimise the cost, by `solveWithHighs` in publishing/web/python.js."""
    import highs_js

    clock.check()
    size = {"numCols": len(cost), "numRows": len(system.low)}
    low, high = (np.clip(x, -_INFINITE, _INFINITE) for x in system.float_ranges)
    terms = {"starts": system.starts, "indices": system.column, "values": system.factor}
    model = {
        **size,
        "colCost": cost,
        "colLower": system.least,
        "colUpper": system.most,
        "rowLower": low,
        "rowUpper": high,
        "matrix": {"format": "csr", **size, **terms},
        **({"integrality": [1] * len(cost)} if whole else {}),
    }
    options |= {"output_flag": False, "time_limit": min(clock.remaining, _INFINITE)}
    question = json.dumps([model, options], default=np.ndarray.tolist)
    found: dict[str, Any] = json.loads(highs_js.solve(question))
    return found


def _floats(values: list[float | None] | None, count: int) -> NDArray[np.float64]:
    """Zeros where HiGHS has no values to give."""
    return np.nan_to_num(np.array(values or [0] * count, dtype=np.float64))
