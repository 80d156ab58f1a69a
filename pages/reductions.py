"""Reductions: step through the paper's proofs on a formula or coloured graph, and attack them."""

from functools import partial

import streamlit as st

from pages.components.frame import enter_page
from pages.components.panels import export_menu, stepper
from pages.components.panels.placing import note
from pages.components.reductions import inputs, panels, pictures
from pages.components.reductions.bench import BenchOnShow
from pages.components.reductions.on_show import ShownReduction
from popmatch.handouts.slides import proof_slides

session = enter_page()
shown = ShownReduction(session)
work, proof = shown.work, shown.work.proof
bench = BenchOnShow(shown, work.bench) if work.bench and work.apart else None
instance = bench.instance_with_matching() if bench else work.instance_with_matching()
exhibit, drawn = shown.exhibit() if proof.drawable and not bench else None, None

drawing, beside = st.columns([54, 46] if bench else [66, 34], gap="small")
with drawing:
    inputs.show(shown)
    if bench:
        drawn = bench.picture()
    elif exhibit is None:
        advice = "The instance is built. You can run the solver on it, or export it."
        note("plain", "Too large to draw", [advice])
    else:
        drawn = pictures.construction(shown, exhibit)
    with st.container(key="source", horizontal=True, wrap=False, gap="xsmall"):
        if exhibit is not None:
            pictures.source(shown, exhibit)
        inputs.ways_out(shown, instance)
with beside, st.container(key="beside", gap="xsmall"):
    if bench:
        bench.findings()
    else:
        panels.show(shown, exhibit)
offer_slides = partial(stepper.offer_slides, session, proof, partial(proof_slides, proof))
more = bench.downloads if bench else offer_slides if drawn else None
export_menu.show(session.workspace, drawn, "reduction", instance, more)
