"""What the picture of a reduction marks out: its gadgets, and the edges that have names."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from popmatch.model.arguments import edges_among, edges_named, vertex_named, whole_number
from popmatch.model.graph import Graph, Pair
from popmatch.model.json_values import as_flag, as_list, as_object, as_text, check_keys
from popmatch.support.errors import InputError

_MOST_AREAS = 100_000
_AREA = '{"label": "Variable x", "tint": 0, "vertices": ["a1", "b1"]}'


class TintedArea(NamedTuple):
    """Vertices that are tinted together. `tint` numbers a colour; an `inner` area is in another."""

    label: str
    tint: int
    inner: bool
    vertices: tuple[str, ...]


class Markings(NamedTuple):
    areas: tuple[TintedArea, ...] = ()
    edge_names: tuple[tuple[str, Pair], ...] = ()

    def after_edit(self, graph: Graph, new_names: Mapping[str, str]) -> "Markings":
        """Keep what is still in the graph. `new_names` has today's name of each earlier vertex."""

        def renamed(names: tuple[str, ...]) -> tuple[str, ...]:
            return tuple(new_names[name] for name in names if name in new_names)

        areas = (area._replace(vertices=renamed(area.vertices)) for area in self.areas)
        ends = ((name, renamed(pair)) for name, pair in self.edge_names)
        edges = ((name, edges_among(graph, [x], name)) for name, x in ends if len(x) == 2)
        return Markings(
            tuple(area for area in areas if area.vertices),
            tuple((name, pair) for name, found in edges for pair in graph.pairs(found)),
        )

    def to_data(self) -> dict[str, Any]:
        return {
            "areas": [area._asdict() | {"vertices": list(area.vertices)} for area in self.areas],
            "edge_names": {name: list(pair) for name, pair in self.edge_names},
        }


def markings_from(graph: Graph, written: object) -> Markings:
    """Read the document's key "markings"."""
    given = as_object(written, "markings", f'{{"areas": [{_AREA}]}}')
    check_keys(given, Markings._fields, "markings: ")
    areas = as_list(given.get("areas", []), "markings.areas", f"[{_AREA}]")
    if len(areas) > _MOST_AREAS:
        raise InputError(f"markings.areas: there are more than {_MOST_AREAS:,}. Give fewer.")
    place = "markings.edge_names"
    named = as_object(given.get("edge_names", {}), place, '{"e*": ["a1", "b1"]}').items()
    return Markings(
        tuple(_area(graph, area, f"markings.areas[{at}]") for at, area in enumerate(areas)),
        tuple(
            (as_text(x, place), graph.pairs(edges_named(graph, [y], place))[0]) for x, y in named
        ),
    )


def _area(graph: Graph, written: object, place: str) -> TintedArea:
    given = as_object(written, place, _AREA)
    check_keys(given, TintedArea._fields, f"{place}: ")
    inner = as_flag(given.get("inner", False), f"{place}.inner")
    members = as_list(given.get("vertices"), f"{place}.vertices", '["a1", "b1"]')
    return TintedArea(
        as_text(given.get("label", ""), f"{place}.label"),
        whole_number(given.get("tint", 0), f"{place}.tint"),
        inner,
        tuple(graph.names[vertex_named(graph, name, f"{place}.vertices")] for name in members),
    )
