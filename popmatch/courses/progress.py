"""A student's answers, as JSON data that a browser keeps, and the hand-in that is made of them."""

import json
from collections.abc import Mapping
from typing import Any, TypeAlias

from popmatch.courses.course import Course, ExerciseBlock, Graded
from popmatch.model.names import loosely
from popmatch.support.errors import InputError
from popmatch.teaching.answer_forms import Answer
from popmatch.teaching.exercises import Exercise, exercise
from popmatch.teaching.tasks import Task

Records: TypeAlias = Mapping[str, Any]
"""The student's id in each course, and each question's latest `answer` and last `right` one."""

HAND_IN, HAND_IN_VERSION = "popmatch hand-in", 1
LONGEST_STUDENT = 100


class Progress:
    """One student's work on a course. A change replaces `records`, and never alters it.

    No tick is stored. It comes from grading a kept answer, so it goes if the task is changed.
    """

    def __init__(self, course: Course, records: Records) -> None:
        self.course, self.records = course, records
        self._verdicts: dict[tuple[str, Answer], bool] = {}

    @property
    def student(self) -> str:
        return str(self.records.get(self._key_of_the_id, ""))

    def sign(self, student: str) -> None:
        """Set the id. What was answered in homework before there was any id goes with it."""
        unsigned = None if self.student else Progress(self.course, self.records)
        self._put(self._key_of_the_id, " ".join(student.split())[:LONGEST_STUDENT])
        if unsigned is not None:
            self.take_over(unsigned)

    def left_behind(self, earlier: "Progress") -> list[Graded]:
        """List the tasks that were answered under an earlier id, and are not under this one."""
        tasks = (block for block in self.course.graded if not isinstance(block, ExerciseBlock))
        records = self.records
        return [x for x in tasks if records.get(earlier._key(x)) and not records.get(self._key(x))]

    def take_over(self, earlier: "Progress") -> None:
        for block in self.left_behind(earlier):
            self._put(self._key(block), self.records[earlier._key(block)])
            self._put(earlier._key(block), {})

    def question(self, block: Graded, seed: int | None = None) -> Task | Exercise:
        """Give a block's question. For an exercise, a `seed` replaces the student's own."""
        if isinstance(block, ExerciseBlock) and seed is not None:
            return exercise(block.kind, seed)
        return block.question_for(self.student)

    def kept(self, block: Graded, which: str, seed: int | None = None) -> Answer | None:
        """Give the latest "answer" or the last "right" one, if it still fits the question."""
        record = self.records.get(self._key(block, seed))
        if not isinstance(record, dict) or which not in record:
            return None
        question = self.question(block, seed)
        try:
            return question.form.read(question.instance.graph, record[which])
        except InputError:
            return None

    def keep(self, block: Graded, answer: Answer, right: bool, seed: int | None = None) -> None:
        question, key = self.question(block, seed), self._key(block, seed)
        data = question.form.to_data(question.instance.graph, answer)
        earlier = self.records.get(key)
        record = dict.fromkeys(("answer", "right") if right else ("answer",), data)
        self._put(key, (earlier if isinstance(earlier, dict) else {}) | record)

    def is_done(self, block: Graded) -> bool:
        if (answer := self.kept(block, "right")) is None:
            return False
        if (asked := (self._key(block), answer)) not in self._verdicts:
            self._verdicts[asked] = self.question(block).grade(answer).right
        return self._verdicts[asked]

    def was_done(self, block: Graded) -> bool:
        """Whether an answer was right when it was given, whatever the question is now."""
        record = self.records.get(self._key(block))
        return isinstance(record, dict) and "right" in record

    def hand_in(self) -> dict[str, Any]:
        """Collect the answers. What has earned a tick counts, whatever was tried after it."""
        answers = {}
        for block in self.course.graded:
            answer = self.kept(block, "right" if self.is_done(block) else "answer")
            if answer is not None:
                question = self.question(block)
                answers[block.id] = question.form.to_data(question.instance.graph, answer)
        return {
            "format": HAND_IN,
            "version": HAND_IN_VERSION,
            "course": self.course.title,
            "edition": self.course.edition,
            "student": self.student,
            "answers": answers,
        }

    @property
    def _key_of_the_id(self) -> str:
        return json.dumps([self.course.title])

    def _key(self, block: Graded, seed: int | None = None) -> str:
        """Name a question's record. Browsers hold these names, so they must never change."""
        key: list[object] = [self.course.title, block.id]
        if isinstance(block, ExerciseBlock):
            key += block.kind, block.seed_for(self.student) if seed is None else seed
        elif self.course.homework and self.student:
            # Students may share a computer.
            key.append(loosely(self.student))
        return json.dumps(key)

    def _put(self, key: str, value: object) -> None:
        if self.records.get(key) != value:
            self.records = {**self.records, key: value}
