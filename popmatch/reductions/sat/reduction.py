"""A reduction from SAT: one of the four constructions, with its maps and promises."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from popmatch.model.graph import Pairs
from popmatch.reductions import promises
from popmatch.reductions.reduction import Patch, Promise, Reduction, Stage
from popmatch.reductions.sat import certificates
from popmatch.reductions.sat.formula import Formula
from popmatch.reductions.sat.gadgets import SatDraft, basic
from popmatch.reductions.sat.layout import sat_positions
from popmatch.reductions.sat.maxsize import max_size
from popmatch.reductions.sat.story import sat_stages
from popmatch.reductions.sat.ties import with_ties
from popmatch.reductions.sat.variants import degree_3
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

CONSTRUCTIONS: dict[str, tuple[str, Callable[[Formula], SatDraft]]] = {
    "sat": ("SAT: the basic reduction", basic),
    "sat-degree3": ("SAT: degree 3", degree_3),
    "sat-maxsize": ("SAT: maximum size", max_size),
    "sat-ties": ("SAT: master lists with ties", with_ties),
}
_LONGEST_QUOTED = 300


class SatReduction(Reduction[Formula, Mapping[str, bool]]):
    """A `Reduction` from a formula. Its solutions map each variable to True or False."""

    draft: SatDraft

    def __init__(self, kind: str, formula: Formula) -> None:
        title, construct = CONSTRUCTIONS[kind]
        self.kind, self.source = kind, formula
        draft = self.draft = construct(formula)
        draft.reference = draft.matching(set())
        aim: dict[str, object] = {"target": len(draft.lists) // 2}
        if kind != "sat-maxsize":
            useful = {"pair": ["u", draft.clauses[0].hub], "utility": 1}
            aim = {"target": 1, "default_utility": 0, "edges": [useful]}
        written = str(formula) if len(str(formula)) <= _LONGEST_QUOTED else "the formula"
        self.instance = draft.instance(
            sat_positions(draft),
            name=title,
            description=f"The target is within budget exactly if {written} is satisfiable.",
            concept="popular",
            budget=1,
            **aim,
        )

    @property
    def fixed_blocking(self) -> Pairs | None:
        return None if self.kind == "sat-maxsize" else (("u", "v"),)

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
        values = zip(draft.variables, formula.variables, strict=True)
        switched = {row.cycles[at].tag for row, at in chosen if at is not None}
        switched |= {row.cycles[not solution[name]].tag for row, name in values}
        return self._pairs(draft.matching(switched))

    def _decode(self, mate: Mapping[str, str]) -> Mapping[str, bool]:
        true = (row.cycles[0] for row in self.draft.variables)
        return {
            name: mate.get(cycle.b(0)) == cycle.a(1)
            for name, cycle in zip(self.source.variables, true, strict=True)
        }

    def promises(self) -> tuple[Promise, ...]:
        instance, draft = self.instance, self.draft
        found = [promises.bipartite(instance)]
        if self.kind != "sat":
            found.append(promises.degree_3(instance))
        if self.kind == "sat-ties":
            found.append(promises.master_lists(instance))
        elif self.kind != "sat":
            orders = certificates.orders_over_a(draft), certificates.orders_over_b(draft)
            found.append(promises.single_peaked(instance, certificates.axes(draft)))
            found.append(promises.single_crossing(instance, *orders))
        aim = promises.one_more_pair if self.kind == "sat-maxsize" else promises.one_useful_edge
        return (*found, promises.budget(instance, 1, "1"), aim(instance))

    def patches(self) -> list[Patch]:
        """A variable's cycles and its literals' cycles share a tint; each clause has its own."""
        formula, draft = self.source, self.draft
        found = []
        for at, (row, clause) in enumerate(zip(draft.clauses, formula.clauses, strict=True)):
            members = (row.end, *(vertex for cycle in row.cycles for vertex in cycle.ring))
            title = f"{row.gadget} = {' ∨ '.join(map(formula.written, clause))}"
            found.append(Patch(row.gadget, row.gadget, members, len(formula.variables) + at, title))
            for cycle, literal in zip(row.cycles, clause, strict=True):
                label = "¬" * (literal < 0) + formula.symbols[abs(literal) - 1]
                found.append(
                    Patch(row.gadget, cycle.tag, tuple(cycle.ring), abs(literal) - 1, label)
                )
        for tint, row in enumerate(draft.variables):
            members = (row.end, *(vertex for cycle in row.cycles for vertex in cycle.ring))
            name = formula.variables[tint]
            title = f"Variable {name}" + f" ({row.gadget})" * (name != row.gadget)
            found.append(Patch(row.gadget, row.gadget, members, tint, title))
            for cycle, label in zip(row.cycles, ("true", "false"), strict=True):
                found.append(Patch(row.gadget, cycle.tag, tuple(cycle.ring), tint, label))
        return found

    def _stages(self) -> Iterable[Stage]:
        return sat_stages(self.kind, self.source, self.draft)
