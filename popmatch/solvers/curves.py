"""The frontiers of all four concepts together, and what they say of the price of popularity."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias

from popmatch.model.arguments import Concept
from popmatch.solvers.frontier import Survey
from popmatch.solvers.problem import Problem
from popmatch.solvers.staircase import Frontier, combined
from popmatch.support.clock import Clock

Curves: TypeAlias = Mapping[str, Frontier]
"""By concept. A concept whose turn has not yet come is absent."""

# Each concept's share of the time that is left; a share of 0 gives a first band at once. The
# unconstrained curve comes before the Pareto-optimal one, which it bounds and often settles.
_PLAN: tuple[tuple[Concept, float], ...] = (
    ("popular", 0.8),
    ("stable", 0.3),
    ("any", 0),
    ("pareto", 0),
    ("any", 0.5),
    ("pareto", 1.0),
)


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
) -> Curves:
    """The problem's own concept plays no part. `known` is an earlier result to carry on from."""
    curves = dict(known or {})

    def update(concept: Concept, curve: Frontier) -> None:
        curves[concept] = curve
        curves.update(_shared(curves, problem.graph.strict))
        on_progress(dict(curves))

    on_progress(dict(curves))
    for concept, share in _PLAN:
        if concept in curves and not clock.remaining:
            continue
        survey = Survey(
            replace(problem, concept=concept), clock.share(share), partial(update, concept)
        )
        survey.start_from(curves.values(), [curves[x] for x in (concept, "any") if x in curves])
        update(concept, survey.run())
    return curves


def _shared(curves: Curves, strict: bool) -> Curves:
    """Each curve with what the others know, so that none lies below a narrower concept's."""
    chain = [x for x in ("stable", "popular", "pareto", "any") if x in curves]

    def implies(narrow: str, wide: str) -> bool:
        # With ties, a stable matching need be neither popular nor Pareto-optimal.
        return chain.index(narrow) < chain.index(wide) and (
            strict or narrow != "stable" or wide == "any"
        )

    return {
        concept: combined(
            curve,
            [curves[x] for x in chain if implies(x, concept)],
            [curves[x] for x in chain if implies(concept, x)],
        )
        for concept, curve in curves.items()
    }


def price_of_popularity(curves: Curves, budget: int | None) -> Price | None:
    """None unless both a popular and an unconstrained matching are known within the budget."""
    popular, free = curves.get("popular"), curves.get("any")
    if not (popular and free and (ours := popular.at(budget)) and (theirs := free.at(budget))):
        return None
    least = max(0, theirs.utility - (popular.bound_at(budget) or 0))
    return Price(least, (free.bound_at(budget) or 0) - ours.utility, theirs.utility)
