"""An instance: who lists whom, what each edge is worth, and the settings saved with it."""

import hashlib
import warnings
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from popmatch.model.arguments import edges_named, vertex_named
from popmatch.model.as_written import AsWritten
from popmatch.model.concepts import ConceptName
from popmatch.model.graph import Graph, Pairs, Side
from popmatch.model.markings import Markings
from popmatch.model.reading import Reading
from popmatch.support.errors import InputError, PopmatchWarning
from popmatch.support.plain import PlainData, brief

if TYPE_CHECKING:
    import networkx as nx

Point: TypeAlias = tuple[float, float]
_Result = TypeVar("_Result")


@dataclass(frozen=True)
class SavedSettings(PlainData):
    """The settings saved with an instance. Each is None if the file does not give it.

    The app and the commands start from these. The Python functions use only their arguments.

    Attributes:
        concept: What the matching must be, as in `solve`.
        budget: The most that the blocking edges may cost.
        target: The least utility that counts as an answer.
        blocking: The pairs that must be exactly the blocking edges.
        matching: A matching to show or to check.
        force: Pairs that must be matched.
        forbid: Pairs that must not be matched.
        margin: The most votes by which a rival may win.
    """

    concept: ConceptName | None = None
    budget: int | None = None
    target: int | None = None
    blocking: Pairs | None = None
    matching: Pairs | None = None
    force: Pairs | None = None
    forbid: Pairs | None = None
    margin: int | None = None


