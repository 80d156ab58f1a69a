"""Running an engine in a thread, so that the caller can watch the clock and take Ctrl-C."""

import os
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from popmatch.support.clock import Clock, OutOfTimeError

_Result = TypeVar("_Result")
_POLL_SECONDS = 0.05
_GRACE_SECONDS = 0.5


def watched(
    work: Callable[[], _Result], stop: Callable[[], object], clock: Clock, large: bool
) -> _Result:
    """Calls `stop` when time is up. Work that then goes on is left behind: `OutOfTimeError`."""
    pool, over = ThreadPoolExecutor(2, "popmatch-engine"), threading.Event()

    def run() -> _Result:
        # Only on Linux is a priority the thread's own; an engine's workers inherit it.
        if large and clock.background and sys.platform == "linux":
            os.nice(10)
        return work()

    def keep_stopping() -> None:
        over.wait()
        # A stop that arrives before the search has begun is lost, so it is repeated.
        while not running.done():
            stop()
            wait([running], _POLL_SECONDS)

    running = pool.submit(run)
    try:
        # Started now, because a program that is ending can start no thread.
        pool.submit(keep_stopping)
        while not running.done() and clock.remaining:
            wait([running], min(_POLL_SECONDS, clock.remaining))
    finally:
        over.set()
        pool.shutdown(wait=False)
    # Parts of a presolve ignore a stop. The answer does not wait for those.
    if wait([running], _GRACE_SECONDS).not_done:
        raise OutOfTimeError
    return running.result()
