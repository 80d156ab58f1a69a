"""The part of a graph that answers one question, laid out for reading."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from popmatch.analysis.elections import differences
from popmatch.analysis.labels import Labels
from popmatch.analysis.reasons import Steps
from popmatch.drawing.layout import Layout, part_layout
from popmatch.model.graph import NONE, EdgeSet, Graph, ints
from popmatch.model.instance import Instance
from popmatch.support.wording import counted

_MOST_READABLE = 25
# The most vertices at which names stay readable: in a part, in an overview, and around one person.
_MOST_IN_A_PART, _MOST_IN_AN_OVERVIEW, _MOST_NEIGHBOURS = 36, 18, 8


@dataclass(frozen=True, eq=False)
class Part:
    title: str
    edges: tuple[int, ...]
    layout: Layout


def is_readable(instance: Instance) -> bool:
    """Tell whether names can be read in a picture of the whole. Saved positions always count."""
    graph = instance.graph
    sizes = map(len, instance.sides) if instance.sides else [graph.vertex_count]
    return bool(instance.placed) or max(sizes) <= _MOST_READABLE


def person(labels: Labels, vertex: int) -> Part:
    """Pick out a person, their list from the top down, and the partners of those, in columns."""
    graph, mate = labels.graph, int(labels.mate[vertex])
    near = graph.neighbours(vertex)[:_MOST_NEIGHBOURS]
    if mate not in (NONE, *near):
        near[-1] = mate
    points = {vertex: (0.0, (len(near) - 1) / 2)}
    points |= {x: (3.0, float(at)) for at, x in enumerate(near)}
    angles = {vertex: math.pi} | dict.fromkeys(near, -math.pi / 2)
    for at, other in enumerate(near):
        if (partner := int(labels.mate[other])) not in (NONE, *points):
            points[partner], angles[partner] = (5.5, float(at)), 0.0
    edges = graph.edges_between(np.full(len(near), vertex), ints(near)).tolist()
    listed = int(graph.degree[vertex])
    some = f"{len(near)} of their {listed:,}"
    whom = "those who list them in return" if listed == len(near) else some
    title = f"{graph.names[vertex]}, {whom}, and whom each of those has{_of_several(graph, near)}"
    all_edges = dict.fromkeys([*edges, *_held_by(labels, near)])
    return Part(title, tuple(all_edges), Layout(points, angles, stretch=True))


def pair(labels: Labels, edge: int) -> Part:
    """Pick out an edge, and the partners of its two ends."""
    title = "{} and {}, and whom each has".format(*labels.graph.pairs([edge])[0])
    title += _of_several(labels.graph, labels.graph.ends(edge))
    return _part(labels.graph, title, [edge, *_held_by(labels, labels.graph.ends(edge))])


def lit(labels: Labels, steps: Steps) -> Part | None:
    """Pick out the lit steps, with the blocking edges at their ends and everyone's partner."""
    if not steps:
        return None
    graph = labels.graph
    vertices = list(dict.fromkeys(vertex for step in steps for vertex in step))
    shown = vertices[: _MOST_IN_A_PART - 4]
    edges = [graph.edges_along(x)[0] for x in steps if x[0] != x[1] and {*x} <= {*shown}]
    for end in (shown[0], shown[-1]):
        edges += [x for x in graph.edges_at(end).tolist() if labels.weight[x] == 2][:1]
    ends = [*shown, *(vertex for edge in edges for vertex in graph.ends(edge))]
    title = "What is lit" if shown == vertices else "The start of what is lit"
    title += f", and whom each has{_of_several(graph, ends)}"
    return _part(graph, title, [*edges, *_held_by(labels, ends)], shown)


def change(labels: Labels, before: EdgeSet, vertex: int) -> Part | None:
    """Pick out the chain of moves that a vertex is part of, or None if it has not moved."""
    graph = labels.graph
    for chain in (x for x in differences(labels, before) if vertex in x):
        centred = chain.index(vertex) - _MOST_IN_A_PART // 2
        start = max(0, min(centred, len(chain) - _MOST_IN_A_PART))
        shown = chain[start : start + _MOST_IN_A_PART]
        what = "The chain of moves" if shown == chain else "Part of the chain of moves"
        return _part(graph, f"{what} that {graph.names[vertex]} is in", graph.edges_along(shown))
    return None


def overview(labels: Labels, before: EdgeSet | None = None, plain: bool = False) -> Part:
    """Pick out as much as can be read of the changes, else the blocking edges, else the pairs."""
    graph, groups = labels.graph, list[list[int]]()
    if before is not None and (chains := sorted(differences(labels, before), key=len)):
        total, noun = len(chains), ("chain of moves", "chains of moves")
        groups = [graph.edges_along(x[:_MOST_IN_A_PART]) for x in chains[:_MOST_IN_AN_OVERVIEW]]
    elif len(labels.blocking) and not plain:
        total, noun = len(labels.blocking), ("blocking pair", "blocking pairs")
        first = labels.blocking[:_MOST_IN_AN_OVERVIEW].tolist()
        groups = [[edge, *_held_by(labels, graph.ends(edge))] for edge in first]
    else:
        edges = sorted(labels.matching) or range(graph.edge_count)
        total, noun = len(edges), ("pair", "pairs") if labels.matching else ("edge", "edges")
        groups = [[edge] for edge in edges[:_MOST_IN_AN_OVERVIEW]]
    taken, seen = 0, set[int]()
    for group in groups:
        seen |= {vertex for edge in group for vertex in graph.ends(edge)}
        if taken and len(seen) > _MOST_IN_AN_OVERVIEW:
            break
        taken += 1
    some = f"{taken} of the" if taken < total else "the"
    here = f"is the one {noun[0]}" if total == 1 else f"are {some} {counted(total, *noun)}"
    title = f"Too many people to draw at once. Here {here}."
    alone = () if groups else range(min(graph.vertex_count, _MOST_IN_AN_OVERVIEW))
    return _part(graph, title, [edge for group in groups[:taken] for edge in group], alone)


def _of_several(graph: Graph, vertices: Iterable[int]) -> str:
    return " (of several, the worst)" if any(graph.seats[x] > 1 for x in vertices) else ""


def _held_by(labels: Labels, vertices: Iterable[int]) -> list[int]:
    """List the edges from these vertices to their partners; of several partners, to the worst."""
    matched = ints(x for x in vertices if labels.matched[x])
    edges: list[int] = labels.graph.edges_between(matched, labels.mate[matched]).tolist()
    return edges


def _part(graph: Graph, title: str, edges: Iterable[int], vertices: Iterable[int] = ()) -> Part:
    distinct = tuple(dict.fromkeys(edges))
    return Part(title, distinct, part_layout(graph, vertices, ints(distinct)))
