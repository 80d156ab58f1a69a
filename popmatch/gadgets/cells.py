"""What a table says of one state, in pieces that a page, LaTeX and a terminal can each set."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from popmatch.analysis.states import StateLabels
from popmatch.drawing.notation import Notation, notation_of
from popmatch.model.graph import Graph


class Name(Notation):
    """A piece of text that is a vertex's name."""


Words: TypeAlias = tuple[Notation, ...]
Cells: TypeAlias = dict[str, tuple[Words, ...]]
"""The entries of each column, by its heading."""


def cells_of(state: StateLabels, with_passages: bool) -> Cells:
    graph = state.graph
    paths = state.passages.values() if with_passages else ()

    def names(vertices: Iterable[int]) -> tuple[Words, ...]:
        return tuple(sorted(joining(graph, [vertex]) for vertex in vertices))

    return {
        "Uses": names(graph.ports.difference(state.idle)),
        "Utility": (words(f"{state.utility:,}"),),
        "Cost": (words(f"{state.cost:,}"),),
        "Wants": names(state.wanted),
        "Passages": tuple(sorted(between(graph, path) for path in paths)),
    }


def words(template: str, *fillings: Words) -> Words:
    """Fill each {} of the product's own wording."""
    first, *rest = map(Notation, template.split("{}"))
    return first, *(
        x for filling, text in zip(fillings, rest, strict=True) for x in (*filling, text)
    )


def joining(graph: Graph, vertices: Iterable[int], sign: str = "–") -> Words:
    return listed(((Name(*notation_of(graph, x)),) for x in vertices), sign)


def between(graph: Graph, path: Sequence[int]) -> Words:
    """Name a path by its ends, so that it is not taken for an edge."""
    return joining(graph, (path[0], path[-1]), " to ")


def listed(entries: Iterable[Words], separator: str = ", ") -> Words:
    return tuple(piece for entry in entries for piece in (Notation(separator), *entry))[1:]


def plain(written: Words) -> str:
    return "".join(
        base + (sub and f"_{{{sub}}}") + (sup and f"^{{{sup}}}") for base, sub, sup in written
    )
