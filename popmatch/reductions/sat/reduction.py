"""A reduction from SAT: one of the four constructions, with its maps and promises."""

from collections.abc import Iterator, Mapping, Sequence

from popmatch.model.graph import Pairs
from popmatch.reductions import promises
from popmatch.reductions.reduction import Patch, Promise, Reduction, Step
from popmatch.reductions.sat import certificates
from popmatch.reductions.sat.formula import Formula
from popmatch.reductions.sat.gadgets import CORE, Gadget, SatDraft
from popmatch.reductions.sat.layout import sat_positions
from popmatch.reductions.sat.variants import SatVariant
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, quote

_LONGEST_QUOTED = 300
_TIES = (
    " Without ties, everyone on a cycle would prefer the next vertex round it, which no master "
    "list allows. So each cycle gets four more vertices, and ties that break the circle."
)
_ROOM = " Both cycles are long enough to give each occurrence of the variable a vertex of its own."
_THREAT = (
    "That vertex is unmatched. So a rival can shift everyone along the path, and pair u with v. "
    "Along the way, gains and losses cancel. u and v both gain, and only one former partner is "
    "left over, so the rival wins by one vote."
)
_MAX_SIZE_THREAT = (
    "From there it goes on to the other end of the blocking edge. So a rival can shift everyone "
    "along the path, and pair s with t. Along the way, gains and losses cancel, but s and t both "
    "gain. The rival wins by two votes."
)


