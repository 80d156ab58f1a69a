"""What stands in the main place: the graph, everyone's lists, or everyone's result."""

from pages.components.canvas.narrowing import picture_on_show
from pages.components.canvas.workspace_canvas import draw_workspace
from pages.components.panels import rows
from pages.components.panels.rows import Cell, PersonLine
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.solving import Shown
from popmatch.drawing.picture import Picture
from popmatch.drawing.scene import Emphasis
from popmatch.model.graph import NONE
from popmatch.reports.people import Roster
from popmatch.support.wording import listing, ordinal

TABS = {"": "Graph", "Lists": "Lists", "People": "People"}
UNMATCHED = "Unmatched"
PEOPLE = "People", UNMATCHED
_LONGEST_ROW = 40
_MOST_BLOCKERS = 8
_MARKS = {2: "pm-blocks", -2: "pm-minus-minus"}
_KEY = [
    ["partner", "pm-partner"],
    ["blocks", "pm-blocks"],
    ["(−,−)", "pm-minus-minus"],
    ["lit path", "pm-lit"],
]


def show(session: Session, shown: Shown, roster: Roster, emphasis: Emphasis) -> Picture:
    """Gives the picture to export, whichever is on show."""
    workspace, tab = session.workspace, session.workspace.focus.tab
    if tab not in ("Lists", *PEOPLE):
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
        rows.show(workspace, "lists", columns, lists, filters, select, legend=_KEY)
    else:
        columns = {
            "Name": "9em",
            "Side": "5em",
            "Partner": "9em",
            "Choice": "3.6em",
            "Notes": "minmax(12em, 1fr)",
        }
        people, start = [] if shown.blank else _people(roster), "u" * (tab == UNMATCHED)
        rows.show(workspace, "people", columns, people, filters, select, tall=True, filter=start)
    return picture_on_show(workspace, shown.verdicts, emphasis)


def _groups(roster: Roster, vertex: int) -> str:
    on_a = roster.graph.on_side_a
    side = "" if on_a is None else "A" if on_a[vertex] else "B"
    return side + "u" * (roster.mate[vertex] == NONE) + "b" * (vertex in roster.labels.blocks_with)


def _people(roster: Roster) -> list[PersonLine]:
    found = []
    for vertex, mate in roster.lots:
        choice, seats = roster.place(vertex, mate), roster.labels.seats_taken(vertex)
        note = roster.note(vertex, briefly=True) or _blocks_with(roster, vertex)
        note = f"{seats} seats taken. {note}" if seats and mate != NONE else note
        cells: list[Cell] = ["unmatched", "", note]
        if mate != NONE:
            cells[:2] = [(mate, "")], ordinal(choice) if choice else "unlisted"
        found.append(
            PersonLine(vertex, _groups(roster, vertex), [[roster.side(vertex) or ""], *cells])
        )
    return found


def _blocks_with(roster: Roster, vertex: int) -> str:
    """Only the first few, since each seat of a hospital has a row."""
    others = roster.labels.blocks_with.get(vertex, [])
    names = [roster.graph.names[x] for x in others[:_MOST_BLOCKERS]]
    return f"Blocks with {listing(names, total=len(others))}." if others else ""


def _lists(roster: Roster, emphasis: Emphasis, marked: bool) -> list[PersonLine]:
    graph, weight, found = roster.graph, roster.labels.weight.tolist(), []
    lit = {ends for step in emphasis.steps for ends in (step, step[::-1])}
    for vertex in roster.everyone:
        ranks, partners = graph.ranks_at(vertex), {*roster.partners(vertex)}
        entries = enumerate(
            zip(graph.edges_at(vertex).tolist(), graph.neighbours(vertex), strict=True)
        )
        seats = roster.labels.seats_taken(vertex)
        pieces: list[str | tuple[int, str]] = [f"({seats}) "] if seats else []
        for at, (edge, other) in entries:
            if at < _LONGEST_ROW or other in partners:
                mark = "pm-partner" if other in partners else _MARKS.get(weight[edge], "") * marked
                sign = (
                    " … " if at > _LONGEST_ROW else " = " if ranks[at] == ranks[at - 1] else " > "
                )
                pieces += sign * bool(at), (other, mark + " pm-lit" * ((vertex, other) in lit))
        pieces.append(f" … ({len(ranks):,} in all)" * (len(ranks) > _LONGEST_ROW))
        found.append(
            PersonLine(vertex, _groups(roster, vertex), [pieces if ranks else "no mutual mention"])
        )
    return found
