"""What stands beside the construction in each mode."""

from functools import lru_cache
from typing import Any

import streamlit as st

from pages.components.panels.placing import choices, note
from pages.components.panels.stepper import stepper
from pages.components.reductions.on_show import ShownReduction
from pages.components.runtime import jobs
from pages.components.runtime.widgets import bound, button
from popmatch.model.concepts import CONCEPTS
from popmatch.reductions import Promise, Reduction
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.support.wording import counted
from popmatch.teaching.reduction_work import MODES, ReductionWork
from popmatch.views.markup import html, joined, mark, prose
from popmatch.views.proof import caption, lists, outcome, steps_data

_MODE_LABELS = {
    "Proof": "Proof",
    "Choose": "Solve by hand",
    "Solve": "Run the solver",
    "Promises": "Properties",
}

_MOST_CHECKED = 20_000
_LONGEST_UNFOLDED = 160


def show(shown: ShownReduction, exhibit: Exhibit | None) -> None:
    """Show the modes, and the chosen one's panel. An instance too large to draw has no exhibit."""
    st.segmented_control(
        "Mode",
        MODES if exhibit else MODES[2:],
        format_func=_MODE_LABELS.__getitem__,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        key=bound("mode", shown.work.mode, shown.browse(ReductionWork.in_mode)),
    )
    with st.container(gap="xsmall"):
        if shown.work.mode == "Solve":
            _solve(shown)
        elif shown.work.mode == "Promises" or exhibit is None:
            _promises(shown.work.reduction)
        elif shown.work.mode == "Proof":
            _step(shown, exhibit)
        else:
            _own_choices(shown, exhibit)
    if exhibit is not None and exhibit.spot.concerned:
        choices(lists(exhibit), "gadget-lists")


def _step(shown: ShownReduction, exhibit: Exhibit) -> None:
    go = shown.browse(ReductionWork.at_step)
    press = shown.browse(ReductionWork.with_attempt_pressed)
    stepper("gadget-stepper", go=go, **steps_data(shown.work))
    choices(caption(shown.work, exhibit), "caption", press, announced=True)


def _own_choices(shown: ShownReduction, exhibit: Exhibit) -> None:
    advice = shown.work.family.advice
    st.html(html('<div class="pm-step"><p>{}</p>{}</div>', advice, outcome(exhibit)))


def _solve(shown: ShownReduction) -> None:
    reduction, family, job = shown.work.reduction, shown.work.family, shown.job
    graph = reduction.instance.graph
    vertices, edges = counted(graph.vertex_count, "vertex", "vertices"), graph.edge_count
    st.caption(
        f"The solver does not see the {family.source}. It gets only the instance, with its "
        f"{vertices} and {edges:,} edges."
    )
    with st.container(horizontal=True, gap="xsmall"):
        button("Solve", type="primary", on_click=shown.solve, args=(False,), key="solve-gadget")
        if reduction.fixed_blocking:
            button("Solve with only e\\* blocking", on_click=shown.solve, args=(True,))
    if job is None:
        return
    noun = CONCEPTS[reduction.instance.saved.concept or "popular"].noun
    demand = (
        "is blocked by e* alone" if shown.asked_fixed else "reaches the target within the budget"
    )
    if not job.done:
        jobs.progress(job, "gadget")
    elif (result := job.latest) is None or result.status == "unknown":
        note("warning", "Not decided", [job.error or "The search stopped before it had an answer."])
    elif result.matching is None:
        note("good", family.no, [f"The solver has proved that no {noun} {demand}."])
    else:
        solution = family.written(reduction.to_solution(result.matching))
        found = f"The solver found a {noun} that {demand}. It stands for this {family.solution}:"
        note("good", family.yes, [found, solution])


@lru_cache(maxsize=16)
def _checked(reduction: Reduction[Any, Any]) -> tuple[Promise, ...]:
    return reduction.promises()


def _promises(reduction: Reduction[Any, Any]) -> None:
    graph = reduction.instance.graph
    if graph.vertex_count > _MOST_CHECKED:
        note("plain", "Not checked", ["The instance is too large. In Python, use promises()."])
        return
    st.caption("The theorem says that the instance has these properties. Each was just checked.")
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
