"""The files that are given together, each cut into parts once a syntax is named."""

import os
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import NamedTuple, TypeAlias

from popmatch.formats.cells import Sheet
from popmatch.formats.delimited import DELIMITERS, delimited_sheet
from popmatch.formats.glasgow import glasgow_rows
from popmatch.formats.graphmatching import graphmatching_rows
from popmatch.formats.preflib import preflib_rows
from popmatch.formats.text import decode, parse_json, read_bytes, refuse_large
from popmatch.formats.typed_lists import typed_rows
from popmatch.formats.yaml_data import parse_yaml
from popmatch.importer.program_data import is_document, program_parts
from popmatch.importer.sheets import frame_sheet, is_frame, spaced_sheet, workbook_sheets
from popmatch.model.reading import Syntax
from popmatch.model.rows import Lists
from popmatch.support.errors import InputError, errors_naming

MOST_FILES = 20


class Document(NamedTuple):
    data: object


Part: TypeAlias = Sheet | Lists | Document


class Opened(NamedTuple):
    parts: dict[str, Part]
    """By sheet or key. A file of one piece has the name ""."""
    warnings: list[str]


class File:
    """Remembers how it was cut, so that trying another reading does not parse it again."""

    def __init__(self, name: str, content: str | bytes | Sheet) -> None:
        self.name, self.content = name, content
        self._opened: dict[Syntax, Opened] = {}

    @property
    def is_workbook(self) -> bool:
        return isinstance(self.content, bytes) and self.content.startswith(b"PK\x03\x04")

    @property
    def text(self) -> str:
        return self._decoded[0]

    @cached_property
    def json(self) -> object:
        return parse_json(self.text)

    def opened(self, syntax: Syntax) -> Opened:
        if syntax not in self._opened:
            warnings: list[str] = []
            with errors_naming(self.name):
                parts = self._parts(syntax, warnings)
            self._opened[syntax] = Opened(parts, warnings)
        return self._opened[syntax]

    @cached_property
    def _decoded(self) -> tuple[str, list[str]]:
        if isinstance(self.content, Sheet) or self.is_workbook:
            raise InputError("It is not text. Leave the format to be told from the content.")
        return decode(self.content)

    def _parts(self, syntax: Syntax, warnings: list[str]) -> dict[str, Part]:
        if syntax == "dataframe" and isinstance(self.content, Sheet):
            return {"": self.content}
        if syntax == "workbook" and isinstance(self.content, bytes):
            refuse_large(self.content)
            return dict(workbook_sheets(self.content, warnings))
        if syntax in ("dataframe", "workbook"):
            raise InputError(f"It is not a {syntax}. Give the file that the reading was made for.")
        warnings += self._decoded[1]
        if syntax == "json":
            return dict(program_parts(self.json, warnings))
        if syntax == "yaml":
            data = parse_yaml(self.text)
            return (
                {"": Document(data)} if is_document(data) else dict(program_parts(data, warnings))
            )
        return {"": self._whole(syntax, warnings)}

    def _whole(self, syntax: Syntax, warnings: list[str]) -> Part:
        if syntax in DELIMITERS:
            return delimited_sheet(self.text, DELIMITERS[syntax])
        if syntax == "document":
            return Document(self.json)
        if syntax == "lists":
            return typed_rows(self.text, warnings)
        if syntax == "graphmatching":
            return graphmatching_rows(self.text, warnings)
        if syntax == "preflib":
            return preflib_rows(self.text, warnings)
        if syntax in ("glasgow", "glasgow-hr"):
            return glasgow_rows(self.text, warnings, hospitals=syntax == "glasgow-hr")
        return spaced_sheet(self.text)


def files_given(given: object) -> list[File]:
    """From paths and DataFrames, one or several."""
    items = list(given) if isinstance(given, list | tuple) else [given]
    if not items:
        raise InputError("path: the list is empty. Give a path, or several.")
    return with_distinct_names([_file(item) for item in items[: MOST_FILES + 1]])


def with_distinct_names(files: Sequence[File]) -> list[File]:
    if len(files) > MOST_FILES:
        raise InputError(f"There are over {MOST_FILES} files, which is the limit. Join some.")
    uses, distinct = Counter[str](), []
    for file in files:
        uses[file.name] += 1
        again = uses[file.name] > 1
        distinct.append(File(f"{file.name} ({uses[file.name]})", file.content) if again else file)
    return distinct


def _file(item: object) -> File:
    if isinstance(item, File):
        return item
    if is_frame(item):
        return File("DataFrame", frame_sheet(item))
    if not isinstance(item, str | os.PathLike):
        raise InputError(f"Cannot read this {type(item).__name__}. Give a path or a DataFrame.")
    return File(Path(item).name, read_bytes(item))
