"""The matching at the chosen budget, and the one that it is set against."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pages.components.budget.curves import ShownCurves
from pages.components.runtime.jobs import Job
from pages.components.state import actions
from pages.components.state.one_answer import Pick, Picker
from pages.components.state.session import Session
from popmatch.analysis.elections import vote_on_change
from popmatch.analysis.labels import Labels
from popmatch.drawing.scene import Emphasis
from popmatch.model.arguments import edges_named
from popmatch.model.graph import EdgeSet, Graph
from popmatch.solvers.problem import Problem
from popmatch.solvers.staircase import Frontier


@dataclass(frozen=True)
class Comparison:
    """The matching at the chosen budget, and the one that it is compared with.

    Either may be missing. `now` is then the empty matching, and is drawn plain.
    """

    now: Labels
    before: Labels | None
    emphasis: Emphasis
    against: str
    """Which one `before` is, in words."""
    pending: Job[Any] | None
    """A job whose end may change either matching."""
    maybe_far: bool
    """It is not proved that the what-if's matching is the optimum nearest to the one before."""


def compare(session: Session, shown: ShownCurves) -> Comparison:
    """Pick the matching at the chosen budget, and one to compare it with.

    That is the matching before the what-if, if there is one to compare, or else the pinned
    budget's.
    """
    workspace, graph = session.workspace, shown.instance.graph
    curve, original = shown.curves.get(shown.settings.concept), None
    if shown.on_trial:
        untried = replace(workspace.settings, blocking=None).problem(workspace.instance)
        original = _pick(session, "original", shown.ghost, untried)
    near = original.matching if original else None
    tried = workspace.what_if.matching if shown.on_trial else None
    now = _pick(session, "now", curve, replace(shown.problem, near=near), tried)
    before, against = original, "before the what-if"
    seated = _with_the_seats_of_both(graph, workspace.instance.graph)
    if before is None or seated is None:
        seated = graph
        before = _pick(session, "pinned", curve, replace(shown.problem, budget=workspace.pinned))
        against = f"at budget {workspace.pinned:,}"
    jobs = [shown.ghost_job, *(pick.pending for pick in (original, now, before) if pick)]
    pending = next(filter(None, jobs), None)
    # Steps that are still being worked out must not push the saved matchings aside.
    point = curve.at(shown.settings.budget) if curve else None
    settled = not shown.running or (point is not None and point.proved)
    if settled and pending is None:
        picks = (original, before) if shown.on_trial else (now, before)
        session.do(actions.remember_solved, *(pick.matching for pick in picks if pick))
        if shown.on_trial and now:
            session.do(actions.remember_tried, now.matching)
    if now is None:
        nothing = Emphasis(before=frozenset(), plain=True)
        return Comparison(Labels(graph, frozenset()), None, nothing, against, pending, False)
    labels, earlier = Labels(graph, now.matching), before and Labels(seated, before.matching)
    emphasis = Emphasis(before=now.matching)
    if earlier is not None:
        emphasis = Emphasis(election=vote_on_change(earlier, labels), before=earlier.matching)
    maybe_far = near is not None and not now.nearest
    return Comparison(labels, earlier, emphasis, against, pending, maybe_far)


def _with_the_seats_of_both(now: Graph, before: Graph) -> Graph | None:
    """Give a graph that fits the matchings of both, unless each has its seats on another side."""
    if now is before:
        return now
    if now.many_to_one and before.many_to_one and now.residents_are_a != before.residents_are_a:
        return None
    return now.with_capacity(np.maximum(now.seats, before.seats))


def _pick(
    session: Session,
    name: str,
    curve: Frontier | None,
    problem: Problem,
    tried: EdgeSet | None = None,
) -> Pick | None:
    """The matching to show for the curve's step at the problem's budget, if it has one.

    `tried` is the what-if's earlier matching, which is preferred to those without the what-if.
    """
    if curve is None or (point := curve.at(problem.budget)) is None:
        return None
    workspace, found = session.workspace, edges_named(problem.graph, point.matching, "")
    picker = Picker(session.jobs, name, problem, workspace.settings.time_limit)
    seen = workspace.solved if tried is None else (tried,)
    if problem.near is None:
        return picker.familiar(found, seen)
    return picker.nearest(found, point.proved, seen)
