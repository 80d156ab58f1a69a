"""The engines that solve a `Model`. Each is loaded only when a model is made for it."""

from enum import StrEnum

from popmatch.backends.model import Model
from popmatch.support.clock import Clock


class Engine(StrEnum):
    CP_SAT = "CP-SAT"
    HIGHS = "HiGHS"
    BOTH = "CP-SAT, in whole numbers, after HiGHS has narrowed it down"


def new_model(clock: Clock, engine: Engine = Engine.CP_SAT, interior: bool = False) -> Model:
    """Make an empty model. With `interior`, HiGHS starts by the interior-point method."""
    if engine is Engine.CP_SAT:
        from popmatch.backends.cpsat import CpSatModel

        return CpSatModel(clock)
    from popmatch.backends.linear_model import LinearModel

    return LinearModel(clock, exact=engine is Engine.BOTH, interior=interior)
