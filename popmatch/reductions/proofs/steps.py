"""What a proof is made of."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from popmatch.analysis.elections import Election
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.concepts import CONCEPTS
from popmatch.model.instance import Instance
from popmatch.reductions.reduction import Step

Choice: TypeAlias = frozenset[str]
"""The keys of the switched cycles or the picked vertices, and of at most one detour."""
Names: TypeAlias = tuple[str, ...]
Demand: TypeAlias = Literal["concept", "budget", "target"]


@dataclass(frozen=True)
class Spot:
    """What a step points at. With no vertices at all, it is the whole instance."""

    concerned: Names = ()
    """The vertices whose lists explain it."""
    around: Names = ()
    """Others that have to be in view."""
    paths: tuple[Names, ...] = ()
    """What is lit, which the words must then explain. A path may be a single edge or vertex."""
    election: Election | None = None
    letters: tuple[tuple[str, str], ...] = ()
    """Some vertices, each with what is written inside it."""

    @property
    def vertices(self) -> Names:
        on_paths = (name for path in self.paths for name in path)
        return tuple(dict.fromkeys((*self.concerned, *on_paths, *self.around)))


class Finding(NamedTuple):
    """One consequence of a choice. It `breaks` a demand, or is harmless if that is None."""

    key: str
    breaks: Demand | None
    title: str
    text: str
    spot: Spot


class Trial(NamedTuple):
    """A choice to judge, and the key of the finding to show if there are several."""

    choice: Choice
    about: str = ""


class Attempt(NamedTuple):
    """A way to try to break a claim."""

    label: str
    trial: Trial


@dataclass(frozen=True)
class ProofStep:
    key: str
    """Stays the same whatever the input, so that saved work and links can name the step."""
    title: str
    text: str
    spot: Spot
    choice: Choice | None = None
    """What the matching on show encodes. None shows the reduction's reference matching."""
    here: str = ""
    """What the claim says of that matching, and in `holds` whether it is true of it."""
    holds: bool | None = None
    attempts: tuple[Attempt, ...] = ()
    unbuilt: tuple[Step, ...] = ()
    """The steps of the construction that are still to come."""
    part: str = ""

    @property
    def here_label(self) -> str:
        return "It fails here:" if self.holds is False else "Here:"

    @property
    def invitation(self) -> str:
        return "Try each way out:" if self.key == "ending" else "Try to break it:"


@dataclass(frozen=True)
class Exhibit:
    """A matching on show. The instance is the reduction's, unless an attempt has changed a list."""

    instance: Instance
    verdicts: Verdicts
    spot: Spot
    unbuilt: tuple[Step, ...] = ()
    findings: tuple[Finding, ...] = ()
    """The first is the one that `spot` points at."""

    def demands(self) -> dict[Demand, tuple[bool, str]]:
        """Say whether the matching meets each demand of the reduction's question, also in words."""
        saved, found = self.instance.saved, self.verdicts
        concept, budget, target = saved.concept or "popular", saved.budget or 0, saved.target or 0
        valid = found.satisfies(concept)
        cheap, enough = found.cost <= budget, found.utility >= target
        cost = f"Cost {found.cost}, {'within' if cheap else 'over'} budget {budget}"
        utility = f"Utility {found.utility}, {'at' if enough else 'below'} target {target}"
        return {
            "concept": (valid, CONCEPTS[concept].verdict(valid)),
            "budget": (cheap, cost),
            "target": (enough, utility),
        }

    @property
    def good(self) -> bool:
        return all(met for met, _ in self.demands().values())

    @property
    def outcome(self) -> tuple[str, list[str]]:
        """A title and sentences for what the choice has led to."""
        if not self.findings:
            return "Nothing fails", ["This matching meets all three demands."]
        shown, *others = self.findings
        faults = [x.title for x in others if x.breaks]
        remarks = [f"Something else fails: {x}." for x in faults]
        if len(faults) > 1:
            remarks = [f"There are {len(faults)} other faults, such as this one: {faults[0]}."]
        return shown.title, [shown.text, *remarks]
