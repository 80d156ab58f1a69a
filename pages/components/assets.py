"""The scripts and style sheets of the pages, and the canvas's own."""

from functools import cache
from pathlib import Path

from popmatch.drawing import interactive

WEB = Path(__file__).resolve().parent / "web"


@cache
def source(*names: str) -> str:
    """Files joined in order. A component takes one inline module, so its parts share a scope."""
    paths = (WEB / name if (WEB / name).exists() else interactive.WEB / name for name in names)
    return "\n".join(path.read_text("utf-8") for path in paths)


def page_style() -> str:
    sheets = source("canvas.css", "page.css", "gadgets.css", "teaching.css")
    return f"<style>.stApp{{{interactive.colour_variables()}}}\n{sheets}</style>"
