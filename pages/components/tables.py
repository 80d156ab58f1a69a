"""The matching, its blocking edges and its witness as tables. These are always complete."""

from collections.abc import Iterable, Sequence

import numpy as np
import streamlit as st
from markupsafe import Markup

from pages.components.markup import html, joined
from popmatch.analysis.verdicts import Verdicts
from popmatch.graph import Graph, Ints

# A grid scrolls, sorts and searches, but redrawing one is a quarter of the time a click takes.
_MOST_PLAIN_ROWS = 60


def show(verdicts: Verdicts) -> None:
    graph, blocking = verdicts.graph, verdicts.blocking
    matching = np.flatnonzero(verdicts.in_matching)
    left, right = st.columns(2, gap="medium")
    with left:
        columns = _ends(graph, matching) | {"Utility": graph.utility[matching].tolist()}
        _table("Matching", columns, "No pair is matched.")
    with right:
        columns = _ends(graph, blocking) | {"Cost": graph.cost[blocking].tolist()}
        _table("Blocking edges", columns, "No edge blocks.")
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


def _table(title: str, columns: dict[str, Sequence[object]], when_empty: str) -> None:
    count = len(next(iter(columns.values())))
    heading = html('<div class="pm-title">{} ({})</div>', title, f"{count:,}")
    if count > _MOST_PLAIN_ROWS:
        st.html(heading)
        st.dataframe(columns, hide_index=True)
    elif count:
        rows = [_row("th", columns), *(_row("td", x) for x in zip(*columns.values(), strict=True))]
        st.html(html('{}<div class="pm-table"><table>{}</table></div>', heading, joined(rows)))
    else:
        st.html(html('{}<div class="pm-text">{}</div>', heading, when_empty))


def _row(tag: str, cells: Iterable[object]) -> Markup:
    return html("<tr>{}</tr>", joined(html("<{0}>{1}</{0}>", tag, cell) for cell in cells))
