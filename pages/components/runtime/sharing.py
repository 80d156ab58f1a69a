"""Sharing one server among its visitors: their pages' runs, and their searches, take turns.

Python runs one thread at a time. When dozens share it, handing over takes much of the time, and all
of them finish late. In a queue, most finish early.
"""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from popmatch.support.clock import Clock

_POLL_SECONDS = 0.1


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


@dataclass(eq=False)
class _Seat:
    held: Clock
    give_up: Callable[[], None]


class JobPool:
    """A limited number of seats for searches, shared by all visitors of a server.

    When all are taken, the oldest search is stopped once it has had `fair_share` seconds. So hard
    searches cannot keep a whole class waiting for quick ones.
    """

    def __init__(self, size: int, fair_share: float) -> None:
        self._size, self._fair_share = size, fair_share
        self._seats: list[_Seat] = []
        self._changed = threading.Condition()

    @contextmanager
    def seat(self, clock: Clock, give_up: Callable[[], None]) -> Iterator[None]:
        with self._changed:
            while len(self._seats) >= self._size:
                clock.check()
                if self._seats[0].held.elapsed >= self._fair_share:
                    self._seats[0].give_up()
                self._changed.wait(_POLL_SECONDS)
            mine = _Seat(Clock(), give_up)
            self._seats.append(mine)
        try:
            yield
        finally:
            with self._changed:
                self._seats.remove(mine)
                self._changed.notify()
