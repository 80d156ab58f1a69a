"""The choices in a reduction from cliques: which rungs to break, and what a wrong one leads to."""

from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import combinations
from typing import Any

from popmatch.analysis.verdicts import Verdicts
from popmatch.model.graph import Pair
from popmatch.model.instance import Instance
from popmatch.reductions.clique.gadgets import START, Gadget, Members
from popmatch.reductions.clique.reduction import CliqueReduction
from popmatch.reductions.proofs.choices import STABLE, Choices, detour, detour_in, shifted
from popmatch.reductions.proofs.steps import Choice, Finding, Spot
from popmatch.reductions.reduction import Patch


class CliqueChoices(Choices):
    """The choices on a coloured graph. Each holds the keys of the vertices that are picked.

    The gadget of two colours then takes the edge that fits their picks best.
    """

    reduction: CliqueReduction
    landmarks = START

    def __init__(self, reduction: CliqueReduction) -> None:
        super().__init__(reduction)
        self.source, self.variant = reduction.source, reduction.variant
        self.gadgets = {gadget.name: gadget for gadget in reduction.draft.gadgets}
        self.consistency, self.key_of = reduction.draft.consistency_edges, reduction.rung_key
        self.members_of = {self.key_of(*x): x for y in self.gadgets.values() for x in y.rungs}
        self.joined = {*self.source.edges, *((y, x) for x, y in self.source.edges)}

    def to_fields(self, choice: Choice) -> dict[str, Any]:
        return {"picks": list(self.picked(choice).values())}

    def from_fields(self, fields: Mapping[str, Any]) -> Choice:
        self.reduction.check_picks(fields["picks"])
        return self.of_vertices(fields["picks"])

    def gadget_of(self, *names: str) -> Gadget:
        """Find the gadget of a vertex's colour, or of two vertices' colours."""
        return self.gadgets[f"G{','.join(str(self.source.colour_of[x] + 1) for x in names)}"]

    def of_vertices(self, names: Iterable[str]) -> Choice:
        return frozenset(map(self.key_of, names))

    def written(self, names: Iterable[str], between: str = " and ") -> str:
        return between.join(self.source.shown[name] for name in names)

    def picked(self, choice: Choice) -> dict[int, str]:
        """Find the picked vertex of each colour that has one, in the colours' order."""
        names = (self.members_of[key][0] for key in choice if key in self.members_of)
        return dict(sorted((self.source.colour_of[name], name) for name in names))

    def apart(self, names: Iterable[str]) -> list[Pair]:
        """Find the pairs of these vertices that have different colours and are not joined."""
        colour_of = self.source.colour_of
        pairs = (pair for pair in combinations(names, 2) if pair not in self.joined)
        return [(x, y) for x, y in pairs if colour_of[x] != colour_of[y]]

    def chosen(self, choice: Choice) -> dict[str, Members | None]:
        """Find the rung that each gadget breaks, which a detour may change."""
        chosen = self.reduction.broken_by(self.picked(choice).values())
        match detour_in(choice):
            case ["skip", name]:
                chosen[name] = None
            case ["take", name, place]:
                chosen[name] = list(self.gadgets[name].rungs)[int(place)]
        return chosen

    def nearest_solution(self) -> tuple[Choice, bool]:
        """Pick a largest clique. Each colour that it lacks gets the vertex joined to most of it."""
        import networkx as nx

        network: nx.Graph[str] = nx.Graph()
        network.add_nodes_from(self.source.colour_of)
        network.add_edges_from(self.source.edges)
        clique, size = nx.max_weight_clique(network, weight=None)
        for names in (x for x in self.source.colours if not set(x) & set(clique)):
            clique.append(max(names, key=lambda x: len(set(network[x]) & set(clique))))
        return self.of_vertices(clique), size == len(self.source.colours)

    def pairs(self, choice: Choice) -> Iterable[Pair]:
        pairs = self.reduction.draft.matching(self.chosen(choice))
        match detour_in(choice):
            case ["stable"]:
                return self.reference
            case ["match", a, b]:
                return [(a, b), *(pair for pair in pairs if not {a, b} & {*pair})]
        return pairs

    def _clickable(self) -> Iterator[tuple[str, list[Pair]]]:
        yield STABLE, [START]
        for gadget in self.gadgets.values():
            yield from ((self.key_of(*members), [rung]) for members, rung in gadget.rungs.items())

    def _toggled(self, choice: Choice, key: str) -> Choice:
        """Pick a vertex, or both ends of an edge. If they are picked already, drop them."""
        picked = self.picked(choice)
        new = {self.source.colour_of[name]: name for name in self.members_of[key]}
        if new.items() <= picked.items():
            return choice - self.of_vertices(new.values())
        return self.of_vertices((picked | new).values())

    def _choice_showing(self, switched: set[str]) -> Choice:
        """Keep only the vertices' keys, since the edges' rungs follow from them."""
        return frozenset(key for key in switched if len(self.members_of[key]) == 1)

    def _reach_of(self, patch: Patch) -> Container[str]:
        """Name the whole gadget, since a broken rung's ends have its source and sink."""
        return self.gadgets[patch.gadget].vertices

    def _instance_for(self, choice: Choice) -> Instance:
        match detour_in(choice):
            case ["agree", name]:
                gadget = self.gadgets[name]
                follower, _ = self._agreement(choice, gadget)
                document, count = self.instance.to_dict(), len(gadget.rungs)
                entries = document["preferences"][follower]
                entries[:count] = reversed(entries[:count])
                change = f"{name}’s source and sink rank the rungs alike"
                document["name"] += f", altered: {change}"
                document["description"] = (
                    f"This is not the reduction’s instance, because {change}. Its answer says "
                    "nothing about whether the coloured graph has a clique."
                )
                return Instance.from_dict(document)
        return self.instance

    def _agreement(self, choice: Choice, gadget: Gadget) -> tuple[str, Pair]:
        """Say whose order to reverse, and which rung both then prefer to the broken one."""
        first, *_, last = gadget.rungs
        if self.chosen(choice)[gadget.name] == first:
            return gadget.source, gadget.rungs[last]
        return gadget.sink, gadget.rungs[first]

    def _findings(self, choice: Choice, verdicts: Verdicts) -> Iterator[Finding]:
        match detour_in(choice):
            case ["stable"]:
                yield self._target_given_up()
                return
            case ["match", a, b]:
                yield self._edge_matched((a, b), verdicts)
                return
            case ["agree", name]:
                yield self._same_order(choice, self.gadgets[name], verdicts)
        chosen, picked = self.chosen(choice), self.picked(choice)
        thread = list(self.gadgets.values())
        for before, gadget in zip([None, *thread], thread, strict=False):
            members = chosen[gadget.name]
            # An edge's gadget waits for its two vertices, and is not blamed for them.
            if members is None and (len(gadget.colours) == 1 or picked.keys() >= {*gadget.colours}):
                yield self._gap(gadget, before, chosen[before.name] if before else None, verdicts)
            elif members is not None:
                ends = [picked[colour] for colour in gadget.colours]
                missed = [x for x in ends if x not in members]
                if missed and all(chosen[self.gadget_of(x).name] for x in ends):
                    yield self._misfit(gadget, members, ends, missed, verdicts)

    def _target_given_up(self) -> Finding:
        lacks = "the only edge of s_0" if self.variant.max_size else "the one edge of any utility"
        text = (
            "Then no chain starts, and every rung can stay whole. That is the stable matching M_s. "
            f"Nothing blocks, but the lit edge is {lacks}, so M_s misses the target."
        )
        spot = Spot(START, self.gadgets["G1"].vertices, (START,))
        return Finding(STABLE, "target", "s_0 and t_0 stay apart", text, spot)

    def _gap(
        self, gadget: Gadget, before: Gadget | None, broken: Members | None, verdicts: Verdicts
    ) -> Finding:
        """Explain what fails when a gadget breaks no rung. The one `before` it broke `broken`."""
        source, sink = gadget.source, gadget.sink
        title = f"{gadget.name} has chosen no edge"
        if len(gadget.colours) == 1:
            title = f"No vertex of colour {gadget.index} is picked"
        elif not gadget.rungs:
            title = f"No edge joins the colours {gadget.numbers}"
        text = (
            f"With no rung broken in {gadget.name}, its source {source} and sink {sink} are "
            "unmatched."
        )
        spot = Spot((source, sink), gadget.vertices, ((source,), (sink,)))
        if self.variant.max_size:
            text += " Both are lit. The matching is not perfect, and misses the target."
            return Finding(gadget.name, "target", title, text, spot)
        path: tuple[str, ...] = (source, before.sink if before else "t_0")
        mending = ""
        if before and broken:
            path += before.rungs[broken][::-1]
            mending = ", and mends the previous gadget’s rung"
        election = shifted(verdicts, path)
        text += (
            f" A rival gives {source} its old partner back{mending}. The lit path runs from an "
            "unmatched vertex through a blocking edge, which popularity forbids: the rival wins "
            f"the vote {election.score}."
        )
        spot = replace(spot, concerned=(*path, sink), paths=(path,), election=election)
        return Finding(gadget.name, "concept", title, text, spot)

    def _misfit(
        self, gadget: Gadget, edge: Members, ends: list[str], missed: list[str], verdicts: Verdicts
    ) -> Finding:
        """Explain what fails when a gadget's chosen edge misses some of the picked `ends`."""
        rung, written = gadget.rungs[edge], self.written(edge, "–")
        rungs = [self.gadget_of(x).rungs[x,] for x in missed]
        title = f"The edge {written}, which {gadget.name} has chosen, misses {self.written(missed)}"
        text = ""
        if self.apart(ends):
            title = f"{self.written(ends)} are not joined"
            text = (
                f"So {gadget.name} has no rung for them, and has to break another: here that of "
                f"{written}, which misses {self.written(missed)}. "
            )
        budget = self.instance.saved.budget or 0
        price = "Only such edges cost anything" if self.variant.free else "The rungs block too"
        bill = f"over the budget of {budget}"
        if not (over := verdicts.cost > budget):
            bill = f"within the budget of {budget} only because some gadget has no broken rung"
        text += (
            f"A lit consistency edge joins the broken rungs of {self.written(missed[:1])} and "
            f"{written}. Its ends have their last choices and prefer each other, so the edge "
            f"blocks. {price}, and the cost is {verdicts.cost}, {bill}."
        )
        lit = tuple((a, rung[1]) for a, _ in rungs)
        around = [*rung, gadget.source, gadget.sink, *(end for x in rungs for end in x)]
        around += [self.gadget_of(x).source for x in missed]
        spot = Spot(tuple(end for pair in lit for end in pair), tuple(around), lit)
        return Finding(gadget.name, "budget" if over else None, title, text, spot)

    def _edge_matched(self, edge: Pair, verdicts: Verdicts) -> Finding:
        key, title, rung = detour("match"), "A consistency edge is matched", dict(self.reference)
        a, lonely = edge[0], rung[edge[0]]
        text = (
            f"Then {lonely} loses {a}. The gadget’s sink is taken, so {lonely} has nobody left, "
            "and stays unmatched."
        )
        spot = Spot((lonely, *edge), paths=((lonely,),))
        if self.variant.max_size:
            text += " That vertex is lit. The matching is not perfect, and misses the target."
            return Finding(key, "target", title, text, spot)
        election = shifted(verdicts, (lonely, a))
        text += f" A rival that mends the lit rung wins the vote {election.score}."
        spot = replace(spot, paths=((lonely, a),), election=election)
        return Finding(key, "concept", title, text, spot)

    def _same_order(self, choice: Choice, gadget: Gadget, verdicts: Verdicts) -> Finding:
        key, source, sink = detour("agree"), gadget.source, gadget.sink
        (_, liked), broken = self._agreement(choice, gadget), self.chosen(choice)[gadget.name]
        assert broken is not None
        cycle = (source, *liked, sink, *gadget.rungs[broken][::-1], source)
        election = shifted(verdicts, cycle)
        spot = Spot((source, sink), gadget.vertices, (cycle,), election)
        title = f"{source} and {sink} now like the same rung best"
        text = (
            "A rival shifts along the lit cycle: it gives that rung to the source and the sink, "
            "and mends the broken rung. Those two and the ends of the mended rung gain, and only "
            f"{' and '.join(liked)} lose. "
        )
        if self.variant.concept == "pareto":
            text += "But a Pareto improvement may have no loser at all, so this is harmless."
            return Finding(key, None, title, text, spot)
        text += f"The rival wins the vote {election.score}, which opposite orders would prevent."
        return Finding(key, "concept", title, text, spot)
