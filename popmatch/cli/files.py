"""The commands that make a file."""

import os
import re
from pathlib import Path
from typing import Annotated, Any

import typer

import popmatch
from popmatch import generators, reductions
from popmatch.analysis.verdicts import Verdicts
from popmatch.cli.common import (
    OUT_OF_TIME,
    TimeLimit,
    demands_given,
    limit_given,
    refuse_replacing,
    warn,
    write_out,
)
from popmatch.cli.inputs import Given, Voters
from popmatch.formats.matchings import read_matching
from popmatch.formats.saving import WRITERS, write_instance
from popmatch.formats.text import decode, read_bytes
from popmatch.model import arguments
from popmatch.model.instance import Instance
from popmatch.support.errors import InputError, PreconditionError

Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="OUT", help="Default: standard output.")
]
To = Annotated[str, typer.Option(metavar="FORMAT", help=", ".join(WRITERS))]


def convert(given: Given, to: To, output: Output = None) -> None:
    """Write an instance in another format."""
    refuse_replacing(output, given.reading)
    _write_instance(given.instance(), to, output)


def generate(
    size: Annotated[int, typer.Option(help="Vertices of side A, or roommates.")] = 5,
    size_b: Annotated[int | None, typer.Option(help="Default: as many as A.")] = None,
    length: Annotated[int | None, typer.Option(help="Of A's lists. Default: complete.")] = None,
    correlation: Annotated[float, typer.Option(help="0: uniform lists; 1: all agree.")] = 0,
    master: Annotated[str, typer.Option(help="A master list over none, A, B or both.")] = "none",
    single_peaked: Annotated[bool, typer.Option("--single-peaked")] = False,
    ties: Annotated[float, typer.Option(help="The chance that two neighbours in a list tie.")] = 0,
    roommates: Annotated[bool, typer.Option("--roommates")] = False,
    utility: Annotated[str, typer.Option(help=", ".join(generators.UTILITIES))] = "random",
    cost: Annotated[str, typer.Option(help=", ".join(generators.COSTS))] = "unit",
    capacity: Annotated[int, typer.Option(help="The seats of each B vertex.")] = 1,
    voters: Voters = None,
    max_degree: Annotated[int | None, typer.Option(help="Most entries on any list.")] = None,
    dissenters: Annotated[int, typer.Option(help="How many ignore the master list.")] = 0,
    budget_matters: Annotated[
        bool, typer.Option("--budget-matters", help="Find one where some budget buys utility.")
    ] = False,
    seed: int = 0,
    to: To = "json",
    output: Output = None,
) -> None:
    """Make a random instance. The same options always give the same one."""
    instance = popmatch.generate(
        size,
        size_b=size_b,
        length=length,
        correlation=correlation,
        master=master,
        single_peaked=single_peaked,
        ties=ties,
        roommates=roommates,
        utility=utility,
        cost=cost,
        capacity=capacity,
        voters=voters,
        max_degree=max_degree,
        dissenters=dissenters,
        budget_matters=budget_matters,
        seed=seed,
    )
    _write_instance(instance, to, output)


def reduce(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=", ".join(reductions.KINDS))],
    source: Annotated[
        str, typer.Argument(metavar="SOURCE", help="A formula or coloured graph, or its file.")
    ],
) -> None:
    """Print the instance document that one of the paper's reductions makes of SOURCE."""
    _write_instance(reduction_given(kind, source).instance, "json", None)


def reduction_given(kind: str, source: str) -> reductions.Reduction[Any, Any]:
    """The source is the input itself, or its file."""
    # os.path.isfile, unlike Path.is_file, takes a formula too long for a file name.
    if os.path.isfile(source) or re.fullmatch(r"[^{]*\.[A-Za-z]+", source):  # noqa: PTH113
        source, _ = decode(read_bytes(source))
    return reductions.reduce(kind, source)


def draw(
    given: Given,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="OUT", help=".svg, .html or .tex")
    ],
    budget: Annotated[str | None, typer.Option(metavar="K", help="Solve at this budget.")] = None,
    from_file: Annotated[
        Path | None, typer.Option("--matching", metavar="FILE", help="Draw this matching.")
    ] = None,
    witness: Annotated[bool, typer.Option("--witness", help="Show each vertex's α.")] = False,
    time_limit: TimeLimit = 60,
) -> None:
    """Draw the matching saved in FILE, or else the optimum at its settings."""
    from popmatch.drawing.picture import PICTURE_FORMATS, picture_of, witness_emphasis
    from popmatch.drawing.scene import Emphasis

    suffix = arguments.one_of(output.suffix.lower(), PICTURE_FORMATS, "the ending of --output")
    refuse_replacing(output, *given.files, given.reading, from_file)
    if from_file and budget is not None:
        raise InputError("Give either --matching or --budget.")
    instance = given.instance()
    saved, proved = instance.saved, True
    matching = saved.matching
    if from_file is not None:
        matching = tuple(read_matching(read_bytes(from_file), instance.graph))
    if matching is None or budget is not None:
        demands = limit_given(budget, saved.budget, "--budget"), saved.target, saved.blocking
        result = popmatch.solve(
            instance,
            saved.concept or "popular",
            *demands,
            *demands_given(instance, None, None),
            time_limit=time_limit,
            margin=saved.margin,
        )
        matching, proved = result.matching, result.proved
        if witness and matching is None:
            raise PreconditionError(
                f"The status is {result.status}, so there is no matching and no witness. Change "
                "the settings, or leave out --witness."
            )
        if result.status != "optimal":
            drawn = "the bare graph" if matching is None else "the best so far"
            warn([f"The status is {result.status}, so {drawn} is drawn."])
    verdicts = Verdicts(instance.graph, arguments.edges_named(instance.graph, matching or (), ""))
    emphasis = Emphasis(plain=True) if matching is None else None
    picture = picture_of(instance, verdicts, witness_emphasis(verdicts) if witness else emphasis)
    warn([picture.scene.notice] if picture.scene.notice else [])
    picture = picture._replace(title=instance.name or given.files[0].stem)
    write_out(PICTURE_FORMATS[suffix](picture), output)
    if not proved:
        raise typer.Exit(OUT_OF_TIME)


def _write_instance(instance: Instance, format: str, output: Path | None) -> None:
    text, losses = write_instance(instance, format)
    warn(losses)
    write_out(text, output)
