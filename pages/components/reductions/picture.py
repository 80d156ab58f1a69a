"""The construction on the canvas."""

import streamlit as st

from pages.components.canvas.component import draw, selected_after, view_after
from pages.components.reductions.on_show import ShownReduction
from pages.components.runtime.events import Event
from pages.components.state.reduction import ReductionWork
from popmatch.drawing.picture import Picture
from popmatch.reductions import Formula
from popmatch.reductions.proofs.picture import picture_of_exhibit
from popmatch.reductions.proofs.steps import Exhibit


def show(shown: ShownReduction, exhibit: Exhibit) -> Picture:
    work, subject = shown.work, exhibit.instance.fingerprint
    hint = "Click a vertex for its list, or a part of the input for its gadget."
    if work.choice is not None and isinstance(work.reduction.source, Formula):
        hint = (
            "A filled cycle with ✓ is switched. Click an edge, or the input, to choose otherwise."
        )
    elif work.choice is not None:
        hint = "A filled rung is broken. Click a rung, or the input, to choose otherwise."

    def handle(event: Event) -> None:
        now = shown.work
        if event["subject"] != subject or now.proof is not work.proof:
            return
        if event["kind"] == "vertex":
            shown.browse(ReductionWork.with_selected)(selected_after(now.selected, event["value"]))
        elif event["kind"] == "edge":
            # An attempt that changes a list numbers the edges anew.
            edge = now.proof.choices.graph.edges_along(exhibit.verdicts.graph.ends(event["value"]))[
                0
            ]
            if now.choice is not None and edge in now.proof.choices.key_of_edge:
                shown.click(now.proof.choices.key_of_edge[edge])
        else:
            shown.browse(ReductionWork.with_view)(view_after(now.view, event))

    picture = picture_of_exhibit(work.proof, exhibit, work.view, work.patch)
    with st.container(key="gadgets"):
        return draw(picture, "gadget-canvas", work.selected, handle, subject=subject, hint=hint)
