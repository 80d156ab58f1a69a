"""Streamlit's command, with the slow imports done while the browser loads its own part."""

import threading
from importlib import import_module

from streamlit.web.cli import main

_SLOW = ("popmatch", "networkx", "pandas", "scipy.sparse.csgraph", "popmatch.cpsat", "pyvis")

if __name__ == "__main__":
    threading.Thread(target=lambda: list(map(import_module, _SLOW)), daemon=True).start()
    main()
