"""What a solver is asked, and where it reports what it finds."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.concepts import CONCEPTS, ConceptName, implies
from popmatch.model.graph import EdgeSet, Graph, edge_set, ints
from popmatch.support.clock import Clock


@dataclass(frozen=True)
class Problem:
    """A question for a solver: the graph, the concept, and the demands on the matching.

    The best answer has most utility and then least cost; with `cheapest`, the other way round.
    With `fairest`, the least margin comes before both.
    """

    graph: Graph
    concept: ConceptName = "popular"
    budget: int | None = None
    target: int | None = None
    blocking: EdgeSet | None = None
    force: EdgeSet = frozenset()
    forbid: EdgeSet = frozenset()
    cheapest: bool = False
    covered: frozenset[int] = frozenset()
    """The vertices that must have a partner."""
    near: EdgeSet | None = None
    """Of two matchings with the same score, the one that keeps more of these is better."""
    margin: int = 0
    """The most votes by which a rival may win. Above 0 it goes with the concept "popular" only."""
    fairest: bool = False
    states: bool = False
    """Whether a gadget's states are wanted: no rival may then use the edge of an idle port."""

    def score(self, utility: int, cost: int) -> tuple[int, int]:
        """Rate a matching by its utility and cost. A higher score is better."""
        return (-cost, utility) if self.cheapest else (utility, -cost)

    def kept(self, matching: EdgeSet) -> int:
        return len(matching & self.near) if self.near else 0

    def allows(self, labels: Labels) -> bool:
        """Whether a matching meets every demand but the concept."""
        return (
            (self.budget is None or labels.cost <= self.budget)
            and labels.utility >= (self.target or 0)
            and (self.blocking is None or edge_set(labels.blocking) == self.blocking)
            and self.force <= labels.matching
            and not self.forbid & labels.matching
            and all(labels.matched[vertex] for vertex in self.covered)
        )

    def reduced(self) -> "Problem":
        """Pose a question with the same answers, in the form that solvers take."""
        problem = self.on_open_part()
        graph = problem.graph
        # With complete lists on equal sides, a strongest rival can match everyone. It then differs
        # in cycles and augmenting paths, so an even number vote, and no margin is odd.
        complete = graph.bipartite and 4 * graph.edge_count == graph.vertex_count**2
        if self.margin % 2 and complete and graph.classical:
            return replace(problem, margin=self.margin - 1)
        return problem

    def on_open_part(self) -> "Problem":
        """Pose the same question without the edges at a capacity of 0, which no solver expects."""
        whole, part = self.graph, self.graph.open_part
        if part is whole:
            return self

        def moved(edges: EdgeSet) -> EdgeSet:
            numbers = ints(x for x in edges if not whole.closed_edges[x])
            return edge_set(part.edges_between(whole.u[numbers], whole.v[numbers]))

        # A demand that such an edge is matched or blocks becomes a target out of reach.
        hopeless = whole.closed_edges[ints(self.force.union(self.blocking or ()))].any()
        return replace(
            self,
            graph=part,
            target=int(part.utility.sum()) + 1 if hopeless else self.target,
            blocking=None if self.blocking is None else moved(self.blocking),
            force=moved(self.force),
            forbid=moved(self.forbid),
            near=None if self.near is None else moved(self.near),
        )

    def demands(self, concept: ConceptName) -> bool:
        """Whether the concept that is asked for is this one, or implies it whatever the lists."""
        return implies("any" if self.margin else self.concept, concept)

    @property
    def loose(self) -> bool:
        """Whether it asks less than popularity, which leaves a search more matchings to try."""
        return not (self.demands("popular") or self.demands("stable"))

    @property
    def noun(self) -> str:
        """The kind of matching that is asked for, in words."""
        if self.margin:
            return f"matching of margin at most {self.margin:,}"
        return CONCEPTS[self.concept].noun

    @property
    def title(self) -> str:
        return f"Margin at most {self.margin:,}" if self.margin else CONCEPTS[self.concept].title

    def for_concept(self, concept: ConceptName) -> "Problem":
        """The same demands of another kind of matching. Only a popular one has the margin."""
        return replace(self, concept=concept, margin=self.margin if concept == "popular" else 0)

    def is_within(self, concept: ConceptName) -> bool:
        """Whether each matching of the kind that is asked for is one of this concept."""
        if self.margin:
            return concept in ("popular", "any")
        return implies(self.concept, concept, self.graph.classical)

    @property
    def on_rotations(self) -> bool:
        """Whether the rotation model applies."""
        return self.demands("popular") and self.graph.bipartite and self.graph.classical

    @property
    def demands_stability(self) -> bool:
        if self.demands("stable") or self.blocking == frozenset():
            return True
        # With complete lists and an odd count, someone is single and can take any deserted partner.
        count = self.graph.vertex_count
        if self.demands("popular") and count % 2 and (self.graph.degree == count - 1).all():
            return True
        return self.budget is not None and bool((self.graph.cost > self.budget).all())


