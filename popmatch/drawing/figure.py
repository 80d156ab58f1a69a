"""A scene as a still figure on white, with its legend."""

import math
import textwrap
from collections.abc import Iterator
from itertools import product

import numpy as np

from popmatch.drawing.figure_frame import Frame
from popmatch.drawing.geometry import along, convex_hull, half_ring
from popmatch.drawing.notation import Notation
from popmatch.drawing.scene import Scene, SceneEdge, SceneVertex, View
from popmatch.drawing.shapes import (
    LEAST_TYPE,
    PAPER,
    TEXT,
    Box,
    Figure,
    Line,
    Shape,
    Text,
    cropped,
    disc,
    paled,
    text_width,
)
from popmatch.drawing.style import (
    ARROW_PLACES,
    BANDS,
    COLOURS,
    PAST_OPACITY,
    RAILS,
    SHARES,
    SIZES,
    STROKES,
    TINTINGS,
)
from popmatch.model.instance import Point

_INK = {role: colour.light for role, colour in COLOURS.items()}
_LEGEND_SIZE, _NOTE_SIZE, _LEGEND_ROW = 13.5, 12, 18
_USUAL_LEGEND = 4 * _LEGEND_ROW


def figure_of(
    scene: Scene, view: View, title: str, room: Point | None = None, fills: bool = False
) -> Figure:
    """Draw a scene as shapes, back to front, with the legend below.

    `Frame` says what the `room` is, and what it means that the figure `fills` it.
    """
    if room:
        _, below = _legend(scene, view, room[0], 0)
        # The legend changes from one slide of a run to the next, and the graph should not move.
        below = max(below, _USUAL_LEGEND) if fills and not scene.gadgets else below
    frame = Frame(scene, view, room and (room[0], room[1] - below), fills)
    edges = [x for x in scene.edges if x.stage != "future" and view.shows(x.role)]
    vertices = [x for x in scene.vertices if x.stage != "future"]
    shapes: list[Shape] = [*_areas(frame, scene)]
    shapes += _bands(frame, view, edges, vertices, scene.directed)
    # In a dense, small picture the plain edges step back, or they would hide the rest.
    faint = SHARES["faint"] if frame.far_out and len(edges) > 3 * len(vertices) else 1
    for edge in sorted(edges, key=lambda x: STROKES[x.role].width):
        colour = paled(_colour_of(edge, view), faint if edge.role == "other" else 1)
        shapes += _stroke(edge.role, frame.ends(edge), frame.look.line, colour)
    shapes += [*_offers(frame, scene), *_cycle_labels(frame, scene), *_titles(frame, scene)]
    if frame.annotated:
        shapes += [*_ranks(frame, scene, view, edges), *_tags(frame, scene, view, edges)]
    for vertex in vertices:
        shapes += _vertex(frame, view, vertex)
    shapes += (_name(frame, vertex) for vertex in frame.named)
    legend, bottom = _legend(scene, view, frame.width, frame.height)
    if scene.gadgets and fills:
        # What is out of focus runs on below the picture.
        middle = frame.width / 2, (frame.height + bottom) / 2 + 2
        legend.insert(0, Box(middle, frame.width + 4, bottom - frame.height + 4, 0, PAPER))
    height = room[1] if room and fills else bottom
    return cropped(Figure(title, frame.width, height, (*shapes, *legend)))


def _stroke(layer: str, ends: tuple[Point, Point], scale: float, colour: str = "") -> list[Line]:
    """Draw one edge as a layer shows it: as rails, as a band, or in the stroke of its role."""
    if rails := RAILS.get(layer):
        (start, end), aside = ends, rails.aside * scale
        lines = ((along(start, end, 0, x), along(end, start, 0, -x)) for x in (aside, -aside))
        return [Line(line, _INK[rails.colour], rails.width * scale) for line in lines]
    if band := BANDS.get(layer):
        # Lines here have round ends, so a broken band is a row of dots.
        dots = (0.1, (band.width + 2) * scale) if layer == "broken" else ()
        return [Line(ends, paled(_INK[band.colour], band.share), band.width * scale, dots)]
    width, dashes = next(stroke for role, stroke in STROKES.items() if role == layer)
    scale = scale if layer in ("matching", "blocking") else 1
    return [Line(ends, colour or _INK[layer], width * scale, tuple(x * scale for x in dashes))]


