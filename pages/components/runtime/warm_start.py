"""Streamlit's command, with the slow imports done while the browser loads its own part."""

import gc
import os
import sys
import threading
from importlib import import_module
from pathlib import Path
from types import ModuleType

_SLOW = ("pages.components.frame", "popmatch.solvers.exact", "PIL.Image")
_THREAD_NAME = "popmatch-imports"


def wait_for_imports() -> None:
    """A run that overtook them could meet a library that is half loaded."""
    for thread in threading.enumerate():
        if thread.name == _THREAD_NAME:
            thread.join()


def _import_pyvis() -> None:
    """Without IPython, which it loads only to show pictures in notebooks."""
    stand_in = sys.modules["IPython.display"] = ModuleType("IPython.display")
    vars(stand_in)["IFrame"] = None
    try:
        import_module("pyvis")
    finally:
        del sys.modules["IPython.display"]


def _import_the_rest() -> None:
    usual_interval = sys.getswitchinterval()
    try:
        # The launcher closes standard input once the server listens; an earlier start delays that.
        os.read(sys.stdin.fileno(), 1)
        # Each of the browser's hundred files needs the interpreter several times.
        sys.setswitchinterval(0.0003)
        for module in _SLOW:
            import_module(module)
        _import_pyvis()
    finally:
        sys.setswitchinterval(usual_interval)
        gc.freeze()
        gc.enable()


if __name__ == "__main__":
    # Modules are never garbage, so looking through them only slows the start and later clicks.
    gc.disable()
    from streamlit import delta_generator
    from streamlit.web.cli import main

    # A server needs no warning about running without one, and the test for it visits every module.
    delta_generator._use_warning_has_been_displayed = True
    sys.path.insert(0, str(Path(__file__).resolve().parents[3]))
    threading.Thread(target=_import_the_rest, name=_THREAD_NAME, daemon=True).start()
    main()
