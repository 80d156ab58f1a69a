"""The commands that make slides and worksheets."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from popmatch.cli.common import (
    OUT_OF_TIME,
    TimeLimit,
    limit_given,
    refuse_replacing,
    warn,
    write_out,
)
from popmatch.cli.courses import course_given
from popmatch.cli.files import reduction_given
from popmatch.cli.inputs import Given
from popmatch.handouts import HANDOUT_FORMATS
from popmatch.handouts.courses import course_sheet, course_slides
from popmatch.handouts.handout import Handout
from popmatch.handouts.slides import proof_slides, refuse_crowded, trace_slides
from popmatch.handouts.worksheet import MOST_EXERCISES, worksheet_of
from popmatch.model.arguments import one_of, seconds, whole_number
from popmatch.reductions import KINDS
from popmatch.reductions.proofs.proof import Proof
from popmatch.support.clock import Clock, OutOfTimeError
from popmatch.support.errors import InputError
from popmatch.support.wording import counted
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.exercises import SEEDS

Output = Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help=".html or .tex")]
# The rest of the time limit is for drawing its steps.
_SHARE_OF_THE_RUN = 0.8
_SLIDE_KINDS = "course", *KINDS, *ALGORITHMS


def slides(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=", ".join(_SLIDE_KINDS))],
    source: Annotated[
        list[str],
        typer.Argument(
            metavar="SOURCE",
            help="A course's file; a reduction's input, or that file; or an instance's files.",
        ),
    ],
    output: Output,
    budget: Annotated[str | None, typer.Option(metavar="K", help="For an algorithm.")] = None,
    time_limit: TimeLimit = 60,
) -> None:
    """Write a course, a reduction's whole proof, or an algorithm's run as slides."""
    write, clock = HANDOUT_FORMATS[_suffix(output)], Clock(seconds(time_limit, "--time-limit"))
    refuse_replacing(output, *source)
    with _writing_nothing_if_late():
        if one_of(kind, _SLIDE_KINDS, "KIND") in ALGORITHMS:
            handout, shortfall = _of_run(kind, source, budget, clock)
        else:
            handout, shortfall = _of_one_source(kind, source, budget, clock), ""
    write_out(write(handout), output)
    if shortfall:
        warn([f"Time ran out, so {shortfall}."])
        raise typer.Exit(OUT_OF_TIME)


@contextmanager
def _writing_nothing_if_late() -> Iterator[None]:
    try:
        yield
    except OutOfTimeError:
        warn(["Time ran out, so nothing is written. Raise --time-limit."])
        raise typer.Exit(OUT_OF_TIME) from None


def _of_one_source(kind: str, source: list[str], budget: str | None, clock: Clock) -> Handout:
    if len(source) > 1 or budget is not None:
        what = "A course" if kind == "course" else "A reduction"
        raise InputError(f"{what} takes one SOURCE and no --budget. Put a formula in quotes.")
    if kind == "course":
        return course_slides(course_given(Path(source[0])), clock)
    return proof_slides(Proof(reduction_given(kind, source[0])), clock)


def _of_run(kind: str, source: list[str], budget: str | None, clock: Clock) -> tuple[Handout, str]:
    """An algorithm's slides, and what they lack if time ran out."""
    algorithm, instance = ALGORITHMS[kind], Given(list(map(Path, source))).instance()
    if budget is not None and not algorithm.uses_budget:
        raise InputError(f'--budget: the algorithm "{kind}" has no budget. Leave it out.')
    refuse_crowded(instance)
    limit = (
        limit_given(budget, instance.saved.budget, "--budget") if algorithm.uses_budget else None
    )
    trace = algorithm.trace(instance.graph, limit, clock.share(_SHARE_OF_THE_RUN))
    handout = trace_slides(algorithm.title, instance, trace, clock)
    if trace.stopped:
        return handout, "the last slide has only the best so far"
    undrawn = len(trace.frames) - len(handout.pages)
    return handout, f"the slides leave out {counted(undrawn, 'step')}" if undrawn else ""


def worksheet(
    output: Output,
    count: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=MOST_EXERCISES, help="Default: 5.")
    ] = None,
    seed: Annotated[int | None, typer.Option(metavar="N", help="Default: 1.")] = None,
    course: Annotated[
        Path | None, typer.Option(metavar="FILE.md", help="Print this course instead.")
    ] = None,
    student: Annotated[str, typer.Option(metavar="ID", help="Whose variants to print.")] = "",
    time_limit: TimeLimit = 60,
    solutions: Annotated[
        bool, typer.Option("--solutions", help="Write the same sheet's solutions instead.")
    ] = False,
) -> None:
    """Write a sheet of exercises, or of a course. The same count and seed give the same sheet."""
    write = HANDOUT_FORMATS[_suffix(output)]
    refuse_replacing(output, course)
    if (student and course is None) or (course and (count, seed) != (None, None)):
        raise InputError("--student goes with --course, and --count and --seed go without it.")
    if course is None:
        seed = whole_number(1 if seed is None else seed, "--seed", SEEDS - 1)
        sheet = worksheet_of(count or 5, seed, solutions)
    else:
        clock = Clock(seconds(time_limit, "--time-limit"))
        with _writing_nothing_if_late():
            sheet = course_sheet(course_given(course), student.strip(), solutions, clock)
    write_out(write(sheet), output)


def _suffix(output: Path) -> str:
    return one_of(output.suffix.lower(), HANDOUT_FORMATS, "the ending of --output")
