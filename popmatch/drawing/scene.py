"""The scene: every vertex and edge to draw, with its role. All pictures are made from one."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from popmatch.analysis.conditions import ends_have_letters
from popmatch.analysis.elections import Election
from popmatch.analysis.labels import Labels
from popmatch.analysis.witness_reasons import ARGUMENT, inequality, rules
from popmatch.drawing.layout import Layout, LayoutKind, laid_out
from popmatch.drawing.notation import Notation, notation_of
from popmatch.drawing.parts import Part
from popmatch.drawing.style import LEGEND, SHARES, SIZES, TINTINGS, Role
from popmatch.model.graph import EdgeSet, Graph, Ints, ints
from popmatch.model.instance import Instance, Point
from popmatch.support.wording import signed

MOST_DRAWN = 3_000
_ROLES: tuple[Role, ...] = ("other", "minus", "blocking", "matching")


@dataclass(frozen=True, eq=False)
class Emphasis:
    """What is lit on top of the roles: directed steps of paths, their cuts, and an election."""

    steps: tuple[tuple[int, int], ...] = ()
    cuts: tuple[int, ...] = ()
    election: Election | None = None
    picked: EdgeSet = frozenset()
    before: EdgeSet | None = None
    """An earlier matching, against which pairs are marked as made and broken."""
    plain: bool = False
    """Draw the matching alone, without the labels of the other edges."""
    directed: bool = True
    caption: str = LEGEND["path"]
    """What the legend calls the lit steps."""
    faded: EdgeSet = frozenset()
    revealed: EdgeSet = frozenset()
    """The edges that show their labels even in a `plain` picture."""
    weight_symbol: str = "ω"
    """The symbol that stands before an edge's utility."""
    tags: Mapping[int, str] = field(default_factory=dict)
    """What some edges are tagged with in place of their utility."""
    offers: tuple[tuple[int, int], ...] = ()
    """Edges that are drawn as arrows, each from one vertex to another."""
    letters: Mapping[int, str] = field(default_factory=dict)
    """What is written inside some vertices."""
    witness: Ints | None = None
    """Each vertex's α, which is written inside it in place of any letter."""


Mark: TypeAlias = Literal["rival", "made", "broken"]
Stage: TypeAlias = Literal["past", "now", "future"]


class ScenePatch(NamedTuple):
    """A tinted area behind some vertices. An `inner` one lies within another.

    An outer one's label is its title.
    """

    vertices: tuple[int, ...]
    tint: str
    label: str
    inner: bool
    lit: bool
    switched: bool


class Area(NamedTuple):
    """A patch as it is painted at this stage, round those of its vertices that are built."""

    patch: ScenePatch
    built: tuple[int, ...]
    strength: float
    """1, or less if all of it is out of focus."""
    share: float
    """How much of the tint shows."""
    label_size: float
    """The size of the label in its middle. Only a cycle has one; for the others this is 0."""


class SceneVertex(NamedTuple):
    """A vertex to draw. `vote` is +1 for the rival and -1 against it; `letter` goes inside."""

    number: int
    name: str
    x: float
    y: float
    name_angle: float
    square: bool
    matched: bool
    vote: int
    lit: bool
    letter: str
    notation: Notation
    seats: str
    """The seats taken, such as "2 of 3". It is empty for a vertex with one seat."""
    has_room: bool
    alpha: str
    """Its number in the witness, while that is shown."""
    port_of: int | None
    """For a port, its neighbour. It is drawn as an open end that faces away from that."""
    stage: Stage = "now"

    @property
    def label(self) -> Notation:
        """The name with its seats, which go in front of a name that has scripts."""
        base, sub, sup = self.notation
        if self.seats:
            base = f"({self.seats}) {base}" if sub or sup else f"{base} ({self.seats})"
        return Notation(base, sub, sup)


class SceneEdge(NamedTuple):
    """An edge to draw. Its ranks count from 1, and are 0 at an end that has no preferences.

    `band` is +1 if a lit path runs from u to v, -1 if it runs back, and otherwise 0.
    """

    number: int
    u: int
    v: int
    role: Role
    ranks: tuple[int, int]
    votes: tuple[int, int]
    utility: int
    cost: int
    band: int
    cut: bool
    mark: Mark | None
    picked: bool
    stage: Stage = "now"


class Gadgets(NamedTuple):
    """What the picture of a reduction has besides vertices and edges."""

    patches: tuple[ScenePatch, ...]
    focus: tuple[int, ...]
    """The vertices to zoom to."""
    landmarks: tuple[int, ...]
    """The vertices that are named even far out. Where there is no room for all, the first win."""
    edge_names: dict[int, str]
    tied: tuple[tuple[int, int], ...]
    """Each edge, and its end (0 or 1), whose rank there is part of a tie."""


