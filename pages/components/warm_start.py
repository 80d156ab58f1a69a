"""Streamlit's command, with the slow imports done while the browser loads its own part."""

import gc
import inspect
import os
import sys
import threading
from importlib import import_module
from pathlib import Path

_SLOW = ("pages.components.navigation", "popmatch.solvers.exact", "pyvis", "PIL.Image")
_THREAD_NAME = "popmatch-imports"


def wait_for_imports() -> None:
    """A run that overtook them could meet a library that is half loaded."""
    for thread in threading.enumerate():
        if thread.name == _THREAD_NAME:
            thread.join()


def _import_the_rest() -> None:
    usual_interval = sys.getswitchinterval()
    try:
        # The launcher closes standard input once the server listens; an earlier start delays that.
        os.read(sys.stdin.fileno(), 1)
        # Each of the browser's hundred files needs the interpreter several times.
        sys.setswitchinterval(0.0003)
        for module in _SLOW:
            import_module(module)
        # Streamlit does this for its first element, and the first time it visits every module.
        inspect.stack()
    finally:
        sys.setswitchinterval(usual_interval)
        gc.freeze()
        gc.enable()


if __name__ == "__main__":
    # Modules are never garbage, so looking through them only slows the start and later clicks.
    gc.disable()
    from streamlit.web.cli import main

    sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
    threading.Thread(target=_import_the_rest, name=_THREAD_NAME, daemon=True).start()
    main()
