"""Both directions of the proof for a coloured graph, each claim checked on one matching."""

from collections.abc import Iterator
from dataclasses import replace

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
            "A good matching would pick a vertex of each colour. But whichever it picks, two of "
            "them are not joined, and the gadget of their colours is trapped. If it breaks no "
            f"rung, its source stays unmatched, and {self.if_unmatched}. If it breaks one, that "
            "edge misses a picked vertex, so a consistency edge blocks and the budget is broken."
        )
        gadget = self.choices.gadget_of(*self.apart[0])
        here = f"{' and '.join(self.apart[0])} are picked, but not joined."
        horns = [self._skip(gadget)]
        if self.chosen[gadget.name]:
            horns.append(
                Attempt(f"Let {gadget.name} choose an edge", Trial(self.base, gadget.name))
            )
        spot = replace(self.choices.judged(Trial(self.base, gadget.name)).spot, election=None)
        title = "No clique, so there is no good matching"
        return ProofStep("ending", title, text, spot, self.base, here, attempts=tuple(horns))

    # From a clique to a matching.

    def _breaking(self) -> ProofStep:
        target = "Nobody is unmatched" if self.variant.max_size else "It holds (t_0, s_0)"
        text = (
            "Take a clique. Start from M_s, and pair t_0 with s_0. In each gadget, break the rung "
            "of the clique’s vertex or edge: the source takes its a-end, and the sink its b-end. "
            f"All other rungs stay whole. {target}, so this matching reaches the target."
        )
        here = f"The clique is {self._names()}."
        if not self.solvable:
            here = (
                "This graph has no such clique, so watch where the nearest pick fails: "
                f"{self._names()}."
            )
        holds = self.solvable and self.shown.demands()["target"][0]
        attempts = self._give_up(), self._skip(self.of_vertices[-1])
        return self._claim(
            "switch", "Break one rung in each gadget", text, Spot(), here, holds, attempts
        )

    def _only_rungs_block(self) -> ProofStep:
        price = "They are free" if self.variant.free else "There is one in each gadget"
        text = (
            "The ends of whole rungs have their first choices, and sources and sinks prefer any "
            "rung to each other. A consistency edge blocks only if both its rungs are broken, "
            "which takes a chosen edge that misses a chosen vertex. In a clique there is none. So "
            f"only the broken rungs block. {price}, and that is within the budget."
        )
        holds = self.blocking == set(self._broken())
        here = f"{self._blocking_count()}."
        title = "Only the broken rungs block"
        return self._claim("budget", title, text, self._rungs_spot(), here, holds, self._misfits())

    def _no_rival(self) -> ProofStep:
        title = "Opposite orders make it popular"
        text = (
            "In a gadget only four vertices can gain: the source, the sink and the ends of the "
            "broken rung. The source ranks the rungs in one order, and the sink in the opposite "
            "one. So to please both, a rival must break two different whole rungs, whose four ends "
            "lose: a draw at best. If it pleases just one and mends the broken rung, it loses the "
            "other and one whole rung: a draw again. Mending alone loses both. And t_0 gains only "
            "if s_0 loses."
        )
        if self.variant.concept == "pareto":
            title = "It is Pareto-optimal"
            text = (
                "To improve on it, a rival must mend a broken rung. Then the source loses its "
                "partner, and to do no worse must break another rung, whose ends had their first "
                "choices. So someone always loses. The source and the sink rank the rungs in "
                "opposite orders, but only popularity needs that."
            )
        gadget = max(self.gadgets, key=lambda x: min(len(x.rungs), 3))
        ends = gadget.source, gadget.sink
        holds, here = self.shown.demands()["concept"]
        here = f"{here}. Compare the lists of {' and '.join(ends)}."
        label = f"Let {' and '.join(ends)} rank the rungs alike"
        attempt = self._adding(label, detour("agree", gadget.name), detour("agree"))
        if len(gadget.rungs) < 2:
            attempt = self._skip(gadget)
            here += " With one rung, they have nothing to disagree on."
        spot = Spot(ends, gadget.vertices)
        return self._claim("popular", title, text, spot, here, holds, [attempt])

    # From a matching to a clique.

    def _chain_starts(self) -> ProofStep:
        reason = "Only that edge has any utility"
        if self.variant.max_size:
            reason = "It is perfect, and s_0 has no other neighbour"
        text = (
            f"Now take any good matching, however it was found. It pairs t_0 with s_0. {reason}. "
            "So the first gadget’s source s_1 has lost t_0, its partner in M_s."
        )
        here = self._with_warning("t_0 has s_0, its last choice.")
        spot = Spot((*START, "s_1"), self.gadgets[0].vertices, (START,))
        holds = START in self.graph.pairs(self.verdicts.matching)
        return self._claim(
            "spent", "The target starts the chain", text, spot, here, holds, [self._give_up()]
        )

    def _chain_passes(self, gadgets: list[Gadget]) -> ProofStep:
        need = (
            "or a rival would win by giving it back its old one, and mending the previous "
            "gadget’s rung, if there is one"
        )
        again = "or a rival would mend that rung and win"
        if self.variant.max_size:
            need, again = "since the matching is perfect", "for the same reason"
        key, title = "values", "Each colour picks a vertex"
        text = (
            f"A source that has lost its partner must get another, {need}. It can only take the "
            f"a-end of a rung. That rung’s b-end needs a partner too, {again}. Only the sink is "
            "left for it. Now the next source has lost its partner, and so on. Read each broken "
            "rung as a picked vertex."
        )
        if gadgets is self.of_edges:
            key, title = "literals", "Each two colours choose an edge"
            text = (
                f"The chain runs on through the edge gadgets. Each source needs a partner, {need}. "
                "It takes the a-end of a rung, whose b-end cannot use a consistency edge and so "
                "takes the sink. Read each broken rung as a chosen edge."
            )
        empty = [x for x in gadgets if not self._has_broken_rung(x)]
        here = listing(
            [f"{x.name} has {'–'.join(self.chosen[x.name] or ['none'])}" for x in gadgets]
        )
        gadget = (empty or gadgets)[0]
        spot = Spot((gadget.source, gadget.sink), gadget.vertices)
        if members := self.chosen[gadget.name]:
            path = (gadget.source, *gadget.rungs[members], gadget.sink)
            spot = Spot(path, spot.around, (path,))
        attempts = dict.fromkeys(map(self._skip, (gadget, gadgets[-1])))
        return self._claim(key, title, text, spot, f"{here}.", not empty, attempts)

    def _no_consistency_edge_is_matched(self) -> ProofStep:
        text = (
            "A consistency edge would take the a-end of a whole rung in a vertex gadget. That "
            "rung’s b-end has only the sink left, and the sink is taken. Then that end is "
            f"unmatched, and {self.if_unmatched}."
        )
        edges = self.choices.consistency
        here, holds = self._none_matched(edges)
        busy = {a for a, _ in self._broken()}
        spot, attempt = Spot(), self._skip(self.of_vertices[0])
        for a, b in [x for x in edges if x[0] not in busy][:1]:
            spot = Spot((a, dict(self.choices.reference)[a], b), paths=((a, b),))
            key = detour("match", a, b)
            attempt = self._adding("Match a consistency edge", key, detour("match"))
        title = "No consistency edge is matched"
        return self._claim("cycles", title, text, spot, here, holds, [attempt])

    def _count(self) -> ProofStep:
        colours, pairs, budget = len(self.picked), len(self.of_edges), len(self.gadgets)
        title = "The rungs use up the budget"
        text = (
            "Every gadget has a broken rung, and each of those blocks. There is a gadget for each "
            f"of the {counted(colours, 'colour')}, and one for each of the "
            f"{counted(pairs, 'pair')} of colours. That makes {colours} + {pairs} = {budget} "
            f"blocking edges, and the budget is just {budget}. Nothing is left, so no consistency "
            "edge may block."
        )
        if self.variant.free:
            title = "The budget forbids just the consistency edges"
            text = (
                "Every gadget has a broken rung, and each of those blocks, but rungs are free. "
                "Only consistency edges cost anything, and the budget is 0. So none of them may "
                "block."
            )
        holds = self.shown.demands()["budget"][0] and all(map(self._has_broken_rung, self.gadgets))
        saving = self._skip(self.gadgets[-1])
        if not self.variant.free:
            saving = saving._replace(label=f"Save 1: break no rung in {self.gadgets[-1].name}")
        attempts = [saving, *self._misfits()[:1]]
        here = f"{self._blocking_count()}."
        return self._claim("count", title, text, self._rungs_spot(), here, holds, attempts)

    def _a_clique(self) -> ProofStep:
        text = (
            "If a chosen edge missed the picked vertex of one of its colours, a consistency edge "
            "would join their two broken rungs, and would block. None does. So each chosen edge "
            "joins two picked vertices. There is one for every two colours, so all picked vertices "
            "are joined."
        )
        here = f"{self._names()} are all joined."
        if self.apart:
            here = f"{' and '.join(self.apart[0])} are not joined."
        title = "The picked vertices are a clique"
        return self._claim(
            "true", title, text, self._rungs_spot(), here, not self.apart, self._misfits()
        )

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
            label = f"{verb} {' and '.join(pair)}, which are not joined"
            found.append((len(self.choices.apart(names)), Attempt(label, trial)))
        if found:
            return [x for _, x in sorted(found, key=lambda x: x[0])[:_MOST_PAIRS_OFFERED]]
        for gadget in self.of_edges:
            for place, edge in enumerate(gadget.rungs):
                if edge != self.chosen[gadget.name]:
                    label = f"Let {gadget.name} choose {'–'.join(edge)}"
                    return [
                        self._adding(label, detour("take", gadget.name, str(place)), gadget.name)
                    ]
        return [self._skip(self.gadgets[-1])]

    # What several claims share.

    def _names(self) -> str:
        return listing(list(self.picked.values()))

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
            f"{counted(rungs, 'rung')}{also} and {counted(edges, 'consistency edge')} block, which "
            f"costs {self.verdicts.cost}"
        )

    def _rungs_spot(self) -> Spot:
        lit = tuple(sorted(self.blocking, key=lambda pair: self.graph.number_of[pair[0]]))
        return Spot(tuple(end for pair in lit for end in pair), paths=lit)
