"""The curves in plain statements. Each claims only what is proved."""

from collections.abc import Iterator
from typing import NamedTuple

from popmatch.model.units import Units
from popmatch.solvers.curves import Curves, price_of_popularity
from popmatch.solvers.problem import Problem
from popmatch.solvers.staircase import Frontier
from popmatch.support.wording import listing


class Statement(NamedTuple):
    text: str
    stressed: str = ""
    """The part of `text` that matters most."""


def statements(curves: Curves, problem: Problem) -> Iterator[str]:
    """What the curves say as a whole. The problem gives the concept, the budget and the target."""
    if (curve := curves.get(problem.concept)) is None:
        return
    if curve.bound_at(None) is None:
        yield f"No budget admits a {_noun(problem)}."
    elif curve.points:
        if problem.target:
            yield _target(curve, problem.target)
        top, units = curve.points[-1], Units.of(problem.graph)
        if top.utility == curve.bound_at(None):
            stays = f"it stays at {units.worth(top.utility)}"
            yield f"Past budget {top.budget:,} nothing improves: {stays}."
        else:
            yield f"Budget {top.budget:,} gives the best so far, {top.utility:,}; more may exist."
    if price := _price(curves, problem):
        yield price
    elif best := outdone_by_stable(curves, problem):
        worth = Units.of(problem.graph).worth(best)
        yield f"A stable matching has {worth}, but a rival beats it. A wider margin allows more."
    elif _places_most(curves, problem):
        yield "No matching has more pairs, so only other choices or more seats would place more."
    if (stable := curves.get("stable")) and stable.complete and not stable.points:
        scope = " with these pairs" if problem.force or problem.forbid else ""
        yield f"There is no stable matching{scope}, so the chart has no baseline."


def outdone_by_stable(curves: Curves, problem: Problem) -> int | None:
    """The utility of a stable matching that no budget reaches, as with ties or one side voting."""
    curve, stable = curves.get(problem.concept), curves.get("stable")
    if problem.concept != "popular" or not (curve and curve.points and stable and stable.points):
        return None
    best = stable.points[0].utility
    return best if best > (curve.bound_at(None) or 0) else None


def _places_most(curves: Curves, problem: Problem) -> bool:
    """Where a side has no preferences, some largest matching is stable."""
    graph, curve, stable = problem.graph, curves[problem.concept], curves.get("stable")
    counts_places = graph.has_an_indifferent_side and Units.of(graph).pairs
    if not (counts_places and curve.points and stable) or problem.force or problem.forbid:
        return False
    return curve.points[-1].utility == stable.bound_at(None)


def at_the_budget(curves: Curves, problem: Problem, pinned: int | None) -> Iterator[Statement]:
    """What the problem's budget gives, what comes next, and how that compares with `pinned`."""
    curve, noun, where = curves.get(problem.concept), _noun(problem), budget_phrase(problem.budget)
    if curve is None or (now := curve.at(problem.budget)) is None:
        none = curve is not None and curve.bound_at(problem.budget) is None
        headline = f"{where}, there is no {noun}." if none else f"{where}, no {noun} is known yet."
        yield Statement(headline, headline)
        return
    bound, units = curve.bound_at(problem.budget), Units.of(problem.graph)
    doubt = "" if bound == now.utility else f" so far; not proved, and at most {bound:,}"
    headline = f"{where}, the best {noun} has {units.worth(now.utility)}{doubt}."
    yield Statement(headline, headline)
    if later := next((x for x in curve.points if x.utility > now.utility), None):
        known = "" if bound == now.utility == curve.bound_at(later.budget - 1) else " known"
        gained = units.gain(later.utility - now.utility)
        yield Statement(f"The next{known} gain is {gained}, at budget {later.budget:,}.")
    if pinned is None:
        return
    if (before := curve.at(pinned)) is None:
        known = "" if curve.bound_at(pinned) is None else " known"
        yield Statement(f"Budget {pinned:,} has no{known} matching to compare with.")
    elif before.budget == now.budget:
        if pinned != problem.budget:
            yield Statement(f"It is the same matching as at budget {pinned:,}.")
    else:
        gain, spent = now.utility - before.utility, now.budget - before.budget
        rate = f"{gain / spent:,.2f}".removesuffix(".00") + " a unit"
        trade = f"{units.gain(gain)} for {units.spending(before.budget, now.budget)}"
        if units.pairs:
            yield Statement(f"Compared with budget {pinned:,}: {trade}.", trade)
        else:
            yield Statement(f"Compared with budget {pinned:,}: {trade}, or {rate}.", rate)


