"""Both directions of the proof for a coloured graph, each claim checked on one matching."""

from collections.abc import Iterator

from popmatch.reductions.clique.choices import CliqueChoices
from popmatch.reductions.clique.gadgets import START, Gadget
from popmatch.reductions.proofs.choices import STABLE, detour
from popmatch.reductions.proofs.claims import Claims
from popmatch.reductions.proofs.steps import Attempt, ProofStep, Spot, Trial
from popmatch.support.wording import counted, listing

_MOST_PAIRS_OFFERED = 2


class CliqueClaims(Claims):
    """The proof for a coloured graph, shown on a largest clique filled up with other vertices."""

    choices: CliqueChoices

    def __init__(self, choices: CliqueChoices) -> None:
        super().__init__(choices)
        self.variant, self.picked = choices.variant, choices.picked(self.base)
        self.chosen, self.gadgets = choices.chosen(self.base), list(choices.gadgets.values())
        self.of_vertices = self.gadgets[: len(self.picked)]
        self.of_edges = self.gadgets[len(self.picked) :]
        self.blocking = set(self.graph.pairs(self.verdicts.blocking))
        self.if_unmatched = "a rival wins the vote"
        if self.variant.max_size:
            self.if_unmatched = "the matching is not perfect"
        self.apart = self.choices.apart(self.picked.values())
        self.rungless = [x for x in self.gadgets if not x.rungs]

    def forward(self) -> Iterator[ProofStep]:
        yield self._breaking()
        yield self._only_rungs_block()
        yield self._no_rival()

    def backward(self) -> Iterator[ProofStep]:
        yield self._chain_starts()
        yield self._chain_passes(self.of_vertices)
        if self.of_edges:
            yield self._no_consistency_edge_is_matched()
            yield self._chain_passes(self.of_edges)
        yield self._count()
        yield self._a_clique()

    def ending(self) -> ProofStep:
        if self.solvable:
            size = "The budget is 0 and the lists have polynomial size"
            if not self.variant.free:
                size = (
                    "The lists have polynomial size, and the budget depends only on the number of "
                    "colours"
                )
            text = (
                f"A clique gives a good matching, and a good matching gives a clique. {size}, so a "
                "quick way to find good matchings would be a quick way to find cliques."
            )
            here = f"The clique is {self._names()}, and this matching is good."
            title = "There is a clique, so there is a good matching"
            return ProofStep("ending", title, text, Spot(), self.base, here, self.shown.good)
        text = (
            "A good matching would pick a vertex of each colour. But whatever the picks, two of "
            "them are not joined, and the gadget of their colours is trapped. If that gadget "
            f"breaks no rung, its source stays unmatched, and {self.if_unmatched}. If it breaks "
            "one, the chosen edge misses a picked vertex, so a consistency edge blocks and the "
            "budget is broken."
        )
        gadget, here, spot = self._trap()
        horns = [self._skip(gadget)]
        if self.chosen[gadget.name]:
            horns.append(
                Attempt(f"Let {gadget.name} choose an edge", Trial(self.base, gadget.name))
            )
        title = "No clique, so there is no good matching"
        return ProofStep("ending", title, text, spot, self.base, here, attempts=tuple(horns))

    # From a clique to a matching.

    def _breaking(self) -> ProofStep:
        target = (
            "Nobody is unmatched" if self.variant.max_size else "The edge (t_0, s_0) is matched"
        )
        text = (
            "Take a clique. Start from M_s, and pair t_0 with s_0. In each gadget, break the rung "
            "of the clique’s vertex or edge: the source takes the near end, and the sink the far "
            f"end. All other rungs stay whole. {target}, so this matching reaches the target."
        )
        here = f"The clique is {self._names()}."
        if not self.solvable:
            here = (
                "This graph has no such clique, so we follow the picks that come nearest: "
                f"{self._names()}."
            )
        holds = self.solvable and self.shown.demands()["target"][0]
        attempts = self._give_up(), self._skip(self.of_vertices[-1])
        return self._claim(
            "switch", "Break one rung in each gadget", text, Spot(), here, holds, attempts
        )

    def _only_rungs_block(self) -> ProofStep:
        price = "Rungs are free" if self.variant.free else "There is one in each gadget"
        text = (
            "The ends of whole rungs have their first choices, and sources and sinks prefer any "
            "rung to each other. A consistency edge blocks only if both its rungs are broken, "
            "which takes a chosen edge that misses a picked vertex. A clique has no such edge. So "
            f"only the broken rungs block. {price}, so the budget holds."
        )
        holds = self.blocking == set(self._broken())
        here = self._blocking_count()
        title = "Only the broken rungs block"
        return self._claim("budget", title, text, self._rungs_spot(), here, holds, self._misfits())

    def _no_rival(self) -> ProofStep:
        title = "Opposite orders make the matching popular"
        text = (
            "Count a rival’s votes gadget by gadget. Only the source, the sink and the ends of the "
            "broken rung can gain. Such an end gains only by leaving the source or the sink, who "
            "then loses or takes a rung that it likes better. So the source and its partner lead "
            "by nothing, or by at most two votes at the price of a whole rung, whose two ends "
            "lose. The same goes for the sink. The source and the sink rank the rungs in opposite "
            "orders, so one rung cannot pay for both. Outside the gadgets, t_0 gains only if s_0 "
            "loses. So no rival wins."
        )
        if self.variant.concept == "pareto":
            title = "The matching is Pareto-optimal"
            text = (
                "Suppose that nobody loses in a rival. Then every whole rung stays, since its ends "
                "have their first choices. So each source and sink keeps its partner, since any "
                "better one is on a whole rung. That leaves t_0 with s_0, and nothing has changed. "
                "The source and the sink rank the rungs in opposite orders, but only popularity "
                "needs that."
            )
        gadget = max(self.rungless or self.gadgets, key=lambda x: min(len(x.rungs), 3))
        ends = gadget.source, gadget.sink
        holds = self.shown.demands()["concept"][0] and not self.rungless
        here = f"Compare the lists of {' and '.join(ends)}."
        label = f"Let {' and '.join(ends)} rank the rungs alike"
        attempt = self._adding(label, detour("agree", gadget.name), detour("agree"))
        if len(gadget.rungs) < 2:
            attempt = self._skip(gadget)
            here = f"{gadget.name} has one rung, so there is no order to disagree on."
        if not gadget.rungs:
            here = f"{gadget.name} has no rung to break, so the argument does not apply."
        spot = Spot(ends, gadget.vertices)
        return self._claim("popular", title, text, spot, here, holds, [attempt])

    # From a matching to a clique.

    def _chain_starts(self) -> ProofStep:
        reason = "Only the edge (t_0, s_0) has any utility"
        if self.variant.max_size:
            reason = "It is perfect, and s_0 has only one neighbour"
        text = (
            f"Now take any good matching, however it was found. {reason}, so t_0 is paired with "
            "s_0. The first gadget’s source s_1 has thus lost t_0, its partner in M_s."
        )
        here = self._with_warning("The lit edge gives t_0 its last choice, s_0.")
        spot = Spot((*START, "s_1"), self.gadgets[0].vertices, (START,))
        holds = START in self.graph.pairs(self.verdicts.matching)
        return self._claim(
            "spent", "The target starts the chain", text, spot, here, holds, [self._give_up()]
        )

    def _chain_passes(self, gadgets: list[Gadget]) -> ProofStep:
        need = (
            "or a rival would win by restoring the old pair and mending the previous gadget’s "
            "rung, if there is one"
        )
        again = "or a rival would mend that rung and win"
        if self.variant.max_size:
            need, again = "since the matching is perfect", "for the same reason"
        key, title = "values", "Each colour picks a vertex"
        text = (
            f"A source that has lost its partner must get another, {need}. The source can only "
            f"take the near end of a rung. The far end then needs a partner too, {again}. Only the "
            "sink is left for it. Now the next source has lost its partner, and so on. Read each "
            "broken rung as a picked vertex."
        )
        if gadgets is self.of_edges:
            key, title = "literals", "Each two colours choose an edge"
            text = (
                f"The chain runs on through the edge gadgets. Each source needs a partner, {need}. "
                f"The source takes the near end of a rung. The far end needs a partner too, "
                f"{again}. It cannot use a consistency edge, and so takes the sink. Read each "
                "broken rung as a chosen edge."
            )
        empty = [x for x in gadgets if not self._has_broken_rung(x)]
        gadget = (empty or gadgets)[0]
        here = f"{gadget.name} has no rung, so the chain stops at its source."
        spot = Spot((gadget.source, gadget.sink), gadget.vertices)
        if members := self.chosen[gadget.name]:
            path = (gadget.source, *gadget.rungs[members], gadget.sink)
            spot = Spot(path, spot.around, (path,))
            here = (
                f"{gadget.name} has chosen {self.choices.written(members, '–')}. The lit path runs "
                "from the source over that rung to the sink."
            )
        attempts = dict.fromkeys(map(self._skip, (gadget, gadgets[-1])))
        return self._claim(key, title, text, spot, here, not empty, attempts)

    def _no_consistency_edge_is_matched(self) -> ProofStep:
        text = (
            "A consistency edge would take the near end of a second rung in a vertex gadget. That "
            "rung’s far end has only the sink left, and the sink is taken. So the far end is "
            f"unmatched, and {self.if_unmatched}."
        )
        edges = self.choices.consistency
        here, holds = self._none_matched(edges)
        busy = {a for a, _ in self._broken()}
        spot, attempt = Spot(), self._skip(self.of_vertices[0])
        if edges:
            a, b = min(edges, key=lambda edge: edge[0] in busy)
            spot = Spot((a, dict(self.choices.reference)[a], b), paths=((a, b),))
            if a not in busy:
                key = detour("match", a, b)
                attempt = self._adding("Match a consistency edge", key, detour("match"))
        title = "No consistency edge is matched"
        return self._claim("cycles", title, text, spot, here, holds, [attempt])

    def _count(self) -> ProofStep:
        colours, pairs, budget = len(self.picked), len(self.of_edges), len(self.gadgets)
        title = "The rungs use up the budget"
        text = (
            "Every gadget has a broken rung, and each of those blocks. There is a gadget for each "
            f"colour, and one for each two colours. That makes {colours} + {pairs} = {budget} in "
            f"all, and the budget is just {budget}. Nothing is left, so no consistency edge may "
            "block."
        )
        if self.variant.free:
            title = "The budget forbids just the consistency edges"
            text = (
                "Every gadget has a broken rung, and each of those blocks, but rungs are free. "
                "Only consistency edges cost anything, and the budget is 0. So no consistency "
                "edge may block."
            )
        holds = self.shown.demands()["budget"][0] and all(map(self._has_broken_rung, self.gadgets))
        last = self.rungless[0] if self.rungless else self.gadgets[-1]
        saving = self._skip(last)
        if last.rungs and not self.variant.free:
            saving = saving._replace(label=f"Save 1 by breaking no rung in {last.name}")
        attempts = [saving, *self._misfits()[:1]]
        here = self._blocking_count()
        if self.rungless:
            here += f" But {self.rungless[0].name} has no rung to break."
        return self._claim("count", title, text, self._rungs_spot(), here, holds, attempts)

    def _a_clique(self) -> ProofStep:
        text = (
            "If a chosen edge missed the picked vertex of one of its colours, a consistency edge "
            "would join their two broken rungs, and would block. No consistency edge blocks, so "
            "each chosen edge joins two picked vertices. Every two colours have chosen an edge, so "
            "all picked vertices are joined."
        )
        here = f"The clique is {self._names()}, and only the lit rungs block."
        spot = self._rungs_spot()
        if self.apart:
            _, here, spot = self._trap()
        title = "The picked vertices are a clique"
        return self._claim("true", title, text, spot, here, not self.apart, self._misfits())

    # The attempts.

    def _give_up(self) -> Attempt:
        return self._adding("Keep s_0 and t_0 apart", STABLE)

    def _skip(self, gadget: Gadget) -> Attempt:
        label = f"Let {gadget.name} choose no edge"
        if len(gadget.colours) == 1:
            label = f"Pick no vertex of colour {gadget.index}"
        return self._adding(label, detour("skip", gadget.name), gadget.name)

    def _misfits(self) -> list[Attempt]:
        """Offer picks with few pairs that are not joined, or else an edge that misses a pick."""
        colour_of, found = self.choices.source.colour_of, []
        for pair in self.choices.apart(colour_of):
            names = (self.picked | {colour_of[x]: x for x in pair}).values()
            trial = Trial(self.choices.of_vertices(names), self.choices.gadget_of(*pair).name)
            verb = "Keep" if trial.choice == self.base else "Pick"
            label = f"{verb} {self.choices.written(pair)}, which are not joined"
            found.append((len(self.choices.apart(names)), Attempt(label, trial)))
        if found:
            return [x for _, x in sorted(found, key=lambda x: x[0])[:_MOST_PAIRS_OFFERED]]
        for gadget in self.of_edges:
            for place, edge in enumerate(gadget.rungs):
                if edge != self.chosen[gadget.name]:
                    label = f"Let {gadget.name} choose {self.choices.written(edge, '–')}"
                    return [
                        self._adding(label, detour("take", gadget.name, str(place)), gadget.name)
                    ]
        return [self._skip(self.gadgets[-1])]

    # What several claims share.

    def _names(self) -> str:
        return listing([self.choices.source.shown[name] for name in self.picked.values()])

    def _trap(self) -> tuple[Gadget, str, Spot]:
        """Find a gadget whose two picks are not joined, say what becomes of it, and point at that.

        One with no rung comes first. It saves 1, so that no other need break the budget.
        """
        gadget = self.rungless[0] if self.rungless else self.choices.gadget_of(*self.apart[0])
        picks = self.choices.written(self.picked[colour] for colour in gadget.colours)
        here = f"{picks} are picked, but not joined. {gadget.name} has "
        if edge := self.chosen[gadget.name]:
            here += f"chosen {self.choices.written(edge, '–')} instead, so each lit edge blocks."
            return gadget, here, self.choices.judged(Trial(self.base, gadget.name)).spot
        here += "no rung at all, so its source and sink, which are lit, stay unmatched."
        return gadget, here, Spot(gadget.vertices, paths=((gadget.source,), (gadget.sink,)))

    def _broken(self) -> list[tuple[str, str]]:
        return [x.rungs[members] for x in self.gadgets if (members := self.chosen[x.name])]

    def _has_broken_rung(self, gadget: Gadget) -> bool:
        return not self.blocking.isdisjoint(gadget.rungs.values())

    def _blocking_count(self) -> str:
        rungs = len(self.blocking.intersection(self._broken()))
        edges = len(self.blocking.intersection(self.choices.consistency))
        others = len(self.blocking) - rungs - edges
        also = f", {counted(others, 'edge')} between gadgets" if others else ""
        return (
            f"The edges that block are lit: {counted(rungs, 'rung')}{also} and "
            f"{counted(edges, 'consistency edge') if edges else 'no consistency edge'}. "
            f"The cost is {self.verdicts.cost}."
        )

    def _rungs_spot(self) -> Spot:
        lit = tuple(sorted(self.blocking, key=lambda pair: self.graph.number_of[pair[0]]))
        return Spot(tuple(end for pair in lit for end in pair), paths=lit)
