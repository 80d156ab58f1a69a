"""The tinted areas behind the gadgets of a still figure, and their titles."""

from collections.abc import Iterator

import numpy as np

from popmatch.drawing.figure_frame import Frame, text_width
from popmatch.drawing.geometry import convex_hull
from popmatch.drawing.notation import Notation
from popmatch.drawing.scene import Scene
from popmatch.drawing.shapes import TEXT, Box, Line, Shape, Text, paled
from popmatch.drawing.style import SHARES, SIZES, TINTINGS


def patch_shapes(frame: Frame, scene: Scene) -> Iterator[Shape]:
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


def title_shapes(frame: Frame, scene: Scene) -> Iterator[Shape]:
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