class SatReduction(Reduction[Formula, Mapping[str, bool]]):
    """A `Reduction` from a formula. Its solutions map each variable to True or False."""

    draft: SatDraft

    def __init__(self, kind: str, variant: SatVariant, formula: Formula) -> None:
        self.kind, self.variant, self.source = kind, variant, formula
        draft = self.draft = variant.draft(formula)
        aim: dict[str, object] = {"target": len(draft.lists) // 2}
        if not variant.max_size:
            useful = {"pair": draft.useful, "utility": 1}
            aim = {"target": 1, "default_utility": 0, "edges": [useful]}
        written = str(formula) if len(str(formula)) <= _LONGEST_QUOTED else "the formula"
        self.instance = draft.instance(
            sat_positions(draft),
            name=variant.title,
            description=f"The target is within budget exactly if {written} is satisfiable.",
            concept="popular",
            budget=1,
            **aim,
        )

    @property
    def fixed_blocking(self) -> Pairs | None:
        return None if self.variant.max_size else (self.draft.blocker,)

    def to_matching(
        self, solution: Mapping[str, bool], literals: Sequence[int | None] | None = None
    ) -> Pairs:
        """Encode an assignment as a matching.

        The assignment need not satisfy the formula. A clause with no chosen literal then makes the
        matching lose a vote, and a chosen literal that is false adds a blocking edge.

        Args:
            solution: Maps each variable to True or False.
            literals: For each clause, the place from 0 of the literal chosen to satisfy it, or None
                to choose none. By default it is the clause's first true literal, if there is one.

        Returns:
            The matching, as pairs of names with side A first.

        Raises:
            InputError: A variable has no value, or `literals` does not fit the clauses.

        Cost:
            About linear in the length of the formula.

        Source:
            Schlotter and Cseh's reductions from SAT.

        Example:
            >>> import popmatch
            >>> reduction = popmatch.reductions.reduce("sat", "x | y")
            >>> values = {"x": False, "y": True}
            >>> popmatch.check(reduction.instance, reduction.to_matching(values)).cost
            1
            >>> popmatch.check(reduction.instance, reduction.to_matching(values, [0])).cost
            2
        """
        return self._pairs(self.draft.matching(self.switched_by(solution, literals)))

    def switched_by(
        self, solution: Mapping[str, bool], literals: Sequence[int | None] | None
    ) -> frozenset[str]:
        """Find the tags of the cycles that `to_matching` switches for these arguments."""
        formula, draft = self.source, self.draft
        if missing := [name for name in formula.variables if name not in solution]:
            raise InputError(f"solution: {quote(missing[0])} has no value. Give True or False.")
        if literals is None:
            literals = [
                next((at for at, x in enumerate(clause) if formula.is_true(x, solution)), None)
                for clause in formula.clauses
            ]
        if len(literals) != len(formula.clauses) or not all(
            at is None or at in range(len(x))
            for at, x in zip(literals, formula.clauses, strict=True)
        ):
            raise InputError(
                "literals: give each clause the place of one of its literals, or None."
            )
        chosen = zip(draft.clauses, literals, strict=True)
        switched = {gadget.cycles[at].tag for gadget, at in chosen if at is not None}
        for gadget in draft.variables:
            true, false = gadget.cycles
            switched.add(true.tag if solution[gadget.typed] else false.tag)
        return frozenset(switched)

    def _decode(self, mate: Mapping[str, str]) -> Mapping[str, bool]:
        true = {gadget.typed: gadget.cycles[0] for gadget in self.draft.variables}
        return {name: mate.get(cycle.b(0)) == cycle.a(1) for name, cycle in true.items()}

    def promises(self) -> tuple[Promise, ...]:
        instance, draft, variant = self.instance, self.draft, self.variant
        found = [promises.bipartite(instance)]
        if variant.degree_3:
            found.append(promises.degree_3(instance))
        if variant.ties:
            found.append(promises.master_lists(instance))
        elif variant.degree_3:
            orders = certificates.orders_over_a(draft), certificates.orders_over_b(draft)
            found.append(promises.single_peaked(instance, certificates.axes(draft)))
            found.append(promises.single_crossing(instance, *orders))
        aim = promises.one_more_pair if variant.max_size else promises.one_useful_edge
        return (*found, promises.budget(instance, 1, "1"), aim(instance))

    def patches(self) -> list[Patch]:
        """Tint a variable's cycles and its literals' cycles alike, and each clause by itself."""
        draft, found = self.draft, []
        tints = {gadget: at for at, gadget in enumerate([*draft.variables, *draft.clauses])}
        for gadget in draft.gadgets:
            name, tint = gadget.name, tints[gadget]
            title = draft.equation(gadget) if gadget.is_clause else f"Variable {gadget.label}"
            found.append(Patch(name, name, (gadget.end, *gadget.in_cycles), tint, title))
            for at, cycle in enumerate(gadget.cycles):
                label = "false" if at else "true"
                if x := draft.occurrences.get(cycle.tag):
                    sign = "¬" if x.falsifier is x.variable.cycles[0] else ""
                    tint, label = tints[x.variable], sign + x.variable.short
                found.append(Patch(name, cycle.tag, tuple(cycle.ring), tint, label))
        return found

    def _story(self) -> Iterator[Step]:
        return _steps(self.draft, self.variant)


def _steps(draft: SatDraft, variant: SatVariant) -> Iterator[Step]:
    yield _opening(draft, variant)
    ties = _TIES if variant.ties else ""
    room = _ROOM if variant.degree_3 else ""
    for gadget in draft.clauses:
        yield Step(
            f"Clause {draft.equation(gadget)}: {counted(len(gadget.cycles), 'cycle')}",
            "A cycle can be matched in two ways, and to switch it is to match it the other way. "
            "Switching a literal’s cycle means that the clause chooses this literal as its true "
            f"one.{ties}",
            gadget.in_cycles,
            gadget=gadget.name,
            series="Each literal of a clause gets a cycle",
        )
        yield _path(draft, gadget, f"P of {gadget.name}", "choose a literal")
    for gadget in draft.variables:
        name = gadget.shown
        yield Step(
            f"Variable {name}: two cycles",
            "One cycle stands for true and one for false. Switching a cycle gives the variable "
            f"that value.{ties or room}",
            gadget.in_cycles,
            gadget=gadget.name,
            series="Each variable gets two cycles",
        )
        yield _path(draft, gadget, f"Q of {name}", "take a value")
    for gadget in draft.clauses:
        yield Step(
            f"Consistency edges of {gadget.name}",
            "Each literal’s cycle is joined to the cycle of the value that makes the literal "
            "false. Both ends rank this consistency edge between their two cycle edges, so it "
            "blocks exactly when both cycles are switched. The budget has no room for a second "
            "blocking edge, so a chosen literal must be true.",
            gadget=gadget.name,
            edges=tuple(x.edge for x in draft.literals_of(gadget)),
            series="Consistency edges join literals to values",
        )
    goal = "is perfect" if variant.max_size else "holds f*"
    yield Step(
        "The question",
        f"Is there a popular matching that {goal} and has just one blocking edge? The matching "
        "shown meets the target and the budget, but it is not popular, since no cycle is switched. "
        "To switch a cycle in every gadget, with no second blocking edge, is to satisfy the "
        "formula.",
    )


def _opening(draft: SatDraft, variant: SatVariant) -> Step:
    if variant.max_size:
        return Step(
            "The edge that has to block",
            "s and t are each other’s first choice, so a stable matching pairs them and leaves s' "
            "and t' unmatched. The target is a perfect matching. We shall see that keeping s and t "
            "together then makes at least two edges block, so the budget of 1 forces them apart. "
            "Then (s, t) blocks, and uses that budget up.",
            tuple(draft.core),
            gadget=CORE,
        )
    return Step(
        "The edge that has to block",
        f"u and v are each other’s first choice. Only the edge f* = (u, {draft.useful[1]}) has "
        "any utility, so the target forces f* into the matching. Then u and v are apart, and "
        "would rather have each other. So e* = (u, v) blocks, and uses up the budget of 1.",
        draft.core_with_hubs,
        gadget=CORE,
    )


def _path(draft: SatDraft, gadget: Gadget, name: str, duty: str) -> Step:
    # The first gadgets' hubs belong to the opening, except where that shows s and t instead.
    spine = gadget.spine if len(gadget.spine) > 1 or gadget.rim else []
    own = " by a branch of its own, which keeps degrees at 3," if len(gadget.spine) > 1 else ""
    corners = (vertex for cycle in gadget.cycles for vertex in cycle.ring[:2])
    across = [gadget.hub, *corners, gadget.end]
    path, threat = draft.route(gadget), _MAX_SIZE_THREAT if gadget.rim else _THREAT
    kind = "clause" if gadget.is_clause else "variable"
    return Step(
        f"The path {name}",
        f"An alternating path leaves {path[0]}{own} and runs through the cycles to {gadget.end}. "
        f"{threat} Only a switched cycle spoils that count, so the {kind} has to {duty}.",
        (*spine, gadget.end, *([gadget.rim] if gadget.rim else [])),
        gadget=gadget.name,
        edges=tuple(zip(across[::2], across[1::2], strict=True)),
        path=tuple(path),
        series=f"A path makes each {kind} {duty}",
    )
