"""The `popmatch` command. Exit status: 0 answered, 2 bad input, 3 out of time."""

import io
import json
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

import popmatch
from popmatch import arguments, reductions, reports
from popmatch.arguments import CONCEPTS
from popmatch.clock import Clock
from popmatch.errors import InputError, PopmatchError, VerificationError, counted
from popmatch.formats.loading import FORMAT_NAMES, read_file
from popmatch.formats.matchings import read_matching, split_pair
from popmatch.formats.text import decode, read_bytes
from popmatch.graph import Pairs
from popmatch.instance import Instance
from popmatch.launcher import run_app
from popmatch.plain import PlainData
from popmatch.solvers.methods import METHOD_NAMES
from popmatch.solvers.reachable import alternatives
from popmatch.solvers.solve import pose, solve_problem

BAD_INPUT, OUT_OF_TIME = 2, 3

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

File = Annotated[Path, typer.Argument(metavar="FILE", help="An instance file.")]
Format = Annotated[
    str | None, typer.Option("--format", help=f"Read FILE as one of: {', '.join(FORMAT_NAMES)}.")
]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Port = Annotated[int | None, typer.Option(min=1, max=65535, help="Default: 8501 or the next free.")]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Only print the address.")]
Concept = Annotated[str | None, typer.Option(metavar="C", help=", ".join(CONCEPTS))]
Force = Annotated[
    list[str] | None, typer.Option(metavar="U,V", help="A pair that must be matched.")
]
Forbid = Annotated[list[str] | None, typer.Option(metavar="U,V", help="A pair that must not be.")]
TimeLimit = Annotated[float, typer.Option(metavar="S", help="Stop after this many seconds.")]


