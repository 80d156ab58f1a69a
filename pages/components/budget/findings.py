"""The curves in plain statements, and one budget set against the pinned one."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import streamlit as st
from markupsafe import Markup

from pages.components.budget.curves import Study
from pages.components.panels.markup import html, joined, pair, some, voters
from popmatch.analysis.elections import hold_election
from popmatch.analysis.labels import Labels
from popmatch.arguments import edges_named
from popmatch.drawing.scene import Emphasis
from popmatch.glossary import NOUNS
from popmatch.solvers.frontier import Frontier, FrontierPoint
from popmatch.wording import signed


@dataclass(frozen=True)
class Comparison:
    """The matching at the chosen budget, and at the pinned one. Either may be missing."""

    now: Labels
    before: Labels | None
    emphasis: Emphasis


def compare(study: Study, pinned: int) -> Comparison:
    graph, curve = study.instance.graph, study.curves.get(study.settings.concept)
    points = (curve.at(budget) if curve else None for budget in (study.settings.budget, pinned))
    now, before = (Labels(graph, edges_named(graph, x.matching, "")) if x else None for x in points)
    if now is None:
        return Comparison(
            Labels(graph, frozenset()), None, Emphasis(before=frozenset(), plain=True)
        )
    if before is None:
        return Comparison(now, None, Emphasis(before=now.matching))
    election = hold_election(before, now.matching)
    return Comparison(now, before, Emphasis(election=election, before=before.matching))


def show(study: Study, comparison: Comparison, pinned: int) -> None:
    here = _section("", _at_this_budget(study, comparison, pinned))
    st.html(here + _section("What the curves say", statements(study)))


def show_details(study: Study, comparison: Comparison) -> None:
    """The lists of names, which can be long, so they come last."""
    if comparison.emphasis.plain:
        return
    graph, now, election = study.instance.graph, comparison.now, comparison.emphasis.election
    paid = (html("{} (cost {})", pair(graph, x), graph.cost[x]) for x in now.blocking.tolist())
    lines = [html("Paid for: {}.", "nothing" if now.stable else some(paid, len(now.blocking)))]
    if election is not None and election.votes.any():
        ayes, noes = voters(graph, election)
        lines.append(html('<b class="pm-aye">+ Better off:</b> {}.', ayes))
        lines.append(html('<b class="pm-no-vote">− Worse off:</b> {}.', noes))
    st.html(_section("Who is affected", lines))


def _section(title: str, lines: Iterable[str]) -> Markup:
    heading = html('<div class="pm-title">{}</div>', title) * bool(title)
    rows = joined(html("<div>{}</div>", line) for line in lines)
    return html('{}<div class="pm-findings">{}</div>', heading, rows)


def _noun(study: Study) -> str:
    settings = study.settings
    scope = " with the forced and forbidden pairs" if settings.force or settings.forbid else ""
    return NOUNS[settings.concept] + scope


def _where(budget: int | None) -> str:
    return "With no limit" if budget is None else f"At budget {budget:,}"


def _at_this_budget(study: Study, comparison: Comparison, pinned: int) -> Iterator[Markup]:
    settings = study.settings
    curve, noun = study.curves.get(settings.concept), _noun(study)
    where = _where(settings.budget)
    if curve is None or comparison.emphasis.plain:
        none = curve is not None and curve.bound_at(settings.budget) is None
        yield html(
            "<b>{}, {}.</b>", where, f"there is no {noun}" if none else f"no {noun} is known yet"
        )
        return
    now, before = comparison.now, comparison.before
    bound = curve.bound_at(settings.budget)
    doubt = "" if bound == now.utility else f" so far; not proved, and at most {bound:,}"
    yield html("<b>{}, the best {} has utility {}{}.</b>", where, noun, f"{now.utility:,}", doubt)
    if later := next((x for x in curve.points if x.utility > now.utility), None):
        known = "" if bound == now.utility == curve.bound_at(later.budget - 1) else " known"
        gained = signed(later.utility - now.utility)
        yield html(
            "The next{} gain is {} utility, at budget {}.", known, gained, f"{later.budget:,}"
        )
    if before is None:
        known = "" if curve.bound_at(pinned) is None else " known"
        yield html("The pinned budget {} has no{} matching to compare with.", pinned, known)
    elif before.matching == now.matching:
        yield html("It is the same matching as at the pinned budget {}.", pinned)
    else:
        gain, spent = now.utility - before.utility, now.cost - before.cost
        yield html(
            "Against budget {}: {} utility for {} cost, which is <b>{} a unit</b>.",
            *(pinned, signed(gain), signed(spent)),
            f"{gain / spent:,.2f}".removesuffix(".00"),
        )


def statements(study: Study) -> Iterator[str]:
    """Each claims only what is proved."""
    settings = study.settings
    curve, noun = study.curves.get(settings.concept), _noun(study)
    if curve is None:
        return
    if curve.bound_at(None) is None:
        yield f"No budget admits a {noun}."
    elif curve.points:
        if settings.target:
            yield _target(curve, settings.target)
        top = curve.points[-1]
        if top.utility == curve.bound_at(None):
            yield f"Past budget {top.budget:,} nothing improves: the utility stays {top.utility:,}."
        else:
            yield f"Budget {top.budget:,} gives the best so far, {top.utility:,}; more may exist."
    if settings.blocking is not None:
        yield "The blocking edges that are fixed in Explore do not apply here."
    if price := _price_of_popularity(study):
        yield price
    if (stable := study.curves.get("stable")) and stable.complete and not stable.points:
        scope = " with these pairs" if settings.force or settings.forbid else ""
        yield f"There is no stable matching{scope}, so the chart has no baseline."


def _target(curve: Frontier, target: int) -> str:
    first: FrontierPoint | None = next((x for x in curve.points if x.utility >= target), None)
    if first is None:
        if (curve.bound_at(None) or 0) < target:
            return f"No budget reaches the target {target:,}."
        return f"No budget is known yet to reach the target {target:,}."
    if not first.budget or (curve.bound_at(first.budget - 1) or 0) < target:
        return f"The least budget that reaches the target {target:,} is {first.budget:,}."
    return f"Budget {first.budget:,} reaches the target {target:,}; a smaller one may too."


def _price_of_popularity(study: Study) -> str | None:
    budget = study.settings.budget
    popular, free = study.curves.get("popular"), study.curves.get("any")
    if not (popular and free and (ours := popular.at(budget)) and (theirs := free.at(budget))):
        return None
    least = max(0, theirs.utility - (popular.bound_at(budget) or 0))
    most = (free.bound_at(budget) or 0) - ours.utility
    where = _where(budget)
    if least < most:
        return f"{where}, popularity costs between {least:,} and {most:,} utility."
    if not most:
        return f"{where}, popularity costs no utility."
    return f"{where}, popularity costs {most:,} utility: other matchings reach {theirs.utility:,}."
