"""Starting the app and finding a browser for it, as the benchmarks and the tests both do."""

import os
import shutil
import socket
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


class App(NamedTuple):
    url: str
    launcher: int


def find_chromium() -> str | None:
    names = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
    return os.environ.get("POPMATCH_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


@contextmanager
def running_app(
    folder: Path | None = None,
    python: str = sys.executable,
    env: Mapping[str, str] | None = None,
    port: int | None = None,
) -> Iterator[App]:
    """The `popmatch` command, started in a folder."""
    port = port or free_port()
    arguments = [python, "-m", "popmatch", "--port", str(port), "--no-browser"]
    with subprocess.Popen(arguments, cwd=folder, env=env, stdout=subprocess.PIPE, text=True) as app:
        try:
            url = f"http://127.0.0.1:{port}"
            if app.stdout is None or url not in app.stdout.readline():
                raise RuntimeError("The app did not start.")
            yield App(url, app.pid)
        finally:
            app.terminate()
