"""The paper's axes and orders for the degree-3 and max-size reductions, for any formula."""

from collections import defaultdict
from collections.abc import Iterator

from popmatch.reductions.sat.gadgets import Cycle, Gadget, SatDraft


def axes(draft: SatDraft) -> tuple[list[str], list[str]]:
    """Give the axes of A and of B on which the lists are single-peaked."""
    a, b = _spine(draft.clauses)[::-1], []
    for gadget in draft.clauses:
        a += [gadget.end, *(x.a(h) for x in reversed(gadget.cycles) for h in (0, 1))]
        b += [x.b(h) for x in reversed(gadget.cycles) for h in (0, 1)]
    a += ["u", *_hubs(draft.variables)]
    b += [*_hubs(draft.clauses)[::-1], "v"]
    for gadget in draft.variables:
        a += [x.a(h) for x in gadget.cycles for h in range(_last(x), -1, -1)]
        b += [*(x.b(h) for x in gadget.cycles for h in range(_last(x), -1, -1)), gadget.end]
    return a + _rim(draft.variables, "s"), b + _spine(draft.variables) + _rim(draft.clauses, "t")


def orders_over_a(draft: SatDraft) -> Iterator[list[str]]:
    """List the paper's single-crossing orders π of A. Each list in B follows one of them."""
    places = _by_place(draft.clauses)
    a0, a1 = ([x.a(h) for cycles in places for x in cycles] for h in (0, 1))
    mixed = [x.a(h) for cycles in places for h in (0, 1) for x in cycles]
    true, false = _by_place(draft.variables)
    upper = [x.a(h) for cycles in (false, true) for x in cycles for h in range(_last(x), 0, -1)]
    upper += _hubs(draft.variables)
    lowest = [x.a(0) for x in true + false]
    ends, spine = [gadget.end for gadget in reversed(draft.clauses)], _spine(draft.clauses)
    rim = _rim(draft.variables, "s")
    for at in range(len(draft.clauses)):
        yield ["u", *spine[:at], *mixed, *ends, *spine[at:], *upper, *lowest, *rim]
    yield ["u", *spine, *a1, *upper, *lowest, *a0, *ends, *rim]
    yield ["u", *spine, *a1, *lowest, *upper, *a0, *ends, *rim]


def orders_over_b(draft: SatDraft) -> Iterator[list[str]]:
    """List the paper's single-crossing orders φ of B. Each list in A follows one of them."""
    places = _by_place(draft.clauses)
    b0 = [x.b(0) for cycles in places for x in cycles]
    middle = [x.b(1) for cycles in reversed(places) for x in cycles] + _hubs(draft.clauses)
    true, false = _by_place(draft.variables)
    # Cycles of different lengths are lined up by their last vertices.
    levels = [
        [x.b(_last(x) - down) for x in true + false if _last(x) > down]
        for down in range(max(map(_last, true)))
    ]
    lowest = [x.b(0) for x in true + false]
    ends, spine = [gadget.end for gadget in reversed(draft.variables)], _spine(draft.variables)
    rim = _rim(draft.clauses, "t")

    def flat(part: list[list[str]]) -> list[str]:
        return [vertex for level in part for vertex in level]

    for at in range(len(draft.variables)):
        yield ["v", *spine[:at], *flat(levels), *middle, *b0, *lowest, *ends, *spine[at:], *rim]
    for at in reversed(range(len(levels))):
        above, below = flat(levels[:at]), flat(levels[at:])
        yield ["v", *spine, *above, *middle, *b0, *below, *lowest, *ends, *rim]
    paired = [x.b(_last(x) if h else 0) for cycles in (true, false) for h in (0, 1) for x in cycles]
    yield ["v", *spine, *b0, *middle, *paired, *flat(levels[1:]), *ends, *rim]


def _last(cycle: Cycle) -> int:
    return len(cycle.ring) // 2 - 1


def _by_place(gadgets: list[Gadget]) -> list[list[Cycle]]:
    """Group the gadgets' first cycles, their second cycles, and so on."""
    places = defaultdict(list)
    for gadget in gadgets:
        for at, cycle in enumerate(gadget.cycles):
            places[at].append(cycle)
    return list(places.values())


def _hubs(gadgets: list[Gadget]) -> list[str]:
    return [gadget.hub for gadget in gadgets]


def _spine(gadgets: list[Gadget]) -> list[str]:
    return [gadget.spine[0] for gadget in gadgets[1:]]


def _rim(gadgets: list[Gadget], letter: str) -> list[str]:
    partners = [gadget.rim for gadget in reversed(gadgets) if gadget.rim]
    return [*partners, letter, f"{letter}'"] if partners else []
