"""Telling a file's format and handing it to its reader."""

import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from popmatch.arguments import one_of
from popmatch.errors import InputError
from popmatch.formats.document import read_document
from popmatch.formats.text import decode, read_bytes
from popmatch.formats.typed_lists import read_typed_lists
from popmatch.instance import Instance, announce_warnings

READERS: dict[str, Callable[[str], Instance]] = {"json": read_document, "lists": read_typed_lists}

# "[" opens a side heading as well as a JSON list.
_JSON_START = re.compile(r'\s*+(\{|\[\s*+[\[\]{"])')


def load(path: str | os.PathLike[str], format: str | None = None) -> Instance:
    """The instance in a file. The format is told from the content unless `format` names it."""
    return announce_warnings(read_file(path, format))


def loads(content: str | bytes, format: str | None = None) -> Instance:
    """Like `load`, from a file's content.

    >>> loads("a: b\\nb: a").edges
    (('a', 'b'),)
    """
    return announce_warnings(read_instance(content, format=format))


def read_file(path: str | os.PathLike[str], format: str | None = None) -> Instance:
    return read_instance(read_bytes(path), Path(path).name, format)


def read_instance(content: str | bytes, filename: str = "", format: str | None = None) -> Instance:
    """An instance whose warnings are left for the caller to show."""
    if not isinstance(content, str | bytes):
        raise InputError("content: give text or bytes. For a dictionary use Instance.from_dict.")
    text, warnings = decode(content)
    if format is not None:
        instance = READERS[one_of(format, READERS, "format")](text)
    elif _JSON_START.match(text) or (filename.lower().endswith(".json") and "{" in text):
        instance = read_document(text)
    else:
        instance = read_typed_lists(text)
    return replace(instance, warnings=(*warnings, *instance.warnings))
