"""What the writers share."""

from typing import NamedTuple

from popmatch.model.instance import Instance
from popmatch.support.errors import InputError


class Written(NamedTuple):
    text: str
    keeps_names: bool = True
    keeps_weights: bool = False


def two_sides(instance: Instance, format_name: str) -> tuple[list[int], list[int]]:
    graph = instance.graph
    if not graph.bipartite:
        raise InputError(f"{format_name} cannot hold a roommates instance. Use json or lists.")
    return graph.side(True), graph.side(False)


def lettered_names(sides: tuple[list[int], list[int]]) -> dict[int, str]:
    """The names a1, a2, … for the first side's vertices, and b1, b2, … for the second's."""
    return {
        vertex: f"{letter}{at}"
        for letter, side in zip("ab", sides, strict=True)
        for at, vertex in enumerate(side, start=1)
    }


def tier_text(names: list[str], separator: str) -> str:
    return names[0] if len(names) == 1 else f"({separator.join(names)})"
