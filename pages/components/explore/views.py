"""What stands in the main place: the graph, everyone's lists, or everyone's result."""

from collections.abc import Callable
from functools import partial

from pages.components.canvas.narrowing import picture_on_show
from pages.components.canvas.workspace_canvas import draw_workspace
from pages.components.panels import rows, structure
from pages.components.panels.placing import choices, note
from pages.components.panels.rows import Cell, PersonLine
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.solving import Shown
from pages.components.state.workspace import UNMATCHED
from popmatch.drawing.picture import Picture
from popmatch.drawing.scene import Emphasis
from popmatch.model.graph import NONE
from popmatch.reports.people import Roster
from popmatch.support.wording import listing
from popmatch.views.markup import tabs

_TABS = {"": "Graph", "Lists": "Lists", "People": "People"}
PEOPLE = "People", UNMATCHED
TABLES = "Lists", *PEOPLE
_LONGEST_ROW = 40
_MOST_BLOCKERS = 8
_KEY = [
    ["partner", "pm-partner"],
    ["blocks", "pm-blocks"],
    ["(−,−)", "pm-minus-minus"],
    ["lit path", "pm-lit"],
]


def heading(session: Session) -> None:
    """Show the instance's name and description, with the tabs."""
    tab = session.workspace.focus.tab_among(TABLES)
    row = structure.title_row(session, tabs=tabs(_TABS, "People" if tab in PEOPLE else tab))
    choices(row, "heading", lambda choice: session.do(actions.open_tab, choice.partition(" ")[2]))


def show(session: Session, shown: Shown, roster: Roster, emphasis: Emphasis) -> Picture:
    """Show the chosen tab, and give the picture to export even if that tab hides it."""
    workspace, tab = session.workspace, session.workspace.focus.tab
    if tab not in TABLES:
        return draw_workspace(session, shown, emphasis)
    sides = (
        dict(zip("AB", roster.instance.side_names, strict=True)) if roster.graph.bipartite else {}
    )
    filters = {"": "Everyone", **sides, "u": "Unmatched", "b": "In a blocking pair"}
    select = session.on(actions.select_vertex)
    if tab == "Lists":
        heading = "Mutual mentions" if roster.instance.written.lists else "List"
        columns = {"Name": "11em", f"{heading}, best first": "max-content"}
        lists = _lists(roster, emphasis, marked=not shown.blank)
        key = [x for x in _KEY if x[0] != "(−,−)" or not roster.graph.voters]
        rows.show(workspace, "lists", columns, lists, filters, select, legend=key)
    elif shown.blank:
        note("plain", "There is no matching on show", ["Once there is, everyone’s result is here."])
    else:
        columns = {
            "Name": "9em",
            "Side": "5em",
            "Partner": "9em",
            "Choice": "3.6em",
            "Notes": "minmax(12em, 1fr)",
        }
        people, start = _people(roster), "u" if tab == UNMATCHED else ""
        widen = session.on(actions.open_tab, "People")
        rows.show(
            workspace, "people", columns, people, filters, select, widen, tall=True, filter=start
        )
    return picture_on_show(workspace, shown.verdicts, emphasis)


def _groups(roster: Roster, vertex: int) -> str:
    on_a = roster.graph.on_side_a
    side = "" if on_a is None else "A" if on_a[vertex] else "B"
    unmatched = "u" if roster.mate[vertex] == NONE and roster.graph.votes[vertex] else ""
    return side + unmatched + ("b" if vertex in roster.labels.blocks_with else "")


def _people(roster: Roster) -> list[PersonLine]:
    found = []
    for vertex, mate in roster.lots:
        seats = roster.labels.seats_taken(vertex)
        notes = roster.note(vertex, briefly=True) or _blocks_with(roster, vertex)
        notes = f"{seats} seats taken. {notes}" if seats and mate != NONE else notes
        cells: list[Cell] = ["unmatched" if roster.graph.votes[vertex] else "empty", "", notes]
        if mate != NONE:
            cells[:2] = [(mate, "")], roster.place_in_words(vertex, mate)
        found.append(
            PersonLine(vertex, _groups(roster, vertex), [[roster.side(vertex) or ""], *cells])
        )
    return found


def _blocks_with(roster: Roster, vertex: int) -> str:
    """Say with whom someone blocks. It names only a few, since each seat has a row."""
    others = roster.labels.blocks_with.get(vertex, [])
    names = [roster.graph.names[x] for x in others[:_MOST_BLOCKERS]]
    return f"Blocks with {listing(names, total=len(others))}." if others else ""


def _list(roster: Roster, vertex: int, style_of: Callable[[int, int], str]) -> Cell:
    """Write the start of a list, and any later partners. `style_of` gets an edge and its end."""
    graph, seats = roster.graph, roster.labels.seats_taken(vertex)
    if graph.is_indifferent(vertex):
        return f"({seats}) no preferences" if seats else "no preferences"
    ranks, partners = graph.ranks_at(vertex), {*roster.partners(vertex)}
    entries = zip(graph.edges_at(vertex).tolist(), graph.neighbours(vertex), strict=True)
    pieces: list[str | tuple[int, str]] = [f"({seats}) "] if seats else []
    for at, (edge, other) in enumerate(entries):
        if at < _LONGEST_ROW or other in partners:
            sign = " … " if at > _LONGEST_ROW else " = " if ranks[at] == ranks[at - 1] else " > "
            pieces += sign if at else "", (other, style_of(edge, other))
    if len(ranks) > _LONGEST_ROW:
        pieces.append(f" … ({len(ranks):,} in all)")
    return pieces if ranks else "no mutual mention"


def _lists(roster: Roster, emphasis: Emphasis, marked: bool) -> list[PersonLine]:
    labels, matching, marks = roster.labels, roster.labels.matching, {}
    if marked:
        marks = dict.fromkeys(labels.minus_minus.tolist(), "pm-minus-minus")
        marks |= dict.fromkeys(labels.blocking.tolist(), "pm-blocks")
    lit = {ends for step in emphasis.steps for ends in (step, step[::-1])}

    def style_of(vertex: int, edge: int, other: int) -> str:
        mark = marks.get(edge, "")
        mark = "pm-partner" if edge in matching else mark
        return f"{mark} pm-lit" if (vertex, other) in lit else mark

    return [
        PersonLine(x, _groups(roster, x), [_list(roster, x, partial(style_of, x))])
        for x in roster.everyone
    ]
