"""CSV and its relatives, read and written."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from popmatch.formats.cells import Record, Sheet, records_of, refuse_vast
from popmatch.formats.text import refuse_endless_lines
from popmatch.model.reading import Syntax
from popmatch.model.rows import MAX_BYTES, MAX_EDGES, refuse_oversize
from popmatch.support.errors import InputError

DELIMITERS: dict[Syntax, str] = {"comma": ",", "semicolon": ";", "tab": "\t"}
# Spreadsheets split at any of these, whichever one the file uses.
_NEEDS_QUOTES = re.compile('[,;\t"\r\n]')
# Fed to the reader after the text. If it ends up inside a cell, a quote was left open.
_END = "\uffff"
# One cell may hold a whole list.
csv.field_size_limit(max(csv.field_size_limit(), 2 * MAX_BYTES))


def delimited_sheet(text: str, delimiter: str) -> Sheet:
    if text.count("\n") > MAX_EDGES:
        refuse_oversize(0, 2 * len(re.findall(r"\n[,;\t ]*+[^\n]", text)))
    refuse_endless_lines(text)
    refuse_vast(text.count(delimiter), 12 * MAX_EDGES)
    return Sheet(delimited_records(text, delimiter))


def delimited_records(text: str, delimiter: str) -> list[Record]:
    return list(records_of(_rows(text, delimiter)))


def top_rows(text: str, delimiter: str, count: int) -> list[Record]:
    """A look at the first lines, which may be cut anywhere."""
    lines = [line for line in text[:200_000].split("\n") if line.strip(",;\t ")][:count]
    return list(records_of(csv.reader(lines, delimiter=delimiter, skipinitialspace=True)))


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    def written(value: object) -> str:
        cell = str(value)
        return '"{}"'.format(cell.replace('"', '""')) if _NEEDS_QUOTES.search(cell) else cell

    return "".join(",".join(map(written, row)) + "\n" for row in rows)


def for_spreadsheets(text: str) -> bytes:
    """Excel takes a CSV file for UTF-8 only if it has a byte-order mark."""
    return text.encode("utf-8-sig")


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    lines = [*io.StringIO(text), _END]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    read = 0
    try:
        for row in reader:
            if reader.line_num > read + 1:
                _refuse_stray_quote(row, lines[read : reader.line_num], read + 1, delimiter)
            read = reader.line_num
            if read < len(lines):
                yield row
    except csv.Error as error:
        raise InputError(f"line {reader.line_num}: {error}. Check its quotes.") from None


def _refuse_stray_quote(row: list[str], lines: list[str], first: int, delimiter: str) -> None:
    """A cell may span lines. But a stray quote makes one too, of the rows up to the next quote."""
    broken = [at for at, cell in enumerate(row) if "\n" in cell or cell.endswith(_END)]
    tight = (re.sub(rf'" +(?={delimiter}|$)', '"', line) for line in lines)
    try:
        list(csv.reader(tight, delimiter=delimiter, skipinitialspace=True, strict=True))
        inner = (line for at in broken for line in row[at].split("\n")[1:])
        whole_rows = (x.count(delimiter) == len(row) - 1 > 1 and ", " not in x for x in inner)
        if not any(whole_rows):
            return
    except csv.Error:
        pass
    line = first + sum(row[at].count("\n") for at in broken[:-1])
    raise InputError(
        f"line {line}: a quote opens here and is never closed, so the rows below fall into one "
        'cell. Close it with a second ", or remove it.'
    )
