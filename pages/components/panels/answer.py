"""What the solver has proved, found or is still doing, and the way back to its matching."""

from collections.abc import Sequence
from typing import Any

import streamlit as st
from markupsafe import Markup

from pages.components.panels import controls, least_unpopular, tie_lottery
from pages.components.panels.placing import choices, note
from pages.components.runtime import jobs
from pages.components.runtime.routes import go_to
from pages.components.runtime.widgets import button
from pages.components.state import actions
from pages.components.state.session import Session
from pages.components.state.solving import Answer, Shown
from pages.components.state.workspace import UNMATCHED
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.units import Units
from popmatch.reports.answers import summary, swap_remark, wanted
from popmatch.samples import samples
from popmatch.solvers.problem import Problem
from popmatch.solvers.reachable import Alternative
from popmatch.solvers.solve import SolveResult
from popmatch.views.markup import html, in_bold, note_box


def show(session: Session, shown: Shown) -> None:
    """Show how the search stands, and sum up the matching on show."""
    answer, job, workspace = shown.answer, shown.job, session.workspace
    problem = workspace.settings.problem(workspace.instance)
    if workspace.own is not None:
        _own_matching(session, shown, problem)
    if job.error is not None:
        note("error", "Not solved", [job.error])
        if workspace.settings.method != "auto":
            _ways_out(session)
    elif answer is not None and answer.result.status == "infeasible":
        _infeasible(session, shown, answer, problem)
        controls.offer_parting(session)
        least_unpopular.offer(session, problem)
        if workspace.settings.concept == "popular":
            tie_lottery.offer(session)
    elif shown.solving:
        note("plain", "Solving…", [_so_far(shown.result)])
    elif answer is not None and not answer.result.proved:
        lines = [_so_far(answer.result), *_solvers_matching(session, shown, problem)]
        _answer_note(session, "warning", f"{job.why_stopped}: not proved", lines)
        with st.container(horizontal=True, gap="xsmall"):
            button("Solve again", on_click=session.solver.solve_again)
            tie_lottery.offer(session)
    elif answer is not None and workspace.own is None:
        lines = [_sentence(shown, problem, optimal=True), *_swap(shown)]
        _answer_note(session, "good", "Optimal, proved", lines)
    if shown.solving:
        jobs.progress(job, "solve", lambda: job.latest is not answer)
        if answer is None or answer.result.status != "infeasible":
            tie_lottery.offer(session)
    if shown.choosing is not None:
        jobs.progress(shown.choosing, "choosing")
    if shown.judging is not None:
        _judging(session, shown.judging)


def _sentence(shown: Shown, problem: Problem, optimal: bool = False) -> Markup:
    """Sum up the matching on show. The count of the unmatched is a button that lists them."""
    found = summary(shown.verdicts, problem, optimal, judged=shown.judging is None)
    if not found.unmatched:
        return in_bold(found.text, found.stressed)
    before, unmatched, end = found.text.rpartition(found.unmatched)
    listing = html('<button data-choice="unmatched">{}</button>', unmatched)
    return in_bold(before, found.stressed) + listing + end


def _swap(shown: Shown) -> list[str]:
    return [remark] if shown.judging is None and (remark := swap_remark(shown.verdicts)) else []


def _solvers_matching(session: Session, shown: Shown, problem: Problem) -> list[str]:
    is_on_show = session.workspace.own is None and not shown.blank
    return [_sentence(shown, problem), *_swap(shown)] if is_on_show else []


def _answer_note(
    session: Session, kind: str, title: str, lines: Sequence[str], key: str = "answer"
) -> None:
    def list_the_unmatched(_: str) -> None:
        session.do(actions.open_tab, UNMATCHED)
        if session.page != "Explore":
            go_to("Explore")

    content = html('<div class="pm-answer">{}</div>', note_box(kind, title, lines))
    choices(content, key, list_the_unmatched)


def _ways_out(session: Session) -> None:
    """Offer ways on from a method that does not apply."""
    # Loading the traces would hold up a visit's first graph.
    from popmatch.teaching.algorithms import ALGORITHMS

    method = session.workspace.settings.method
    with st.container(horizontal=True, gap="xsmall"):
        auto = session.on(actions.change_settings)
        button("Let popmatch choose the method", on_click=auto, kwargs={"method": "auto"})
        if method in ALGORITHMS:
            algorithm = ALGORITHMS[method]
            sample = samples()[algorithm.sample]
            opening = session.on(
                actions.open_instance, sample, method=method, concept=algorithm.concept
            )
            button("Open a sample that suits it", on_click=opening)


def _judging(session: Session, job: jobs.Job[Verdicts]) -> None:
    if job.error is None:
        note("plain", "Looking for its strongest rival…")
        jobs.progress(job, "judging")
    else:
        note("warning", f"{job.why_stopped}: this matching has not been judged")
        button("Judge it", on_click=session.solver.judge_again)


def _own_matching(session: Session, shown: Shown, problem: Problem) -> None:
    result, lines = shown.result, list[str]([_sentence(shown, problem)])
    optimal = result is not None and result.status == "optimal"
    if result and optimal:
        lines.append(f"The optimum has {Units.of(problem.graph).worth(result.utility or 0)}.")
    _answer_note(session, "plain", session.workspace.origin, lines, key="own-matching")
    label = "Back to the optimum" if optimal else "Back to the solver’s answer"
    button(label, key="back", type="primary", on_click=session.on(actions.show_matching, None))


def _infeasible(session: Session, shown: Shown, answer: Answer, problem: Problem) -> None:
    lines = [f"This instance has no {wanted(problem, with_target=True)}."]
    lines += [alternative.sentence for alternative in answer.alternatives]
    if on_show := _solvers_matching(session, shown, problem):
        which = "the first of these" if lines[2:] else "that matching"
        lines.append(html("The graph shows {}. {}", which, on_show[0]))
    elif shown.blank:
        lines.append("Build a matching by clicking edges, and see how it fares.")
    _answer_note(session, "warning", "No such matching, proved", lines)
    with st.container(horizontal=True, gap="xsmall"):
        for alternative in answer.alternatives:
            if alternative.result.matching is not None:
                label, changes = _way_out(alternative)
                button(label, on_click=session.on(actions.change_settings), kwargs=changes)


def _way_out(alternative: Alternative) -> tuple[str, dict[str, Any]]:
    result = alternative.result
    if alternative.relaxed == "target":
        return f"Set target to {result.utility:,}", {"target": result.utility}
    if alternative.relaxed == "budget":
        return f"Set budget to {result.cost:,}", {"budget": result.cost}
    if alternative.relaxed == "both":
        return "Drop both limits", {"budget": None, "target": None}
    return "Drop all demands", dict.fromkeys(("budget", "target", "blocking")) | {
        "force": (),
        "forbid": (),
    }


def _so_far(result: SolveResult | None) -> str:
    if result is None or result.matching is None:
        return "No valid matching has been found so far."
    if result.utility == result.bound:
        return f"Best so far: utility {result.utility:,}, the most possible. It may be had cheaper."
    return f"Best so far: utility {result.utility:,}. The optimum is at most {result.bound:,}."
