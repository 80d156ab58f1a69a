"""What every reduction gives, and the draft from which it is made."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

from popmatch.arguments import PairsLike, edges_named, matching_named
from popmatch.formats.document import instance_from_document
from popmatch.graph import Pair, Pairs
from popmatch.instance import Instance, Point
from popmatch.plain import PlainData

Source = TypeVar("Source")
Solution = TypeVar("Solution")


@dataclass(frozen=True)
class Step(PlainData):
    """One stage of the construction: what it adds and why, and any path that it is about."""

    title: str
    text: str
    vertices: tuple[str, ...]
    edges: Pairs
    gadget: str | None
    path: tuple[str, ...]


@dataclass(frozen=True)
class Promise(PlainData):
    """A claim of the theorem, checked on this instance."""

    claim: str
    holds: bool
    evidence: str


class Patch(NamedTuple):
    """Vertices that stand for one part of the source. A whole gadget's `key` is its name."""

    gadget: str
    key: str
    vertices: tuple[str, ...]
    tint: int
    label: str = ""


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


class Stage(NamedTuple):
    """A step before its edges are worked out. Other edges appear once both their ends are there."""

    title: str
    text: str
    vertices: Iterable[str] = ()
    gadget: str | None = None
    edges: Iterable[Pair] = ()
    path: tuple[str, ...] = ()


class Reduction(ABC, Generic[Source, Solution]):
    """An instance that is feasible, at its saved settings, exactly if `source` is solvable."""

    kind: str
    source: Source
    instance: Instance
    _draft: Draft

    @property
    def reference(self) -> Pairs:
        """The matching that the proof starts from: M_0, or for cliques the stable M_s."""
        return self._pairs(self._draft.reference)

    @property
    def gadgets(self) -> Mapping[str, str]:
        """Each vertex's gadget."""
        return MappingProxyType(self._draft.gadget)

    @property
    def fixed_blocking(self) -> Pairs | None:
        """The set S for which fixed instability is the same question, if there is one."""
        return None

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        stages = [x._replace(vertices=tuple(x.vertices)) for x in self._stages()]
        added = {vertex: at for at, stage in enumerate(stages) for vertex in stage.vertices}
        late = {frozenset(pair): at for at, stage in enumerate(stages) for pair in stage.edges}
        edges: list[list[Pair]] = [[] for _ in stages]
        for pair in self.instance.edges:
            edges[late.get(frozenset(pair), max(added[pair[0]], added[pair[1]]))].append(pair)
        return tuple(
            Step(
                stage.title, stage.text, tuple(stage.vertices), tuple(new), stage.gadget, stage.path
            )
            for stage, new in zip(stages, edges, strict=True)
        )

    @abstractmethod
    def to_matching(self, solution: Solution) -> Pairs:
        """The matching that encodes an assignment or a choice of vertices, right or wrong."""

    def to_solution(self, matching: PairsLike) -> Solution:
        """The assignment or clique that a matching encodes. A feasible matching's is right."""
        graph = self.instance.graph
        pairs = graph.pairs(matching_named(graph, matching, "matching"))
        return self._decode(dict(pairs) | {b: a for a, b in pairs})

    @abstractmethod
    def promises(self) -> tuple[Promise, ...]:
        """What the theorem says about the instance, each checked."""

    @abstractmethod
    def patches(self) -> list[Patch]: ...

    @abstractmethod
    def _stages(self) -> Iterable[Stage]: ...

    @abstractmethod
    def _decode(self, mate: Mapping[str, str]) -> Solution: ...

    def _pairs(self, pairs: Iterable[Pair]) -> Pairs:
        graph = self.instance.graph
        return graph.pairs(edges_named(graph, pairs, "matching"))
