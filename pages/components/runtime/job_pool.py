"""The limit on searches that run at once, over all visitors of a server."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from popmatch.support.clock import Clock

_POLL_SECONDS = 0.1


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
