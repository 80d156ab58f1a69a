"""Elections between matchings: the tally, the strongest rival, the Pareto improvement."""

from dataclasses import dataclass

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.analysis.max_weight import max_weight_matching
from popmatch.graph import NONE, EdgeSet, Ints, components, edge_set


@dataclass(frozen=True, eq=False)
class Election:
    """`votes[x]` is +1 if vertex x prefers the rival, -1 if it prefers the matching, else 0."""

    rival: EdgeSet
    votes: Ints

    @property
    def margin(self) -> int:
        return int(self.votes.sum())


def hold_election(labels: Labels, rival: EdgeSet) -> Election:
    return Election(rival, np.sign(labels.held_rank - Labels(labels.graph, rival).held_rank))


def strongest_rival(labels: Labels) -> Election | None:
    """The matching that wins by the most votes, or None if the matching is popular."""
    everything = np.arange(labels.graph.edge_count)
    # Start from every matched vertex voting against; an edge takes that back and adds its label.
    gain = labels.weight + labels.matched_ends(everything)
    useful = np.flatnonzero(gain > 0)
    election = hold_election(labels, _closest_heaviest(labels, useful, gain[useful]))
    return election if election.margin > 0 else None


def pareto_improvement(labels: Labels) -> Election | None:
    """A matching in which someone gains and nobody loses, or None if there is none."""
    graph = labels.graph
    harmless = np.flatnonzero((labels.vote_u >= 0) & (labels.vote_v >= 0))
    part = components(graph.vertex_count, graph.u[harmless], graph.v[harmless])[graph.u]
    hopeful = np.isin(part, part[harmless[labels.weight[harmless] > 0]])
    edges = harmless[hopeful[harmless]]
    # Leaving one matched vertex single outweighs everyone else's gains.
    weights = labels.weight[edges] + labels.matched_ends(edges) * (graph.vertex_count + 1)
    untouched = edge_set(np.flatnonzero(labels.in_matching & ~hopeful))
    election = hold_election(labels, _closest_heaviest(labels, edges, weights) | untouched)
    return election if election.margin > 0 else None


def differences(labels: Labels, rival: EdgeSet) -> list[list[int]]:
    """The paths and cycles where two matchings differ, as vertices; a cycle ends as it starts."""
    mates = labels.mate.tolist(), Labels(labels.graph, rival).mate.tolist()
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


def winning_differences(labels: Labels, election: Election) -> list[list[int]]:
    """The paths and cycles that the rival wins by themselves."""
    parts = differences(labels, election.rival)
    return [part for part in parts if election.votes[list(set(part))].sum() > 0]


def _closest_heaviest(labels: Labels, edges: Ints, weights: Ints) -> EdgeSet:
    """Among the heaviest matchings, one that keeps the most pairs as they are."""
    scaled = weights * (len(labels.matching) + 1) + labels.in_matching[edges]
    return max_weight_matching(labels.graph, edges, scaled)
