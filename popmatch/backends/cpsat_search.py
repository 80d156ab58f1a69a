"""Searching a linear system in whole numbers, by CP-SAT, where HiGHS cannot be trusted."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from popmatch.backends.engines import Engine, new_model
from popmatch.backends.linear_system import LinearSystem
from popmatch.backends.model import Sum
from popmatch.model.graph import Ints
from popmatch.support.clock import Clock, OutOfTimeError


def search_exactly(
    system: LinearSystem,
    gain: Ints,
    target: int,
    clock: Clock,
    on_solution: Callable[[Ints], None],
    on_bound: Callable[[int], None],
) -> None:
    model = new_model(clock, Engine.CP_SAT)
    ranges = zip(system.least.tolist(), system.most.tolist(), strict=True)
    variables = np.array([model.integers(1, *x)[0] for x in ranges], dtype=np.int64)
    columns, factors = variables[system.column].tolist(), system.factor.tolist()
    rows = pairwise(system.starts.tolist()), system.low.tolist(), system.high.tolist()
    for (start, end), low, high in zip(*rows, strict=True):
        model.linear(columns[start:end], factors[start:end], low, high)
    model.bound(objective := Sum.of(variables, gain), low=target)

    def report(solution: Ints) -> bool:
        on_solution(solution[variables])
        return True

    outcome = model.solve(objective, report, on_bound, linearization_level=2, num_workers=1)
    if outcome.solution is not None:
        report(outcome.solution)
    if not outcome.finished:
        raise OutOfTimeError
