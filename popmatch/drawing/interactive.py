"""The interactive picture: the data and scripts of the canvas, and a page that holds them."""

import json
from functools import cache, partial
from html import escape
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

from popmatch.analysis.labels import Labels
from popmatch.drawing import style
from popmatch.drawing.notation import notation_of
from popmatch.drawing.scene import Scene, SceneEdge, SceneVertex, View
from popmatch.model.glossary import GLOSSARY
from popmatch.model.graph import NONE

WEB = Path(__file__).resolve().parent / "web"
_SCRIPTS = (
    "events.js",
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


def canvas_constants() -> str:
    """Declare in JavaScript what the canvas takes from style.py, under the same names."""
    looks = {"roomy": style.ROOMY, "compact": style.COMPACT, "crowded": style.CROWDED}
    names = "STROKES", "BANDS", "RAILS", "TINTINGS", "SIZES", "SHARES", "PAST_OPACITY"
    places = "ARROW_PLACES", "TAG_PLACES", "NAME_TURNS", "LONGEST_NAME"
    values = {name: getattr(style, name) for name in (*names, *places)}
    values |= {"LOOKS": looks, "MEANINGS": _MEANINGS}
    return "".join(f"const {name} = {json.dumps(_plain(x))};\n" for name, x in values.items())


def canvas_script() -> str:
    """Join the canvas's constants and scripts, which share one scope."""
    return canvas_constants() + "\n".join((WEB / name).read_text("utf-8") for name in _SCRIPTS)


def canvas_style() -> str:
    """Give the canvas's style sheet, with a variable for each colour, such as --pm-matching."""
    colours = (f"--pm-{role}:light-dark({x.light},{x.dark});" for role, x in style.COLOURS.items())
    return f":root{{{''.join(colours)}}}\n{(WEB / 'canvas.css').read_text('utf-8')}"


def _plain(value: Any) -> Any:
    """Turn named tuples into dictionaries, also within one, since JSON would drop their names."""
    if hasattr(value, "_asdict"):
        value = value._asdict()
    return {key: _plain(x) for key, x in value.items()} if isinstance(value, dict) else value


def network_data(scene: Scene, view: View) -> dict[str, Any]:
    """Give a scene as the data that the canvas draws.

    Each click sends all of it, so vertices and edges go as rows, which canvas.js unpacks.
    """
    gadgets = scene.gadgets and scene.gadgets._asdict() | {
        "patches": [_plain(patch) for patch in scene.gadgets.patches],
        "areas": [_plain(area) for area in scene.areas()],
    }
    return {
        "nodes": {"fields": SceneVertex._fields, "rows": scene.vertices},
        "edges": {"fields": SceneEdge._fields, "rows": scene.edges},
        "counts": scene.counts,
        "legend": scene.legend,
        "directed": scene.directed,
        "layers": {x: view.shows(x) for x in (*scene.legend, "ranks", "costs", "utilities")},
        "dragged": [[vertex, *point] for vertex, point in view.dragged],
        "bipartite": scene.bipartite,
        "sideNames": scene.side_names,
        "stretch": scene.stretch,
        "notice": scene.notice,
        "gadgets": gadgets,
        "weightSymbol": scene.weight_symbol,
        "tags": scene.tags,
        "offers": scene.offers,
        "allVote": scene.all_vote,
        "inequalities": scene.inequalities,
        "colours": _plain(style.COLOURS),
    }


def preference_list(labels: Labels, vertex: int) -> dict[str, Any] | None:
    """Give a vertex's list and partner as the canvas's footer shows them."""
    if vertex == NONE:
        return None
    graph, mate, partners = labels.graph, int(labels.mate[vertex]), {*labels.partners(vertex)}
    written = partial(notation_of, graph)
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
    """Read the vis-network library, which draws the canvas, from the copy that pyvis ships.

    Where pyvis keeps it is not public, which is why pyproject.toml pins its version.
    """
    # Importing pyvis would load networkx and IPython, and hold up the first graph.
    library = distribution("pyvis").locate_file("pyvis/templates/lib/vis-9.1.2/vis-network.min.js")
    code = Path(str(library)).read_text("utf-8")
    return f"if (!globalThis.vis) (function () {{\n{code}\n}}).call(globalThis);"


def json_for_a_script(data: object) -> str:
    """Write JSON in which no text can end the script element that holds it."""
    return json.dumps(data).replace("<", "\\u003c")


def html_page(scene: Scene, view: View, labels: Labels, title: str) -> str:
    """Write the interactive picture as one file that needs no network.

    pyvis's own template is not used, since it links a CDN and does not escape titles.
    """
    data = network_data(scene, view)
    data["lists"] = {x.number: preference_list(labels, x.number) for x in scene.vertices}
    hint = "Point at an edge for its votes, or click a vertex for its list."
    data["hint"] = " ".join([*scene.notes, hint])
    script, sheet = ((WEB / f"standalone.{x}").read_text("utf-8") for x in ("js", "css"))
    payload = json_for_a_script(data)
    return (
        f'<!doctype html>\n<html lang="en"><meta charset="utf-8"><title>{escape(title)}</title>\n'
        f"<style>{canvas_style()}{sheet}</style>\n<h1>{escape(title)}</h1>\n"
        f'<script id="scene" type="application/json">{payload}</script>\n'
        f"<script>{vis_library()}</script>\n"
        f'<script type="module">{canvas_script()}{script}</script></html>\n'
    )
