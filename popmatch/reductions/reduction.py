"""What every reduction gives, and the draft from which it is made."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

from popmatch.model.arguments import MatchingLike, edges_named, matching_named
from popmatch.model.document import instance_from_document
from popmatch.model.graph import Pair, Pairs
from popmatch.model.instance import Instance, Point
from popmatch.support.plain import PlainData

Source = TypeVar("Source")
Solution = TypeVar("Solution")


@dataclass(frozen=True)
class Step(PlainData):
    """One stage of a construction: what it adds, and why.

    Attributes:
        title: A short heading.
        text: The explanation.
        vertices: The vertices that this step adds.
        edges: The edges that this step adds.
        gadget: The name of the gadget that it is about, or None.
        path: The vertices of a path that it is about, in order. Empty if there is none.
        series: The heading that it shares with the steps that do the same for other gadgets, or
            None.
    """

    title: str
    text: str
    vertices: tuple[str, ...] = ()
    edges: Pairs = ()
    gadget: str | None = None
    path: tuple[str, ...] = ()
    series: str | None = None


@dataclass(frozen=True)
class Promise(PlainData):
    """A claim of the theorem, checked on one instance.

    Attributes:
        claim: The claim in words, such as "The graph is bipartite".
        holds: Whether the instance bears it out.
        evidence: What the check found, in words.
    """

    claim: str
    holds: bool
    evidence: str


@dataclass(frozen=True)
class Variant:
    """One kind of a family, with its theorem. A family adds the options that it is built with."""

    title: str
    theorem: str
    rules_out: str


class Patch(NamedTuple):
    """Vertices that stand for one part of the source, and are tinted together in the drawing.

    `key` identifies the patch. For a patch that is a whole gadget, it is the gadget's name, and
    `label` is the gadget's title.
    """

    gadget: str
    key: str
    vertices: tuple[str, ...]
    tint: int
    label: str = ""

    @property
    def inner(self) -> bool:
        """Whether it is a part of a gadget, such as a cycle or a rung, that a choice switches."""
        return self.key != self.gadget


@dataclass
class Draft:
    """Preference lists while they are being built. An entry is a name or a list of tied names."""

    lists: dict[str, list[Any]] = field(default_factory=dict)
    on_side_a: dict[str, bool] = field(default_factory=dict)
    gadget: dict[str, str] = field(default_factory=dict)
    reference: list[Pair] = field(default_factory=list)

    def add(self, name: str, on_side_a: bool, gadget: str, *entries: str | list[str]) -> None:
        self.lists[name], self.on_side_a[name] = list(entries), on_side_a
        self.gadget[name] = gadget

    def remove(self, name: str) -> None:
        del self.lists[name], self.on_side_a[name], self.gadget[name]

    def swap(self, owner: str, old: str, new: str) -> None:
        self.lists[owner][self.lists[owner].index(old)] = new

    def instance(self, positions: Mapping[str, Point], **keys: object) -> Instance:
        sides = {
            side: [x for x in self.lists if self.on_side_a[x] == (side == "A")] for side in "AB"
        }
        points = {name: [round(x, 2), round(y, 2)] for name, (x, y) in positions.items()}
        document = {"sides": sides, "preferences": self.lists, "positions": points, "typeset": True}
        return instance_from_document(document | keys)


class Reduction(ABC, Generic[Source, Solution]):
    """An instance built from a formula or a coloured graph, with the maps between their solutions.

    Make one with `reduce`. The instance has a matching that meets its saved concept, budget and
    target exactly if `source` is solvable.

    Attributes:
        kind: The name of the construction, one of `KINDS`.
        source: The `Formula` or `ColouredGraph` that it was built on.
        instance: The instance, with `positions` for drawing it, and the concept, budget and target
            in `saved`.
    """

    kind: str
    source: Source
    instance: Instance
    draft: Draft

    @property
    def reference(self) -> Pairs:
        """The matching that the proof starts from, in which no choice has been made yet.

        The paper calls it M_0 for formulas. For cliques it is the stable matching M_s.
        """
        return self._pairs(self.draft.reference)

    @property
    def gadgets(self) -> Mapping[str, str]:
        """Maps each vertex to the name of its gadget, its part of the construction."""
        return MappingProxyType(self.draft.gadget)

    @property
    def fixed_blocking(self) -> Pairs | None:
        """The edges to pass to `solve` as `blocking`, in place of the budget and the target.

        A popular matching with exactly these blocking edges exists if and only if the source is
        solvable. It is None for "sat-maxsize" and for the clique kinds, which have no such form.
        """
        return None

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """The construction in order. Each vertex and each edge is added by exactly one step."""
        story = list(self._story())
        added = {vertex: at for at, step in enumerate(story) for vertex in step.vertices}
        late = {frozenset(pair): at for at, step in enumerate(story) for pair in step.edges}
        edges: list[list[Pair]] = [[] for _ in story]
        for pair in self.instance.edges:
            edges[late.get(frozenset(pair), max(added[pair[0]], added[pair[1]]))].append(pair)
        return tuple(replace(x, edges=tuple(new)) for x, new in zip(story, edges, strict=True))

    @abstractmethod
    def to_matching(self, solution: Solution) -> Pairs:
        """Encode an assignment, or a choice of vertices, as a matching.

        The solution may be wrong. `popmatch.check` then shows how its matching fails. Where two
        chosen vertices are not joined, the gadget of their colours takes an edge that has one of
        them, or else any edge that it has.

        Args:
            solution: For a formula, maps each variable to True or False. For a coloured graph, the
                names of the chosen vertices, at most one of each colour. A formula's reduction also
                takes `literals=`: for each clause, the place from 0 of the literal chosen to
                satisfy it, or None.

        Returns:
            The matching, as pairs of names with side A first.

        Raises:
            InputError: A variable has no value, `literals` does not fit the clauses, a vertex is
                not known, or two vertices have the same colour.

        Cost:
            About linear in the size of the instance.

        Source:
            Schlotter and Cseh's hardness proofs, in the direction from a solution to a matching.

        Example:
            >>> import popmatch
            >>> reduction = popmatch.reductions.reduce("sat", "x | y")
            >>> matching = reduction.to_matching({"x": False, "y": False})
            >>> popmatch.check(reduction.instance, matching).popular
            False
        """

    def to_solution(self, matching: MatchingLike) -> Solution:
        """Decode a matching into the assignment, or the choice of vertices, that it stands for.

        Any matching can be decoded. The result is sure to solve the source only if the matching
        meets the instance's saved concept, budget and target.

        Args:
            matching: Pairs of names in `instance`, each in either order.

        Returns:
            For a formula, a dictionary from each variable to True or False. For a coloured graph, a
            tuple of the chosen vertices, in the order of their colours.

        Raises:
            InputError: A pair is not an edge, or a vertex is in two pairs.

        Cost:
            About linear in the size of the instance.

        Source:
            Schlotter and Cseh's hardness proofs, in the direction from a matching to a solution.

        Example:
            >>> import popmatch
            >>> reduction = popmatch.reductions.reduce("sat", "(x | y) & ~x")
            >>> reduction.to_solution(reduction.to_matching({"x": False, "y": True}))
            {'x': False, 'y': True}
        """
        graph = self.instance.graph
        pairs = graph.pairs(matching_named(graph, matching, "matching"))
        return self._decode(dict(pairs) | {b: a for a, b in pairs})

    @abstractmethod
    def promises(self) -> tuple[Promise, ...]:
        """Check what the theorem claims about the instance, such as its degrees and its budget.

        Returns:
            A `Promise` for each claim.

        Cost:
            Polynomial. Axes and orders are taken from the proof and verified, so nothing is
            searched for.

        Source:
            The statements of Schlotter and Cseh's hardness theorems.

        Example:
            >>> import popmatch
            >>> promise = popmatch.reductions.reduce("sat-degree3", "x | y").promises()[1]
            >>> promise.claim, promise.holds
            ('No vertex has more than 3 neighbours', True)
        """

    @abstractmethod
    def patches(self) -> list[Patch]:
        """List the tinted parts of the drawing: each gadget, followed by its inner patches."""

    @abstractmethod
    def _story(self) -> Iterable[Step]:
        """Tell the construction in steps, which need not list all their edges.

        An edge that no step lists goes to the step that adds the later of its two ends.
        """

    @abstractmethod
    def _decode(self, mate: Mapping[str, str]) -> Solution:
        """Read a solution from a matching, which maps each matched vertex to its partner."""

    def _pairs(self, pairs: Iterable[Pair]) -> Pairs:
        graph = self.instance.graph
        return graph.pairs(edges_named(graph, pairs, "matching"))
