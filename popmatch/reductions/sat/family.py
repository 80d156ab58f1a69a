"""The reductions from SAT: their theorems, their words, and how a formula is shown."""

from collections.abc import Container, Iterator, Mapping

from popmatch.reductions.family import DECIDE, GIVEN_EDGE, LARGER, Family
from popmatch.reductions.names import about_quotes, about_symbols
from popmatch.reductions.proofs.source_view import Chip, Group, SourcePart
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.reductions.sat.choices import SatChoices
from popmatch.reductions.sat.claims import SatClaims
from popmatch.reductions.sat.formula import Formula, without_comments
from popmatch.reductions.sat.reduction import SatReduction
from popmatch.reductions.sat.variants import SatVariant
from popmatch.support.errors import InputError

_MOST_SIDE_LINES = 14
_STRUCTURED = (
    "even if no list is longer than 3, and the lists are single-peaked and single-crossing"
)
_VARIANTS = {
    "sat": SatVariant(
        "SAT: the basic reduction",
        f"{DECIDE} {GIVEN_EDGE} and has at most one blocking edge, even with two sides and "
        "strict lists.",
        "If no edge may block, the question is about stable matchings, and is easy. Unless P = NP, "
        "no polynomial-time algorithm can go even one blocking edge further.",
    ),
    "sat-degree3": SatVariant(
        "SAT: degree 3",
        f"{DECIDE} {GIVEN_EDGE} and has at most one blocking edge, {_STRUCTURED}.",
        "So unless P = NP, neither short lists nor such structure, which tames many problems of "
        "voting, gives a polynomial-time algorithm.",
        degree_3=True,
    ),
    "sat-maxsize": SatVariant(
        "SAT: maximum size",
        f"{DECIDE} with at most one blocking edge {LARGER}, {_STRUCTURED}.",
        "So unequal utilities are not to blame. Unless P = NP, no polynomial-time algorithm can "
        "even tell whether one blocking edge buys one more pair.",
        degree_3=True,
        max_size=True,
    ),
    "sat-ties": SatVariant(
        "SAT: master lists with ties",
        f"{DECIDE} {GIVEN_EDGE} and has at most one blocking edge, even if no list is longer "
        "than 3, and both sides have master lists with ties.",
        "With strict master lists, a polynomial-time algorithm can allow one blocking edge. Unless "
        "P = NP, none can do so once those lists have ties.",
        degree_3=True,
        ties=True,
    ),
}
_PRESETS = {
    "Satisfiable: two clauses": "(x | y) & ~x",
    "Satisfiable: the smallest": "x",
    "Unsatisfiable: the smallest": "x & ~x",
    "Satisfiable: three literals a clause": "(x1 | x2 | ~x3) & (~x1 | x2 | x3)",
}


class Sat(Family):
    variants, presets = _VARIANTS, _PRESETS
    choices, claims = SatChoices, SatClaims
    source, solution = "formula", "assignment"
    solvable, useful = "is satisfiable", "f*"
    yes, no = "The formula is satisfiable", "The formula is unsatisfiable"
    advice = "Click literals and values to switch their cycles, until nothing fails."
    hint = "A cycle with ✓ is switched. Click an edge, or the input, to change that."
    syntax = "Join clauses with &, as in (x | y | ~z) & ~x. Words, or ∨∧¬, work too."
    upload_menu, upload_label = "Upload a file", "A formula in the DIMACS CNF format"
    part, switched = "cycle", "switched"
    lemma = (
        "In the whole instance, a passage across the cycles continues to the edge that has to "
        "block, and the matching then loses a vote. So that passage forces a choice, and each "
        "choice has to cut it at no cost."
    )

    def reduce(self, kind: str, source: object) -> SatReduction:
        formula = Formula.parse(source) if isinstance(source, str) else source
        if not isinstance(formula, Formula):
            raise InputError(f'source: the kind "{kind}" needs a formula, typed or in DIMACS.')
        return SatReduction(kind, _VARIANTS[kind], formula)

    def written(self, solution: Mapping[str, bool]) -> str:
        return ", ".join(f"{name} = {str(value).lower()}" for name, value in solution.items())

    def on_page(self, choices: SatChoices, switched: Container[str]) -> Iterator[SourcePart]:
        yield "Clauses"
        for gadget in choices.draft.clauses:
            literals = choices.draft.literals_of(gadget)
            chips = [Chip(x.cycle.tag, x.written, x.falsifier.tag in switched) for x in literals]
            yield Group(gadget.name, gadget.label, chips, between="∨")
        yield "Variables"
        for gadget in choices.draft.variables:
            true, false = gadget.cycles
            chips = [Chip(true.tag, "true"), Chip(false.tag, "false")]
            yield Group(gadget.name, gadget.label, chips, chooses=True)
        if switched:
            yield "False literals are struck out."
        yield from about_quotes(x.shown for x in choices.draft.variables)

    def on_slide(self, choices: SatChoices, exhibit: Exhibit) -> list[tuple[str, bool]]:
        draft, focus = choices.draft, set(exhibit.spot.vertices)
        lines = [(draft.equation(x), bool(focus & {x.end, *x.in_cycles})) for x in draft.clauses]
        if len(lines) > _MOST_SIDE_LINES:
            lines = [(words, True) for words, current in lines if current][:_MOST_SIDE_LINES]
            lines.append((f"{len(draft.clauses)} clauses in all", False))
        return lines

    def key(self, choices: SatChoices) -> list[str]:
        variables = choices.draft.variables
        symbols = about_symbols({x.typed: x.name for x in variables})
        return symbols + about_quotes(x.shown for x in variables)

    def to_share(self, text: str) -> str:
        return without_comments(text)
