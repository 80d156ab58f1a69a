"""What the matching means for the selected person."""

from markupsafe import Markup

from pages.components.canvas.narrowing import shows_whole
from pages.components.explore.views import TABLES
from pages.components.panels import why_not
from pages.components.panels.placing import choices
from pages.components.runtime.routes import go_to
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.solving import Shown
from popmatch.model.graph import NONE
from popmatch.reports.people import Entry, Roster, remark
from popmatch.solvers.problem import Problem
from popmatch.support.wording import ordinal
from popmatch.views.markup import html, joined, name, option, table, table_row

_LONGEST_LIST = 1_000


def card(session: Session, shown: Shown, roster: Roster, problem: Problem) -> None:
    workspace, vertex = session.workspace, session.workspace.focus.selected
    if vertex == NONE:
        return
    unmatched = roster.mate[vertex] == NONE and roster.graph.seats[vertex] and not shown.blank
    buttons = []
    if unmatched and not workspace.focus.wondering:
        buttons.append(option("why", "What budget would match them?"))
    labels, graph = roster.labels, roster.graph
    seated = graph.many_to_one and graph.may_have_seats(vertex) and not shown.blank
    if seated and labels.load[vertex] == graph.capacity_of(vertex):
        buttons.append(option("seat", "What would another seat buy?"))
    if workspace.focus.tab in TABLES:
        buttons.append(option("part", "Show in the graph"))

    def press(choice: str) -> None:
        if session.workspace.instance is not workspace.instance:
            return
        if choice == "why":
            session.do(actions.wonder)
        elif choice == "seat":
            session.do(actions.try_seats, vertex, graph.capacity_of(vertex) + 1)
            go_to("Budget")
        elif choice == "part":
            session.do(actions.show_part, "person", vertex)
            session.do(actions.zoom_to, "usual" if shows_whole(workspace.instance) else "part")
        else:
            session.do(actions.select_vertex, int(choice))

    content = _card(roster, vertex, shown.blank, joined(buttons))
    choices(content, "person-card", press, announced=True)
    if unmatched and workspace.focus.wondering:
        why_not.about_person(session, problem, vertex)


def _card(roster: Roster, vertex: int, blank: bool, buttons: Markup) -> Markup:
    graph, mate, choice = roster.graph, roster.mate[vertex], roster.choice(vertex)
    lot = html("{}", "There is no matching to show." if blank else "Unmatched.")
    if not graph.seats[vertex]:
        # Nobody's opinion of them matters any more.
        lot, blank = html("Withdrawn, with capacity 0."), True
    if mate != NONE:
        which = (
            f"{graph.names[vertex]}’s {ordinal(choice)} choice" if choice else "not a listed choice"
        )
        which = "" if graph.is_indifferent(vertex) else f", {which}"
        lot = html("Matched with {}{}.", name(graph, mate), which)
    if (seats := roster.labels.seats_taken(vertex)) and not blank:
        lot = html("{} seats taken.", seats)
    entries = list(roster.entries(vertex))
    listed = table((), (_entry(roster, vertex, x, blank) for x in entries[:_LONGEST_LIST]))
    if len(entries) > _LONGEST_LIST:
        listed += f"and {len(entries) - _LONGEST_LIST:,} more"
    kept = (cells.get(graph.names[vertex], "") for cells in roster.instance.written.kept.values())
    return html(
        '<div class="pm-card"><button data-choice="{}" aria-label="Close">×</button>'
        '<b>{}</b> <small>{}</small><p>{}</p><div class="pm-options">{}</div>{}</div>',
        *(NONE, name(graph, vertex), " · ".join(filter(None, (roster.side(vertex), *kept))), lot),
        *(buttons, listed if entries else "They listed nobody."),
    )


def _entry(roster: Roster, owner: int, entry: Entry, blank: bool) -> Markup:
    who, number = html("{}", entry.name), roster.graph.number_of.get(entry.name)
    if number is not None:
        who = html('<button data-choice="{}">{}</button>', number, name(roster.graph, number))
    silent = blank and entry.standing != "left-out"
    opinion = "" if silent else remark(entry, roster.graph.names[owner])
    place = ordinal(entry.place) if entry.place else "unlisted"
    place = "" if roster.graph.is_indifferent(owner) else place
    return table_row((place, who, opinion), "" if blank else f"pm-is-{entry.standing}")
