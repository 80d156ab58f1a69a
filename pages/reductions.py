"""Reductions: build the paper's gadgets on a formula or coloured graph, and try its proofs."""

import streamlit as st

from pages.components.frame import enter_page
from pages.components.panels import export_menu
from pages.components.panels.markup import note
from pages.components.reductions import inputs, panels, picture, source_strip
from pages.components.reductions.on_show import ShownReduction
from popmatch.analysis.explanation import NO_EXPLANATION, explain
from popmatch.drawing.picture import emphasis_of

session = enter_page()
shown = ShownReduction(session)
inputs.show(shown)
work, verdicts = shown.work, shown.verdicts()
has_matching = work.mode == "Prove" or (work.mode == "Solve" and shown.solution is not None)
explanation = explain(verdicts, work.lit) if work.drawable and has_matching else NO_EXPLANATION

drawing, beside = st.columns([73, 27], gap="small")
drawn = None
with drawing:
    if work.drawable:
        source_strip.show(shown, verdicts)
        drawn = picture.show(shown, verdicts, emphasis_of(explanation.evidence))
    else:
        note("plain", "Too large to draw", ["It is built, and you can solve or download it."])
with beside, st.container(key="beside", gap="xsmall"):
    panels.show(shown, verdicts, explanation)
export_menu.show(session.workspace, drawn, "reduction", work.instance_with_matching())
