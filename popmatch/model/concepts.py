"""The concepts that a matching can be asked to satisfy. Menus, curves and tests read this table."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

from popmatch.model.arguments import one_of, optional_number
from popmatch.model.graph import Graph
from popmatch.support.errors import InputError, PreconditionError

if TYPE_CHECKING:
    from popmatch.analysis.verdicts import Verdicts

ConceptName: TypeAlias = Literal["popular", "dominant", "pareto", "stable", "any"]


@dataclass(frozen=True)
class Concept:
    """What a concept is called, how it is tested, what it implies, and where it applies."""

    title: str
    adjective: str
    """The word before "matching", which is also its term in the glossary."""
    meaning: str
    test: Callable[["Verdicts"], bool]
    implies: tuple[ConceptName, ...] = ()
    implies_if_classical: tuple[ConceptName, ...] = ()
    """What more it implies if lists are strict and everyone votes."""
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
    "dominant": Concept(
        "Dominant",
        "dominant",
        "It is popular, and wins the vote against every larger matching.",
        test=lambda verdicts: bool(verdicts.dominant),
        implies=("popular",),
        applies=lambda graph: graph.classical and graph.bipartite and not graph.many_to_one,
        needs="two sides that both vote, no ties, and one seat each",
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
        implies_if_classical=("popular",),
    ),
    "any": Concept("Any (unconstrained)", "", "", test=lambda _: True),
}


def implies(narrow: ConceptName, wide: ConceptName, classical: bool = False) -> bool:
    """Whether every matching of the one concept satisfies the other, in a `classical` graph or any.

    >>> implies("popular", "any"), implies("stable", "pareto"), implies("stable", "pareto", True)
    (True, False, True)
    """
    concept = CONCEPTS[narrow]
    wider = concept.implies + concept.implies_if_classical if classical else concept.implies
    return narrow == wide or any(implies(step, wide, classical) for step in wider)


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


def takes_margin(graph: Graph, concept: ConceptName) -> bool:
    """Whether a matching may be allowed to lose the vote by a margin."""
    return concept == "popular" and not graph.seats_vote


def margin_given(graph: Graph, concept: ConceptName, value: object, place: str = "margin") -> int:
    """Check a user's margin. None is the usual 0."""
    if isinstance(value, str) and value == "least":
        raise InputError(f"{place}: give a number here. For the least one, call `least_margin`.")
    margin = optional_number(value, place) or 0
    if margin and concept != "popular":
        raise InputError(
            f'{place}: a margin goes with the concept "popular" only, and not with "{concept}". '
            "Leave it out, or change the concept."
        )
    if margin and not takes_margin(graph, concept):
        side = "A" if graph.residents_are_a else "B"
        raise PreconditionError(
            "A margin above 0 needs one seat for everyone who votes. Use margin 0, or let only "
            f'side {side} vote (voters="{side}").'
        )
    return margin
