"""Judging an answer. A wrong one is told what is wrong with it, and shown where."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from popmatch.analysis.elections import Election, hold_election, vote_on_pairs
from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.graph import NONE, EdgeSet, Ints, components, edge_set, ints
from popmatch.support.wording import listing, signed


class Grade(NamedTuple):
    """A verdict on an answer. `evidence` and `election` show the counterexample or the proof."""

    right: bool
    message: str
    evidence: EdgeSet = frozenset()
    election: Election | None = None


def blocking_edges(given: Verdicts, answer: EdgeSet) -> Grade:
    return _same_edges(given, answer, edge_set(given.blocking), 1, "blocks", "does not block")


def minus_minus_edges(given: Verdicts, answer: EdgeSet) -> Grade:
    return _same_edges(given, answer, edge_set(given.minus_minus), -1, "is (−,−)", "is not (−,−)")


def rival(given: Verdicts, answer: EdgeSet) -> Grade:
    election = hold_election(given, answer)
    tally = election.score
    if election.margin > 0:
        return Grade(True, f"Your matching wins {tally}.", election=election)
    outcome = "only draws" if not election.margin else "loses"
    return Grade(False, f"Your matching {outcome}, {tally}.", election=election)


def within_budget(found: Verdicts, budget: int, target: int) -> Grade:
    if found.cost > budget:
        edges = listing(found.graph.edges_in_words(found.blocking.tolist()))
        cost = f"They cost {found.cost}, and the budget is {budget}."
        message = f"The amber edges block: {edges}. {cost}"
        return Grade(False, message, edge_set(found.blocking))
    if found.rival is not None:
        message = f"Your matching is not popular: the green rival wins {found.rival.score}."
        return Grade(False, message, election=found.rival)
    if found.utility < target:
        return Grade(False, f"Your matching has utility {found.utility}, short of {target}.")
    worth = f"utility {found.utility} at cost {found.cost}"
    return Grade(True, f"This matching is popular, with {worth}.")


def offending_path(given: Verdicts, answer: EdgeSet) -> Grade:
    """Grade a path that should break Observation 2. A click on the blocking edge is ignored."""
    graph, names = given.graph, given.graph.names
    path, blocked = answer - edge_set(given.blocking), set(graph.ends(given.blocking[0]))
    if cuts := sorted(path & edge_set(given.minus_minus)):
        message = f"The amber edge {_name(given, cuts[0])} is a (−,−) edge, so it is not in G_M."
        return Grade(False, message, frozenset(cuts[:1]))
    turns = Counter(
        (end, edge in given.matching) for edge in sorted(path) for end in graph.ends(edge)
    )
    for stuck in (vertex for (vertex, _), uses in turns.items() if uses > 1):
        there = path & edge_set(graph.edges_at(stuck)) - given.matching
        message = (
            f"Your path does not alternate: the amber edges meet at {names[stuck]}, and none of "
            "them is in the matching."
        )
        return Grade(False, message, there)
    degree = Counter(vertex for vertex, _ in turns)
    ends, edges = {x for x in degree if degree[x] == 1}, ints(path)
    pieces = set(components(graph.vertex_count, graph.u[edges], graph.v[edges])[graph.u[edges]])
    if len(ends) != 2 or len(pieces) != 1:
        return Grade(False, "The edges that you marked do not form one path with two ends.", path)
    # An end at u or v counts only if the path reaches it by its matching edge.
    anchored = {x for x in ends & blocked if (x, True) in turns}
    if anchored == blocked:
        return _offence(given, path, "joins the two ends of the blocking edge, against (c3/ii)")
    if anchored and not given.matched[list(ends - anchored)].any():
        course = "has even length, and leads from an unmatched vertex to the blocking edge"
        return _offence(given, path, f"{course}, against (c3/i)")
    first, second = (names[x] for x in sorted(ends))
    if ends & blocked and len(path) % 2 and not given.matched[list(ends)].all():
        message = (
            f"The amber path from {first} to {second} has odd length. For (c3/i) it must be even, "
            "so that it reaches the end of the blocking edge by a blue edge."
        )
        return Grade(False, message, path)
    return Grade(
        False,
        f"The amber path runs from {first} to {second}. It must reach an end of the blocking edge "
        "by a blue edge. It must start at an unmatched vertex, or else leave the blocking edge’s "
        "other end by a blue edge.",
        path,
    )


def witness(given: Verdicts, alpha: Ints) -> Grade:
    """Grade a number for each vertex that should prove the matching popular."""
    graph, names = given.graph, given.graph.names
    for vertex in np.flatnonzero((alpha != 0) & ~given.matched):
        return Grade(False, f"{names[vertex]} is unmatched, so its α must be 0.")
    sums = alpha[graph.u] + alpha[graph.v]
    for edge in np.flatnonzero(given.in_matching & (sums != 0)).tolist():
        total = f"On the amber pair {_name(given, edge)} the α add up to {signed(int(sums[edge]))}"
        return Grade(False, f"{total}. On each pair they must add up to 0.", frozenset([edge]))
    for edge in np.flatnonzero(sums < given.weight).tolist():
        total, votes = (f"{x}".replace("-", "−") for x in (sums[edge], given.weight[edge]))
        message = (
            f"On the amber edge {_name(given, edge)} the α add up to {total}, but the votes to "
            f"{votes}: {opinions(given, edge)}."
        )
        return Grade(False, message, frozenset([edge]))
    return Grade(True, "On each edge the α cover the votes, and in all they add up to 0.")


def _offence(given: Verdicts, path: EdgeSet, course: str) -> Grade:
    """Accept a path, and show the rival that swaps along it and takes the blocking edge."""
    new = ints(path - given.matching | edge_set(given.blocking))
    if len({*given.graph.u[new], *given.graph.v[new]}) < 2 * len(new):
        remark = (
            "It passes both ends of that edge, so only its part between them gives a rival. That "
            "part breaks (c3/ii)."
        )
        return Grade(True, f"The amber path {course}. {remark}", path)
    election = vote_on_pairs(given, new)
    remark = (
        f"The green rival swaps along the path and takes {_name(given, given.blocking[0])}, and "
        f"so wins {election.score}."
    )
    return Grade(True, f"The amber path {course}. {remark}", path, election)


def _same_edges(
    given: Verdicts, answer: EdgeSet, truth: EdgeSet, vote: int, is_one: str, is_none: str
) -> Grade:
    if answer == truth:
        return Grade(True, "All of them are marked, and no other edge is.")
    edge = min(answer - truth or truth - answer)
    votes = dict(zip(given.graph.ends(edge), (given.vote_u[edge], given.vote_v[edge]), strict=True))
    reasons = [opinion(given, edge, end) for end in votes if edge in truth or votes[end] != vote]
    why = "it is in the matching" if edge in given.matching else ", and ".join(reasons)
    verdict = f"is missing. It {is_one}" if edge in truth else is_none
    return Grade(False, f"The amber edge {_name(given, edge)} {verdict}: {why}.", frozenset([edge]))


def opinion(given: Labels, edge: int, end: int) -> str:
    """Say how one end compares an edge with what it has."""
    graph, names = given.graph, given.graph.names
    if given.mate[end] == NONE and given.free_seats[end]:
        return f"{names[end]} is unmatched and would take anyone"
    if given.free_seats[end] or not graph.seats[end]:
        return f"{names[end]} has {'a free' if graph.seats[end] else 'no'} seat"
    other, mate = names[sum(graph.ends(edge)) - end], names[given.mate[end]]
    vote = (given.vote_u if end == graph.u[edge] else given.vote_v)[edge]
    if not vote:
        return f"{names[end]} likes {other} and {mate} equally"
    return f"{names[end]} prefers {other if vote > 0 else mate} to {mate if vote > 0 else other}"


def opinions(given: Labels, edge: int) -> str:
    """Say why an edge has the label that it has."""
    if edge in given.matching:
        return "it is in the matching"
    return ", and ".join(opinion(given, edge, end) for end in given.graph.ends(edge))


def _name(given: Verdicts, edge: int) -> str:
    return given.graph.edges_in_words([edge])[0]
