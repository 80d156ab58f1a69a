"""A diagram as inline SVG, in the page's colours, whose nodes can be clicked."""

from markupsafe import Markup

from popmatch.drawing.diagram import NOTE_DROP, RADIUS, Diagram
from popmatch.views.markup import classes, html, joined


def inline_svg(diagram: Diagram, clickable: bool = False) -> Markup:
    """Draw a diagram. In `choices`, a click on a `clickable` node reports its place."""
    places, (width, height) = diagram.measured()
    parts = []
    for points, stressed in diagram.strokes():
        path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
        parts.append(html('<polyline class="{}" points="{}"/>', classes(stressed=stressed), path))
    for at, ((x, y), node) in enumerate(zip(places, diagram.nodes, strict=True)):
        style = classes(filled=node.filled, ringed=node.ringed)
        choice = html('data-choice="{}"', at) if clickable else ""
        parts.append(
            html(
                '<g class="{}" {} transform="translate({} {})"><circle r="{}"/>'
                '<text y="5">{}</text><text class="pm-aside" y="{}">{}</text></g>',
                *(style, choice, round(x), round(y), RADIUS, node.label, NOTE_DROP + 5, node.note),
            )
        )
    return html(
        '<svg class="pm-diagram" role="img" aria-label="{}" width="{}" viewBox="0 0 {}">{}</svg>',
        *(diagram.title, round(width), f"{width:.0f} {height:.0f}", joined(parts)),
    )
