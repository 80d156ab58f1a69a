"""The attempts to break a claim of the proof for a formula."""

from popmatch.reductions.proofs.choices import STABLE, detour
from popmatch.reductions.proofs.claims import Claims
from popmatch.reductions.proofs.steps import Attempt, Spot, Trial
from popmatch.reductions.sat.choices import PERFECT, SatChoices
from popmatch.reductions.sat.gadgets import Gadget

_MOST_TRIED = 6


class SatAttempts(Claims):
    """Changes to the matching on show, most of them at the literal that serves as the `example`."""

    choices: SatChoices

    def __init__(self, choices: SatChoices) -> None:
        super().__init__(choices)
        self.draft = choices.draft
        self.chosen = [x for tag, x in choices.occurrences.items() if tag in self.base]
        self.false = choices.blocked(self.base)
        self.example = (self.false or self.chosen)[0]
        self.blocker = "(s, t)" if choices.max_size else "e*"

    def _give_up(self) -> list[Attempt]:
        if not self.choices.max_size:
            return [self._adding("Drop f*", STABLE)]
        return [
            self._adding("Keep (s, t)", STABLE),
            self._adding("Keep (s, t) and match everyone", PERFECT),
        ]

    def _leave_open(self, gadget: Gadget) -> Attempt:
        name = gadget.shown
        label = f"Choose no literal in {name}" if gadget.is_clause else f"Give no value to {name}"
        return Attempt(label, Trial(self.base - gadget.tags, gadget.name))

    def _false_literal(self) -> Attempt:
        for x in [*self.false, *self.choices.occurrences.values()]:
            if x.falsifier.tag in self.base:
                choice = self.base - x.clause.tags | {x.cycle.tag}
                verb = "Keep" if self.false else "Choose"
                label = f"{verb} the false literal {x.written} in {x.clause.name}"
                return Attempt(label, Trial(choice, x.cycle.tag))
        x = self.example
        label = f"Make the chosen literal {x.written} false"
        return Attempt(label, Trial(self.base ^ x.variable.tags, x.cycle.tag))

    def _both_values(self) -> list[Attempt]:
        """Offer both values to a variable that a clause relies on, and to a spare one if any."""
        # A true literal wins, since its edge is the one that begins to block.
        ordered = sorted(self.chosen, key=lambda x: x not in self.false)
        relied = {x.variable: x.cycle.tag for x in ordered}
        spare = [gadget for gadget in self.draft.variables if gadget not in relied]
        return [
            Attempt(
                f"Give both values to {gadget.shown}",
                Trial(self.base | gadget.tags, relied.get(gadget, gadget.name)),
            )
            for gadget in (self.example.variable, *spare[:1])
        ]

    def _switching_more(self) -> list[Attempt]:
        return [*self._second_literal(), *self._both_values()][:2]

    def _match_an_edge(self) -> Attempt:
        # With ties, some of these edges can be matched within the budget, which is the harder case.
        trials = (
            Trial(self.base | {detour("match", x.cycle.tag)}, x.cycle.tag)
            for x in [self.example, *self.chosen[:_MOST_TRIED]]
        )
        cheapest = min(trials, key=lambda x: self.choices.exhibit(x.choice, Spot()).verdicts.cost)
        return Attempt("Match a consistency edge", cheapest)

    def _second_literal(self) -> list[Attempt]:
        for tag, x in self.draft.occurrences.items():
            if tag not in self.base and x.falsifier.tag not in self.base:
                return [
                    self._adding(f"Also choose {x.written} in {x.clause.name}", tag, x.clause.name)
                ]
        return []
