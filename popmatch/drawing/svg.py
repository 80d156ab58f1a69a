"""A figure as SVG."""

import re
from html import escape

from popmatch.drawing.shapes import PAPER, Box, Figure, Line, Text, script_size

_FONT = "'Source Sans 3', 'Source Sans Pro', Helvetica, Arial, sans-serif"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def svg(figure: Figure) -> str:
    width, height = round(figure.width), round(figure.height)
    shapes = (
        _line(x) if isinstance(x, Line) else _box(x) if isinstance(x, Box) else _text(x)
        for x in figure.shapes
    )
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="{_FONT}" stroke-linecap="round" '
            'stroke-linejoin="round">',
            f"<title>{escaped(figure.title)}</title>",
            f'<rect width="{width}" height="{height}" fill="{PAPER}"/>',
            *shapes,
            "</svg>\n",
        ]
    )


def escaped(text: str) -> str:
    """Escape a text for XML or HTML, replacing the characters that XML forbids."""
    return escape(_NOT_IN_XML.sub("\ufffd", text))


def _line(line: Line) -> str:
    path = "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in line.points)
    close, fill = ("Z", line.colour) if line.filled else ("", "none")
    dashes = ' stroke-dasharray="{:g} {:g}"'.format(*line.dashes) if line.dashes else ""
    return (
        f'<path d="{path}{close}" fill="{fill}" stroke="{line.colour}" '
        f'stroke-width="{line.width:.2f}"{dashes}/>'
    )


def _box(box: Box) -> str:
    (x, y), outline = box.centre, f' stroke="{box.outline}" stroke-width="{box.outline_width:.2f}"'
    return (
        f'<rect x="{x - box.width / 2:.1f}" y="{y - box.height / 2:.1f}" width="{box.width:.1f}" '
        f'height="{box.height:.1f}" rx="{box.rounding:.1f}" fill="{box.fill}"'
        f"{outline if box.outline else ''}/>"
    )


def _text(text: Text) -> str:
    (x, y), (base, sub, sup), small = text.at, text.words, script_size(text.size)
    content = escaped(base)
    drop = 0.25 * text.size if sub else 0
    if sub:
        content += f'<tspan font-size="{small:.1f}" dy="{drop:.1f}">{escaped(sub)}</tspan>'
    if sup:
        # Back over the subscript, so that the two stand one above the other.
        shift = f'dx="{-0.53 * small * len(sub):.1f}" dy="{-0.4 * text.size - drop:.1f}"'
        content += f'<tspan font-size="{small:.1f}" {shift}>{escaped(sup)}</tspan>'
    weight = ' font-weight="600"' if text.bold else ""
    return (
        f'<text x="{x:.1f}" y="{y + 0.35 * text.size:.1f}" font-size="{text.size:g}"{weight} '
        f'fill="{text.colour}" text-anchor="{text.anchor}" xml:space="preserve">{content}</text>'
    )