def _colour_of(edge: SceneEdge, view: View) -> str:
    colour = TEXT if edge.cut and view.shows("path") else _INK[edge.role]
    return paled(colour, PAST_OPACITY) if edge.stage == "past" else colour


def _bands(
    frame: Frame, view: View, edges: list[SceneEdge], vertices: list[SceneVertex], directed: bool
) -> Iterator[Shape]:
    """Draw what lies under the edges: the lit path, and the rails and bands of marked edges."""
    scale = frame.look.line
    if view.shows("path"):
        lit = [frame.ends(edge)[:: edge.band] for edge in edges if edge.band]
        for start, end in lit:
            yield from _stroke("path", (start, end), scale)
        halo = frame.look.radius + SIZES["halo"] * scale
        yield from (disc(frame.at[x.number], halo, _INK["path"]) for x in vertices if x.lit)
        for start, end in lit if directed else ():
            places = ARROW_PLACES["long" if math.dist(start, end) > SIZES["long_edge"] else "short"]
            yield from _arrows(start, end, _INK["arrow"], scale, places)
    for edge in edges:
        if edge.mark is not None and view.shows(edge.mark):
            yield from _stroke(edge.mark, frame.ends(edge), scale)
        if edge.picked:
            yield from _stroke("picked", frame.ends(edge), scale)


def _offers(frame: Frame, scene: Scene) -> Iterator[Line]:
    scale, colour = frame.look.line, _INK["matching"]
    for start, end in ((frame.at[x], frame.at[y]) for x, y in scene.offers):
        yield Line((start, end), colour, SIZES["offer"] * scale)
        yield from _arrows(start, end, colour, 1.5 * scale, ARROW_PLACES["offer"])


def _arrows(
    start: Point, end: Point, colour: str, scale: float, places: tuple[float, ...]
) -> Iterator[Line]:
    length = math.dist(start, end)
    half, wing = SIZES["arrow_length"] * scale, SIZES["arrow_wing"] * scale
    for share in places:
        left, right = (along(start, end, length * share - half, x) for x in (wing, -wing))
        tip = along(start, end, length * share + half)
        yield Line((left, tip, right), colour, 2 * scale)


def _ranks(frame: Frame, scene: Scene, view: View, edges: list[SceneEdge]) -> Iterator[Shape]:
    """Write the rank at each end of each edge, where there is room for it."""

    def is_lit(edge: SceneEdge) -> bool:
        return bool(edge.band) and view.shows("path")

    look, tied = frame.look, set(scene.gadgets.tied if scene.gadgets else ())
    ranked = edges if view.shows("ranks") else []
    if scene.gadgets:
        ranked = [x for x in ranked if x.stage != "past"]
    if frame.far_out:
        ranked = [x for x in ranked if is_lit(x)]
    for (edge, end), spot in zip(product(ranked, (0, 1)), frame.rank_spots(ranked), strict=True):
        if spot is None or not edge.ranks[end]:
            continue
        strong, lit = edge.role in ("matching", "blocking"), is_lit(edge)
        if frame.roomy:
            yield disc(spot, look.rank_radius, _INK["path"] if lit else PAPER)
        colour = _colour_of(edge, view) if strong and not lit else TEXT
        rank = f"{edge.ranks[end]}=" if (edge.number, end) in tied else str(edge.ranks[end])
        yield Text(spot, Notation(rank), look.rank_size, colour, strong)


def _tags(frame: Frame, scene: Scene, view: View, edges: list[SceneEdge]) -> Iterator[Shape]:
    """Draw the boxes that hold the edges' names, cuts, costs and utilities."""
    tags = {x: Notation(words) for x in edges if (words := _tag_words(frame, scene, view, x))}
    widths = [(edge, text_width(words, SIZES["tag_text"]) + 8) for edge, words in tags.items()]
    for (edge, width), spot in zip(widths, frame.tag_spots(widths), strict=True):
        assert spot is not None
        colour = _INK[edge.role] if edge.role in ("matching", "blocking") else TEXT
        height = SIZES["tag_height"]
        yield Box(spot, width, height, height / 2, PAPER, colour, SIZES["tag_border"])
        yield Text(spot, tags[edge], SIZES["tag_text"], colour, True)


