"""Elections between matchings: the tally, the strongest rival, the Pareto improvement."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.analysis.max_weight import max_weight_matching
from popmatch.analysis.seats.holders import Holders
from popmatch.analysis.seats.seating import Move, best_moves, chains, improving_moves
from popmatch.model.graph import NONE, EdgeSet, Ints, components, cycles_through, edge_set, ints
from popmatch.support.clock import Clock


class Seat(NamedTuple):
    """A seat that changes hands, and its vote. NONE stands for nobody."""

    hospital: int
    newcomer: int
    displaced: int
    vote: int


@dataclass(frozen=True, eq=False)
class Election:
    """A vote between a matching and a rival.

    `votes[x]` is +1 if vertex x prefers the rival, -1 if it prefers the matching, else 0. With
    capacities above 1, a hospital votes through its `seats`, and `votes` has their sum. `chains`
    then has the moves of the residents that lead to the rival, as it has where only they vote.
    """

    rival: EdgeSet
    votes: Ints
    seats: tuple[Seat, ...] = ()
    chains: tuple[list[Move], ...] = ()

    @property
    def margin(self) -> int:
        return int(self.votes.sum())

    @property
    def tally(self) -> tuple[int, int]:
        """The votes for the rival, and against it."""
        return len(self.camp(1)), len(self.camp(-1))

    @property
    def score(self) -> str:
        """The tally in words, such as "4 to 2"."""
        return "{} to {}".format(*self.tally)

    def camp(self, vote: int) -> list[int]:
        """The vertices that cast this vote, a hospital once for each of its seats that does."""
        own = self.votes == vote
        own[[seat.hospital for seat in self.seats]] = False
        return [*np.flatnonzero(own).tolist(), *(x.hospital for x in self.seats if x.vote == vote)]


def hold_election(labels: Labels, rival: EdgeSet) -> Election:
    if labels.graph.judged_by_moves:
        return _election_of(labels, chains(best_moves(Holders(labels), rival)))
    return Election(rival, np.sign(labels.held_rank - Labels(labels.graph, rival).held_rank))


def vote_on_change(before: Labels, now: Labels) -> Election:
    """Hold the election between two matchings, without those who have no seat any more."""
    election, staying = hold_election(before, now.matching), now.graph.seats > 0
    seats = tuple(seat for seat in election.seats if staying[seat.hospital])
    return replace(election, votes=election.votes * staying, seats=seats)


def strongest_rival(labels: Labels, clock: Clock | None = None) -> Election | None:
    """The matching that wins by the most votes, or None if the matching is popular."""
    if labels.graph.judged_by_moves:
        return _winning_chains(labels, best_moves(Holders(labels)))
    everything = np.arange(labels.graph.edge_count)
    # Start from every matched vertex voting against; an edge takes that back and adds its label.
    gain = labels.weight + labels.matched_ends(everything)
    useful = np.flatnonzero(gain > 0)
    heaviest = max_weight_matching(labels.graph, useful, gain[useful], clock or Clock())
    return _where_it_wins(labels, heaviest)


def pareto_improvement(labels: Labels, clock: Clock | None = None) -> Election | None:
    """A matching in which someone gains and nobody loses, or None if there is none."""
    graph = labels.graph
    if graph.judged_by_moves:
        return _winning_chains(labels, improving_moves(Holders(labels)))
    harmless = np.flatnonzero((labels.vote_u >= 0) & (labels.vote_v >= 0))
    if graph.bipartite:
        return _where_it_wins(labels, _improved_along_cycles(labels, harmless))
    part = components(graph.vertex_count, graph.u[harmless], graph.v[harmless])[graph.u]
    hopeful = np.isin(part, part[harmless[labels.weight[harmless] > 0]])
    edges = harmless[hopeful[harmless]]
    # Leaving one matched vertex single outweighs everyone else's gains.
    weights = labels.weight[edges] + labels.matched_ends(edges) * (graph.vertex_count + 1)
    return _where_it_wins(labels, max_weight_matching(graph, edges, weights, clock or Clock()))


def _improved_along_cycles(labels: Labels, harmless: Ints) -> EdgeSet:
    """Follow new edges from A to B and matched edges back; a hub joins the single vertices.

    An improvement is then a cycle through an edge with a plus vote, found in linear time.
    """
    graph, hub = labels.graph, labels.graph.vertex_count
    new = harmless[~labels.in_matching[harmless]]
    tails = np.where(labels.matched[graph.u[new]], graph.u[new], hub)
    heads = np.where(labels.matched[graph.v[new]], labels.mate[graph.v[new]], hub)
    part = components(hub + 1, tails, heads, strong=True)
    cycles = cycles_through(tails, heads, labels.weight[new] > 0, part)
    return with_pairs(labels, new[ints(chain.from_iterable(cycles))])


def with_pairs(labels: Labels, new: Ints) -> EdgeSet:
    """The matching with these edges put in, displacing the pairs that they meet."""
    graph = labels.graph
    moved = graph.load(new) > 0
    kept = labels.in_matching & ~moved[graph.u] & ~moved[graph.v]
    return edge_set(new) | edge_set(np.flatnonzero(kept))


def vote_on_pairs(labels: Labels, new: Ints) -> Election:
    """Hold the election against the rival that `with_pairs` makes of these edges."""
    return hold_election(labels, with_pairs(labels, new))


def _where_it_wins(labels: Labels, rival: EdgeSet) -> Election | None:
    """Keep only the paths and cycles in which the rival wins the vote; None if there are none."""
    graph, votes = labels.graph, hold_election(labels, rival).votes
    changed = ints(rival ^ labels.matching)
    part = components(graph.vertex_count, graph.u[changed], graph.v[changed])
    winning = np.bincount(part, votes)[part] > 0
    new = changed[winning[graph.u[changed]] & ~labels.in_matching[changed]]
    return Election(with_pairs(labels, new), votes * winning) if len(new) else None


def _winning_chains(labels: Labels, moves: list[Move]) -> Election | None:
    """Keep only the chains of moves that win their own votes; None if there are none."""
    winning = [x for x in chains(moves) if votes_along(labels, x).sum() > 0]
    return _election_of(labels, winning) if winning else None


def _election_of(labels: Labels, moved: list[list[Move]]) -> Election:
    votes, seats = np.zeros(labels.graph.vertex_count, dtype=np.int64), []
    for voter, vote in chain.from_iterable(_ballots(labels, moves) for moves in moved):
        if isinstance(voter, Seat):
            seats.append(voter)
        votes[voter.hospital if isinstance(voter, Seat) else voter] += vote
    moves = [move for some in moved for move in some]
    left = {edge for move in moves for edge in labels.held_at(move.resident)}
    rival = labels.matching - left | {move.edge for move in moves} - {NONE}
    return Election(rival, votes, tuple(sorted(seats)), tuple(moved))


def votes_along(labels: Labels, moves: list[Move]) -> Ints:
    """Give the votes of the residents and the seats that one chain of moves affects."""
    return ints(vote for _, vote in _ballots(labels, moves))


def _ballots(labels: Labels, moves: list[Move]) -> Iterator[tuple[int | Seat, int]]:
    """The residents of one chain, and its seats if they vote, each with its vote."""
    roles, first, seats_vote = labels.graph.roles, moves[0].resident, labels.graph.seats_vote
    if seats_vote and labels.matched[first] and moves[-1].displaced != first:
        yield Seat(int(labels.mate[first]), NONE, first, -1), -1
    for resident, edge, displaced in moves:
        if edge == NONE:
            yield resident, -1
            continue
        yield resident, int(np.sign(labels.held_rank[resident] - roles.resident_rank[edge]))
        if not seats_vote:
            continue
        vote = 1
        if displaced != NONE:
            (held,) = labels.held_at(displaced)
            vote = int(np.sign(roles.hospital_rank[held] - roles.hospital_rank[edge]))
        yield Seat(int(roles.hospital[edge]), resident, displaced, vote), vote


def _path_of(labels: Labels, moves: list[Move]) -> list[int]:
    hospital, first = labels.graph.roles.hospital, moves[0].resident
    path = [int(labels.mate[first])] if labels.matched[first] else []
    for move in moves:
        path += [move.resident] if move.edge == NONE else [move.resident, int(hospital[move.edge])]
    return path


def differences(labels: Labels, rival: EdgeSet | Election) -> list[list[int]]:
    """The paths and cycles where two matchings differ, as vertices; a cycle ends as it starts.

    A path may pass a hospital once for each seat. If an `Election` is given, its seating is used.
    """
    if labels.graph.judged_by_moves:
        election = rival if isinstance(rival, Election) else hold_election(labels, rival)
        return [_path_of(labels, moves) for moves in election.chains]
    edges = rival.rival if isinstance(rival, Election) else rival
    mates = labels.mate.tolist(), Labels(labels.graph, edges).mate.tolist()
    changed = [x for x, (old, new) in enumerate(zip(*mates, strict=True)) if old != new]
    ends = [x for x in changed if NONE in (mates[0][x], mates[1][x])]
    seen: set[int] = set()
    found = []
    for first in (*ends, *changed):
        if first in seen:
            continue
        path, turn = [first], int(mates[0][first] == NONE)
        while (step := mates[turn][path[-1]]) != NONE:
            path.append(step)
            turn = 1 - turn
            if step == first:
                break
        seen.update(path)
        found.append(path)
    return found
