"""The linear-time certificate of popularity."""

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.model.graph import NONE, Ints

_SWEEPS = 3


def popularity_witness(labels: Labels) -> Ints | None:
    """A value α in {-1, 0, 1} for each vertex, or None.

    α is 0 on unmatched vertices, sums to 0 on each matched pair, and sums to at least the label's
    weight on every edge. In a bipartite graph it exists exactly if the matching is popular; in
    other graphs only the all-zero witness is tried.
    """
    graph = labels.graph
    if labels.weight.max(initial=0) <= 0:
        return np.zeros(graph.vertex_count, dtype=np.int64)
    if graph.on_side_a is None:
        return None
    # A (-,-) edge can never fall short. The others stay sorted by their A end.
    edges = np.flatnonzero((labels.weight > -2) & ~labels.in_matching)
    u, v, weight = graph.u[edges], graph.v[edges], labels.weight[edges]
    values = np.where(graph.on_side_a, 1, -1) * labels.matched
    # Sweeps over all edges settle most graphs; a long chain of effects is followed one by one.
    for _ in range(_SWEEPS):
        needed = weight - values[u]
        short = np.flatnonzero(values[v] < needed)
        if not len(short):
            return values
        raised = v[short]
        if needed[short].max() > 1 or not labels.matched[raised].all():
            return None
        np.maximum.at(values, raised, needed[short])
        values[labels.mate[raised]] = -values[raised]
    return _propagated(labels, edges, values.tolist(), labels.mate[raised].tolist())


def _propagated(labels: Labels, edges: Ints, alpha: list[int], lowered: list[int]) -> Ints | None:
    graph = labels.graph
    start = np.searchsorted(graph.u[edges], np.arange(graph.vertex_count + 1)).data
    b_end, weight, mate = graph.v[edges].data, labels.weight[edges].data, labels.mate.data
    # An A vertex returns here only when it is lowered, so at most twice.
    pending = list(dict.fromkeys(lowered))
    for a in pending:
        for at in range(start[a], start[a + 1]):
            b, needed = b_end[at], weight[at] - alpha[a]
            if alpha[b] < needed:
                if needed > 1 or mate[b] == NONE:
                    return None
                alpha[b], alpha[mate[b]] = needed, -needed
                pending.append(mate[b])
    return np.array(alpha, dtype=np.int64)
