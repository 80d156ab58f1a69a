"""A scene as a still figure on white, with its legend."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from popmatch.drawing.figure_frame import Frame, text_width
from popmatch.drawing.geometry import along, convex_hull
from popmatch.drawing.notation import Notation
from popmatch.drawing.scene import Scene, SceneEdge, SceneVertex, View
from popmatch.drawing.shapes import (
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
)
from popmatch.drawing.style import (
    ARROW_PLACES,
    BANDS,
    COLOURS,
    PAST_OPACITY,
    RAILS,
    ROOMY,
    SHARES,
    SIZES,
    STROKES,
    TINTINGS,
)
from popmatch.model.instance import Point

_INK = {role: colour.light for role, colour in COLOURS.items()}
_LEGEND_SIZE, _LEGEND_ROW = 13.5, 24


def figure_of(scene: Scene, view: View, title: str, room: Point | None = None) -> Figure:
    """Draw a scene as shapes, back to front, with the legend below.

    With a `room` of some width and height, the picture of a reduction is a close-up that fills it.
    """
    frame = Frame(scene, view, room)
    edges = [x for x in scene.edges if x.stage != "future" and view.shows(x.role)]
    vertices = [x for x in scene.vertices if x.stage != "future"]
    shapes: list[Shape] = [*_areas(frame, scene)]
    shapes += _bands(frame, view, edges, vertices, scene.directed)
    for edge in sorted(edges, key=lambda x: STROKES[x.role].width):
        shapes += _stroke(edge.role, frame.ends(edge), frame.look.line, _colour_of(edge, view))
    shapes += _titles(frame, scene)
    if frame.annotated:
        shapes += [*_ranks(frame, scene, view, edges), *_tags(frame, scene, view, edges)]
    for vertex in vertices:
        shapes += _vertex(frame, view, vertex)
    shapes += (_name(frame, vertex) for vertex in frame.named)
    legend, bottom = _legend(scene, view, frame.width, frame.height)
    if scene.gadgets and room:
        # What is out of focus runs on below the picture.
        middle = frame.width / 2, (frame.height + bottom) / 2 + 2
        legend.insert(0, Box(middle, frame.width + 4, bottom - frame.height + 12, 0, PAPER))
    figure = Figure(title, frame.width, bottom, (*shapes, *legend))
    return cropped(figure) if room else figure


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
            yield from _arrows(start, end, scale)
    for edge in edges:
        if edge.mark is not None and view.shows(edge.mark):
            yield from _stroke(edge.mark, frame.ends(edge), scale)
        if edge.picked:
            yield from _stroke("picked", frame.ends(edge), scale)


def _arrows(start: Point, end: Point, scale: float) -> Iterator[Line]:
    length = math.dist(start, end)
    half, wing = SIZES["arrow_length"] * scale, SIZES["arrow_wing"] * scale
    for share in ARROW_PLACES["long" if length > SIZES["long_edge"] else "short"]:
        left, right = (along(start, end, length * share - half, x) for x in (wing, -wing))
        tip = along(start, end, length * share + half)
        yield Line((left, tip, right), _INK["arrow"], 2 * scale)


def _ranks(frame: Frame, scene: Scene, view: View, edges: list[SceneEdge]) -> Iterator[Shape]:
    """Write the rank at each end of each edge, where there is room for it."""

    def is_lit(edge: SceneEdge) -> bool:
        return bool(edge.band) and view.shows("path")

    look, tied = frame.look, set(scene.gadgets.tied if scene.gadgets else ())
    ranked = edges if view.shows("ranks") else []
    if scene.gadgets:
        ranked = [x for x in ranked if x.stage != "past" and (is_lit(x) or not frame.far_out)]
    for (edge, end), spot in zip(product(ranked, (0, 1)), frame.rank_spots(ranked), strict=True):
        if spot is None:
            continue
        strong, lit = edge.role in ("matching", "blocking"), is_lit(edge)
        if look is ROOMY:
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
    parts = (
        (name, name),
        (edge.cut and view.shows("path"), "cut (−,−)" if frame.look is ROOMY else "cut"),
        (priced and has_room, f"cost {edge.cost}"),
        (view.shows("utilities"), f"{scene.weight_symbol} {edge.utility}"),
    )
    return " · ".join(text for wanted, text in parts if wanted)


def _vertex(frame: Frame, view: View, vertex: SceneVertex) -> Iterator[Shape]:
    look, at = frame.look, frame.at[vertex.number]
    vote = vertex.vote if view.shows("rival") else 0
    colour = _INK[("vertex", "rival", "against")[vote]]
    colour = paled(colour, PAST_OPACITY) if vertex.stage == "past" else colour
    border = SIZES["border"] * look.line
    size = 2 * (look.radius - (border if vertex.square else border / 2))
    fill, ink = (colour, PAPER) if vertex.matched else (PAPER, colour)
    yield Box(at, size, size, 0 if vertex.square else size / 2, fill, colour, border)
    if inside := (vertex.letter, "+", "−")[vote]:
        yield Text(at, Notation(inside), look.radius + 4, ink, True)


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
    """Yield each tinted area. A cycle gets its label in the middle, and a tick once switched."""
    for patch, built, strength, share, label_size in scene.areas():
        if patch.inner and not (patch.label or patch.switched):
            continue
        points = [frame.at[vertex] for vertex in built]
        margin = TINTINGS["inner" if patch.inner else "outer"].margin
        rim = 0.2 if label_size else 2 * margin * frame.shrunk
        yield Line(convex_hull(points), paled(patch.tint, share), rim, filled=True)
        if label_size:
            x, y = ((np.max(points, axis=0) + np.min(points, axis=0)) / 2).tolist()
            size, ink = label_size * max(0.8, frame.shrunk), paled(TEXT, strength)
            drop = 0.45 * size if patch.switched else 0
            yield Text((x, y + drop), Notation(patch.label), size, ink, True)
            if patch.switched:
                yield Text((x, y - 0.5 * size), Notation("✓"), size, ink, True)


def _titles(frame: Frame, scene: Scene) -> Iterator[Shape]:
    """Yield each gadget's title, above its area and the names in it."""
    size, margin = SIZES["title"], TINTINGS["outer"].margin * frame.shrunk
    for patch, built, strength, _, _ in scene.areas():
        points = [frame.at[vertex] for vertex in built]
        (left, top), (right, _) = np.min(points, axis=0).tolist(), np.max(points, axis=0).tolist()
        width = 0.9 * text_width(Notation(patch.label), size) + size
        # Titles that are far wider than their gadgets would run into each other.
        if patch.inner or width >= 1.35 * (right - left) + 2 * margin:
            continue
        names = (frame.name_centre(x)[1] - 20 for x in frame.named if x.number in built)
        x, y = (left + right) / 2, min([top - margin - 6, *names])
        if strength == 1:
            # The title of a gadget that is partly in view moves in with it.
            x, y = min(max(x, 0.55 * width), frame.width - 0.55 * width), max(size, y)
        tint = paled(patch.tint, SHARES["title_tint"] * strength)
        yield Box((x, y), width, SHARES["title_height"] * size, size / 2, tint)
        yield Text((x, y), Notation(patch.label), size, paled(TEXT, strength), True)


