"""Reductions: build the paper's gadgets on a formula or coloured graph, and try its proofs."""

import streamlit as st

from pages.components.frame import enter_page
from pages.components.panels import checklist, export_menu
from pages.components.panels.markup import note
from pages.components.reductions import inputs, panels, picture, source_strip
from pages.components.state.reduction import current_bench

enter_page()
bench = current_bench()
if not bench.drawable and bench.mode in ("Build", "Prove"):
    bench.choose_mode("Solve")

inputs.show(bench)
verdicts = bench.verdicts()
explained = bench.drawable and (bench.mode == "Prove" or (bench.mode == "Solve" and bench.solved))
explanation = checklist.explain(verdicts, bench.lit) if explained else checklist.NOTHING

drawing, beside = st.columns([73, 27], gap="small")
drawn = None
with drawing:
    if bench.drawable:
        source_strip.show(bench, verdicts)
        drawn = picture.show(bench, verdicts, explanation.emphasis)
    else:
        note("plain", "Too large to draw", ["It is built, and you can solve or download it."])
with beside, st.container(key="beside", gap="xsmall"):
    panels.show(bench, verdicts, explanation)
export_menu.show(bench.instance_with_matching(), drawn, shares="reduction")
