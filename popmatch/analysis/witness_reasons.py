"""The witness in words: why it bounds every rival, and what it says of one edge."""

from typing import NamedTuple

import numpy as np

from popmatch.analysis.labels import Labels
from popmatch.analysis.reasons import (
    Edges,
    Evidence,
    Explanation,
    Reason,
    Vertices,
    Words,
    remark,
    title,
)
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.graph import NONE, Ints

WITNESS = "witness"
"""The key of the line that shows it."""
ARGUMENT = (
    "On every edge the two ends’ α add up to at least their two votes. Whoever a rival leaves "
    "unmatched casts a vote of at most their α.",
    "So a rival’s total vote is at most the sum of all α, which is 0.",
)


class Inequality(NamedTuple):
    """The α and the vote of each end of an edge. With seats that vote, one end is a seat."""

    alphas: tuple[int, int]
    votes: tuple[int, int]
    holder: int = NONE
    """Whose seat that is, or NONE if it is empty."""

    def __str__(self) -> str:
        """
        >>> str(Inequality((1, -1), (-1, -1)))
        'α 1 − 1 ≥ votes −1 − 1'
        """
        return f"α {_added(*self.alphas)} ≥ votes {_added(*self.votes)}"


def _added(first: int, second: int) -> str:
    return f"{first} {'-' if second < 0 else '+'} {abs(second)}".replace("-", "−")


def rules(labels: Labels) -> list[str]:
    """Say what is special about the numbers of this graph, if anything."""
    graph = labels.graph
    remarks = (
        (graph.seats_vote, "A seat has minus its holder’s α, or 0 if it is empty."),
        (graph.voters, "The side that does not vote counts as voting 0."),
        (graph.voters and graph.many_to_one, "Its α counts once for each seat."),
    )
    return [text for applies, text in remarks if applies]


def inequality(labels: Labels, alpha: Ints, edge: int) -> Inequality | None:
    """Give an edge's inequality; of a hospital's seats, the tightest. None at a capacity of 0."""
    graph, (u, v) = labels.graph, labels.graph.ends(edge)
    votes = int(labels.ballots[0][edge]), int(labels.ballots[1][edge])
    if graph.closed_edges[edge]:
        return None
    if not graph.seats_vote:
        return Inequality((int(alpha[u]), int(alpha[v])), votes)
    resident, hospital, _, rank = graph.roles
    held = [edge] if edge in labels.matching else labels.held_at(hospital[edge])
    # Each seat's α, its vote for the edge's resident, and its holder.
    seats = [
        (-int(alpha[resident[x]]), int(np.sign(rank[x] - rank[edge])), resident[x]) for x in held
    ]
    if labels.free_seats[hospital[edge]] and edge not in labels.matching:
        seats.append((0, 1, NONE))
    value, vote, holder = min(seats, key=lambda seat: seat[0] - seat[1])
    if graph.residents_are_a:
        return Inequality((int(alpha[u]), value), (votes[0], vote), int(holder))
    return Inequality((value, int(alpha[v])), (vote, votes[1]), int(holder))


def offer(verdicts: Verdicts) -> list[Reason]:
    """List the lines that lead to a popular matching's witness."""
    if verdicts.witness is None:
        why = "Among roommates, numbers on the vertices cannot always prove popularity."
        return [title("No witness shown"), remark(why)]
    words = ("Show the witness: a number α for each vertex that proves it popular",)
    return [title("The witness"), Reason("path", words, WITNESS)]


def explained(labels: Labels, alpha: Ints, edge: int) -> Explanation:
    """Light a witness, and say what it proves and what it demands of this edge, if any."""
    chosen = remark("Click an edge for its inequality.")
    if edge != NONE:
        chosen = Reason("condition", _edge_in_words(labels, alpha, edge), holds=True)
    back = Reason("path", ("← Back to the other reasons",), WITNESS, Evidence(witness=alpha))
    reasons = title("The witness"), *map(remark, (*ARGUMENT, *rules(labels))), chosen, back
    return Explanation(reasons, WITNESS, Evidence(witness=alpha))


def _edge_in_words(labels: Labels, alpha: Ints, edge: int) -> Words:
    if (found := inequality(labels, alpha, edge)) is None:
        return Edges([edge]), " has an end of capacity 0, so no rival can use it."
    seat: Words = ()
    if labels.graph.seats_vote:
        seat = (", at the seat of ", Vertices([found.holder]))
        seat = (", at an empty seat",) if found.holder == NONE else seat
    alphas, votes = (f"{_added(*x)} = {sum(x)}".replace("-", "−") for x in found[:2])
    return "On ", Edges([edge]), *seat, f", the α add up to {alphas}, and the votes to {votes}."