def _legend(scene: Scene, view: View, width: float, top: float) -> tuple[list[Shape], float]:
    """Draw the legend and its notes from `top` down. Return the shapes, and where they end."""
    if not view.shows("legend"):
        return [], top
    shapes: list[Shape] = []
    x, y = 24.0, top + 8
    for layer, label in scene.legend.items():
        if not scene.counts.get(layer) or not view.shows(layer):
            continue
        words = Notation(f"{label}: {scene.counts[layer]:,}")
        length = 50 + 0.87 * text_width(words, _LEGEND_SIZE)
        if x + length > width:
            x, y = 24.0, y + _LEGEND_ROW
        shapes += _stroke(layer, ((x + 4, y), (x + 28, y)), 0.7)
        shapes.append(Text((x + 40, y), words, _LEGEND_SIZE, TEXT, anchor="start"))
        x += length
    weight = "utility" if scene.weight_symbol == "ω" else "weight"
    remarks = (
        (scene.bipartite, "Circles are {}, squares {}.".format(*scene.side_names)),
        (True, "Hollow is unmatched."),
        (view.shows("ranks"), "Numbers are ranks."),
        (view.shows("utilities"), f"{scene.weight_symbol} is {weight}."),
        (any(x.vote for x in scene.vertices), "+ is better off, − worse off."),
    )
    key = " ".join(text for used, text in remarks if used)
    for note in filter(None, (key, scene.notice)):
        y += _LEGEND_ROW
        shapes.append(Text((24, y), Notation(note), 12, _INK["other"], anchor="start"))
    return shapes, y + _LEGEND_ROW
