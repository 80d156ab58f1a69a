"""A reduction from Multicolored Clique: the shared gadgets with one variant's costs and aim."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from popmatch.model.concepts import CONCEPTS, ConceptName
from popmatch.model.graph import Pairs
from popmatch.reductions import promises
from popmatch.reductions.clique.coloured_graph import ColouredGraph
from popmatch.reductions.clique.gadgets import (
    START,
    CliqueDraft,
    Members,
    clique_draft,
    clique_positions,
)
from popmatch.reductions.names import about_symbols
from popmatch.reductions.reduction import Patch, Promise, Reduction, Step, Variant
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, quote


@dataclass(frozen=True)
class CliqueVariant(Variant):
    """A reduction from cliques. With `free`, only the consistency edges cost anything."""

    max_size: bool = False
    free: bool = False
    concept: ConceptName = "popular"


class CliqueReduction(Reduction[ColouredGraph, Sequence[str]]):
    """A `Reduction` from a coloured graph. Its solutions are a vertex of each colour."""

    draft: CliqueDraft

    def __init__(self, kind: str, variant: CliqueVariant, graph: ColouredGraph) -> None:
        self.kind, self.variant, self.source = kind, variant, graph
        draft = self.draft = clique_draft(graph)
        edges: list[dict[str, object]] = [] if variant.max_size else [{"pair": START, "utility": 1}]
        if variant.free:
            edges += [{"pair": x, "cost": 1} for x in draft.consistency_edges]
        description = (
            "The target is within budget exactly if the coloured graph has a clique with one "
            f"vertex of each of its {counted(len(graph.colours), 'colour')}."
        )
        self.instance = draft.instance(
            clique_positions(draft),
            name=variant.title,
            description=" ".join([description, *about_symbols(graph.symbols)]),
            concept=variant.concept,
            budget=0 if variant.free else len(draft.gadgets),
            target=len(draft.lists) // 2 if variant.max_size else 1,
            default_utility=int(variant.max_size),
            default_cost=int(not variant.free),
            edges=edges,
        )

    def to_matching(self, solution: Sequence[str]) -> Pairs:
        self.check_picks(solution)
        return self._pairs(self.draft.matching(self.broken_by(solution)))

    def check_picks(self, solution: Sequence[str]) -> None:
        """Raise `InputError` unless these are known vertices of different colours."""
        colour_of = self.source.colour_of
        for name in solution:
            if name not in colour_of:
                raise InputError(f"solution: there is no vertex {quote(name)}. Remove it.")
        if len({colour_of[name] for name in solution}) < len(solution):
            raise InputError("solution: two vertices have the same colour. Keep one of them.")

    def broken_by(self, names: Collection[str]) -> dict[str, Members | None]:
        """Find the rung that each gadget breaks. It breaks none unless its colours have a pick."""
        picked, colours = set(names), {self.source.colour_of[name] for name in names}
        return {
            gadget.name: gadget.fitting(picked) if colours >= {*gadget.colours} else None
            for gadget in self.draft.gadgets
        }

    def _decode(self, mate: Mapping[str, str]) -> Sequence[str]:
        return tuple(
            members[0]
            for gadget in self.draft.gadgets
            for members, (a, _) in gadget.rungs.items()
            if len(members) == 1 and mate.get(a) == gadget.source
        )

    def promises(self) -> tuple[Promise, ...]:
        instance, variant, count = self.instance, self.variant, len(self.source.colours)
        budget = count * (count + 1) // 2, "q + q(q − 1)/2 for q colours"
        return (
            promises.bipartite(instance),
            promises.master_lists(instance),
            promises.free_edges(instance) if variant.free else promises.budget(instance, *budget),
            (promises.one_more_pair if variant.max_size else promises.one_useful_edge)(instance),
        )

    def patches(self) -> list[Patch]:
        found = []
        for tint, gadget in enumerate(self.draft.gadgets):
            found.append(Patch(gadget.name, gadget.name, gadget.vertices, tint, gadget.title))
            for members, rung in gadget.rungs.items():
                found.append(Patch(gadget.name, self.rung_key(*members), rung, tint))
        return found

    def rung_key(self, *members: str) -> str:
        """Name the patch for a vertex of the source, or for an edge given by its ends."""
        colours = ",".join(str(self.source.colour_of[x] + 1) for x in members)
        return f"G{colours}:{','.join(self.source.symbols[x] for x in members)}"

    def _story(self) -> Iterable[Step]:
        variant = self.variant
        force = (
            "The target is a perfect matching, and s_0 has no other neighbour"
            if variant.max_size
            else "Only the edge (t_0, s_0) has any utility"
        )
        yield Step(
            "The start of the chain",
            f"{force}, so s_0 and t_0 have to be paired. The picture will show the one stable "
            "matching, M_s, which pairs t_0 with a vertex of the first gadget instead. Taking t_0 "
            "away from there will set off a chain of moves through all the gadgets in turn.",
            START,
            gadget="start",
        )
        yield from self._gadget_steps()
        for name, edges in self.draft.consistency.items():
            price = (
                "Only consistency edges cost anything, and the budget is 0"
                if variant.free
                else "The gadgets’ own blocking rungs will use up the whole budget"
            )
            if edges:
                yield Step(
                    f"Consistency edges of {name}",
                    "A chosen edge conflicts with each vertex of its two colours that is not one "
                    "of its ends. So a consistency edge joins the rungs of the two. Both of its "
                    "ends rank the consistency edge below their rung, but above the source or "
                    f"sink, so it blocks exactly when both rungs are broken. {price}, so a chosen "
                    "edge must join the picked vertices.",
                    gadget=name,
                    edges=tuple(edges),
                    series="Consistency edges join edges to vertices",
                )
        yield Step(
            "The question",
            f"Is there a {CONCEPTS[variant.concept].noun} that reaches the target within the "
            "budget? Strict master lists allow just one stable matching, which is shown, and it "
            "falls short by 1. To do better is to break a rung in every gadget with no consistency "
            "edge blocking, and that is to find a clique.",
        )

    def _gadget_steps(self) -> Iterator[Step]:
        cost = "no cost" if self.variant.free else "a cost of 1"
        for gadget in self.draft.gadgets:
            title = f"choosing a vertex of colour {gadget.numbers}"
            series, each = "A gadget picks a vertex of each colour", "vertex of this colour"
            if len(gadget.colours) == 2:
                title = f"choosing an edge between colours {gadget.numbers}"
                series = "A gadget chooses an edge for each two colours"
                each = "edge between these colours"
            text = (
                f"Each {each} becomes a rung: an edge whose two ends like each other best. When "
                f"the chain arrives, the source {gadget.source} takes the near end of some rung, "
                f"and the sink {gadget.sink} takes the far end. The sink thereby leaves the next "
                "gadget’s source, which passes the chain on. To break a rung in this way is to "
                f"choose it. A broken rung blocks, at {cost}."
                if gadget.rungs
                else "No edge joins these two colours, so this gadget has no rung. The chain "
                "cannot pass from the source to the sink, and there is no clique either."
            )
            title = f"{gadget.name}: {title}"
            yield Step(title, text, gadget.vertices, gadget=gadget.name, series=series)
