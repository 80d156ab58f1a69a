"""A pass over a workbook's XML before calamine reads it.

Calamine builds every cell up to the farthest one, with its own copy of a shared text, and aborts
the process if memory runs out. So the size is measured here first, without building anything. It
also gives error cells, formulas that were never computed and merged cells as empty or as 0; those
are found here.
"""

import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from typing import NamedTuple, TypeAlias
from xml.parsers import expat

from popmatch.formats.cells import refuse_vast
from popmatch.importer.merged_cells import Range
from popmatch.model.rows import MAX_BYTES, MAX_EDGES
from popmatch.support.errors import InputError

Faults: TypeAlias = dict[tuple[int, int], tuple[str, str]]
"""Row and column → the text to show for the cell, and what is wrong with it."""
_Attributes: TypeAlias = Mapping[str, str]

# A sheet's XML is about ten times as long as its CSV, and packs to about a tenth.
_MOST_UNPACKED = 8 * MAX_BYTES
_MOST_PACKING = 100
_MOST_SPANNED = 6 * MAX_EDGES
# An empty row takes as much memory as this many cells.
_ROW_OVERHEAD = 4
_MOST_REPEATED_FAULTS = MAX_EDGES // 4
_NEVER_COMPUTED = (
    "#FORMULA?",
    "a formula that was never computed (open and save the workbook in a spreadsheet)",
)
_RANGE = re.compile("([A-Z]+[0-9]+):([A-Z]+[0-9]+)")
_STORED_VALUES = tuple(f"office:{x}value" for x in ("", "string-", "boolean-", "date-", "time-"))


class Findings(NamedTuple):
    faults: Faults
    merged: list[Range]


def scan(archive: zipfile.ZipFile) -> Callable[[str], Findings]:
    """Refuses a workbook that is too large to build. Gives a visible sheet's findings, by name."""
    members = {x.filename.lower().replace("\\", "/"): x for x in archive.infolist()}
    unpacked = sum(x.file_size for x in archive.infolist())
    packed = sum(x.compress_size for x in archive.infolist())
    if unpacked > max(MAX_BYTES, min(_MOST_UNPACKED, _MOST_PACKING * packed)):
        raise InputError(f"The workbook unpacks to over {MAX_BYTES >> 20} MB. Save it as CSV.")
    if len(members) < len(archive.infolist()):
        raise zipfile.BadZipFile("two members of one name")

    def parse(name: str, reader: _Reader) -> None:
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.CharacterDataHandler = reader.start, reader.text
        parser.StartDoctypeDeclHandler = _refuse_doctype
        with archive.open(members[name.lower()]) as member:
            parser.ParseFile(member)

    if "xl/workbook.xml" not in members:
        parse("content.xml", document := _OpenDocument())
        return document.findings
    index, strings, size = _Index(), _SharedStrings(), _Size()
    parse("xl/workbook.xml", index)
    parse("xl/_rels/workbook.xml.rels", index)
    for name in members:
        if name.endswith("sharedstrings.xml"):
            parse(name, strings)
    sheets = {}
    for name, relation in index.visible:
        parse(index.targets[relation], cells := _Cells(strings.lengths, size))
        cells.finish_cell()
        size.cells += cells.spanned
        sheets[name] = cells
    # A script stores 0 for each formula, and asks for all to be computed on opening.
    if index.asks_to_compute and not any(x.has_results for x in sheets.values()):
        for cells in sheets.values():
            cells.faults |= dict.fromkeys(cells.zero_formulas, _NEVER_COMPUTED)
    return lambda name: Findings(sheets[name].faults, sheets[name].merged)


class _Size:
    def __init__(self) -> None:
        self.cells = self.letters = 0

    def add_text(self, length: int) -> None:
        self.letters += length
        if self.letters > 2 * MAX_BYTES:
            raise InputError(
                f"The cells hold over {2 * MAX_BYTES >> 20} MB of text. Delete the long texts."
            )


