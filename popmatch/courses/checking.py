"""Solving each task of a course, to find those that students could not or need not do."""

from collections.abc import Iterator
from typing import NamedTuple

from popmatch.courses.course import Course, TaskBlock
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.support.wording import counted, quote


class Flaw(NamedTuple):
    message: str
    proved: bool = True
    """False if time ran out before the task was decided."""


def flaws(course: Course, clock: Clock) -> Iterator[Flaw]:
    tasks = [block for block in course.graded if isinstance(block, TaskBlock)]
    for at, block in enumerate(tasks):
        task, named = block.task, f"line {block.line}: the task {quote(block.id)}"
        if task.grade(task.start).right:
            yield Flaw(f"{named} is already solved at its start. Change its start or its goal.")
            continue
        try:
            # One hard task must leave time for those after it.
            solution = task.solution(clock.share(1 if at == len(tasks) - 1 else 0.5))
        except OutOfTimeError:
            cure = "Allow more time, or use a smaller instance."
            yield Flaw(f"{named} was not solved in time, and may have no solution. {cure}", False)
        else:
            if solution is None:
                yield Flaw(f"{named} has no solution. Loosen its goal, or change its lists.")


def contents_in_words(course: Course) -> str:
    tasks = sum(isinstance(block, TaskBlock) for block in course.graded)
    counts = (len(course.pages), "page"), (tasks, "task"), (len(course.graded) - tasks, "exercise")
    pages, *graded = (counted(*x) for x in counts)
    homework = (
        "It is homework"
        if course.homework
        else "It is not marked as homework, so it shows solutions"
    )
    return f"{pages}, with {' and '.join(graded)}. {homework}"
