"""The colours and sizes that the canvas and the still figures share.

The canvas's scripts get them under the same names (`interactive.canvas_constants`).
Width and dashes tell the roles apart without colour vision.
"""

import math
from typing import Literal, NamedTuple, TypeAlias

Role: TypeAlias = Literal["matching", "blocking", "minus", "other"]


class Colour(NamedTuple):
    light: str
    dark: str


class Stroke(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()


class Look(NamedTuple):
    """The sizes of marks, in pixels. `line` scales the widths of edges and bands."""

    radius: float
    name_size: float
    name_gap: float
    line: float
    rank_size: float
    rank_radius: float
    rank_start: float
    """How far from its vertex a rank stands, at least."""
    rank_aside: tuple[float, ...]
    """Where a rank may stand across its edge; 0 is on it."""
    roomy_row: float
    """The canvas enlarges the marks once rows are farther apart than this."""
    tight_row: float | None = None
    """It shrinks them once rows are closer than this."""


class Band(NamedTuple):
    """A wide line under an edge. `share` is how much of its colour is mixed into the background."""

    colour: str
    width: float
    share: float = 1


class Rails(NamedTuple):
    """Two lines, each `aside` from the edge."""

    colour: str
    width: float
    aside: float


class Tinting(NamedTuple):
    """The area behind a gadget: how much of its tint shows, and its reach past the vertices."""

    share: float
    strong_share: float
    """For a gadget that is lit, or a cycle that is switched."""
    margin: float


COLOURS = {
    "matching": Colour("#0b69b7", "#5ab0f2"),
    "blocking": Colour("#cf4a00", "#ff8047"),
    "minus": Colour("#9aa1ac", "#737c8b"),
    "other": Colour("#6d7581", "#98a1b0"),
    "path": Colour("#ffd166", "#80611a"),
    "rival": Colour("#00835f", "#3fd0a0"),
    "against": Colour("#8e3f94", "#dba0e0"),
    "vertex": Colour("#283241", "#e3e8f0"),
    "arrow": Colour("#8a5a00", "#ffd98a"),
}

STROKES: dict[Role, Stroke] = {
    "matching": Stroke(5),
    "blocking": Stroke(4.2, (9, 10)),
    "minus": Stroke(1.8, (0.5, 5.5)),
    "other": Stroke(1.2),
}

ROOMY = Look(13, 17, 11, 1, 13.5, 8.5, 34, (0,), 92)
# Drawings of a fixed shape have short edges, so they get small vertices and ranks beside the edges.
COMPACT = Look(9, 15, 3.7, 0.76, 11, 5, 19, (-8.5, 8.5), 68)
# For long columns: small vertices let the rows close up while the names stay readable.
CROWDED = Look(6.5, 16, 6, 0.6, 7.4, 5, 40, (0,), 28, 17)

BANDS = {
    "path": Band("path", 19),
    "made": Band("rival", 16, 0.36),
    "broken": Band("against", 13, 0.26),
}
RAILS = {"rival": Rails("rival", 2.2, 6.5), "picked": Rails("blocking", 1.2, 9.5)}
TINTINGS = {"outer": Tinting(0.09, 0.17, 36), "inner": Tinting(0.1, 0.55, 17)}
SIZES = {
    # The rim of a vertex, and the halo around a lit one.
    "border": 2.4,
    "halo": 8,
    # The least pixels to a unit of a layout at which names fit: all round, and beside columns.
    "tight_unit": 62,
    "tight_columns": 48,
    # Half the length and half the width of an arrowhead. A long edge gets two of them.
    "arrow_length": 4,
    "arrow_wing": 7,
    "long_edge": 260,
    # The width of an offer's arrow.
    "offer": 3,
    # A rank tries places in steps along its edge. It gives up `rank_pull` of clearance from other
    # edges to stay one pixel nearer its vertex, and wants at most `rank_clearance` of its radii.
    "rank_step": 4,
    "rank_farthest": 220,
    "rank_pull": 0.09,
    "rank_clearance": 2.1,
    # The box on an edge that holds its cost or utility, and how far it stands beside a short edge.
    "tag_text": 12.5,
    "tag_height": 19,
    "tag_border": 1.3,
    "tag_aside": 15,
    # Among gadgets, a cost on an edge up to this long would hide the names.
    "priceless_edge": 130,
    # The label on a cycle of more than four vertices, and on a smaller one.
    "large_label": 19,
    "small_label": 13,
    # A vertex of a smaller radius cannot hold its α, which then covers it as a tag.
    "least_numbered": 11,
    # A gadget's title, and the least size of the names in focus, whatever the zoom.
    "title": 13.5,
    "least_name": 14,
}
SHARES = {
    # Of a text's size: its scripts, half the height of a name, and the height of a title's box.
    "script": 0.7,
    "name_half_height": 0.62,
    "title_height": 1.36,
    # Of a gadget's tint, behind its title.
    "title_tint": 0.26,
    # Of the ink of a name or a gadget that is out of focus.
    "faint": 0.5,
}
ARROW_PLACES = {"short": (0.52,), "long": (0.33, 0.69), "offer": (0.6,)}
"""Where arrowheads stand, as shares of their edge's length."""
TAG_PLACES = tuple((0.5 + 0.04 * step, 0.4 * abs(step)) for step in range(-7, 8))
"""Where a tag may stand, as a share of its edge's length, and the penalty for standing there."""
NAME_TURNS = tuple(eighths * math.pi / 4 for eighths in (0, 1, -1, 2, -2, 3, -3, 4))
"""The angles by which a name turns round its vertex to find room, in the order they are tried."""
LONGEST_NAME = 24
"""The canvas cuts a name short after this many letters."""
PAST_OPACITY = 0.3
"""The opacity of an edge that is out of focus, or crossed off."""

LEGEND = {
    "matching": "Matching",
    "blocking": "Blocking (+,+)",
    "minus": "(−,−)",
    "other": "Other",
    "path": "Alternating path",
    "rival": "Rival",
    "made": "Made",
    "broken": "Broken",
}

# For the patches behind gadgets, where they are mixed thinly into the background.
TINTS = ("#17a398", "#a05bd1", "#7fae1e", "#e0559b", "#5b7be0", "#b9814a", "#23b0d8", "#8a8f3c")