@dataclass(frozen=True)
class Scene:
    """All that one picture shows. `counts` covers the whole graph, even if only a part is drawn."""

    vertices: tuple[SceneVertex, ...]
    edges: tuple[SceneEdge, ...]
    counts: dict[str, int]
    bipartite: bool
    stretch: bool
    notice: str
    directed: bool
    path_caption: str
    weight_symbol: str
    side_names: tuple[str, str]
    tags: Mapping[int, str]
    offers: tuple[tuple[int, int], ...]
    all_vote: bool
    inequalities: Mapping[int, str]
    """Each edge's, while the witness is shown."""
    notes: tuple[str, ...]
    """What a still figure says below its legend, in place of the checklist."""
    gadgets: Gadgets | None = None

    @property
    def legend(self) -> dict[str, str]:
        unsigned = {} if self.all_vote else {"blocking": "Blocking"}
        return LEGEND | unsigned | {"path": self.path_caption}

    def areas(self) -> Iterator[Area]:
        """Yield the patches that have been built so far, with how each is painted."""
        stage = {vertex.number: vertex.stage for vertex in self.vertices}
        for patch in self.gadgets.patches if self.gadgets else ():
            if built := tuple(x for x in patch.vertices if stage[x] != "future"):
                strength = SHARES["faint"] if all(stage[x] == "past" for x in built) else 1
                tinting = TINTINGS["inner" if patch.inner else "outer"]
                strong = patch.switched if patch.inner else patch.lit
                share = strength * (tinting.strong_share if strong else tinting.share)
                size = SIZES["large_label" if len(built) > 4 else "small_label"]
                is_cycle = patch.inner and patch.label
                yield Area(patch, built, strength, share, size if is_cycle else 0)


@dataclass(frozen=True)
class View:
    """What the reader has changed: layers switched from their defaults, and vertices dragged."""

    switched: frozenset[str] = frozenset()
    dragged: tuple[tuple[int, Point], ...] = ()
    order: tuple[int, ...] = ()
    """The vertices' order in their columns, once edits have begun. New ones come last."""

    def shows(self, layer: str) -> bool:
        """Tell whether a layer is drawn. By default all are, except the utilities."""
        return (layer in self.switched) == (layer == "utilities")

    def with_switched(self, layer: str) -> "View":
        return replace(self, switched=self.switched ^ {layer})

    def with_dragged(self, vertex: int, to: Point) -> "View":
        return replace(self, dragged=tuple((dict(self.dragged) | {vertex: to}).items()))


def staged(scene: Scene, vertices: Mapping[int, Stage], edges: Mapping[int, Stage]) -> Scene:
    """Mark how far a scene is built. What is still to come keeps its place, and is not counted."""
    shown = tuple(edge._replace(stage=edges[edge.number]) for edge in scene.edges)
    present = Counter(edge.role for edge in shown if edge.stage != "future")
    paired = {
        end for x in shown if x.role == "matching" and x.stage != "future" for end in (x.u, x.v)
    }
    return replace(
        scene,
        vertices=tuple(
            x._replace(stage=vertices[x.number], matched=x.number in paired) for x in scene.vertices
        ),
        edges=shown,
        counts=scene.counts | {role: present[role] for role in _ROLES},
    )


def is_large(graph: Graph) -> bool:
    """Tell whether a graph is too large to be drawn whole."""
    return max(graph.edge_count, graph.vertex_count) > MOST_DRAWN


def build_scene(
    instance: Instance,
    labels: Labels,
    kind: LayoutKind,
    emphasis: Emphasis,
    part: Part | None = None,
    order: tuple[int, ...] = (),
) -> Scene:
    """Make the scene of a matching: of a `part`, or else of the whole graph in this layout."""
    graph = labels.graph
    # Each edge's place in _ROLES.
    is_minus = np.add(*labels.ballots) == -2
    roles = np.select([labels.in_matching, labels.weight == 2, is_minus], [3, 2, 1])
    if emphasis.plain:
        roles[~(labels.in_matching | graph.mask(emphasis.revealed))] = 0
    tails, heads = np.array(emphasis.steps, dtype=np.int64).reshape(-1, 2).T
    tails, heads = tails[tails != heads], heads[tails != heads]
    lit = graph.edges_between(tails, heads)
    band = np.zeros(graph.edge_count, dtype=np.int64)
    band[lit] = np.where(graph.u[lit] == tails, 1, -1)
    marked = _marked(labels, emphasis)
    marks = np.full(graph.edge_count, None)
    for mark, members in marked.items():
        marks[ints(members)] = mark
    if part is None:
        edges, layout = np.arange(graph.edge_count), laid_out(instance, kind, order)
    else:
        edges, layout = ints(part.edges), part.layout
    counts: dict[str, int] = dict(
        zip(_ROLES, np.bincount(roles, minlength=len(_ROLES)).tolist(), strict=True)
    )
    if emphasis.plain:
        counts = {x: count for x, count in counts.items() if count or x in ("matching", "other")}
    if graph.voters:
        counts.pop("minus", None)
    if emphasis.before is None:
        counts["path"] = int(np.count_nonzero(band))
    counts |= {mark: len(members) for mark, members in marked.items()}
    cut, picked = graph.mask(emphasis.cuts), graph.mask(emphasis.picked)
    columns = (
        *(graph.u, graph.v, roles, *_ranks_as_written(instance, edges)),
        *(labels.vote_u, labels.vote_v, graph.utility, graph.cost, band, cut, marks, picked),
        np.where(graph.mask(emphasis.faded) | graph.closed_edges, "past", "now"),
    )
    rows = zip(edges.tolist(), *(column[edges].tolist() for column in columns), strict=True)
    return Scene(
        vertices=_vertices(labels, layout, emphasis),
        edges=tuple(
            SceneEdge(number, u, v, _ROLES[role], (rank_u, rank_v), (vote_u, vote_v), *rest)
            for number, u, v, role, rank_u, rank_v, vote_u, vote_v, *rest in rows
        ),
        counts=counts,
        bipartite=graph.bipartite,
        stretch=layout.stretch,
        notice="" if part is None else part.title,
        directed=emphasis.directed,
        path_caption=emphasis.caption,
        weight_symbol=emphasis.weight_symbol,
        side_names=_side_names(instance),
        tags=emphasis.tags,
        offers=tuple(x for x in emphasis.offers if layout.points.keys() >= set(x)),
        all_vote=graph.voters is None,
        inequalities=_inequalities(labels, emphasis.witness, edges),
        notes=_notes(labels, emphasis),
    )


