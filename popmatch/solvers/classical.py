"""The classical polynomial algorithms, by name, as users call them."""

from dataclasses import dataclass

from popmatch.model import arguments
from popmatch.model.graph import Graph, Pairs
from popmatch.model.instance import Instance, graph_of
from popmatch.solvers.gale_shapley import gale_shapley, largest_popular_matching
from popmatch.solvers.irving import irving
from popmatch.solvers.market import one_level
from popmatch.solvers.methods import ALL_VOTE, BIPARTITE, STRICT, Precondition, require
from popmatch.solvers.problem import Problem
from popmatch.solvers.rotations import find_rotations
from popmatch.support.clock import Clock
from popmatch.support.plain import PlainData

_SIDES_OR_STRICT = Precondition(
    "strict lists (no ties) among roommates", lambda x: x.graph.bipartite or x.graph.strict
)


@dataclass(frozen=True)
class Rotation(PlainData):
    """A cyclic exchange of partners that turns one stable matching into another.

    Each A vertex in it gets a worse partner, and each B vertex a better one.

    Attributes:
        broken: The pairs that it takes out of the matching.
        made: The pairs that it puts in.
        after: Rotations that must be applied before it, as indices into `RotationPoset.rotations`.
            Those may have to wait for others in turn.
    """

    broken: Pairs
    made: Pairs
    after: tuple[int, ...]


@dataclass(frozen=True)
class RotationPoset(PlainData):
    """All stable matchings of an instance, in a compact form.

    Choose any set of rotations that includes, with each of them, those that it comes `after`.
    Applying them to `first` in order gives a stable matching, and each arises from one such set.

    Attributes:
        first: The stable matching that side A likes best.
        rotations: All rotations, in an order in which they can be applied.
    """

    first: Pairs
    rotations: tuple[Rotation, ...]


def stable_matching(instance: Instance, proposers: str = "A") -> Pairs | None:
    """Find the stable matching that the proposing side likes best, or one for roommates.

    With two sides, ties are broken in a fixed way, which gives some weakly stable matching. For the
    stable matching of most utility, or for roommates with ties, use `solve(instance, "stable")`.

    Args:
        instance: Preference lists with two sides, or strict lists of roommates.
        proposers: The side that proposes, "A" or "B". Among roommates everyone does.

    Returns:
        The matching, as pairs of names with side A first. None if there is no stable matching,
        which can happen only among roommates.

    Raises:
        InputError: `instance` is not an `Instance`, or `proposers` is neither "A" nor "B".
        PreconditionError: It is a roommates instance with ties.

    Cost:
        Linear: at most one proposal for each edge. A capacity c adds a factor of log c.

    Source:
        Gale and Shapley's deferred acceptance, and Irving's algorithm for roommates.

    Example:
        >>> import popmatch
        >>> rivals = popmatch.loads("a1: b1 b2\\na2: b2 b1\\nb1: a2 a1\\nb2: a1 a2")
        >>> popmatch.stable_matching(rivals)
        (('a1', 'b1'), ('a2', 'b2'))
        >>> popmatch.stable_matching(rivals, "B")
        (('a1', 'b2'), ('a2', 'b1'))
        >>> print(popmatch.stable_matching(popmatch.loads("x: y z\\ny: z x\\nz: x y")))
        None
    """
    graph = _suitable(instance, "stable_matching", _SIDES_OR_STRICT)
    side = arguments.one_of(proposers, ("A", "B"), "proposers")
    if graph.bipartite:
        swapped = (side == "A") != graph.residents_are_a
        if swapped and graph.many_to_one:
            # Only residents propose. All rotations together lead to the hospitals' best matching.
            rotations = find_rotations(one_level(graph), Clock())
            return graph.pairs(rotations.matching(range(rotations.count)))
        return graph.pairs(gale_shapley(graph, swapped=swapped))
    found = irving(graph, Clock())
    return None if found is None else graph.pairs(found)


def max_size_popular_matching(instance: Instance) -> Pairs:
    """Find a popular matching with the most pairs, whatever its blocking edges cost.

    Args:
        instance: Strict preference lists with two sides.

    Returns:
        The matching, as pairs of names with side A first.

    Raises:
        InputError: `instance` is not an `Instance`.
        PreconditionError: The lists have ties, only one side votes, or it is a roommates instance.

    Cost:
        Linear: at most two proposals for each edge.

    Source:
        Kavitha's two-level form of Gale and Shapley's algorithm.

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> popmatch.stable_matching(couples)
        (('a1', 'b1'),)
        >>> popmatch.max_size_popular_matching(couples)
        (('a1', 'b2'), ('a2', 'b1'))
    """
    graph = _suitable(instance, "max_size_popular_matching", BIPARTITE, ALL_VOTE, STRICT)
    return graph.pairs(largest_popular_matching(graph))


def rotation_poset(instance: Instance) -> RotationPoset:
    """Find the rotations, the exchanges of partners that lead to every stable matching.

    Args:
        instance: Strict preference lists with two sides.

    Returns:
        A `RotationPoset`, with the stable matching that side A likes best and the rotations.

    Raises:
        InputError: `instance` is not an `Instance`.
        PreconditionError: The lists have ties, or it is a roommates instance.

    Cost:
        Linear to find the rotations, and O(m log m) for m edges to order them.

    Source:
        Gusfield and Irving.

    Example:
        >>> import popmatch
        >>> rivals = popmatch.loads("a1: b1 b2\\na2: b2 b1\\nb1: a2 a1\\nb2: a1 a2")
        >>> poset = popmatch.rotation_poset(rivals)
        >>> poset.first
        (('a1', 'b1'), ('a2', 'b2'))
        >>> [(rotation.made, rotation.after) for rotation in poset.rotations]
        [((('a1', 'b2'), ('a2', 'b1')), ())]
    """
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
    if graph.residents_are_a:
        return RotationPoset(graph.pairs(found.matching(())), tuple(rotations))
    return RotationPoset(graph.pairs(found.matching(range(found.count))), _undone([*rotations]))


def _undone(rotations: list[Rotation]) -> tuple[Rotation, ...]:
    """Reverse the rotations, so that they lead back from the other side's best matching."""
    last, later = len(rotations) - 1, [list[int]() for _ in rotations]
    for at, rotation in reversed([*enumerate(rotations)]):
        for earlier in rotation.after:
            later[earlier].append(last - at)
    undone = (Rotation(x.made, x.broken, tuple(y)) for x, y in zip(rotations, later, strict=True))
    return tuple(undone)[::-1]


def _suitable(instance: Instance, function: str, *preconditions: Precondition) -> Graph:
    graph = graph_of(instance).open_part
    require(preconditions, Problem(graph), function, "Use popmatch.solve.")
    return graph
