"""The changes that turn the basic reduction from SAT into the other three."""

from collections import Counter
from dataclasses import dataclass

from popmatch.reductions.reduction import Variant
from popmatch.reductions.sat.formula import Formula
from popmatch.reductions.sat.gadgets import CORE, Cycle, Gadget, SatDraft, basic, indexed

# The paper allows three occurrences, but every such 3-SAT formula is satisfiable. So a variable
# that occurs more often gets longer cycles.
_LEAST_OCCURRENCES = 3


@dataclass(frozen=True)
class SatVariant(Variant):
    """A reduction from SAT. `max_size` and `ties` each build on `degree_3`."""

    degree_3: bool = False
    max_size: bool = False
    ties: bool = False

    def draft(self, formula: Formula) -> SatDraft:
        own_names = r"c\d+|[uv](_?\d+)?" if self.degree_3 else r"c\d+|[uv]"
        draft = basic(formula, f"{own_names}|[st]" if self.max_size else own_names)
        if self.degree_3:
            _lower_degrees(draft)
        if self.max_size:
            _add_rims(draft)
        if self.ties:
            _add_ties(draft)
        draft.reference = draft.matching(())
        return draft


def _lower_degrees(draft: SatDraft) -> None:
    """Change the basic reduction so that every vertex has degree at most 3."""
    total = Counter(x.variable for x in draft.occurrences.values())
    for gadget in draft.variables:
        for cycle in gadget.cycles:
            _lengthen(draft, gadget, cycle, max(_LEAST_OCCURRENCES, total[gadget]))
    seen: Counter[Gadget] = Counter()
    for x in draft.occurrences.values():
        seen[x.variable] += 1
        (old, in_clause), own = x.edge, x.falsifier.a(seen[x.variable])
        draft.swap(in_clause, old, own)
        draft.lists[own].insert(1, in_clause)
        x.edge = own, in_clause
    draft.core, draft.fixed_pairs = ["u", "v"], []
    _unfold_hub(draft, draft.clauses, "u")
    _unfold_hub(draft, draft.variables, "v")


def _lengthen(draft: SatDraft, gadget: Gadget, x: Cycle, last: int) -> None:
    """Give a variable's cycle an a-vertex for each occurrence, to hold its consistency edge."""
    draft.swap(x.a(0), x.b(1), x.b(last))
    x.ring = [x.b(0), x.a(0)]
    for index in range(last, 0, -1):
        draft.add(x.b(index), False, gadget.name, x.a((index + 1) % (last + 1)), x.a(index))
        draft.add(x.a(index), True, gadget.name, x.b(index), x.b(index - 1))
        x.ring += [x.b(index), x.a(index)]


def _unfold_hub(draft: SatDraft, gadgets: list[Gadget], root: str) -> None:
    """Replace the vertex that all gadgets share by a path with one such vertex for each gadget."""
    old, root_on_a = gadgets[0].hub, draft.on_side_a[root]
    draft.remove(old)
    above = root
    for number, gadget in enumerate(gadgets, start=1):
        gadget.hub, first = indexed(old, number), gadget.cycles[0].ring[0]
        if number == 1:
            draft.swap(root, old, gadget.hub)
        else:
            above, previous = indexed(root, number - 1), gadgets[number - 2].hub
            draft.add(above, root_on_a, gadget.name, previous, gadget.hub)
            draft.lists[previous].append(above)
            gadget.spine.append(above)
        draft.add(gadget.hub, not root_on_a, gadget.name, above, first)
        draft.swap(first, old, gadget.hub)
        gadget.spine.append(gadget.hub)
        draft.fixed_pairs.append((above, gadget.hub))


def _add_rims(draft: SatDraft) -> None:
    """Change the degree-3 reduction so that a perfect matching can be the target."""
    draft.lists["u"] = [draft.clauses[0].hub, "t'"]
    draft.lists["v"] = [draft.variables[0].hub, "s'"]
    draft.add("s", True, CORE, "t", "t'")
    draft.add("t", False, CORE, "s", "s'")
    draft.add("s'", True, CORE, "v", _add_rim(draft, draft.clauses, "s'"), "t")
    draft.add("t'", False, CORE, "u", _add_rim(draft, draft.variables, "t'"), "s")
    draft.core += ["s", "t", "s'", "t'"]
    draft.fixed_pairs += [("s", "t'"), ("s'", "t")]
    draft.blocker = "s", "t"


def _add_rim(draft: SatDraft, gadgets: list[Gadget], above: str) -> str:
    """Give each gadget's end a partner, and chain those to `above`. Returns the first partner."""
    for at, gadget in enumerate(gadgets):
        gadget.rim = f"d^{{{gadget.name}}}"
        draft.add(gadget.rim, not draft.on_side_a[gadget.end], gadget.name, gadget.end, above)
        draft.lists[gadget.end].append(gadget.rim)
        if at:
            draft.lists[above].insert(1, gadget.rim)
        draft.fixed_pairs.append((gadget.rim, gadget.end))
        above = gadget.end
    return f"d^{{{gadgets[0].name}}}"


def _add_ties(draft: SatDraft) -> None:
    """Give the degree-3 reduction ties that break each cycle's circular preferences."""
    for gadget in draft.clauses:
        for x in gadget.cycles:
            _subdivide(draft, gadget.name, x.ring, [x.b(2), x.a(2), x.b(3), x.a(3)])
    for gadget in draft.variables:
        for x in gadget.cycles:
            new = len(x.ring) // 2
            _subdivide(draft, gadget.name, x.ring, [x.a(new), x.b(new), x.a(new + 1), x.b(new + 1)])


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