def _side_names(instance: Instance) -> tuple[str, str]:
    side_a, side_b = instance.written.side_names or ("side A", "side B")
    if instance.voters == "A":
        side_b += " (no vote)"
    elif instance.voters == "B":
        side_a += " (no vote)"
    return side_a, side_b


def _inequalities(labels: Labels, alpha: Ints | None, edges: Ints) -> dict[int, str]:
    if alpha is None:
        return {}
    return {x: str(found) for x in edges.tolist() if (found := inequality(labels, alpha, x))}


def _notes(labels: Labels, emphasis: Emphasis) -> tuple[str, ...]:
    if emphasis.witness is not None:
        return "Inside each vertex is its α.", *ARGUMENT, *rules(labels)
    houses = labels.graph.voters and "f" in emphasis.letters.values()
    return ("f marks the f-houses, and s the s-houses.",) if houses else ()


def _ranks_as_written(instance: Instance, edges: Ints) -> tuple[Ints, Ints]:
    """Give the ranks at u and at v as people wrote them.

    A fifth choice is drawn as 5 even if the first four did not list the person. After a lottery the
    graph's own ranks are drawn, since the written ties would hide its outcome.
    """
    graph, written = instance.graph, instance.written
    ranks = graph.rank_u + 1, graph.rank_v + 1
    for edge in edges.tolist() if written.lists and written.tie_seed is None else ():
        names = [graph.names[x] for x in graph.ends(edge)]
        for column, person, choice in zip(ranks, names, reversed(names), strict=True):
            if person in written.lists:
                column[edge] = written.place(person, choice) or len(written.lists[person]) + 1
    if graph.has_an_indifferent_side:
        at_side_a, at_side_b = ranks
        indifferent = at_side_b if graph.voters == "A" else at_side_a
        indifferent[:] = 0
    return ranks


def _marked(labels: Labels, emphasis: Emphasis) -> dict[Mark, EdgeSet]:
    now, before, election = labels.matching, emphasis.before, emphasis.election
    if before is not None:
        return {"made": now - before, "broken": before - now}
    return {"rival": frozenset() if election is None else election.rival - now}


def _vertices(labels: Labels, layout: Layout, emphasis: Emphasis) -> tuple[SceneVertex, ...]:
    graph, election = labels.graph, emphasis.election
    lit = {vertex for step in emphasis.steps for vertex in step}
    marked = ends_have_letters(labels) and bool(emphasis.steps) and not emphasis.plain
    ends = graph.ends(labels.blocking[0]) if marked else ()
    letters = {**dict(zip(ends, "uv", strict=False)), **emphasis.letters}
    port_of = {x: y for x in graph.ports for y in graph.neighbours(x) if y in layout.points}
    alphas = {}
    if (alpha := emphasis.witness) is not None:
        numbered = graph.side(graph.residents_are_a) if graph.seats_vote else layout.points
        alphas = {vertex: signed(int(alpha[vertex])).replace("+0", "0") for vertex in numbered}
    return tuple(
        SceneVertex(
            number=vertex,
            name=graph.names[vertex],
            x=round(x, 3),
            y=round(y, 3),
            name_angle=round(layout.name_angles[vertex], 3),
            square=graph.on_side_a is not None and not graph.on_side_a[vertex],
            matched=bool(labels.matched[vertex]),
            vote=0 if election is None else int(np.sign(election.votes[vertex])),
            lit=vertex in lit,
            letter=letters.get(vertex, ""),
            notation=notation_of(graph, vertex),
            seats=labels.seats_taken(vertex) if graph.seats[vertex] else "withdrawn",
            has_room=bool(labels.held_rank[vertex] == graph.vertex_count),
            alpha=alphas.get(vertex, ""),
            port_of=port_of.get(vertex),
        )
        for vertex, (x, y) in sorted(layout.points.items())
    )
