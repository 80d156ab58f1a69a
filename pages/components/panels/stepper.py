"""The controls that move through a sequence of steps (web/stepper.js)."""

from collections.abc import Callable

from pages.components.runtime.events import mount


def stepper(key: str, subject: str, step: int, count: int, go: Callable[[int], None]) -> None:
    """Playing stops when `subject` changes."""
    data = {"step": step, "last": count - 1, "subject": subject}
    mount(("stepper.js",), key, data, lambda event: go(max(0, min(event["step"], count - 1))))
