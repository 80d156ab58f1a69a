"""Where the vertices stand. Neighbouring vertices are about one unit apart, and y runs down."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

import numpy as np
import rustworkx

from popmatch.drawing.columns import two_columns
from popmatch.drawing.geometry import Floats, nearest_distances, segment_distances
from popmatch.drawing.name_places import name_angles
from popmatch.drawing.network import Network, components, edges_of, listed, network_of, piece_of
from popmatch.model.graph import Graph, Ints
from popmatch.model.instance import Instance, Point

LayoutKind: TypeAlias = Literal["saved", "columns", "listed", "force", "circle"]
Points: TypeAlias = dict[int, Point]

_LONGEST_COLUMN = 40
_LARGEST_CIRCLE = 12
_LARGEST_STRESS_LAYOUT = 120
_WIDTH_TO_HEIGHT = 1.4
# Where a port may stand from its neighbour, and the penalty for each unit of that distance.
_PORT_STEPS = np.array(
    [(r * np.cos(x), r * np.sin(x)) for r in (1.25, 2, 2.75) for x in np.radians(range(0, 360, 10))]
)
_PORT_PULL = 4


@dataclass(frozen=True, eq=False)
class Layout:
    """The vertices' places, and the direction in which each one's name stands.

    With `stretch`, a picture may scale x and y by different factors.
    """

    points: Points
    name_angles: dict[int, float]
    stretch: bool = False


def layout_kinds(instance: Instance) -> list[LayoutKind]:
    """List the layouts that suit an instance, the best first."""
    graph = instance.graph
    plain: LayoutKind = "columns" if graph.bipartite else "circle"
    if graph.bipartite:
        small = max(len(graph.side(True)), len(graph.side(False))) <= _LONGEST_COLUMN
    else:
        small = graph.vertex_count <= _LARGEST_CIRCLE
    kinds: list[LayoutKind] = [plain, "force"] if small else ["force", plain]
    if graph.bipartite:
        kinds.append("listed")
    return ["saved", *kinds] if instance.placed else kinds


def whole_layout(instance: Instance, kind: LayoutKind, order: tuple[int, ...] = ()) -> Layout:
    """Lay out a whole instance. An `order` of vertices replaces the one that "columns" chooses."""
    graph, order = instance.graph, order if kind == "columns" else ()
    network = _network(graph, [*order, *range(graph.vertex_count)], np.arange(graph.edge_count))
    if kind in ("columns", "listed"):
        return _columns(graph, network, reorder=kind == "columns" and not order)
    if kind == "saved":
        points = _saved(instance)
    elif kind == "circle":
        points = _circle(list(network))
    else:
        points = _by_force(graph, network)
    return Layout(points, name_angles(graph, network, points), stretch=kind == "circle")


laid_out = lru_cache(maxsize=32)(whole_layout)


def part_layout(graph: Graph, vertices: Iterable[int], edges: Ints) -> Layout:
    """Lay out a few edges: connected pieces one above the other, or among roommates in rows."""
    network = _network(graph, vertices, edges)
    if not graph.bipartite:
        points = _by_force(graph, network)
        return Layout(points, name_angles(graph, network, points))
    points, angles, top = {}, dict[int, float](), 0.0
    for members in components(network):
        piece = _columns(graph, piece_of(network, listed(network, sorted(members))))
        points |= {key: (3.0 if x else 0.0, top + y) for key, (x, y) in piece.points.items()}
        angles |= piece.name_angles
        top = max(y for _, y in points.values()) + 1.3
    return Layout(points, angles, stretch=True)


def _network(graph: Graph, vertices: Iterable[int], edges: Ints) -> Network:
    return network_of(vertices, zip(graph.u[edges].tolist(), graph.v[edges].tolist(), strict=True))


def _columns(graph: Graph, network: Network, reorder: bool = True) -> Layout:
    on_a = graph.on_side_a
    assert on_a is not None
    left, right = ([x for x in network if on_a[x] == side] for side in (True, False))
    angles = {x: math.pi if on_a[x] else 0.0 for x in network}
    return Layout(two_columns(network, left, right, reorder), angles, stretch=True)


def _circle(vertices: list[int]) -> Points:
    step = 2 * math.pi / max(len(vertices), 2)
    radius = 0.5 / math.sin(step / 2)
    return {
        vertex: (radius * math.sin(at * step), -radius * math.cos(at * step))
        for at, vertex in enumerate(vertices)
    }


def _by_force(graph: Graph, network: Network) -> Points:
    """Lay out each connected component by force, and pack them in rows, the largest first."""
    largest_first = sorted(components(network), key=len, reverse=True)
    return _packed(graph, [_piece_by_force(piece_of(network, sorted(x))) for x in largest_first])


def _piece_by_force(piece: Network) -> Points:
    vertices = list(piece)
    if len(vertices) < 3:
        return {vertex: (1.5 * at, 0.0) for at, vertex in enumerate(vertices)}
    if len(vertices) <= _LARGEST_STRESS_LAYOUT:
        # Only this layout needs networkx, and through it SciPy. Both are slow to load.
        import networkx as nx

        springs = nx.from_dict_of_lists(dict(piece))
        found = nx.kamada_kawai_layout(springs, pos=nx.spring_layout(springs, seed=0))
        xy = np.array([found[vertex] for vertex in vertices])
    else:
        # networkx needs many seconds for a thousand vertices.
        number = {vertex: at for at, vertex in enumerate(vertices)}
        copy: rustworkx.PyGraph[None, None] = rustworkx.PyGraph()
        copy.extend_from_edge_list([(number[x], number[y]) for x, y in edges_of(piece)])
        spring = rustworkx.spring_layout(copy, seed=0, num_iter=max(15, 60_000 // len(vertices)))
        xy = np.array([spring[at] for at in range(len(vertices))])
    xy -= xy.mean(axis=0)
    # Turn the longest direction to lie across the screen.
    return _at_unit_spacing(vertices, xy @ np.linalg.svd(xy, full_matrices=False)[2].T)


def _saved(instance: Instance) -> Points:
    """Scale the file's positions. Other ports stand by their neighbours, and the rest below."""
    number_of = instance.graph.number_of
    vertices = [number_of[name] for name, _ in instance.placed]
    points = _at_unit_spacing(vertices, np.array([point for _, point in instance.placed]))
    points = _with_ports_placed(instance, points)
    left, bottom = min(x for x, _ in points.values()), max(y for _, y in points.values())
    rest = [x for x in range(len(number_of)) if x not in points]
    return points | {vertex: (left + 1.5 * at, bottom + 1.5) for at, vertex in enumerate(rest)}


