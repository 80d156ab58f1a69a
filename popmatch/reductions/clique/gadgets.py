"""The construction from Multicolored Clique, which all five variants share."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations, pairwise
from typing import TypeAlias

from popmatch.model.graph import Pair
from popmatch.model.rows import refuse_oversize
from popmatch.reductions.clique.coloured_graph import ColouredGraph
from popmatch.reductions.reduction import Draft
from popmatch.reductions.untangle import Dial, Positions, untangled

START = ("t_0", "s_0")
Members: TypeAlias = tuple[str, ...]
"""A vertex of the coloured graph, or the two ends of an edge."""


@dataclass
class Gadget:
    """The part of the instance that chooses a vertex of one colour, or an edge between two.

    Each option is a *rung*: an edge (a, b) of the instance, kept in `rungs` under the vertex or the
    two ends that it stands for. A matching chooses a rung by pairing its a with the gadget's
    `source` and its b with the gadget's `sink`, which makes the rung block.
    """

    colours: tuple[int, ...]
    rungs: dict[Members, Pair]

    @property
    def index(self) -> str:
        return ",".join(str(colour + 1) for colour in self.colours)

    @property
    def numbers(self) -> str:
        return self.index.replace(",", " and ")

    @property
    def name(self) -> str:
        return f"G{self.index}"

    @property
    def title(self) -> str:
        if len(self.colours) == 1:
            return f"{self.name}: a vertex of colour {self.index}"
        return f"{self.name}: colours {self.numbers}"

    @property
    def source(self) -> str:
        return f"s_{{{self.index}}}" if len(self.index) > 1 else f"s_{self.index}"

    @property
    def sink(self) -> str:
        return "t" + self.source[1:]

    @property
    def vertices(self) -> tuple[str, ...]:
        return self.source, *(end for rung in self.rungs.values() for end in rung), self.sink

    def fitting(self, picked: set[str]) -> Members | None:
        """Find the first rung that has the most of these vertices of the coloured graph."""
        return max(self.rungs, key=lambda members: len(picked.intersection(members)), default=None)

    def pairs(self, chosen: Members | None) -> list[Pair]:
        """Break the chosen rung. With None, all stay whole, and the source and sink stay single."""
        pairs = [rung for members, rung in self.rungs.items() if members != chosen]
        if chosen is not None:
            a, b = self.rungs[chosen]
            pairs += [(a, self.source), (self.sink, b)]
        return pairs


@dataclass
class CliqueDraft(Draft):
    gadgets: list[Gadget] = field(default_factory=list)
    consistency: dict[str, list[Pair]] = field(default_factory=dict)
    """The consistency edges, under the name of the edge gadget that they lead to."""

    @property
    def consistency_edges(self) -> list[Pair]:
        return [edge for group in self.consistency.values() for edge in group]

    def matching(self, broken: Mapping[str, Members | None]) -> list[Pair]:
        """Pair t_0 with s_0, and in each gadget break the rung that is given for its name."""
        return [START, *(pair for x in self.gadgets for pair in x.pairs(broken[x.name]))]


def clique_draft(graph: ColouredGraph) -> CliqueDraft:
    def rung(*members: str) -> Pair:
        index = ",".join(graph.symbols[member] for member in members)
        return f"a_{{{index}}}", f"b_{{{index}}}"

    colours = graph.colours
    sizes = (len(colours[graph.colour_of[end]]) - 1 for edge in graph.edges for end in edge)
    refuse_oversize(2 * (len(graph.colour_of) + len(graph.edges)), 2 * sum(sizes))
    of_vertices = [
        Gadget((at,), {(x,): rung(x) for x in names}) for at, names in enumerate(colours)
    ]
    of_edges = {two: Gadget(two, {}) for two in combinations(range(len(colours)), 2)}
    draft = CliqueDraft(gadgets=[*of_vertices, *of_edges.values()])
    for x, y in graph.edges:
        gadget = of_edges[graph.colour_of[x], graph.colour_of[y]]
        gadget.rungs[x, y] = rung(x, y)
        others = (z for colour in gadget.colours for z in colours[colour] if z not in (x, y))
        draft.consistency.setdefault(gadget.name, []).extend(
            (rung(z)[0], rung(x, y)[1]) for z in others
        )

    draft.add("s_0", False, "start")
    draft.add("t_0", True, "start")
    edges = [START, *draft.consistency_edges]
    for gadget in draft.gadgets:
        for at, vertex in enumerate(gadget.vertices):
            draft.add(vertex, at % 2 == 1, gadget.name)
        for a, b in gadget.rungs.values():
            edges += [(a, gadget.source), (gadget.sink, b)]
            draft.reference.append((a, b))
    draft.reference.append(("t_0", draft.gadgets[0].source))
    draft.reference += [(one.sink, other.source) for one, other in pairwise(draft.gadgets)]

    # Each vertex ranks its neighbours in the order of the master list over their side.
    vertex_rungs, edge_rungs = (
        [rung for gadget in group for rung in gadget.rungs.values()]
        for group in (of_vertices, of_edges.values())
    )
    over_a = [*(a for a, _ in edge_rungs + vertex_rungs), *(x.sink for x in draft.gadgets), "t_0"]
    over_b = [b for _, b in vertex_rungs[::-1] + edge_rungs[::-1]]
    over_b += [*(x.source for x in draft.gadgets), "s_0"]
    place = {vertex: at for at, vertex in enumerate(over_a + over_b)}
    for a, b in edges + draft.reference:
        draft.lists[a].append(b)
        draft.lists[b].append(a)
    for entries in draft.lists.values():
        entries.sort(key=place.__getitem__)
    return draft


def clique_positions(draft: CliqueDraft) -> Positions:
    turn = [
        (x.sink, y.source) for x, y in pairwise(draft.gadgets) if len(x.colours) < len(y.colours)
    ]
    return untangled(partial(_place, draft), draft.consistency_edges + turn)


def _place(draft: CliqueDraft, dial: Dial) -> Positions:
    """Place vertex gadgets left to right along the top, and edge gadgets back along the bottom."""
    positions: Positions = {"s_0": (0.0, 1.2), "t_0": (0.0, 0.0)}
    x = y = 0.0
    for size, sign in ((1, 1), (2, -1)):
        row = [gadget for gadget in draft.gadgets if len(gadget.colours) == size]
        reach = 0.65 * max((len(gadget.rungs) - 1 for gadget in row), default=0)
        if size == 2:
            x, y = x + 1.1 + 2 * dial("turn"), y + reach + 2.2 + 2.5 * dial("rows")
        for gadget in row:
            x += sign * (1.1 + 0.8 * dial((gadget.name, "gap")))
            positions[gadget.source] = x, y
            wing = 1.15 + 0.22 * max(0, len(gadget.rungs) - 2)
            for at, rung in enumerate(gadget.rungs.values()):
                height = y + 1.3 * (at - (len(gadget.rungs) - 1) / 2)
                # Rungs may slide sideways, so that steep edges can pass their neighbours.
                slide = (0.9 if len(gadget.rungs) > 1 else 0) * (dial(rung) - 0.5)
                for step, vertex in enumerate(rung):
                    positions[vertex] = x + sign * (wing + 1.1 * step + slide), height
            x += sign * (2 * wing + 1.1)
            positions[gadget.sink] = x, y
        y += reach
    return positions
