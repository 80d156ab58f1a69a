"""The row above the picture: the views, the verdicts, and on a phone the budget."""

from markupsafe import Markup

from pages.components.explore.views import TABS, UNMATCHED
from pages.components.panels.markup import choices, html, option, tabs
from pages.components.panels.verdict_strip import strip
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.solving import Shown
from popmatch.reports.people import Roster
from popmatch.support.wording import counted


def show(session: Session, shown: Shown, roster: Roster) -> None:
    workspace = session.workspace
    tab = "People" if workspace.focus.tab == UNMATCHED else workspace.focus.tab
    budget = workspace.settings.budget
    stepping = html(
        '<div class="pm-phone-budget pm-tabs">{}<b>Budget {}</b>{}{}</div>',
        *(option("budget -1", "−"), "has no limit" if budget is None else f"{budget:,}"),
        *(option("budget 1", "+"), "" if budget is None else option("budget none", "No limit")),
    )

    def press(choice: str) -> None:
        kind, _, value = choice.partition(" ")
        now = session.workspace.settings.budget
        if kind == "tab":
            session.do(actions.open_tab, value)
        elif value == "none":
            session.do(actions.change_settings, budget=None)
        else:
            start = shown.verdicts.cost if now is None else now
            session.do(actions.change_settings, budget=max(0, start + int(value)))

    verdicts = strip(workspace, shown, _unmatched(roster))
    choices(
        html('<div class="pm-bar">{}{}{}</div>', tabs(TABS, tab), verdicts, stepping), "bar", press
    )


def _unmatched(roster: Roster) -> Markup:
    single, on_a = ~roster.labels.matched, roster.graph.on_side_a
    detail = f"of {roster.graph.vertex_count:,}"
    if on_a is not None:
        counts = (int(single[on_a == side].sum()) for side in (True, False))
        form = "{:,} {}" if roster.instance.written.side_names else "{:,} of {}"
        detail = ", ".join(map(form.format, counts, roster.instance.side_names))
    if roster.graph.many_to_one:
        detail = f"{counted(roster.labels.empty_seats, 'seat')} empty"
    return html(
        '<button class="pm-cell" data-cell="Unmatched" data-choice="tab {}" title="{}. See who.">'
        "<b>Unmatched {}</b><span>{}</span></button>",
        *(UNMATCHED, detail, f"{int(single.sum()):,}", detail),
    )
