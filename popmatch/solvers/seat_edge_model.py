"""The edge model where hospitals have several seats.

A hospital "gets rank r or better" once all its seats do, and counts as matched once it is full.
Blocking, and the cuts for Pareto-optimality, then read as they do for one seat.
"""

import numpy as np

from popmatch.backends.model import FALSE, TRUE
from popmatch.graph import Ints
from popmatch.solvers.edge_model import EdgeModel
from popmatch.solvers.seat_witness import VALUES, Holding, SeatWitness


class SeatEdgeModel(EdgeModel):
    def _prefixes(self, vertex: int, tiers: list[list[int]], certain: bool) -> list[int]:
        model, seats = self.model, int(self.problem.graph.seats[vertex])
        if seats == 1:
            return super()._prefixes(vertex, tiers, certain)
        prefixes, counted, listed = [FALSE], list[int](), 0
        for tier in tiers:
            counted, listed = counted + tier, listed + len(tier)
            if listed < seats:
                prefixes.append(FALSE)
                continue
            (count,), (full,) = model.integers(1, 0, seats).tolist(), model.booleans(1).tolist()
            model.linear([*counted, count], [1] * len(counted) + [-1], 0, 0)
            model.linear([count, full], [1, -seats], low=0)
            model.linear([count, full], [1, -1], high=seats - 1)
            model.clause([~full, prefixes[-1], *tier])
            if prefixes[-1] != FALSE:
                for later in (full, *(~edge for edge in tier)):
                    model.clause([~prefixes[-1], later])
            prefixes.append(full)
            counted = [count]
        if certain:
            model.clause([prefixes[-1]])
        return prefixes

    def charge(self, calm: Ints, paid: Ints) -> None:
        """A chosen edge need not make a hospital with several seats calm.

        If it is not chosen and has no tie there, only better residents can. Saying so gives the
        same tight inequality as for one seat.
        """
        graph, roles = self.problem.graph, self.problem.graph.roles
        several = graph.seats[roles.hospital] > 1
        super().charge(calm, np.where(several, TRUE, paid))
        end = int(graph.residents_are_a)
        place = graph.start[roles.hospital] + roles.hospital_rank
        content = np.where(np.bincount(place)[place] > 1, calm[:, end], self._no_worse(end, 1))
        self.model.clauses(calm[several, 1 - end], content[several], paid[several])

    def _add_witness(self) -> None:
        graph, model, resident = self.problem.graph, self.model, self.problem.graph.roles.resident
        self.parameters = {}
        residents, owner = np.unique(resident, return_inverse=True)
        negative, positive = (model.booleans(len(residents)) for _ in range(2))
        model.clauses(~negative, ~positive)
        for nonzero in (negative, positive):
            model.clauses(~nonzero, self._matched[residents])
        # For each edge, the literal that its resident's α is at least so much.
        always = np.full(graph.edge_count, TRUE)
        at_least = {-1: always, 0: ~negative[owner], 1: positive[owner], 2: ~always}
        edges = np.flatnonzero(self.chosen != FALSE)
        holdings = [Holding(edges, x, (~self.chosen[edges], ~at_least[x][edges])) for x in VALUES]
        witness = SeatWitness(graph, model, ~self._matched, holdings)
        end = 0 if graph.residents_are_a else 1
        votes_below = {1: [self._no_worse(end)], 0: [self._no_worse(end, 1), self.chosen], -1: []}
        for alpha in VALUES:
            for vote, lower in votes_below.items():
                witness.demand(alpha - vote, at_least[alpha + 1], *lower)
