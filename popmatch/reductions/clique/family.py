"""The reductions from cliques: their theorems, their words, and how a coloured graph is shown."""

import math
from collections.abc import Container, Iterator, Mapping, Sequence

from popmatch.drawing.gadgets import tint_numbered
from popmatch.drawing.shapes import Figure
from popmatch.reductions.clique.choices import CliqueChoices
from popmatch.reductions.clique.claims import CliqueClaims
from popmatch.reductions.clique.coloured_graph import ColouredGraph
from popmatch.reductions.clique.reduction import CliqueReduction, CliqueVariant
from popmatch.reductions.family import DECIDE, GIVEN_EDGE, LARGER, Family
from popmatch.reductions.names import about_quotes, about_symbols
from popmatch.reductions.proofs.source_view import (
    RADIUS,
    Chip,
    Group,
    SourceDrawing,
    SourceEdge,
    SourcePart,
    SourceVertex,
)
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.support.errors import InputError

_LEAST_SIZE, _GAP_BETWEEN_COLOURS = 220, 0.7
_MASTER_LISTS = "Let both sides have strict master lists."
_EXPONENT = (
    "The paper’s algorithm for master lists tries every set of at most k edges, which puts k in "
    "the exponent of the graph’s size. Unless FPT = W[1], no algorithm gets k out of there"
)
_FREE = (
    "So the paper’s algorithm for master lists really needs every edge to cost at least 1. Unless "
    "P = NP, no polynomial-time algorithm copes with free edges"
)


def _in_the_budget(goal: str) -> str:
    return (
        f"{_MASTER_LISTS} {DECIDE} with at most k blocking edges {goal}. It is also W[1]-hard "
        "with k as the parameter."
    )


def _with_free_edges(goal: str) -> str:
    return f"{_MASTER_LISTS} {DECIDE} {goal} and is blocked only by free edges, which cost 0."


_VARIANTS = {
    "clique": CliqueVariant("Clique: one useful edge", _in_the_budget(GIVEN_EDGE), f"{_EXPONENT}."),
    "clique-maxsize": CliqueVariant(
        "Clique: maximum size",
        _in_the_budget(LARGER),
        f"{_EXPONENT}, even to gain one pair.",
        max_size=True,
    ),
    "clique-free": CliqueVariant(
        "Clique: free edges", _with_free_edges(GIVEN_EDGE), f"{_FREE}.", free=True
    ),
    "clique-free-maxsize": CliqueVariant(
        "Clique: free edges, maximum size",
        _with_free_edges(LARGER),
        f"{_FREE}, even to gain one pair.",
        max_size=True,
        free=True,
    ),
    "clique-pareto": CliqueVariant(
        "Clique: Pareto-optimal",
        f"{_MASTER_LISTS} It is W[1]-hard, with k as the parameter, to decide whether some "
        f"Pareto-optimal matching with at most k blocking edges {LARGER}.",
        "Algorithm 1 finds the best such matching, in a time that has k in the exponent of the "
        "graph’s size. Unless FPT = W[1], no algorithm gets k out of there.",
        max_size=True,
        concept="pareto",
    ),
}
_PRESETS = {
    "With a clique: a triangle and a decoy": "a1 a2 | b | c; a1-b a1-c b-c a2-b",
    "With a clique: the smallest": "a | b; a-b",
    "With no clique: a path": "a1 a2 | b | c; a1-b a2-c b-c",
    "With a clique: six vertices": "a1 a2 | b1 b2 | c1 c2; a1-b1 a1-c1 b1-c1 a2-b2 b2-c1 a2-c2",
}


class Clique(Family):
    variants, presets = _VARIANTS, _PRESETS
    choices, claims = CliqueChoices, CliqueClaims
    source, solution = "coloured graph", "clique"
    solvable, useful = "has a clique with a vertex of each colour", "(t_0, s_0)"
    yes, no = "There is a clique", "There is no such clique"
    advice = "Click vertices of the coloured graph to pick them, one of each colour."
    hint = "A filled rung is broken. Click a rung, or the input, to change that."
    syntax = "Put “|” between the colours, and “;” before the edges, as in: a1 a2 | b1; a1-b1"
    upload_menu, upload_label = "Upload, or make at random", "A coloured graph, typed or in JSON"
    part, switched = "rung", "broken"
    lemma = (
        "Unless a rung is broken, the gadget’s vertex s is unmatched. In the whole instance the "
        "passage to s then blocks, or continues to an edge that does, and the matching loses a "
        "vote. So some rung has to break, and each has to give a state at the same cost."
    )

    def reduce(self, kind: str, source: object) -> CliqueReduction:
        graph = ColouredGraph.parse(source) if isinstance(source, str) else source
        graph = ColouredGraph.from_dict(graph) if isinstance(graph, Mapping) else graph
        if not isinstance(graph, ColouredGraph):
            raise InputError(f'source: the kind "{kind}" needs a coloured graph.')
        return CliqueReduction(kind, _VARIANTS[kind], graph)

    def written(self, solution: Sequence[str]) -> str:
        return ", ".join(solution)

    def on_page(self, choices: CliqueChoices, switched: Container[str]) -> Iterator[SourcePart]:
        yield _on_a_circle(choices, switched)
        graph = choices.source
        for at, names in enumerate(graph.colours, start=1):
            chips = [Chip(choices.key_of(x), _label(graph, x)) for x in names]
            yield Group(f"G{at}", f"Colour {at}", chips)
        yield from about_quotes(graph.shown.values())

    def on_slide(self, choices: CliqueChoices, exhibit: Exhibit) -> Figure:
        return _on_a_circle(choices, choices.switched_in(exhibit)).figure()

    def key(self, choices: CliqueChoices) -> list[str]:
        return about_symbols(choices.source.symbols) + about_quotes(choices.source.shown.values())


def _label(graph: ColouredGraph, name: str) -> str:
    shown, symbol = graph.shown[name], graph.symbols[name]
    return shown if name == symbol else f"{shown} ({symbol})"


def _on_a_circle(choices: CliqueChoices, broken: Container[str]) -> SourceDrawing:
    """Draw the coloured graph on a circle, so that no edge runs through a vertex.

    `broken` has the keys of the rungs that the matching on show breaks.
    """
    graph = choices.source
    places = len(graph.colour_of) + _GAP_BETWEEN_COLOURS * len(graph.colours)
    size = max(_LEAST_SIZE, places * (2 * RADIUS + 6) / math.pi + 2 * RADIUS)
    vertices: dict[str, SourceVertex] = {}
    for at, (name, colour) in enumerate(graph.colour_of.items()):
        place = at + _GAP_BETWEEN_COLOURS * colour - (len(graph.colours[0]) - 1) / 2
        angle, reach = 2 * math.pi * place / places, size / 2 - RADIUS - 4
        point = size / 2 + reach * math.sin(angle), size / 2 - reach * math.cos(angle)
        key, tint = choices.key_of(name), tint_numbered(colour)
        vertices[name] = SourceVertex(key, name, graph.symbols[name], point, tint, key in broken)
    edges = [
        SourceEdge(key := choices.key_of(x, y), (vertices[x].at, vertices[y].at), key in broken)
        for x, y in graph.edges
    ]
    apart = choices.apart(name for name, vertex in vertices.items() if vertex.picked)
    missing = [(vertices[x].at, vertices[y].at) for x, y in apart]
    return SourceDrawing("The coloured graph", size, list(vertices.values()), edges, missing)
