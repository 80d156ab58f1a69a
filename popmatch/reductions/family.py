"""What a family of reductions tells the proof, the slides and the app about itself."""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterable, Mapping
from typing import Any

from popmatch.drawing.shapes import Figure
from popmatch.reductions.proofs.choices import Choices
from popmatch.reductions.proofs.claims import Claims
from popmatch.reductions.proofs.source_view import SourcePart
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.reductions.reduction import Reduction, Variant

# Phrases that the theorems share.
DECIDE = "It is NP-complete to decide whether some popular matching"
GIVEN_EDGE = "contains a given edge"
LARGER = "has one pair more than a stable matching"


class Family(ABC):
    """The reductions from one problem, with all that sets them apart from other families.

    Attributes:
        variants: Each kind by its name.
        presets: Small inputs to start from, by title. The first is the default.
        choices, claims: The classes that judge a visitor's choices, and that prove the theorems.
        source, solution: What the input and its solution are called.
        solvable, useful: How the plan says that the input has a solution, and names the one edge
            of any utility.
        yes, no: The headings of the solver's answer.
        advice, hint: How to choose, as said beside the picture and below it.
        syntax, upload_menu, upload_label: How to type the input, and the words for its file.
        part, switched: What a gadget's inner patches are called, and what a choice does to one.
        lemma: What the proof needs of a gadget's passages, to be read beside its states.
    """

    variants: Mapping[str, Variant]
    presets: Mapping[str, str]
    choices: type[Choices]
    claims: type[Claims]
    source: str
    solution: str
    solvable: str
    useful: str
    yes: str
    no: str
    advice: str
    hint: str
    syntax: str
    upload_menu: str
    upload_label: str
    part, switched, lemma = "part", "chosen", ""

    @abstractmethod
    def reduce(self, kind: str, source: object) -> Reduction[Any, Any]:
        """Read the source if it is text, and build a kind on it. A bad one raises `InputError`."""

    @abstractmethod
    def written(self, solution: Any) -> str:
        """Put what `Reduction.to_solution` gives into words."""

    @abstractmethod
    def on_page(self, choices: Any, switched: Container[str]) -> Iterable[SourcePart]:
        """Show the input for clicking, given the keys of the patches that are switched."""

    @abstractmethod
    def on_slide(self, choices: Any, exhibit: Exhibit) -> Figure | list[tuple[str, bool]]:
        """Show the input as a figure, or as lines that each say whether they are in focus."""

    def key(self, choices: Any) -> list[str]:
        """Say in sentences how the input's names are written, where a slide needs that."""
        return []

    def to_share(self, text: str) -> str:
        """Take out of an input's text what should not go into a link."""
        return text
