"""Breaking ties by lottery, and putting them back."""

import random
from dataclasses import replace

import numpy as np

from popmatch.model.arguments import whole_number
from popmatch.model.graph import Graph, Ints, graph_of_edges, ints
from popmatch.model.instance import Instance, graph_of


def break_ties(instance: Instance, seed: int = 0) -> Instance:
    """Make all lists strict by lottery.

    One random order of all vertices is drawn, and it settles every tie in every list. Answers for
    the new instance are about its strict lists, and need not hold for the tied ones.

    Args:
        instance: The instance, with or without ties.
        seed: A whole number, 0 or more. The same seed always draws the same order.

    Returns:
        An instance with the same edges and weights and no ties. If there were none, it is
        `instance` itself.

    Raises:
        InputError: `instance` is not an `Instance`, or `seed` is not allowed.

    Cost:
        O(s log s), where s counts the vertices and edges.

    Source:
        docs/reading.md, under "Ties".

    Example:
        >>> import popmatch
        >>> tied = popmatch.loads("a: b = c\\nb: a\\nc: a")
        >>> popmatch.break_ties(tied, seed=1).preferences["a"]
        (('c',), ('b',))
    """
    graph, seed = graph_of(instance), whole_number(seed, "seed")
    if graph.strict:
        return instance
    # random() is the one method whose results Python promises to keep.
    lottery = random.Random(seed)
    ticket = np.argsort(np.argsort([lottery.random() for _ in graph.names]))
    count = graph.vertex_count
    strict = _reranked(
        graph, graph.rank_u * count + ticket[graph.v], graph.rank_v * count + ticket[graph.u]
    )
    tied = {
        name: tiers
        for name, tiers in instance.preferences.items()
        if any(len(tier) > 1 for tier in tiers)
    }
    written = replace(instance.written, lists={**tied, **instance.written.lists}, tie_seed=seed)
    return replace(instance, graph=strict, written=written)


def restore_ties(instance: Instance) -> Instance:
    """Undo `break_ties`, from the lists as written. A neighbour that a list omits comes last."""
    graph, lists = instance.graph, instance.written.lists
    places = {
        name: {other: at for at, tier in reversed(list(enumerate(tiers))) for other in tier}
        for name, tiers in lists.items()
    }

    def ranks(owners: Ints, others: Ints, now: Ints) -> Ints:
        named = ([graph.names[x] for x in ends.tolist()] for ends in (owners, others))
        return ints(
            places[owner].get(other, len(lists[owner])) if owner in places else rank
            for owner, other, rank in zip(*named, now.tolist(), strict=True)
        )

    at_u, at_v = ranks(graph.u, graph.v, graph.rank_u), ranks(graph.v, graph.u, graph.rank_v)
    tied = replace(instance, graph=_reranked(graph, at_u, at_v))
    differing = {
        name: tiers
        for name, tiers in lists.items()
        if list(map(sorted, tiers)) != list(map(sorted, tied.preferences[name]))
    }
    return replace(tied, written=replace(instance.written, lists=differing, tie_seed=None))


def _reranked(graph: Graph, key_u: Ints, key_v: Ints) -> Graph:
    """The same edges, ranked at each end by these keys, lowest first; equal keys tie."""
    columns = graph.u, graph.v, key_u, key_v, graph.utility, graph.cost
    ranked = graph_of_edges(graph.names, graph.on_side_a, *columns)
    kept = {name: getattr(graph, name) for name in ("typeset", "capacity", "voters", "ports")}
    return replace(ranked, **kept)
