"""The degree-3 reduction with all utilities 1, where the target is a perfect matching."""

from popmatch.reductions.sat.formula import Formula
from popmatch.reductions.sat.gadgets import CORE, Row, SatDraft
from popmatch.reductions.sat.variants import degree_3


def max_size(formula: Formula) -> SatDraft:
    draft = degree_3(formula)
    draft.lists["u"] = [draft.clauses[0].hub, "t'"]
    draft.lists["v"] = [draft.variables[0].hub, "s'"]
    draft.add("s", True, CORE, "t", "t'")
    draft.add("t", False, CORE, "s", "s'")
    draft.add("s'", True, CORE, "v", _add_rim(draft, draft.clauses, "s'"), "t")
    draft.add("t'", False, CORE, "u", _add_rim(draft, draft.variables, "t'"), "s")
    draft.core += ["s", "t", "s'", "t'"]
    draft.fixed_pairs += [("s", "t'"), ("s'", "t")]
    return draft


def _add_rim(draft: SatDraft, rows: list[Row], above: str) -> str:
    """Give each row's end a partner, and chain those to `above`. Returns the first partner."""
    for at, row in enumerate(rows):
        row.rim = f"d^{{{row.gadget}}}"
        draft.add(row.rim, not draft.on_side_a[row.end], row.gadget, row.end, above)
        draft.lists[row.end].append(row.rim)
        if at:
            draft.lists[above].insert(1, row.rim)
        draft.fixed_pairs.append((row.rim, row.end))
        above = row.end
    return f"d^{{{rows[0].gadget}}}"
