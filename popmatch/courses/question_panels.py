"""The panels of the blocks that are graded: tasks and exercises."""

from abc import abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Any, Generic, TypeVar

from markupsafe import Markup

from popmatch.analysis.reasons import NO_EXPLANATION
from popmatch.analysis.verdicts import Verdicts
from popmatch.courses.course import ExerciseBlock, Graded, TaskBlock
from popmatch.courses.panel import AGAIN, Errand, Panel, buttons, is_stale, prose
from popmatch.courses.progress import Progress
from popmatch.drawing.scene import Emphasis
from popmatch.model.graph import EdgeSet
from popmatch.support.clock import Clock
from popmatch.teaching.answer_forms import Answer
from popmatch.teaching.exercises import SEEDS, Exercise, exercise
from popmatch.teaching.goals import Judgement
from popmatch.teaching.tasks import Task
from popmatch.views.canvas import Event
from popmatch.views.checklist import lit_lines
from popmatch.views.markup import glossed, html, joined, mark, note_box

_NOT_COUNTED = "A solution that was shown earns no tick, even if you change it."
_Block = TypeVar("_Block", bound=Graded)


class _QuestionPanel(Panel, Generic[_Block]):
    """A solution that is shown stands apart from the student's answer, and is never kept."""

    seed: int | None = None
    """The variant of an exercise that is practised in place of the student's own."""

    def __init__(self, block: _Block, progress: Progress) -> None:
        super().__init__()
        self.block, self.progress = block, progress
        self.shown: Answer | None = None
        self.hinted = False

    @property
    def answer(self) -> Answer:
        own = self.progress.kept(self.block, "answer", self.seed)
        start = self.progress.question(self.block, self.seed).start
        return next(x for x in (self.shown, own, start) if x is not None)

    def handle(self, event: Event) -> None:
        question = self.progress.question(self.block, self.seed)
        if is_stale(event, question.instance):
            return
        if event["kind"] == question.form.clicked:
            answer = question.form.after_click(question.instance.graph, self.answer, event["value"])
            if self.shown is None:
                self._keep(answer)
            else:
                self.shown = answer
        elif event["kind"] != "press":
            self.looking.follow(event)
        elif event["value"] == "hint":
            self.hinted = not self.hinted
        elif event["value"] == "own":
            self.shown = None
        elif event["value"] == "restart":
            self._keep(question.start)
        elif event["value"] == "check" or not self.progress.course.homework:
            self._press(event["value"])

    def _keep(self, answer: Answer) -> None:
        self.progress.keep(self.block, answer, False, self.seed)

    @abstractmethod
    def _press(self, key: str) -> None:
        """Act on a button that only this kind of block has, or on "solution"."""

    def _asking(self, title: str, *lines: object) -> Markup:
        done = self.seed is None and self.progress.is_done(self.block)
        tick = html(' <span class="pm-tick">{} done</span>', mark(True)) if done else ""
        box = '<div class="pm-note pm-task"><b>{}</b>{}{}</div>'
        return html(box, title, tick, joined(html("<div>{}</div>", line) for line in lines))

    def _buttons(self, has_hint: bool) -> dict[str, str]:
        if self.shown is not None:
            return {"own": "Back to my own answer"}
        hint = {"hint": "Hint"} if has_hint else {}
        solution = {} if self.progress.course.homework else {"solution": "Show a solution"}
        return hint | solution | {"restart": "Start over"}


