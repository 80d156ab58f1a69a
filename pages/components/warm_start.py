"""Streamlit's command, with the slow imports done while the browser loads its own part."""

import gc
import threading
from importlib import import_module

_SLOW = ("popmatch", "networkx", "popmatch.cpsat", "pyvis")


def _import_the_rest() -> None:
    try:
        for module in _SLOW:
            import_module(module)
    finally:
        gc.freeze()
        gc.enable()


if __name__ == "__main__":
    # Modules are never garbage, so looking through them only slows the start and later clicks.
    gc.disable()
    from streamlit.web.cli import main

    threading.Thread(target=_import_the_rest, daemon=True).start()
    main()
