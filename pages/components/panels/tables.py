"""The matching, its blocking edges and its witness as tables. These are always complete."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import streamlit as st
from markupsafe import Markup

from popmatch.analysis.verdicts import Verdicts
from popmatch.analysis.witness_reasons import ARGUMENT, rules
from popmatch.model.graph import Ints
from popmatch.model.instance import Instance
from popmatch.reports.people import Roster
from popmatch.solvers.solve import SolveResult
from popmatch.views import markup
from popmatch.views.markup import html, joined

# A grid scrolls, sorts and searches, but redrawing one is a quarter of the time a click takes.
_MOST_PLAIN_ROWS = 60


class _Table(NamedTuple):
    title: str
    columns: dict[str, Sequence[object]]
    when_empty: str

    @property
    def length(self) -> int:
        return len(next(iter(self.columns.values())))


def show(roster: Roster, verdicts: Verdicts, result: SolveResult | None) -> None:
    graph, blocking = verdicts.graph, verdicts.blocking
    matching = np.flatnonzero(verdicts.in_matching)
    utilities = _ends(roster, matching) | {"Utility": graph.utility[matching].tolist()}
    costs = _ends(roster, blocking) | {"Cost": graph.cost[blocking].tolist()}
    _side_by_side(
        _Table("Matching", utilities, "No pair is matched."),
        _Table("Blocking edges", costs, "No edge blocks."),
        footnote=f"The method {result.method} found this answer. {result.reason}" if result else "",
    )
    if verdicts.witness is not None:
        _witness(verdicts, verdicts.witness)


def _witness(verdicts: Verdicts, witness: Ints) -> None:
    graph = verdicts.graph
    st.html('<div class="pm-title">The witness that proves popularity</div>')
    st.caption(" ".join([*ARGUMENT, *rules(verdicts)]))
    shown = graph.side(graph.residents_are_a) if graph.seats_vote else [*range(graph.vertex_count)]
    values = {"Vertex": [graph.names[x] for x in shown], "α": witness[shown]}
    st.dataframe(values, hide_index=True)


def _ends(roster: Roster, edges: Ints) -> dict[str, Sequence[object]]:
    graph = roster.graph
    first, second = side_headings(roster.instance)
    ends = list(zip(graph.u[edges].tolist(), graph.v[edges].tolist(), strict=True))
    pairs = graph.pairs(edges)
    return {
        first: [pair[0] for pair in pairs],
        second: [pair[1] for pair in pairs],
        f"Choice of {first}": [roster.place(u, v) for u, v in ends],
        f"Choice of {second}": [roster.place(v, u) for u, v in ends],
    }


def side_headings(instance: Instance) -> tuple[str, str]:
    """Name the two sides' columns, apart from each other and from the other headings."""
    first, second = instance.side_names if instance.sides else ("First", "Second")
    clash = first == second or {first, second} & {"Utility", "Cost", "Ranks"}
    return (f"{first} (A)", f"{second} (B)") if clash else (first, second)


def _side_by_side(*tables: _Table, footnote: str) -> None:
    below = html('<div class="pm-text">{}</div>', footnote)
    if all(table.length <= _MOST_PLAIN_ROWS for table in tables):
        # One element, because every column and element adds to the time a click takes.
        both = joined(map(_plain, tables))
        st.html(html('<div class="pm-tables">{}</div>{}', both, below))
        return
    for table, column in zip(tables, st.columns(len(tables), gap="medium"), strict=True):
        with column:
            if table.length <= _MOST_PLAIN_ROWS:
                st.html(_plain(table))
            else:
                st.html(_heading(table))
                st.dataframe(table.columns, hide_index=True)
    st.html(below)


def _heading(table: _Table) -> Markup:
    return html('<div class="pm-title">{} ({})</div>', table.title, f"{table.length:,}")


def _plain(table: _Table) -> Markup:
    if not table.length:
        return html('<div>{}<div class="pm-text">{}</div></div>', _heading(table), table.when_empty)
    rows = map(markup.table_row, zip(*table.columns.values(), strict=True))
    body = markup.table(table.columns, rows)
    return html('<div>{}<div class="pm-table">{}</div></div>', _heading(table), body)
