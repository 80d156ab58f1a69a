"""The matching, its blocking edges and its witness as tables. These are always complete."""

from collections.abc import Mapping

import numpy as np
import streamlit as st

from popmatch.analysis.verdicts import Verdicts
from popmatch.graph import Graph, Ints


def show(verdicts: Verdicts) -> None:
    graph = verdicts.graph
    matching = np.flatnonzero(verdicts.in_matching)
    left, right = st.columns(2, gap="medium")
    with left:
        st.markdown(f"**Matching** ({len(matching):,})")
        _table(
            {**_ends(graph, matching), "Utility": graph.utility[matching]}, "No pair is matched."
        )
    with right:
        edges = verdicts.blocking
        st.markdown(f"**Blocking edges** ({len(edges):,})")
        _table({**_ends(graph, edges), "Cost": graph.cost[edges]}, "No edge blocks.")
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


def _ends(graph: Graph, edges: Ints) -> dict[str, object]:
    first, second = ("A", "B") if graph.bipartite else ("First", "Second")
    pairs = graph.pairs(edges)
    return {
        first: [pair[0] for pair in pairs],
        second: [pair[1] for pair in pairs],
        f"{first}’s rank of {second}": graph.rank_u[edges] + 1,
        f"{second}’s rank of {first}": graph.rank_v[edges] + 1,
    }


def _table(columns: Mapping[str, object], when_empty: str) -> None:
    if next(iter(columns.values())):
        st.dataframe(dict(columns), hide_index=True)
    else:
        st.caption(when_empty)
