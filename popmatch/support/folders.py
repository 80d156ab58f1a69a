"""Where the files that come with the package are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]


def app_folder() -> Path:
    """Find the app and its samples: inside the package if installed, beside it in a checkout."""
    installed = PACKAGE / "_app"
    return installed if installed.exists() else PACKAGE.parent
