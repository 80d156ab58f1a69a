"""What the curves say, and the matching at one budget set against the pinned one."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import streamlit as st
from markupsafe import Markup

from pages.components.budget.curves import ShownCurves
from pages.components.panels.markup import html, joined, note, pair, some, voters
from pages.components.state.session import Session
from popmatch.analysis.elections import hold_election
from popmatch.analysis.labels import Labels
from popmatch.drawing.scene import Emphasis
from popmatch.reports.curves import Statement, at_the_budget, statements


@dataclass(frozen=True)
class Comparison:
    """The matching at the chosen budget, and at the pinned one. Either may be missing."""

    now: Labels
    before: Labels | None
    emphasis: Emphasis


def compare(session: Session, shown: ShownCurves) -> Comparison:
    graph, curve = shown.instance.graph, shown.curves.get(shown.settings.concept)
    settings = replace(shown.settings, blocking=None)

    def at(budget: int | None) -> Labels | None:
        if curve is None or (point := curve.at(budget)) is None:
            return None
        return Labels(graph, session.solver.first_found(shown.instance, settings, point.matching))

    now, before = at(settings.budget), at(session.workspace.pinned)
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


def own_matching_notice(session: Session, comparison: Comparison) -> None:
    own = session.workspace.own
    if own is not None and own != comparison.now.matching:
        lines = [
            f"{session.workspace.origin} is open on Explore. This page shows the solver’s instead."
        ]
        note("plain", "Not the matching that you have open", lines)


def show_details(shown: ShownCurves, comparison: Comparison) -> None:
    """The lists of names, which can be long, so they come last."""
    if comparison.emphasis.plain:
        return
    graph, now, election = shown.instance.graph, comparison.now, comparison.emphasis.election
    paid = (html("{} (cost {})", pair(graph, x), graph.cost[x]) for x in now.blocking.tolist())
    lines = [
        html(
            "Blocking, so apart against their wish: {}.",
            "nobody" if now.stable else some(paid, len(now.blocking)),
        )
    ]
    if election is not None and any(election.tally):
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