class _Reader:
    def start(self, tag: str, attributes: _Attributes) -> None:
        raise NotImplementedError

    def text(self, text: str) -> None:
        pass


class _Index(_Reader):
    """The sheets, and the member that holds each."""

    def __init__(self) -> None:
        self.visible: list[tuple[str, str]] = []
        self.targets: dict[str, str] = {}
        self.asks_to_compute = False

    def start(self, tag: str, attributes: _Attributes) -> None:
        if _local(tag) == "sheet" and attributes.get("state", "visible") == "visible":
            (relation,) = (value for key, value in attributes.items() if key.endswith(":id"))
            self.visible.append((attributes["name"], relation))
        elif _local(tag) == "Relationship":
            target = attributes["Target"].removeprefix("/").removeprefix("xl/")
            self.targets[attributes["Id"]] = posixpath.normpath(f"xl/{target}")
        elif _local(tag) == "calcPr":
            self.asks_to_compute = attributes.get("fullCalcOnLoad") in ("1", "true")


class _SharedStrings(_Reader):
    def __init__(self) -> None:
        self.lengths: list[int] = []

    def start(self, tag: str, attributes: _Attributes) -> None:
        if _local(tag) == "si":
            self.lengths.append(0)
        elif _local(tag) == "sst":
            # Calamine reserves room for as many as are announced.
            refuse_vast(int(attributes.get("uniqueCount", 0)), _MOST_SPANNED)

    def text(self, text: str) -> None:
        if self.lengths:
            self.lengths[-1] += len(text)


class _Cells(_Reader):
    def __init__(self, shared_lengths: list[int], size: _Size) -> None:
        self.faults: Faults = {}
        self.merged: list[Range] = []
        self.zero_formulas: list[tuple[int, int]] = []
        self.has_results = False
        """Some formula has a stored value other than 0."""
        self.spanned = 0
        self._shared_lengths, self._size = shared_lengths, size
        self._row = self._column = self._height = self._width = 0
        self._cell_row, self._kind = 0, ""
        self._value: str | None = None
        self._formula = self._in_value = False

    def start(self, tag: str, attributes: _Attributes) -> None:
        if len(tag) > 1:
            tag = _local(tag)
        self._in_value = tag == "v"
        if tag == "c":
            self.finish_cell()
            self._cell_row, self._column = self._row, self._column + 1
            if reference := attributes.get("r"):
                self._cell_row, self._column = _position(reference)
            self._kind = attributes.get("t", "n")
        elif tag == "row":
            self.finish_cell()
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif tag in ("v", "is", "f"):
            if tag == "f":
                self._formula = True
            else:
                self._value = ""
            if self._cell_row > self._height or self._column > self._width:
                self._height = max(self._height, self._cell_row)
                self._width = max(self._width, self._column)
                self.spanned = self._height * (self._width + _ROW_OVERHEAD)
                refuse_vast(self._size.cells + self.spanned, _MOST_SPANNED)
        elif tag == "mergeCell" and (ends := _RANGE.fullmatch(attributes.get("ref", ""))):
            self.merged.append(Range(*_position(ends[1]), *_position(ends[2])))

    def text(self, text: str) -> None:
        if self._in_value:
            self._value = (self._value or "") + text.strip()

    def finish_cell(self) -> None:
        kind, value = self._kind, self._value
        if kind == "s" and value is not None and self._shared_lengths:
            # Calamine takes an index that it cannot read for the first text.
            self._size.add_text(self._shared_lengths[int(value) if value.isdigit() else 0])
        elif kind == "e" and value is not None:
            self.faults[self._cell_row, self._column] = _error(value)
        # A formula may give an empty text, but never an empty number.
        elif self._formula and (value is None or (not value and kind == "n")):
            self.faults[self._cell_row, self._column] = _NEVER_COMPUTED
        elif self._formula and value == "0":
            self.zero_formulas.append((self._cell_row, self._column))
        elif self._formula and value:
            self.has_results = True
        self._formula, self._value = False, None


