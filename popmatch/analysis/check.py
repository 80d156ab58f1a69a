"""`check`: the verdicts on a matching, by name, as users get them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from popmatch.analysis.conditions import observation_2_applies
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import MatchingLike, matching_named
from popmatch.model.graph import NONE, Pair, Pairs
from popmatch.model.instance import Instance, graph_of
from popmatch.support.plain import PlainData


@dataclass(frozen=True)
class Violation(PlainData):
    """An alternating path or cycle which shows that a matching is not popular.

    Attributes:
        condition: The name of the `Condition` that it breaks.
        path: Its vertices, in order. A cycle ends with its first vertex. A vertex with several
            seats may come up once for each.
    """

    condition: str
    path: tuple[str, ...]


@dataclass(frozen=True)
class Condition(PlainData):
    """One of the conditions that together say whether a matching is popular, for strict lists.

    They speak of paths in G_M (see `CheckResult.g_m`) whose edges are in and out of the matching by
    turns. With two sides and exactly one blocking edge, they are:

    - "c1" and "c2": that edge blocks, and no other does.
    - "c3/i": no such path of even length, 0 included, joins an unmatched vertex to an end of it.
    - "c3/ii": no such path that starts and ends with a pair of the matching joins its two ends.

    Otherwise they are the following. With a capacity above 1 they are always these, and are applied
    to the seats.

    - "cycle": no such cycle has a blocking edge.
    - "unmatched-path": no such path from an unmatched vertex has a blocking edge.
    - "two-blocking": no such path has two blocking edges.

    Attributes:
        condition: One of those names.
        holds: Whether the matching meets it. None only if another condition fails and this one was
            too costly to settle.
    """

    condition: str
    holds: bool | None


@dataclass(frozen=True)
class CheckResult(PlainData):
    """The verdicts on a matching, with the evidence for each.

    The properties `dominant`, `augmenting_path`, `witness`, `labels`, `minus_minus`, `g_m` and
    `seating` are worked out when first used. A vertex with a capacity has one vote for each seat,
    as docs/capacities.md explains. If the instance has `voters`, only that side counts for
    popularity and Pareto-optimality.

    Attributes:
        stable: Whether no edge blocks. With ties this is weak stability: an edge blocks only if
            both its ends strictly gain.
        popular: Whether no other matching wins a vote against this one.
        pareto_optimal: Whether no other matching is better for someone and worse for nobody.
        utility: The total utility of the matching's pairs.
        cost: The total cost of its blocking edges.
        blocking: The edges whose two ends both prefer each other to what they have.
        margin: The votes for `rival` less the votes against it; 0 if the matching is popular.
        rival: A matching that wins by the most votes, or None if the matching is popular.
        violations: Paths that break a condition, up to 20 for each. Empty if the matching is
            popular, and where there are no `conditions`.
        conditions: The checklist for popularity. Empty if the lists have ties, or only one side
            votes.
        improvement: A matching that is better for someone and worse for nobody, or None.
    """

    stable: bool
    popular: bool
    pareto_optimal: bool
    utility: int
    cost: int
    blocking: Pairs
    margin: int
    rival: Pairs | None
    violations: tuple[Violation, ...]
    conditions: tuple[Condition, ...]
    improvement: Pairs | None
    _verdicts: Verdicts = field(repr=False, compare=False)

    @property
    def dominant(self) -> bool | None:
        """Whether it is popular, and wins the vote against every larger matching.

        It is None unless there are two sides that both vote, no ties, and one seat each.
        """
        return self._verdicts.dominant

    @property
    def augmenting_path(self) -> tuple[str, ...] | None:
        """Why a popular matching is not dominant, or None.

        It is a path in G_M between two unmatched vertices. Switching along it gives a larger
        matching that ties in the vote.
        """
        path, names = self._verdicts.augmenting_path, self._verdicts.graph.names
        return None if path is None else tuple(names[vertex] for vertex in path)

    @cached_property
    def minus_minus(self) -> Pairs:
        """The (-,-) edges: those whose two ends both vote for the partners that they have."""
        return self._verdicts.graph.pairs(self._verdicts.minus_minus)

    @cached_property
    def witness(self) -> Mapping[str, int] | None:
        """A number -1, 0 or 1 for each vertex that proves the matching popular, or None.

        Unmatched vertices have 0, each matched pair sums to 0, and the ends of every edge sum to at
        least its two votes in `labels`. With two sides every popular matching has a witness. Among
        roommates a popular matching may have None here.

        If a side with a capacity above 1 votes, only the other side has numbers: a seat has minus
        its holder's, or 0 if it is empty. An edge at a vertex of capacity 0 demands nothing.
        """
        alpha, graph = self._verdicts.witness, self._verdicts.graph
        if alpha is None:
            return None
        values = dict(zip(graph.names, alpha.tolist(), strict=True))
        if graph.seats_vote:
            values = {graph.names[x]: int(alpha[x]) for x in graph.side(graph.residents_are_a)}
        return MappingProxyType(values)

    @cached_property
    def seating(self) -> tuple[tuple[str, str, str | None], ...] | None:
        """How `rival` seats its newcomers: (the seat's owner, the newcomer, whom they displace).

        The last is None for a seat that was empty. All of it is None if there is no rival, or
        nobody who votes has several seats.
        """
        rival, graph = self._verdicts.rival, self._verdicts.graph
        if rival is None or not graph.seats_vote:
            return None
        names = graph.names
        return tuple(
            (names[hospital], names[newcomer], None if displaced == NONE else names[displaced])
            for hospital, newcomer, displaced, _ in rival.seats
            if newcomer != NONE
        )

    @cached_property
    def labels(self) -> Mapping[Pair, tuple[int, int]]:
        """Each edge's two votes, in the order of its ends.

        An end votes +1, 0 or -1 as it likes the other end more than, as much as, or less than its
        partner. With several seats, that is its worst partner. A vertex with a free seat always
        votes +1, and one of capacity 0 votes -1. A side that does not vote has 0 throughout.
        """
        found, graph = self._verdicts, self._verdicts.graph
        votes = zip(*(x.tolist() for x in found.ballots), strict=True)
        return MappingProxyType(dict(zip(graph.pairs(range(graph.edge_count)), votes, strict=True)))

    @cached_property
    def g_m(self) -> Pairs | None:
        """The edges of the graph G_M: all but the (-,-) ones. None if only one side votes."""
        if (found := self._verdicts).graph.voters:
            return None
        return found.graph.pairs(np.flatnonzero(found.vote_u + found.vote_v > -2))

    def to_dict(self) -> dict[str, Any]:
        """The result as `popmatch check --json` prints it: all but `labels` and `g_m`.

        It has `seating` only if someone who votes has several seats.
        """
        named_late: dict[str, Any] = {
            "dominant": self.dominant,
            "augmenting_path": self.augmenting_path and list(self.augmenting_path),
            "minus_minus": list(map(list, self.minus_minus)),
            "witness": None if self.witness is None else dict(self.witness),
        }
        if self._verdicts.graph.seats_vote:
            named_late["seating"] = self.seating and list(map(list, self.seating))
        return super().to_dict() | named_late

    def _rows(self) -> list[tuple[str, object]]:
        witness = self.witness and dict(self.witness)
        return [
            *super()._rows(),
            ("dominant", self.dominant),
            ("witness", witness),
            *([("seating", self.seating)] if self.seating else []),
        ]

    def __reduce__(self) -> tuple[Any, ...]:
        return check_result, (self._verdicts,)


def check(instance: Instance, matching: MatchingLike) -> CheckResult:
    """Decide whether a matching is stable, popular, dominant and Pareto-optimal, and say why.

    Args:
        instance: The preference lists, with each edge's utility and cost.
        matching: Pairs of names, each in either order. A `SolveResult`, a `FrontierPoint` or a
            dictionary of partners will do too.

    Returns:
        A `CheckResult` with the verdicts and the evidence, such as the blocking edges and a
        rival matching that wins the vote.

    Raises:
        InputError: `instance` is not an `Instance`, a pair is not an edge, or a vertex is in more
            pairs than its capacity.

    Cost:
        With two sides, confirming popularity takes linear time, and refuting it takes one
        maximum-weight matching, or with capacities one flow. Roommates take up to two runs of the
        blossom algorithm, which is quadratic or more. There is no time limit.

    Source:
        The conditions are Schlotter and Cseh's Observation 2 for one blocking edge, and Huang and
        Kavitha's characterisation otherwise. docs/algorithms.md describes the witness.

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> result = popmatch.check(couples, [("a1", "b2"), ("a2", "b1")])
        >>> result.popular, result.blocking
        (True, (('a1', 'b1'),))
        >>> result = popmatch.check(couples, [("a2", "b1")])
        >>> result.popular, result.margin, result.rival
        (False, 2, (('a1', 'b2'), ('a2', 'b1')))
    """
    graph = graph_of(instance)
    return check_result(Verdicts(graph, matching_named(graph, matching, "matching")))


def check_result(verdicts: Verdicts) -> CheckResult:
    graph, rival, improvement = verdicts.graph, verdicts.rival, verdicts.improvement
    # (c1) and (c2) together say that there is exactly one blocking edge.
    given = ("c1", "c2") if observation_2_applies(verdicts) else ()
    return CheckResult(
        stable=verdicts.stable,
        popular=verdicts.popular,
        pareto_optimal=verdicts.pareto_optimal,
        utility=verdicts.utility,
        cost=verdicts.cost,
        blocking=graph.pairs(verdicts.blocking),
        margin=verdicts.margin,
        rival=None if rival is None else graph.pairs(rival.rival),
        violations=tuple(
            Violation(finding.condition, tuple(graph.names[x] for x in path))
            for finding in verdicts.findings
            for path in finding.paths
        ),
        conditions=(
            *(Condition(name, True) for name in given),
            *(Condition(finding.condition, finding.holds) for finding in verdicts.findings),
        ),
        improvement=None if improvement is None else graph.pairs(improvement.rival),
        _verdicts=verdicts,
    )
