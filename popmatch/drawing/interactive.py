"""The interactive picture: pyvis builds the network, and its vis-network library draws it."""

import json
from collections.abc import Mapping
from functools import cache, lru_cache
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

from popmatch.analysis.labels import Labels
from popmatch.drawing import style
from popmatch.drawing.notation import Notation, notation
from popmatch.drawing.scene import Scene, SceneEdge, SceneVertex, View
from popmatch.model.glossary import GLOSSARY
from popmatch.model.graph import NONE

WEB = Path(__file__).resolve().parent / "web"
CANVAS_SCRIPTS = (
    "vis_internals.js",
    "names.js",
    "placement.js",
    "patches.js",
    "lettering.js",
    "overview.js",
    "paint.js",
    "chrome.js",
    "keyboard.js",
    "canvas.js",
)
_MEANINGS = {
    "matching": GLOSSARY["matching"],
    "blocking": GLOSSARY["blocking edge"],
    "minus": GLOSSARY["(−,−) edge"],
    "other": "Any other edge.",
    "path": GLOSSARY["alternating path"],
    "rival": f"{GLOSSARY['rival']} These are its new pairs; + votes for it and − against.",
    "made": "Pairs that the other matching lacks; + is better off and − worse off.",
    "broken": "Pairs of the other matching that are given up.",
}
_LONGEST_LIST = 200
_OPTIONS = {
    "physics": {"enabled": False},
    "layout": {"improvedLayout": False},
    "autoResize": False,
    "edges": {"smooth": False, "chosen": False},
    "nodes": {"chosen": False},
    "interaction": {"selectConnectedEdges": False, "zoomSpeed": 0.7},
}


def _as_objects(table: Mapping[Any, Any]) -> dict[str, dict[str, Any]]:
    return {key: record._asdict() for key, record in table.items()}


_STYLE = {
    "colours": _as_objects(style.COLOURS),
    "strokes": _as_objects(style.STROKES),
    "looks": _as_objects(
        {"roomy": style.ROOMY, "compact": style.COMPACT, "crowded": style.CROWDED}
    ),
    "bands": _as_objects(style.BANDS),
    "rails": _as_objects(style.RAILS),
    "tintings": _as_objects(style.TINTINGS),
    "sizes": style.SIZES,
    "pastOpacity": style.PAST_OPACITY,
}


@lru_cache(maxsize=32)
def _network(
    vertices: tuple[tuple[int, bool], ...], edges: tuple[tuple[int, int, int], ...]
) -> dict[str, Any]:
    """The part that stays the same from one matching to the next."""
    # Only drawing needs pyvis, so the solver and the other commands never load it.
    from pyvis.edge import Edge
    from pyvis.network import Network

    network = Network()
    network.set_options(json.dumps(_OPTIONS))
    for number, square in vertices:
        network.add_node(number, shape="square" if square else "dot")
    # `add_edge` would compare each new edge with all earlier ones.
    links = (Edge(u, v, id=number).options for number, u, v in edges)
    return {
        "nodes": [{key: node[key] for key in ("id", "shape")} for node in network.nodes],
        "edges": list(links),
        "options": network.options,
    }


def network_data(scene: Scene, view: View) -> dict[str, Any]:
    """Each click sends all of this, so the scene goes as rows, which canvas.js unpacks."""
    return {
        "network": _network(
            tuple((x.number, x.square) for x in scene.vertices),
            tuple((x.number, x.u, x.v) for x in scene.edges),
        ),
        "nodes": {"fields": SceneVertex._fields, "rows": scene.vertices},
        "edges": {"fields": SceneEdge._fields, "rows": scene.edges},
        "counts": scene.counts,
        "legend": scene.legend,
        "meanings": _MEANINGS,
        "directed": scene.directed,
        "switched": sorted(view.switched),
        "dragged": [[vertex, *point] for vertex, point in view.dragged],
        "bipartite": scene.bipartite,
        "sideNames": scene.side_names,
        "stretch": scene.stretch,
        "notice": scene.notice,
        "gadgets": scene.gadgets
        and scene.gadgets._asdict() | {"patches": [x._asdict() for x in scene.gadgets.patches]},
        "weightSymbol": scene.weight_symbol,
        **_STYLE,
    }


def preference_list(labels: Labels, vertex: int) -> dict[str, Any] | None:
    if vertex == NONE:
        return None
    graph, mate, partners = labels.graph, int(labels.mate[vertex]), {*labels.partners(vertex)}

    def written(other: int) -> Notation:
        return notation(graph.names[other], graph.typeset)

    entries = list(zip(graph.neighbours(vertex), graph.ranks_at(vertex), strict=True))
    return {
        "id": vertex,
        "name": written(vertex),
        "partner": None if mate == NONE else written(mate),
        "seats": labels.seats_taken(vertex),
        "list": [[written(x), rank, x in partners] for x, rank in entries[:_LONGEST_LIST]],
        "more": max(0, len(entries) - _LONGEST_LIST),
    }


@cache
def vis_library() -> str:
    """Where pyvis keeps its copy is not public, which is why pyproject.toml pins its version."""
    code = (files("pyvis") / "templates/lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    return f"if (!globalThis.vis) (function () {{\n{code}\n}}).call(globalThis);"


def colour_variables() -> str:
    colours = style.COLOURS.items()
    return "".join(f"--pm-{role}:light-dark({x.light},{x.dark});" for role, x in colours)


def html_page(scene: Scene, view: View, labels: Labels, title: str) -> str:
    """One file that needs no network. pyvis's own template links a CDN and trusts its titles."""
    data = network_data(scene, view)
    data["lists"] = {x.number: preference_list(labels, x.number) for x in scene.vertices}
    data["hint"] = "Hover over an edge for its votes; click a vertex for its list."
    names = ("events.js", *CANVAS_SCRIPTS, "standalone.js")
    script = "\n".join((WEB / name).read_text("utf-8") for name in names)
    sheet = "".join((WEB / name).read_text("utf-8") for name in ("canvas.css", "standalone.css"))
    payload = json.dumps(data).replace("<", "\\u003c")
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>{escape(title)}</title>\n'
        f"<style>:root{{{colour_variables()}}}{sheet}</style>\n<h1>{escape(title)}</h1>\n"
        f'<script id="scene" type="application/json">{payload}</script>\n'
        f'<script>{vis_library()}</script>\n<script type="module">{script}</script></html>\n'
    )
