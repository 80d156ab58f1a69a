"""Both directions of the proof for a formula, each claim checked on one matching."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from popmatch.model.graph import edge_set
from popmatch.reductions.proofs.choices import STABLE, detour, shifted
from popmatch.reductions.proofs.claims import Claims
from popmatch.reductions.proofs.steps import Attempt, ProofStep, Spot, Trial
from popmatch.reductions.sat.choices import PERFECT, SatChoices
from popmatch.reductions.sat.gadgets import Gadget, Occurrence
from popmatch.support.wording import counted, listing

_MOST_TRIED = 6


class SatClaims(Claims):
    """The proof for a formula, shown on an assignment that satisfies the most clauses."""

    choices: SatChoices

    def __init__(self, choices: SatChoices) -> None:
        super().__init__(choices)
        self.draft = choices.draft
        self.chosen = [x for tag, x in choices.occurrences.items() if tag in self.base]
        self.false = choices.blocked(self.base)
        self.example = (self.false or self.chosen)[0]
        self.blocker = "(s, t)" if choices.max_size else "e*"

    def forward(self) -> Iterator[ProofStep]:
        yield self._start()
        yield self._switching()
        yield self._nothing_else_blocks()
        yield self._paths_are_cut()
        yield self._no_way_round()

    def backward(self) -> Iterator[ProofStep]:
        yield self._budget_is_spent()
        yield self._only_cycles_differ()
        yield self._each_gadget_switches(self.draft.variables)
        yield self._each_gadget_switches(self.draft.clauses)
        yield self._chosen_literals_are_true()

    def ending(self) -> ProofStep:
        if self.solvable:
            text = (
                "A satisfying assignment gives a good matching, and a good matching gives a "
                "satisfying assignment. The lists are about as long as the formula, so whoever can "
                "find good matchings quickly can solve SAT quickly."
            )
            here = f"The formula is satisfied by {self._values()}, and this matching is good."
            title = "Satisfiable, so there is a good matching"
            return ProofStep("ending", title, text, Spot(), self.base, here, self.shown.good)
        clause = self.example.clause
        text = (
            "A good matching would give every variable a value. But whatever the values, some "
            "clause has only false literals, and that clause is trapped. If it switches no cycle, "
            "its path stays open and a rival wins. If it switches one, a consistency edge blocks "
            "and the budget is broken."
        )
        here = f"With {self._values()}, the trapped clause is {clause.name}."
        horns = self._leave_open(clause), self._false_literal()
        title = "Unsatisfiable, so there is no good matching"
        spot = replace(
            self._edge_spot(), around=(*self.example.around, *clause.in_cycles, clause.end)
        )
        return ProofStep("ending", title, text, spot, self.base, here, attempts=horns)

    # From an assignment to a matching.

    def _start(self) -> ProofStep:
        first = self.choices.exhibit(frozenset(), Spot())
        graph, verdicts = self.graph, first.verdicts
        content = verdicts.held_rank == 0
        others = edge_set((~(content[graph.u] | content[graph.v])).nonzero()[0]) - verdicts.matching
        text = (
            "M_0 is the matching drawn so far, with no cycle switched. It reaches the target. Only "
            f"{self.blocker} blocks it, because every other edge outside it has an end who already "
            "has a first choice. So it lacks only popularity, which switching cycles can supply. "
            "The second half of the proof shows that there is no other way."
        )
        here = f"M_0 has utility {verdicts.utility} and {counted(verdicts.cost, 'blocking edge')}."
        holds = graph.pairs(others) == (self.choices.blocker,) and first.demands()["target"][0]
        as_it_is = Attempt("Switch nothing", Trial(frozenset(), self.draft.clauses[0].name))
        step = self._claim("start", "Start from M₀", text, Spot(), here, holds, [as_it_is])
        return replace(step, choice=frozenset())

    def _switching(self) -> ProofStep:
        text = (
            "Take a satisfying assignment. For each variable, switch the cycle of its value. For "
            "each clause, switch the cycle of one true literal. Every vertex keeps a partner if it "
            "had one, and no pair outside the cycles changes, so the target is still reached."
        )
        literals = listing([f"{x.clause.name} chooses {x.written}" for x in self.chosen])
        here = f"{self._values()}; {literals}."
        if not self.solvable:
            here = (
                f"This formula has no such assignment, so watch where the nearest one fails: {here}"
            )
        holds = self.solvable and self.shown.demands()["target"][0]
        title = "Switch one cycle in each gadget"
        return self._claim("switch", title, text, Spot(), here, holds, self._give_up()[:1])

    def _nothing_else_blocks(self) -> ProofStep:
        text = (
            "Each edge of a cycle or a path still has an end who likes their partner at least as "
            "well. A consistency edge blocks only if both its cycles are switched. That would take "
            "a chosen literal that is false, and we chose true ones. So the budget holds."
        )
        holds = self.graph.pairs(self.verdicts.blocking) == (self.choices.blocker,)
        title = f"Only {self.blocker} blocks"
        attempts = [self._false_literal()]
        return self._claim("budget", title, text, self._edge_spot(), self._truth(), holds, attempts)

    def _paths_are_cut(self) -> ProofStep:
        gadget, start = self.example.clause, self.example.cycle.ring[0]
        path = self.draft.route(gadget, self.base)
        cut = path[path.index(start) - 1], start
        text = (
            "Each gadget’s path used to give a rival the win. But now it enters a switched cycle "
            "by a (−,−) edge, whose ends both prefer what they have. Before, one of them gained. "
            "So the rival’s lead falls by two votes, and is gone. The path may now be longer, but "
            "the extra gains and losses cancel."
        )
        if not self.graph.strict:
            text += " The ties on a switched cycle give one vote back, which makes a draw at best."
        election = shifted(self.verdicts, path, self.choices.blocker)
        here = (
            f"The path of {gadget.name} is cut at ({', '.join(cut)}). The vote on shifting along "
            f"it is {election.score}, which is no win."
        )
        routes = [self.draft.route(x, self.base) for x in self.draft.gadgets]
        holds = all(map(self._is_cut, routes)) and election.margin <= 0
        spot = Spot(cut, (*gadget.in_cycles, *self.choices.blocker), (tuple(path),))
        attempts = self._leave_open(gadget), self._leave_open(self.example.variable)
        return self._claim(
            "cut", "The path of each gadget is cut", text, spot, here, holds, attempts
        )

    def _no_way_round(self) -> ProofStep:
        first, second = self.choices.blocker
        ending = (
            "By Observation 2, a rival needs an uncut path to the blocking edge from an unmatched "
            "vertex, or one between that edge’s ends. There is neither, so the matching is popular."
        )
        if not self.graph.strict:
            ending = "With ties no theorem says that this is all, but the vote confirms it."
        text = (
            f"A rival could also pair {first} with {second}, and shift the rest along a path from "
            "one to the other, across a consistency edge. But if one of that edge’s cycles "
            "is switched, the path is cut where it meets that cycle. If neither is, the "
            f"consistency edge is itself (−,−). {ending}"
        )
        paths = [self._way_round(x) for x in self.choices.occurrences.values()]
        holds = all(map(self._is_cut, paths)) and self.verdicts.popular
        here = f"Each consistency edge gives such a path, {len(paths)} in all, and each is cut."
        spot = Spot(self.example.edge, self.example.around, (self._way_round(self.example),))
        attempts = [*self._second_literal(), *self._both_values()][:2]
        title = f"No path leads round from {first} to {second}"
        return self._claim("popular", title, text, spot, here, holds, attempts)

    # From a matching to an assignment.

    def _budget_is_spent(self) -> ProofStep:
        forced = "It holds f*, so u and v are apart and e* blocks."
        if self.choices.max_size:
            forced = (
                "It is perfect, so s' and t' have partners. Unless those are t and s, at least two "
                "edges block. So s and t are apart, and (s, t) blocks."
            )
        text = (
            f"Now take any good matching, however it was found. {forced} That spends the whole "
            "budget: no other edge may block."
        )
        blocking = self.graph.pairs(self.verdicts.blocking)
        here = self._with_warning(f"{self.blocker} blocks, at cost 1.")
        spot = Spot(self.choices.core, paths=(self.choices.blocker,))
        title, holds = f"{self.blocker} uses up the budget", self.choices.blocker in blocking
        return self._claim("spent", title, text, spot, here, holds, self._give_up())

    def _only_cycles_differ(self) -> ProofStep:
        reason = (
            "Without e*, both the good matching and M_0 are stable. Stable matchings of one graph "
            "leave the same vertices unmatched (the rural hospitals theorem), so everyone on a "
            "cycle has a partner. Any matched edge that leads out of a cycle would leave a vertex "
            "somewhere without one."
        )
        if self.choices.max_size:
            reason = (
                "It is perfect, which pairs the vertices outside the cycles as in M_0. Any matched "
                "edge that leads out of a cycle would leave a vertex somewhere unmatched."
            )
        elif not self.graph.strict:
            reason = (
                "Nothing but e* blocks, which pairs the vertices outside the cycles as in M_0, and "
                "keeps the paths’ other edges out. A matched consistency edge, or any third way to "
                "pair a cycle, leaves someone on it unmatched, and a rival that restores the cycle "
                "would win the vote."
            )
        text = f"{reason} So each cycle is matched within itself: as in M_0, or switched."
        here, holds = self._none_matched([x.edge for x in self.draft.occurrences.values()])
        # With ties, some of these edges can be matched within the budget, which is the harder case.
        trials = (
            Trial(self.base | {detour("match", x.cycle.tag)}, x.cycle.tag)
            for x in self.chosen[:_MOST_TRIED]
        )
        cheapest = min(trials, key=lambda x: self.choices.exhibit(x.choice, Spot()).verdicts.cost)
        attempt = Attempt("Match a consistency edge", cheapest)
        title = "It is M₀ with some cycles switched"
        return self._claim("cycles", title, text, self._edge_spot(), here, holds, [attempt])

    def _each_gadget_switches(self, gadgets: list[Gadget]) -> ProofStep:
        if gadgets is self.draft.variables:
            key, title, gadget = "values", "Each variable has a value", self.example.variable
            kind, meaning, here = "variable", "the variable’s value", f"{self._values()}."
            attempts = [self._leave_open(gadget), *self._both_values()]
        else:
            key, title, gadget = "literals", "Each clause has chosen a literal", self.example.clause
            kind, meaning = "clause", "the literal that the clause has chosen"
            here = listing([f"{x.clause.name} has {x.written}" for x in self.chosen]) + "."
            attempts = [self._leave_open(gadget), *self._second_literal()]
        against = f", against {self.choices.path_condition}" if self.graph.strict else ""
        text = (
            f"If no cycle of a {kind} were switched, its path would be uncut{against}, and a rival "
            "would win the vote. A good matching is popular, so at least one is switched. Read "
            f"that as {meaning}; if there are several, take any."
        )
        changed = self.verdicts.matching - self.choices.exhibit(None, Spot()).verdicts.matching
        moved = {name for pair in self.graph.pairs(changed) for name in pair}
        holds = all(moved.intersection(x.in_cycles) for x in gadgets)
        spot = Spot(around=(*gadget.in_cycles, gadget.end))
        return self._claim(key, title, text, spot, here, holds, attempts)

    def _chosen_literals_are_true(self) -> ProofStep:
        text = (
            "A chosen literal’s cycle is switched. If the literal were false, the cycle at the "
            "other end of its consistency edge would be switched too, and that edge would block. "
            "The budget is spent, so it does not. Every clause thus has a true literal: the values "
            "satisfy the formula."
        )
        blocking = set(self.graph.pairs(self.verdicts.blocking))
        holds = not any(x.edge in blocking for x in self.chosen)
        attempts = [self._false_literal(), *self._both_values()[:1]]
        title = "Each chosen literal is true"
        return self._claim("true", title, text, self._edge_spot(), self._truth(), holds, attempts)

    # The attempts.

    def _give_up(self) -> list[Attempt]:
        if not self.choices.max_size:
            return [self._adding("Drop f*", STABLE)]
        return [
            self._adding("Keep (s, t)", STABLE),
            self._adding("Keep (s, t) and match everyone", PERFECT),
        ]

    def _leave_open(self, gadget: Gadget) -> Attempt:
        name = gadget.shown
        label = f"Choose no literal in {name}" if gadget.is_clause else f"Leave {name} unset"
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
                f"Give {gadget.shown} both values",
                Trial(self.base | gadget.tags, relied.get(gadget, gadget.name)),
            )
            for gadget in (self.example.variable, *spare[:1])
        ]

    def _second_literal(self) -> list[Attempt]:
        for tag, x in self.draft.occurrences.items():
            if tag not in self.base and x.falsifier.tag not in self.base:
                return [
                    self._adding(f"Also choose {x.written} in {x.clause.name}", tag, x.clause.name)
                ]
        return []

    # What several claims share.

    def _values(self) -> str:
        values = self.choices.to_fields(self.base)["values"]
        return listing([f"{name} = {str(value).lower()}" for name, value in values.items()])

    def _truth(self) -> str:
        x = self.example
        if self.false:
            return (
                f"{x.clause.name} has no true literal. It has chosen {x.written}, so this edge "
                "blocks."
            )
        return (
            f"{x.clause.name} has chosen {x.written}, which is true. So the other cycle is not "
            f"switched, and {x.edge[0]} keeps its first choice."
        )

    def _edge_spot(self) -> Spot:
        return Spot(self.example.edge, self.example.around, (self.example.edge,))

    def _way_round(self, x: Occurrence) -> tuple[str, ...]:
        there = self.draft.route(x.clause, self.base, x.edge[1])
        return *there, *self.draft.route(x.variable, self.base, x.edge[0])[::-1]

    def _is_cut(self, path: Iterable[str]) -> bool:
        edges = self.graph.edges_along(self.graph.number_of[name] for name in path)
        return bool((self.verdicts.weight[edges] == -2).any())
