"""Everything there is to say about one matching, each part worked out when first asked for."""

from functools import cached_property
from typing import Self

from popmatch.analysis.alternating import augmenting_path
from popmatch.analysis.conditions import Finding, findings
from popmatch.analysis.elections import Election, pareto_improvement, strongest_rival
from popmatch.analysis.labels import Labels
from popmatch.analysis.near_misses import NearMiss, near_misses, reach
from popmatch.analysis.seats.holders import Holders
from popmatch.analysis.seats.seat_graph import SeatGraph
from popmatch.analysis.witness import popularity_witness, seat_witness
from popmatch.model.concepts import CONCEPTS, ConceptName
from popmatch.model.graph import EdgeSet, Graph, Ints
from popmatch.support.clock import Clock


class Verdicts(Labels):
    """A matching with its witness, its strongest rival, its improvement and its conditions.

    Among many roommates `rival` and `improvement` take long, and `clock` can end them.
    """

    def __init__(self, graph: Graph, matching: EdgeSet, clock: Clock | None = None) -> None:
        super().__init__(graph, matching)
        self._clock = clock

    @cached_property
    def witness(self) -> Ints | None:
        if self.graph.judged_by_moves:
            return seat_witness(Holders(self))
        return popularity_witness(self)

    @cached_property
    def rival(self) -> Election | None:
        return None if self.witness is not None else strongest_rival(self, self._clock)

    @cached_property
    def improvement(self) -> Election | None:
        # A Pareto improvement would win the vote, so a witness rules it out.
        return None if self.witness is not None else pareto_improvement(self, self._clock)

    @property
    def popular(self) -> bool:
        return self.witness is not None if self.graph.bipartite else self.rival is None

    @property
    def margin(self) -> int:
        return 0 if self.rival is None else self.rival.margin

    @property
    def dominant(self) -> bool | None:
        """None where the concept is not defined."""
        if not CONCEPTS["dominant"].applies(self.graph):
            return None
        return self.popular and self.augmenting_path is None

    @cached_property
    def augmenting_path(self) -> list[int] | None:
        """What keeps a popular matching from being dominant: the larger matching along it ties."""
        applies = CONCEPTS["dominant"].applies(self.graph) and self.popular
        return augmenting_path(self) if applies else None

    @property
    def pareto_optimal(self) -> bool:
        return self.improvement is None

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        if self.graph.many_to_one and self.graph.classical and self.rival is not None:
            return self._seats.findings()
        return findings(self, self.rival)

    @cached_property
    def near_misses(self) -> tuple[NearMiss, ...]:
        if not self.graph.classical or self.stable or not self.popular:
            return ()
        return self._seats.near_misses() if self.graph.many_to_one else near_misses(self)

    def reach(self, *ends: int) -> list[tuple[int, int]]:
        """The steps of the alternating walks in G_M that leave these ends of blocking edges."""
        return self._seats.reach(*ends) if self.graph.many_to_one else reach(self, *ends)

    @property
    def all_paths_searched(self) -> bool:
        return not self.graph.many_to_one or self._seats.whole

    @cached_property
    def _seats(self) -> SeatGraph:
        return SeatGraph(self, self.rival)

    def settled(self) -> Self:
        """Work out now all that the clock could end, so that no later question has to wait."""
        _ = self.rival, self.improvement
        return self

    def satisfies(self, concept: ConceptName, margin: int = 0) -> bool:
        """A `margin` above 0 loosens the concept "popular", and goes with no other."""
        return self.margin <= margin if margin else CONCEPTS[concept].test(self)
