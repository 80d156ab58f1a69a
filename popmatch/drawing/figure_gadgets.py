"""The tinted areas behind the gadgets of a still figure, and their titles."""

from collections.abc import Iterator

import numpy as np

from popmatch.drawing.figure_frame import Frame, text_width
from popmatch.drawing.geometry import convex_hull
from popmatch.drawing.notation import Notation
from popmatch.drawing.scene import Scene, ScenePatch
from popmatch.drawing.shapes import TEXT, Box, Line, Shape, Text, paled
from popmatch.drawing.style import SIZES, TINTINGS
from popmatch.model.instance import Point


def patch_shapes(frame: Frame, scene: Scene) -> Iterator[Shape]:
    for patch, points, strength in _present(frame, scene):
        is_cycle = patch.inner and patch.label
        if patch.inner and not (patch.label or patch.switched):
            continue
        tinting = TINTINGS["inner" if patch.inner else "outer"]
        strong = patch.switched if patch.inner else patch.lit
        colour = paled(patch.tint, strength * (tinting.strong_share if strong else tinting.share))
        rim = 0.2 if is_cycle else 2 * tinting.margin * frame.shrunk
        yield Line(convex_hull(points), colour, rim, filled=True)
        if is_cycle:
            x, y = ((np.max(points, axis=0) + np.min(points, axis=0)) / 2).tolist()
            size = SIZES["large_label" if len(points) > 4 else "small_label"]
            size, ink = size * max(0.8, frame.shrunk), paled(TEXT, strength)
            yield Text(
                (x, y + 0.45 * size * patch.switched), Notation(patch.label), size, ink, True
            )
            if patch.switched:
                yield Text((x, y - 0.5 * size), Notation("✓"), size, ink, True)


def title_shapes(frame: Frame, scene: Scene) -> Iterator[Shape]:
    size, margin = SIZES["title"], TINTINGS["outer"].margin * frame.shrunk
    for patch, points, strength in _present(frame, scene):
        (left, top), (right, _) = np.min(points, axis=0).tolist(), np.max(points, axis=0).tolist()
        width = 0.9 * text_width(Notation(patch.label), size) + size
        # Titles that are far wider than their gadgets would run into each other.
        if not patch.inner and width < 1.35 * (right - left) + 2 * margin:
            names = (
                frame.name_centre(x)[1] - 20 for x in frame.named if x.number in patch.vertices
            )
            at = (left + right) / 2, min([top - margin - 6, *names])
            if strength == 1:
                # The title of a gadget that is partly in view moves in with it.
                at = (
                    float(np.clip(at[0], 0.55 * width, frame.width - 0.55 * width)),
                    max(size, at[1]),
                )
            yield Box(at, width, 1.36 * size, size / 2, paled(patch.tint, 0.26 * strength))
            yield Text(at, Notation(patch.label), size, paled(TEXT, strength), True)


def _present(frame: Frame, scene: Scene) -> Iterator[tuple[ScenePatch, list[Point], float]]:
    """Each patch that has been built so far, its points, and how strongly it shows."""
    stage = {vertex.number: vertex.stage for vertex in scene.vertices}
    for patch in scene.gadgets.patches if scene.gadgets else ():
        if present := [vertex for vertex in patch.vertices if stage[vertex] != "future"]:
            faint = all(stage[vertex] == "past" for vertex in present)
            yield patch, [frame.at[vertex] for vertex in present], 0.5 if faint else 1
