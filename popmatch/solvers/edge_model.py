"""Any concept on any graph, as a model with a Boolean for each edge."""

from contextlib import nullcontext
from itertools import pairwise

import numpy as np

from popmatch.analysis.elections import differences
from popmatch.analysis.houses import houses_of
from popmatch.analysis.verdicts import Verdicts
from popmatch.backends.model import FALSE, TRUE, Model, Sum, always_true, holds
from popmatch.model.graph import EdgeSet, Flags, Ints, edge_set, ints
from popmatch.solvers.formulation import Cut, Formulation
from popmatch.solvers.problem import Problem
from popmatch.solvers.shortlists import Shortlists
from popmatch.support.clock import Clock


class EdgeModel(Formulation):
    """Popularity is modelled in full. Pareto-optimality, and a margin among roommates, are
    enforced by cuts as they fail.
    """

    def __init__(self, problem: Problem, model: Model) -> None:
        graph = problem.graph
        self.problem, self.model = problem, model
        self.parameters = {"linearization_level": 2}
        self._for_rivals = ~graph.mask(graph.port_edges if problem.states else ())
        possible, must_be_matched = _within_budget(problem, model.clock)
        houses = houses_of(graph) if graph.voters and problem.demands("popular") else None
        if houses is not None:
            possible &= houses.first | houses.second
            must_be_matched |= houses.must_be_filled
        self.chosen = np.full(graph.edge_count, FALSE)
        self.chosen[possible] = model.booleans(int(possible.sum()))
        self.utility = Sum.of(self.chosen, graph.utility)
        self._add_prefixes(must_be_matched)
        self.price_blocking(np.column_stack([self._no_worse(0), self._no_worse(1)]))
        if houses is not None:
            model.clauses(self._matched[houses.must_be_filled])
        elif problem.demands("pareto"):
            self._fill_free_seats()
        surely_popular = houses is not None or (graph.strict and problem.demands_stability)
        if problem.margin:
            self._add_margin()
        elif problem.demands("popular") and not surely_popular:
            self._add_witness()
        self.add_demands()

    def _add_prefixes(self, must_be_matched: Flags) -> None:
        """Give each vertex x a literal `_prefix[start[x] + r]` for getting rank r or better."""
        graph, model = self.problem.graph, self.model
        self._prefix = np.full(len(graph.lists) + 1, FALSE)
        self._matched = np.full(graph.vertex_count, FALSE)
        for vertex in np.flatnonzero(graph.degree).tolist():
            model.clock.check()
            edges = graph.edges_at(vertex)
            ranks = np.where(graph.u[edges] == vertex, graph.rank_u[edges], graph.rank_v[edges])
            possible = self.chosen[edges] != FALSE
            tiers: dict[int, list[int]] = {}
            for rank, edge in np.column_stack([ranks, self.chosen[edges]])[possible].tolist():
                tiers.setdefault(rank, []).append(edge)
            certain = bool(must_be_matched[vertex] and tiers)
            prefixes = self._prefixes(vertex, list(tiers.values()), certain)
            # A rank whose edges are all ruled out shares the prefix before it.
            reached = np.searchsorted(list(tiers), np.arange(len(edges)), side="right")
            self._prefix[graph.start[vertex] : graph.start[vertex + 1]] = ints(prefixes)[reached]
            self._matched[vertex] = prefixes[-1]

    def _prefixes(self, vertex: int, tiers: list[list[int]], certain: bool) -> list[int]:
        """Make a literal for each k that says that the partner is in one of the first k tiers."""
        if certain:
            prefixes = [FALSE, *self.model.booleans(len(tiers) - 1).tolist(), TRUE]
        else:
            prefixes = [FALSE, *self.model.booleans(len(tiers)).tolist()]
        for (better, prefix), tier in zip(pairwise(prefixes), tiers, strict=True):
            self.model.exactly_one([better, ~prefix, *tier])
        return prefixes

    def _no_worse(self, end: int, margin: int = 0) -> Ints:
        """For each edge, the literal that one end has a partner at least `margin` ranks better.

        `end` is 0 for the edge's u and 1 for its v. With margin 0 an equal partner counts.
        """
        graph = self.problem.graph
        vertex, rank = ((graph.u, graph.rank_u), (graph.v, graph.rank_v))[end]
        return np.where(rank < margin, FALSE, self._prefix[graph.start[vertex] + rank - margin])

    def _discontent(self) -> Ints:
        """Four literals for each edge, such that its two votes sum to 2 less the number that hold.

        An end's vote is +1, less 1 if its partner is no worse, less 1 more if its partner is
        better.
        """
        return np.column_stack([self._no_worse(end, by) for end in (0, 1) for by in (0, 1)])

    def charge(self, calm: Ints, paid: Ints) -> None:
        """Make a blocking edge paid for, by the stable matching polytope's tighter inequality.

        It is calm(u) + calm(v) - chosen + paid ≥ 1. A chosen edge makes both its ends calm, and
        subtracting it counts it only once.
        """
        with self.model.implied():
            super().charge(calm, paid)
        rows = np.column_stack([calm, self.chosen, paid])[(paid != TRUE) & ~always_true(calm)]
        self.model.sums(rows, [1, 1, -1, 1], low=1)

    def _fill_free_seats(self) -> None:
        """Nobody may want a free seat whom it would harm nobody to move there."""
        graph = self.problem.graph
        if graph.voters is None:
            u, v = graph.u[self._for_rivals], graph.v[self._for_rivals]
            self.model.clauses(self._matched[u], self._matched[v])
        else:
            content = self._no_worse(int(graph.voters == "B"))
            self.model.clauses(content, self._matched[graph.roles.hospital])

    def _add_margin(self) -> None:
        """Define `margin`, and keep it within the problem's. Among roommates, cuts raise it.

        With two sides it is the least sum of seats · α, by the dual that `_add_witness` uses. No α
        need be above 3, and only a voter who is matched may have one below 0.
        """
        graph, model = self.problem.graph, self.model
        most = min(self.problem.margin, graph.vertex_count)
        self.margin = Sum.of(model.integers(1, 0, most))
        if not graph.bipartite:
            return
        # With ties a mix of matchings can be popular where none is, and has its margin to spare.
        model.far_from_its_bound = not graph.strict
        alpha = model.integers(graph.vertex_count, -1, min(3, most + 1))
        model.sums(np.column_stack([alpha, np.where(graph.votes, self._matched, FALSE)]), low=0)
        model.bound(Sum.of(alpha, graph.seats).plus(self.margin.times(-1)), high=0)
        voting = {"A": [0, 1], "B": [2, 3], None: [0, 1, 2, 3]}[graph.voters]
        rows = np.column_stack([alpha[graph.u], alpha[graph.v], self._discontent()[:, voting]])
        model.sums(rows, low=len(voting) // 2)

    def _add_witness(self) -> None:
        """Demand a proof that no rival wins the vote.

        The strongest rival is a maximum-weight matching, so the proof is a solution of that
        problem's dual: a value α on each vertex and, among roommates, odd sets of vertices too.
        """
        graph, model, usable = self.problem.graph, self.model, self._for_rivals
        # Nobody may prefer a single neighbour: pairing the two would win by two votes to one.
        with model.implied():
            model.clauses(self._matched[graph.u][usable], self._no_worse(1)[usable])
            model.clauses(self._matched[graph.v][usable], self._no_worse(0)[usable])
        alpha = model.integers(graph.vertex_count, -1, 1)
        for value, matched in zip(alpha.tolist(), self._matched.tolist(), strict=True):
            model.linear([value], [1], 0, 0, only_if=[~matched])
        cover = [alpha[graph.u], alpha[graph.v]]
        if graph.bipartite:
            model.linear(alpha.tolist(), [1] * len(alpha), 0, 0)
        else:
            # Some optimal dual is integral with nested sets (Cunningham and Marsh). A matched
            # edge lies in each set and is tight, so with α ≥ -1 they nest at most two deep.
            outer, inner = self._odd_sets(), self._odd_sets()
            model.clauses(~inner, outer)
            cover += [outer, inner]
            self.parameters = {}
            self._add_unmatched_neighbours()
        rows = np.column_stack([*cover, self._discontent()]).tolist()
        for row, chosen, always in zip(rows, self.chosen.tolist(), usable.tolist(), strict=True):
            model.clock.check()
            terms = [variable for variable in row if variable != FALSE]
            model.linear(terms, [1] * len(terms), low=2, only_if=[] if always else [chosen])
            # With two sides, α sums to 0 in all, which leaves no slack on any pair.
            with model.implied() if graph.bipartite else nullcontext():
                model.linear(row[: len(cover)], [1] * len(cover), 0, 0, only_if=[chosen])

    def _add_unmatched_neighbours(self) -> None:
        """Whoever's partner has a single neighbour is in no blocking edge.

        Otherwise pair the blocking edge, and the partner with that neighbour: three votes to two.
        """
        graph, model, usable = self.problem.graph, self.model, self._for_rivals
        next_to_single, never_blocks = (model.booleans(graph.vertex_count) for _ in range(2))
        for end, other in ((graph.u, graph.v), (graph.v, graph.u)):
            model.clauses(self._matched[other][usable], next_to_single[end][usable])
            model.clauses(~self.chosen, ~next_to_single[other], never_blocks[end])
            calm = self._no_worse(0)[usable], self._no_worse(1)[usable]
            model.clauses(~never_blocks[end][usable], *calm)

    def _odd_sets(self) -> Ints:
        """Add a choice of disjoint odd sets, and give each edge's literal for lying inside one.

        The vertices of a set share a label. All but one of them, its base, are matched within the
        set, which makes its size odd.
        """
        graph, model = self.problem.graph, self.model
        inside, is_base = model.booleans(graph.edge_count), model.booleans(graph.vertex_count)
        label = model.integers(graph.vertex_count, 0, graph.vertex_count - 1)
        for vertex, (own, base) in enumerate(zip(label.tolist(), is_base.tolist(), strict=True)):
            model.linear([own], [1], vertex, vertex, only_if=[base])
        for *labels, within in np.column_stack([label[graph.u], label[graph.v], inside]).tolist():
            model.clock.check()
            model.linear(labels, [1, -1], 0, 0, only_if=[within])
        model.clauses(self._matched, is_base)
        for end in (graph.u, graph.v):
            model.clauses(~self.chosen, is_base[end], inside)
            model.clauses(~self.chosen, ~is_base[end], ~inside)
        return inside

    def keep_level_with(self, stable: Verdicts) -> None:
        """With strict lists every popular matching ties in the vote with a stable one.

        So it has none of that one's (-,-) edges, and leaves none of its vertices single.
        """
        self.model.clauses(~self.chosen[stable.minus_minus])
        self.model.clauses(self._matched[stable.matched])

    def cuts_against(self, verdicts: Verdicts) -> list[Cut]:
        if self.problem.margin and not self.problem.graph.bipartite:
            return self._cuts_by_rival(verdicts)
        return self._cuts_by_improvement(verdicts) if self.problem.concept == "pareto" else []

    def _cuts_by_rival(self, verdicts: Verdicts) -> list[Cut]:
        """The strongest rival's new pairs can be put into any matching, and may not win by more.

        Their ends then vote as `_discontent` says, and each partner left alone votes against.
        """
        graph = self.problem.graph
        if verdicts.rival is None:
            return []
        new = ints(verdicts.rival.rival - verdicts.matching)
        moved = graph.load(new) > 0
        against = *self._discontent()[new].ravel(), *self.chosen[moved[graph.u] != moved[graph.v]]
        return [Cut((*map(int, against), *self.margin.variables.tolist()), 2 * len(new))]

    def _cuts_by_improvement(self, verdicts: Verdicts) -> list[Cut]:
        """A clause for each path or cycle along which this matching has a Pareto improvement.

        That improvement works whatever the rest of the matching is. So a Pareto-optimal matching
        must drop one of the pairs on it, or match one of its single ends.
        """
        graph = self.problem.graph
        if verdicts.improvement is None:
            return []
        cuts = []
        for part in differences(verdicts, verdicts.improvement):
            held = [edge for edge in graph.edges_along(part) if edge in verdicts.matching]
            single = [] if part[0] == part[-1] else [part[0], part[-1]]
            if single and graph.voters and not graph.votes[part[0]]:
                # The path starts by leaving a seat that has no vote.
                single = single[1:]
            cuts.append(Cut((*(~self.chosen[held]).tolist(), *self._matched[single].tolist())))
        return cuts

    def holding(self, edges: Ints) -> Sum:
        return Sum.of(self.chosen[edges])

    def matching(self, solution: Ints) -> EdgeSet:
        return edge_set(np.flatnonzero(holds(self.chosen, solution)))

    def start_from(self, verdicts: Verdicts) -> None:
        super().start_from(verdicts)
        self.model.suggest(np.where(verdicts.in_matching, self.chosen, ~self.chosen))


def _within_budget(problem: Problem, clock: Clock) -> tuple[Flags, Flags]:
    """Find the edges that the budget leaves possible, and the vertices that must be matched."""
    graph, lists = problem.graph, Shortlists(problem.graph)
    if problem.demands_stability:
        lists.propose(np.ones_like(graph.cost), 0, clock)
    elif problem.blocking is not None:
        lists.propose(np.where(graph.mask(problem.blocking), 0, 1), 0, clock)
    elif problem.budget is not None:
        lists.propose(graph.cost, problem.budget, clock)
    return ~lists.crossed(), lists.must_be_matched
