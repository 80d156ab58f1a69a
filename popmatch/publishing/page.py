"""Writing the published file. Its text and pictures come first, and its Python last."""

import base64
import gzip
import pickle
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from popmatch.courses.course import Course
from popmatch.courses.player import Player
from popmatch.drawing.interactive import json_for_a_script
from popmatch.publishing.parts import Announce
from popmatch.publishing.runtime import HERE, runtime
from popmatch.views.assets import joined_files, shared_script, shared_style
from popmatch.views.markup import html, joined

# The browser itself then keeps the page off the network.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' data: blob:; "
    "connect-src data: blob:; worker-src data:; style-src 'unsafe-inline'; img-src data:"
)
_SECONDS_FOR_A_FIRST_VIEW = 1.0
_SOURCES = (
    "This file holds the programs below, unchanged but for compiling. The source of Pyodide is at "
    "https://github.com/pyodide/pyodide. vis-network is under the MIT licence, and its notice "
    "stands in its script."
)


def published(course: Course, announce: Announce = lambda _: None) -> str:
    """Give the file. Raises `PreconditionError` without the extra, or a network at first use."""
    files, licences = runtime(announce)
    files = files | {"course.pickle": pickle.dumps(course, protocol=5)}
    own = HERE / "web"
    style = joined_files(("standalone.css", "published.css"), own)
    first = {
        "title": course.title,
        "views": _first_views(course),
        "worker": joined_files(("python.js", "worker.js"), own),
    }
    notices = (html("<h2>{}</h2><pre>{}</pre>", *licence) for licence in licences.items())
    return "\n".join(
        [
            '<!doctype html>\n<html lang="en"><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            html("<title>{}</title>", course.title),
            f"<style>{shared_style()}{style}</style>",
            "<body><noscript>This course needs JavaScript. Open it in a browser.</noscript>",
            '<div id="status" role="status"></div><main></main>',
            f'<script id="first" type="application/json">{json_for_a_script(first)}</script>',
            f"<script>{{{shared_script()}\n{joined_files(('published.js',), own)}}}</script>",
            html(
                "<footer><details><summary>Made with popmatch. Licences</summary><p>{}</p>{}"
                "</details></footer>",
                *(_SOURCES, joined(notices)),
            ),
            *(_embedded(name, content) for name, content in files.items()),
            '<i id="whole"></i></html>\n',
        ]
    )


def _first_views(course: Course) -> dict[str, Any]:
    """Give each page as a newcomer sees it, so that it can be read while Python starts."""
    player, views = Player(course, {}), {}
    for page in course.pages:
        player.go_to(page.key)
        for block in page.blocks:
            if errand := player.panel(block).errand:
                errand.try_briefly(_SECONDS_FOR_A_FIRST_VIEW)
        views[page.key] = player.view() | {"busy": None}
    # A link may name any block, and a list keeps the order of pages whose keys are numbers.
    named = {x.id: page.key for page in course.pages for x in page.blocks if x.id}
    return {"pages": list(views.items()), "named": list(named.items())}


@lru_cache(maxsize=16)
def _embedded(name: str, content: bytes) -> Markup:
    packed = base64.b64encode(gzip.compress(content, compresslevel=6, mtime=0)).decode()
    return html('<script type="text/plain" data-file="{}">{}</script>', name, packed)
