"""The choices in a reduction from SAT: which cycles to switch, and what a wrong one leads to."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import Any

from popmatch.analysis.conditions import observation_2_applies
from popmatch.analysis.elections import differences, hold_election
from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.backends.engines import new_model
from popmatch.backends.model import Sum
from popmatch.model.graph import Pair, edge_set
from popmatch.reductions.proofs.choices import STABLE, Choices, detour, detour_in, shifted
from popmatch.reductions.proofs.steps import Choice, Finding, Spot
from popmatch.reductions.sat.gadgets import Gadget, Occurrence
from popmatch.reductions.sat.reduction import SatReduction
from popmatch.solvers.gale_shapley import gale_shapley
from popmatch.support.clock import Clock
from popmatch.support.wording import counted

PERFECT = detour("perfect")
"""In the max-size reduction: keep (s, t), and still match everyone."""


class SatChoices(Choices):
    """The choices on a formula. Each holds the tags of the cycles that are switched."""

    reduction: SatReduction

    def __init__(self, reduction: SatReduction) -> None:
        super().__init__(reduction)
        draft = self.draft = reduction.draft
        self.occurrences, self.core = draft.occurrences, draft.core_with_hubs
        self.max_size = reduction.variant.max_size
        self.blocker = self.landmarks = draft.blocker
        self.named_edges = {} if self.max_size else {"e*": draft.blocker, "f*": draft.useful}
        self.first_choice = frozenset(gadget.cycles[0].tag for gadget in draft.variables)
        self.path_condition = f"Observation 2 (c3/{'ii' if self.max_size else 'i'})"

    def to_fields(self, choice: Choice) -> dict[str, Any]:
        """Give each variable one value, and each clause the place of at most one literal."""
        values = {x.typed: x.cycles[0].tag in choice for x in self.draft.variables}
        on = ([cycle.tag in choice for cycle in x.cycles] for x in self.draft.clauses)
        return {"values": values, "literals": [x.index(True) if any(x) else None for x in on]}

    def from_fields(self, fields: Mapping[str, Any]) -> Choice:
        return self.reduction.switched_by(fields["values"], fields["literals"])

    def nearest_solution(self) -> tuple[Choice, bool]:
        """Satisfy the most clauses. Each clause that is left over chooses a false literal."""
        formula, model = self.reduction.source, new_model(Clock())
        true, met = model.booleans(len(formula.variables)), model.booleans(len(formula.clauses))
        for clause, is_met in zip(formula.clauses, met.tolist(), strict=True):
            literals = (int(true[x - 1] if x > 0 else ~true[-x - 1]) for x in clause)
            model.clause([~is_met, *literals])
        best = model.solve(Sum.of(met)).solution
        assert best is not None
        values = dict(zip(formula.variables, map(bool, best[true]), strict=True))
        truths = ([formula.is_true(x, values) for x in clause] for clause in formula.clauses)
        places = [truth.index(max(truth)) for truth in truths]
        return self.reduction.switched_by(values, places), formula.is_satisfied_by(values)

    def pairs(self, choice: Choice) -> Iterable[Pair]:
        graph, pairs = self.graph, self.draft.matching(choice)
        match detour_in(choice):
            case ["stable"] if self.max_size:
                return graph.pairs(graph.toggled(self._edges(pairs), *self._edges([self.blocker])))
            case ["stable"]:
                return graph.pairs(gale_shapley(graph))
            case ["perfect"]:
                firsts = self.draft.clauses[0], self.draft.variables[0]
                path = self.draft.route(min(firsts, key=lambda x: len(x.cycles)), choice)
                labels = Labels(graph, self._edges(pairs))
                return graph.pairs(shifted(labels, path, self.blocker).rival)
            case ["match", tag]:
                return self._with_consistency_edge(pairs, self.occurrences[tag])
        return pairs

    def blocked(self, choice: Choice) -> list[Occurrence]:
        """Find the chosen literals whose consistency edges have both their cycles switched."""
        return [x for x in self.occurrences.values() if {x.cycle.tag, x.falsifier.tag} <= choice]

    def _clickable(self) -> Iterator[tuple[str, list[Pair]]]:
        yield STABLE, [self.blocker, ("s", "t'") if self.max_size else self.draft.useful]
        for tag, occurrence in self.occurrences.items():
            yield detour("match", tag), [occurrence.edge]
        for cycle in (x for gadget in self.draft.gadgets for x in gadget.cycles):
            yield cycle.tag, cycle.pairs(False) + cycle.pairs(True)

    def _toggled(self, choice: Choice, key: str) -> Choice:
        """Switch a cycle, or switch it back. A variable's own name as the key flips its value."""
        for gadget in (x for x in self.draft.variables if x.name == key):
            true, false = (cycle.tag for cycle in gadget.cycles)
            return choice - {true, false} | {false if true in choice else true}
        return choice ^ {key}

    def _with_consistency_edge(self, pairs: list[Pair], occurrence: Occurrence) -> list[Pair]:
        """Match a consistency edge, and pair the rest of its cycles so that fewest edges block."""

        def pairings(ring: list[str], taken: str) -> Iterator[list[Pair]]:
            at = ring.index(taken)
            rest = ring[at + 1 :] + ring[:at]
            for single in range(0, len(rest), 2):
                paired = rest[:single] + rest[single + 1 :]
                yield list(zip(paired[::2], paired[1::2], strict=True))

        others = [occurrence.edge, *(x for x in pairs if x[0] not in occurrence.around)]
        kept, rings = self._edges(others), (occurrence.falsifier.ring, occurrence.cycle.ring)
        options = (x + y for x, y in product(*map(pairings, rings, occurrence.edge)))
        return others + min(options, key=lambda x: Labels(self.graph, kept | self._edges(x)).cost)

    def _findings(self, choice: Choice, verdicts: Verdicts) -> Iterator[Finding]:
        match detour_in(choice):
            case ["stable"]:
                yield self._target_given_up()
            case ["perfect"]:
                yield self._perfect_but_dear(verdicts)
            case ["match", tag]:
                before = choice - {detour("match", tag)}
                yield self._edge_matched(before, self.occurrences[tag], verdicts)
            case _:
                blocked = self.blocked(choice)
                guilty = {gadget for x in blocked for gadget in (x.clause, x.variable)}
                for gadget in self.draft.gadgets:
                    count = len(gadget.tags & choice)
                    if not count:
                        yield self._open_path(gadget, verdicts)
                    elif count > 1 and gadget not in guilty:
                        yield self._slack(gadget, count)
                yield from (self._edge_blocks(choice, x, verdicts) for x in blocked)

    def _target_given_up(self) -> Finding:
        if self.max_size:
            text = (
                "Then the lit vertices s' and t' stay unmatched. The matching is not perfect, and "
                "misses the target."
            )
            spot = Spot(("s", "t", "s'", "t'"), self.core, (("s'",), ("t'",)))
            return Finding(STABLE, "target", "s and t stay together", text, spot)
        text = (
            "Without the lit edge f*, u and v can have each other, and everyone else settles into "
            "a stable matching. But no other edge has any utility, so that matching misses the "
            "target."
        )
        spot = Spot(self.core, paths=(self.draft.useful,))
        return Finding(STABLE, "target", "f* is dropped", text, spot)

    def _perfect_but_dear(self, verdicts: Verdicts) -> Finding:
        blocking = self.graph.pairs(verdicts.blocking)
        text = (
            "s' and t' need other partners, and pairs shift to make room. Each of those two shifts "
            f"makes an edge block. Here the lit edges block, and cost {verdicts.cost}."
        )
        spot = Spot(tuple(end for pair in blocking for end in pair), self.core, blocking)
        return Finding(
            PERFECT, "budget", "The matching is perfect, with s and t together", text, spot
        )

    def _edge_matched(self, before: Choice, occurrence: Occurrence, verdicts: Verdicts) -> Finding:
        graph, key, title = self.graph, occurrence.cycle.tag, "A consistency edge is matched"
        single = [x for x in occurrence.around if not verdicts.matched[graph.number_of[x]]]
        text = (
            f"That strands a vertex on each of the edge’s two cycles, here {' and '.join(single)}."
        )
        if self.max_size:
            spot = Spot((*occurrence.edge, *single), occurrence.around, tuple((x,) for x in single))
            text += " These lit vertices are unmatched, so the matching is not perfect."
            return Finding(key, "target", title, text, spot)
        earlier = Labels(graph, self._edges(self.pairs(before))).blocking
        if new := graph.pairs(edge_set(verdicts.blocking) - edge_set(earlier)):
            text += (
                " The rest of both cycles is paired as cheaply as possible, but each lit edge now "
                f"blocks. The cost is {verdicts.cost}, over the budget of 1."
            )
            ends = (end for pair in (occurrence.edge, *new) for end in pair)
            return Finding(key, "budget", title, text, Spot(tuple(ends), occurrence.around, new))
        tags = occurrence.cycle.tag, occurrence.falsifier.tag
        ways = (before - {*tags} | {*on} for on in ((), tags[:1], tags[1:], tags))
        votes = (hold_election(verdicts, self._edges(self.pairs(way))) for way in ways)
        election = max(votes, key=lambda x: x.margin)
        text += (
            " Thanks to the ties, no new edge blocks. But a rival that shifts along the lit edges "
            f"matches each cycle within itself again, and wins the vote {election.score}."
        )
        paths = tuple(
            tuple(graph.names[x] for x in y) for y in differences(verdicts, election.rival)
        )
        spot = Spot((*occurrence.edge, *single), occurrence.around, paths, election)
        return Finding(key, "concept", title, text, spot)

    def _open_path(self, gadget: Gadget, verdicts: Verdicts) -> Finding:
        path, (first, second) = self.draft.route(gadget), self.blocker
        election = shifted(verdicts, path, self.blocker)
        end = path[-1] if self.max_size else f"the unmatched {path[-1]}"
        title = f"The variable {gadget.shown} has no value"
        if gadget.is_clause:
            title = f"{gadget.name} has chosen no literal"
        against = f", which breaks {self.path_condition}" if observation_2_applies(verdicts) else ""
        text = (
            f"So nothing cuts the lit alternating path from {path[0]} to {end}{against}. A rival "
            f"shifts everyone along the path, and pairs {first} with {second}. Those marked + gain "
            f"and those marked − lose, so the rival wins the vote {election.score}."
        )
        spot = Spot(tuple(path), (*self.blocker, *gadget.in_cycles), (tuple(path),), election)
        return Finding(gadget.name, "concept", title, text, spot)

    def _edge_blocks(self, choice: Choice, occurrence: Occurrence, verdicts: Verdicts) -> Finding:
        clause, variable = occurrence.clause.name, occurrence.variable.shown
        title = f"{clause} has chosen {occurrence.written}, which is false"
        if occurrence.variable.tags <= choice:
            title = f"{clause} has chosen {occurrence.written}, but {variable} has both values"
        text = (
            "The lit consistency edge joins two switched cycles. Its ends now have their last "
            f"choices and prefer each other, so the edge blocks. The cost is {verdicts.cost}, over "
            "the budget of 1."
        )
        if verdicts.popular:
            text += " The matching is still popular."
        spot = Spot(occurrence.edge, occurrence.around, (occurrence.edge,))
        return Finding(occurrence.cycle.tag, "budget", title, text, spot)

    def _slack(self, gadget: Gadget, count: int) -> Finding:
        """Explain why it does no harm that a gadget has several cycles switched."""
        name = gadget.shown
        title = f"The variable {name} has both values, which is harmless"
        text = (
            "No clause has chosen a literal of this variable, so no consistency edge blocks here. "
            "As no clause relies on the variable, the proof may read either value from the "
            "matching."
        )
        if gadget.is_clause:
            title = f"{name} has chosen {counted(count, 'literal')}, which is harmless"
            text = (
                "No chosen literal of this clause is false, so no consistency edge blocks here. "
                "The proof needs just one literal, and may take any."
            )
        return Finding(gadget.name, None, title, text, Spot(around=(*gadget.in_cycles, gadget.end)))
