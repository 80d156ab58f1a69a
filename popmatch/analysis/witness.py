"""The linear-time certificate of popularity."""

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.graph import NONE, Ints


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
    start = np.searchsorted(graph.u[edges], np.arange(graph.vertex_count + 1)).tolist()
    b_end, weight = graph.v[edges].tolist(), labels.weight[edges].tolist()
    alpha = (np.where(graph.on_side_a, 1, -1) * labels.matched).tolist()
    mate = labels.mate.tolist()
    # An A vertex returns here only when it is lowered, so at most twice.
    pending = graph.side(True)
    for a in pending:
        for at in range(start[a], start[a + 1]):
            b, needed = b_end[at], weight[at] - alpha[a]
            if alpha[b] < needed:
                if needed > 1 or mate[b] == NONE:
                    return None
                alpha[b], alpha[mate[b]] = needed, -needed
                pending.append(mate[b])
    return np.array(alpha, dtype=np.int64)
