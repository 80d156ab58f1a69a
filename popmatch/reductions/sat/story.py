"""The steps of the four reductions from SAT, in words."""

from collections.abc import Iterator

from popmatch.reductions.reduction import Step
from popmatch.reductions.sat.gadgets import CORE, Gadget, SatDraft
from popmatch.reductions.sat.variants import SatVariant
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


def story(draft: SatDraft, variant: SatVariant) -> Iterator[Step]:
    yield _opening(draft, variant)
    ties = _TIES if variant.ties else ""
    room = _ROOM if variant.degree_3 else ""
    for gadget in draft.clauses:
        yield Step(
            f"Clause {draft.equation(gadget)}: {counted(len(gadget.cycles), 'cycle')}",
            "Each literal gets a cycle, which can be matched in two ways. To switch a cycle is to "
            "match it the other way, and means that the clause chooses this literal to make it "
            f"true.{ties}",
            gadget.in_cycles,
            gadget=gadget.name,
        )
        yield _path(draft, gadget, f"P of {gadget.name}", f"{gadget.name} has to choose a literal")
    for gadget in draft.variables:
        name = gadget.shown
        yield Step(
            f"Variable {name}: two cycles",
            f"One cycle stands for true and one for false. Switching one gives {name} that value."
            f"{ties or room}",
            gadget.in_cycles,
            gadget=gadget.name,
        )
        yield _path(draft, gadget, f"Q of {name}", f"{name} has to take a value")
    for gadget in draft.clauses:
        yield Step(
            f"Consistency edges of {gadget.name}",
            "Each literal’s cycle is joined to the cycle of the value that makes it false. Both "
            "ends rank this edge between their two cycle edges, so it blocks exactly when both "
            "cycles are switched. The budget has no room for that: a chosen literal must be true.",
            gadget=gadget.name,
            edges=tuple(x.edge for x in draft.literals_of(gadget)),
        )
    goal = "is perfect" if variant.max_size else "holds f*"
    yield Step(
        "The question",
        f"Is there a popular matching that {goal} and has just one blocking edge? The matching "
        "shown meets the target and the budget, but it is not popular, since no cycle is switched. "
        "Switching enough cycles with no second blocking edge means satisfying the formula.",
    )


def _opening(draft: SatDraft, variant: SatVariant) -> Step:
    if variant.max_size:
        return Step(
            "The edge that has to block",
            "s and t are each other’s first choice, so a stable matching pairs them and leaves s' "
            "and t' unmatched. The target is a perfect matching, and one that keeps (s, t) will "
            "have at least two blocking edges. So the budget of 1 forces s and t apart. Then (s, "
            "t) blocks, and uses that budget up.",
            tuple(draft.core),
            gadget=CORE,
        )
    return Step(
        "The edge that has to block",
        f"u and v are each other’s first choice. Only the edge f* = (u, {draft.useful[1]}) has "
        "any utility, so the target forces it into the matching. Then u and v would both rather "
        "have each other: e* = (u, v) blocks, and uses up the budget of 1.",
        draft.core_with_hubs,
        gadget=CORE,
    )


def _path(draft: SatDraft, gadget: Gadget, name: str, moral: str) -> Step:
    # The first gadgets' hubs belong to the opening, except where that shows s and t instead.
    spine = gadget.spine if len(gadget.spine) > 1 or gadget.rim else []
    own = " by a branch of its own, which keeps degrees at 3," if len(gadget.spine) > 1 else ""
    across = [
        gadget.hub,
        *(vertex for cycle in gadget.cycles for vertex in cycle.ring[:2]),
        gadget.end,
    ]
    path, threat = draft.route(gadget), _MAX_SIZE_THREAT if gadget.rim else _THREAT
    return Step(
        f"The path {name}",
        f"An alternating path leaves {path[0]}{own} and runs through the cycles to {gadget.end}. "
        f"{threat} Only a switched cycle spoils that count, so {moral}.",
        (*spine, gadget.end, *([gadget.rim] if gadget.rim else [])),
        gadget=gadget.name,
        edges=tuple(zip(across[::2], across[1::2], strict=True)),
        path=tuple(path),
    )
