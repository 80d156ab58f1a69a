"""The edge model where hospitals have several seats.

A hospital "gets rank r or better" once all its seats do, and counts as matched once it is full.
Blocking, and the cuts for Pareto-optimality, then read as they do for one seat.
"""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from popmatch.backends.model import FALSE, TRUE, Fractions, Model, Sum
from popmatch.model.graph import Ints, ints
from popmatch.solvers.edge_model import EdgeModel
from popmatch.solvers.problem import Problem
from popmatch.solvers.seat_witness import VALUES, Holding, SeatWitness

# With more seats than this, numbering them slows the relaxation by more than its bound is worth.
MOST_NUMBERED = 4
# Each round a hospital gets so many cuts, of those that the relaxation noticeably misses.
_MOST_CUTS, _NOTICEABLE = 6, 0.01
# Finding a cut takes time and memory by the square of the list's length.
_LONGEST_CUT = 2_000


class SeatEdgeModel(EdgeModel):
    """The edge model, with each hospital's seats either numbered or only counted.

    Numbering a few seats, best resident first, makes the bound on a budget about as tight as for
    one seat. Where they are counted, cuts on the hospital's cut-off do that.
    """

    def __init__(self, problem: Problem, model: Model) -> None:
        self._numbers_seats = not (problem.demands("popular") or problem.demands_stability)
        # For each chosen edge's literal, which seats are filled before its resident, with it, and
        # by the end of its tie.
        self._filled: dict[int, tuple[list[int], list[int], list[int]]] = {}
        super().__init__(problem, model)

    def _prefixes(self, vertex: int, tiers: list[list[int]], certain: bool) -> list[int]:
        seats = int(self.problem.graph.seats[vertex])
        if seats == 1:
            return super()._prefixes(vertex, tiers, certain)
        numbered = self._numbers_seats and seats <= MOST_NUMBERED
        prefixes = (self._numbered if numbered else self._counted)(seats, tiers)
        if self._numbers_seats and not numbered and len(tiers) <= _LONGEST_CUT:
            self.model.separate(partial(_cut_offs, seats, tiers, ints(prefixes)))
        if certain:
            self.model.clause([prefixes[-1]])
        return prefixes

    def _numbered(self, seats: int, tiers: list[list[int]]) -> list[int]:
        model, prefixes, filled = self.model, [FALSE], list[int]()
        for tier in tiers:
            steps = [filled]
            for edge in tier:
                before, filled = filled, model.booleans(min(seats, len(filled) + 1)).tolist()
                model.bound(_difference(filled, [*before, edge]), 0, 0)
                for earlier, now in zip(before, filled, strict=False):
                    model.clause([~earlier, now])
                for earlier, now in zip(before, filled[1:], strict=False):
                    model.clause([earlier, ~now])
                steps.append(filled)
            for edge, (before, after) in zip(tier, pairwise(steps), strict=True):
                self._filled[edge] = before, after, filled
            prefixes.append(filled[-1] if len(filled) == seats else FALSE)
        return prefixes

    def _counted(self, seats: int, tiers: list[list[int]]) -> list[int]:
        model = self.model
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
        return prefixes

    def charge(self, calm: Ints, paid: Ints) -> None:
        """Make a blocking edge paid for, where a chosen edge need not make its hospital calm.

        If the edge is not chosen and has no tie there, only better residents can. Saying so gives
        the same tight inequality as for one seat.
        """
        graph, roles = self.problem.graph, self.problem.graph.roles
        several = graph.seats[roles.hospital] > 1
        super().charge(calm, np.where(several, TRUE, paid))
        end = int(graph.residents_are_a)
        place = graph.start[roles.hospital] + roles.hospital_rank
        content = np.where(np.bincount(place)[place] > 1, calm[:, end], self._no_worse(end, 1))
        self.model.clauses(calm[several, 1 - end], content[several], paid[several])
        rows = np.column_stack([self.chosen, calm[:, 1 - end], paid])[paid != TRUE].tolist()
        for edge, no_worse, price in rows:
            if edge in self._filled:
                self._charge_each_seat(no_worse, price, *self._filled[edge])

    def _charge_each_seat(
        self, no_worse: int, price: int, before: list[int], after: list[int], level: list[int]
    ) -> None:
        """Add that inequality for each better seat, as if the resident ranked the seats."""
        self.model.clock.check()
        for seat in range(len(after) - 1):
            gained = [no_worse, price, level[seat], *before[seat:]]
            self.model.bound(_difference(gained, after[seat:]), low=1)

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


def _cut_offs(seats: int, tiers: list[list[int]], full: Ints, values: Fractions) -> Iterator[Sum]:
    """Find where a hospital is said to be full of more residents than the values give it.

    `full[t]` says that its first t tiers fill it. They then hold `seats` residents, each of them
    chosen and each before its cut-off. So seats · full[t] is at most the sum, over the residents of
    each tier r < t, of whichever is less: being chosen, or full[t] − full[r].
    """
    chosen = ints(edge for tier in tiers for edge in tier)
    tier_of = np.repeat(np.arange(len(tiers)), list(map(len, tiers)))
    share = np.where(full == FALSE, 0, values[full])
    since = np.maximum(0, share[:, None] - share[tier_of])
    excess = seats * share - np.minimum(since, values[chosen]).sum(axis=1)
    # Where `full` does not rise, the cut adds nothing to the one before it.
    excess[1:][np.diff(share) < _NOTICEABLE**2] = 0
    for t in np.argsort(-excess)[:_MOST_CUTS]:
        if excess[t] > _NOTICEABLE:
            by_choice = values[chosen] < since[t]
            earlier = full[tier_of[~by_choice & (tier_of < t)]]
            literals = np.concatenate([chosen[by_choice], earlier, [full[t]]])
            factors = [1] * by_choice.sum() + [-1] * len(earlier) + [len(earlier) - seats]
            yield Sum.of(literals, ints(factors))


def _difference(added: list[int], taken_off: list[int]) -> Sum:
    return Sum.of(ints(added + taken_off), ints([1] * len(added) + [-1] * len(taken_off)))