class Candidate(NamedTuple):
    """A matching found for a set S of blocking edges and, in Algorithm 1, a set F to avoid."""

    blocking: EdgeSet
    avoided: EdgeSet
    verdicts: Verdicts
    kept: bool


CandidateObserver: TypeAlias = Callable[[Candidate], None]


class Search:
    """The best matching so far and the best bound on utility.

    A solver offers matchings here and returns once the best is proved optimal, or none is proved
    to exist. Otherwise it raises `OutOfTimeError`.

    An offer is kept only if `Verdicts`, the code behind `check`, accepts it. That catches an
    invalid matching, but does not prove a valid one optimal. Nor is it independent of the solvers:
    they work on the same `Graph`, and use the analysis to filter candidates and to find cuts and
    bounds. The independent check is tests/oracle.py, which imports nothing from popmatch.
    """

    def __init__(
        self,
        problem: Problem,
        clock: Clock,
        on_change: Callable[["Search"], None] | None = None,
        observe: CandidateObserver | None = None,
    ) -> None:
        self.problem = problem
        self.clock = clock
        self.best: Verdicts | None = None
        self.bound = _each_at_its_best(problem.graph)
        self._on_change = on_change
        self.observe = observe
        """While it is set, the paper's algorithms skip no candidate, and report each to it."""

    def would_improve(self, utility: int, cost: int) -> bool:
        score, best = self.problem.score, self.best
        return best is None or score(utility, cost) > score(best.utility, best.cost)

    def is_better(self, verdicts: Verdicts) -> bool:
        """Whether a matching beats the best by its score, or else by the pairs that it keeps."""

        def merit(x: Verdicts) -> tuple[int, ...]:
            lost_by = x.margin if self.problem.fairest else 0
            return -lost_by, *self.problem.score(x.utility, x.cost), self.problem.kept(x.matching)

        return self.best is None or merit(verdicts) > merit(self.best)

    def offer(self, matching: EdgeSet) -> Verdicts:
        verdicts = Verdicts(self.problem.graph, matching, self.clock)
        if self.is_better(verdicts) and self.accepts(verdicts):
            self.best = verdicts
            self._changed()
        return verdicts

    def offer_or_improve(self, matching: EdgeSet) -> list[Verdicts]:
        """Offer a matching and, where Pareto-optimal ones are wanted, its improvements in turn.

        If everyone votes, an improvement makes no new edge block. Gives all that were offered.
        """
        offered = [last := self.offer(matching)]
        promising = self.is_better(last) and self.problem.allows(last)
        while promising and self.problem.concept == "pareto" and last.improvement is not None:
            self.clock.check()
            offered.append(last := self.offer(last.improvement.rival))
        return offered

    def offer_for(
        self, matching: EdgeSet, blocking: EdgeSet | None, avoided: EdgeSet = frozenset()
    ) -> None:
        """Offer the matching found for a guessed set of `blocking` edges, and tell the observer.

        None stands for the matching's own blocking edges.
        """
        verdicts = self.offer(matching)
        if self.observe is not None:
            guess = edge_set(verdicts.blocking) if blocking is None else blocking
            self.observe(Candidate(guess, avoided, verdicts, self.best is verdicts))

    def accepts(self, verdicts: Verdicts) -> bool:
        fits = self.problem.allows(verdicts) and verdicts.free_seats.min(initial=0) >= 0
        return bool(fits) and verdicts.satisfies(self.problem.concept, self.problem.margin)

    def tighten(self, bound: int) -> None:
        if bound < self.bound:
            self.bound = bound
            self._changed()

    def _changed(self) -> None:
        if self._on_change is not None:
            self._on_change(self)


def _each_at_its_best(graph: Graph) -> int:
    """Bound the utility, by giving every seat its most useful edge."""
    if not graph.edge_count:
        return 0
    listing = np.flatnonzero(graph.degree)
    # In a browser, positions have only 32 bits.
    best = np.maximum.reduceat(graph.utility[graph.lists], graph.start[listing].astype(np.intp))
    best *= graph.seats[listing]
    if graph.on_side_a is None:
        return int(best.sum()) // 2
    on_a = graph.on_side_a[listing]
    return int(min(best[on_a].sum(), best[~on_a].sum()))
