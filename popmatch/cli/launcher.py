"""Starting the explorer on this machine. Streamlit runs as a child process."""

import signal
import socket
import subprocess
import sys
import time
import webbrowser

from popmatch.support.errors import InputError
from popmatch.support.folders import app_folder

_HOST = "127.0.0.1"
_USUAL_PORTS = range(8501, 8600)


def run_app(port: int | None, open_browser: bool) -> int:
    port = _free_port(port)
    starter = app_folder() / "pages" / "components" / "runtime" / "warm_start.py"
    # The other options are in .streamlit/config.toml beside the script. These are flags so that
    # no environment variable overrides them. -P keeps the working directory off the import path.
    command = [
        *(sys.executable, "-P", str(starter), "run", str(app_folder() / "explorer_app.py")),
        *(f"--server.address={_HOST}", f"--server.port={port}", "--server.headless=true"),
        *("--browser.gatherUsageStats=false", "--logger.hideWelcomeMessage=true"),
    ]
    server = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=sys.stderr)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        while server.poll() is None and not _listening(port):
            time.sleep(0.01)
        if server.stdin is not None:
            # The starter takes this as its cue to load the solver.
            server.stdin.close()
        if server.poll() is None:
            url = f"http://{_HOST}:{port}"
            print(f"popmatch is running at {url} (Ctrl-C stops it)", flush=True)
            if open_browser:
                webbrowser.open(url)
        return server.wait()
    except KeyboardInterrupt:
        return 0
    finally:
        server.terminate()
        try:
            server.wait(timeout=5)
        except subprocess.TimeoutExpired:
            server.kill()


def _free_port(wanted: int | None) -> int:
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            socket.create_server((_HOST, port)).close()
        except OSError:
            continue
        return port
    raise InputError(f"Port {wanted or _USUAL_PORTS[0]} is not free. Give another with --port.")


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((_HOST, port)) == 0
