"""Shortest cycles in a directed graph given as arcs `tails[i]` → `heads[i]`."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from popmatch.model.graph import Flags, Ints


def cycles_through(tails: Ints, heads: Ints, marked: Flags, part: Ints) -> Iterator[list[int]]:
    """In each strong component (`part`) with a marked arc, a shortest cycle through the first."""
    inside = np.flatnonzero(part[tails] == part[heads])
    tail, head = tails.tolist(), heads.tolist()
    leaving = defaultdict(list)
    for arc in inside.tolist():
        leaving[tail[arc]].append(arc)
    candidates = inside[marked[inside]]
    for start in candidates[np.unique(part[tails[candidates]], return_index=True)[1]].tolist():
        arrived_by, queue = {head[start]: start}, [head[start]]
        for vertex in queue:
            for arc in leaving[vertex]:
                if head[arc] not in arrived_by:
                    arrived_by[head[arc]] = arc
                    queue.append(head[arc])
        cycle = [arrived_by[tail[start]]]
        while cycle[-1] != start:
            cycle.append(arrived_by[tail[cycle[-1]]])
        yield cycle[::-1]