@dataclass(frozen=True, eq=False, repr=False)
class Instance:
    """An immutable set of preference lists, with a utility and a cost for each edge.

    Make one with `popmatch.load`, `popmatch.loads`, `popmatch.generate` or `Instance.from_dict`,
    and not with the constructor. Its lists are read through `vertices`, `edges`, `sides` and
    `preferences`, its weights through `utility` and `cost`, and its seats through `capacity`. `==`
    ignores how the files were read and whatever they said that made no edge.

    Attributes:
        name: A title, or "".
        description: A longer text about the instance, or "".
        saved: The `concept`, `budget`, `target`, `blocking`, `matching`, `force`, `forbid` and
            `margin` saved in the file, each None if absent. Functions such as `solve` ignore them
            unless you pass them.
        warnings: A sentence for each thing that reading left out or had doubts about.
        format: The format that it was read from, or "" if it came from no file.
        reading: How its files were understood, or None if it came from no file.
        graph: Internal. The numbered form on which the algorithms work.
        default_utility: Internal. The utility that the document gives to edges it does not list.
        default_cost: Internal. The same for costs.
        placed: Internal. The data behind `positions`.
        markings: Internal. The tints, titles and names of edges that a reduction's picture has.
        written: Internal. What people wrote that the graph does not hold.

    Example:
        >>> import popmatch
        >>> instance = popmatch.Instance.from_dict({"preferences": {"a": ["b"], "b": ["a"]}})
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
    reading: Reading | None = None
    written: AsWritten = field(default_factory=AsWritten)
    markings: Markings = field(default_factory=Markings)

    def __post_init__(self) -> None:
        if not isinstance(self.graph, Graph):
            raise InputError(
                "Instance(...) is not called directly. Use popmatch.Instance.from_dict for a "
                "dictionary, Instance.from_networkx for a graph, or popmatch.load for a file."
            )

    @staticmethod
    def from_dict(document: Mapping[str, Any]) -> "Instance":
        """Make an instance from an instance document, the dictionary that a JSON file holds.

        Args:
            document: Only the key "preferences" is required. It maps each name to a list of names,
                best first, in which a nested list is a tie. "edges" gives utilities and costs,
                which are otherwise 1, and "capacities" maps names to their numbers of seats.
                Without "sides", two sides are found if there are any. With "voters": "A", only that
                side votes. "ports" names the ports of a gadget.

        Returns:
            The instance.

        Raises:
            InputError: A key is missing or unknown, a value is wrong, or the instance has more than
                100,000 vertices or 1,000,000 edges.

        Warns:
            PopmatchWarning: Something was left out, such as a choice that was not returned.

        Cost:
            About linear in the size of the document.

        Source:
            docs/formats.md lists every key, under "The instance document".

        Example:
            >>> import popmatch
            >>> instance = popmatch.Instance.from_dict({
            ...     "preferences": {"a": ["b", "c"], "b": ["a"], "c": ["a"]},
            ...     "edges": [{"pair": ["a", "c"], "utility": 3}],
            ... })
            >>> instance.utility("a", "b"), instance.utility("a", "c")
            (1, 3)
        """
        # The document is built on this module, so it is imported late.
        from popmatch.model.document import instance_from_document

        return announce_warnings(instance_from_document(document))

    def to_dict(self) -> dict[str, Any]:
        """The instance document, which `json.dump` can write and `from_dict` can read back."""
        from popmatch.model.document import document_of

        return document_of(self)

    @staticmethod
    def from_networkx(graph: "nx.Graph[Any]") -> "Instance":
        """Make an instance from a networkx graph, such as `to_networkx` gives.

        Args:
            graph: Each edge has `ranks`, which maps its two ends to the rank that each gives the
                other. In a directed graph each arc has its tail's `rank` instead. Lower is better,
                and equal ranks tie. Edges may have `utility` and `cost`, and nodes `bipartite` (0
                for side A, 1 for B), `capacity`, `port` and `pos`. Nodes are strings or whole
                numbers.

        Returns:
            The instance.

        Raises:
            InputError: An edge lacks a rank, only some nodes have a side, or a value is wrong.

        Warns:
            PopmatchWarning: An arc has no arc back, and is left out.

        Cost:
            About linear in the size of the graph.

        Source:
            docs/library.md, under "networkx".

        Example:
            >>> import networkx as nx, popmatch
            >>> graph = nx.Graph([("a", "b", {"ranks": {"a": 1, "b": 1}, "utility": 5})])
            >>> popmatch.Instance.from_networkx(graph).utility("a", "b")
            5
        """
        from popmatch.formats.networks import instance_from_network

        return announce_warnings(instance_from_network(graph))

    def to_networkx(self) -> "nx.Graph[str]":
        """The instance as an undirected networkx graph, which `from_networkx` can read back.

        Returns:
            A graph whose edges have `ranks`, `utility` and `cost`, and whose nodes have `bipartite`
            if there are sides, `capacity` if it is not 1, `port` if they are one, and `pos` if they
            have a position. Saved settings, kept columns and the lists as written are left out.

        Cost:
            Linear in the size of the instance.

        Source:
            docs/library.md, under "networkx".

        Example:
            >>> import popmatch
            >>> popmatch.loads("a: b c\\nb: a\\nc: a").to_networkx().edges["a", "c"]
            {'ranks': {'a': 2, 'c': 1}, 'utility': 1, 'cost': 1}
        """
        from popmatch.formats.networks import network_of

        return network_of(self)

    @property
    def vertices(self) -> tuple[str, ...]:
        """The names of all vertices."""
        return self.graph.names

    @cached_property
    def edges(self) -> Pairs:
        """The pairs that may be matched, each with side A first if there are sides."""
        return self.graph.pairs(range(self.graph.edge_count))

    @cached_property
    def sides(self) -> tuple[tuple[str, ...], tuple[str, ...]] | None:
        """The names on side A and those on side B, or None for a roommates instance."""
        graph = self.graph
        if not graph.bipartite:
            return None
        a, b = (tuple(graph.names[x] for x in graph.side(on_a)) for on_a in (True, False))
        return a, b

    @property
    def voters(self) -> Side | None:
        """The only side whose votes count, "A" or "B", or None if everyone votes."""
        return self.graph.voters

    @property
    def ports(self) -> tuple[str, ...]:
        """The vertices that stand for the outside, if this is a gadget. See `gadget_states`."""
        return tuple(self.graph.names[port] for port in sorted(self.graph.ports))

    @property
    def side_names(self) -> tuple[str, str]:
        """What the user calls the two sides, or else "A" and "B"."""
        return self.written.side_names or ("A", "B")

    @property
    def preferences(self) -> Mapping[str, tuple[tuple[str, ...], ...]]:
        """Each vertex's list as groups of tied names, best first."""
        return MappingProxyType(self._preferences)

    @property
    def positions(self) -> Mapping[str, Point]:
        """The point (x, y) at which each vertex is drawn, for those that have one saved."""
        return MappingProxyType(dict(self.placed))

    def rank(self, first: str, second: str) -> int:
        """The rank that `first` gives `second` among its edges, from 1. Tied names share one.

        Raises `InputError` if they are no edge.
        """
        (edge,) = edges_named(self.graph, [(first, second)], "rank")
        at_u = self.graph.u[edge] == vertex_named(self.graph, first, "rank")
        return 1 + int((self.graph.rank_u if at_u else self.graph.rank_v)[edge])

    def utility(self, first: str, second: str) -> int:
        """What matching `first` with `second` gains. Raises `InputError` if they are no edge."""
        (edge,) = edges_named(self.graph, [(first, second)], "utility")
        return int(self.graph.utility[edge])

    def cost(self, first: str, second: str) -> int:
        """What is paid if `first` and `second` block. Raises `InputError` if they are no edge."""
        (edge,) = edges_named(self.graph, [(first, second)], "cost")
        return int(self.graph.cost[edge])

    def capacity(self, vertex: str) -> int:
        """How many partners `vertex` can have. Raises `InputError` for an unknown name."""
        return self.graph.capacity_of(vertex_named(self.graph, vertex, "capacity"))

    def reweighted(self, weights: Mapping[int, tuple[int, int]]) -> "Instance":
        """A copy in which each edge number in `weights` has the given (utility, cost)."""
        utility, cost = self.graph.utility.copy(), self.graph.cost.copy()
        for edge, new in weights.items():
            utility[edge], cost[edge] = new
        return replace(self, graph=replace(self.graph, utility=utility, cost=cost))

    @cached_property
    def fingerprint(self) -> str:
        """A hash of all that `==` compares. How the files were read is no part of it."""
        graph = self.graph
        text = (graph.names, self.sides, self.name, self.description, vars(self.saved), self.placed)
        digest = hashlib.sha256(
            ascii((text, graph.typeset, self.default_utility, self.default_cost)).encode()
        )
        digest.update(ascii((self.markings, graph.voters, self.ports)).encode())
        for array in (graph.u, graph.v, graph.rank_u, graph.rank_v, graph.utility, graph.cost):
            digest.update(array.tobytes())
        if graph.capacity is not None:
            digest.update(graph.capacity.tobytes())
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
        sizes = f"{self.graph.vertex_count} vertices, {self.graph.edge_count} edges"
        return f"<Instance {brief(self.name, 200)}: {sizes}>"

    def _repr_html_(self) -> str:
        from popmatch.drawing.notebook import instance_html

        return instance_html(self)


def cached_by_instance(function: Callable[..., _Result]) -> Callable[..., _Result]:
    """Cache a function of an instance and more, telling instances apart by identity.

    `lru_cache` would use `==`, and so give one person's kept columns to another with equal lists.
    """

    # The cache holds on to the instance, so no other can get its id.
    @lru_cache(maxsize=8)
    def cached(_identity: int, *arguments: Hashable) -> _Result:
        return function(*arguments)

    return lambda instance, *more: cached(id(instance), instance, *more)


def announce_warnings(instance: Instance) -> Instance:
    """Pass an instance's warnings to the script that called the public reader."""
    for message in instance.warnings:
        warnings.warn(message, PopmatchWarning, stacklevel=3)
    return instance


def graph_of(instance: object) -> Graph:
    """The graph of a public function's `instance` argument, once its type is checked."""
    if not isinstance(instance, Instance):
        raise InputError(
            f"instance: this {type(instance).__name__} is not an Instance. "
            "Make one with popmatch.load or popmatch.Instance.from_dict."
        )
    return instance.graph
