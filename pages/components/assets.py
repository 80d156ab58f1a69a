"""The scripts and style sheets in web/."""

from functools import cache
from pathlib import Path

from popmatch.drawing.style import COLOURS

WEB = Path(__file__).resolve().parent / "web"


@cache
def source(*names: str) -> str:
    """Files joined in order. A component takes one inline module, so its parts share a scope."""
    return "\n".join((WEB / name).read_text("utf-8") for name in names)


def page_style() -> str:
    colours = "".join(f"--pm-{x}:light-dark({c.light},{c.dark});" for x, c in COLOURS.items())
    return f"<style>.stApp{{{colours}}}\n{source('page.css', 'canvas.css', 'gadgets.css')}</style>"
