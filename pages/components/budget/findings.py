"""What the curves say, and the matching at one budget set against the pinned one."""

from collections.abc import Iterable
from dataclasses import dataclass

import streamlit as st
from markupsafe import Markup

from pages.components.budget.curves import ShownCurves
from pages.components.panels.markup import html, joined, pair, some, voters
from popmatch.analysis.elections import hold_election
from popmatch.analysis.labels import Labels
from popmatch.arguments import edges_named
from popmatch.drawing.scene import Emphasis
from popmatch.reports.curves import Statement, at_the_budget, statements


@dataclass(frozen=True)
class Comparison:
    """The matching at the chosen budget, and at the pinned one. Either may be missing."""

    now: Labels
    before: Labels | None
    emphasis: Emphasis


def compare(shown: ShownCurves, pinned: int) -> Comparison:
    graph, curve = shown.instance.graph, shown.curves.get(shown.settings.concept)
    points = (curve.at(budget) if curve else None for budget in (shown.settings.budget, pinned))
    now, before = (Labels(graph, edges_named(graph, x.matching, "")) if x else None for x in points)
    if now is None:
        return Comparison(
            Labels(graph, frozenset()), None, Emphasis(before=frozenset(), plain=True)
        )
    if before is None:
        return Comparison(now, None, Emphasis(before=now.matching))
    election = hold_election(before, now.matching)
    return Comparison(now, before, Emphasis(election=election, before=before.matching))


def show(shown: ShownCurves, pinned: int) -> None:
    here = map(_stressed, at_the_budget(shown.curves, shown.problem, pinned))
    overall = list(statements(shown.curves, shown.problem))
    if shown.settings.blocking is not None:
        overall.append("The blocking edges that are fixed in Explore do not apply here.")
    st.html(_section("", here) + _section("What the curves say", overall))


def show_details(shown: ShownCurves, comparison: Comparison) -> None:
    """The lists of names, which can be long, so they come last."""
    if comparison.emphasis.plain:
        return
    graph, now, election = shown.instance.graph, comparison.now, comparison.emphasis.election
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


def _stressed(statement: Statement) -> Markup:
    before, stressed, after = statement.text.partition(statement.stressed or "\n")
    return html("{}<b>{}</b>{}", before, stressed, after) if stressed else html("{}", before)
