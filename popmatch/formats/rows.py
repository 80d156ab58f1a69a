"""What a reader hands to validation: preference lists as written, each with its place."""

from collections.abc import Sequence
from typing import NamedTuple

MAX_BYTES = 25 * 1024 * 1024
MAX_VERTICES = 100_000
MAX_EDGES = 1_000_000


class Row(NamedTuple):
    """One person's list. `ranks` runs beside `choices`, rising; None means no ties."""

    name: str
    choices: Sequence[str]
    place: str
    ranks: Sequence[int] | None = None
    on_side_a: bool | None = None