def _tag_words(frame: Frame, scene: Scene, view: View, edge: SceneEdge) -> str:
    name = scene.gadgets.edge_names.get(edge.number, "") if scene.gadgets else ""
    priced = view.shows("costs") and edge.role == "blocking" and edge.stage != "past"
    has_room = not scene.gadgets or math.dist(*frame.ends(edge)) > SIZES["priceless_edge"]
    weight = f"{scene.weight_symbol} {edge.utility}"
    weighed = view.shows("utilities") and not frame.far_out
    parts = (
        (name, name),
        (edge.cut and view.shows("path"), "cut (−,−)" if frame.roomy else "cut"),
        (priced and has_room, f"cost {edge.cost}"),
        (weighed or edge.number in scene.tags, scene.tags.get(edge.number, weight)),
    )
    return " · ".join(text for wanted, text in parts if wanted)


def _vertex(frame: Frame, view: View, vertex: SceneVertex) -> Iterator[Shape]:
    look, at = frame.look, frame.at[vertex.number]
    vote = vertex.vote if view.shows("rival") else 0
    colour = _INK[{0: "vertex", +1: "rival", -1: "against"}[vote]]
    colour = paled(colour, PAST_OPACITY) if vertex.stage == "past" else colour
    border = SIZES["border"] * look.line
    size = 2 * (look.radius - (border if vertex.square else border / 2))
    fill, ink = (colour, PAPER) if vertex.matched and vertex.port_of is None else (PAPER, colour)
    if vertex.port_of is None:
        yield Box(at, size, size, 0 if vertex.square else size / 2, fill, colour, border)
    else:
        yield disc(at, look.radius, PAPER)
        yield Line(half_ring(at, frame.at[vertex.port_of], look.radius), colour, border)
    # A vote is drawn as strokes, since it may have to be smaller than any type.
    (x, y), arm = at, 0.4 * look.radius
    across, upright = (arm, 0), (0, arm)
    strokes: dict[int, list[Point]] = {0: [], +1: [across, upright], -1: [across]}
    for dx, dy in strokes[vote]:
        yield Line(((x - dx, y - dy), (x + dx, y + dy)), ink, 0.2 * look.radius)
    if vertex.alpha and look.radius < SIZES["least_numbered"]:
        yield Box(at, 2 * LEAST_TYPE, LEAST_TYPE + 4, 7, PAPER, colour, SIZES["tag_border"])
        yield Text(at, Notation(vertex.alpha), LEAST_TYPE, colour, True)
    elif vertex.alpha:
        yield Text(at, Notation(vertex.alpha), look.radius + 2, ink, True)
    elif vertex.letter and not vote and look.radius + 4 >= LEAST_TYPE:
        yield Text(at, Notation(vertex.letter), look.radius + 4, ink, True)


def _name(frame: Frame, vertex: SceneVertex) -> Text:
    look, colour = frame.look, paled(TEXT, SHARES["faint"] if vertex.stage == "past" else 1)
    # Anchored at the vertex, since the width of the name is only a guess.
    (x, y), half = frame.name_centre(vertex), text_width(vertex.label, look.name_size) / 2
    name = Text((x, y), vertex.label, look.name_size, colour, True)
    if abs(side := math.cos(vertex.name_angle)) > 0.66:
        near_end = x - math.copysign(half, side), y
        return name._replace(at=near_end, anchor="start" if side > 0 else "end")
    return name


def _areas(frame: Frame, scene: Scene) -> Iterator[Shape]:
    """Yield the tinted area behind each gadget and cycle."""
    for patch, built, _, share, label_size in scene.areas():
        if patch.inner and not (patch.label or patch.switched):
            continue
        points = [frame.at[vertex] for vertex in built]
        margin = TINTINGS["inner" if patch.inner else "outer"].margin
        rim = 0.2 if label_size else 2 * margin * frame.shrunk
        yield Line(convex_hull(points), paled(patch.tint, share), rim, filled=True)


