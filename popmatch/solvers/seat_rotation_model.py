"""Popular matchings of strict lists with capacities, as a model over rotations.

It has the variables of rotation_model.py, which rest on three facts about a popular matching M.

1. Take its highest witness, and clone each hospital's seats, with every resident ranking its own
   seat first among its hospital's. That witness proves M popular among the clones (see
   seat_witness.py). So, as without capacities, the residents with α = 0 have their places in one
   stable matching, and the others their places and levels in one of the two-level market. Merging
   the clones again keeps both stable.
2. M ties with any other popular matching N. A seating of N that lost would, turned round, let M
   beat N. So every seating ties, and the witness is tight on all of them. Hence all those whom a
   hospital has in only one of M and N agree in whether α = 0.
3. Stable matchings of either market are popular: 0, or the levels, give them a witness. A rotation
   leads from one, N, to another, N', and swaps x for y at each of its hospitals. Then x and y agree
   too, so all residents of a rotation share their mode. For if M has just one of them there, both
   are in its difference with N or with N'. Otherwise each is in one of the two differences, and a
   third resident who is in both links them by 2. If there is none, both take an empty seat (α = 0),
   or both leave one empty (α = +1).

The residents of one hospital need not share a mode, though, so a hospital has none. Instead:

- A rotation waits for the earlier ones in its own mode. That keeps each resident at one place.
- A rotation changes no hospital's number of residents, so the capacities bind the modes alone.
- The inequalities are those of seat_witness.py. With the literals of rotation_model.py, a
  resident's α less its vote is at most 1 in stable mode, 0 with P1, −1 with P0 and −2 with P2.
"""

import numpy as np

from popmatch.backends.model import FALSE, TRUE, Sum
from popmatch.model.graph import Ints, ints
from popmatch.solvers.market import level_arcs
from popmatch.solvers.rotation_model import Lattice, RotationModel
from popmatch.solvers.rotations import Rotations
from popmatch.solvers.seat_witness import Holding, SeatWitness


class SeatRotationModel(RotationModel):
    def _in_one_mode(self) -> tuple[Ints, Ints]:
        stable, dominant = self._structure.stable, self._structure.dominant
        matched = dominant.market.proposer[dominant.first_arcs]
        pairs = [(matched, matched)]
        pairs += [(x.market.proposer[x.left], _leaders(x)[x.mover]) for x in (stable, dominant)]
        first, second = map(np.concatenate, zip(*pairs, strict=True))
        return first, second

    def _add_witness(self, stable: Lattice, dominant: Lattice) -> None:
        graph, roles = self.problem.graph, self.problem.graph.roles
        first, second = level_arcs(graph)
        # Simplifying the hospitals' long chains of clauses takes ten times as long as the search.
        self.parameters["cp_model_presolve"] = False
        self._keep_in_order(self._structure.stable, stable, ~self._is_dominant)
        self._keep_in_order(self._structure.dominant, dominant, self._is_dominant)
        promoted = dominant.arcs == second[dominant.edges]
        holdings = [
            Holding(x.edges[some], alpha, (~x.made[some], x.passed[x.arcs[some]]))
            for x, some, alpha in (
                (stable, np.ones(len(stable.arcs), dtype=bool), 0),
                (dominant, ~promoted, 1),
                (dominant, promoted, -1),
            )
        ]
        witness = SeatWitness(graph, self.model, self._count_seats(), holdings)
        witness.demand(1, self._is_dominant[roles.resident])
        witness.demand(0, ~dominant.passed[first])
        witness.demand(-1, ~stable.passed[np.argsort(self._structure.stable.market.edge)])
        witness.demand(-2, ~dominant.passed[second])

        # Only a resident with α = +1 can block.
        last_first_arc = first - roles.resident_rank + graph.degree[roles.resident] - 1
        calm = ~dominant.passed[first], dominant.passed[last_first_arc]
        self.price_blocking(np.column_stack([*calm, ~witness.hospital_would_gain]))
        # That last literal may be true without need, which is not enough where an edge must block.
        for edge in sorted(self.problem.blocking or ()):
            listed = graph.edges_at(hospital := roles.hospital[edge])
            better = listed[: roles.hospital_rank[edge]]
            self.model.bound(self.holding(better), high=int(graph.seats[hospital]) - 1)

    def _keep_in_order(self, rotations: Rotations, lattice: Lattice, active: Ints) -> None:
        """Make each rotation wait for those before it that are in the same mode."""
        earlier, later = np.array(rotations.order, dtype=np.int64).reshape(-1, 2).T
        in_mode = active[_leaders(rotations)[earlier]]
        self.model.clauses(~lattice.applied[later], ~in_mode, lattice.applied[earlier])

    def _count_seats(self) -> Ints:
        """Keep to the capacities, and give each hospital's literal for having a free seat.

        Rotations change no count, so the first matchings of the two markets tell. A hospital holds
        no fewer residents than in the stable one, and no more than in the other.
        """
        graph, model = self.problem.graph, self.model
        both = self._structure.stable, self._structure.dominant
        fewest, most = (graph.load(x.market.edge[x.first_arcs]) for x in both)
        hospital = np.concatenate([x.market.receiver[x.first_arcs] for x in both])
        stable, dominant = (self._is_dominant[x.market.proposer[x.first_arcs]] for x in both)
        order = np.argsort(hospital, kind="stable")
        hospitals, starts = np.unique(hospital[order], return_index=True)
        counted = np.split(np.concatenate([~stable, dominant])[order], starts[1:])
        has_room = np.where(fewest == graph.seats, FALSE, TRUE)
        for at, literals in zip(hospitals.tolist(), counted, strict=False):
            held = Sum.of(literals)
            model.bound(held, int(fewest[at]), int(most[at]))
            if fewest[at] < most[at] == graph.seats[at]:
                gap = int(most[at] - fewest[at])
                has_room[at] = model.booleans(1)[0]
                model.bound(held.plus(Sum.of(ints([has_room[at]]), gap)), low=int(most[at]))
        return has_room


def _leaders(rotations: Rotations) -> Ints:
    """Pick one resident of each rotation, whose mode then stands for the rotation's."""
    first_moves = np.searchsorted(rotations.mover, np.arange(rotations.count))
    return rotations.market.proposer[rotations.left[first_moves]]
