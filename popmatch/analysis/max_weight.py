"""Maximum-weight matching: a few maximum flows if that is enough, else blossoms."""

import numpy as np

from popmatch.backends.blossom import heaviest_pairs
from popmatch.backends.flow import Arcs, heaviest_flow, maximum_flow
from popmatch.model.graph import EdgeSet, Flags, Graph, Ints, components, edge_set
from popmatch.support.clock import Clock

_LARGEST_FLOW_WEIGHT = 8


def max_weight_matching(graph: Graph, edges: Ints, weights: Ints, clock: Clock) -> EdgeSet:
    """A heaviest matching among `edges`, whose weights run beside them.

    If that takes long, the clock ends it with `OutOfTimeError`.
    """
    if not len(edges):
        return frozenset()
    if graph.many_to_one:
        return edge_set(edges[_heaviest_with_seats(graph, edges, weights)])
    used, ends = np.unique(np.concatenate([graph.u[edges], graph.v[edges]]), return_inverse=True)
    u, v = np.split(ends, 2)
    if graph.bipartite and weights.max() <= _LARGEST_FLOW_WEIGHT:
        return edge_set(edges[_hungarian(len(used), u, v, weights)])
    pairs = used[heaviest_pairs(np.column_stack([u, v, weights]).astype(np.int64), clock)]
    return edge_set(graph.edges_between(pairs[:, 0], pairs[:, 1]))


def _heaviest_with_seats(graph: Graph, edges: Ints, weights: Ints) -> Flags:
    u, v, source = graph.u[edges], graph.v[edges], graph.vertex_count
    a, b = np.unique(u), np.unique(v)
    ends = Arcs(source, a, graph.seats[a]), Arcs(b, source + 1, graph.seats[b])
    return heaviest_flow(source, source + 1, Arcs(u, v, gain=weights), *ends)[0] > 0


def _hungarian(count: int, u: Ints, v: Ints, weights: Ints) -> Flags:
    """Find a heaviest bipartite matching by the Hungarian method, one round a unit of weight.

    Each round matches as many as it can along the tight edges, and then shifts the prices of the
    vertices that single A vertices reach. A general minimum-cost flow is quadratic on long paths.
    """
    on_a = np.bincount(u, minlength=count) > 0
    price = np.where(on_a, weights.max(), 0)
    held, source, sink = np.zeros(len(u), dtype=bool), count, count + 1
    ends = Arcs(source, np.flatnonzero(on_a)), Arcs(np.flatnonzero(~on_a), sink)
    for _ in range(weights.max()):
        tight = np.flatnonzero(price[u] + price[v] == weights)
        largest = np.zeros(len(u), dtype=bool)
        (carried, *_), reached = maximum_flow(source, sink, Arcs(u[tight], v[tight]), *ends)
        largest[tight] = carried > 0
        # Only its augmenting paths are taken over, so that whoever is matched stays matched.
        changed = np.flatnonzero(largest != held)
        part = components(count, u[changed], v[changed])[u[changed]]
        growth = np.bincount(part, np.where(largest[changed], 1, -1))
        held[changed[growth[part] > 0]] ^= True
        price[reached] += np.where(on_a[reached], -1, 1)
    return held
