"""From files to an instance: guess a reading unless one is given, and apply it."""

import gc
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

from popmatch.formats.cells import Record
from popmatch.importer.applying import Applied, apply
from popmatch.importer.files import File, files_given
from popmatch.importer.guessing.guess import guess_and_apply
from popmatch.importer.reading_data import reading_for, roles_given, with_roles
from popmatch.importer.sheets import workbook_sheets
from popmatch.model.arguments import one_of, optional_side
from popmatch.model.instance import Instance, announce_warnings
from popmatch.model.mailing import with_mailed
from popmatch.model.reading import FORMAT_NAMES, UNLISTED, Reading
from popmatch.support.errors import InputError, errors_naming

if TYPE_CHECKING:
    from pandas import DataFrame

Given: TypeAlias = "str | os.PathLike[str] | DataFrame"


def load(
    path: "Given | Sequence[Given]",
    format: str | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    unlisted: str | None = None,
    voters: str | None = None,
    reading: Reading | Mapping[str, Any] | None = None,
) -> Instance:
    """Read an instance from a file or a pandas DataFrame, or from several, such as one a side.

    The format and the meaning of each column are guessed from the content. Print `instance.reading`
    to see the guess, and use the other arguments to correct it.

    Args:
        path: A path or a DataFrame, or a list of up to 20 of them.
        format: The kind of file, if it should not be guessed: "json", "lists", "ranking-table",
            "edge-table", "grid", "course", "dictionaries", "yaml", "glasgow", "glasgow-hr",
            "graphmatching" or "preflib".
        columns: Maps a heading to its role, in every table that has that heading. The roles are
            "name", "side", "choice", "avoid", "rank-a", "rank-b", "utility", "cost", "capacity",
            "keep" and "ignore".
        unlisted: What to do with a pair in which only one lists the other. "drop" leaves it out,
            and "last" has the other rank it last. The default is what `reading` says, or else
            "drop".
        voters: "A" or "B" if only that side is to vote. The other side then needs no lists, and is
            indifferent without them. By default all vote, unless the files or `reading` say
            otherwise, as PrefLib files do, and choices with a table of seats.
        reading: An earlier `Reading`, or its edited `to_dict()`. Nothing is then guessed, and
            `format` must not be given.

    Returns:
        The instance.

    Raises:
        InputError: An argument is wrong, or a file cannot be opened or understood, or is too
            large (25 MB a file, 100,000 vertices, 1,000,000 edges). The error's `reading` says how
            far the guess got.

    Warns:
        PopmatchWarning: Once for each doubt, and for each thing that was left out.

    Cost:
        About linear in the size of the files.

    Source:
        docs/formats.md describes the formats, and docs/reading.md the roles and readings.

    Example:
        >>> import pathlib, tempfile
        >>> import popmatch
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     path = pathlib.Path(folder, "lists.txt")
        ...     _ = path.write_text("Ann: Xu Young\\nXu: Ann\\nYoung: Ann")
        ...     instance = popmatch.load(path)
        >>> instance.format, instance.edges
        ('lists', (('Ann', 'Xu'), ('Ann', 'Young')))
    """
    return announce_warnings(
        read(files_given(path), format, columns, unlisted, reading, voters).instance
    )


def loads(
    content: str | bytes,
    format: str | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    unlisted: str | None = None,
    voters: str | None = None,
    reading: Reading | Mapping[str, Any] | None = None,
) -> Instance:
    """Read an instance from the content of one file, as `load` does from its path.

    The simplest content has a line for each vertex: its name, a colon and its list, best first,
    with "=" between tied names.

    Args:
        content: The file's text or bytes.
        format: The kind of file, if it should not be guessed. `load` lists the kinds.
        columns: Maps a heading to its role. `load` lists the roles.
        unlisted: "drop" or "last", for a pair in which only one lists the other, as in `load`.
        voters: "A" or "B" if only that side is to vote, as in `load`.
        reading: An earlier `Reading`, or its edited `to_dict()`. Nothing is then guessed, and
            `format` must not be given.

    Returns:
        The instance.

    Raises:
        InputError: An argument is wrong, or the content cannot be understood, or is too large. The
            error's `reading` says how far the guess got.

    Warns:
        PopmatchWarning: Once for each doubt, and for each thing that was left out.

    Cost:
        About linear in the size of the content.

    Source:
        docs/formats.md describes the formats, and docs/reading.md the roles and readings.

    Example:
        >>> import popmatch
        >>> popmatch.loads("a: b = c d\\nb: a\\nc: a\\nd: a").preferences["a"]
        (('b', 'c'), ('d',))
    """
    return announce_warnings(
        read([_unnamed(content)], format, columns, unlisted, reading, voters).instance
    )


def read_file(path: str | os.PathLike[str]) -> Instance:
    return read(files_given(path)).instance


def read_instance(
    content: str | bytes, format: str | None = None, voters: str | None = None
) -> Instance:
    return read([_unnamed(content)], format, voters=voters).instance


def read(
    files: Sequence[File],
    format: str | None = None,
    columns: object = None,
    unlisted: str | None = None,
    reading: object = None,
    voters: str | None = None,
) -> Applied:
    """As `load`, with the warnings left for the caller to show."""
    if format is not None:
        one_of(format, FORMAT_NAMES, "format")
    roles = roles_given(columns)
    keeping = None if unlisted is None else one_of(unlisted, UNLISTED, "unlisted")
    voting = optional_side(voters, "voters")
    name = files[0].name if len(files) == 1 else ""
    if reading is not None and format is not None:
        raise InputError("format: a reading names the format itself. Give one of the two.")
    names = [file.name for file in files]
    given = None if reading is None else with_roles(reading_for(names, reading), roles)
    with errors_naming(name), _without_collection():
        if given is None:
            applied = guess_and_apply(files, format, roles, keeping or "drop", voting)
        else:
            given = replace(given, unlisted=keeping or given.unlisted)
            applied = apply(files, replace(given, voters=voting or given.voters))
    if kept := [heading for heading, role in roles.items() if role == "keep"]:
        return applied._replace(instance=with_mailed(applied.instance, kept))
    return applied


@contextmanager
def _without_collection() -> Iterator[None]:
    """Pause the garbage collector while reading.

    The rows are all still in use, so it would find nothing, and its repeated passes over them
    double the time that a large file takes.
    """
    if not gc.isenabled():
        # Whoever turned it off, perhaps another thread that reads, turns it on again.
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _unnamed(content: object) -> File:
    if not isinstance(content, str | bytes):
        raise InputError("content: give text or bytes. For a dictionary use Instance.from_dict.")
    return File("", content)


def workbook_rows(data: bytes) -> list[list[Record]]:
    """Give the rows of each sheet of a workbook that holds something other than an instance."""
    return [sheet.records for sheet in workbook_sheets(data, []).values()]
