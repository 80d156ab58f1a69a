"""The matching, its blocking edges and its witness as tables. These are always complete."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import streamlit as st
from markupsafe import Markup

from pages.components.panels.markup import html, joined, unhurried
from popmatch.analysis.verdicts import Verdicts
from popmatch.graph import Graph, Ints

# A grid scrolls, sorts and searches, but redrawing one is a quarter of the time a click takes.
_MOST_PLAIN_ROWS = 60


class _Table(NamedTuple):
    title: str
    columns: dict[str, Sequence[object]]
    when_empty: str

    @property
    def length(self) -> int:
        return len(next(iter(self.columns.values())))


def show(verdicts: Verdicts) -> None:
    graph, blocking = verdicts.graph, verdicts.blocking
    matching = np.flatnonzero(verdicts.in_matching)
    utilities = _ends(graph, matching) | {"Utility": graph.utility[matching].tolist()}
    costs = _ends(graph, blocking) | {"Cost": graph.cost[blocking].tolist()}
    _side_by_side(
        _Table("Matching", utilities, "No pair is matched."),
        _Table("Blocking edges", costs, "No edge blocks."),
    )
    if verdicts.witness is not None:
        section = st.expander(
            "The witness that proves popularity", key="witness", on_change="rerun"
        )
        if section.open:
            section.caption(
                "α is 0 on unmatched vertices and sums to 0 on each matched pair. On every edge it "
                "sums to at least the two votes, so no rival’s votes can add up to more than 0."
            )
            section.dataframe({"Vertex": graph.names, "α": verdicts.witness}, hide_index=True)


def _ends(graph: Graph, edges: Ints) -> dict[str, Sequence[object]]:
    first, second = ("A", "B") if graph.bipartite else ("First", "Second")
    pairs = graph.pairs(edges)
    return {
        first: [pair[0] for pair in pairs],
        second: [pair[1] for pair in pairs],
        f"{first}’s rank of {second}": (graph.rank_u[edges] + 1).tolist(),
        f"{second}’s rank of {first}": (graph.rank_v[edges] + 1).tolist(),
    }


def _side_by_side(*tables: _Table) -> None:
    if all(table.length <= _MOST_PLAIN_ROWS for table in tables):
        # One element, because every column and element adds to the time a click takes.
        unhurried(html('<div class="pm-tables">{}</div>', joined(map(_plain, tables))), "tables")
        return
    for table, column in zip(tables, st.columns(len(tables), gap="medium"), strict=True):
        with column:
            if table.length <= _MOST_PLAIN_ROWS:
                unhurried(_plain(table), "short-table")
            else:
                st.html(_heading(table))
                st.dataframe(table.columns, hide_index=True)


def _heading(table: _Table) -> Markup:
    return html('<div class="pm-title">{} ({})</div>', table.title, f"{table.length:,}")


def _plain(table: _Table) -> Markup:
    if not table.length:
        return html('<div>{}<div class="pm-text">{}</div></div>', _heading(table), table.when_empty)
    cells = zip(*table.columns.values(), strict=True)
    rows = joined([_row("th", table.columns), *(_row("td", row) for row in cells)])
    return html('<div>{}<div class="pm-table"><table>{}</table></div></div>', _heading(table), rows)


def _row(tag: str, cells: Iterable[object]) -> Markup:
    return html("<tr>{}</tr>", joined(html("<{0}>{1}</{0}>", tag, cell) for cell in cells))
