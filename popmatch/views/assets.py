"""The scripts and style sheets that the app and a published course share."""

from pathlib import Path

from popmatch.drawing import interactive
from popmatch.support.folders import PACKAGE

_FOLDERS = PACKAGE / "views" / "web", PACKAGE / "courses" / "web", interactive.WEB
_SHEETS = "panels.css", "reductions.css", "teaching.css", "stepping.css", "gadgets.css"
_SCRIPTS = "presenting.js", "stepper.js", "budget.js", "player.js"


def joined_files(names: tuple[str, ...], *own_folders: Path) -> str:
    """Join files in order. Each is looked for in `own_folders`, and then among the shared ones."""
    folders = *own_folders, *_FOLDERS
    paths = (next(x / name for x in folders if (x / name).exists()) for name in names)
    return "\n".join(path.read_text("utf-8") for path in paths)


def shared_style() -> str:
    """Join the style sheets of the canvas, the panels and the player."""
    return interactive.canvas_style() + joined_files((*_SHEETS, "player.css"))


def shared_script() -> str:
    """Join the scripts of the canvas and the player, which share one scope."""
    return "\n".join(
        [interactive.vis_library(), interactive.canvas_script(), joined_files(_SCRIPTS)]
    )
