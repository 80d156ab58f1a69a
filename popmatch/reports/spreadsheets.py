"""Everyone's result, and who moves between two matchings, as CSV files and as a workbook."""

import io
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cache
from typing import TypeAlias

from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.formats.cells import column_letters, protected
from popmatch.formats.delimited import csv_text, for_spreadsheets
from popmatch.model.concepts import CONCEPTS
from popmatch.model.graph import EdgeSet
from popmatch.reports.answers import who_votes
from popmatch.reports.people import Roster
from popmatch.solvers.problem import Problem
from popmatch.support.wording import listing, quote

Rows: TypeAlias = list[Sequence[object]]
OUTCOMES = {1: "better off", 0: "as well off", -1: "worse off"}
_WIDEST_COLUMN = 60
# Excel holds no more in a cell.
_LONGEST_CELL = 32_767


class _Cut(str):
    """The start of a text that is too long for a cell."""


def people_csv(roster: Roster) -> bytes:
    return as_csv(_rows(roster.columns()))


def moves_csv(roster: Roster, before: Labels) -> bytes:
    rows: Rows = [("name", "side", "change", "from", "from choice", "to", "to choice")]
    for vertex, old, new, vote in roster.moves_since(before):
        partners = (
            x for other in (old, new) for x in (roster.name(other), roster.place(vertex, other))
        )
        rows.append((roster.name(vertex), roster.side(vertex), OUTCOMES[vote], *partners))
    return as_csv(rows)


def public_workbook(roster: Roster) -> bytes:
    """The one sheet that everyone may see."""
    return as_xlsx({"Pairs": _rows(roster.public_columns())})


def workbook(
    roster: Roster, problem: Problem, status: str, warnings: list[str] | None = None
) -> bytes:
    """`status` says where the matching comes from, and what is proved of it."""
    graph, labels = roster.graph, roster.labels
    sides = roster.instance.side_names if graph.bipartite else ("first", "second")
    blocking: Rows = [(*sides, *(f"choice of {side}" for side in sides), "cost")]
    for edge in labels.blocking.tolist():
        u, v = graph.ends(edge)
        places = roster.place(u, v), roster.place(v, u)
        blocking.append((graph.names[u], graph.names[v], *places, int(graph.cost[edge])))
    choices = roster.columns()
    if graph.capacity is not None:
        choices["their capacity"] = [graph.capacity_of(vertex) for vertex, _ in roster.lots]
    return as_xlsx(
        {
            "Pairs": _rows(roster.public_columns()),
            "Coordinator only - choices": _rows(choices),
            "Coordinator only - blocking": blocking,
            "Coordinator only - settings": _settings(roster, problem, status),
        },
        warnings,
    )


def _margins(labels: Labels, allowed: int) -> Rows:
    if not allowed:
        return []
    return [("Margin allowed", allowed), ("Margin", Verdicts(labels.graph, labels.matching).margin)]


def _settings(roster: Roster, problem: Problem, status: str) -> Rows:
    def written(edges: EdgeSet | None) -> tuple[str, ...]:
        return tuple(map(" – ".join, roster.graph.pairs(edges or ())))

    labels, instance = roster.labels, roster.instance
    withdrawn = roster.graph.withdrawn_count
    return [
        ("setting", "value"),
        ("Instance", instance.name),
        ("Status", status),
        ("Concept", CONCEPTS[problem.concept].title),
        *_margins(labels, problem.margin),
        *([("Votes", who_votes(instance))] if instance.voters else []),
        ("Budget", "no limit" if problem.budget is None else problem.budget),
        ("Target", problem.target),
        (
            "Pairs that must block",
            None if problem.blocking is None else written(problem.blocking) or "none",
        ),
        ("Forced pairs", written(problem.force)),
        ("Forbidden pairs", written(problem.forbid)),
        ("Seed of the lottery that broke ties", instance.written.tie_seed),
        ("Pairs", len(labels.matching)),
        ("Unmatched", labels.unmatched_voters),
        *([("Withdrawn", withdrawn)] if withdrawn else []),
        *([("Empty seats", labels.empty_seats)] if labels.graph.judged_by_moves else []),
        ("Utility", labels.utility),
        ("Blocking pairs", len(labels.blocking)),
        ("Cost", labels.cost),
    ]


def _rows(columns: Mapping[str, Sequence[object]]) -> Rows:
    return [tuple(columns), *zip(*columns.values(), strict=True)]


def _cell(value: object) -> str | int:
    if isinstance(value, tuple):
        return "; ".join(value)
    return value if isinstance(value, str | int) else ""


def as_csv(rows: Iterable[Sequence[object]]) -> bytes:
    return for_spreadsheets(csv_text([protected(str(_cell(x))) for x in row] for row in rows))


def as_xlsx(sheets: Mapping[str, Rows], warnings: list[str] | None = None) -> bytes:
    import xlsxwriter

    # A hospital's rows all have its blockers, whose text is then made only once.
    @cache
    def fitted(value: Hashable) -> str | int:
        cell = _cell(value)
        too_long = isinstance(cell, str) and len(cell) > _LONGEST_CELL
        return _Cut(str(cell)[: _LONGEST_CELL - 1] + "…") if too_long else cell

    cut = []
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for title, rows in sheets.items():
            sheet, cells = book.add_worksheet(title), [[fitted(x) for x in row] for row in rows]
            for at, row in enumerate(cells):
                for column, cell in enumerate(row):
                    # By its type, so that no name is taken for a formula or a link.
                    write = sheet.write_string if isinstance(cell, str) else sheet.write_number
                    if cell != "":
                        write(at, column, cell, None if at else bold)
                    if isinstance(cell, _Cut):
                        cut.append(f"{column_letters(column + 1)}{at + 1} of {quote(title)}")
            for column, values in enumerate(zip(*cells, strict=True)):
                sheet.set_column(
                    column, column, 2 + min(_WIDEST_COLUMN, max(len(str(x)) for x in values))
                )
            sheet.freeze_panes(1, 0)
            if title.startswith("Coordinator"):
                sheet.set_tab_color("red")
    if cut and warnings is not None:
        warnings.append(
            f"A workbook’s cell holds {_LONGEST_CELL:,} characters, so longer text is cut in "
            f"{listing(cut)}. A CSV file holds everyone’s result uncut."
        )
    return file.getvalue()
