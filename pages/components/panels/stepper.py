"""The controls that move through a sequence of steps, and present it (web/stepper.js)."""

from collections.abc import Callable, Sequence

from pages.components.runtime.events import mount


def stepper(
    key: str, subject: str, step: int, titles: Sequence[tuple[str, str]], go: Callable[[int], None]
) -> None:
    """Show the controls. Each title comes with its part; a new `subject` stops the playing."""
    data, last = {"step": step, "titles": titles, "subject": subject}, len(titles) - 1
    scripts = "presenting.js", "stepper.js"
    mount(scripts, key, data, lambda event: go(max(0, min(event["step"], last))))
