"""The choices in a reduction from SAT: which cycles to switch, and what a wrong one leads to."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import product
from typing import NamedTuple

from popmatch.analysis.conditions import observation_2_applies
from popmatch.analysis.elections import differences, hold_election
from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.graph import Pair, edge_set
from popmatch.reductions.proofs.choices import (
    STABLE,
    Choices,
    detour,
    detour_in,
    shifted,
    tally,
    without_detour,
)
from popmatch.reductions.proofs.steps import Choice, Finding, Spot
from popmatch.reductions.sat.gadgets import Cycle, Row
from popmatch.reductions.sat.reduction import SatReduction
from popmatch.solvers.gale_shapley import gale_shapley
from popmatch.support.clock import Clock
from popmatch.support.wording import counted

PERFECT = detour("perfect")
"""In the max-size reduction: keep (s, t), and still match everyone."""


class Occurrence(NamedTuple):
    """A literal in a clause, and its consistency edge to the value that makes it false."""

    clause: Row
    cycle: Cycle
    written: str
    variable: Row
    falsifier: Cycle
    edge: Pair

    @property
    def around(self) -> tuple[str, ...]:
        return *self.cycle.ring, *self.falsifier.ring


class SatChoices(Choices):
    def __init__(self, reduction: SatReduction) -> None:
        super().__init__(reduction)
        self.formula, self.draft = formula, draft = reduction.source, reduction.draft
        self.max_size = reduction.kind == "sat-maxsize"
        self.blocker: Pair = ("s", "t") if self.max_size else ("u", "v")
        self.path_condition = f"Observation 2 (c3/{'ii' if self.max_size else 'i'})"
        self.core = tuple(
            dict.fromkeys([*draft.core, draft.clauses[0].hub, draft.variables[0].hub])
        )
        self.name_of = {row: row.gadget for row in draft.clauses}
        self.name_of |= dict(zip(draft.variables, formula.variables, strict=True))
        self.occurrences: dict[str, Occurrence] = {}
        for row, clause, edges in zip(
            draft.clauses, formula.clauses, draft.consistency, strict=True
        ):
            for cycle, literal, edge in zip(row.cycles, clause, edges, strict=True):
                variable, written = draft.variables[abs(literal) - 1], formula.written(literal)
                self.occurrences[cycle.tag] = Occurrence(
                    row, cycle, written, variable, variable.cycles[literal > 0], edge
                )

    def of_assignment(self, values: Mapping[str, bool], literals: Iterable[int | None]) -> Choice:
        chosen = zip(self.draft.clauses, literals, strict=True)
        keys = {row.cycles[at].tag for row, at in chosen if at is not None}
        return frozenset(
            keys | {row.cycles[not values[self.name_of[row]]].tag for row in self.draft.variables}
        )

    def assignment(self, choice: Choice) -> tuple[dict[str, bool], list[int | None]]:
        """The reverse of `of_assignment`, as far as a value each and a literal each can say."""
        values = {self.name_of[row]: row.cycles[0].tag in choice for row in self.draft.variables}
        places = (
            (at for at, x in enumerate(row.cycles) if x.tag in choice) for row in self.draft.clauses
        )
        return values, [next(switched, None) for switched in places]

    def nearest_solution(self) -> tuple[Choice, bool]:
        """An assignment that satisfies the most clauses. Any other clause takes a false literal."""
        from popmatch.backends.cpsat import CpSatModel
        from popmatch.backends.model import Sum

        formula, model = self.formula, CpSatModel(Clock())
        true, met = model.booleans(len(formula.variables)), model.booleans(len(formula.clauses))
        for clause, is_met in zip(formula.clauses, met.tolist(), strict=True):
            literals = (int(true[x - 1] if x > 0 else ~true[-x - 1]) for x in clause)
            model.clause([~is_met, *literals])
        best = model.solve(Sum.of(met)).solution
        assert best is not None
        values = dict(zip(formula.variables, map(bool, best[true]), strict=True))
        truths = ([formula.is_true(x, values) for x in clause] for clause in formula.clauses)
        places = [row.index(max(row)) for row in truths]
        return self.of_assignment(values, places), formula.is_satisfied_by(values)

    def pairs(self, choice: Choice) -> Iterable[Pair]:
        graph, pairs = self.graph, self.draft.matching(choice)
        match detour_in(choice):
            case ["stable"] if self.max_size:
                return graph.pairs(graph.toggled(self._edges(pairs), *self._edges([self.blocker])))
            case ["stable"]:
                return graph.pairs(gale_shapley(graph))
            case ["perfect"]:
                row = min(
                    self.draft.clauses[0], self.draft.variables[0], key=lambda x: len(x.cycles)
                )
                labels = Labels(graph, self._edges(pairs))
                return graph.pairs(
                    shifted(labels, self.draft.route(row, choice), self.blocker).rival
                )
            case ["match", tag]:
                return self._with_consistency_edge(pairs, self.occurrences[tag])
        return pairs

    def blocked(self, choice: Choice) -> list[Occurrence]:
        """The chosen literals whose consistency edges have both their cycles switched."""
        return [x for x in self.occurrences.values() if {x.cycle.tag, x.falsifier.tag} <= choice]

    def _clickable(self) -> Iterator[tuple[str, list[Pair]]]:
        yield STABLE, [self.blocker, ("s", "t'") if self.max_size else ("u", self.core[2])]
        for tag, occurrence in self.occurrences.items():
            yield detour("match", tag), [occurrence.edge]
        for cycle in (x for row in self.draft.rows for x in row.cycles):
            yield cycle.tag, cycle.pairs(False) + cycle.pairs(True)

    def _toggled(self, choice: Choice, key: str) -> Choice:
        """A variable's own name flips its value."""
        for row in (x for x in self.draft.variables if x.gadget == key):
            true, false = (cycle.tag for cycle in row.cycles)
            return choice - {true, false} | {false if true in choice else true}
        return choice ^ {key}

    def _with_consistency_edge(self, pairs: list[Pair], occurrence: Occurrence) -> list[Pair]:
        """The rest of its two cycles is paired so that the fewest edges block."""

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
                yield self._edge_matched(without_detour(choice), self.occurrences[tag], verdicts)
            case _:
                blocked = self.blocked(choice)
                guilty = {row for x in blocked for row in (x.clause, x.variable)}
                for row in self.draft.rows:
                    count = sum(cycle.tag in choice for cycle in row.cycles)
                    if not count:
                        yield self._open_path(row, verdicts)
                    elif count > 1 and row not in guilty:
                        yield self._slack(row, count)
                yield from (self._edge_blocks(choice, x, verdicts) for x in blocked)

    def _target_given_up(self) -> Finding:
        if self.max_size:
            text = (
                "Then s' and t' stay unmatched. The matching is not perfect, and misses the target."
            )
            spot = Spot(("s", "t", "s'", "t'"), self.core, (("s'",), ("t'",)))
            return Finding(STABLE, "target", "s and t stay together", text, spot)
        text = (
            "Without f*, u and v can have each other, and the rest settle into a stable matching. "
            "Nothing blocks it. But no other edge has any utility, so it misses the target."
        )
        spot = Spot(self.core, paths=(("u", self.core[2]),))
        return Finding(STABLE, "target", "f* is dropped", text, spot)

    def _perfect_but_dear(self, verdicts: Verdicts) -> Finding:
        blocking = self.graph.pairs(verdicts.blocking)
        text = (
            "s' and t' need other partners, and pairs shift to make room. Each of the two leaves "
            f"an edge that blocks, so the cost is at least 2. Here it is {verdicts.cost}."
        )
        spot = Spot(tuple(end for pair in blocking for end in pair), self.core, blocking)
        return Finding(PERFECT, "budget", "Perfect, with s and t together", text, spot)

    def _edge_matched(self, before: Choice, occurrence: Occurrence, verdicts: Verdicts) -> Finding:
        graph, key, title = self.graph, occurrence.cycle.tag, "A consistency edge is matched"
        single = [x for x in occurrence.around if not verdicts.matched[graph.number_of[x]]]
        text = f"That leaves someone unmatched in each of its cycles, here {' and '.join(single)}."
        if self.max_size:
            spot = Spot((*occurrence.edge, *single), occurrence.around, tuple((x,) for x in single))
            return Finding(key, "target", title, f"{text} The matching is not perfect.", spot)
        earlier = Labels(graph, self._edges(self.pairs(before))).blocking
        if new := graph.pairs(edge_set(verdicts.blocking) - edge_set(earlier)):
            text += (
                " However these two cycles are paired, another edge blocks. At best the cost is "
                f"{verdicts.cost}, over the budget of 1."
            )
            ends = (end for pair in (occurrence.edge, *new) for end in pair)
            return Finding(key, "budget", title, text, Spot(tuple(ends), occurrence.around, new))
        tags = occurrence.cycle.tag, occurrence.falsifier.tag
        ways = (before - {*tags} | {*on} for on in ((), tags[:1], tags[1:], tags))
        votes = (hold_election(verdicts, self._edges(self.pairs(way))) for way in ways)
        election = max(votes, key=lambda x: x.margin)
        text += (
            " Thanks to the ties no new edge blocks. But a rival that matches each cycle within "
            f"itself again wins the vote {tally(election)}."
        )
        paths = tuple(
            tuple(graph.names[x] for x in y) for y in differences(verdicts, election.rival)
        )
        spot = Spot((*occurrence.edge, *single), occurrence.around, paths, election)
        return Finding(key, "concept", title, text, spot)

    def _open_path(self, row: Row, verdicts: Verdicts) -> Finding:
        path, (first, second) = self.draft.route(row), self.blocker
        election = shifted(verdicts, path, self.blocker)
        lacks = "has chosen no literal" if row in self.draft.clauses else "has no value"
        against = f", against {self.path_condition}" * observation_2_applies(verdicts)
        text = (
            f"So nothing cuts the alternating path from {path[0]} to "
            f"{'' if self.max_size else 'the unmatched '}{path[-1]}"
            f"{against}. A rival shifts everyone along it, and "
            f"pairs {first} with {second}. Those marked + gain and those marked − lose, so it wins "
            f"the vote {tally(election)}."
        )
        spot = Spot(tuple(path), (*self.blocker, *row.in_cycles), (tuple(path),), election)
        return Finding(row.gadget, "concept", f"{self.name_of[row]} {lacks}", text, spot)

    def _edge_blocks(self, choice: Choice, occurrence: Occurrence, verdicts: Verdicts) -> Finding:
        clause, variable = occurrence.clause.gadget, self.name_of[occurrence.variable]
        title = f"{clause} has chosen {occurrence.written}, which is false"
        if all(cycle.tag in choice for cycle in occurrence.variable.cycles):
            title = f"{variable} has both values, and {clause} has chosen {occurrence.written}"
        text = (
            "Both cycles of this consistency edge are switched. Its ends now have their last "
            f"choices and prefer each other, so it blocks. The cost is {verdicts.cost}, over the "
            "budget of 1."
        )
        text += " The matching is still popular: only the budget fails." * verdicts.popular
        spot = Spot(occurrence.edge, occurrence.around, (occurrence.edge,))
        return Finding(occurrence.cycle.tag, "budget", title, text, spot)

    def _slack(self, row: Row, count: int) -> Finding:
        name = self.name_of[row]
        title = f"{name} has both values, which is harmless"
        text = (
            f"No clause has chosen a literal of {name}, so none of its consistency edges blocks. "
            f"As no clause relies on {name}, the proof may read either value from the matching."
        )
        if row in self.draft.clauses:
            title = f"{name} has chosen {counted(count, 'literal')}, which is harmless"
            text = (
                "None of their consistency edges blocks, so none of them is false. The proof needs "
                "just one, and may take any."
            )
        return Finding(row.gadget, None, title, text, Spot(around=(*row.in_cycles, row.end)))
