"""What the curves say, and the matching at one budget set against the pinned one."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import streamlit as st
from markupsafe import Markup

from pages.components.budget.curves import ShownCurves
from pages.components.panels.markup import html, joined, note, pair, some, voters
from pages.components.state.session import Session
from pages.components.state.solving import Settings
from popmatch.analysis.elections import hold_election
from popmatch.analysis.labels import Labels
from popmatch.drawing.scene import Emphasis
from popmatch.instance import Instance
from popmatch.reports.curves import Statement, at_the_budget, statements
from popmatch.solvers.staircase import Frontier


@dataclass(frozen=True)
class Comparison:
    """The matching at the chosen budget, and the one to set it against. Either may be missing."""

    now: Labels
    before: Labels | None
    emphasis: Emphasis
    against: str
    """Which one that is, in words."""


def compare(session: Session, shown: ShownCurves) -> Comparison:
    """With the matching before the what-if, if that is still one; else with the pinned budget's."""
    graph, curve = shown.instance.graph, shown.curves.get(shown.settings.concept)
    workspace, budget = session.workspace, shown.settings.budget

    def at(
        curve: Frontier | None, budget: int | None, instance: Instance, settings: Settings
    ) -> Labels | None:
        if curve is None or (point := curve.at(budget)) is None:
            return None
        settings = replace(settings, blocking=None)
        return Labels(graph, session.solver.first_found(instance, settings, point.matching))

    now, against = at(curve, budget, shown.instance, shown.settings), "before the what-if"
    before = at(shown.ghost, budget, workspace.instance, workspace.settings)
    if before is None or (before.free_seats < 0).any():
        before = at(curve, workspace.pinned, shown.instance, shown.settings)
        against = f"at the pinned budget {workspace.pinned:,}"
    if now is None:
        nothing = Emphasis(before=frozenset(), plain=True)
        return Comparison(Labels(graph, frozenset()), None, nothing, against)
    if before is None:
        return Comparison(now, None, Emphasis(before=now.matching), against)
    emphasis = Emphasis(election=hold_election(before, now.matching), before=before.matching)
    return Comparison(now, before, emphasis, against)


def show(shown: ShownCurves, pinned: int) -> None:
    here = map(
        _stressed, at_the_budget(shown.curves, shown.problem, None if shown.on_trial else pinned)
    )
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
        lines.append(html("Against the matching {}:", comparison.against))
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
