"""What stands beside the construction in each mode."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import streamlit as st
from markupsafe import Markup

from pages.components.panels import checklist
from pages.components.panels.markup import html, joined, mark, name, note, ranking, verdict
from pages.components.panels.stepper import stepper
from pages.components.reductions.on_show import ShownReduction
from pages.components.runtime import jobs
from pages.components.runtime.widgets import after_changes, bound
from pages.components.state.reduction import MODES, ReductionWork
from popmatch.analysis.explanation import Explanation
from popmatch.analysis.verdicts import Verdicts
from popmatch.glossary import NOUNS
from popmatch.graph import Graph
from popmatch.reductions import Formula, Promise, Reduction
from popmatch.wording import counted, listing

_AIM = "A reduction turns a hard problem into a matching problem, which is then hard too."
_MOST_LISTS = 60
_MOST_CHECKED = 20_000
_SCRIPTED_NAME = re.compile(r"([a-z]'?(?:[_^](?:\{[^{}]*\}|\d))+|\b[stuv]')")


def show(shown: ShownReduction, verdicts: Verdicts, explanation: Explanation) -> None:
    with st.container(gap="xsmall"):
        if shown.work.refusal is not None:
            note("error", "Not built; the last good input is still shown", [shown.work.refusal])
        modes = MODES if shown.work.drawable else MODES[2:]
        key = bound("mode", shown.work.mode, shown.browse(ReductionWork.in_mode))
        st.segmented_control(
            "Mode", modes, required=True, label_visibility="collapsed", width="stretch", key=key
        )
    with st.container(gap="xsmall"):
        if shown.work.mode == "Build":
            _build(shown)
        elif shown.work.mode == "Prove":
            _prove(shown, verdicts)
        elif shown.work.mode == "Solve":
            _solve(shown)
        else:
            _promises(shown.work.reduction)
    if explanation.reasons:
        checklist.show(explanation, verdicts, shown.browse(ReductionWork.with_lit_line))


def _typeset(graph: Graph, text: str) -> Markup:
    number = graph.number_of
    return joined(name(graph, number[x]) if x in number else x for x in _SCRIPTED_NAME.split(text))


def _follow(shown: ShownReduction) -> None:
    following = shown.work.mode in shown.work.following
    key = bound("follow", following, shown.browse(ReductionWork.with_following))
    st.toggle("Follow the current gadget", key=key)


def _build(shown: ShownReduction) -> None:
    instance, steps = shown.work.reduction.instance, shown.work.reduction.steps
    graph, step = instance.graph, steps[shown.work.step]
    stepper(
        "gadget-stepper",
        instance.fingerprint,
        shown.work.step,
        len(steps),
        shown.browse(ReductionWork.at_step),
    )
    _follow(shown)
    present = {
        graph.number_of[x] for earlier in steps[: shown.work.step + 1] for x in earlier.vertices
    }
    changed = dict.fromkeys([*step.vertices, *(end for edge in step.edges for end in edge)])
    rows = []
    for vertex in map(graph.number_of.__getitem__, list(changed)[:_MOST_LISTS]):
        entries = ranking(graph, vertex, lambda _, other: "pm-later" * (other not in present))
        rows.append(html("<span>{}:</span><span>{}</span>", name(graph, vertex), entries))
    aim = html('<div class="pm-text">{} {}</div>', _AIM, instance.description) * (
        not shown.work.step
    )
    more = len(changed) - len(rows)
    heading = "New lists, best first; faint names come later:" if rows else instance.description
    st.html(
        html(
            '<div class="pm-step">{}<div class="pm-title">{}</div><p>{}</p>'
            '<div class="pm-text">{}</div><div class="pm-lists">{}</div>{}</div>',
            *(aim, step.title, _typeset(graph, step.text), heading, joined(rows)),
            f"and {more} more" if more else "",
        )
    )


def _prove(shown: ShownReduction, verdicts: Verdicts) -> None:
    saved, sat = (
        shown.work.reduction.instance.saved,
        isinstance(shown.work.reduction.source, Formula),
    )
    concept, budget, target = saved.concept or "popular", saved.budget or 0, saved.target or 0
    valid, affordable = verdicts.satisfies(concept), verdicts.cost <= budget
    enough = verdicts.utility >= target
    demands = (
        (valid, verdict(concept, valid)),
        (affordable, f"Cost {verdicts.cost}, {'within' if affordable else 'over'} budget {budget}"),
        (enough, f"Utility {verdicts.utility}, {'at' if enough else 'below'} target {target}"),
    )
    lines = [html("{} {}", mark(holds), text) for holds, text in demands]
    if all(holds for holds, _ in demands):
        meaning = "the formula is satisfied" if sat else "these vertices are a clique"
        note("good", f"Feasible: {meaning}", lines)
    else:
        note("warning", "Not feasible", [*lines, _advice(shown.work)])
    _follow(shown)


def _advice(work: ReductionWork) -> str:
    source = work.reduction.source
    if not isinstance(source, Formula):
        open_colours = [f"G{at + 1}" for at in range(len(source.colours)) if at not in work.picks]
        if open_colours:
            return f"Pick a vertex above for {listing(open_colours)}."
        return "Two picked vertices are not joined, so their edge gadget has no rung that fits."
    if unchosen := [f"c{at}" for at, x in enumerate(work.literals, start=1) if x is None]:
        return (
            f"Click a literal above to switch its cycle. Clauses without one: {listing(unchosen)}."
        )
    return "A chosen literal is false, so its consistency edge blocks. Flip it, or choose another."


def _solve(shown: ShownReduction) -> None:
    reduction, job = shown.work.reduction, shown.job
    graph = reduction.instance.graph
    vertices, edges = counted(graph.vertex_count, "vertex", "vertices"), graph.edge_count
    st.caption(f"The solver sees only the instance, with its {vertices} and {edges:,} edges.")
    with st.container(horizontal=True, gap="xsmall"):
        st.button(
            "Solve", type="primary", on_click=after_changes(shown.solve, False), key="solve-gadget"
        )
        if reduction.fixed_blocking:
            st.button("Solve with S = {e\\*}", on_click=shown.solve, args=(True,))
    if job is None:
        return
    sat = isinstance(reduction.source, Formula)
    noun = NOUNS[reduction.instance.saved.concept or "popular"]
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
    rows = (
        html(
            '<div class="pm-promise">{}<span>{}<small>{}</small></span></div>',
            *(mark(x.holds), x.claim, _typeset(graph, x.evidence)),
        )
        for x in _checked(reduction)
    )
    st.html(joined(rows))
