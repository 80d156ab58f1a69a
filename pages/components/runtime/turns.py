"""Runs of a page take turns, over all visitors of a server.

Python runs one thread at a time. When dozens share it, handing over takes much of the time, and
all of them finish late. In a queue, most finish early.
"""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager


class Turns:
    """A queue of runs, first come first served. A turn ends by itself after `longest` seconds.

    So a run that reads a large file, or waits for a search, goes on beside the others.
    """

    def __init__(self, longest: float) -> None:
        self._longest, self._lock = longest, threading.Lock()
        self._queue: deque[threading.Event] = deque()
        self._since = 0.0

    @contextmanager
    def turn(self) -> Iterator[None]:
        mine = threading.Event()
        with self._lock:
            self._queue.append(mine)
            if len(self._queue) == 1:
                self._call_next()
        try:
            while not mine.wait(self._longest / 2):
                with self._lock:
                    if not mine.is_set() and time.monotonic() > self._since + self._longest:
                        self._queue.popleft()
                        self._call_next()
            yield
        finally:
            with self._lock:
                if mine in self._queue:
                    self._queue.remove(mine)
                    self._call_next()

    def _call_next(self) -> None:
        if self._queue and not self._queue[0].is_set():
            self._since = time.monotonic()
            self._queue[0].set()