class TaskPanel(_QuestionPanel[TaskBlock]):
    """A task is graded at each click."""

    def view(self) -> dict[str, Any]:
        block, task = self.block, self.block.task
        unsolvable = False
        if self.errand and self.errand.latest is not None:
            (self.shown,), self.errand = self.errand.latest, None
            unsolvable = self.shown is None
        found = Verdicts(task.instance.graph, self.answer)
        judged = task.judged(found)
        untouched_homework = self.progress.course.homework and found.matching == task.start
        if untouched_homework and "beats_start" not in task.goal:
            # What beats the start is often the very answer.
            judged = [x._replace(reason="") for x in judged]
            emphasis, explanation = Emphasis(plain=not found.matching), NO_EXPLANATION
        else:
            emphasis, explanation = task.lit(found, judged)
        conditions = (_condition(x, explanation.lit is not None) for x in judged)
        voting = "Click an edge to match or unmatch it. + votes for your matching, − against."
        hint = task.form.how if emphasis.before is None else voting
        return {
            "canvas": self.canvas(task.instance, found, emphasis, task.layers, hint=hint),
            "beside": [
                self._asking("Try it", prose(block.ask), task.costs_in_words, *conditions),
                self._outcome(all(x.met for x in judged), unsolvable),
                lit_lines(explanation, found),
                buttons(self._buttons(bool(block.hint))),
                note_box("plain", "Hint", [prose(block.hint)]) if self.hinted else "",
            ],
        }

    def _outcome(self, right: bool, unsolvable: bool) -> str:
        if self.errand and self.errand.ended:
            return self.errand.shortfall("It found no solution in that time.")
        if self.shown is not None:
            title = "A solution" if right else "You have changed the solution"
            return note_box(
                "plain", title, [prose(self.block.after) if right else "", _NOT_COUNTED]
            )
        if unsolvable:
            return note_box("error", "No matching meets this goal", ["Please tell its author."])
        if right:
            return note_box("good", "Done", [prose(self.block.after)])
        if self.progress.is_done(self.block):
            return note_box("plain", "", ["You have solved this, and that earlier answer counts."])
        if self.progress.was_done(self.block):
            return note_box("warning", "", ["This task has been changed since you solved it."])
        return ""

    def _keep(self, answer: Answer) -> None:
        self.progress.keep(self.block, answer, self.block.task.grade(answer).right)

    def _press(self, key: str) -> None:
        if key in ("solution", AGAIN):
            self.errand = Errand("Looking for a solution", partial(_solve, self.block.task))


def _solve(task: Task, clock: Clock, _: Callable[[Any], None]) -> tuple[EdgeSet | None]:
    """Wrap the result, so that "there is none" differs from "none is found yet"."""
    return (task.solution(clock),)


def _condition(judgement: Judgement, lit: bool) -> Markup:
    """Write a condition with its reason, unless the lines about what is `lit` give that."""
    demand, met, reason, line = judgement
    said = "" if met or (lit and line == "") else html("<small>{}</small>", reason)
    return html('<div class="pm-condition">{}<span>{} {}</span></div>', mark(met), demand, said)


class ExercisePanel(_QuestionPanel[ExerciseBlock]):
    """An exercise is graded only when asked, since its grade points at the answer."""

    _checked: tuple[int, Answer] | None = None
    """The variant and the answer for which Check was pressed last."""

    @property
    def variant(self) -> int:
        return self.block.seed_for(self.progress.student) if self.seed is None else self.seed

    @property
    def exercise(self) -> Exercise:
        return exercise(self.block.kind, self.variant)

    def practise(self, seed: int | None) -> None:
        own = seed == self.block.seed_for(self.progress.student)
        self.seed, self.shown, self.hinted = None if own else seed, None, False

    def view(self) -> dict[str, Any]:
        homework = self.progress.course.homework
        if homework and not self.progress.student:
            why = "Your id chooses your variant of this exercise. Enter it at the top of the page."
            return {"beside": [note_box("warning", "Give your id first", [why])]}
        task, answer = self.exercise, self.answer
        proved = self.progress.kept(self.block, "right", self.seed) == answer
        graded = proved or self.shown == task.solution or self._checked == (self.variant, answer)
        grade = task.grade(answer) if graded else None
        outcome = ""
        if grade is not None:
            title = (
                "A solution" if self.shown is not None else "Right" if grade.right else "Not yet"
            )
            lines = [glossed(grade.message), "" if self.shown is None else _NOT_COUNTED]
            outcome = note_box("good" if grade.right else "warning", title, lines)
        labels = self._buttons(has_hint=True)
        labels = labels if self.shown is not None else {"check": "Check"} | labels
        labels |= {} if homework else {"another": "Another variant"}
        labels |= {} if self.seed is None else {"mine": "My own variant"}
        title = "Exercise" if self.seed is None else f"Variant {self.seed}, for practice"
        drawn = task.instance, task.labels(answer), task.emphasis(answer, grade), task.layers
        return {
            "canvas": self.canvas(*drawn, hint=task.form.how, quiet=True),
            "beside": [
                self._asking(title, glossed(task.question)),
                buttons(labels),
                outcome,
                note_box("plain", "Hint", [glossed(task.hint)]) if self.hinted else "",
            ],
        }

    def _press(self, key: str) -> None:
        if key == "check" and self.shown is None:
            answer = self.answer
            self._checked = self.variant, answer
            self.progress.keep(self.block, answer, self.exercise.grade(answer).right, self.seed)
        elif key == "solution":
            self.shown = self.exercise.solution
        elif key in ("another", "mine"):
            self.practise((self.variant + 1) % SEEDS if key == "another" else None)
