"""The workspace: all of one visitor's work, as a value that never changes.

`actions.py` makes new workspaces from old ones, and a `Session` holds the current one.
"""

from collections.abc import Container, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias

from pages.components.state.solving import Settings
from pages.components.state.upload import Upload
from pages.components.state.what_if import WhatIf
from popmatch.drawing.layout import LayoutKind
from popmatch.drawing.scene import View
from popmatch.model.editing import CUSTOM
from popmatch.model.graph import NONE, EdgeSet
from popmatch.model.instance import Instance, SavedSettings
from popmatch.retyping import text_of
from popmatch.samples import samples
from popmatch.teaching.reduction_work import ReductionWork, SavedReduction

BY_HAND, AS_SAVED = "Your matching", "The matching saved with this instance"
UNMATCHED = "Unmatched"
"""The tab that shows People, narrowed to the unmatched."""
Chosen: TypeAlias = Literal["person", "pair", "path", "change"]
Zoom: TypeAlias = Literal["usual", "part", "whole"]


@dataclass(frozen=True)
class Focus:
    """What the visitor is pointing at, and which view they have open."""

    selected: int = NONE
    """The vertex whose list is on show."""
    asked: int = NONE
    """The edge that "why not?" and the what-ifs are about."""
    chosen: Chosen | None = None
    """The kind of thing that was pointed at last."""
    zoom: Zoom = "usual"
    """Usually a readable graph is drawn whole, and of any other only the chosen part."""
    wondering: bool = False
    """It has been asked why the selected vertex is not matched."""
    tab: str = ""
    """What stands in the picture's place, if anything."""
    theory: bool = False
    """The checklist is open, where the summary would be."""
    listed: int | None = None
    """The place among all matchings, while paging through them."""
    picking: bool = False
    """A click on an edge then changes the set that must block, and not the matching."""
    lifted_budget: int | None = None
    """The budget that returns once the blocking edges are no longer fixed."""

    def tab_among(self, tabs: Container[str]) -> str:
        """Give the tab on show on a page that has these. Another page's leaves the picture."""
        return self.tab if self.tab in tabs else ""


@dataclass(frozen=True)
class Notices:
    refusal: tuple[str, ...] = ()
    """A title, and the lines that say why something was not done."""
    upload: Upload | None = None
    summary_shown: bool = False
    reading_shown: bool = False
    """These two say how much of `upload` is on show: a line, or its whole reading."""


@dataclass(frozen=True)
class Workspace:
    instance: Instance
    settings: Settings
    layout: LayoutKind
    view: View = field(default_factory=View)
    own: EdgeSet | None = None
    """The matching on show in place of the solver's, and in `origin` where it came from."""
    origin: str = BY_HAND
    solved: tuple[EdgeSet, ...] = ()
    """The solver's matchings that have been on show, the latest first. See `one_answer.py`."""
    lit: str | None = None
    """The checklist's line whose path is lit."""
    pinned: int = 0
    """The budget that the Budget page compares with."""
    what_if: WhatIf = field(default_factory=WhatIf)
    typed: str | None = None
    """The lists as typed on Build, with the half-made pairs and comments that an instance lacks.

    The text reads as the instance, or has a mistake and does not read at all.
    """
    lapsed: tuple[Instance, ...] = ()
    """While typed pairs are half-made: the instance before each slip, oldest first."""
    presets: tuple[str, str] = CUSTOM, CUSTOM
    """The rules for utilities and for costs, which are applied again after each edit."""
    focus: Focus = Focus()
    notices: Notices = Notices()
    budget_on_trial: bool = False
    """The budget is the 0 that an upload opens at, and may yet prove infeasible."""
    reduction: ReductionWork | SavedReduction | None = None
    """Building one takes a moment, so it waits until the Reductions page is opened."""
    ballots: Mapping[object, EdgeSet] = field(default_factory=dict)
    """The two matchings in the election room, for each instance."""
    progress: Mapping[str, Any] = field(default_factory=dict)
    """The records of the work on all courses. See `popmatch/courses/progress.py`."""
    courses: tuple[str, ...] = ()
    """The texts of the courses that were written or opened here, the latest first."""

    @property
    def sample(self) -> str | None:
        """The name of the sample that is open, unless it has been changed."""
        return next((name for name, sample in samples().items() if sample == self.instance), None)

    @property
    def ready_made(self) -> bool:
        """Whether the title and description are those of a sample or a reduction as it came."""
        return bool(self.sample or (any(self.instance.markings) and self.instance.description))

    @property
    def lists(self) -> str:
        """The text in Build's box."""
        return text_of(self.instance) if self.typed is None else self.typed

    def with_settings(self, solved: EdgeSet | None = None) -> Instance:
        """The instance to save: it opens with these settings, on `own` or else on `solved`."""
        now, edges = self.settings, solved if self.own is None else self.own
        matching = None if edges is None else self.instance.graph.pairs(edges)
        concept = None if now.concept == "popular" else now.concept
        saved = SavedSettings(
            concept,
            now.budget,
            now.target,
            now.blocking,
            matching,
            now.force or None,
            now.forbid or None,
            now.margin or None,
        )
        return replace(self.instance, saved=saved)
