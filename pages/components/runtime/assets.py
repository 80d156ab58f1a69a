"""The scripts and style sheets of the pages, and the canvas's own."""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st

from popmatch.drawing import interactive

WEB = Path(__file__).resolve().parents[1] / "web"
_OF_PAGES = "reductions.css", "teaching.css", "stepping.css", "people.css"


@cache
def source(*names: str) -> str:
    """Files joined in order. A component takes one inline module, so its parts share a scope."""
    paths = (WEB / name if (WEB / name).exists() else interactive.WEB / name for name in names)
    return "\n".join(path.read_text("utf-8") for path in paths)


@cache
def library() -> str:
    """What a tab needs only once: the canvas, the styles, the storage and the listeners."""
    listeners = "streamlit.js", "storage.js", "typing.js", "undo_keys.js"
    scripts = "events.js", *interactive.CANVAS_SCRIPTS, *listeners, "library.js"
    style = f"const PAGE_STYLE = {json.dumps(page_style())};"
    return f"{interactive.vis_library()}\n{style}\n{source(*scripts)}"


def component(name: str, script: str) -> Callable[..., object]:
    """A browser component that shares the page's styles. Calling it puts it on the page."""
    return st.components.v2.component(f"popmatch_{name}", js=script, isolate_styles=False)


def page_style() -> str:
    sheets = source("canvas.css", "streamlit.css", "page.css", *_OF_PAGES)
    return f".stApp{{{interactive.colour_variables()}}}\n{sheets}"
