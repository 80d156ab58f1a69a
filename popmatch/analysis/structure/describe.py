"""`describe`: an instance's size and the structure of its lists."""

import threading
from dataclasses import dataclass, field, replace
from typing import Literal

from popmatch import arguments
from popmatch.analysis.structure.master_lists import master_list
from popmatch.analysis.structure.profiles import OrderSearch, Profile, profiles, refuted_in_part
from popmatch.as_written import LeftOut, left_out
from popmatch.backends.clock import Clock, OutOfTimeError
from popmatch.graph import Graph
from popmatch.instance import Instance, graph_of
from popmatch.plain import PlainData
from popmatch.reading import Reading


@dataclass(frozen=True)
class Comparison(PlainData):
    """`voter` ranks `first` above `second`, or level with it if `tied`."""

    voter: str
    first: str
    second: str
    tied: bool


@dataclass(frozen=True)
class MasterList(PlainData):
    """The ranking of side `over` that the other side shares, or a cycle that rules one out."""

    over: str
    exists: bool
    order: tuple[tuple[str, ...], ...] | None
    conflict: tuple[Comparison, ...]


@dataclass(frozen=True)
class Domain(PlainData):
    """With "yes", `orders` has each side's axis or order as voters; roommates have one."""

    verdict: Literal["yes", "no", "undecided", "not-searched", "not-applicable"]
    orders: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Description(PlainData):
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


def describe(
    instance: Instance,
    search: bool = True,
    time_limit: float | None = 10,
    *,
    cancel: threading.Event | None = None,
) -> Description:
    """Sizes, ties and master lists, and with `search` single-peakedness and single-crossingness.

    The last two follow Schlotter and Cseh's definitions for strict incomplete lists. They are
    searches that share `time_limit`, and may end "undecided".

    >>> import popmatch
    >>> found = describe(popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1"))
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
        ties=not graph.strict,
        max_degree=int(graph.degree.max(initial=0)),
        master_lists=tuple(_master_list(graph, side) for side in "AB" if graph.bipartite),
        single_peaked=unsearched,
        single_crossing=unsearched,
        reading=instance.reading,
        left_out=tuple(left_out(graph, instance.written)),
    )
    return with_searches(description, graph, clock) if search else description


def with_searches(description: Description, graph: Graph, clock: Clock) -> Description:
    if not graph.strict:
        return description
    # These two load OR-Tools.
    from popmatch.analysis.structure.single_crossing import find_crossing_order
    from popmatch.analysis.structure.single_peaked import find_axis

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
