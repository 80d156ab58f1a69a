"""From files to an instance: guess a reading unless one is given, and apply it."""

import gc
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeAlias

from popmatch.arguments import one_of
from popmatch.errors import InputError
from popmatch.formats.applying import Applied, apply
from popmatch.formats.files import File, errors_naming, files_given
from popmatch.formats.guessing.guess import guess_and_apply
from popmatch.formats.reading_data import reading_for, roles_given, with_roles
from popmatch.instance import Instance, announce_warnings
from popmatch.reading import FORMAT_NAMES, UNLISTED, Reading

if TYPE_CHECKING:
    from pandas import DataFrame

Given: TypeAlias = "str | os.PathLike[str] | DataFrame"


def load(
    path: "Given | Sequence[Given]",
    format: str | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    unlisted: str | None = None,
    reading: Reading | Mapping[str, Any] | None = None,
) -> Instance:
    """The instance in a file or a pandas DataFrame, or in several, such as one for each side.

    How they are to be read is guessed from their content, and kept as `instance.reading`.

    - `format` names the kind of file, in place of that part of the guess.
    - `columns` maps a heading to its role, in every table that has that heading.
    - `unlisted` is "drop" (the default) to leave out a pair that only one of the two lists, or
      "last" to have the other rank it last.
    - `reading` is an earlier reading or its edited `to_dict()`. Nothing is then guessed.

    Raises `InputError`, whose `reading` says how far the guess got. Doubts, and whatever was left
    out, are each a `PopmatchWarning`.
    """
    return announce_warnings(read(files_given(path), format, columns, unlisted, reading).instance)


def loads(
    content: str | bytes,
    format: str | None = None,
    *,
    columns: Mapping[str, str] | None = None,
    unlisted: str | None = None,
    reading: Reading | Mapping[str, Any] | None = None,
) -> Instance:
    """Like `load`, from one file's content.

    >>> loads("a: b\\nb: a").edges
    (('a', 'b'),)
    """
    return announce_warnings(read([_unnamed(content)], format, columns, unlisted, reading).instance)


def read_file(path: str | os.PathLike[str], format: str | None = None) -> Instance:
    return read(files_given(path), format).instance


def read_instance(content: str | bytes, filename: str = "", format: str | None = None) -> Instance:
    return read([File(filename, _unnamed(content).content)], format).instance


def read(
    files: Sequence[File],
    format: str | None = None,
    columns: object = None,
    unlisted: str | None = None,
    reading: object = None,
) -> Applied:
    """As `load`, with the warnings left for the caller to show."""
    if format is not None:
        one_of(format, FORMAT_NAMES, "format")
    roles = roles_given(columns)
    keeping = None if unlisted is None else one_of(unlisted, UNLISTED, "unlisted")
    name = files[0].name if len(files) == 1 else ""
    if reading is None:
        with errors_naming(name), _without_collection():
            return guess_and_apply(files, format, roles, keeping or "drop")
    if format is not None:
        raise InputError("format: a reading names the format itself. Give one of the two.")
    settled = with_roles(reading_for([file.name for file in files], reading), roles)
    with errors_naming(name), _without_collection():
        return apply(files, replace(settled, unlisted=keeping or settled.unlisted))


@contextmanager
def _without_collection() -> Iterator[None]:
    """Rows are no garbage, and looking through them again and again doubles a large file's time."""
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
