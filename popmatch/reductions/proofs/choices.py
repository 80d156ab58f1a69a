"""Turning the choices of a student into a matching, and finding what is wrong with it."""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any

from popmatch.analysis.elections import Election, vote_on_pairs
from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import edges_named
from popmatch.model.graph import EdgeSet, Pair, Pairs, ints
from popmatch.model.instance import Instance
from popmatch.reductions.proofs.steps import Choice, Exhibit, Finding, Names, Spot, Trial
from popmatch.reductions.reduction import Patch, Reduction, Step

STABLE = "detour:stable"
"""The detour that gives up the target, for a stable matching."""


def detour(*words: str) -> str:
    """Make the key of a choice that the proof rules out, such as matching a consistency edge."""
    return ":".join(("detour", *words))


def is_detour(key: str) -> bool:
    return key.startswith(detour(""))


def detour_in(choice: Choice) -> list[str]:
    """Return the words that the choice's detour was made of. They are none if it has no detour."""
    return next((key.split(":")[1:] for key in choice if is_detour(key)), [])


def shifted(labels: Labels, *paths: Sequence[str]) -> Election:
    """Hold the vote on the rival that takes those edges of the paths that are not matched."""
    graph = labels.graph
    edges = {x for path in paths for x in graph.edges_along(graph.number_of[name] for name in path)}
    return vote_on_pairs(labels, ints(sorted(edges - labels.matching)))


class Choices(ABC):
    """The choices that one reduction offers, the matchings that they make, and their faults."""

    first_choice: Choice = frozenset()
    """What a visitor's own choices start from."""
    landmarks: Names = ()
    """The vertices whose names every picture shows."""
    named_edges: Mapping[str, Pair] = {}
    """The edges that the proof calls by a name, such as e*."""

    def __init__(self, reduction: Reduction[Any, Any]) -> None:
        self.reduction, self.instance = reduction, reduction.instance
        self.graph, self.reference = reduction.instance.graph, reduction.reference
        self.patches = tuple(reduction.patches())

    @cached_property
    def key_of_edge(self) -> dict[int, str]:
        """Maps each edge that can be clicked to the key that the click chooses."""
        return {edge: key for key, pairs in self._clickable() for edge in self._edges(pairs)}

    def encoded(self, choice: Choice | None) -> tuple[Instance, Pairs]:
        """Give a choice's instance and matching. None stands for the reference matching."""
        if choice is None:
            return self.instance, self.reference
        return self._instance_for(choice), self.graph.pairs(self._edges(self.pairs(choice)))

    def exhibit(self, choice: Choice | None, spot: Spot, unbuilt: tuple[Step, ...] = ()) -> Exhibit:
        instance, pairs = self.encoded(choice)
        matching = edges_named(instance.graph, pairs, "matching")
        return Exhibit(instance, Verdicts(instance.graph, matching), spot, unbuilt)

    def judged(self, trial: Trial) -> Exhibit:
        """Show a trial, pointing at the finding that it is about, or else at the first fault."""
        shown = self.exhibit(trial.choice, Spot())
        found = list(self._findings(trial.choice, shown.verdicts))
        found.sort(key=lambda x: (x.key != trial.about, x.breaks is None))
        spot = found[0].spot if found else Spot()
        return Exhibit(shown.instance, shown.verdicts, spot, findings=tuple(found))

    def switched_in(self, exhibit: Exhibit) -> set[str]:
        """Find the keys of the cycles that are switched, or of the rungs that are broken."""
        graph, first = exhibit.verdicts.graph, dict(self.reference)
        now = dict(graph.pairs(exhibit.verdicts.matching))
        found = set()
        for patch in (x for x in self.patches if x.inner):
            # A cycle that has lost a vertex to a consistency edge is not switched, just broken up.
            partners = [(first[a], now.get(a)) for a in patch.vertices if a in first]
            inside = self._reach_of(patch)
            if all(new != old and new in inside for old, new in partners):
                found.add(patch.key)
        return found

    def toggled(self, choice: Choice, key: str) -> Choice:
        """Turn a key on or off. That ends a detour, and keeps only the choices that it showed."""
        if is_detour(key) and key in choice:
            return choice - {key}
        if detour_in(choice):
            ticked = self.switched_in(self.exhibit(choice, Spot()))
            choice = self._choice_showing(ticked)
            # Ending the detour can be enough to tick what was clicked.
            if key in self.switched_in(self.exhibit(choice, Spot())) - ticked:
                return choice
        return choice | {key} if is_detour(key) else self._toggled(choice, key)

    def after_click(self, choice: Choice, key: str) -> Trial:
        """Toggle a key, in a trial that is about whatever this has newly led to."""
        changed = self.toggled(choice, key)
        known = {(x.key, x.title) for x in self.judged(Trial(choice)).findings}
        new = (x.key for x in self.judged(Trial(changed)).findings if (x.key, x.title) not in known)
        return Trial(changed, next(new, ""))

    def to_fields(self, choice: Choice) -> dict[str, Any]:
        """Write a choice in the fields that version 1 of saved work has for this family.

        A choice that they cannot express is saved by its keys, so a new family needs no fields.
        """
        return {}

    def from_fields(self, fields: Mapping[str, Any]) -> Choice:
        """Read what `to_fields` wrote. Fields that do not fit the input raise `InputError`."""
        return self.first_choice

    @abstractmethod
    def pairs(self, choice: Choice) -> Iterable[Pair]:
        """Make the matching that a choice encodes."""

    @abstractmethod
    def nearest_solution(self) -> tuple[Choice, bool]:
        """Solve the input. Return a solution and True, or else a near miss and False."""

    @abstractmethod
    def _clickable(self) -> Iterator[tuple[str, list[Pair]]]:
        """List each key that a click can choose, with the edges that choose it."""

    @abstractmethod
    def _toggled(self, choice: Choice, key: str) -> Choice:
        """Turn a key on or off, in a choice that has no detour."""

    @abstractmethod
    def _findings(self, choice: Choice, verdicts: Verdicts) -> Iterator[Finding]:
        """Explain what a choice leads to. Some finding breaks a demand unless all are met."""

    def _choice_showing(self, switched: set[str]) -> Choice:
        """Turn the keys that `switched_in` found into a choice without a detour."""
        return frozenset(switched)

    def _reach_of(self, patch: Patch) -> Container[str]:
        """Name the vertices among which those of a switched patch have their new partners."""
        return patch.vertices

    def _instance_for(self, choice: Choice) -> Instance:
        """Give the instance to judge a choice on. A detour may alter its lists."""
        return self.instance

    def _edges(self, pairs: Iterable[Pair]) -> EdgeSet:
        return edges_named(self.graph, pairs, "matching")
