"""The classical polynomial algorithms, by name, as users call them."""

from dataclasses import dataclass

from popmatch import arguments
from popmatch.backends.clock import Clock
from popmatch.graph import Graph, Pairs
from popmatch.instance import Instance, graph_of
from popmatch.plain import PlainData
from popmatch.solvers.gale_shapley import gale_shapley
from popmatch.solvers.market import one_level
from popmatch.solvers.methods import BIPARTITE, STRICT, Precondition, require
from popmatch.solvers.problem import Problem
from popmatch.solvers.rotations import find_rotations
from popmatch.solvers.two_level import largest_popular_matching


@dataclass(frozen=True)
class Rotation(PlainData):
    """Turns the pairs `broken` into the pairs `made`, once the rotations in `after` are done."""

    broken: Pairs
    made: Pairs
    after: tuple[int, ...]


@dataclass(frozen=True)
class RotationPoset(PlainData):
    """The stable matchings are `first` with any set of rotations closed under `after` applied."""

    first: Pairs
    rotations: tuple[Rotation, ...]


def stable_matching(instance: Instance, proposers: str = "A") -> Pairs:
    """The stable matching that side "A" or "B" likes best (Gale and Shapley), in linear time.

    Ties are broken in a fixed way, which gives some weakly stable matching.

    >>> import popmatch
    >>> rivals = popmatch.loads("a1: b1 b2\\na2: b2 b1\\nb1: a2 a1\\nb2: a1 a2")
    >>> stable_matching(rivals, "B")
    (('a1', 'b2'), ('a2', 'b1'))
    """
    graph = _suitable(instance, "stable_matching", BIPARTITE)
    side = arguments.one_of(proposers, ("A", "B"), "proposers")
    return graph.pairs(gale_shapley(graph, a_proposes=side == "A"))


def max_size_popular_matching(instance: Instance) -> Pairs:
    """A popular matching with the most pairs, for strict bipartite lists, in linear time."""
    graph = _suitable(instance, "max_size_popular_matching", BIPARTITE, STRICT)
    return graph.pairs(largest_popular_matching(graph))


def rotation_poset(instance: Instance) -> RotationPoset:
    """The rotations of strict bipartite lists, in an order in which they can be applied."""
    graph = _suitable(instance, "rotation_poset", BIPARTITE, STRICT)
    found = find_rotations(one_level(graph), Clock())
    edge = found.market.edge
    bounds = found.mover.searchsorted(range(found.count + 1)).tolist()
    rotations = (
        Rotation(
            broken=graph.pairs(edge[found.left[bounds[at] : bounds[at + 1]]]),
            made=graph.pairs(edge[found.taken[bounds[at] : bounds[at + 1]]]),
            after=tuple(earlier),
        )
        for at, earlier in enumerate(found.predecessors)
    )
    return RotationPoset(graph.pairs(found.matching(())), tuple(rotations))


def _suitable(instance: Instance, function: str, *preconditions: Precondition) -> Graph:
    graph = graph_of(instance)
    require(preconditions, Problem(graph), function, "Use popmatch.solve.")
    return graph
