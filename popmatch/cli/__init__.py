"""The `popmatch` command. Exit status: 0 answered, 2 bad input, 3 out of time."""

import io
import sys
from functools import cache
from typing import Annotated

import typer

import popmatch
from popmatch.cli.launcher import run_app
from popmatch.support.errors import PopmatchError, VerificationError

_BAD_INPUT = 2

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)

Port = Annotated[int | None, typer.Option(min=1, max=65535, help="Default: 8501 or the next free.")]
NoBrowser = Annotated[bool, typer.Option("--no-browser", help="Only print the address.")]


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


@cache
def _add_other_commands() -> None:
    from popmatch.cli import courses, files, gadgets, inputs, questions, teaching

    for command in (
        *(
            questions.solve,
            questions.check,
            questions.frontier,
            questions.why_not,
            questions.describe,
            gadgets.gadget,
        ),
        *(files.convert, files.generate, files.reduce, files.draw),
        *(teaching.slides, teaching.worksheet, courses.publish, courses.mark),
    ):
        # Given as the summary, the first sentence is wrapped where it would have been cut short.
        summary = (command.__doc__ or "").partition(". ")[0].removesuffix(".") + "."
        app.command(short_help=summary)(inputs.with_file_options(command))
    course = typer.Typer(rich_markup_mode=None, no_args_is_help=True)
    for action in (courses.new, courses.check):
        course.command()(action)
    app.add_typer(course, name="course", help="Start a course of your own, or check one.")


def main() -> None:
    # They load the solver, which the explorer's server has to load for itself.
    if not all(x in ("app", "--port", "--no-browser") or x.isdigit() for x in sys.argv[1:]):
        _add_other_commands()
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A console that cannot show a name should not lose the whole result.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="popmatch")
    except PopmatchError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(1 if isinstance(error, VerificationError) else _BAD_INPUT)
