"""The concepts that a matching can be asked to satisfy. Menus, curves and tests read this table."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

from popmatch.model.arguments import one_of
from popmatch.model.graph import Graph
from popmatch.support.errors import PreconditionError

if TYPE_CHECKING:
    from popmatch.analysis.verdicts import Verdicts

ConceptName: TypeAlias = Literal["popular", "pareto", "stable", "any"]


@dataclass(frozen=True)
class Concept:
    """What a concept is called, how it is tested, what it implies, and where it applies."""

    title: str
    adjective: str
    """The word before "matching", which is also its term in the glossary."""
    meaning: str
    test: Callable[["Verdicts"], bool]
    implies: tuple[ConceptName, ...] = ()
    implies_if_strict: tuple[ConceptName, ...] = ()
    applies: Callable[[Graph], bool] = lambda _: True
    needs: str = ""
    """What `applies` asks of an instance, in words."""

    @property
    def noun(self) -> str:
        return f"{self.adjective} matching".lstrip()

    def verdict(self, holds: bool) -> str:
        """Say whether it holds, as in "Popular" and "Not popular"."""
        return self.title if holds else f"Not {self.adjective}"


CONCEPTS: dict[ConceptName, Concept] = {
    "popular": Concept(
        "Popular",
        "popular",
        "No other matching wins a vote against it.",
        test=lambda verdicts: verdicts.popular,
        implies=("pareto",),
    ),
    "pareto": Concept(
        "Pareto-optimal",
        "Pareto-optimal",
        "Nobody can be made better off unless someone is made worse off.",
        test=lambda verdicts: verdicts.pareto_optimal,
        implies=("any",),
    ),
    "stable": Concept(
        "Stable",
        "stable",
        "No edge blocks the matching.",
        test=lambda verdicts: verdicts.stable,
        implies=("any",),
        implies_if_strict=("popular",),
    ),
    "any": Concept("Any (unconstrained)", "", "", test=lambda _: True),
}


def implies(narrow: ConceptName, wide: ConceptName, strict: bool = False) -> bool:
    """Whether every matching of the one concept satisfies the other, given `strict` lists or any.

    >>> implies("popular", "any"), implies("stable", "pareto"), implies("stable", "pareto", True)
    (True, False, True)
    """
    concept = CONCEPTS[narrow]
    wider = concept.implies + concept.implies_if_strict if strict else concept.implies
    return narrow == wide or any(implies(step, wide, strict) for step in wider)


def is_loose(name: ConceptName) -> bool:
    """Whether a concept asks less than popularity, which leaves a search more matchings to try."""
    return name != "popular" and implies("popular", name)


def concepts_for(graph: Graph) -> list[ConceptName]:
    """List the concepts that apply to a graph, in the order of the menus."""
    return [name for name, concept in CONCEPTS.items() if concept.applies(graph)]


def concept_named(graph: Graph, value: object) -> ConceptName:
    """Check that a user's value names a concept, and that the concept applies to the graph."""
    name = one_of(value, CONCEPTS, "concept")
    if not CONCEPTS[name].applies(graph):
        cure = f"Use one of {', '.join(concepts_for(graph))}."
        raise PreconditionError(f'The concept "{name}" needs {CONCEPTS[name].needs}. {cure}')
    return name
