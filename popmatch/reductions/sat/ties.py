"""The degree-3 reduction with ties that break each cycle's circular preferences."""

from popmatch.reductions.sat.formula import Formula
from popmatch.reductions.sat.gadgets import SatDraft
from popmatch.reductions.sat.variants import degree_3


def with_ties(formula: Formula) -> SatDraft:
    draft = degree_3(formula)
    for row in draft.clauses:
        for x in row.cycles:
            _subdivide(draft, row.gadget, x.ring, [x.b(2), x.a(2), x.b(3), x.a(3)])
    for row in draft.variables:
        for x in row.cycles:
            new = len(x.ring) // 2
            _subdivide(draft, row.gadget, x.ring, [x.a(new), x.b(new), x.a(new + 1), x.b(new + 1)])
    return draft


def _subdivide(draft: SatDraft, gadget: str, ring: list[str], new: list[str]) -> None:
    """Put four vertices into the edge between a ring's third vertex and its second."""
    last, first = ring[1], ring[2]
    on_a = draft.on_side_a[first]
    draft.lists[first] = [[ring[3], new[0]]]
    draft.add(new[0], not on_a, gadget, [first, new[1]])
    draft.add(new[1], on_a, gadget, new[0], new[2])
    draft.add(new[2], not on_a, gadget, new[1], new[3])
    draft.add(new[3], on_a, gadget, [last, new[2]])
    draft.lists[last][:2] = [[ring[0], new[3]]]
    ring[2:2] = new[::-1]
