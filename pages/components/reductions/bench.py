"""The bench on the Reductions page: one gadget with its states, or the altered instance."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from pages.components.canvas.component import draw
from pages.components.panels import states
from pages.components.panels.placing import choices
from pages.components.reductions.on_show import ShownReduction
from popmatch.drawing.picture import Picture
from popmatch.gadgets.bench import Bench
from popmatch.gadgets.table import Table
from popmatch.model.instance import Instance
from popmatch.teaching.reduction_work import ReductionWork
from popmatch.views.bench import bench_after, bench_view
from popmatch.views.canvas import Event


class BenchOnShow:
    def __init__(self, shown: ShownReduction, bench: Bench) -> None:
        self._shown, self._bench = shown, bench
        self._job = states.job_for(shown.session.reduction_jobs, bench.search)
        self._running, self._found = not self._job.done, self._job.latest
        self._view = bench_view(bench, self._found, "saved")

    def instance_with_matching(self) -> Instance:
        instance = self._bench.instance
        pairs = instance.graph.pairs(self._view.picture.labels.matching)
        return replace(instance, saved=replace(instance.saved, matching=pairs))

    def picture(self) -> Picture:
        view = self._view
        with st.container(key="bench"):
            drawn = draw(view.picture, "bench-canvas", view.selected, self._handle, **view.extras)
        choices(view.editor, "bench-editor", self._press)
        return drawn

    def findings(self) -> None:
        choices(self._view.heading, "bench-heading", self._press)
        shelf = self._shown.session.reduction_jobs
        states.progress(shelf, self._job, self._running, self._bench.doing)
        choices(self._view.findings, "bench-findings", self._press)

    @property
    def downloads(self) -> Callable[[str], None] | None:
        if (lit := self._view.lit) is None or not isinstance(self._found, Table):
            return None
        return partial(states.offer_latex, self._found, lit, self._view.picture)

    def _press(self, choice: str) -> None:
        self._handle({"kind": "press", "value": choice})

    def _handle(self, event: Event) -> None:
        shown = self._shown
        if (before := shown.work.bench) is not None and shown.work.apart:
            after = bench_after(before, event)
            act = shown.browse if after.specimen.lists == before.specimen.lists else shown.change
            act(ReductionWork.with_bench)(after)
