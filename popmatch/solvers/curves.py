"""The frontiers of all concepts together, and what they say of the price of popularity."""

from collections.abc import Callable, Collection, Iterator, Mapping
from functools import partial
from typing import NamedTuple, TypeAlias

from popmatch.model.concepts import CONCEPTS, ConceptName, concepts_for, implies
from popmatch.solvers.frontier import Survey
from popmatch.solvers.problem import Problem
from popmatch.solvers.staircase import Frontier, combined
from popmatch.support.clock import Clock

Curves: TypeAlias = Mapping[ConceptName, Frontier]
"""By concept. A concept whose turn has not yet come is absent."""

# Shares of the time that is left: for popularity, and for each other concept that is not loose.
_POPULAR_SHARE, _OTHER_SHARE = 0.8, 0.3


class Price(NamedTuple):
    """Demanding popularity gives up from `least` to `most` utility; they agree once proved."""

    least: int
    most: int
    unconstrained: int
    """The best utility known without that demand."""


def survey_curves(
    problem: Problem,
    clock: Clock,
    known: Curves | None = None,
    on_progress: Callable[[Curves], None] = lambda _: None,
    concepts: Collection[ConceptName] = CONCEPTS,
) -> Curves:
    """Work out the curve of each of the `concepts` that applies, whichever the problem names.

    `known` is an earlier result to carry on from. The problem's margin loosens the popular curve.
    """
    curves = dict(known or {})
    problems = {x: problem.for_concept(x) for x in concepts_for(problem.graph)}

    def update(concept: ConceptName, curve: Frontier) -> None:
        curves[concept] = curve
        curves.update(_shared(curves, problems))
        on_progress(dict(curves))

    on_progress(dict(curves))
    for concept, share in _plan([problems[x] for x in problems if x in concepts]):
        if concept in curves and (curves[concept].complete or not clock.remaining):
            continue
        survey = Survey(problems[concept], clock.share(share), partial(update, concept))
        wider = [curves[x] for x in curves if problems[concept].is_within(x)]
        survey.start_from(curves.values(), wider)
        update(concept, survey.run())
    return curves


def _plan(problems: list[Problem]) -> Iterator[tuple[ConceptName, float]]:
    """Give each turn's concept, and its share of the time that is then left.

    The loose concepts are slow, so they come last. Each gets a turn of no time, which shows a first
    band at once. The wider ones go first, since they bound the others and often settle them.
    """
    concepts = [x.concept for x in problems]
    loose = sorted((x.concept for x in problems if x.loose and not x.margin), key=_narrowness)
    for concept in (x for x in concepts if x not in loose):
        share = _POPULAR_SHARE if concept == "popular" else _OTHER_SHARE
        yield concept, share if loose or concept != concepts[-1] else 1
    yield from ((concept, 0) for concept in loose)
    yield from ((concept, 1 / (len(loose) - at)) for at, concept in enumerate(loose))


def _shared(curves: Curves, problems: Mapping[ConceptName, Problem]) -> Curves:
    """Give each curve the matchings of the concepts that imply it, and the bounds of wider ones."""
    narrowest_first = sorted(curves, key=_narrowness, reverse=True)
    return {
        concept: combined(
            curve,
            [curves[x] for x in narrowest_first if problems[x].is_within(concept)],
            [curves[x] for x in curves if problems[concept].is_within(x)],
        )
        for concept, curve in curves.items()
    }


def _narrowness(concept: ConceptName) -> int:
    return sum(implies(concept, other, classical=True) for other in CONCEPTS)


def price_of_popularity(curves: Curves, budget: int | None) -> Price | None:
    """Work out how much utility popularity costs, or None if either curve has no matching yet."""
    popular, free = curves.get("popular"), curves.get("any")
    if not (popular and free and (ours := popular.at(budget)) and (theirs := free.at(budget))):
        return None
    least = max(0, theirs.utility - (popular.bound_at(budget) or 0))
    return Price(least, (free.bound_at(budget) or 0) - ours.utility, theirs.utility)
