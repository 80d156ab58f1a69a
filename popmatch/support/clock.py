"""The time limit and the Cancel button, as long searches see them."""

import math
import threading
import time


class OutOfTimeError(Exception):
    """Unwinds a search. Whoever started the search catches it and reports what is known."""


class Clock:
    """A large search on a `background` clock leaves the processor to whoever else wants it."""

    def __init__(
        self,
        seconds: float = math.inf,
        cancel: threading.Event | None = None,
        background: bool = False,
    ) -> None:
        self.background = background
        self._started = time.monotonic()
        self._seconds = seconds
        self._cancel = cancel

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    @property
    def remaining(self) -> float:
        if self._cancel is not None and self._cancel.is_set():
            return 0
        return max(0, self._seconds - self.elapsed)

    def share(self, fraction: float) -> "Clock":
        """A clock for a part of the time that is left."""
        # Without a limit, the product for no share at all would not be a number.
        return self.at_most(self.remaining * fraction if fraction else 0)

    def at_most(self, seconds: float) -> "Clock":
        return Clock(min(seconds, self.remaining), self._cancel, self.background)

    def check(self) -> None:
        if not self.remaining:
            raise OutOfTimeError
