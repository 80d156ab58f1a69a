"""The one history behind Undo and Redo, on every page."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

from pages.components.state.workspace import Workspace

_MOST_STEPS = 100
OPENING, LINKING = "opening this instance", "opening the link"
UPLOADING, RETYPING = "the upload", "replacing the lists"
_REPLACING = OPENING, LINKING, UPLOADING, RETYPING
_Action = TypeVar("_Action", bound=Callable[..., Workspace])
_LABELS: dict[object, str] = {}


def undoable(label: str) -> Callable[[_Action], _Action]:
    """Marks an action that can lose work. The label completes the sentence "Undo …"."""

    def mark(action: _Action) -> _Action:
        _LABELS[action] = label
        return action

    return mark


def label_of(action: object) -> str | None:
    """Give an action's label for Undo, or None if it only changes what is looked at."""
    return _LABELS.get(action)


class Change(NamedTuple):
    """What was done and on which page, with the workspace on the far side of it."""

    label: str
    page: str
    workspace: Workspace


@dataclass(frozen=True)
class History:
    """The changes that can be undone and redone. In each, the nearest to the present is last."""

    past: tuple[Change, ...] = ()
    future: tuple[Change, ...] = ()

    def after(self, step: Change) -> "History":
        return History((*self.past, step)[-_MOST_STEPS:])

    def undone(self, present: Workspace) -> "History":
        return History(self.past[:-1], (*self.future, self.past[-1]._replace(workspace=present)))

    def redone(self, present: Workspace) -> "History":
        return History((*self.past, self.future[-1]._replace(workspace=present)), self.future[:-1])

    def last_replaced(self) -> Workspace | None:
        """The newest work of the visitor's own that another instance has taken the place of."""
        steps = (x.workspace for x in reversed(self.past) if x.label in _REPLACING)
        return next((workspace for workspace in steps if workspace.sample is None), None)

    def last_edited(self) -> Workspace | None:
        """The workspace before the last step, unless that step opened another instance."""
        edited = self.past and self.past[-1].label not in _REPLACING
        return self.past[-1].workspace if edited else None

    def rewritten(self, change: Callable[[Workspace], Workspace]) -> "History":
        past = tuple(step._replace(workspace=change(step.workspace)) for step in self.past)
        return replace(self, past=past)
