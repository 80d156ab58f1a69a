"""A number for each vertex, which proves a matching of the reduction with ties popular.

The numbers add up to 0. No pair's votes for a rival exceed its two numbers, and neither does the
vote of a vertex that the rival leaves unmatched. So no rival has more votes for it than against.
"""

from collections.abc import Container, Mapping
from itertools import cycle

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.reductions.sat.gadgets import SatDraft


def witness(draft: SatDraft, switched: Container[str]) -> dict[str, int]:
    """Give the numbers for a matching that switches exactly one cycle in each gadget."""
    numbers = dict.fromkeys(draft.lists, 0)
    for gadget in draft.gadgets:
        at = next(at for at, x in enumerate(gadget.cycles) if x.tag in switched)
        spine = draft.route(gadget, until=gadget.cycles[0].ring[0])[:-1]
        before = [*spine, *(vertex for x in gadget.cycles[:at] for vertex in x.ring)]
        numbers |= zip(before, cycle((1, -1)))
        for pair in gadget.cycles[at].pairs(switched=True):
            for vertex, partner in (pair, pair[::-1]):
                best = draft.lists[vertex][0]
                is_tie = isinstance(best, list)
                numbers[vertex] = 0 if is_tie else -1 if best == partner else 1
    return numbers


def is_witness(labels: Labels, numbers: Mapping[str, int]) -> bool:
    graph = labels.graph
    number = np.array([numbers[name] for name in graph.names])
    pairs_are_bounded = (labels.weight <= number[graph.u] + number[graph.v]).all()
    return bool(pairs_are_bounded and not number.sum() and not number[~labels.matched].any())
