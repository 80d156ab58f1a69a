"""The graph in the browser: pyvis builds the network, and its vis-network library draws it."""

import json
from collections.abc import Callable
from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st
from pyvis.network import Network

from pages.components.events import Event, mount
from popmatch.analysis.labels import Labels
from popmatch.drawing.notation import Notation, notation
from popmatch.drawing.scene import Scene
from popmatch.drawing.style import COLOURS, STROKES
from popmatch.graph import NONE

_LONGEST_LIST = 200
_OPTIONS = {
    "physics": {"enabled": False},
    "layout": {"improvedLayout": False},
    "autoResize": False,
    "edges": {"smooth": False, "chosen": False},
    "nodes": {"chosen": False},
    "interaction": {"selectConnectedEdges": False, "zoomSpeed": 0.7},
}


class _Network(Network):  # type: ignore[misc]
    def get_nodes(self) -> Any:
        # pyvis searches this for both ends of every edge, which is quadratic on its list.
        return self.node_map


def draw(scene: Scene, key: str, on_event: Callable[[Event], None], **extras: object) -> None:
    # The library has a component of its own, so that it is not resent with every scene.
    library = st.components.v2.component("popmatch_vis", js=_library(), isolate_styles=False)
    with st.container(gap=None):
        scripts = ("names.js", "placement.js", "patches.js", "paint.js", "chrome.js", "canvas.js")
        mount(scripts, key, {**network_data(scene), **extras}, on_event)
        library(key=f"{key}-library")


def network_data(scene: Scene) -> dict[str, Any]:
    # Undirected, pyvis would compare each new edge with all earlier ones.
    network = _Network(directed=True)
    network.set_options(json.dumps(_OPTIONS))
    for vertex in scene.vertices:
        shape = "square" if vertex.square else "dot"
        network.add_node(vertex.number, shape=shape, **vertex._asdict())
    for edge in scene.edges:
        network.add_edge(edge.u, edge.v, arrows="", id=edge.number, **edge._asdict())
    return {
        "nodes": network.nodes,
        "edges": network.edges,
        "options": network.options,
        "counts": scene.counts,
        "bipartite": scene.bipartite,
        "stretch": scene.stretch,
        "notice": scene.notice,
        "patches": [patch._asdict() for patch in scene.patches],
        "colours": {role: colour._asdict() for role, colour in COLOURS.items()},
        "strokes": {role: stroke._asdict() for role, stroke in STROKES.items()},
    }


def preference_list(labels: Labels, vertex: int) -> dict[str, Any] | None:
    if vertex == NONE:
        return None
    graph, mate = labels.graph, int(labels.mate[vertex])

    def written(other: int) -> Notation:
        return notation(graph.names[other], graph.typeset)

    entries = list(zip(graph.neighbours(vertex), graph.ranks_at(vertex), strict=True))
    return {
        "id": vertex,
        "name": written(vertex),
        "partner": None if mate == NONE else written(mate),
        "list": [[written(other), rank, other == mate] for other, rank in entries[:_LONGEST_LIST]],
        "more": max(0, len(entries) - _LONGEST_LIST),
    }


@cache
def _library() -> str:
    code = (files("pyvis") / "templates/lib/vis-9.1.2/vis-network.min.js").read_text("utf-8")
    return (
        f"if (!globalThis.vis) (function () {{\n{code}\n}}).call(globalThis);\n"
        "globalThis.dispatchEvent(new Event('popmatch-vis'));\nexport default function () {}\n"
    )
