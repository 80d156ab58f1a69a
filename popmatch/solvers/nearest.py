"""Choosing among equally good matchings the one that keeps most of some given pairs."""

from dataclasses import replace

import numpy as np

from popmatch.solvers.market import one_level
from popmatch.solvers.min_cut import demanded_weights, heaviest_stable_matching, is_a_cut
from popmatch.solvers.problem import Search
from popmatch.solvers.rotations import find_rotations

# The flow is computed in 64-bit integers, and counts each weight up to twice.
_LARGEST_TOTAL = 2.0**60


def come_nearer(search: Search) -> None:
    """Offer the optimum that keeps most of the pairs `near`. `search.best` must be an optimum.

    Returning proves that none is nearer. Otherwise it raises `OutOfTimeError`.
    """
    best, graph, near = search.best, search.problem.graph, search.problem.near
    assert best is not None and near is not None
    if near <= best.matching:
        return
    # Only an optimum has this much utility at no more than this cost.
    search.problem = tied = replace(search.problem, budget=best.cost, target=best.utility)
    weights, scale = demanded_weights(tied), len(near) + 1
    if is_a_cut(tied) and np.abs(weights).sum(dtype=float) * scale < _LARGEST_TOTAL:
        rotations = find_rotations(one_level(graph), search.clock)
        search.offer(heaviest_stable_matching(rotations, weights * scale + graph.mask(near)))
    else:
        # CP-SAT takes half a second to import, which a minimum cut is spared.
        from popmatch.solvers.exact import Aim, formulate, maximise

        maximise(search, formulate(tied, search.clock), Aim(kept=1))
