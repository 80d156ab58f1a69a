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
    refuses: Sequence[str] = ()
    kept: Sequence[tuple[str, str]] = ()
    """Headings and cells to carry along."""


class Lists(NamedTuple):
    """Rows from a format that needs no columns."""

    rows: Sequence[Row]
    side_names: tuple[str, str] | None = None


class MissingSideError(InputError):
    """The lists are in order, but the other side's have not been given."""


class NoPairError(InputError):
    """Both sides have lists, but no two people list each other."""


class CapacityError(InputError):
    """Someone takes more or fewer partners than one."""


def refuse_capacity(place: str, name: str, capacity: object, other_cure: str = "") -> None:
    if capacity not in (1, "1"):
        raise CapacityError(
            f"{place}: {quote(name)} has capacity {quote(capacity)}, and capacities are not "
            f"supported. {NOT_THE_MODEL} Give each place a name and a list of its own.{other_cure}"
        )


def refuse_oversize(vertices: int, list_entries: int) -> None:
    if vertices > MAX_VERTICES:
        raise InputError(
            f"The instance has more than {MAX_VERTICES:,} vertices, which is the limit. "
            "Split it into its independent parts."
        )
    if list_entries > 2 * MAX_EDGES:
        raise InputError(
            f"The lists hold more than {MAX_EDGES:,} edges, which is the limit. Shorten them."
        )
