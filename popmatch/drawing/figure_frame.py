"""Where everything stands in a still figure: vertices, names, ranks and tags."""

import unicodedata
from collections.abc import Callable, Hashable, Iterable

import numpy as np

from popmatch.drawing.geometry import boxes_beside
from popmatch.drawing.label_places import Wish, placed, rank_wish, tag_wish
from popmatch.drawing.notation import Notation
from popmatch.drawing.scene import Gadgets, Scene, SceneEdge, SceneVertex, View
from popmatch.drawing.style import COMPACT, NAME_TURNS, ROOMY, SHARES, SIZES
from popmatch.model.instance import Point

_MARGIN = 44
_LEAST_WIDTH = 720
_MOST_ANNOTATED = 400
# Pixels to a unit of a gadget's layout: the least, where all its names fit, and the most.
_FAR, _USUAL, _NEAR = 24, SIZES["tight_unit"], 100


def text_width(words: Notation, size: float) -> float:
    """Estimate the width of a text in pixels, without knowing its font."""

    def width(text: str) -> float:
        return sum(1.0 if unicodedata.east_asian_width(x) in "WF" else 0.58 for x in text) * size

    return width(words.base) + SHARES["script"] * max(width(words.sub), width(words.sup))


class Frame:
    """The size of a figure, and the place in pixels of each vertex (`at`), name, rank and tag.

    With a `room` of some width and height, the picture of a reduction is a close-up that fills it.
    """

    def __init__(self, scene: Scene, view: View, room: Point | None = None) -> None:
        self.look, self.shrunk = ROOMY if scene.stretch else COMPACT, 1.0
        self.named = [x for x in scene.vertices if x.stage != "future"]
        dragged = dict(view.dragged)
        self.at: dict[int, Point] = {
            x.number: dragged.get(x.number, (x.x, x.y)) for x in scene.vertices
        }
        if scene.gadgets and room:
            self._close_up(scene.gadgets, room)
        else:
            self._whole(scene)
        self.annotated = len(scene.edges) <= _MOST_ANNOTATED
        self._row = {edge.number: at for at, edge in enumerate(scene.edges)}
        self._lines = tuple(map(self.ends, scene.edges))
        taken = [(*point, self.look.radius + 1) for point in self.at.values()]
        for vertex in self.named:
            (x, y), half = self.name_centre(vertex), max(0, self._half_name(vertex) - 7)
            taken += [(x + share * half, y, 8) for share in (-1, 0, 1)]
        self._taken = tuple(taken)

    @property
    def far_out(self) -> bool:
        """Tell whether there is room only for the names and ranks of what is pointed at."""
        return self.shrunk < 0.65

    def ends(self, edge: SceneEdge) -> tuple[Point, Point]:
        return self.at[edge.u], self.at[edge.v]

    def name_centre(self, vertex: SceneVertex) -> Point:
        look, (x, y) = self.look, self.at[vertex.number]
        halves = self._half_name(vertex), SHARES["name_half_height"] * look.name_size
        gap = look.radius + look.name_gap
        dx, dy = boxes_beside((0, 0), gap, halves, vertex.name_angle).tolist()
        return x + dx, y + dy

    def rank_spots(self, edges: Iterable[SceneEdge]) -> tuple[Point | None, ...]:
        """Place two ranks on each edge, near its u and near its v. None means there is no room."""
        return self._place(rank_wish, [(x, (end, self.look)) for x in edges for end in (0, 1)])

    def tag_spots(self, widths: Iterable[tuple[SceneEdge, float]]) -> tuple[Point | None, ...]:
        """Place a tag of the given width on each edge. A tag always gets a place."""
        return self._place(tag_wish, [(edge, (width,)) for edge, width in widths])

    def _place(
        self, wish: Callable[..., Wish], labels: list[tuple[SceneEdge, tuple[Hashable, ...]]]
    ) -> tuple[Point | None, ...]:
        by_row = tuple((self._row[edge.number], details) for edge, details in labels)
        spots, self._taken = placed(self._lines, self._taken, wish, by_row)
        return spots

    def _whole(self, scene: Scene) -> None:
        """Scale the layout, and make the figure large enough for all vertices and names."""
        span = np.maximum(np.ptp([*self.at.values()] or [(0, 0)], axis=0), 1e-9)
        least = SIZES["tight_columns"] if scene.stretch else COMPACT.roomy_row
        unit = float(np.clip(420 / max(span[1], 1), least, 150))
        wide = max(540, 0.9 * unit * span[1]) / span[0] if scene.stretch and span[0] > 0.1 else unit
        self._move((wide, unit), (0, 0))
        corners = [*self.at.values()] or [(0, 0)]
        for vertex in scene.vertices:
            (x, y), half = self.name_centre(vertex), self._half_name(vertex)
            corners += [(x - half + 20, y), (x + half - 20, y)]
        margin = _MARGIN + 12 if scene.gadgets else _MARGIN
        low, size = np.min(corners, axis=0), np.ptp(corners, axis=0) + 2 * margin
        self.width, self.height = max(_LEAST_WIDTH, float(size[0])), float(size[1])
        self._move((1, 1), (margin + (self.width - size[0]) / 2 - low[0], margin - low[1]))

    def _close_up(self, gadgets: Gadgets, room: Point) -> None:
        """Zoom to the vertices in focus. If the marks have to shrink, keep only some names."""
        points = [self.at[vertex] for vertex in gadgets.focus or self.at]
        span, margin = np.maximum(np.ptp(points, axis=0), 1e-9), 120
        unit = float(np.clip(min((np.array(room) - margin) / span), _FAR, _NEAR))
        self.width, self.height = size = np.maximum(room, unit * span + margin).tolist()
        middle = np.min(points, axis=0) + span / 2
        self._move((unit, unit), tuple(np.array(size) / 2 - unit * middle))
        self.shrunk = min(1, unit / _USUAL)
        self.look = COMPACT._replace(
            radius=COMPACT.radius * self.shrunk, line=COMPACT.line * max(0.7, self.shrunk)
        )
        if self.shrunk < 1:
            present = {vertex.number: vertex for vertex in self.named}
            wanted = gadgets.landmarks if self.far_out else gadgets.landmarks + gadgets.focus
            self.named = self._names_that_fit([present.pop(x) for x in wanted if x in present])

    def _names_that_fit(self, vertices: list[SceneVertex]) -> list[SceneVertex]:
        """Turn each name round its vertex until it is clear of the others, or else leave it out."""
        boxes = [(*self.at[x.number], self.look.radius, self.look.radius) for x in vertices]
        fitting = []
        for vertex in vertices:
            for turn in NAME_TURNS:
                turned = vertex._replace(name_angle=vertex.name_angle + turn)
                (x, y), across, up = self.name_centre(turned), self._half_name(vertex), 8
                if all(
                    abs(x - p) > across + a - 2 or abs(y - q) > up + u - 1 for p, q, a, u in boxes
                ):
                    boxes.append((x, y, across, up))
                    fitting.append(turned)
                    break
        return fitting

    def _move(self, scale: Point, shift: Point) -> None:
        self.at = {
            vertex: (float(x * scale[0] + shift[0]), float(y * scale[1] + shift[1]))
            for vertex, (x, y) in self.at.items()
        }

    def _half_name(self, vertex: SceneVertex) -> float:
        return text_width(vertex.label, self.look.name_size) / 2
