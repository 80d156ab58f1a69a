"""Streamlit's command, with the slow imports done while the browser loads its own part."""

import os
import runpy
import sys
import threading
from importlib import import_module
from pathlib import Path

_SLOW = ("pages.components.frame", "popmatch.backends.cpsat", "PIL.Image")
_THREAD_NAME = "popmatch-imports"


def wait_for_imports() -> None:
    """Wait for the slow imports, since a run could otherwise meet a half-loaded library."""
    for thread in threading.enumerate():
        if thread.name == _THREAD_NAME:
            thread.join()


def _import_the_rest() -> None:
    # The launcher closes standard input once the server listens; an earlier start delays that.
    os.read(sys.stdin.fileno(), 1)
    with internals.importing_beside_the_server():
        for module in _SLOW:
            import_module(module)


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parents[3]))
    from pages.components.runtime import internals

    internals.pause_collector()
    internals.import_streamlit_quickly()
    threading.Thread(target=_import_the_rest, name=_THREAD_NAME, daemon=True).start()
    runpy.run_module("streamlit", run_name="__main__")
