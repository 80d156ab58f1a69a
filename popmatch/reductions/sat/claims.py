"""Both directions of the proof for a formula, each claim checked on one matching."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from popmatch.model.graph import Pair, edge_set
from popmatch.reductions.proofs.choices import shifted
from popmatch.reductions.proofs.steps import Attempt, ProofStep, Spot, Trial
from popmatch.reductions.sat.attempts import SatAttempts
from popmatch.reductions.sat.gadgets import Cycle, Gadget, Occurrence
from popmatch.reductions.sat.witness import is_witness, witness
from popmatch.support.wording import counted, listing, signed

_ANY_GOOD = "Now take any good matching, however it was found."


class SatClaims(SatAttempts):
    """The proof for a formula, shown on an assignment that satisfies the most clauses."""

    def forward(self) -> Iterator[ProofStep]:
        yield self._start()
        yield self._switching()
        yield self._nothing_else_blocks()
        yield self._paths_are_cut()
        if self.graph.strict:
            yield self._no_way_round()
        else:
            yield from self._votes_are_bounded()

    def backward(self) -> Iterator[ProofStep]:
        if self.choices.max_size:
            yield self._parting_is_forced()
        yield self._budget_is_spent()
        yield self._leaving_strands()
        if not self.graph.strict:
            yield self._only_the_tied_are_stranded()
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
            here = f"The values {self._values()} satisfy the formula, and this matching is good."
            title = "Satisfiable, so there is a good matching"
            return ProofStep("ending", title, text, Spot(), self.base, here, self.shown.good)
        clause = self.example.clause
        text = (
            "A good matching would give every variable a value. But whatever the values, some "
            "clause has only false literals, and that clause is trapped. If none of its cycles is "
            "switched, its path stays uncut and a rival wins. If one is switched, a consistency "
            "edge blocks and the budget is broken."
        )
        here = f"Take {self._values()}. {self._truth()}"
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
            f"{self.blocker} blocks, because every other edge outside M_0 has an end who already "
            "has a first choice. So M_0 lacks only popularity, and switching cycles can supply "
            "that."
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
        here = f"Take {self._values()}. Then {literals}."
        if not self.solvable:
            here = (
                f"No assignment satisfies this formula, so we follow one that comes nearest. {here}"
            )
        holds = self.solvable and self.shown.demands()["target"][0]
        title = "Switch one cycle in each gadget"
        return self._claim("switch", title, text, Spot(), here, holds, self._give_up()[:1])

    def _nothing_else_blocks(self) -> ProofStep:
        text = (
            "The edge by which a path leaves a cycle is the last choice of its end on that cycle. "
            "Every other edge of a path or a cycle, switched or not, has an end who holds a first "
            "choice. So none of these edges blocks. A consistency edge blocks only if both its "
            "cycles are switched. That would take a chosen literal that is false, and we chose "
            "true ones."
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
            "Each gadget’s path used to give a rival the win. But now the path enters a switched "
            "cycle by a (−,−) edge, whose ends both prefer what they have. Before the switch, one "
            "of those ends gained. So the rival’s lead falls by two votes, and is gone. The path "
            "may now be longer, but the extra gains and losses cancel."
        )
        if not self.graph.strict:
            text += " The ties on a switched cycle give one vote back, which makes a draw at best."
        election = shifted(self.verdicts, path, self.choices.blocker)
        here = (
            f"The lit path of {gadget.name} is cut at ({', '.join(cut)}). A rival that shifts "
            f"along it gets a vote of {election.score}, which is no win."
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
        text = (
            f"A rival could also pair {first} with {second}, and shift the rest along a path from "
            "one to the other, across a consistency edge. But if one of that edge’s cycles is "
            "switched, the path can reach that cycle from the blocking edge only by a (−,−) edge. "
            "If neither is switched, the consistency edge is itself (−,−).\nBy Observation 2, a "
            "rival needs an uncut path to the blocking edge from an unmatched vertex, or one "
            "between that edge’s ends. There is neither, so the matching is popular."
        )
        paths = [self._way_round(x) for x in self.choices.occurrences.values()]
        holds = all(map(self._is_cut, paths)) and self.verdicts.popular
        here = f"The lit path crosses a consistency edge of {self.example.clause.name}, and is cut."
        spot = Spot(self.example.edge, self.example.around, (self._way_round(self.example),))
        title = f"No path leads round from {first} to {second}"
        return self._claim("popular", title, text, spot, here, holds, self._switching_more())

    def _votes_are_bounded(self) -> Iterator[ProofStep]:
        """Prove popularity where there are ties, by a number for each vertex."""
        numbers, x = witness(self.draft, self.base), self.example
        text = (
            "Other rivals remain, and Observation 2 does not cover ties. So we bound all rivals at "
            "once. On a switched cycle, a vertex with a tie gets the number 0. Any other gets −1 "
            "if it has its first choice, and +1 if it has its last. From e* up to the switched "
            "cycles, the numbers alternate along the paths and round the cycles, starting with +1 "
            "at u and v. Beyond the switched cycles they are 0. Partners’ numbers cancel, and "
            "unmatched vertices have 0, so all the numbers add up to 0."
        )
        here = f"The numbers stand inside the vertices, shown along the path of {x.clause.name}."
        letters = tuple((name, signed(n) if n else "0") for name, n in numbers.items())
        around = (*self.draft.route(x.clause), *x.clause.in_cycles, *self.choices.blocker)
        spot = Spot(tuple(x.cycle.ring), around, letters=letters)
        attempts = [self._leave_open(x.clause)]
        holds = not sum(numbers.values())
        yield self._claim("numbers", "Give each vertex a number", text, spot, here, holds, attempts)
        text = (
            "Count a vote for a rival as +1, and one against as −1. The two votes in each of its "
            "pairs add up to at most the two numbers. For an old pair both sums are 0, and for e* "
            "both are 2. In a new pair that touches a switched cycle, each vote is at most the "
            "voter’s number, except where the path leaves the cycle. There, and along the other "
            "cycles and paths, both sums are 0. Any other consistency edge gets two votes against. "
            "Whoever the rival leaves unmatched also votes at most their number. So the rival’s "
            "lead is at most the sum of all numbers, which is 0."
        )
        here = f"The bound holds on each of the {self.graph.edge_count} edges."
        holds, title = is_witness(self.verdicts, numbers), "The numbers bound every rival’s votes"
        yield self._claim("popular", title, text, spot, here, holds, self._switching_more())

    # From a matching to an assignment.

    def _parting_is_forced(self) -> ProofStep:
        text = (
            f"{_ANY_GOOD} It is perfect, so if s and t were together, t' would need another "
            "partner. If t' took u, then u and its first choice would block. Otherwise pairs shift "
            "along the variables’ far ends, until one of those ends takes a vertex from a cycle. "
            "That vertex has its last choice, and blocks with the neighbour who likes it best. "
            "Likewise s' would make a second edge block, at v or in a clause, which is over the "
            "budget."
        )
        pairs = ("s", "t'"), ("s'", "t")
        holds = set(pairs) <= set(self.graph.pairs(self.verdicts.matching))
        here = "The lit edges give s and t other partners."
        spot = Spot(self.choices.core, paths=pairs)
        return self._claim("apart", "s and t are apart", text, spot, here, holds, self._give_up())

    def _budget_is_spent(self) -> ProofStep:
        forced = f"{_ANY_GOOD} It holds f*, so u and v are apart and e* blocks."
        if self.choices.max_size:
            forced = "s and t are apart, and are each other’s first choice, so (s, t) blocks."
        text = f"{forced} That spends the whole budget: no other edge may block."
        blocking = self.graph.pairs(self.verdicts.blocking)
        here = self._with_warning(f"The lit edge {self.blocker} blocks, and costs 1.")
        spot = Spot(self.choices.core, paths=(self.choices.blocker,))
        title, holds = f"{self.blocker} uses up the budget", self.choices.blocker in blocking
        return self._claim("spent", title, text, spot, here, holds, self._give_up())

    def _leaving_strands(self) -> ProofStep:
        text = (
            "Going outwards from u and v, each pair of M_0 before the cycles is matched, since its "
            "ends would otherwise block.\nCall the vertex where a path enters a cycle its "
            "entrance. No other vertex on that side has a neighbour off the cycle. So if the "
            "vertex before the entrance is taken, as at each path’s first cycle, that whole side "
            "must find partners on the cycle. The two sides are equally large. So any matched edge "
            "that leads out strands a vertex of the entrance’s side, leaving it no partner."
        )
        cycle = self.example.cycle
        here = (
            f"This cycle of {self.example.clause.name} has the entrance {cycle.ring[0]}. The lit "
            "edges are the only other ways out, and start on the other side."
        )
        cycles = (x for gadget in self.draft.gadgets for x in gadget.cycles)
        holds = all(end in x.ring[1::2] for x in cycles for end, _ in self._ways_out(x))
        spot = Spot(tuple(cycle.ring), paths=self._ways_out(cycle))
        title = "An edge out of a cycle strands a vertex"
        return self._claim("strands", title, text, spot, here, holds, [self._match_an_edge()])

    def _only_the_tied_are_stranded(self) -> ProofStep:
        text = (
            "Call the vertex where the path leaves a cycle the exit. Its first choice is a tie. "
            "Each other vertex on the entrance’s side is some neighbour’s only first choice, and "
            "would block if stranded. So a stranded vertex is one of the two in that tie. The exit "
            "must then have the other one, or the exit and the stranded vertex would block.\n"
            "Stranded vertex or not, the exit does not take the next entrance. So all this holds "
            "of each cycle in turn."
        )
        entrance, way_out, third, *_ = ring = self.example.cycle.ring
        here = f"The exit is {way_out}, and its tie holds {entrance} and {third}."
        holds = self.graph.ranks_at(self.graph.number_of[way_out])[:2] == [0, 0]
        title, attempts = "Only two vertices of a cycle can be stranded", [self._match_an_edge()]
        return self._claim("tied", title, text, Spot(tuple(ring)), here, holds, attempts)

    def _only_cycles_differ(self) -> ProofStep:
        reason = "A stranded vertex would block with the neighbour who likes it best."
        if self.choices.max_size:
            reason = "The matching is perfect, so nobody is stranded."
        text = (
            f"{reason} So no matched edge leaves a path’s first cycle. That includes the edge to "
            "the next entrance, so the same goes for each later cycle in turn."
        )
        if not self.graph.strict:
            text = (
                "A cycle with a stranded vertex also has one vertex of the other side with no "
                "partner on the cycle. Let a rival restore M_0 on every such cycle. Both those "
                "vertices gain, and in each pair between them the votes cancel. The rival would "
                "win, so nobody is stranded."
            )
        text += " Each cycle is thus matched within itself: as in M_0, or switched."
        if self.choices.max_size:
            text += " The vertices beyond the cycles then have only their partners in M_0 left."
        here, holds = self._none_matched([x.edge for x in self.draft.occurrences.values()])
        title, attempts = "The matching is M₀ with some cycles switched", [self._match_an_edge()]
        return self._claim("cycles", title, text, self._edge_spot(), here, holds, attempts)

    def _each_gadget_switches(self, gadgets: list[Gadget]) -> ProofStep:
        if gadgets is self.draft.variables:
            key, title, gadget = "values", "Each variable has a value", self.example.variable
            kind, meaning = "variable", "the variable’s value"
            here = f"The switched cycles say that {self._values()}."
            attempts = [self._leave_open(gadget), *self._both_values()]
        else:
            key, title, gadget = "literals", "Each clause has chosen a literal", self.example.clause
            kind, meaning = "clause", "the literal that the clause has chosen"
            here = listing([f"{x.clause.name} has chosen {x.written}" for x in self.chosen]) + "."
            attempts = [self._leave_open(gadget), *self._second_literal()]
        against = f", which breaks {self.choices.path_condition}" if self.graph.strict else ""
        text = (
            f"If no cycle of a {kind} were switched, the {kind}’s path would be uncut{against}. A "
            "rival would then win the vote. A good matching is popular, so at least one cycle is "
            f"switched. Read that cycle as {meaning}. If there are several, take any."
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
            "But the budget is spent. So every clause has a true literal, and the values satisfy "
            "the formula."
        )
        blocking = set(self.graph.pairs(self.verdicts.blocking))
        holds = not any(x.edge in blocking for x in self.chosen)
        attempts = [self._false_literal(), *self._both_values()[:1]]
        title = "Each chosen literal is true"
        return self._claim("true", title, text, self._edge_spot(), self._truth(), holds, attempts)

    # What several claims share.

    def _values(self) -> str:
        true = {x.shown: x.cycles[0].tag in self.base for x in self.draft.variables}
        return listing([f"{name} = {str(value).lower()}" for name, value in true.items()])

    def _truth(self) -> str:
        x = self.example
        if self.false:
            return (
                f"{x.clause.name} has no true literal. It has chosen {x.written}, so the lit "
                "consistency edge blocks."
            )
        return (
            f"{x.clause.name} has chosen {x.written}, which is true. So {x.edge[0]} keeps its "
            "first choice, and the lit consistency edge does not block."
        )

    def _edge_spot(self) -> Spot:
        return Spot(self.example.edge, self.example.around, (self.example.edge,))

    def _ways_out(self, cycle: Cycle) -> tuple[Pair, ...]:
        """List the edges that lead off a cycle from any vertex but its entrance, that end first."""
        graph = self.graph
        ends = ((x, y) for x in cycle.ring[1:] for y in graph.neighbours(graph.number_of[x]))
        return tuple((x, graph.names[y]) for x, y in ends if graph.names[y] not in cycle.ring)

    def _way_round(self, x: Occurrence) -> tuple[str, ...]:
        there = self.draft.route(x.clause, self.base, x.edge[1])
        return *there, *self.draft.route(x.variable, self.base, x.edge[0])[::-1]

    def _is_cut(self, path: Iterable[str]) -> bool:
        edges = self.graph.edges_along(self.graph.number_of[name] for name in path)
        return bool((self.verdicts.weight[edges] == -2).any())
