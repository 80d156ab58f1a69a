"""Beside the picture: the notices, how well everyone has done, and the way to the theory."""

from collections import Counter

import streamlit as st
from markupsafe import Markup

from pages.components.canvas.narrowing import shows_whole
from pages.components.explore.views import PEOPLE
from pages.components.panels import export_menu
from pages.components.panels.instance_picker import notices
from pages.components.panels.placing import choices, note
from pages.components.runtime.routes import go_to
from pages.components.runtime.widgets import button
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.solving import Shown
from popmatch.reports.people import Roster, meaning_of_blocking
from popmatch.reports.results import STATUS
from popmatch.support.wording import counted, ordinal
from popmatch.views.markup import html, joined, option, pair

_MOST_BARS, _MOST_BLOCKING = 8, 300
_OTHERS_LEFT_OUT = (
    "An equally good matching may leave out other people. The order of the rows can decide, so for "
    "a fair draw, shuffle them before you upload."
)


def show(session: Session, shown: Shown, roster: Roster, summarised: bool) -> None:
    workspace = session.workspace
    # An error or a lottery comes first, since it changes what the answer is about.
    urgent = workspace.notices.refusal or workspace.instance.written.tie_seed is not None
    if workspace.what_if:
        left_out = "This page and its downloads leave it out, until you keep it."
        note("warning", "A what-if is on trial on Budget", [left_out])
    if urgent or shown.blank or not summarised:
        notices(session)
    if summarised and not shown.blank:
        _summary(session, shown, roster, with_notices=not urgent)
    elif not (shown.blank or shows_whole(workspace.instance)):
        button(
            "← Back to the summary",
            on_click=session.on(actions.show_theory, False),
            type="tertiary",
        )


def _summary(session: Session, shown: Shown, roster: Roster, with_notices: bool) -> None:
    instance = session.workspace.instance

    def press(choice: str) -> None:
        if choice == "theory":
            session.do(actions.show_theory, True)
        elif session.workspace.instance is instance:
            session.do(actions.show_part, "pair", int(choice))

    choices(_chart(roster), "choice-chart", press)
    # With strict lists, all stable matchings leave out the same people.
    if roster.labels.unmatched_voters and not (instance.graph.strict and roster.labels.stable):
        st.caption(_OTHERS_LEFT_OUT)
    if with_notices:
        notices(session)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        button("Download the results", on_click=export_menu.unfold)
        # Where a side has no lists, it is a margin that buys more, and not the budget.
        by_margin = instance.graph.has_an_indifferent_side
        label = "Could more be placed?" if by_margin else "Who gains from the budget?"
        if st.button(label, type="tertiary", icon=":material/arrow_forward:"):
            session.do(actions.let_go)
            session.do(actions.open_tab, "" if by_margin else "Moves")
            go_to("Budget")
    if shown.judging is None and session.workspace.focus.tab not in PEOPLE:
        why = "Why is it popular?" if shown.verdicts.popular else "Why is it not popular?"
        choices(option("theory", why) + _blocking(roster), "blocking-list", press)


def _chart(roster: Roster) -> Markup:
    """How many got their first, second, … choice, a column of bars a side."""
    tally = roster.tally()
    later = any(isinstance(x, int) and x > _MOST_BARS for counts in tally.values() for x in counts)
    sides = {side: _grouped(counts, later) for side, counts in tally.items()}
    lots = sorted(
        {lot for counts in sides.values() for lot in counts} | {(_MOST_BARS + 2, "Unmatched")}
    )
    most = max((count for counts in sides.values() for count in counts.values()), default=1)

    def bar(count: int) -> Markup:
        return html('<td><i style="width:{}%"></i>{}</td>', round(72 * count / most), f"{count:,}")

    rows = (
        html(
            '<tr class="{}"><th>{}</th>{}</tr>',
            "pm-nobody" if lot[1] == "Unmatched" else "",
            lot[1],
            joined(bar(x[lot]) for x in sides.values()),
        )
        for lot in lots
    )
    headings = joined(html("<th>{}</th>", side or "Everyone") for side in sides)
    return html(
        '<table class="pm-chart"><tr><th>Choice</th>{}</tr>{}</table>', headings, joined(rows)
    )


def _grouped(counts: Counter[int | str], later: bool) -> Counter[tuple[int, str]]:
    """Count people by the bar that they belong to, its place and label. Late choices share one."""
    grouped = Counter[tuple[int, str]]()
    for lot, count in counts.items():
        if isinstance(lot, str):
            grouped[_MOST_BARS + 1 + (lot == "unmatched"), lot.capitalize()] += count
        else:
            place = min(lot, _MOST_BARS)
            ending = " or later" if later and place == _MOST_BARS else ""
            grouped[place, ordinal(place) + ending] += count
    return grouped


def _blocking(roster: Roster) -> Markup:
    edges = roster.labels.blocking.tolist()
    buttons = joined(option(edge, pair(roster.graph, edge)) for edge in edges[:_MOST_BLOCKING])
    more = "The People view has the rest." if len(edges) > _MOST_BLOCKING else ""
    frame = (
        '<div class="pm-title">{}</div><div class="pm-text">{}</div>'
        '<div class="pm-options">{}{}</div>'
    )
    title, meaning = counted(len(edges), "blocking pair"), meaning_of_blocking(roster.instance)
    return html(frame, title, meaning, buttons, more) if edges else Markup()


def offer_results(session: Session, shown: Shown, roster: Roster, stem: str) -> None:
    """Offer everyone's result in the matching on show, with what is proved of it."""
    workspace, result = session.workspace, shown.result
    status = f"{workspace.origin}; not the solver’s answer"
    if workspace.own is None and result is not None:
        status = STATUS[result.status] if result.proved else "not proved optimal"
        status += "; this matching answers an easier question" if result.matching is None else ""
    answers = workspace.own is None and result is not None and result.matching is not None
    problem = workspace.settings.problem(workspace.instance)
    export_menu.results(roster, problem, status, stem, answers)
