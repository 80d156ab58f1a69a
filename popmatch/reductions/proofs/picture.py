"""The picture of an exhibit: the gadgets, dimmed but for what the step points at."""

from dataclasses import replace

from popmatch.analysis.reasons import steps_along
from popmatch.drawing.gadgets import gadgets_of
from popmatch.drawing.picture import Picture, picture_of
from popmatch.drawing.scene import Emphasis, Gadgets, Stage, View, staged
from popmatch.drawing.style import LEGEND
from popmatch.model.arguments import edges_named
from popmatch.model.markings import Markings, TintedArea
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.steps import Exhibit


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
        caption=LEGEND["path"] if long else "Lit",
        letters={graph.number_of[name]: letter for name, letter in spot.letters},
    )
    picture = picture_of(exhibit.instance, verdicts, emphasis, "saved", view)
    gadgets = _gadgets(proof, exhibit, lit)
    scene = staged(picture.scene, *_stages(exhibit, set(gadgets.focus)))
    return picture._replace(scene=replace(scene, gadgets=gadgets))


def markings_of(proof: Proof) -> Markings:
    """Give what an instance takes along, to be drawn with its gadgets on any page."""
    areas = (TintedArea(x.label, x.tint, x.inner, x.vertices) for x in proof.patches)
    return Markings(tuple(areas), tuple(proof.choices.named_edges.items()))


def _gadgets(proof: Proof, exhibit: Exhibit, lit: str | None) -> Gadgets:
    graph, switched = exhibit.verdicts.graph, proof.choices.switched_in(exhibit)
    number, election = graph.number_of, exhibit.spot.election
    pointed_at = (*replace(exhibit.spot, around=()).vertices, *proof.choices.landmarks)
    gadgets = gadgets_of(markings_of(proof), graph, (number[name] for name in pointed_at))
    patches = (
        drawn._replace(lit=patch.key == lit, switched=patch.key in switched)
        for drawn, patch in zip(gadgets.patches, proof.patches, strict=True)
    )
    voters = [] if election is None else election.votes.nonzero()[0].tolist()
    focus = dict.fromkeys([*(number[name] for name in exhibit.spot.vertices), *voters])
    return gadgets._replace(patches=tuple(patches), focus=tuple(focus))


def _stages(exhibit: Exhibit, focus: set[int]) -> tuple[dict[int, Stage], dict[int, Stage]]:
    """Say which vertices and edges are in focus, which are dimmed, and which are not built yet."""
    graph = exhibit.verdicts.graph

    def stage(*ends: int) -> Stage:
        return "now" if not focus or focus.issuperset(ends) else "past"

    vertices = {vertex: stage(vertex) for vertex in range(graph.vertex_count)}
    edges = {edge: stage(*graph.ends(edge)) for edge in range(graph.edge_count)}
    for later in exhibit.unbuilt:
        vertices |= {graph.number_of[name]: "future" for name in later.vertices}
        edges |= dict.fromkeys(edges_named(graph, later.edges, "step"), "future")
    return vertices, edges
