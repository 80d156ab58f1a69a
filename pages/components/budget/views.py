"""What stands beside the chart: the picture, the steps as a table, or who gains and loses."""

import streamlit as st

from pages.components.budget import chart
from pages.components.budget.comparison import Comparison
from pages.components.budget.curves import ShownCurves
from pages.components.canvas.narrowing import picture_on_show
from pages.components.canvas.workspace_canvas import draw_matching
from pages.components.panels import export_menu, rows
from pages.components.panels.placing import choices, note
from pages.components.panels.rows import Cell, PersonLine
from pages.components.state import actions
from pages.components.state.session import Session
from popmatch.drawing.picture import Picture
from popmatch.model.graph import NONE
from popmatch.model.units import Units
from popmatch.reports.curves import budget_phrase
from popmatch.reports.people import Roster
from popmatch.reports.spreadsheets import OUTCOMES, moves_csv
from popmatch.support.wording import sentence
from popmatch.views.markup import html, table, table_row, tabs

_TABS = {"": "Picture", "Steps": "The steps", "Moves": "Who gains and loses"}
_HINT = "Click an edge or a person to try a what-if."
_MOST_STEPS = 2_000


def show(session: Session, shown: ShownCurves, comparison: Comparison) -> Picture:
    """Show the chosen tab, and give the picture to export even if that tab hides it."""
    tab = session.workspace.focus.tab_among(_TABS)
    choices(
        tabs(_TABS, tab), "budget-tabs", lambda x: session.do(actions.open_tab, x.partition(" ")[2])
    )
    if not tab:
        ask = session.on(actions.ask_about)
        return draw_matching(
            session, "budget-canvas", comparison.now, comparison.emphasis, _HINT, ask
        )
    if tab == "Steps":
        _steps(session, shown)
    else:
        _moves(session, shown, comparison)
    return picture_on_show(session.workspace, comparison.now, comparison.emphasis)


def downloads(shown: ShownCurves, comparison: Comparison, stem: str) -> None:
    """Offer the curves and, if the budget admits a matching, everyone's result in it."""
    if shown.on_trial:
        note("warning", "These results include the what-if", ["Drop it for the real ones."])
    chart.downloads(shown)
    curve, budget = shown.curves.get(shown.settings.concept), shown.settings.budget
    if curve is None or (point := curve.at(budget)) is None:
        return
    proved = point.utility == curve.bound_at(budget)
    status = "optimal (proved)" if proved else "not proved optimal"
    if point.utility < (shown.settings.target or 0):
        status += "; below the target"
    if shown.on_trial:
        status += "; of a what-if, and not of the instance as it was given"
    export_menu.results(Roster(shown.instance, comparison.now), shown.problem, status, stem)


def _steps(session: Session, shown: ShownCurves) -> None:
    curve, units = shown.curves.get(shown.settings.concept), Units.of(shown.instance.graph)
    points, now = curve.points if curve else (), curve and curve.at(shown.settings.budget)
    lines = []
    for before, point in zip((None, *points), points[:_MOST_STEPS], strict=False):
        trade = ""
        if before is not None:
            spent = units.spending(before.budget, point.budget)
            trade = f"{units.gain(point.utility - before.utility)} for {spent}"
        budget = html('<button data-choice="{}">{}</button>', point.budget, f"{point.budget:,}")
        cells = budget, f"{point.utility:,}", trade, "yes" if point.proved else "not yet"
        lines.append(table_row(cells, "pm-current" if point == now else "", point.budget))
    headings = "Budget", "Pairs" if units.pairs else "Utility", "Gain on the step before", "Proved"
    more = "“Curves as CSV” has the later steps." if len(points) > _MOST_STEPS else ""
    steps = html('<div class="pm-steps">{}{}</div>', table(headings, lines), more)
    choices(steps, "budget-steps", lambda x: session.do(actions.change_settings, budget=int(x)))


def _moves(session: Session, shown: ShownCurves, comparison: Comparison) -> None:
    roster, before = Roster(shown.instance, comparison.now), comparison.before
    if before is None or not (moves := roster.moves_since(before)):
        title = "There is nothing to compare" if before is None else "Nobody moves"
        note("plain", title, [f"This compares the matching with the one {comparison.against}."])
        return

    def partner(vertex: int, other: int) -> Cell:
        if other == NONE:
            return "an empty seat" if before.graph.seats[vertex] > 1 else "unmatched"
        return [(other, ""), f" ({roster.place_in_words(vertex, other)})"]

    letters = {1: "+", 0: "=", -1: "-"}
    listed = [
        PersonLine(x, letters[vote], [OUTCOMES[vote], partner(x, old), partner(x, new)])
        for x, old, new, vote in moves
    ]
    now = "With the what-if" if shown.on_trial else budget_phrase(shown.settings.budget)
    columns = {"Name": "9em", "Is": "6em", sentence(comparison.against): "1fr", now: "1fr"}
    filters = {"": "All who move", "+": "Better off", "-": "Worse off"}
    show_change = session.on(actions.show_part, "change")
    rows.show(session.workspace, "moves", columns, listed, filters, show_change, short=True)
    st.download_button(
        "This list as CSV", moves_csv(roster, before), f"changes{shown.mark}.csv", "text/csv"
    )
