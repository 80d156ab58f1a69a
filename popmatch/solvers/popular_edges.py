"""The edges that lie in some popular matching, for strict bipartite lists."""

from dataclasses import dataclass

import numpy as np

from popmatch.model.graph import Graph, Ints
from popmatch.solvers.market import one_level, two_level
from popmatch.solvers.rotations import Rotations, find_rotations
from popmatch.support.clock import Clock


@dataclass(frozen=True, eq=False)
class PopularStructure:
    """The rotations that give all stable matchings, and those that give all dominant ones.

    An edge is in some popular matching exactly if a stable or a dominant matching has it (Cseh and
    Kavitha). `edges` lists those edges.
    """

    stable: Rotations
    dominant: Rotations

    @property
    def edges(self) -> Ints:
        both = (self.stable, self.dominant)
        return np.unique(np.concatenate([x.market.edge[x.stable_arcs] for x in both]))


def popular_structure(graph: Graph, clock: Clock) -> PopularStructure:
    stable = find_rotations(one_level(graph), clock)
    clock.check()
    return PopularStructure(stable, find_rotations(two_level(graph), clock))
