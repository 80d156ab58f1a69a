"""Telling a file's format and handing it to its reader."""

import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from popmatch.arguments import one_of
from popmatch.errors import InputError
from popmatch.formats import glasgow, graphmatching, tables
from popmatch.formats.dictionaries import are_dictionaries, instance_from_dictionaries
from popmatch.formats.document import instance_from_document
from popmatch.formats.rows import NOT_THE_MODEL
from popmatch.formats.text import decode, parse_json, read_bytes, refuse_large
from popmatch.formats.typed_lists import read_typed_lists
from popmatch.instance import Instance, announce_warnings

FORMAT_NAMES = {
    "json": "a popmatch document",
    "lists": "typed lists",
    tables.RANKING: "a ranking table",
    tables.EDGES: "an edge table",
    "dictionaries": "dictionaries of lists",
    "glasgow": "Glasgow text",
    "graphmatching": "a GraphMatching file",
}
_READERS: dict[str, Callable[[str], Instance]] = {
    "json": lambda text: instance_from_document(parse_json(text)),
    "lists": read_typed_lists,
    "dictionaries": lambda text: instance_from_dictionaries(parse_json(text)),
    "glasgow": glasgow.read_glasgow,
    "graphmatching": graphmatching.read_graphmatching,
}
# "[" opens a side heading as well as a JSON list.
_JSON_START = re.compile(r'\s*+(\{|\[\s*+[\[\]{"])')
_PREFLIB = re.compile(r"(?m)^# (DATA TYPE|NUMBER ALTERNATIVES):")
# A name and its colon, before any comma, semicolon or tab. A time of day is not that.
_TYPED_LINE = re.compile(r'\s*+("(?:[^"\\]|\\.)*+"|[^,;\t:"]++)\s*+:(?![0-5][0-9]\b[:,;\t])')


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
    if format is not None:
        one_of(format, FORMAT_NAMES, "format")
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):
        refuse_large(content)
        form = format if format in (tables.EDGES, tables.RANKING) else None
        return tables.read_workbook(content, form)
    text, warnings = decode(content)
    instance = _guess(text, filename.lower()) if format is None else _read_as(format, text)
    return replace(instance, warnings=(*warnings, *instance.warnings))


def _read_as(format: str, text: str) -> Instance:
    if format in _READERS:
        return replace(_READERS[format](text), format=format)
    found = tables.find_in_text(text, needs_header=False)
    assert found is not None
    return found.read(format)


def _guess(text: str, filename: str) -> Instance:
    if _JSON_START.match(text) or (filename.endswith(".json") and "{" in text):
        found = parse_json(text)
        if are_dictionaries(found):
            return replace(instance_from_dictionaries(found), format="dictionaries")
        return replace(instance_from_document(found), format="json")
    if _PREFLIB.search(text[:5_000]) or filename.endswith((".soc", ".soi", ".toc", ".toi")):
        raise InputError(f"This is a PrefLib file, with one side's lists only. {NOT_THE_MODEL}")
    if graphmatching.MARK.search(text[:100_000]):
        return _read_as("graphmatching", text)
    lines = [
        x for x in text[:200_000].split("\n")[:60] if x.strip() and not x.lstrip().startswith("#")
    ]
    is_table = filename.endswith((".csv", ".tsv"))
    if glasgow.HEADER.match(text) and not is_table:
        return replace(glasgow.read_glasgow(text, guessed=True), format="glasgow")
    typed = sum(bool(_TYPED_LINE.match(line)) for line in lines)
    delimited = sum(
        bool(re.search("[,;\t]", line)) and not _TYPED_LINE.match(line) for line in lines
    )
    table = (
        tables.find_in_text(text, needs_header=typed > 0 and not is_table)
        if delimited > typed or (delimited and is_table)
        else None
    )
    return _read_as("lists", text) if table is None else table.read()
