"""The front to rustworkx's blossom algorithm, for heaviest matchings in any graph.

rustworkx holds the interpreter's lock until it is done, and cannot be stopped. So a large graph
goes to a child process that runs this file: other threads go on, and the clock can end it.
"""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np
import rustworkx
from numpy.typing import NDArray

from popmatch.support.clock import Clock

_Rows = NDArray[np.int64]

# Vertices times edges. Up to here, the search is quicker than starting a process.
_MOST_WORK_IN_PROCESS = 20_000_000
_POLL_SECONDS = 0.05


def heaviest_pairs(edges: _Rows, clock: Clock) -> _Rows:
    """From rows of (u, v, weight), the matching's rows of (u, v). Raises `OutOfTimeError`."""
    small = int(edges[:, :2].max()) * len(edges) <= _MOST_WORK_IN_PROCESS
    if small or sys.platform == "emscripten":
        return _matched(edges)
    clock.check()
    # The child must find the same popmatch and libraries, wherever this program found them.
    folders = [str(Path(__file__).parents[2]), *filter(None, sys.path)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(folders)}
    command, pipe = [sys.executable, "-P", "-m", __name__], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment) as child:
        try:
            answer = _exchange(child, edges.tobytes(), clock)
        finally:
            child.kill()
    if child.returncode:
        raise RuntimeError(f"The blossom algorithm's process ended with {child.returncode}.")
    return np.frombuffer(answer, dtype=np.int64).reshape(-1, 2)


def _exchange(child: subprocess.Popen[bytes], question: bytes, clock: Clock) -> bytes:
    assert child.stdin is not None
    # A child that has died says so by its exit status.
    with suppress(BrokenPipeError):
        child.stdin.write(question)
    while True:
        with suppress(subprocess.TimeoutExpired):
            return child.communicate(timeout=_POLL_SECONDS)[0]
        clock.check()


def _matched(edges: _Rows) -> _Rows:
    network: rustworkx.PyGraph[None, int] = rustworkx.PyGraph()
    network.extend_from_weighted_edge_list(list(map(tuple, edges.tolist())))
    found = rustworkx.max_weight_matching(network, weight_fn=int)
    return np.array(list(found), dtype=np.int64).reshape(-1, 2)


if __name__ == "__main__":
    rows = np.frombuffer(sys.stdin.buffer.read(), dtype=np.int64).reshape(-1, 3)
    sys.stdout.buffer.write(_matched(rows).tobytes())
