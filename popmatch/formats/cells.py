"""Tables as rows of text cells, from CSV, TSV or XLSX."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple, TypeAlias

from popmatch.errors import InputError
from popmatch.formats.rows import MAX_BYTES, MAX_EDGES

DELIMITERS = ",;\t"
_MOST_CELLS = 12 * MAX_EDGES
_NOT_A_WORKBOOK = "The file is not a readable XLSX workbook. Save it again as XLSX or as CSV."
_FORMULA_START = "=+-@\t\r'"
# One cell may hold a whole list.
csv.field_size_limit(max(csv.field_size_limit(), MAX_BYTES))


class Record(NamedTuple):
    """A row that is not empty, without its trailing empty cells."""

    number: int
    cells: list[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def place(self, column: int | None = None) -> str:
        if column is None:
            return f"row {self.number}"
        letters, rest = "", column + 1
        while rest:
            rest, digit = divmod(rest - 1, 26)
            letters = chr(ord("A") + digit) + letters
        return f"cell {letters}{self.number}"


Table: TypeAlias = Callable[[], Iterator[Record]]
"""Reads the rows afresh each time, so that a look at the top of a large file is cheap."""


def text_table(text: str, delimiter: str) -> Table:
    def read() -> Iterator[Record]:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            yield from _records(reader)
        except csv.Error as error:
            raise InputError(f"line {reader.line_num}: {error}. Check its quotes.") from None

    return read


def workbook_tables(data: bytes) -> list[tuple[str, Table]]:
    """Each sheet that is not empty, by name."""
    from python_calamine import CalamineWorkbook

    try:
        _refuse_bombs(zipfile.ZipFile(io.BytesIO(data)))
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        grids = {
            name: workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in workbook.sheet_names
        }
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:
        # Damaged archives raise errors of many kinds, and a panic in calamine is no Exception.
        raise InputError(_NOT_A_WORKBOOK) from None
    sheets = {name: list(_records(map(_texts, grid))) for name, grid in grids.items()}
    return [(name, records.__iter__) for name, records in sheets.items() if records]


def top(table: Table) -> list[Record]:
    """The rows among which a header may stand, below a title or notes."""
    return list(islice(table(), 20))


def heading(cell: str) -> str:
    """A header cell without its case, spacing and punctuation."""
    return re.sub(r"[\W_]+", " ", cell[:200].casefold()).strip()


def is_blank(cell: str) -> bool:
    return cell.casefold() in ("", "-", "–", "—", "na", "n/a", "#n/a", "nan", "none", "null")


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(r"[-+0-9.,]+", cell))


def protected(name: str) -> str:
    """A name that no spreadsheet takes for a formula. Reading removes the apostrophe."""
    return f"'{name}" if name.startswith(tuple(_FORMULA_START)) else name


def unprotected(cell: str) -> str:
    return cell[1:] if len(cell) > 1 and cell[0] == "'" and cell[1] in _FORMULA_START else cell


def name_in(cell: str) -> str:
    """Spreadsheets and data frames turn the id 3 into 3.0."""
    if cell.endswith("0") and (whole := re.fullmatch(r"([0-9]+)\.0+", cell)):
        return whole[1]
    return unicodedata.normalize("NFC", unprotected(cell))


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(rows)
    return out.getvalue()


def _records(rows: Iterable[list[str]]) -> Iterator[Record]:
    for number, row in enumerate(rows, start=1):
        cells = list(map(str.strip, row))
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Record(number, cells)


def _texts(row: Iterable[object]) -> list[str]:
    return [str(int(x)) if isinstance(x, float) and x.is_integer() else str(x) for x in row]


def _refuse_bombs(archive: zipfile.ZipFile) -> None:
    if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
        raise InputError(f"The workbook unpacks to over {MAX_BYTES >> 20} MB. Save it as CSV.")
    for member in archive.infolist():
        # Reading checks the declared size too. One far-off cell would make a vast grid.
        cells = re.findall(rb""" r=["']([A-Z]{1,3})([0-9]{1,9})["']""", archive.read(member))
        width = max((26 ** len(x) if len(x) > 1 else x[0] - 64 for x, _ in cells), default=0)
        if width * max((int(row) for _, row in cells), default=0) > _MOST_CELLS * 2:
            raise InputError("A sheet spans too many cells. Delete stray cells, or save it as CSV.")
