"""Checking what a theorem says about an instance."""

from bisect import bisect
from collections.abc import Iterable, Sequence
from itertools import pairwise

from popmatch.analysis.structure.master_lists import master_list
from popmatch.model.graph import Graph
from popmatch.model.instance import Instance
from popmatch.reductions.reduction import Promise
from popmatch.solvers.gale_shapley import gale_shapley
from popmatch.support.wording import counted, listing


def bipartite(instance: Instance) -> Promise:
    side_a, side_b = map(set, instance.sides or ((), ()))
    across = all(a in side_a and b in side_b for a, b in instance.edges)
    sizes = f"Every edge joins one of A’s {len(side_a):,} vertices to one of B’s {len(side_b):,}."
    return Promise("The graph is bipartite", across, sizes)


def degree_3(instance: Instance) -> Promise:
    most = int(instance.graph.degree.max())
    return Promise(
        "No vertex has more than 3 neighbours", most <= 3, f"The longest list has {most} names."
    )


def master_lists(instance: Instance) -> Promise:
    graph = instance.graph
    found = {side: master_list(graph, side == "A").tiers for side in "AB"}
    evidence = "; ".join(
        f"Over {side}: {' > '.join(' = '.join(graph.names[x] for x in tier) for tier in tiers)}"
        if tiers
        else f"Over {side}: none"
        for side, tiers in found.items()
    )
    return Promise("Both sides have a master list", all(found.values()), evidence)


def single_peaked(instance: Instance, axes: Sequence[Sequence[str]]) -> Promise:
    holds = all(
        is_axis(instance.graph, axis, on_a) for axis, on_a in zip(axes, (True, False), strict=True)
    )
    evidence = f"The axis of A: {', '.join(axes[0])}; The axis of B: {', '.join(axes[1])}"
    return Promise("The lists are single-peaked", holds, evidence)


def single_crossing(
    instance: Instance, over_a: Iterable[Sequence[str]], over_b: Iterable[Sequence[str]]
) -> Promise:
    pi, phi = list(over_a), list(over_b)
    holds = is_crossing_cover(instance.graph, pi, True) and is_crossing_cover(
        instance.graph, phi, False
    )
    evidence = (
        f"Each list is part of one of the paper’s {len(pi)} orders π over A or {len(phi)} orders φ "
        "over B, and along those orders no pair swaps twice."
    )
    return Promise("The lists are single-crossing", holds, evidence)


def budget(instance: Instance, expected: int, formula: str) -> Promise:
    holds = instance.saved.budget == expected and bool((instance.graph.cost == 1).all())
    return Promise(
        f"Every edge costs 1 and the budget is {formula}",
        holds,
        f"The budget is {instance.saved.budget}.",
    )


def free_edges(instance: Instance) -> Promise:
    cost = instance.graph.cost
    holds = instance.saved.budget == 0 and int(cost.max()) <= 1
    evidence = f"All edges are free, apart from {counted(int(cost.sum()), 'consistency edge')}."
    return Promise("Every edge costs 0 or 1 and the budget is 0", holds, evidence)


def one_useful_edge(instance: Instance) -> Promise:
    graph = instance.graph
    useful = graph.pairs(graph.utility.nonzero()[0])
    holds = int(graph.utility.sum()) == instance.saved.target == 1
    holds = holds and not graph.utility_of(gale_shapley(graph))
    evidence = (
        f"That edge is {listing([' – '.join(x) for x in useful])}, which a stable matching lacks."
    )
    return Promise("One edge has utility 1, all others 0, and the target is 1", holds, evidence)


def one_more_pair(instance: Instance) -> Promise:
    graph, target = instance.graph, instance.saved.target
    stable = len(gale_shapley(graph))
    holds = bool((graph.utility == 1).all()) and target == stable + 1 == graph.vertex_count / 2
    claim = (
        "Every utility is 1, and the target is a perfect matching: one pair more than a stable one"
    )
    evidence = f"The target is {target:,}, and a stable matching has {counted(stable, 'pair')}."
    return Promise(claim, holds, evidence)


def is_axis(graph: Graph, axis: Sequence[str], over_a: bool) -> bool:
    """Check that each voter's next choice always falls outside the span of the better ones."""
    if (place := _places(graph, axis, over_a)) is None:
        return False
    for voter in graph.side(not over_a):
        low, high = len(axis), -1
        for at in map(place.__getitem__, graph.neighbours(voter)):
            if low < at < high:
                return False
            low, high = min(low, at), max(high, at)
    return True


def is_crossing_cover(graph: Graph, orders: Sequence[Sequence[str]], over_a: bool) -> bool:
    """Check that these complete orders are single-crossing, and that each list is part of one."""
    places = [place for order in orders if (place := _places(graph, order, over_a)) is not None]
    if len(places) < len(orders):
        return False
    # No pair swaps twice exactly if the distances along the way add up to the whole distance.
    if sum(_swaps(*two) for two in pairwise(places)) != _swaps(places[0], places[-1]):
        return False
    return all(
        any(all(place[x] < place[y] for x, y in pairwise(entries)) for place in reversed(places))
        for entries in map(graph.neighbours, graph.side(not over_a))
    )


def _places(graph: Graph, order: Sequence[str], over_a: bool) -> dict[int, int] | None:
    """Find each vertex's place in an order. Return None unless it orders exactly that side."""
    numbers = [graph.number_of[name] for name in order]
    whole = sorted(numbers) == graph.side(over_a)
    return {vertex: at for at, vertex in enumerate(numbers)} if whole else None


def _swaps(first: dict[int, int], second: dict[int, int]) -> int:
    seen: list[int] = []
    swaps = 0
    for vertex in first:
        at = bisect(seen, second[vertex])
        swaps += len(seen) - at
        seen.insert(at, second[vertex])
    return swaps