@app.callback(invoke_without_command=True)
def root(
    context: typer.Context,
    port: Port = None,
    no_browser: NoBrowser = False,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Popular matchings with bounded instability. With no command, opens the explorer."""
    if version:
        print(popmatch.__version__)
        raise typer.Exit
    context.obj = port, no_browser
    if context.invoked_subcommand is None:
        explorer(context)


@app.command("app")
def explorer(context: typer.Context, port: Port = None, no_browser: NoBrowser = False) -> None:
    """Open the explorer in the browser."""
    earlier_port, earlier_no_browser = context.obj
    raise typer.Exit(run_app(port or earlier_port, not (no_browser or earlier_no_browser)))


@app.command()
def solve(
    file: File,
    concept: Concept = None,
    budget: Annotated[
        str | None, typer.Option(metavar="K", help='Most that blocking edges may cost, or "none".')
    ] = None,
    target: Annotated[
        str | None, typer.Option(metavar="T", help='Least utility to reach, or "none".')
    ] = None,
    blocking: Annotated[
        list[str] | None,
        typer.Option(metavar="U,V", help='Exactly these edges block. Repeat it, or give "none".'),
    ] = None,
    force: Force = None,
    forbid: Forbid = None,
    method: Annotated[str, typer.Option(metavar="M", help=", ".join(METHOD_NAMES))] = "auto",
    time_limit: TimeLimit = 60,
    format: Format = None,
    as_json: Json = False,
) -> None:
    """Find the matching of most utility. Settings saved in FILE apply unless given here."""
    instance = _read(file, format)
    saved = instance.saved
    pairs = saved.blocking
    if blocking == ["none"]:
        pairs = None
    elif blocking:
        pairs = _pairs(blocking, instance, "--blocking")
    problem = pose(
        instance,
        concept or saved.concept or "popular",
        _limit(budget, saved.budget, "--budget"),
        _limit(target, saved.target, "--target"),
        pairs,
        _pairs(force, instance, "--force"),
        _pairs(forbid, instance, "--forbid"),
    )
    name = arguments.one_of(method, METHOD_NAMES, "--method")
    clock = Clock(arguments.seconds(time_limit, "--time-limit"))
    with _progress(lambda best: f"best {best.utility}, at most {best.bound}") as show:
        result = solve_problem(problem, name, clock, show)
    _print(result, reports.solve_report(result), as_json)
    if result.status == "infeasible" and not as_json:
        for alternative in alternatives(problem, clock):
            print(alternative.sentence)
    if not result.proved:
        raise typer.Exit(OUT_OF_TIME)


@app.command()
def check(
    file: File,
    matching: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Default: the matching saved in FILE.")
    ] = None,
    format: Format = None,
    as_json: Json = False,
) -> None:
    """Say whether a matching is stable, popular and Pareto-optimal, and why."""
    instance = _read(file, format)
    if matching is not None:
        result = popmatch.check(instance, read_matching(read_bytes(matching), instance.graph))
    elif instance.saved.matching is not None:
        result = popmatch.check(instance, instance.saved.matching)
    else:
        raise InputError(f'{file} has no key "matching". Add one, or give --matching FILE.')
    _print(result, reports.check_report(result), as_json)


@app.command()
def frontier(
    file: File,
    concept: Concept = None,
    force: Force = None,
    forbid: Forbid = None,
    time_limit: TimeLimit = 60,
    format: Format = None,
    as_json: Json = False,
) -> None:
    """Give the best utility at every budget."""
    instance = _read(file, format)
    with _progress(lambda x: counted(len(x.points), "step")) as show:
        found = popmatch.frontier(
            instance,
            concept or instance.saved.concept or "popular",
            _pairs(force, instance, "--force"),
            _pairs(forbid, instance, "--forbid"),
            arguments.seconds(time_limit, "--time-limit"),
            on_progress=show,
        )
    _print(found, reports.frontier_report(found), as_json)
    if not found.complete:
        raise typer.Exit(OUT_OF_TIME)


@app.command()
def describe(
    file: File,
    search: Annotated[
        bool, typer.Option(help="Search for single-peaked and single-crossing orders.")
    ] = True,
    time_limit: TimeLimit = 10,
    format: Format = None,
    as_json: Json = False,
) -> None:
    """Give the sizes, sides, ties and master lists, and the structure of the lists."""
    limit = arguments.seconds(time_limit, "--time-limit")
    found = popmatch.describe(_read(file, format), search, limit)
    _print(found, reports.describe_report(found), as_json)
    if "undecided" in (found.single_peaked.verdict, found.single_crossing.verdict):
        raise typer.Exit(OUT_OF_TIME)


@app.command()
def reduce(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=", ".join(reductions.KINDS))],
    source: Annotated[
        str, typer.Argument(metavar="SOURCE", help="A formula or coloured graph, or its file.")
    ],
) -> None:
    """Print the instance document that one of the paper's reductions makes of SOURCE."""
    # os.path.isfile, unlike Path.is_file, takes a formula too long for a file name.
    if os.path.isfile(source) or re.fullmatch(r"[^{]*\.[A-Za-z]+", source):  # noqa: PTH113
        source, _ = decode(read_bytes(source))
    print(json.dumps(reductions.reduce(kind, source).instance.to_dict()))


def main() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A console that cannot show a name should not lose the whole result.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="popmatch")
    except PopmatchError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(1 if isinstance(error, VerificationError) else BAD_INPUT)


def _read(file: Path, format: str | None) -> Instance:
    instance = read_file(file, format)
    for warning in instance.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    return instance


def _pairs(texts: list[str] | None, instance: Instance, place: str) -> Pairs:
    return tuple(split_pair(text, instance.graph, place) for text in texts or ())


def _limit(text: str | None, saved: int | None, place: str) -> int | None:
    if text is None:
        return saved
    if text.lower() == "none":
        return None
    try:
        value: object = int(text) if text.lstrip("-").isdigit() else float(text)
    except ValueError:
        value = text
    return arguments.whole_number(value, place)


def _print(result: PlainData, report: str, as_json: bool) -> None:
    print(json.dumps(result.to_dict()) if as_json else report)


@contextmanager
def _progress(summary: Callable[[Any], str]) -> Iterator[Callable[[Any], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console

    with Console(stderr=True).status("Solving") as status:
        yield lambda so_far: status.update(f"Solving: {summary(so_far)}")
