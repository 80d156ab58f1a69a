"""Changes on trial: they shape the Budget page until they are kept or dropped."""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal, TypeAlias

from pages.components.state.solving import Settings
from popmatch.graph import Graph
from popmatch.instance import Instance

Rule: TypeAlias = Literal["Allowed", "Forced", "Forbidden"]


@dataclass(frozen=True)
class WhatIf:
    """By edge number: a new utility and cost, and a new rule."""

    weights: dict[int, tuple[int, int]] = field(default_factory=dict)
    rules: dict[int, Rule] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.weights or self.rules)

    def with_weights(self, graph: Graph, edge: int, utility: int, cost: int) -> "WhatIf":
        weights = self.weights | {edge: (utility, cost)}
        if (utility, cost) == (graph.utility[edge], graph.cost[edge]):
            del weights[edge]
        return replace(self, weights=weights)

    def with_rule(self, graph: Graph, settings: Settings, edge: int, rule: Rule) -> "WhatIf":
        rules = self.rules | {edge: rule}
        if rule == rule_of(graph, settings, edge):
            del rules[edge]
        return replace(self, rules=rules)

    def applied_to(self, instance: Instance) -> Instance:
        return (
            _reweighted(instance, instance.written.fingerprint, tuple(self.weights.items()))
            if self.weights
            else instance
        )

    def demanding(self, graph: Graph, settings: Settings) -> Settings:
        changed = graph.pairs(self.rules)
        force, forbid = (
            tuple(x for x in kept if x not in changed)
            + graph.pairs(edge for edge, rule in self.rules.items() if rule == wanted)
            for kept, wanted in ((settings.force, "Forced"), (settings.forbid, "Forbidden"))
        )
        return replace(settings, force=force, forbid=forbid)


def rule_of(graph: Graph, settings: Settings, edge: int) -> Rule:
    (pair,) = graph.pairs([edge])
    if pair in settings.force:
        return "Forced"
    return "Forbidden" if pair in settings.forbid else "Allowed"


@lru_cache(maxsize=8)
def _reweighted(
    instance: Instance, _written: str, weights: tuple[tuple[int, tuple[int, int]], ...]
) -> Instance:
    """Two visitors’ instances may be equal, and differ in their kept columns."""
    return instance.reweighted(dict(weights))
