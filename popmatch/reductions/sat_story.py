"""The steps of the four reductions from SAT, in words."""

from collections.abc import Iterator

from popmatch.reductions.formula import Formula
from popmatch.reductions.reduction import Stage
from popmatch.reductions.sat_basic import CORE, Row, SatDraft
from popmatch.wording import counted

_TIES = " Ties break the circle of preferences round a cycle, which makes master lists possible."


def sat_stages(kind: str, formula: Formula, draft: SatDraft) -> Iterator[Stage]:
    yield _opening(kind, draft)
    ties = _TIES if kind == "sat-ties" else ""
    for row, clause in zip(draft.clauses, formula.clauses, strict=True):
        written = " ∨ ".join(map(formula.written, clause))
        yield Stage(
            f"Clause {row.gadget} = {written}: {counted(len(clause), 'cycle')}",
            "Each literal gets a cycle, which can be matched in two ways. Switching a cycle away "
            f"from the way shown means choosing that literal to make the clause true.{ties}",
            _ring_vertices(row),
            row.gadget,
        )
        yield _path(kind, draft.clauses, row, "P", "u", "one of its literals has to be chosen")
    for row, name in zip(draft.variables, formula.variables, strict=True):
        room = " They are long enough to give each occurrence a vertex of its own."
        yield Stage(
            f"Variable {name}: two cycles",
            f"One cycle stands for true and one for false; switching one gives {name} that value."
            f"{ties or (room if row.spine else '')} The switch now suits side B, where in a clause "
            "it suits side A.",
            _ring_vertices(row),
            row.gadget,
        )
        yield _path(kind, draft.variables, row, "Q", "v", f"{name} has to take a value")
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
            "and t' single. A perfect matching has to part them, and then (s, t) blocks and uses "
            "up the budget of 1. Both halves of the construction will hang from s' and t'.",
            draft.core,
            CORE,
        )
    hubs = [draft.clauses[0].hub, draft.variables[0].hub]
    return Stage(
        "The edge that has to block",
        f"u and v are each other’s first choice. Only the edge f* = (u, {hubs[0]}) has any "
        "utility, so the target forces it into the matching. Then e* = (u, v) blocks and uses up "
        "the budget of 1.",
        dict.fromkeys([*draft.core, *hubs]),
        CORE,
    )


def _ring_vertices(row: Row) -> list[str]:
    return [vertex for cycle in row.cycles for vertex in cycle.ring]


def _path(kind: str, rows: list[Row], row: Row, letter: str, root: str, moral: str) -> Stage:
    threat = {
        "sat-maxsize": "Its far end is chained to the top as well, so with no cycle switched an "
        "alternating path joins s to t, against (c3/ii).",
        "sat-ties": "Its far end stays unmatched, so with no cycle switched a rival can shift "
        "everyone along it and win the vote.",
    }.get(
        kind,
        "Its far end stays unmatched, so with no cycle switched it is an alternating path that "
        "breaks (c3/i).",
    )
    # The first rows' hubs belong to the opening, except where that shows s and t instead.
    spine = row.spine if len(row.spine) > 1 or kind == "sat-maxsize" else []
    own = " by a branch of its own, which keeps degrees at 3" if len(row.spine) > 1 else ""
    across = [row.hub, *(vertex for cycle in row.cycles for vertex in cycle.ring[:2]), row.end]
    down = [vertex for above in rows[: rows.index(row) + 1] for vertex in above.spine][:-1]
    return Stage(
        f"The path {letter} of {row.gadget}",
        f"A path leaves {root}{own}, and runs through the cycles. {threat} A switched cycle puts a "
        f"(−,−) edge in its way, so {moral}.",
        [*spine, row.end, *([row.rim] if row.rim else [])],
        row.gadget,
        edges=zip(across[::2], across[1::2], strict=True),
        path=(root, *down, *across),
    )