def _cycle_labels(frame: Frame, scene: Scene) -> Iterator[Shape]:
    """Yield each cycle's label, and a tick once it is switched, on a tint that covers any edge."""
    for patch, built, strength, share, label_size in (x for x in scene.areas() if x.label_size):
        (x, middle), size = frame.middle(built), max(LEAST_TYPE, label_size * frame.shrunk)
        room = float(np.ptp([frame.at[vertex][0] for vertex in built]))
        lines = map(Notation, ("✓", patch.label) if patch.switched else (patch.label,))
        fitting = [words for words in lines if 0.85 * text_width(words, size) <= room]
        for row, words in enumerate(fitting):
            at = x, middle + (row - (len(fitting) - 1) / 2) * size
            width = min(text_width(words, size) + 4, 0.85 * room)
            yield Box(at, width, size, min(size, width) / 3, paled(patch.tint, share))
            yield Text(at, words, size, paled(TEXT, strength), True)


def _titles(frame: Frame, scene: Scene) -> Iterator[Shape]:
    """Yield each gadget's title, above its area and the names in it."""
    size, margin = SIZES["title"], TINTINGS["outer"].margin * frame.shrunk
    in_cycles = [frame.at[x] for area in scene.areas() if area.label_size for x in area.built]
    for patch, built, strength, _, _ in scene.areas():
        points = [frame.at[vertex] for vertex in built]
        (left, top), (right, _) = np.min(points, axis=0).tolist(), np.max(points, axis=0).tolist()
        width = text_width(Notation(patch.label), size) + size
        # Titles that are far wider than their gadgets would run into each other.
        if patch.inner or width >= 1.35 * (right - left) + 2 * margin:
            continue
        names = (frame.name_centre(x)[1] - 20 for x in frame.named if x.number in built)
        x, y = (left + right) / 2, min([top - margin - 6, *names])
        if strength == 1:
            # The title of a gadget that is partly in view moves in with it.
            x, y = min(max(x, 0.55 * width), frame.width - 0.55 * width), max(size, y)
        height = SHARES["title_height"] * size
        # Far out, a title can be taller than the gap between two gadgets.
        if any(abs(p - x) < width / 2 and abs(q - y) < height / 2 for p, q in in_cycles):
            continue
        tint = paled(patch.tint, SHARES["title_tint"] * strength)
        yield Box((x, y), width, height, size / 2, tint)
        yield Text((x, y), Notation(patch.label), size, paled(TEXT, strength), True)


def _legend(scene: Scene, view: View, width: float, top: float) -> tuple[list[Shape], float]:
    """Draw the legend and its notes from `top` down. Return the shapes, and where they end."""
    if not view.shows("legend"):
        return [], top
    shapes: list[Shape] = []
    x, y = 12.0, top + _LEGEND_ROW / 2
    for layer, label in scene.legend.items():
        if not scene.counts.get(layer) or not view.shows(layer):
            continue
        words = Notation(f"{label}: {scene.counts[layer]:,}")
        length = 52 + text_width(words, _LEGEND_SIZE)
        if x + length > width:
            x, y = 12.0, y + _LEGEND_ROW
        shapes += _stroke(layer, ((x + 4, y), (x + 28, y)), 0.7)
        shapes.append(Text((x + 40, y), words, _LEGEND_SIZE, TEXT, anchor="start"))
        x += length
    weight = "utility" if scene.weight_symbol == "ω" else "weight"
    remarks = (
        (scene.bipartite, "Circles are {}, squares {}.".format(*scene.side_names)),
        (True, "Hollow is unmatched."),
        (any(x.port_of is not None for x in scene.vertices), "Open ends are ports."),
        (view.shows("ranks"), "Numbers are ranks."),
        (view.shows("utilities"), f"{scene.weight_symbol} is {weight}."),
        (any(x.vote for x in scene.vertices), "+ is better off, − worse off."),
    )
    key = " ".join(text for used, text in remarks if used)
    letters = int((width - 24) / (0.48 * _NOTE_SIZE))
    paragraphs = key, " ".join(scene.notes), scene.notice
    for note in (line for text in paragraphs for line in textwrap.wrap(text, letters)):
        y += _LEGEND_ROW
        shapes.append(Text((12, y), Notation(note), _NOTE_SIZE, _INK["other"], anchor="start"))
    return shapes, y + _LEGEND_ROW / 2
