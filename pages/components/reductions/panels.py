"""What stands beside the construction in each mode."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import streamlit as st

from pages.components.panels.markup import html, joined, mark, note, prose
from pages.components.reductions import caption
from pages.components.reductions.on_show import ShownReduction
from pages.components.runtime import jobs
from pages.components.runtime.widgets import bound, button
from pages.components.state.reduction import MODES, ReductionWork
from popmatch.model.concepts import CONCEPTS
from popmatch.reductions import Formula, Promise, Reduction
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.support.wording import counted

_MOST_CHECKED = 20_000
_LONGEST_UNFOLDED = 160


def show(shown: ShownReduction, exhibit: Exhibit | None) -> None:
    """There is no exhibit if the instance is too large to draw."""
    with st.container(gap="xsmall"):
        if shown.work.refusal is not None:
            note("error", "Not built; the last good input is still shown", [shown.work.refusal])
        modes = MODES if exhibit else MODES[2:]
        key = bound("mode", shown.work.mode, shown.browse(ReductionWork.in_mode))
        st.segmented_control(
            "Mode", modes, required=True, label_visibility="collapsed", width="stretch", key=key
        )
    with st.container(gap="xsmall"):
        if shown.work.mode == "Solve":
            _solve(shown)
        elif shown.work.mode == "Promises" or exhibit is None:
            _promises(shown.work.reduction)
        elif shown.work.mode == "Proof":
            caption.of_step(shown, exhibit)
        else:
            caption.of_own_choices(shown, exhibit)


def _solve(shown: ShownReduction) -> None:
    reduction, job = shown.work.reduction, shown.job
    graph = reduction.instance.graph
    vertices, edges = counted(graph.vertex_count, "vertex", "vertices"), graph.edge_count
    st.caption(f"The solver sees only the instance, with its {vertices} and {edges:,} edges.")
    with st.container(horizontal=True, gap="xsmall"):
        button("Solve", type="primary", on_click=shown.solve, args=(False,), key="solve-gadget")
        if reduction.fixed_blocking:
            button("Solve with S = {e\\*}", on_click=shown.solve, args=(True,))
    if job is None:
        return
    sat = isinstance(reduction.source, Formula)
    noun = CONCEPTS[reduction.instance.saved.concept or "popular"].noun
    demand = (
        "is blocked by e* alone" if shown.asked_fixed else "reaches the target within the budget"
    )
    if not job.done:
        jobs.progress(job, "gadget")
    elif (result := job.latest) is None or result.status == "unknown":
        note("warning", "Not decided", [job.error or "The search stopped before it had an answer."])
    elif result.matching is None:
        title = "The formula is unsatisfiable" if sat else "There is no such clique"
        note("good", f"{title}, proved", [f"No {noun} {demand}."])
    else:
        solution = reduction.to_solution(result.matching)
        title = "The formula is satisfiable" if sat else "There is a clique"
        note("good", title, [f"A {noun} {demand}. It decodes to:", _written(solution)])


def _written(solution: Any) -> str:
    if isinstance(solution, Mapping):
        return ", ".join(f"{x} = {str(value).lower()}" for x, value in solution.items())
    return ", ".join(solution)


@lru_cache(maxsize=16)
def _checked(reduction: Reduction[Any, Any]) -> tuple[Promise, ...]:
    return reduction.promises()


def _promises(reduction: Reduction[Any, Any]) -> None:
    graph = reduction.instance.graph
    if graph.vertex_count > _MOST_CHECKED:
        note("plain", "Not checked", ["The instance is too large. Use promises() in Python."])
        return
    st.caption("What the theorem says of the instance, each checked on this one.")
    rows = []
    for promise in _checked(reduction):
        evidence = joined(
            html("<small>{}</small>", prose(x, graph)) for x in promise.evidence.split("; ")
        )
        if len(promise.evidence) > _LONGEST_UNFOLDED:
            evidence = html("<details><summary>Read them in full</summary>{}</details>", evidence)
        content = mark(promise.holds), promise.claim, evidence
        rows.append(html('<div class="pm-promise">{}<div>{}{}</div></div>', *content))
    st.html(joined(rows))
