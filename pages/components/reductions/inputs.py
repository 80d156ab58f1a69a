"""The row that chooses the reduction and its input, and takes the instance elsewhere."""

import json
from functools import lru_cache
from typing import Any

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from pages.components.frame import go_to
from pages.components.runtime.widgets import bound, watch
from pages.components.state.reduction import Bench
from pages.components.state.workspace import current_workspace
from popmatch.errors import InputError
from popmatch.formats.text import decode
from popmatch.reductions import ColouredGraph, Reduction
from popmatch.reductions.kinds import TITLES
from popmatch.reductions.presets import presets_for

_LONGEST_TYPED = 2_000
_FORMULA_HELP = (
    "Clauses joined by `&`, such as `(x | y | ~z) & ~x`. ∨ ∧ ¬ and or, and, not work too."
)
_GRAPH_HELP = "The colours apart by `|`, then `;` and the edges: `a1 a2 | b1; a1-b1`."


def show(bench: Bench) -> None:
    presets, sat = presets_for(bench.kind), bench.kind.startswith("sat")
    preset = next((title for title, text in presets.items() if text == bench.typed), None)
    fits = len(bench.typed) <= _LONGEST_TYPED and "\n" not in bench.typed
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        kind_key = bound("kind", bench.kind, bench.choose_kind)
        st.selectbox("Reduction", TITLES, format_func=TITLES.__getitem__, width=245, key=kind_key)
        st.selectbox(
            "Preset",
            presets,
            index=None if preset is None else 0,
            placeholder="Your own",
            width=235,
            key=bound(f"preset-{sat}", preset, lambda x: bench.enter(presets[x]) if x else None),
        )
        st.text_input(
            "Formula" if sat else "Coloured graph",
            help=_FORMULA_HELP if sat else _GRAPH_HELP,
            placeholder="" if fits else "Too long to show here; type to replace it",
            key=bound("typed", bench.typed if fits else "", bench.enter),
        )
        with st.popover("DIMACS" if sat else "File or random"):
            _upload(bench, "A DIMACS CNF file" if sat else "A coloured graph, typed or in JSON")
            if not sat:
                _random_graph(bench)
        _ways_out(bench)


def _upload(bench: Bench, label: str) -> None:
    def read(file: UploadedFile | None) -> None:
        if file is None:
            return
        bench.uploader += 1
        try:
            bench.enter(decode(file.getvalue())[0])
        except InputError as error:
            bench.refusal = str(error)
        if bench.refusal is None and len(short := str(bench.reduction.source)) <= _LONGEST_TYPED:
            bench.typed = short

    key = f"source-file-{bench.uploader}"
    watch("source-file", key, read)
    st.file_uploader(label, key=key)


def _random_graph(bench: Bench) -> None:
    with st.form("random-graph", border=False):
        left, right = st.columns(2)
        colours = left.number_input("Colours", 1, 10, 3)
        size = right.number_input("Vertices of each", 1, 12, 2)
        density = left.number_input("Chance of an edge", 0.0, 1.0, 0.5, 0.1)
        seed = right.number_input("Seed", 0, 10**6, 1)
        if st.form_submit_button("Make a random graph"):
            bench.enter(str(ColouredGraph.random(colours, size, density, seed)))
            st.rerun()


def _ways_out(bench: Bench) -> None:
    for page in ("Explore", "Budget"):
        if st.button(f"Open in {page}"):
            current_workspace().open(bench.instance_with_matching())
            go_to(page)
    st.download_button(
        "Download", _document(bench.reduction), f"{bench.kind}.json", "application/json"
    )


@lru_cache(maxsize=8)
def _document(reduction: Reduction[Any, Any]) -> str:
    return json.dumps(reduction.instance.to_dict())
