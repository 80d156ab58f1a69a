"""What the solver has proved, found or is still doing, and the way back to its matching."""

from typing import Any

import streamlit as st

from pages.components.panels import tie_lottery
from pages.components.panels.markup import note
from pages.components.runtime import jobs
from pages.components.runtime.widgets import button
from pages.components.state import actions
from pages.components.state.samples import samples
from pages.components.state.session import Session
from pages.components.state.solving import Answer, Settings, Shown
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.concepts import CONCEPTS
from popmatch.model.units import Units
from popmatch.solvers.reachable import Alternative
from popmatch.solvers.solve import SolveResult
from popmatch.support.wording import counted


def show(session: Session, shown: Shown, briefly: bool = False) -> None:
    """Show how the search stands. `briefly` leaves out the note on a proved optimum."""
    answer, job = shown.answer, shown.job
    with st.container(gap="xsmall"):
        if session.workspace.own is not None:
            _own_matching(session, shown)
        if job.error is not None:
            note("error", "Not solved", [job.error])
            if session.workspace.settings.method != "auto":
                _ways_out(session)
        elif answer is not None and answer.result.status == "infeasible":
            _infeasible(session, answer)
            if session.workspace.settings.concept == "popular":
                tie_lottery.offer(session)
        elif shown.solving:
            note("plain", "Solving…", [_so_far(shown.result)])
        elif answer is not None and not answer.result.proved:
            title = job.why_stopped
            note("warning", f"{title}: not proved", [_so_far(answer.result)])
            with st.container(horizontal=True, gap="xsmall"):
                button("Solve again", on_click=session.solver.solve_again)
                tie_lottery.offer(session)
        elif answer is not None and session.workspace.own is None and not briefly:
            more = "pairs" if Units.of(session.workspace.instance.graph).pairs else "utility"
            claim = f"No {_wanted(session.workspace.settings, with_target=False)} has more {more}."
            note("good", "Optimal, proved", [claim])
        if shown.solving:
            jobs.progress(job, "solve", lambda: job.latest is not answer)
            if answer is None or answer.result.status != "infeasible":
                tie_lottery.offer(session)
        if shown.choosing is not None:
            jobs.progress(shown.choosing, "choosing")
        if shown.judging is not None:
            _judging(session, shown.judging)


def _ways_out(session: Session) -> None:
    """Offer ways on from a method that does not apply."""
    # Loading the traces would hold up a visit's first graph.
    from popmatch.teaching.algorithms import ALGORITHMS

    method = session.workspace.settings.method
    with st.container(horizontal=True, gap="xsmall"):
        auto = session.on(actions.change_settings)
        button("Use the method auto", on_click=auto, kwargs={"method": "auto"})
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


def _own_matching(session: Session, shown: Shown) -> None:
    result = shown.result
    units = Units.of(session.workspace.instance.graph)
    optimal = result is not None and result.status == "optimal"
    lines = [f"The optimum has {units.worth(result.utility or 0)}."] if result and optimal else []
    note("plain", session.workspace.origin, lines)
    label = "Back to the optimum" if optimal else "Back to the solver’s answer"
    button(label, key="back", type="primary", on_click=session.on(actions.show_matching, None))


def _infeasible(session: Session, answer: Answer) -> None:
    lines = [f"This instance has no {_wanted(session.workspace.settings, with_target=True)}."]
    lines += [alternative.sentence for alternative in answer.alternatives]
    if answer.matching is not None and session.workspace.own is None:
        lines.append("The graph shows the first of these." if lines[2:] else "The graph shows it.")
    note("warning", "Infeasible, proved", lines)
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


def _wanted(settings: Settings, with_target: bool) -> str:
    words = [CONCEPTS[settings.concept].noun]
    if with_target and settings.target:
        words.append(f"of utility {settings.target:,} or more")
    if settings.blocking is not None:
        count = len(settings.blocking)
        picked = "the picked edge" if count == 1 else f"the {counted(count, 'picked edge')}"
        words.append(f"blocked by exactly {picked}" if count else "without blocking edges")
    if settings.force or settings.forbid:
        words.append("with the forced and forbidden pairs")
    if settings.budget is not None:
        words.append(f"within budget {settings.budget:,}")
    return " ".join(words)


def _so_far(result: SolveResult | None) -> str:
    if result is None or result.matching is None:
        return "No valid matching has been found so far."
    if result.utility == result.bound:
        return f"Best so far: utility {result.utility:,}, the most possible. It may be had cheaper."
    return f"Best so far: utility {result.utility:,}. The optimum is at most {result.bound:,}."
