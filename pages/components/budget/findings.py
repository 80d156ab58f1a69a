"""What stands under the chart: how far the curves are, what they say, and who is affected."""

from collections.abc import Iterable
from typing import Any

import streamlit as st
from markupsafe import Markup

from pages.components.budget.comparison import Comparison
from pages.components.budget.curves import ShownCurves, carry_on
from pages.components.panels.placing import note
from pages.components.runtime import jobs
from pages.components.runtime.widgets import button
from pages.components.state.session import Session
from popmatch.reports.curves import at_the_budget, statements
from popmatch.reports.people import meaning_of_blocking
from popmatch.views.markup import html, in_bold, joined, pair, some, voters

_REDRAW_SECONDS = 1.5


def status(session: Session, shown: ShownCurves, pending: jobs.Job[Any] | None) -> None:
    """Show the search's progress, or why it stopped.

    `pending` is another job that the page waits for, once the curves are done.
    """
    job, drawn_at = shown.job, shown.job.clock.elapsed

    def is_worth_redrawing() -> bool:
        latest = job.latest or {}
        stale = latest != shown.known and job.clock.elapsed > drawn_at + _REDRAW_SECONDS
        return stale or len(latest) > len(shown.known)

    with st.container(gap="xsmall"):
        if shown.running:
            jobs.progress(job, "curves", is_worth_redrawing)
        elif pending is not None:
            jobs.progress(pending, "comparison")
        elif job.error is not None:
            note("error", "Not solved", [job.error])
        elif not all(curve.complete for curve in shown.curves.values()):
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                unsettled = (x for x, curve in shown.curves.items() if not curve.complete)
                open_curves = (shown.problem.for_concept(x).title for x in unsettled)
                band = "The true curve lies within the shaded band."
                note("warning", job.why_stopped, [f"Not settled: {', '.join(open_curves)}. {band}"])
                button("Continue", on_click=carry_on, args=(session, shown))


def show(shown: ShownCurves, pinned: int) -> None:
    said = at_the_budget(shown.curves, shown.problem, None if shown.on_trial else pinned)
    here = (in_bold(x.text, x.stressed) for x in said)
    overall = list(statements(shown.curves, shown.problem))
    if shown.settings.blocking is not None:
        overall.append("The blocking edges that you chose on Explore do not apply here.")
    st.html(_section("", here) + _section("", overall))


def own_matching_notice(session: Session, comparison: Comparison) -> None:
    own = session.workspace.own
    if own is not None and own != comparison.now.matching:
        lines = [
            f"{session.workspace.origin} is open on Explore. This page shows the solver’s instead."
        ]
        note("plain", "Not the matching that you have open", lines)


def nearness_notice(comparison: Comparison) -> None:
    if comparison.maybe_far:
        lines = ["An equally good matching may keep more of the pairs from before the what-if."]
        note("warning", "Not proved nearest", lines)


def show_details(shown: ShownCurves, comparison: Comparison) -> None:
    """Show who blocks, gains and loses. These lists can be long, so they come last."""
    if comparison.emphasis.plain:
        return
    graph, now, election = shown.instance.graph, comparison.now, comparison.emphasis.election
    paid = (html("{} (cost {})", pair(graph, x), graph.cost[x]) for x in now.blocking.tolist())
    meaning = meaning_of_blocking(shown.instance)
    blocking = html("Blocking: {}. {}", some(paid, len(now.blocking)), meaning)
    lines = [html("No pair blocks.") if now.stable else blocking]
    if election is not None and any(election.tally):
        lines.append(html("Compared with the matching {}:", comparison.against))
        ayes, noes = voters(graph, election)
        lines.append(html('<b class="pm-aye">+ Better off:</b> {}.', ayes))
        lines.append(html('<b class="pm-no-vote">− Worse off:</b> {}.', noes))
    st.html(_section("Who is affected", lines))


def _section(title: str, lines: Iterable[str]) -> Markup:
    heading = html('<div class="pm-title">{}</div>', title) if title else Markup()
    rows = joined(html("<div>{}</div>", line) for line in lines)
    return html('{}<div class="pm-findings">{}</div>', heading, rows)
