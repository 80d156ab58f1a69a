"""Where everything stands in a still figure: vertices, names, ranks and tags."""

from collections.abc import Callable, Hashable, Iterable

import numpy as np

from popmatch.drawing.geometry import Floats, boxes_beside
from popmatch.drawing.label_places import Wish, placed, rank_wish, tag_wish
from popmatch.drawing.scene import Gadgets, Scene, SceneEdge, SceneVertex, View
from popmatch.drawing.shapes import LEAST_TYPE, shortened, text_width
from popmatch.drawing.style import COMPACT, NAME_TURNS, ROOMY, SHARES, SIZES
from popmatch.model.instance import Point

_LEAST_WIDTH = 720
# TeX cannot reckon with much longer sides.
_LARGEST = 10_000
_MOST_ANNOTATED = 400
# Pixels to a unit of a layout: the least at which all marks have room, and the most in a close-up.
_TIGHT, _TIGHT_ROW, _NEAR = SIZES["tight_unit"], 38, 100
_NARROWEST_COLUMNS = 180


class Frame:
    """The size of a figure, and the place in pixels of each vertex (`at`), name, rank and tag.

    The figure keeps to a `room` of some width and height if that crowds nothing. One that `fills`
    its room has exactly that size: its marks shrink, and names without room are left out. For a
    reduction it is a close-up.
    """

    def __init__(self, scene: Scene, view: View, room: Point | None, fills: bool) -> None:
        self.roomy, self.shrunk = scene.stretch, 1.0
        self.look = ROOMY if self.roomy else COMPACT
        self.named = [x for x in scene.vertices if x.stage != "future"]
        dragged = dict(view.dragged)
        self.at: dict[int, Point] = {
            x.number: dragged.get(x.number, (x.x, x.y)) for x in scene.vertices
        }
        if room and fills and scene.gadgets:
            self._close_up(scene, scene.gadgets, room)
        else:
            self._whole(scene, room, fills)
        self.annotated = len(scene.edges) <= _MOST_ANNOTATED
        self._row = {edge.number: at for at, edge in enumerate(scene.edges)}
        self._lines = tuple(map(self.ends, scene.edges))
        taken = [(*point, self.look.radius + 1) for point in self.at.values()]
        for vertex in self.named:
            (x, y), half = self.name_centre(vertex), max(0, self._half_name(vertex) - 7)
            taken += [(x + share * half, y, 8) for share in (-1, 0, 1)]
        for x, y in (self.middle(area.built) for area in scene.areas() if area.label_size):
            taken += [(x + aside, y, 5) for aside in (-8, 0, 8)]
        self._taken = tuple(taken)

    @property
    def far_out(self) -> bool:
        """Tell whether there is room only for the names and ranks of what is pointed at."""
        return self.shrunk < 0.65

    def ends(self, edge: SceneEdge) -> tuple[Point, Point]:
        return self.at[edge.u], self.at[edge.v]

    def middle(self, vertices: Iterable[int]) -> Point:
        points = [self.at[vertex] for vertex in vertices]
        x, y = ((np.max(points, axis=0) + np.min(points, axis=0)) / 2).tolist()
        return x, y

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

    def _whole(self, scene: Scene, room: Point | None, fills: bool) -> None:
        """Scale the layout, and make the figure large enough for all vertices and names."""
        if room and fills:
            self._narrow_names(0.27 * room[0])
        span = np.maximum(np.ptp([*self.at.values()] or [(0, 0)], axis=0), 1e-9)
        least = SIZES["tight_columns"] if self.roomy else COMPACT.roomy_row
        unit = float(np.clip(420 / max(span[1], 1), least, 150))
        wide = max(540, 0.9 * unit * span[1]) / span[0] if self.roomy and span[0] > 0.1 else unit
        in_columns = all(abs(np.sin(x.name_angle)) < 0.1 for x in self.named) and self.roomy
        margin = 56 if scene.gadgets else 24 if room else 44
        if room:
            tight = _TIGHT_ROW if in_columns else _TIGHT
            floor = (_NARROWEST_COLUMNS / span[0] if in_columns else tight, tight)
            fitting = np.maximum(np.array(room) - 2 * margin - self._overhang(), 1) / span
            fitting = fitting if fills else np.minimum(np.maximum(fitting, floor), _LARGEST / span)
            wide, unit = np.minimum((wide, unit), fitting if self.roomy else min(fitting)).tolist()
            self._shrink((unit if in_columns else min(wide, unit)) / tight)
        self._move((wide, unit), (0, 0))
        corners = [*self.at.values(), *(x for y in self.named for x in self._name_corners(y))]
        low, size = np.min(corners or [(0, 0)], axis=0), np.ptp(corners or [(0, 0)], axis=0)
        least_size = room if room and fills else (room[0] if room else _LEAST_WIDTH, 0)
        self.width, self.height = np.maximum(least_size, np.floor(size + 2 * margin)).tolist()
        self._move((1, 1), tuple((np.array((self.width, self.height)) - size) / 2 - low))
        if self.shrunk < 1:
            lit_first = sorted(self.named, key=lambda x: not x.lit)
            turns = (0,) if in_columns else NAME_TURNS
            self.named = sorted(self._names_that_fit(scene, lit_first, turns))

    def _close_up(self, scene: Scene, gadgets: Gadgets, room: Point) -> None:
        """Zoom to the vertices in focus. If the marks have to shrink, keep only some names."""
        points = [self.at[vertex] for vertex in gadgets.focus or self.at]
        span, margins = np.maximum(np.ptp(points, axis=0), 1e-9), (80, 96)
        unit = float(min(*(np.array(room) - margins) / span, _NEAR))
        self.width, self.height = room
        middle = np.min(points, axis=0) + span / 2
        # The gadgets' titles stand above them.
        self._move((unit, unit), tuple(np.array(room) / 2 + (0, 10) - unit * middle))
        self._shrink(unit / _TIGHT)
        if self.shrunk < 1:
            present = {vertex.number: vertex for vertex in self.named}
            wanted = gadgets.landmarks if self.far_out else gadgets.landmarks + gadgets.focus
            self.named = self._names_that_fit(
                scene, [present.pop(x) for x in wanted if x in present]
            )

    def _shrink(self, share: float) -> None:
        """Make the marks smaller, if there is only this share of the room that they need."""
        self.shrunk = share = min(1, share)
        look = self.look._replace(
            radius=max(2, self.look.radius * share), line=self.look.line * max(0.6, share)
        )
        if self.roomy and share < 1:
            name_size = min(look.name_size, max(LEAST_TYPE, ROOMY.name_size * share**0.5))
            look = look._replace(name_size=name_size, rank_size=LEAST_TYPE, rank_radius=6.5)
        self.look = look

    def _narrow_names(self, width: float) -> None:
        """Keep the names to this width: by smaller type, and then by cutting them short."""
        widest = 2 * max(map(self._half_name, self.named), default=0)
        size = max(LEAST_TYPE, self.look.name_size * width / max(widest, width))
        self.look = self.look._replace(name_size=size)
        self.named = [
            x._replace(notation=shortened(x.notation, size, width + 1)) for x in self.named
        ]

    def _name_corners(self, vertex: SceneVertex) -> tuple[Point, Point]:
        """Find the corners of a name, less what may reach into the figure's margin."""
        (x, y), half = self.name_centre(vertex), self._half_name(vertex) - 16
        return (x - half, y), (x + half, y)

    def _overhang(self) -> Floats:
        """Measure how much wider and higher the names can make a picture."""
        beyond = [
            np.subtract(x, self.at[y.number]) for y in self.named for x in self._name_corners(y)
        ]
        return np.asarray(np.ptp([np.zeros(2), *beyond], axis=0))

    def _names_that_fit(
        self, scene: Scene, vertices: list[SceneVertex], turns: tuple[float, ...] = NAME_TURNS
    ) -> list[SceneVertex]:
        """Turn each name round its vertex until it is clear of the others, or else leave it out."""
        radius = self.look.radius
        labels = [(*self.middle(x.built), 14, 7) for x in scene.areas() if x.label_size]
        marks = [(*self.at[x.number], radius, radius) for x in vertices]
        boxes = np.array([*labels, *marks]).reshape(-1, 4)
        fitting = []
        for vertex in vertices:
            for turn in turns:
                turned = vertex._replace(name_angle=vertex.name_angle + turn)
                centre = np.array(self.name_centre(turned))
                halves = np.array((self._half_name(vertex), 0.55 * self.look.name_size))
                apart = np.abs(boxes[:, :2] - centre) > boxes[:, 2:] + halves - (2, 1)
                inside = np.all((halves <= centre) & (centre + halves <= (self.width, self.height)))
                if inside and apart.any(axis=1).all():
                    boxes = np.vstack([boxes, (*centre, *halves)])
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
