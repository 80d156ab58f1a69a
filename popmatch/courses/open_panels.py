"""The panels of the blocks that are not graded: an instance, an algorithm's run and a proof."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from popmatch.analysis.explanation import explain
from popmatch.analysis.labels import Labels
from popmatch.analysis.verdicts import Verdicts
from popmatch.analysis.witness_reasons import WITNESS
from popmatch.courses.course import AlgorithmBlock, ExploreBlock, ProofBlock
from popmatch.courses.panel import AGAIN, Errand, Panel, buttons, is_stale, text_field
from popmatch.drawing.picture import emphasis_of
from popmatch.drawing.scene import Emphasis
from popmatch.model.arguments import edges_named
from popmatch.model.graph import NONE, EdgeSet, Graph
from popmatch.reductions.proofs.picture import picture_of_exhibit
from popmatch.reports.answers import summary
from popmatch.reports.curves import at_the_budget, steps_in_words
from popmatch.solvers.frontier import Survey
from popmatch.solvers.problem import Problem
from popmatch.solvers.staircase import Frontier
from popmatch.support.clock import Clock
from popmatch.support.errors import InputError
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.answer_forms import MATCHING
from popmatch.teaching.reduction_work import playable
from popmatch.teaching.trace import Trace
from popmatch.views import proof, trace
from popmatch.views.budget import budget_data, is_a_budget
from popmatch.views.canvas import Event, canvas_data, selected_after, view_after
from popmatch.views.checklist import checklist
from popmatch.views.markup import html, in_bold, note_box
from popmatch.views.reduction_input import tinted_input


class ExplorePanel(Panel):
    """The whole curve is worked out once, so a change of budget needs no search."""

    errand: Errand

    def __init__(self, block: ExploreBlock) -> None:
        super().__init__()
        self._instance, self._problem = block.instance, block.problem
        matching, graph = block.instance.saved.matching, block.instance.graph
        self._own = None if matching is None else edges_named(graph, matching, "matching")
        self._lit: str | None = None
        self._asked = NONE
        self._survey(None)

    def _survey(self, known: Frontier | None) -> None:
        problem = replace(self._problem, budget=None, target=None)
        self.errand = Errand("Solving", partial(_curve, problem, known), known)

    def _best(self) -> EdgeSet | None:
        curve: Frontier | None = self.errand.latest
        point = None if curve is None else curve.at(self._problem.budget)
        return None if point is None else edges_named(self._problem.graph, point.matching, "")

    def _on_show(self) -> EdgeSet:
        return (self._best() if self._own is None else self._own) or frozenset()

    def view(self) -> dict[str, Any]:
        problem, graph, errand = self._problem, self._problem.graph, self.errand
        curve: Frontier | None = errand.latest
        found = Verdicts(graph, self._on_show())
        budget = budget_data(graph, problem.budget, curve)
        curves = {} if curve is None else {problem.concept: curve}
        lines = [in_bold(*x) for x in at_the_budget(curves, problem, None)]
        if curve is not None and curve.points and not budget["stops"]:
            lines.append(html("{}", steps_in_words(curve)))
        beside = [note_box("good" if curve and curve.complete else "warning", "", lines), ""]
        if errand.ended and not (curve and curve.complete):
            beside[1] = errand.shortfall("At some budgets there may be better matchings.")
        emphasis = Emphasis(plain=True)
        if self._own is not None or self._best() is not None:
            explanation = explain(found, self._lit, in_full=True, edge=self._asked)
            emphasis, verdict = emphasis_of(explanation.evidence), summary(found, problem, False)
            title = "That matching" if self._own is None else "Your matching"
            back = "" if self._own is None else buttons({"best": "Show the best for this budget"})
            beside += note_box("plain", title, [in_bold(verdict.text, verdict.stressed)]), back
            beside.append(checklist(explanation, found))
        canvas = self.canvas(self._instance, found, emphasis, (), hint=MATCHING.how)
        return {"canvas": canvas, "budget": budget, "beside": beside}

    def handle(self, event: Event) -> None:
        kind, value = event["kind"], event["value"]
        if is_stale(event, self._instance):
            return
        if kind == "budget" and is_a_budget(value):
            self._problem, self._own = replace(self._problem, budget=value), None
        elif kind == "edge" and self._lit == WITNESS:
            self._asked = value
        elif kind == "edge":
            self._own, self._lit = self._problem.graph.toggled(self._on_show(), value), None
        elif kind != "press":
            self.looking.follow(event)
        elif value == "best":
            self._own = self._lit = None
        elif value == AGAIN:
            self._survey(self.errand.latest)
        else:
            self._lit = None if value == self._lit else value


def _curve(
    problem: Problem, known: Frontier | None, clock: Clock, publish: Callable[[Frontier], None]
) -> Frontier:
    survey, earlier = Survey(problem, clock, publish), [known] if known else []
    survey.start_from(earlier, earlier)
    return survey.run()


class AlgorithmPanel(Panel):
    errand: Errand

    def __init__(self, block: AlgorithmBlock) -> None:
        super().__init__()
        self._instance, self._step = block.instance, 0
        work = partial(_run, block.kind, block.instance.graph, block.budget)
        self.errand = Errand("Recording the run", work)

    def view(self) -> dict[str, Any]:
        graph, errand, hint = self._instance.graph, self.errand, "Click a vertex for its list."
        run: Trace | None = errand.latest
        short = errand.ended and (run is None or run.stopped)
        warning = errand.shortfall("Only the steps so far are shown.") if short else ""
        if run is None or not errand.ended:
            nothing = Labels(graph, frozenset()), Emphasis(plain=True), ()
            return {"canvas": self.canvas(self._instance, *nothing, hint=hint), "beside": [warning]}
        step = min(self._step, len(run.frames) - 1)
        frame, titles = run.frames[step], [("", x.title) for x in run.frames]
        drawn = frame.labels(graph), frame.emphasis, run.layers(frame)
        board = trace.poset_and_lists(graph, run, frame)
        return {
            "canvas": self.canvas(self._instance, *drawn, hint=hint),
            "stepper": {"subject": self._instance.fingerprint, "step": step, "titles": titles},
            "beside": [trace.caption(frame), warning, trace.pseudocode(run, frame), board],
        }

    def handle(self, event: Event) -> None:
        if event["kind"] == "step":
            self._step = max(0, event["value"])
        elif event["kind"] == "press":
            self.errand = Errand(self.errand.doing, self.errand.work)
        elif not is_stale(event, self._instance):
            self.looking.follow(event)


def _run(kind: str, graph: Graph, budget: int | None, clock: Clock, _: object) -> Trace:
    return ALGORITHMS[kind].trace(graph, budget, clock)


class ProofPanel(Panel):
    def __init__(self, block: ProofBlock) -> None:
        super().__init__()
        self._work = playable(block.kind, block.source)

    def view(self) -> dict[str, Any]:
        work, exhibit = self._work, self._work.exhibit()
        picture = picture_of_exhibit(work.proof, exhibit, work.view, work.patch)
        self.drawn = exhibit.instance, picture
        extras = {"subject": exhibit.instance.fingerprint, "hint": proof.canvas_hint(work)}
        refusal = "That input was not built, so the one before it is still shown"
        return {
            "canvas": canvas_data(picture, work.selected, **extras),
            "stepper": proof.steps_data(work),
            "beside": [
                proof.caption(work, exhibit),
                proof.lists(exhibit) if exhibit.spot.concerned else "",
                tinted_input(work, exhibit),
                text_field("input", f"Another {work.family.source}", work.typed, "Build"),
                note_box("error", refusal, [work.refusal]) if work.refusal else "",
                html('<div class="pm-text">{}</div>', work.family.syntax),
            ],
        }

    def handle(self, event: Event) -> None:
        work, kind, value = self._work, event["kind"], event["value"]
        if kind == "step":
            self._work = work.at_step(max(0, value))
        elif kind == "type":
            try:
                playable(work.kind, value)
                self._work = work.with_input(value)
            except InputError as error:
                self._work = replace(work, typed=value, refusal=str(error))
        elif kind == "press" and work.chooses(value):
            self._work = work.with_click(value)
        elif kind == "press" and any(patch.key == value for patch in work.proof.patches):
            self._work = work.with_lit_patch(value)
        elif kind == "press":
            self._work = work.with_attempt_pressed(value)
        elif is_stale(event, drawn := work.exhibit().instance):
            return
        elif kind == "vertex":
            self._work = work.with_selected(selected_after(work.selected, value))
        elif kind == "edge" and (key := work.key_chosen_by(drawn.graph, value)) is not None:
            self._work = work.with_click(key)
        else:
            self._work = work.with_view(view_after(work.view, event))
