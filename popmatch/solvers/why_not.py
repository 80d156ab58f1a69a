"""`why_not`: what it would take to have a pair in the matching."""

import threading
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from popmatch import arguments
from popmatch.arguments import PairsLike, edges_named
from popmatch.backends.clock import Clock
from popmatch.glossary import NOUNS
from popmatch.graph import Pair, Pairs
from popmatch.instance import Instance
from popmatch.plain import PlainData
from popmatch.solvers.problem import Problem
from popmatch.solvers.solve import pose, solve_problem

Verdict: TypeAlias = Literal["impossible", "needs-budget", "costs-utility", "optimal", "unknown"]
_UNKNOWN = "The search was stopped before this was settled."


@dataclass(frozen=True)
class WhyNot(PlainData):
    """What it would take to have a pair in the matching.

    Attributes:
        verdict: "optimal" if a matching of the best utility has the pair. "costs-utility" if the
            pair fits the budget, but only with less utility. "needs-budget" if it needs a larger
            budget. "impossible" if no budget is enough. "unknown" if the search was stopped first.
        sentence: The verdict in words, with its numbers.
        budget: What the blocking edges of `matching` cost, or None if there is no matching.
        loss: How much less utility `matching` has than the optimum. None unless the verdict is
            "optimal" or "costs-utility".
        matching: The best matching that has the pair, within the given budget or, with
            "needs-budget", within the least that is enough. None with "impossible" and "unknown".
    """

    verdict: Verdict
    sentence: str
    budget: int | None = None
    loss: int | None = None
    matching: Pairs | None = None


def why_not(
    instance: Instance,
    pair: Pair,
    concept: str = "popular",
    budget: int | None = None,
    force: PairsLike = (),
    forbid: PairsLike = (),
    time_limit: float | None = 60,
    *,
    cancel: threading.Event | None = None,
) -> WhyNot:
    """Explain what it would take to have a pair in the matching.

    It compares the best matching that has the pair with the best of all. If none within the budget
    has the pair, it looks for the least budget at which one does.

    Args:
        instance: The preference lists, with each edge's utility and cost.
        pair: The two names, in either order.
        concept: "popular", "pareto", "stable" or "any", as in `solve`.
        budget: The most that the blocking edges may cost in total, or None for no limit.
        force: Pairs of names that must be matched.
        forbid: Pairs of names that must not be matched. They can still block.
        time_limit: The most seconds for all its searches together, or None for no limit.
        cancel: An event that another thread can set to stop the search, as if time had run out.

    Returns:
        A `WhyNot`, with a verdict, a sentence and the best matching that has the pair.

    Raises:
        InputError: An argument is wrong, such as a `pair` that is not an edge.
        VerificationError: A solver's answer failed the check. That is a bug in popmatch.

    Cost:
        Up to two searches like that of `solve`: NP-hard, bounded by `time_limit`.

    Source:
        Schlotter and Cseh's problem, with the pair forced. The methods are those of `solve`.

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> popmatch.why_not(couples, ("a2", "b1"), budget=0).sentence
        'It needs budget 1, where the best popular matching with it has utility 2.'
        >>> answer = popmatch.why_not(couples, ("a1", "b1"), budget=1)
        >>> answer.verdict, answer.loss
        ('costs-utility', 1)
    """
    problem = pose(instance, concept, budget, force=force, forbid=forbid)
    (edge,) = edges_named(problem.graph, [pair], "pair")
    return explain_absence(problem, edge, Clock(arguments.seconds(time_limit), cancel))


def explain_absence(problem: Problem, edge: int, clock: Clock) -> WhyNot:
    """`why_not` for an edge number. The target is ignored, so that any loss can be reported."""
    problem, noun = replace(problem, target=None), NOUNS[problem.concept]
    if edge in problem.forbid:
        return WhyNot("impossible", "It is forbidden.")
    with_pair = replace(problem, force=problem.force | {edge})
    best = solve_problem(with_pair, "auto", clock)
    if best.status == "infeasible":
        return _beyond_the_budget(with_pair, bool(problem.force - {edge}), clock)
    optimum = solve_problem(problem, "auto", clock)
    if not (best.proved and optimum.proved) or best.utility is None or optimum.utility is None:
        return WhyNot("unknown", _UNKNOWN)
    if loss := optimum.utility - best.utility:
        sentence = (
            f"It costs {loss:,} utility: the best {noun} with it has {best.utility:,}, "
            f"not {optimum.utility:,}."
        )
    elif best.cost == optimum.cost:
        sentence = f"It is in an optimum: a {noun} with it has utility {best.utility:,} too."
    else:
        sentence = (
            f"It is in a {noun} of the same utility, {best.utility:,}, whose blocking edges cost "
            f"{best.cost:,} where {optimum.cost:,} is enough."
        )
    return WhyNot("costs-utility" if loss else "optimal", sentence, best.cost, loss, best.matching)


def _beyond_the_budget(with_pair: Problem, others_forced: bool, clock: Clock) -> WhyNot:
    """The verdict when no matching within the budget has the pair."""
    noun = NOUNS[with_pair.concept]
    if with_pair.budget is not None:
        cheapest = solve_problem(replace(with_pair, budget=None, cheapest=True), "auto", clock)
        if not cheapest.proved:
            return WhyNot("unknown", f"It does not fit this budget. {_UNKNOWN}")
        if cheapest.matching is not None:
            sentence = (
                f"It needs budget {cheapest.cost:,}, where the best {noun} with it has utility "
                f"{cheapest.utility:,}."
            )
            return WhyNot("needs-budget", sentence, cheapest.cost, None, cheapest.matching)
    demands = others_forced or with_pair.forbid or with_pair.blocking is not None
    scope = " that meets the other demands" if demands else ""
    return WhyNot("impossible", f"It is in no {noun}{scope}, at any budget.")
