"""The picture of an exhibit: the gadgets, dimmed but for what the step points at."""

from dataclasses import replace
from itertools import pairwise

from popmatch.analysis.explanation import steps_along
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis, Gadgets, ScenePatch, Stage, View, staged
from popmatch.drawing.style import LEGEND, TINTS
from popmatch.model.arguments import edges_named
from popmatch.model.graph import Graph
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.reductions.reduction import Patch

_LONGEST_LABEL = 40


def tint_of(patch: Patch) -> str:
    return TINTS[patch.tint % len(TINTS)]


def picture_of_exhibit(
    proof: Proof, exhibit: Exhibit, view: View | None = None, lit: str | None = None
) -> Picture:
    """Draw an exhibit among the gadgets. The patch whose key is `lit` is marked out."""
    graph, spot, verdicts = exhibit.verdicts.graph, exhibit.spot, exhibit.verdicts
    paths = [[graph.number_of[name] for name in path] for path in spot.paths]
    long = any(len(path) > 2 for path in paths)
    on_paths = [edge for path in paths for edge in graph.edges_along(path)]
    emphasis = Emphasis(
        steps_along(*paths),
        tuple(edge for edge in on_paths if long and verdicts.weight[edge] == -2),
        spot.election,
        directed=long,
        caption=LEGEND["path"] if long else "Look here",
    )
    picture = picture_of(exhibit.instance, verdicts, emphasis, "saved", view)
    gadgets = _gadgets(proof, exhibit, lit)
    scene = staged(picture.scene, *_stages(proof, exhibit, set(gadgets.focus)))
    return picture._replace(scene=replace(scene, gadgets=gadgets))


def _gadgets(proof: Proof, exhibit: Exhibit, lit: str | None) -> Gadgets:
    graph, switched = exhibit.verdicts.graph, proof.choices.switched_in(exhibit)
    number, choices = graph.number_of, proof.choices
    patches = tuple(
        ScenePatch(
            tuple(number[name] for name in patch.vertices),
            tint_of(patch),
            patch.label[:_LONGEST_LABEL] + ("…" if len(patch.label) > _LONGEST_LABEL else ""),
            inner=patch.inner,
            lit=patch.key == lit,
            switched=patch.key in switched,
        )
        for patch in proof.patches
    )
    named = choices.named_edges.items()
    pointed_at = replace(exhibit.spot, around=()).vertices
    election = exhibit.spot.election
    voters = [] if election is None else election.votes.nonzero()[0].tolist()
    return Gadgets(
        patches,
        tuple(dict.fromkeys([*(number[name] for name in exhibit.spot.vertices), *voters])),
        tuple(number[name] for name in dict.fromkeys((*pointed_at, *choices.landmarks))),
        {x: name for name, pair in named for x in edges_named(graph, [pair], name)},
        () if graph.strict else _tied(graph),
    )


def _tied(graph: Graph) -> tuple[tuple[int, int], ...]:
    """Find the entries that are part of a tie, each as an edge and the end whose list it is."""
    found = []
    for vertex in range(graph.vertex_count):
        entries = zip(graph.edges_at(vertex).tolist(), graph.ranks_at(vertex), strict=True)
        for (one, rank), (other, next_rank) in pairwise(entries):
            if rank == next_rank:
                found += [(edge, graph.ends(edge).index(vertex)) for edge in (one, other)]
    return tuple(found)


def _stages(
    proof: Proof, exhibit: Exhibit, focus: set[int]
) -> tuple[dict[int, Stage], dict[int, Stage]]:
    """Say which vertices and edges are in focus, which are dimmed, and which are not built yet."""
    graph = exhibit.verdicts.graph

    def stage(*ends: int) -> Stage:
        return "now" if not focus or focus.issuperset(ends) else "past"

    vertices = {vertex: stage(vertex) for vertex in range(graph.vertex_count)}
    edges = {edge: stage(*graph.ends(edge)) for edge in range(graph.edge_count)}
    for later in proof.reduction.steps[exhibit.built + 1 :] if exhibit.built is not None else ():
        vertices |= {graph.number_of[name]: "future" for name in later.vertices}
        edges |= dict.fromkeys(edges_named(graph, later.edges, "step"), "future")
    return vertices, edges
