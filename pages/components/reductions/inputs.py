"""The row that chooses the reduction and its input, and takes the instance elsewhere."""

from collections.abc import Callable

import streamlit as st

from pages.components.reductions.on_show import ShownReduction
from pages.components.runtime.routes import go_to
from pages.components.runtime.widgets import bound, uploader
from pages.components.state import actions
from pages.components.state.reduction import LONGEST_TYPED, ReductionWork
from popmatch.formats.text import decode
from popmatch.reductions import ColouredGraph
from popmatch.reductions.clique.family import Clique
from popmatch.reductions.family import Family
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.support.errors import InputError


def show(shown: ShownReduction) -> None:
    work, enter = shown.work, shown.change(ReductionWork.with_input)
    family, presets = work.family, work.family.presets
    titles = {kind: x.variants[kind].title for kind, x in FAMILY_OF.items()}
    preset = next((title for title, text in presets.items() if text == work.typed), None)
    fits = len(work.typed) <= LONGEST_TYPED and "\n" not in work.typed
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        kind_key = bound("kind", work.kind, shown.change(ReductionWork.with_kind))
        st.selectbox("Reduction", titles, format_func=titles.__getitem__, width=245, key=kind_key)
        preset_key = f"preset-{family.solution}"
        st.selectbox(
            "Preset",
            presets,
            index=None if preset is None else 0,
            placeholder="Your own",
            width=235,
            key=bound(preset_key, preset, lambda x: enter(presets[x]) if x else None),
        )
        st.text_input(
            family.source.capitalize(),
            help=family.syntax,
            placeholder="" if fits else "Too long to show here; type to replace it",
            key=bound("typed", work.typed if fits else "", enter),
        )
        with st.popover(family.upload_menu):
            _upload(shown, family.upload_label)
            if editor := _EDITORS.get(type(family)):
                editor(shown)
        _ways_out(shown)


def _upload(shown: ShownReduction, label: str) -> None:
    def read(files: list[tuple[str, bytes]]) -> None:
        try:
            text, _ = decode(files[0][1])
        except InputError as error:
            shown.browse(ReductionWork.refused)(str(error))
        else:
            shown.change(ReductionWork.with_file)(text)

    uploader("source-file", label, read)


def _random_graph(shown: ShownReduction) -> None:
    with st.form("random-graph", border=False):
        left, right = st.columns(2)
        colours = left.number_input("Colours", 1, 10, 3)
        size = right.number_input("Vertices of each", 1, 12, 2)
        density = left.number_input("Chance of an edge", 0.0, 1.0, 0.5, 0.1)
        seed = right.number_input("Seed", 0, 10**6, 1)
        if st.form_submit_button("Make a random graph"):
            graph = ColouredGraph.random(colours, size, density, seed)
            shown.change(ReductionWork.with_input)(str(graph))
            st.rerun()


# What a family offers for making an input, besides typing it and uploading it.
_EDITORS: dict[type[Family], Callable[[ShownReduction], None]] = {Clique: _random_graph}


def _ways_out(shown: ShownReduction) -> None:
    # The page that opens could not say that it shows an earlier input than the one typed.
    mistyped = shown.work.mistyped
    for page in ("Explore", "Budget"):
        if st.button(f"Open in {page}", disabled=mistyped) and not mistyped:
            shown.session.do(actions.open_instance, shown.work.instance_with_matching())
            go_to(page)
