"""The files that a command reads, and the options that say how."""

import inspect
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from popmatch.cli.common import warn
from popmatch.formats.text import decode, parse_json, read_bytes
from popmatch.importer.files import File, files_given
from popmatch.loading import read
from popmatch.model.arguments import one_of, optional_side, whole_number
from popmatch.model.instance import Instance
from popmatch.model.reading import FORMAT_NAMES, ROLES, UNLISTED
from popmatch.model.rows import MAX_BYTES
from popmatch.model.ties import break_ties
from popmatch.support.errors import InputError, errors_naming
from popmatch.support.wording import quote

_STANDARD_INPUT = Path("-")

Files = Annotated[
    list[Path],
    typer.Argument(metavar="FILE", help='One file, or one for each side. "-" is standard input.'),
]
Format = Annotated[
    str | None, typer.Option("--format", help=f"Read FILE as one of: {', '.join(FORMAT_NAMES)}.")
]
Columns = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADING=ROLE", help=f"A column's role: {', '.join(ROLES)}."),
]
ReadingFile = Annotated[
    Path | None, typer.Option(metavar="FILE.json", help="Apply this reading, and guess nothing.")
]
Unlisted = Annotated[
    str | None,
    typer.Option(metavar="drop|last", help="For a pair that only one of the two lists."),
]
Voters = Annotated[str | None, typer.Option(metavar="A|B", help="Only this side votes.")]
Seed = Annotated[int | None, typer.Option(metavar="SEED", help="Break all ties by this lottery.")]


@dataclass(frozen=True)
class Given:
    """Each field is an argument or an option of every command that reads an instance."""

    files: Files
    format: Format = None
    column: Columns = None
    reading: ReadingFile = None
    unlisted: Unlisted = None
    voters: Voters = None
    break_ties: Seed = None

    def instance(self) -> Instance:
        """Its warnings go to standard error."""
        if self.files.count(_STANDARD_INPUT) > 1:
            raise InputError('FILE: "-" is given twice, but standard input is one file. Drop one.')
        files = files_given([_piped() if x == _STANDARD_INPUT else x for x in self.files])
        unlisted = self.unlisted and one_of(self.unlisted, UNLISTED, "--unlisted")
        roles = dict(map(_heading_and_role, self.column or ()))
        voters = optional_side(self.voters, "--voters")
        instance = read(files, self.format, roles, unlisted, self._reading(), voters).instance
        warn(instance.warnings)
        if self.break_ties is None:
            return instance
        return break_ties(instance, whole_number(self.break_ties, "--break-ties"))

    def _reading(self) -> object:
        if self.reading is None:
            return None
        content = read_bytes(self.reading)
        with errors_naming(self.reading.name):
            return parse_json(decode(content)[0])


def with_file_options(command: Callable[..., None]) -> Callable[..., None]:
    """The command with the fields of `Given` in place of its parameter `given`, if it has one."""
    own = dict(inspect.signature(command).parameters)
    if own.pop("given", None) is None:
        return command
    shared = inspect.signature(Given).parameters

    @wraps(command)
    def run(**values: Any) -> None:
        command(Given(**{name: values.pop(name) for name in shared}), **values)

    files, *options = shared.values()
    parameters = [x.replace(kind=x.KEYWORD_ONLY) for x in (files, *own.values(), *options)]
    # Typer finds a command's options in these two.
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {x.name: x.annotation for x in parameters}
    return run


def _piped() -> File:
    stream = getattr(sys.stdin, "buffer", sys.stdin)
    return File("standard input", stream.read(MAX_BYTES + 1))


def _heading_and_role(text: str) -> tuple[str, str]:
    heading, equals, role = text.rpartition("=")
    if not equals:
        raise InputError(f'--column: {quote(text)} has no role. Write it as in "Gender=ignore".')
    return heading, one_of(role.strip(), ROLES, "--column")
