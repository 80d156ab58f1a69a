"""Choosing the reduction and its input, and taking the instance elsewhere."""

from collections.abc import Callable

import streamlit as st

from pages.components.panels.placing import note
from pages.components.reductions.on_show import ShownReduction
from pages.components.runtime.routes import go_to
from pages.components.runtime.widgets import bound, button, uploader
from pages.components.state import actions
from popmatch.formats.text import decode
from popmatch.gadgets.specimen import gadget_titles
from popmatch.model.instance import Instance
from popmatch.reductions import ColouredGraph
from popmatch.reductions.clique.family import Clique
from popmatch.reductions.family import Family
from popmatch.reductions.kinds import FAMILY_OF
from popmatch.support.errors import InputError
from popmatch.teaching.reduction_work import LONGEST_TYPED, ReductionWork
from popmatch.views.markup import html


def show(shown: ShownReduction) -> None:
    """Show the row of the reduction, and the input's fields while they are wanted or wrong."""
    work = shown.work
    titles = {kind: x.variants[kind].title for kind, x in FAMILY_OF.items()}
    with st.container(key="reduction", horizontal=True, wrap=False, gap="xsmall"):
        st.selectbox(
            "Reduction",
            titles,
            format_func=titles.__getitem__,
            label_visibility="collapsed",
            key=bound("kind", work.kind, shown.rebuild(ReductionWork.with_kind)),
        )
        unfolded, source = work.editing or work.mistyped, work.family.source
        button(
            "Hide the fields" if unfolded else f"Change the {source}",
            on_click=shown.browse(ReductionWork.with_editing),
            args=(not unfolded,),
            disabled=work.mistyped,
        )
        if work.apart:
            button("Back to the proof", on_click=shown.browse(ReductionWork.back_at_the_proof))
        elif gadget_titles(work.proof):
            button("Take this gadget apart", on_click=shown.browse(ReductionWork.taken_apart))
    # A container of its own keeps the picture's place on the page, so that it is not drawn anew.
    with st.container(key="input-fields", gap="xsmall"):
        if unfolded:
            _fields(shown)
        if work.refusal is not None:
            title = "That input was not built, so the one before it is still shown"
            note("error", title, [work.refusal])


def _fields(shown: ShownReduction) -> None:
    work, enter = shown.work, shown.rebuild(ReductionWork.with_input)
    family, presets = work.family, work.family.presets
    preset = next((title for title, text in presets.items() if text == work.typed), None)
    fits = len(work.typed) <= LONGEST_TYPED and "\n" not in work.typed
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        st.selectbox(
            "Example",
            presets,
            index=None if preset is None else 0,
            placeholder="Your own input",
            key=bound(
                f"preset-{family.solution}", preset, lambda x: enter(presets[x]) if x else None
            ),
        )
        with st.popover(family.upload_menu):
            _upload(shown, family.upload_label)
            if editor := _EDITORS.get(type(family)):
                editor(shown)
    st.text_input(
        family.source.capitalize(),
        placeholder="" if fits else "Too long to show here; type to replace it",
        key=bound("typed", work.typed if fits else "", enter),
    )
    st.html(html('<div class="pm-text">{}</div>', family.syntax))


def _upload(shown: ShownReduction, label: str) -> None:
    def read(files: list[tuple[str, bytes]]) -> None:
        try:
            text, _ = decode(files[0][1])
        except InputError as error:
            shown.browse(ReductionWork.refused)(str(error))
        else:
            shown.rebuild(ReductionWork.with_file)(text)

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
            shown.rebuild(ReductionWork.with_input)(str(graph))
            # The form stays, for another seed.
            shown.browse(ReductionWork.with_editing)(True)
            st.rerun()


# What a family offers for making an input, besides typing it and uploading it.
_EDITORS: dict[type[Family], Callable[[ShownReduction], None]] = {Clique: _random_graph}


def ways_out(shown: ShownReduction, instance: Instance) -> None:
    # The page that opens could not say that it shows an earlier input than the one typed.
    mistyped = shown.work.mistyped
    with st.popover("Open in"):
        for page in ["Build"] if instance.ports else ["Explore", "Budget"]:
            if st.button(f"Open in {page}", disabled=mistyped, width="stretch") and not mistyped:
                shown.session.do(actions.open_instance, instance)
                go_to(page)
