"""`describe`: an instance's size and the structure of its lists."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from popmatch.analysis.structure.master_lists import master_list
from popmatch.analysis.structure.profiles import OrderSearch, Profile, profiles, refuted_in_part
from popmatch.analysis.structure.single_crossing import find_crossing_order
from popmatch.analysis.structure.single_peaked import find_axis
from popmatch.model import arguments
from popmatch.model.as_written import LeftOut, left_out
from popmatch.model.graph import Graph
from popmatch.model.instance import Instance, graph_of
from popmatch.model.reading import Reading
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.support.plain import PlainData


@dataclass(frozen=True)
class Comparison(PlainData):
    """What one list says about two vertices.

    Attributes:
        voter: Whose list it is.
        first: The vertex that it ranks higher, unless the two are tied.
        second: The other vertex.
        tied: Whether it ranks the two equally.
    """

    voter: str
    first: str
    second: str
    tied: bool


@dataclass(frozen=True)
class MasterList(PlainData):
    """Whether one ranking of a side agrees with the list of every vertex on the other side.

    Attributes:
        over: The side that is ranked, "A" or "B".
        exists: Whether there is such a ranking.
        order: The ranking as groups of tied names, best first, or None if there is none.
        conflict: If there is none, a cycle of comparisons that no one ranking satisfies. Otherwise
            empty.
    """

    over: str
    exists: bool
    order: tuple[tuple[str, ...], ...] | None
    conflict: tuple[Comparison, ...]


@dataclass(frozen=True)
class Domain(PlainData):
    """Whether the lists are single-peaked, or whether they are single-crossing.

    Attributes:
        verdict: "yes" or "no" if it is settled. "undecided" if the search ran out of time or would
            be too large, "not-searched" with `search=False`, and "not-applicable" if the lists have
            ties.
        orders: With "yes", an order of side A and one of side B, or a single order of all
            roommates. They are the axes for single-peaked lists, and the orders of the voters for
            single-crossing ones. Otherwise empty.
    """

    verdict: Literal["yes", "no", "undecided", "not-searched", "not-applicable"]
    orders: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Description(PlainData):
    """The size of an instance and the structure of its lists.

    Attributes:
        vertices: The number of vertices.
        edges: The number of edges.
        bipartite: Whether there are two sides.
        side_sizes: The sizes of sides A and B, or None for roommates.
        ties: Whether some list has a tie. A side that has no preferences does not count.
        max_degree: The length of the longest list.
        master_lists: A `MasterList` over A and one over B. Empty for roommates.
        single_peaked: Whether the vertices can be put on an axis so that every list gets worse in
            both directions from its first choice.
        single_crossing: Whether the lists can be completed and put in a row along which no two
            vertices change places more than once.
        reading: How the instance's files were understood, or None if it came from no file.
        left_out: Each name in a list that made no edge, with the reason.
        capacities: The capacity of each vertex that does not have 1.
    """

    vertices: int
    edges: int
    bipartite: bool
    side_sizes: tuple[int, int] | None
    ties: bool
    max_degree: int
    master_lists: tuple[MasterList, ...]
    single_peaked: Domain
    single_crossing: Domain
    reading: Reading | None = field(default=None, compare=False)
    left_out: tuple[LeftOut, ...] = field(default=(), compare=False)
    capacities: Mapping[str, int] = field(default_factory=dict, hash=False)


def describe(
    instance: Instance,
    search: bool = True,
    time_limit: float | None = 10,
    *,
    cancel: threading.Event | None = None,
) -> Description:
    """Report an instance's size, and whether its lists have a special structure.

    Args:
        instance: The instance to describe.
        search: Whether to test if the lists are single-peaked and if they are single-crossing.
            Master lists are always looked for.
        time_limit: The most seconds for those two tests together, or None for no limit.
        cancel: An event that another thread can set to stop the search, as if time had run out.

    Returns:
        A `Description`. A test that was stopped has the verdict "undecided".

    Raises:
        InputError: `instance` is not an `Instance`, or `time_limit` is not allowed.

    Cost:
        O(s log s) without `search`, where s counts the vertices and edges. The two tests can take
        exponential time, bounded by `time_limit`.

    Source:
        The definitions, for incomplete lists, are those that Schlotter and Cseh use.
        docs/algorithms.md gives the methods, under "Structure".

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> found = popmatch.describe(couples)
        >>> found.master_lists[0].order, found.single_peaked.verdict
        ((('a1',), ('a2',)), 'yes')
    """
    graph, clock = graph_of(instance), Clock(arguments.seconds(time_limit), cancel)
    unsearched = Domain("not-searched" if graph.strict else "not-applicable")
    sides = instance.sides
    description = Description(
        vertices=graph.vertex_count,
        edges=graph.edge_count,
        bipartite=graph.bipartite,
        side_sizes=None if sides is None else (len(sides[0]), len(sides[1])),
        ties=not (
            graph.strict_among(graph.votes) if graph.has_an_indifferent_side else graph.strict
        ),
        max_degree=int(graph.degree.max(initial=0)),
        master_lists=tuple(_master_list(graph, side) for side in "AB" if graph.bipartite),
        single_peaked=unsearched,
        single_crossing=unsearched,
        reading=instance.reading,
        left_out=tuple(left_out(graph, instance.written)),
        capacities=graph.named_capacities(),
    )
    return with_searches(description, graph, clock) if search else description


def with_searches(description: Description, graph: Graph, clock: Clock) -> Description:
    """The description with its single-peaked and single-crossing verdicts filled in."""
    if not graph.strict:
        return description
    over_a_first = profiles(graph)
    return replace(
        description,
        single_peaked=_domain(graph, over_a_first, find_axis, clock.share(0.5), 80),
        single_crossing=_domain(graph, over_a_first[::-1], find_crossing_order, clock, 20),
    )


def _master_list(graph: Graph, side: str) -> MasterList:
    ranking, names = master_list(graph, side == "A"), graph.names
    tiers = ranking.tiers
    return MasterList(
        over=side,
        exists=tiers is not None,
        order=None if tiers is None else tuple(tuple(names[x] for x in tier) for tier in tiers),
        conflict=tuple(
            Comparison(names[step.voter], names[step.first], names[step.second], step.tied)
            for step in ranking.conflict
        ),
    )


def _domain(
    graph: Graph, sides: list[Profile], search: OrderSearch, clock: Clock, largest_part: int
) -> Domain:
    """Search each side for its order, after trying excerpts of up to `largest_part` candidates."""
    orders = []
    for at, profile in enumerate(sides):
        # One side's "no" settles it, even if the other side stays undecided.
        share = clock.share(1 / (len(sides) - at))
        try:
            refuted = refuted_in_part(search, profile, share, largest_part)
            order = None if refuted else search(profile, share)
        except OutOfTimeError:
            continue
        if order is None:
            return Domain("no")
        orders.append(tuple(graph.names[vertex] for vertex in order))
    return Domain("yes", tuple(orders)) if len(orders) == len(sides) else Domain("undecided")
