"""An instance: who lists whom, what each edge is worth, and the settings saved with it."""

import hashlib
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import Any, TypeAlias

from popmatch.arguments import Concept, edges_named
from popmatch.as_written import AsWritten
from popmatch.errors import InputError, PopmatchWarning
from popmatch.graph import Graph, Pairs
from popmatch.reading import Reading

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class SavedSettings:
    """Where the app and the commands start. The Python functions ignore these."""

    concept: Concept | None = None
    budget: int | None = None
    target: int | None = None
    blocking: Pairs | None = None
    matching: Pairs | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """An immutable preference graph. Make one with `Instance.from_dict` or `popmatch.load`.

    >>> instance = Instance.from_dict({"preferences": {"a": ["b"], "b": ["a"]}})
    >>> instance.sides, instance.edges
    ((('a',), ('b',)), (('a', 'b'),))
    """

    graph: Graph
    name: str = ""
    description: str = ""
    default_utility: int = 1
    default_cost: int = 1
    saved: SavedSettings = field(default_factory=SavedSettings)
    placed: tuple[tuple[str, Point], ...] = ()
    warnings: tuple[str, ...] = ()
    format: str = ""
    """The format that it was read from."""
    reading: Reading | None = None
    """How its files were understood; None if it came from no file."""
    written: AsWritten = field(default_factory=AsWritten)

    @staticmethod
    def from_dict(document: Mapping[str, Any]) -> "Instance":
        """The instance that a document describes; `InputError` if it describes none."""
        # The formats are built on this module, so they are imported late.
        from popmatch.formats.document import instance_from_document

        return announce_warnings(instance_from_document(document))

    def to_dict(self) -> dict[str, Any]:
        """The instance document, ready for `json.dump`."""
        from popmatch.formats.document import document_of

        return document_of(self)

    @property
    def vertices(self) -> tuple[str, ...]:
        return self.graph.names

    @cached_property
    def edges(self) -> Pairs:
        return self.graph.pairs(range(self.graph.edge_count))

    @cached_property
    def sides(self) -> tuple[tuple[str, ...], tuple[str, ...]] | None:
        """Sides A and B, or None for a roommates instance."""
        graph = self.graph
        if not graph.bipartite:
            return None
        a, b = (tuple(graph.names[x] for x in graph.side(on_a)) for on_a in (True, False))
        return a, b

    @property
    def preferences(self) -> Mapping[str, tuple[tuple[str, ...], ...]]:
        """Each vertex's list as groups of tied names, best first."""
        return MappingProxyType(self._preferences)

    @property
    def positions(self) -> Mapping[str, Point]:
        return MappingProxyType(dict(self.placed))

    def utility(self, first: str, second: str) -> int:
        (edge,) = edges_named(self.graph, [(first, second)], "utility")
        return int(self.graph.utility[edge])

    def cost(self, first: str, second: str) -> int:
        (edge,) = edges_named(self.graph, [(first, second)], "cost")
        return int(self.graph.cost[edge])

    def reweighted(self, weights: Mapping[int, tuple[int, int]]) -> "Instance":
        """With a new utility and cost on some edges, given by number."""
        utility, cost = self.graph.utility.copy(), self.graph.cost.copy()
        for edge, new in weights.items():
            utility[edge], cost[edge] = new
        return replace(self, graph=replace(self.graph, utility=utility, cost=cost))

    @cached_property
    def fingerprint(self) -> str:
        """Equal for equal instances; what is only about the files does not count."""
        graph = self.graph
        text = (graph.names, self.sides, self.name, self.description, self.saved, self.placed)
        digest = hashlib.sha256(
            ascii((text, graph.typeset, self.default_utility, self.default_cost)).encode()
        )
        for array in (graph.u, graph.v, graph.rank_u, graph.rank_v, graph.utility, graph.cost):
            digest.update(array.tobytes())
        return digest.hexdigest()

    @cached_property
    def _preferences(self) -> dict[str, tuple[tuple[str, ...], ...]]:
        names = self.graph.names
        return {
            name: tuple(tuple(names[other] for other in tier) for tier in self.graph.tiers(vertex))
            for vertex, name in enumerate(names)
        }

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Instance) and self.fingerprint == other.fingerprint

    def __hash__(self) -> int:
        return hash(self.fingerprint)

    def __repr__(self) -> str:
        graph = self.graph
        return f"<Instance {self.name!r}: {graph.vertex_count} vertices, {graph.edge_count} edges>"


def announce_warnings(instance: Instance) -> Instance:
    """Pass an instance's warnings to the script that called the public reader."""
    for message in instance.warnings:
        warnings.warn(message, PopmatchWarning, stacklevel=3)
    return instance


def graph_of(instance: object) -> Graph:
    if not isinstance(instance, Instance):
        raise InputError(
            f"instance: a {type(instance).__name__} is not an Instance. "
            "Make one with popmatch.load or popmatch.Instance.from_dict."
        )
    return instance.graph