def what_it_buys(before: Frontier | None, curves: Curves, problem: Problem) -> str | None:
    """What a what-if changes at the problem's budget. `before` is the curve without it."""
    budget, both = problem.budget, (before, curves.get(problem.concept))
    if not (both[0] and both[1] and (new := both[1].at(budget))):
        return None
    if (old := both[0].at(budget)) is None:
        none = both[0].bound_at(budget) is None
        return (
            f"{budget_phrase(budget)}, there is then an answer, where there was none."
            if none
            else None
        )
    proved = (old.utility, new.utility) == (both[0].bound_at(budget), both[1].bound_at(budget))
    units, doubt = Units.of(problem.graph), "" if proved else " so far; that is not proved"
    if new.utility == old.utility:
        return f"{budget_phrase(budget)}, it stays at {units.worth(new.utility)}{doubt}."
    numbers = f"{new.utility:,}, not {old.utility:,}{doubt}"
    if not units.pairs:
        return f"{budget_phrase(budget)}, the utility is then {numbers}."
    gain = units.gain(new.utility - old.utility)
    return f"{budget_phrase(budget)}, that gives {gain}: {numbers}."


def steps_in_words(curve: Frontier) -> str:
    """List a curve's steps, for where it is not drawn."""
    steps = listing([f"{point.utility:,} at budget {point.budget:,}" for point in curve.points])
    return f"The best utility{' is' if curve.complete else ' found so far is'} {steps}."


def curves_csv(curves: Curves, margin: int = 0, before: Frontier | None = None) -> str:
    """`before` is the curve without a what-if."""
    names = {"popular": f"margin {margin}"} if margin else {}
    named = {names.get(concept, concept): curve for concept, curve in curves.items()}
    named |= {"before the what-if": before} if before else {}
    rows = [
        f"{name},{point.budget},{point.utility},{point.bound},{str(point.proved).lower()}"
        for name, curve in named.items()
        for point in curve.points
    ]
    return "\n".join(["concept,budget,utility,bound,proved", *rows, ""])


def _noun(problem: Problem) -> str:
    scope = " with the forced and forbidden pairs" if problem.force or problem.forbid else ""
    return problem.noun + scope


def budget_phrase(budget: int | None) -> str:
    return "With no limit" if budget is None else f"At budget {budget:,}"


def _target(curve: Frontier, target: int) -> str:
    first = next((x for x in curve.points if x.utility >= target), None)
    if first is None:
        if (curve.bound_at(None) or 0) < target:
            return f"No budget reaches the target {target:,}."
        return f"No budget is known yet to reach the target {target:,}."
    if not first.budget or (curve.bound_at(first.budget - 1) or 0) < target:
        return f"The least budget that reaches the target {target:,} is {first.budget:,}."
    return f"Budget {first.budget:,} reaches the target {target:,}; a smaller one may too."


def _price(curves: Curves, problem: Problem) -> str | None:
    budget, units = problem.budget, Units.of(problem.graph)
    if (price := price_of_popularity(curves, budget)) is None:
        return None
    demand = f"a margin of at most {problem.margin:,}" if problem.margin else "popularity"
    costs = f"{budget_phrase(budget)}, {demand} costs"
    if price.least < price.most:
        return f"{costs} between {price.least:,} and {units.loss(price.most)}."
    if not price.most:
        return (
            f"{costs} no {'pairs' if units.pairs else 'utility'}: no other matching reaches more."
        )
    return f"{costs} {units.loss(price.most)}: other matchings reach {price.unconstrained:,}."
