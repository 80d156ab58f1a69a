"""The construction with its input below, and what a click on either does."""

import streamlit as st

from pages.components.canvas.component import draw
from pages.components.panels.placing import choices
from pages.components.reductions.on_show import ShownReduction
from popmatch.drawing.picture import Picture
from popmatch.reductions.proofs.picture import picture_of_exhibit
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.teaching.reduction_work import ReductionWork
from popmatch.views.canvas import Event, selected_after, view_after
from popmatch.views.proof import canvas_hint
from popmatch.views.reduction_input import tinted_input


def construction(shown: ShownReduction, exhibit: Exhibit) -> Picture:
    """Draw the gadgets on the canvas, and return the picture as it was drawn."""
    work, graph, subject = shown.work, exhibit.verdicts.graph, exhibit.instance.fingerprint
    hint = canvas_hint(work)

    def handle(event: Event) -> None:
        now = shown.work
        if event["subject"] != subject or now.proof is not work.proof:
            return
        if event["kind"] == "vertex":
            shown.browse(ReductionWork.with_selected)(selected_after(now.selected, event["value"]))
        elif event["kind"] == "edge":
            if (key := now.key_chosen_by(graph, event["value"])) is not None:
                shown.click(key)
        else:
            shown.browse(ReductionWork.with_view)(view_after(now.view, event))

    picture = picture_of_exhibit(work.proof, exhibit, work.view, work.patch)
    with st.container(key="gadgets"):
        return draw(picture, "gadget-canvas", work.selected, handle, subject=subject, hint=hint)


def source(shown: ShownReduction, exhibit: Exhibit) -> None:
    """Show the input, each part in its gadget's tint."""
    work, proof = shown.work, shown.work.proof

    def press(key: str) -> None:
        if shown.work.proof is proof and work.chooses(key):
            shown.click(key)
        elif shown.work.proof is proof:
            shown.browse(ReductionWork.with_lit_patch)(key)

    choices(tinted_input(work, exhibit), "source-parts", press)
