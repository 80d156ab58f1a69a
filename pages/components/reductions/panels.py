"""What stands beside the construction in each mode."""

from functools import lru_cache
from typing import Any

import streamlit as st
from markupsafe import Markup

from pages.components.panels.markup import (
    choices,
    html,
    joined,
    mark,
    name,
    note,
    note_box,
    option,
    prose,
    ranking,
)
from pages.components.panels.stepper import stepper
from pages.components.reductions.on_show import ShownReduction
from pages.components.runtime import jobs
from pages.components.runtime.widgets import bound, button
from pages.components.state.reduction import MODES, ReductionWork
from popmatch.model.concepts import CONCEPTS
from popmatch.model.glossary import GLOSSARY
from popmatch.reductions import Promise, Reduction
from popmatch.reductions.proofs.steps import Exhibit
from popmatch.support.wording import counted

_TERMS = [term for term in GLOSSARY if term not in ("matching", "ties", "cost", "utility")]
_BACK = "back"
_MODE_LABELS = {
    "Proof": "Proof",
    "Choose": "Solve by hand",
    "Solve": "Run the solver",
    "Promises": "Properties",
}

_MOST_CHECKED, _MOST_LISTS = 20_000, 60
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
        choices(_lists(exhibit), "gadget-lists")


def _step(shown: ShownReduction, exhibit: Exhibit) -> None:
    work, graph = shown.work, exhibit.verdicts.graph
    proof, step = work.proof, work.step
    titles = [(x.part, x.title) for x in proof.steps]
    subject, place = work.reduction.instance.fingerprint, proof.place_of(step.key)
    stepper("gadget-stepper", subject, place, titles, shown.browse(ReductionWork.at_step))

    buttons = [
        option(f"{step.key} {at}", prose(x.label, graph), x.trial == work.attempt)
        for at, x in enumerate(step.attempts)
    ]
    if work.attempt is None:
        body = joined(html("<p>{}</p>", prose(x, graph, _TERMS)) for x in step.text.split("\n"))
        if step.here:
            sign = "" if step.holds is None else mark(step.holds)
            body += html("<p>{} <b>{}</b> {}</p>", sign, step.here_label, prose(step.here, graph))
    else:
        body = _outcome(exhibit)
        buttons.append(option(_BACK, "Back to the claim"))
    if buttons:
        body += html('<div class="pm-options"><b>{}</b>{}</div>', step.invitation, joined(buttons))

    def press(key: str) -> None:
        # A press that was on its way while the step changed means nothing now.
        now = shown.work.step
        trials = {f"{now.key} {at}": x.trial for at, x in enumerate(now.attempts)}
        shown.browse(ReductionWork.with_attempt)(trials.get(key))

    frame = (
        '<div class="pm-step pm-caption"><small>{}</small><div class="pm-title">{}</div>{}</div>'
    )
    choices(
        html(frame, step.part, prose(step.title, graph), body), "caption", press, announced=True
    )


def _own_choices(shown: ShownReduction, exhibit: Exhibit) -> None:
    advice = shown.work.family.advice
    st.html(html('<div class="pm-step"><p>{}</p>{}</div>', advice, _outcome(exhibit)))


def _outcome(exhibit: Exhibit) -> Markup:
    graph, (title, sentences) = exhibit.verdicts.graph, exhibit.outcome
    demands = (html("<span>{} {}</span>", mark(met), x) for met, x in exhibit.demands().values())
    lines = [prose(x, graph, ["c3/i", "c3/ii", "alternating path"]) for x in sentences]
    lines.append(html('<span class="pm-demands">{}</span>', joined(demands, " ")))
    return note_box("good" if exhibit.good else "warning", prose(title, graph), lines)


def _lists(exhibit: Exhibit) -> Markup:
    """Show the lists of the vertices that the exhibit is about."""
    verdicts, graph = exhibit.verdicts, exhibit.verdicts.graph
    later = {frozenset(pair) for step in exhibit.unbuilt for pair in step.edges}

    def style_of(edge: int, _: int) -> str:
        if frozenset(graph.pairs([edge])[0]) in later:
            return "pm-later"
        return "pm-partner" if edge in verdicts.matching else ""

    vertices = [graph.number_of[x] for x in dict.fromkeys(exhibit.spot.concerned)]
    rows = joined(
        html(
            "<span>{}:</span><span>{}</span>",
            name(graph, x),
            ranking(graph, x, style_of) or "nobody",
        )
        for x in vertices[:_MOST_LISTS]
    )
    heading = "These are the lists, best first." + (
        " Faint names are added later." if "pm-later" in rows else ""
    )
    more = f"and {len(vertices) - _MOST_LISTS} more" if len(vertices) > _MOST_LISTS else ""
    frame = '<div class="pm-text">{}</div><div class="pm-lists">{}</div>{}'
    return html(frame, heading, rows, more)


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
