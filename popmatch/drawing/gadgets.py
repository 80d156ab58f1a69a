"""An instance's markings, as the gadgets of a scene."""

from collections.abc import Iterable
from itertools import pairwise

from popmatch.drawing.scene import Gadgets, ScenePatch
from popmatch.drawing.style import TINTS
from popmatch.model.arguments import edges_among
from popmatch.model.graph import Graph
from popmatch.model.markings import Markings

_LONGEST_LABEL = 40


def tint_numbered(number: int) -> str:
    return TINTS[number % len(TINTS)]


def gadgets_of(markings: Markings, graph: Graph, landmarks: Iterable[int]) -> Gadgets:
    """Make the gadgets with nothing lit or in focus. The `landmarks` are named even far out."""
    patches = tuple(
        ScenePatch(
            tuple(graph.number_of[name] for name in area.vertices),
            tint_numbered(area.tint),
            area.label[:_LONGEST_LABEL] + ("…" if len(area.label) > _LONGEST_LABEL else ""),
            area.inner,
            lit=False,
            switched=False,
        )
        for area in markings.areas
    )
    names = {
        x: name for name, pair in markings.edge_names for x in edges_among(graph, [pair], name)
    }
    tied = () if graph.strict else _tied(graph)
    return Gadgets(patches, (), tuple(dict.fromkeys(landmarks)), names, tied)


def _tied(graph: Graph) -> tuple[tuple[int, int], ...]:
    """Find the entries that are part of a tie, each as an edge and the end whose list it is."""
    found = []
    for vertex in range(graph.vertex_count):
        entries = zip(graph.edges_at(vertex).tolist(), graph.ranks_at(vertex), strict=True)
        for (one, rank), (other, next_rank) in pairwise(entries):
            if rank == next_rank:
                found += [(edge, graph.ends(edge).index(vertex)) for edge in (one, other)]
    return tuple(found)
