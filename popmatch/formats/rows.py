"""What a reader hands to validation: preference lists as written, each with its place."""

from collections.abc import Sequence
from typing import NamedTuple

from popmatch.errors import InputError
from popmatch.wording import quote

MAX_BYTES = 25 * 1024 * 1024
MAX_VERTICES = 100_000
MAX_EDGES = 1_000_000
NOT_THE_MODEL = (
    "The model is one-to-one and two-sided: everyone on two sides has one place and a list."
)


class Row(NamedTuple):
    """One person's list. `ranks` runs beside `choices`, rising; None means no ties."""

    name: str
    choices: Sequence[str]
    place: str
    ranks: Sequence[int] | None = None
    on_side_a: bool | None = None


def refuse_capacity(place: str, name: str, capacity: object) -> None:
    if capacity not in (1, "1"):
        raise InputError(
            f"{place}: {quote(name)} has capacity {quote(capacity)}, as in a hospitals/residents "
            f"file. {NOT_THE_MODEL} Give each place a name and a list of its own."
        )