@dataclass
class _Valueless:
    """ODS cells with an error, or with a formula and no value among their attributes."""

    cells: Range
    is_error: bool
    shown: str | None = None


class _OpenDocument(_Reader):
    """An ODS file, in which one element can stand for many equal rows or cells."""

    def __init__(self) -> None:
        self._size = _Size()
        self._row = self._column = self._height = self._width = 0
        self._rows = self._cells = 1
        self._sheet = ""
        self._merged: dict[str, list[Range]] = defaultdict(list)
        self._valueless: dict[str, list[_Valueless]] = defaultdict(list)
        self._open: _Valueless | None = None

    def findings(self, sheet: str) -> Findings:
        faults: Faults = {}
        for found in self._valueless[sheet]:
            # A formula that gives an empty text still has its paragraph.
            if found.is_error or found.shown is None:
                top, left, bottom, right = found.cells
                rows, columns = range(top, bottom + 1), range(left, right + 1)
                refuse_vast(len(faults) + len(rows) * len(columns), _MOST_REPEATED_FAULTS)
                fault = _error(found.shown or "") if found.is_error else _NEVER_COMPUTED
                faults |= dict.fromkeys(product(rows, columns), fault)
        return Findings(faults, self._merged[sheet])

    def start(self, tag: str, attributes: _Attributes) -> None:
        if tag == "table:table":
            self._size.cells += self._height * (self._width + _ROW_OVERHEAD)
            self._row = self._height = self._width = 0
            self._sheet, self._open = attributes.get("table:name", ""), None
        elif tag == "table:table-row":
            self._rows = abs(int(attributes.get("table:number-rows-repeated", 1)))
            self._row, self._column = self._row + self._rows, 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            self._cells = abs(int(attributes.get("table:number-columns-repeated", 1)))
            self._column += self._cells
            self._note_cell(attributes)
            if self._open or any(key.startswith("office:") for key in attributes):
                self._height, self._width = self._row, max(self._width, self._column)
                spanned = self._height * (self._width + _ROW_OVERHEAD)
                refuse_vast(self._size.cells + spanned, _MOST_SPANNED)
                self.text("".join(attributes.values()))
        elif tag == "text:p" and self._open:
            self._open.shown = ""
        elif tag == "text:s":
            self._size.add_text(abs(int(attributes.get("text:c", 1))) * self._rows * self._cells)

    def text(self, text: str) -> None:
        self._size.add_text(len(text) * self._rows * self._cells)
        if self._open and self._open.shown == "":
            self._open.shown = text.strip()

    def _note_cell(self, attributes: _Attributes) -> None:
        top, left = self._row - self._rows + 1, self._column - self._cells + 1
        down = int(attributes.get("table:number-rows-spanned", 1)) - 1
        across = int(attributes.get("table:number-columns-spanned", 1)) - 1
        if down > 0 or across > 0:
            self._merged[self._sheet].append(Range(top, left, self._row + down, left + across))
        is_error = attributes.get("calcext:value-type") == "error"
        bare = "table:formula" in attributes and attributes.keys().isdisjoint(_STORED_VALUES)
        self._open = None
        if is_error or bare:
            self._open = _Valueless(Range(top, left, self._row, self._column), is_error)
            self._valueless[self._sheet].append(self._open)


def _error(shown: str) -> tuple[str, str]:
    return shown or "#N/A", f"the error {shown[:20]}"


def _position(reference: str) -> tuple[int, int]:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]), _column_number(letters)


def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


@lru_cache(maxsize=1024)
def _column_number(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and len(letters) < 8):
        raise ValueError(letters)
    return sum((ord(x) - 64) * 26**at for at, x in enumerate(reversed(letters.upper())))


def _refuse_doctype(*_: object) -> None:
    raise expat.ExpatError("a workbook defines no entities")
