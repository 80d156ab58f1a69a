"""The look of each role. Width and dashes tell the roles apart without colour vision."""

from typing import Literal, NamedTuple, TypeAlias

Role: TypeAlias = Literal["matching", "blocking", "minus", "other"]


class Colour(NamedTuple):
    light: str
    dark: str


class Stroke(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()


COLOURS = {
    "matching": Colour("#0b69b7", "#5ab0f2"),
    "blocking": Colour("#cf4a00", "#ff8047"),
    "minus": Colour("#9aa1ac", "#737c8b"),
    "other": Colour("#6d7581", "#98a1b0"),
    "path": Colour("#ffd166", "#80611a"),
    "rival": Colour("#00835f", "#3fd0a0"),
    "against": Colour("#8e3f94", "#dba0e0"),
    "vertex": Colour("#283241", "#e3e8f0"),
}

STROKES: dict[Role, Stroke] = {
    "matching": Stroke(5),
    "blocking": Stroke(4.2, (9, 10)),
    "minus": Stroke(1.8, (0.5, 5.5)),
    "other": Stroke(1.2),
}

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
