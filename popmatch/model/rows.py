"""What a reader hands to validation: preference lists as written, each with its place."""

from collections.abc import Sequence
from typing import NamedTuple

from popmatch.support.errors import InputError

MAX_BYTES = 25 * 1024 * 1024
MAX_VERTICES = 100_000
MAX_EDGES = 1_000_000
NOT_THE_MODEL = "The model is two-sided: each pair has one member from each side."


class Capacity(NamedTuple):
    """A number of seats, and the place in the files that gives it."""

    seats: int
    place: str


class ListRow(NamedTuple):
    """One person's list. `ranks` runs beside `choices`, rising; None means no ties."""

    name: str
    choices: Sequence[str]
    place: str
    ranks: Sequence[int] | None = None
    on_side_a: bool | None = None
    refuses: Sequence[str] = ()
    kept: Sequence[tuple[str, str]] = ()
    """Headings and cells to carry along."""
    capacity: Capacity | None = None
    is_port: bool = False


class Lists(NamedTuple):
    """Rows from a format that needs no columns."""

    rows: Sequence[ListRow]
    side_names: tuple[str, str] | None = None
    only_capacities: bool = False
    """The rows then have no lists, and no names if they go by position. See `with_owners`."""


class MissingSideError(InputError):
    """The lists are in order, but the other side's have not been given."""


class NoListsError(InputError):
    """There are people, such as in a table of seats, but nobody has a list."""


class NoPairError(InputError):
    """Both sides have lists, but no two people list each other."""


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
