"""Any concept on any graph, as a model with a Boolean for each edge."""

import numpy as np

from popmatch.analysis.elections import differences
from popmatch.analysis.verdicts import Verdicts
from popmatch.backends.clock import Clock
from popmatch.backends.cpsat import FALSE, TRUE, Model, Sum, holds
from popmatch.graph import EdgeSet, Ints, edge_set
from popmatch.solvers.formulation import Formulation
from popmatch.solvers.problem import Problem


class EdgeModel(Formulation):
    """Popularity is modelled in full; Pareto-optimality is enforced by cuts as it fails."""

    def __init__(self, problem: Problem, clock: Clock) -> None:
        graph = problem.graph
        self.problem, self.model = problem, Model(clock)
        self.parameters = {"linearization_level": 2}
        self.chosen = self.model.booleans(graph.edge_count)
        self.utility = Sum.of(self.chosen, graph.utility)
        self._add_prefixes()
        self.price_blocking(np.column_stack([self._no_worse(0), self._no_worse(1)]))
        if problem.concept in ("popular", "pareto"):
            self.model.clauses(self._matched[graph.u], self._matched[graph.v])
        if problem.concept == "popular" and not (graph.strict and problem.demands_stability):
            self._add_witness()
        self.add_demands()

    def _add_prefixes(self) -> None:
        """`_prefix[start[x] + r]` says that vertex x gets rank r or better."""
        graph, model = self.problem.graph, self.model
        self._prefix = np.full(len(graph.lists) + 1, FALSE)
        self._matched = np.full(graph.vertex_count, FALSE)
        for vertex in np.flatnonzero(graph.degree).tolist():
            model.clock.check()
            ranks = graph.ranks_at(vertex)
            prefixes = model.booleans(ranks[-1] + 1).tolist()
            tiers = [[~prefix] for prefix in prefixes]
            for edge, rank in zip(self.chosen[graph.edges_at(vertex)].tolist(), ranks, strict=True):
                tiers[rank].append(edge)
            for better, tier in zip([FALSE, *prefixes], tiers, strict=False):
                model.exactly_one([better, *tier])
            self._prefix[graph.start[vertex] : graph.start[vertex] + len(prefixes)] = prefixes
            self._matched[vertex] = prefixes[-1]

    def _no_worse(self, end: int, margin: int = 0) -> Ints:
        """For each edge: its u (0) or v (1) has a partner at least `margin` ranks better."""
        graph = self.problem.graph
        vertex, rank = ((graph.u, graph.rank_u), (graph.v, graph.rank_v))[end]
        return np.where(rank < margin, FALSE, self._prefix[graph.start[vertex] + rank - margin])

    def _discontent(self) -> Ints:
        """Four literals for each edge; its label's weight is 2 less the number that hold."""
        return np.column_stack([self._no_worse(end, by) for end in (0, 1) for by in (0, 1)])

    def charge(self, calm: Ints, paid: Ints) -> None:
        """Adds the stable matching polytope's inequality, which counts the edge itself once."""
        super().charge(calm, paid)
        rows = np.column_stack([calm, self.chosen, paid])[paid != TRUE]
        for *terms, price in rows.tolist():
            self.model.clock.check()
            variables = terms if price == FALSE else [*terms, price]
            self.model.linear(variables, [1, 1, -1, 1][: len(variables)], low=1)

    def _add_witness(self) -> None:
        """The dual solution that proves no rival wins: α on vertices, and odd sets if need be."""
        graph, model = self.problem.graph, self.model
        # A single vertex that tempts a matched one wins two votes to one.
        model.clauses(self._matched[graph.u], self._no_worse(1))
        model.clauses(self._matched[graph.v], self._no_worse(0))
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
        rows = np.column_stack([*cover, self._discontent()]).tolist()
        for row, chosen in zip(rows, self.chosen.tolist(), strict=True):
            model.clock.check()
            terms = [variable for variable in row if variable != FALSE]
            model.linear(terms, [1] * len(terms), low=2)
            model.linear(row[: len(cover)], [1] * len(cover), 0, 0, only_if=[chosen])

    def _odd_sets(self) -> Ints:
        """Disjoint sets, each matched within itself but for one base: which edges lie inside."""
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
        self.known = stable.matching
        self.model.clauses(~self.chosen[stable.minus_minus])
        self.model.clauses(self._matched[stable.matched])

    def cuts_against(self, verdicts: Verdicts) -> list[list[int]]:
        """An improving path or cycle improves whatever the rest is, so its lots must change."""
        graph = self.problem.graph
        if self.problem.concept != "pareto" or verdicts.improvement is None:
            return []
        cuts = []
        for part in differences(verdicts, verdicts.improvement.rival):
            held = [edge for edge in graph.edges_along(part) if edge in verdicts.matching]
            single = [vertex for vertex in part if not verdicts.matched[vertex]]
            cuts.append([*(~self.chosen[held]).tolist(), *self._matched[single].tolist()])
        return cuts

    def holding(self, edges: Ints) -> Sum:
        return Sum.of(self.chosen[edges])

    def matching(self, solution: Ints) -> EdgeSet:
        return edge_set(np.flatnonzero(holds(self.chosen, solution)))

    def start_from(self, verdicts: Verdicts) -> None:
        super().start_from(verdicts)
        self.model.suggest(np.where(verdicts.in_matching, self.chosen, ~self.chosen))
