"""The commands that make slides and worksheets."""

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
from popmatch.cli.files import reduction_given
from popmatch.cli.inputs import Given
from popmatch.handouts import HANDOUT_FORMATS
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

Output = Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help=".html or .tex")]
# The rest of the time limit is for drawing its steps.
_SHARE_OF_THE_RUN = 0.8


def slides(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=", ".join([*KINDS, *ALGORITHMS]))],
    source: Annotated[
        list[str],
        typer.Argument(
            metavar="SOURCE",
            help="For a reduction, its input or that file. For an algorithm, an instance's files.",
        ),
    ],
    output: Output,
    budget: Annotated[str | None, typer.Option(metavar="K", help="For an algorithm.")] = None,
    time_limit: TimeLimit = 60,
) -> None:
    """Write a reduction's whole proof, or an algorithm's run, as slides."""
    write, clock = HANDOUT_FORMATS[_suffix(output)], Clock(seconds(time_limit, "--time-limit"))
    refuse_replacing(output, *source)
    try:
        if one_of(kind, (*KINDS, *ALGORITHMS), "KIND") in KINDS:
            handout, shortfall = _of_proof(kind, source, budget, clock), ""
        else:
            handout, shortfall = _of_run(kind, source, budget, clock)
    except OutOfTimeError:
        warn(["Time ran out, so nothing is written. Raise --time-limit."])
        raise typer.Exit(OUT_OF_TIME) from None
    write_out(write(handout), output)
    if shortfall:
        warn([f"Time ran out, so {shortfall}."])
        raise typer.Exit(OUT_OF_TIME)


def _of_proof(kind: str, source: list[str], budget: str | None, clock: Clock) -> Handout:
    if len(source) > 1 or budget is not None:
        raise InputError("A reduction takes one SOURCE and no --budget. Put a formula in quotes.")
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
    count: Annotated[int, typer.Option(metavar="N", min=1, max=MOST_EXERCISES)] = 5,
    seed: Annotated[int, typer.Option(metavar="N")] = 1,
    solutions: Annotated[
        bool, typer.Option("--solutions", help="Write the same sheet's solutions instead.")
    ] = False,
) -> None:
    """Write a sheet of exercises. The same count and seed always give the same sheet."""
    write = HANDOUT_FORMATS[_suffix(output)]
    write_out(
        write(worksheet_of(count, whole_number(seed, "--seed", 10**9 - 1), solutions)), output
    )


def _suffix(output: Path) -> str:
    return one_of(output.suffix.lower(), HANDOUT_FORMATS, "the ending of --output")
