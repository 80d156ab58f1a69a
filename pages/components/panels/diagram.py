"""Small directed graphs as inline SVG: the rotation poset, and who beats whom."""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from markupsafe import Markup

from pages.components.panels.markup import classes, html, joined
from popmatch.drawing.geometry import along
from popmatch.model.instance import Point

_RADIUS = 17


class Node(NamedTuple):
    """A circle with a label, and a note below it. `style` may have pm-filled and pm-ringed."""

    at: Point
    label: str
    note: str = ""
    style: str = ""


def diagram(
    nodes: Mapping[int, Node], arrows: Iterable[tuple[int, int, bool]], title: str
) -> Markup:
    """Draw nodes and arrows. An arrow is its tail, its head, and whether it is stressed."""
    xs, ys = zip(*(node.at for node in nodes.values()), strict=True)
    left, top = min(xs) - 34, min(ys) - 24
    width, height = max(xs) - left + 34, max(ys) - top + 38
    parts = []
    for tail, head, stressed in sorted(arrows, key=lambda arrow: arrow[2]):
        start, end = nodes[tail].at, nodes[head].at
        tip = math.dist(start, end) - _RADIUS - 3
        points = [along(start, end, _RADIUS), along(start, end, tip)]
        points += [along(start, end, tip - 8, 4), points[1], along(start, end, tip - 8, -4)]
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        parts.append(html('<polyline class="{}" points="{}"/>', classes(stressed=stressed), path))
    for key, ((x, y), label, note, style) in nodes.items():
        parts.append(
            html(
                '<g class="{}" data-choice="{}" transform="translate({} {})"><circle r="{}"/>'
                '<text y="5">{}</text><text class="pm-aside" y="32">{}</text></g>',
                *(style, key, round(x), round(y), _RADIUS, label, note),
            )
        )
    return html(
        '<svg class="pm-diagram" role="img" aria-label="{}" width="{}" viewBox="{}">{}</svg>',
        *(title, round(width), f"{left:.0f} {top:.0f} {width:.0f} {height:.0f}", joined(parts)),
    )
