"""The scripts and style sheets of the pages, and the canvas's own."""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path

import streamlit as st

from popmatch.views.assets import joined_files, shared_script, shared_style

WEB = Path(__file__).resolve().parents[1] / "web"


@cache
def source(*names: str) -> str:
    """Join files in order. A component takes one inline module, so its parts share a scope."""
    return joined_files(names, WEB)


@cache
def library() -> str:
    """Join what a tab needs only once: the canvas, the player, the styles and the storage."""
    own = source("streamlit.js", "storage.js", "typing.js", "undo_keys.js", "library.js")
    style = f"const PAGE_STYLE = {json.dumps(page_style())};"
    return "\n".join([style, shared_script(), own])


def component(name: str, script: str) -> Callable[..., object]:
    """Declare a browser component with the page's styles. Calling it puts it on the page."""
    return st.components.v2.component(f"popmatch_{name}", js=script, isolate_styles=False)


@cache
def page_style() -> str:
    """Join the style sheets of the canvas and of all pages."""
    return shared_style() + source("streamlit.css", "page.css", "people.css")
