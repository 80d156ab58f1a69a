"""The steps of the four reductions from SAT, in words."""

from collections.abc import Iterator

from popmatch.reductions.reduction import Stage
from popmatch.reductions.sat.formula import Formula
from popmatch.reductions.sat.gadgets import CORE, Row, SatDraft
from popmatch.support.wording import counted

_TIES = (
    " Without ties, everyone on a cycle would prefer the next vertex round it, which no master "
    "list allows. Four more vertices with ties break that circle."
)
_ROOM = " They are long enough to give each occurrence a vertex of its own."
_THREAT = (
    "Its far end is unmatched. So a rival can shift everyone along it, and pair u with v. On the "
    "way gains and losses cancel; u and v both gain, and the former partner of just one of them is "
    "left unmatched. The rival wins by one vote."
)
_MAX_SIZE_THREAT = (
    "It goes on from there to the other end of the blocking edge. So a rival can shift everyone "
    "along it, and pair s with t. On the way gains and losses cancel, but s and t both gain. The "
    "rival wins by two votes."
)


def sat_stages(kind: str, formula: Formula, draft: SatDraft) -> Iterator[Stage]:
    yield _opening(kind, draft)
    ties = _TIES if kind == "sat-ties" else ""
    for row, clause in zip(draft.clauses, formula.clauses, strict=True):
        written = " ∨ ".join(map(formula.written, clause))
        yield Stage(
            f"Clause {row.gadget} = {written}: {counted(len(clause), 'cycle')}",
            "Each literal gets a cycle, which can be matched in two ways. To switch a cycle is to "
            "match it the other way, and means that the clause chooses this literal to make it "
            f"true.{ties}",
            row.in_cycles,
            row.gadget,
        )
        yield _path(kind, draft, row, f"P of {row.gadget}", f"{row.gadget} has to choose a literal")
    for row, name in zip(draft.variables, formula.variables, strict=True):
        yield Stage(
            f"Variable {name}: two cycles",
            f"One cycle stands for true and one for false. Switching one gives {name} that value."
            f"{ties or _ROOM * bool(row.spine)}",
            row.in_cycles,
            row.gadget,
        )
        yield _path(kind, draft, row, f"Q of {name}", f"{name} has to take a value")
    for row, edges in zip(draft.clauses, draft.consistency, strict=True):
        yield Stage(
            f"Consistency edges of {row.gadget}",
            "Each literal’s cycle is joined to the cycle of the value that makes it false. Both "
            "ends rank this edge between their two cycle edges, so it blocks exactly when both "
            "cycles are switched. The budget has no room for that: a chosen literal must be true.",
            gadget=row.gadget,
            edges=edges,
        )
    goal = "is perfect" if kind == "sat-maxsize" else "holds f*"
    yield Stage(
        "The question",
        f"Is there a popular matching that {goal} and has just one blocking edge? The matching "
        "shown meets the target and the budget, but it is not popular, since no cycle is switched. "
        "Switching enough cycles with no second blocking edge means satisfying the formula.",
    )


def _opening(kind: str, draft: SatDraft) -> Stage:
    if kind == "sat-maxsize":
        return Stage(
            "The edge that has to block",
            "s and t are each other’s first choice, so a stable matching pairs them and leaves s' "
            "and t' unmatched. The target is a perfect matching, and one that keeps (s, t) will "
            "have at least two blocking edges. So the budget of 1 forces s and t apart. Then (s, "
            "t) blocks, and uses that budget up.",
            draft.core,
            CORE,
        )
    hubs = [draft.clauses[0].hub, draft.variables[0].hub]
    return Stage(
        "The edge that has to block",
        f"u and v are each other’s first choice. Only the edge f* = (u, {hubs[0]}) has any "
        "utility, so the target forces it into the matching. Then u and v would both rather have "
        "each other: e* = (u, v) blocks, and uses up the budget of 1.",
        dict.fromkeys([*draft.core, *hubs]),
        CORE,
    )


def _path(kind: str, draft: SatDraft, row: Row, name: str, moral: str) -> Stage:
    # The first rows' hubs belong to the opening, except where that shows s and t instead.
    spine = row.spine if len(row.spine) > 1 or kind == "sat-maxsize" else []
    own = " by a branch of its own, which keeps degrees at 3," if len(row.spine) > 1 else ""
    across = [row.hub, *(vertex for cycle in row.cycles for vertex in cycle.ring[:2]), row.end]
    path, threat = draft.route(row), _MAX_SIZE_THREAT if row.rim else _THREAT
    return Stage(
        f"The path {name}",
        f"An alternating path leaves {path[0]}{own} and runs through the cycles to {row.end}. "
        f"{threat} Only a switched cycle spoils that count, so {moral}.",
        [*spine, row.end, *([row.rim] if row.rim else [])],
        row.gadget,
        edges=zip(across[::2], across[1::2], strict=True),
        path=tuple(path),
    )
