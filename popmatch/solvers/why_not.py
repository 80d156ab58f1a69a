"""`why_not`: what it would take to have a pair in the matching, or a person matched."""

import threading
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, TypeAlias

from popmatch.model import arguments
from popmatch.model.arguments import PairsLike, edges_named, vertex_named
from popmatch.model.graph import Pair, Pairs
from popmatch.model.instance import Instance
from popmatch.model.units import Units
from popmatch.solvers.problem import Problem
from popmatch.solvers.solve import pose, solve_problem
from popmatch.support.clock import Clock
from popmatch.support.plain import PlainData

Verdict: TypeAlias = Literal["impossible", "needs-budget", "costs-utility", "optimal", "unknown"]
_UNKNOWN = "The search was stopped before this was settled."


@dataclass(frozen=True)
class WhyNot(PlainData):
    """What it would take to have a pair in the matching.

    For a person, read "has the pair" below as "matches them".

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


class _Wish(NamedTuple):
    """The words for what is asked, at three places in a sentence."""

    subject: str
    granted: str
    is_in: str
    others_forced: bool


def why_not(
    instance: Instance,
    pair: Pair | str,
    concept: str = "popular",
    budget: int | None = None,
    force: PairsLike = (),
    forbid: PairsLike = (),
    time_limit: float | None = 60,
    *,
    margin: int | None = None,
    cancel: threading.Event | None = None,
) -> WhyNot:
    """Explain what it would take to have a pair in the matching, or a person matched.

    It compares the best matching that has the pair with the best of all. If none within the budget
    has the pair, it looks for the least budget at which one does.

    Args:
        instance: The preference lists, with each edge's utility and cost.
        pair: The two names, in either order. Or one name, to ask for any partner for that person.
        concept: What the matching must be, as in `solve`.
        budget: The most that the blocking edges may cost in total, or None for no limit.
        force: Pairs of names that must be matched.
        forbid: Pairs of names that must not be matched. They can still block.
        time_limit: The most seconds for all its searches together, or None for no limit.
        margin: The most votes by which a rival may win, as in `solve`.
        cancel: An event that another thread can set to stop the search, as if time had run out.

    Returns:
        A `WhyNot`, with a verdict, a sentence and the best matching that has the pair.

    Raises:
        InputError: An argument is wrong, such as a `pair` that is not an edge.
        PreconditionError: The concept or the margin does not apply to the instance.
        VerificationError: A solver's answer failed the check. That is a bug in popmatch.

    Cost:
        Up to two searches like that of `solve`: NP-hard, bounded by `time_limit`.

    Source:
        Schlotter and Cseh's problem, with the pair forced. The methods are those of `solve`.

    Example:
        >>> import popmatch
        >>> couples = popmatch.loads("a1: b1 b2\\na2: b1\\nb1: a1 a2\\nb2: a1")
        >>> popmatch.why_not(couples, ("a2", "b1"), budget=0).sentence
        'It needs budget 1, where the best popular matching with it has 2 pairs.'
        >>> answer = popmatch.why_not(couples, ("a1", "b1"), budget=1)
        >>> answer.verdict, answer.loss
        ('costs-utility', 1)
        >>> popmatch.why_not(couples, "a2", budget=0).sentence
        'Matching a2 needs budget 1, where the best popular matching that does so has 2 pairs.'
    """
    problem = pose(instance, concept, budget, force=force, forbid=forbid, margin=margin)
    clock = Clock(arguments.seconds(time_limit), cancel)
    if isinstance(pair, str | int):
        return explain_unmatched(problem, vertex_named(problem.graph, pair, "pair"), clock)
    (edge,) = edges_named(problem.graph, [pair], "pair")
    return explain_absence(problem, edge, clock)


def explain_absence(problem: Problem, edge: int, clock: Clock) -> WhyNot:
    """Say what it would take to have this edge in the matching."""
    if edge in problem.forbid:
        return WhyNot("impossible", "It is forbidden.")
    if full := [x for x in problem.graph.ends(edge) if not problem.graph.seats[x]]:
        return WhyNot(
            "impossible", f"No budget helps: {problem.graph.names[full[0]]} has capacity 0."
        )
    wish = _Wish("It", "with it", "It is in", bool(problem.force - {edge}))
    return _explain(problem, replace(problem, force=problem.force | {edge}), wish, clock)


def explain_unmatched(problem: Problem, vertex: int, clock: Clock) -> WhyNot:
    """Say what it would take to have this vertex matched."""
    name = problem.graph.names[vertex]
    if not problem.graph.seats[vertex]:
        return WhyNot("impossible", f"No budget helps: {name} has capacity 0.")
    if not problem.graph.degree[vertex]:
        return WhyNot(
            "impossible", f"No budget helps: nobody whom {name} listed has listed them in return."
        )
    wish = _Wish(f"Matching {name}", "that does so", f"{name} is matched in", bool(problem.force))
    return _explain(problem, replace(problem, covered=frozenset([vertex])), wish, clock)


def _explain(problem: Problem, granting: Problem, wish: _Wish, clock: Clock) -> WhyNot:
    """Compare the best matching that grants a wish with the best of all, ignoring the target."""
    problem, granting = replace(problem, target=None), replace(granting, target=None)
    best, noun = solve_problem(granting, "auto", clock), problem.noun
    if best.status == "infeasible":
        return _beyond_the_budget(granting, wish, clock)
    optimum = solve_problem(problem, "auto", clock)
    if not (best.proved and optimum.proved) or best.utility is None or optimum.utility is None:
        return WhyNot("unknown", _UNKNOWN)
    units = Units.of(problem.graph)
    if loss := optimum.utility - best.utility:
        sentence = (
            f"{wish.subject} costs {units.loss(loss)}: the best {noun} {wish.granted} has "
            f"{best.utility:,}, not {optimum.utility:,}."
        )
    elif best.cost == optimum.cost:
        sentence = (
            f"{wish.is_in} an optimum: a {noun} {wish.granted} has {units.worth(best.utility)} too."
        )
    else:
        sentence = (
            f"{wish.is_in} a {noun} of the same utility, {best.utility:,}, whose blocking edges "
            f"cost {best.cost:,} where {optimum.cost:,} is enough."
        )
    return WhyNot("costs-utility" if loss else "optimal", sentence, best.cost, loss, best.matching)


def _beyond_the_budget(granting: Problem, wish: _Wish, clock: Clock) -> WhyNot:
    """Find the least budget that grants a wish which the given budget does not."""
    noun = granting.noun
    if granting.budget is not None:
        cheapest = solve_problem(replace(granting, budget=None, cheapest=True), "auto", clock)
        if not cheapest.proved:
            return WhyNot("unknown", f"{wish.subject} does not fit this budget. {_UNKNOWN}")
        if cheapest.matching is not None:
            sentence = (
                f"{wish.subject} needs budget {cheapest.cost:,}, where the best {noun} "
                f"{wish.granted} has {Units.of(granting.graph).worth(cheapest.utility or 0)}."
            )
            return WhyNot("needs-budget", sentence, cheapest.cost, None, cheapest.matching)
    demands = wish.others_forced or granting.forbid or granting.blocking is not None
    scope = " that meets the other demands" if demands else ""
    return WhyNot("impossible", f"{wish.is_in} no {noun}{scope}, at any budget.")
