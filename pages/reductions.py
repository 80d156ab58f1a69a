"""Reductions: step through the paper's proofs on a formula or coloured graph, and attack them."""

from functools import partial

import streamlit as st

from pages.components.frame import enter_page
from pages.components.panels import export_menu, stepper
from pages.components.panels.markup import note
from pages.components.reductions import inputs, panels, pictures
from pages.components.reductions.on_show import ShownReduction
from popmatch.handouts.slides import proof_slides

session = enter_page()
shown = ShownReduction(session)
inputs.show(shown)
proof = shown.work.proof
exhibit, drawn = shown.exhibit() if proof.drawable else None, None

left, drawing, beside = st.columns([19, 54, 27], gap="small")
if exhibit is None:
    with drawing:
        note("plain", "Too large to draw", ["It is built, and you can solve or export it."])
else:
    with left, st.container(key="source"):
        pictures.source(shown, exhibit)
    with drawing:
        drawn = pictures.construction(shown, exhibit)
with beside, st.container(key="beside", gap="xsmall"):
    panels.show(shown, exhibit)
offer_slides = partial(stepper.offer_slides, session, proof, partial(proof_slides, proof))
instance = shown.work.instance_with_matching()
export_menu.show(session.workspace, drawn, "reduction", instance, offer_slides if drawn else None)