def _with_ports_placed(instance: Instance, points: Points) -> Points:
    """Put each port that has no place where it and its edge keep clear of all that is drawn."""
    graph, points = instance.graph, dict(points)
    if not (unplaced := sorted(graph.ports - points.keys())):
        return points
    pairs = zip(graph.u.tolist(), graph.v.tolist(), strict=True)
    lines = [(points[u], points[v]) for u, v in pairs if u in points and v in points]
    # The middle of a tinted cycle has room, but holds its label.
    areas = ([graph.number_of[x] for x in area.vertices] for area in instance.markings.areas)
    middles = [np.mean([points.get(x, (0, 0)) for x in area], axis=0) for area in areas]
    for port in unplaced:
        if (start := points.get(graph.neighbours(port)[0])) is None:
            continue
        spots = np.array([*(x for x in points.values() if x != start), *middles]).reshape(-1, 2)
        places, (starts, ends) = start + _PORT_STEPS, np.reshape(lines, (-1, 2, 2)).swapaxes(0, 1)
        to_lines = segment_distances(places, starts, ends).T
        to_spots = segment_distances(spots, np.broadcast_to(start, places.shape), places)
        crowding = ((0.1 + np.hstack([to_lines, to_spots])) ** -3).sum(axis=1)
        x, y = places[(crowding + _PORT_PULL * np.hypot(*_PORT_STEPS.T)).argmin()].tolist()
        points[port] = x, y
        lines.append((start, (x, y)))
    return points


def _at_unit_spacing(vertices: list[int], xy: Floats) -> Points:
    """Scale the points so that a fifth of them have a neighbour within one unit."""
    nearest = nearest_distances(xy)
    gaps = nearest[np.isfinite(nearest) & (nearest > 0)]
    scaled = xy / (np.quantile(gaps, 0.2) if len(gaps) else 1)
    return {vertex: (x, y) for vertex, (x, y) in zip(vertices, scaled.tolist(), strict=True)}


def _packed(graph: Graph, pieces: list[Points]) -> Points:
    """Put the pieces side by side in rows, with room for names between them."""
    boxes = []
    for piece in pieces:
        names = 1.6 + 0.42 * min(24, max(len(graph.names[vertex]) for vertex in piece))
        xs, ys = zip(*piece.values(), strict=True)
        boxes.append((min(xs), min(ys), max(xs) - min(xs) + names, max(ys) - min(ys) + 1))
    row_width = math.sqrt(_WIDTH_TO_HEIGHT * sum(w * h for _, _, w, h in boxes))
    points: Points = {}
    x = y = row_height = 0.0
    for piece, (left, top, width, height) in zip(pieces, boxes, strict=True):
        if x and x + width > row_width:
            x, y, row_height = 0.0, y + row_height, 0.0
        points |= {vertex: (x + px - left, y + py - top) for vertex, (px, py) in piece.items()}
        x, row_height = x + width, max(row_height, height)
    return points
