"""Changes on trial: they shape the Budget page until they are kept or dropped."""

from dataclasses import dataclass, field, replace
from typing import Literal, TypeAlias

from pages.components.state.solving import Settings
from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.graph import EdgeSet, Graph, ints
from popmatch.model.instance import Instance, cached_by_instance

Rule: TypeAlias = Literal["Allowed", "Forced", "Forbidden"]


@dataclass(frozen=True)
class WhatIf:
    """New utilities, costs and rules by edge number, and new capacities by vertex."""

    weights: dict[int, tuple[int, int]] = field(default_factory=dict)
    rules: dict[int, Rule] = field(default_factory=dict)
    seats: dict[int, int] = field(default_factory=dict)
    matching: EdgeSet | None = None
    """The one that was last on show for these changes."""
    votes: int = 0
    """How much more margin is allowed."""

    def __bool__(self) -> bool:
        return bool(self.weights or self.rules or self.seats or self.votes)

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

    def with_seats(self, instance: Instance, vertex: int, seats: int) -> "WhatIf":
        """Try a capacity, unless it gives several seats to both sides, a roommate or a gadget."""
        graph = self.applied_to(instance).graph
        if graph.ports or (seats > 1 and not graph.may_have_seats(vertex)):
            return self
        changed = self.seats | {vertex: min(seats, MAX_TOTAL)}
        if seats == instance.graph.capacity_of(vertex):
            del changed[vertex]
        return replace(self, seats=changed)

    def applied_to(self, instance: Instance) -> Instance:
        if not (self.weights or self.seats):
            return instance
        return _changed(instance, tuple(self.weights.items()), tuple(self.seats.items()))

    def demanding(self, graph: Graph, settings: Settings) -> Settings:
        """Give the settings with these changes. The graph must have them already."""
        changed = graph.pairs(self.rules)
        force, forbid = (
            tuple(x for x in kept if x not in changed)
            + graph.pairs(edge for edge, rule in self.rules.items() if rule == wanted)
            for kept, wanted in ((settings.force, "Forced"), (settings.forbid, "Forbidden"))
        )
        margin = min(settings.margin + self.votes, MAX_TOTAL)
        return replace(settings, force=force, forbid=forbid, margin=margin).fitted_to(graph)


def rule_of(graph: Graph, settings: Settings, edge: int) -> Rule:
    (pair,) = graph.pairs([edge])
    if pair in settings.force:
        return "Forced"
    return "Forbidden" if pair in settings.forbid else "Allowed"


@cached_by_instance
def _changed(
    instance: Instance,
    weights: tuple[tuple[int, tuple[int, int]], ...],
    seats: tuple[tuple[int, int], ...],
) -> Instance:
    graph, new = instance.reweighted(dict(weights)).graph, dict(seats)
    capacity = ints(new.get(x, graph.capacity_of(x)) for x in range(graph.vertex_count))
    return replace(instance, graph=graph.with_capacity(capacity))
