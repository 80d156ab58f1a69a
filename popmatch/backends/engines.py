"""The engines that solve a `Model`. Each is loaded only when a model is made for it."""

import sys
from enum import StrEnum

from popmatch.backends.model import Model
from popmatch.model.graph import Ints
from popmatch.support.clock import Clock

# HiGHS lets each variable stray from a whole number by a millionth. Up to this total weight, all
# of them together cannot hide a quarter of a unit.
_LARGEST_TOTAL = 250_000
# Its other tolerances apply to scaled rows, so no weight may dwarf a weight of 1 either.
_LARGEST_WEIGHT = 1_000


class Engine(StrEnum):
    CP_SAT = "CP-SAT"
    HIGHS = "HiGHS"
    BOTH = "CP-SAT, in whole numbers, after HiGHS has narrowed it down"


def too_large_for_floats(weights: Ints) -> bool:
    """Whether HiGHS's tolerances could hide a unit in a sum with these weights."""
    return bool(weights.sum() > _LARGEST_TOTAL or weights.max(initial=0) > _LARGEST_WEIGHT)


def new_model(clock: Clock, engine: Engine = Engine.CP_SAT, interior: bool = False) -> Model:
    """Make an empty model. With `interior`, HiGHS starts by the interior-point method."""
    # A browser has only HiGHS, whose front there finds out by itself when not to trust it.
    engine = Engine.HIGHS if sys.platform == "emscripten" else engine
    if engine is Engine.CP_SAT:
        from popmatch.backends.cpsat import CpSatModel

        return CpSatModel(clock)
    from popmatch.backends.linear_model import LinearModel

    return LinearModel(clock, exact=engine is Engine.BOTH, interior=interior)
