"""`check`: the verdicts on a matching, by name, as users get them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from popmatch.analysis.conditions import observation_2_applies
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import PairsLike, matching_named
from popmatch.graph import Pair, Pairs
from popmatch.instance import Instance, graph_of
from popmatch.plain import PlainData


@dataclass(frozen=True)
class Violation(PlainData):
    """An alternating path that breaks `condition`. A cycle ends with its first vertex."""

    condition: str
    path: tuple[str, ...]


@dataclass(frozen=True)
class Condition(PlainData):
    """One line of the checklist. `holds` is None if it was left open because another fails."""

    condition: str
    holds: bool | None


@dataclass(frozen=True)
class CheckResult(PlainData):
    """The verdicts on a matching, with a certificate for each."""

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

    @cached_property
    def minus_minus(self) -> Pairs:
        """The (-,-) edges. Most edges of a large graph are, so they are named only on demand."""
        return self._verdicts.graph.pairs(self._verdicts.minus_minus)

    @cached_property
    def witness(self) -> Mapping[str, int] | None:
        alpha, names = self._verdicts.witness, self._verdicts.graph.names
        if alpha is None:
            return None
        return MappingProxyType(dict(zip(names, alpha.tolist(), strict=True)))

    @cached_property
    def labels(self) -> Mapping[Pair, tuple[int, int]]:
        """Each edge's two votes (+1, 0 or -1), in the order of its ends."""
        found, graph = self._verdicts, self._verdicts.graph
        votes = zip(found.vote_u.tolist(), found.vote_v.tolist(), strict=True)
        return MappingProxyType(dict(zip(graph.pairs(range(graph.edge_count)), votes, strict=True)))

    @cached_property
    def g_m(self) -> Pairs:
        """The edges of G_M: all but the (-,-) edges."""
        return self._verdicts.graph.pairs(np.flatnonzero(self._verdicts.weight > -2))

    def to_dict(self) -> dict[str, Any]:
        named_late = {
            "minus_minus": list(map(list, self.minus_minus)),
            "witness": None if self.witness is None else dict(self.witness),
        }
        return super().to_dict() | named_late

    def __reduce__(self) -> tuple[Any, ...]:
        return check_result, (self._verdicts,)


def check(instance: Instance, matching: PairsLike) -> CheckResult:
    """Decide whether a matching is stable, popular and Pareto-optimal, and say why.

    Confirming popularity in a bipartite graph takes linear time; refuting it, or deciding it for
    roommates, takes one maximum-weight matching.

    >>> import popmatch
    >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
    >>> result = check(couples, [("a1", "b2"), ("a2", "b1")])
    >>> result.popular, result.blocking
    (True, (('a1', 'b1'),))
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
        margin=0 if rival is None else rival.margin,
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
