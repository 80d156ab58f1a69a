"""The basic reduction with every vertex of degree at most 3."""

from collections import Counter

from popmatch.reductions.sat.formula import Formula
from popmatch.reductions.sat.gadgets import Cycle, Row, SatDraft, basic, indexed

# The paper allows three occurrences, but every such 3-SAT formula is satisfiable. So a variable
# that occurs more often gets longer cycles.
_LEAST_OCCURRENCES = 3


def degree_3(formula: Formula) -> SatDraft:
    draft = basic(formula)
    occurrences = Counter(abs(literal) for clause in formula.clauses for literal in clause)
    for number, row in enumerate(draft.variables, start=1):
        for cycle in row.cycles:
            _lengthen(draft, row, cycle, max(_LEAST_OCCURRENCES, occurrences[number]))
    seen: Counter[int] = Counter()
    for clause, edges in zip(formula.clauses, draft.consistency, strict=True):
        for at, literal in enumerate(clause):
            seen[abs(literal)] += 1
            old, in_clause = edges[at]
            own = draft.variables[abs(literal) - 1].cycles[literal > 0].a(seen[abs(literal)])
            draft.swap(in_clause, old, own)
            draft.lists[own].insert(1, in_clause)
            edges[at] = own, in_clause
    draft.core, draft.fixed_pairs = ["u", "v"], []
    _unfold_hub(draft, draft.clauses, "u")
    _unfold_hub(draft, draft.variables, "v")
    return draft


def _lengthen(draft: SatDraft, row: Row, x: Cycle, last: int) -> None:
    """Give a variable's cycle an a-vertex for each occurrence, to hold its consistency edge."""
    draft.swap(x.a(0), x.b(1), x.b(last))
    x.ring = [x.b(0), x.a(0)]
    for index in range(last, 0, -1):
        draft.add(x.b(index), False, row.gadget, x.a((index + 1) % (last + 1)), x.a(index))
        draft.add(x.a(index), True, row.gadget, x.b(index), x.b(index - 1))
        x.ring += [x.b(index), x.a(index)]


def _unfold_hub(draft: SatDraft, rows: list[Row], root: str) -> None:
    """Replace the vertex that all rows share by a path with one such vertex for each row."""
    old, root_on_a = rows[0].hub, draft.on_side_a[root]
    draft.remove(old)
    above = root
    for number, row in enumerate(rows, start=1):
        row.hub, first = indexed(old, number), row.cycles[0].ring[0]
        if number == 1:
            draft.swap(root, old, row.hub)
        else:
            above, previous = indexed(root, number - 1), rows[number - 2].hub
            draft.add(above, root_on_a, row.gadget, previous, row.hub)
            draft.lists[previous].append(above)
            row.spine.append(above)
        draft.add(row.hub, not root_on_a, row.gadget, above, first)
        draft.swap(first, old, row.hub)
        row.spine.append(row.hub)
        draft.fixed_pairs.append((above, row.hub))
