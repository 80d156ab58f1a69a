"""One visitor's reduction, and how far they have got with it."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

import streamlit as st

from pages.components.runtime.jobs import Job, JobShelf
from pages.components.state.snapshots import typed
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import edges_named, one_of, optional_number, whole_number
from popmatch.drawing.scene import View
from popmatch.errors import InputError
from popmatch.graph import NONE, Pairs
from popmatch.instance import Instance
from popmatch.reductions import KINDS, Reduction, reduce
from popmatch.reductions.presets import presets_for
from popmatch.reductions.sat import SatReduction
from popmatch.solvers.solve import SolveResult, pose, solve_problem

MODES = ("Build", "Prove", "Solve", "Promises")
_MOST_DRAWN = 1_000
_MOST_LEGIBLE = 70
_TIME_LIMIT = 120
_built = lru_cache(maxsize=16)(reduce)


class Bench:
    def __init__(self, on_a_phone: bool = False) -> None:
        self._most_legible = 0 if on_a_phone else _MOST_LEGIBLE
        self.kind, self.mode = "sat", MODES[0]
        self.jobs = JobShelf()
        self.uploader = 0
        self.enter(next(iter(presets_for(self.kind).values())))

    @property
    def drawable(self) -> bool:
        return self.reduction.instance.graph.vertex_count <= _MOST_DRAWN

    def enter(self, text: str) -> None:
        """Build on this input. A bad one stays in its field, beside the last good instance."""
        self.typed = text
        self.refusal: str | None = None
        try:
            self.reduction: Reduction[Any, Any] = _built(self.kind, text)
        except InputError as error:
            self.refusal, self.kind = str(error), self.reduction.kind
            return
        self.text, self.patches = text, self.reduction.patches()
        self.step, self.selected = 0, NONE
        crowded = self.reduction.instance.graph.vertex_count > self._most_legible
        self.follow = dict.fromkeys(MODES, False) | {"Build": crowded}
        self.patch: str | None = None
        self.lit: str | None = None
        self.values: dict[str, bool] = {}
        self.literals: list[int | None] = []
        self.picks: dict[int, str] = {}
        if isinstance(self.reduction, SatReduction):
            self.values = dict.fromkeys(self.reduction.source.variables, True)
            self.literals = [None] * len(self.reduction.source.clauses)
        self.fixed, self.view = False, View()
        self._verdicts: tuple[Pairs, Verdicts] | None = None
        self.jobs.clear()

    def to_dict(self) -> dict[str, Any]:
        keys = ("kind", "text", "mode", "step", "values", "literals")
        return {key: getattr(self, key) for key in keys} | {"picks": list(self.picks.values())}

    def restore(self, saved: Mapping[str, Any]) -> None:
        """Data that is not what `to_dict` gives becomes a refusal."""
        try:
            text = typed(saved.get("text"), str, "text")
            reduction = _built(one_of(saved.get("kind"), KINDS, "kind"), text)
            mode = one_of(saved.get("mode", MODES[0]), MODES, "mode")
            step = whole_number(saved.get("step", 0), "step", len(reduction.steps) - 1)
            values, literals = (
                typed(saved.get("values", {}), dict, "values"),
                saved.get("literals", []),
            )
            literals = [optional_number(x, "literals") for x in typed(literals, list, "literals")]
            picks = [typed(x, str, "picks") for x in typed(saved.get("picks", []), list, "picks")]
            if isinstance(reduction, SatReduction):
                reduction.to_matching(values, literals)
                picked = {}
            else:
                reduction.to_matching(picks)
                picked = {reduction.source.colour_of[name]: name for name in picks}
        except InputError as error:
            self.refusal = str(error)
            return
        self.kind = reduction.kind
        self.enter(text)
        self.mode, self.step, self.literals, self.picks = mode, step, literals, picked
        self.values = {name: bool(values[name]) for name in self.values}

    def choose_kind(self, kind: str) -> None:
        same_source = presets_for(kind) is presets_for(self.kind)
        self.kind = kind
        self.enter(self.text if same_source else next(iter(presets_for(kind).values())))

    def choose_mode(self, mode: str) -> None:
        self.mode, self.patch, self.lit = mode, None, None

    def go(self, step: int) -> None:
        self.step, self.patch = min(step, len(self.reduction.steps) - 1), None

    def light(self, key: str) -> None:
        self.lit = key

    def light_selected(self) -> None:
        """Light the smallest part of the source that the selected vertex stands for."""
        name = None if self.selected == NONE else self.reduction.instance.vertices[self.selected]
        self.patch = next((x.key for x in reversed(self.patches) if name in x.vertices), None)

    def solve(self, fixed: bool) -> None:
        instance, saved = self.reduction.instance, self.reduction.instance.saved
        problem = pose(instance, saved.concept or "popular", saved.budget, saved.target)
        if fixed:
            problem = pose(instance, blocking=self.reduction.fixed_blocking)
        self.fixed = fixed
        job = Job[SolveResult](lambda clock, _: solve_problem(problem, "auto", clock), _TIME_LIMIT)
        self.jobs.put("solve", job)

    @property
    def result(self) -> SolveResult | None:
        job = self.jobs.get("solve")
        return job.latest if job else None

    @property
    def solved(self) -> bool:
        return self.result is not None and self.result.matching is not None

    def verdicts(self) -> Verdicts:
        """Of the matching that the current mode shows."""
        reduction, result = self.reduction, self.result
        if self.mode == "Prove" and isinstance(reduction, SatReduction):
            matching = reduction.to_matching(self.values, self.literals)
        elif self.mode == "Prove":
            matching = reduction.to_matching(list(self.picks.values()))
        elif self.mode == "Solve" and result is not None and result.matching is not None:
            matching = result.matching
        else:
            matching = reduction.reference
        if self._verdicts is None or self._verdicts[0] != matching:
            graph = reduction.instance.graph
            self._verdicts = matching, Verdicts(graph, edges_named(graph, matching, "matching"))
        return self._verdicts[1]

    def instance_with_matching(self) -> Instance:
        """The instance to take elsewhere; a matching made by hand goes along."""
        instance = self.reduction.instance
        if self.mode != "Prove":
            return instance
        matching = instance.graph.pairs(self.verdicts().matching)
        return replace(instance, saved=replace(instance.saved, matching=matching))


def current_bench() -> Bench:
    if "bench" not in st.session_state:
        st.session_state["bench"] = Bench("Mobi" in st.context.headers.get("User-Agent", ""))
    bench: Bench = st.session_state["bench"]
    if (saved := st.session_state.pop("saved-bench", None)) is not None:
        bench.restore(saved)
    return bench


def restore_bench(saved: Mapping[str, Any]) -> None:
    """Building takes a moment, so it waits until the page is opened."""
    st.session_state["saved-bench"] = saved


def saved_bench() -> Mapping[str, Any] | None:
    waiting: Mapping[str, Any] | None = st.session_state.get("saved-bench")
    return waiting or (current_bench().to_dict() if "bench" in st.session_state else None)
