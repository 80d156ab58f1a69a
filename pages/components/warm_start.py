"""Streamlit's command, with the slow imports done while the browser loads its own part."""

import gc
import inspect
import sys
import threading
from importlib import import_module
from pathlib import Path

_SLOW = ("pages.components.navigation", "popmatch.solvers.exact", "pyvis", "PIL.Image")


def _import_the_rest() -> None:
    try:
        for module in _SLOW:
            import_module(module)
        # Streamlit does this for its first element, and the first time it visits every module.
        inspect.stack()
    finally:
        gc.freeze()
        gc.enable()


if __name__ == "__main__":
    # Modules are never garbage, so looking through them only slows the start and later clicks.
    gc.disable()
    from streamlit.web.cli import main

    sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
    threading.Thread(target=_import_the_rest, daemon=True).start()
    main()
