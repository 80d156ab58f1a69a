"""Marking hand-ins. Every answer is graded afresh, and no score in a file is trusted."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from popmatch.courses.course import Course, Graded
from popmatch.courses.hand_ins import Collector, HandIn
from popmatch.model.names import loosely
from popmatch.reports.spreadsheets import Rows, as_csv, as_xlsx
from popmatch.support.clock import Clock
from popmatch.support.errors import InputError
from popmatch.support.wording import quote
from popmatch.teaching.grading import Grade


@dataclass(frozen=True)
class Marks:
    ids: list[str]
    grades: dict[str, dict[str, Grade]]
    """By student, and then by the id of each block that they answered."""
    problems: list[str]

    def table(self) -> Rows:
        rows: Rows = [("student", *self.ids, "total")]
        for student, grades in self.grades.items():
            points = {name: int(grade.right) for name, grade in grades.items()}
            rows.append((student, *map(points.get, self.ids), sum(points.values())))
        return rows

    def csv(self) -> bytes:
        return as_csv(self.table())

    def workbook(self) -> bytes:
        reasons: Rows = [("student", "task", "reason")]
        for student, grades in self.grades.items():
            reasons += ((student, name, x.message) for name, x in grades.items() if not x.right)
        sheets = {"Marks": self.table(), "Reasons": reasons}
        if self.problems:
            sheets["Problems"] = [("problem",), *((problem,) for problem in self.problems)]
        return as_xlsx(sheets)


MARK_FORMATS = {".csv": Marks.csv, ".xlsx": Marks.workbook}


def mark(course: Course, files: Iterable[tuple[str, bytes]], clock: Clock) -> Marks:
    """Mark the files, given by name and content. Raises `InputError` if none holds a hand-in."""
    if not course.graded:
        raise InputError("The course has no task or exercise, so there is nothing to mark.")
    collector = Collector(course)
    latest: dict[str, HandIn] = {}
    for hand_in in sorted(collector.read(files), key=lambda x: x.saved):
        if earlier := latest.get(loosely(hand_in.student)):
            collector.problems.append(
                f"{hand_in.source}: {quote(hand_in.student)} has also handed in {earlier.source}. "
                "Where both have an answer, the one here is marked."
            )
            hand_in = hand_in._replace(answers=earlier.answers | hand_in.answers)
        latest[loosely(hand_in.student)] = hand_in
    if not latest:
        raise InputError(*collector.problems, "There is no hand-in to mark.")
    grades = {}
    for _, hand_in in sorted(latest.items()):
        clock.check()
        answered = (block for block in course.graded if block.id in hand_in.answers)
        grades[hand_in.student] = {x.id: _grade(x, hand_in, collector.problems) for x in answered}
    return Marks([block.id for block in course.graded], grades, collector.problems)


def _grade(block: Graded, hand_in: HandIn, problems: list[str]) -> Grade:
    answer, who = hand_in.answers[block.id], f"{hand_in.source}: {quote(hand_in.student)}"
    try:
        grade, fault = _on_variant(block, hand_in.student, answer), ""
    except InputError as error:
        grade, fault = Grade(False, str(error)), str(error)
    # Only a table has answers as text, and those may come from a printed sheet.
    if not grade.right and isinstance(answer, str):
        with suppress(InputError):
            if (common := _on_variant(block, "", answer)).right:
                problems.append(
                    f"{who} gets 1 for {quote(block.id)}. The answer is right on the worksheet "
                    "that names no id, though not in their own variant."
                )
                return common
    if fault:
        problems.append(f"{who} gets 0 for {quote(block.id)}, which could not be read: {fault}")
    return grade


def _on_variant(block: Graded, student: str, answer: object) -> Grade:
    question = block.question_for(student)
    grade = question.grade(question.form.read(question.instance.graph, answer))
    # The marks have no picture in which anything is lit.
    return grade._replace(message=re.sub("amber |green ", "", grade.message))
