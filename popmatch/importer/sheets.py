"""Sheets of text cells, from a workbook, a pandas DataFrame or the words of a text."""

import io
import re
import zipfile
from collections.abc import Iterable
from typing import Any

from popmatch.formats.cells import Record, Sheet, cell_text, records_of, refuse_vast
from popmatch.formats.text import refuse_endless_lines, refuse_many_words
from popmatch.importer.headings import is_choice_heading
from popmatch.importer.merged_cells import fill_merged
from popmatch.importer.workbook_scan import Faults, scan
from popmatch.model.rows import MAX_VERTICES, refuse_oversize
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_COMMENT = re.compile(r"(?:^|\s)(?:#|//)(?![0-9]+:).*")
_NUMBERS = re.compile(r"[0-9\s,;:>=\[\]]*+")
_RANK_PAIRS = re.compile(r"(?:[^\s,]++\s++)?(?:\(?[0-9]++,[0-9]++\)?(?:\s++|$)){2,}")
_TIE = re.compile(r"[({]([^(){}]*)[)}]")
_ROWS_A_PERSON = 3


_UNREADABLE = "The file is not a readable XLSX workbook. Save it again as XLSX or as CSV."


def workbook_sheets(data: bytes, warnings: list[str]) -> dict[str, Sheet]:
    """Each sheet that is visible and not empty, by name."""
    try:
        sheets = _visible_sheets(data, warnings)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:
        # Damaged archives raise errors of many kinds, and a panic in calamine is no Exception.
        raise InputError(_UNREADABLE) from None
    if not sheets:
        raise InputError("The workbook is empty. Fill in one of the templates.", *warnings)
    return sheets


def _visible_sheets(data: bytes, warnings: list[str]) -> dict[str, Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    findings = scan(zipfile.ZipFile(io.BytesIO(data)))
    workbook, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), {}
    for about in workbook.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible:
            warnings.append(
                f"The hidden sheet {quote(about.name)} was not read. Unhide it to use it."
            )
        elif about.typ == SheetTypeEnum.WorkSheet:
            # A sheet that the scan has not measured is a KeyError, and so is never built.
            broken, merged = findings(about.name)
            grid = workbook.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
            texts = (map(cell_text, row) if row.count("") < len(row) else () for row in grid)
            if records := _with_faults(list(records_of(texts)), broken):
                fill_merged(records, merged)
                reasons = {at: reason for at, (_, reason) in broken.items()}
                sheets[about.name] = Sheet(records, reasons, exact_numbers=True)
    return sheets


def _with_faults(records: list[Record], faults: Faults) -> list[Record]:
    """Calamine gives these cells as empty ones, or as zeros."""
    rows = dict(records)
    for (row, column), (shown, _) in faults.items():
        cells = rows.setdefault(row, [])
        cells += [""] * (column - len(cells))
        cells[column - 1] = shown
    return [Record(number, rows[number]) for number in sorted(rows)]


def is_frame(value: object) -> bool:
    """Recognise a DataFrame by its name, since pandas is slow to import."""
    return any(
        kind.__name__ == "DataFrame" and kind.__module__.startswith("pandas")
        for kind in type(value).__mro__
    )


def frame_sheet(frame: Any) -> Sheet:
    """Labels count as cells, unless they are only the positions that pandas gives by default."""
    refuse_vast(frame.size)
    index, columns = frame.index, frame.columns
    labelled = any(name is not None for name in index.names) or index.dtype.kind not in "iu"
    headed = list(columns) != list(range(len(columns))) or columns.name is not None
    # Numbers on both edges are a grid's ids, where a filtered table keeps its headings.
    labelled |= headed and columns.dtype.kind in "iu"
    # So are those beside nothing but choices, or ids as text.
    labelled |= headed and all(x.isdigit() or is_choice_heading(x) for x in map(str, columns))
    corner = [cell_text(name) for name in index.names] if labelled else []
    levels = range(columns.nlevels if headed else 0)
    rows = [[*corner, *map(_heading, columns.get_level_values(level))] for level in levels]
    values = frame.astype(object).where(frame.notna(), None).itertuples(index=False, name=None)
    for label, cells in zip(index, values, strict=True):
        labels = (label if index.nlevels > 1 else (label,)) if labelled else ()
        rows.append([value_text(x) for x in (*labels, *cells)])
    return Sheet(list(records_of(rows)), exact_numbers=True)


def value_text(value: object) -> str:
    """A list within one cell is written as in a spreadsheet, with "=" in a tie."""
    if not _is_list(value):
        return cell_text(value)
    assert isinstance(value, Iterable)
    return "|".join("=".join(map(cell_text, x)) if _is_list(x) else cell_text(x) for x in value)


def _is_list(value: object) -> bool:
    return isinstance(value, list | tuple) or getattr(value, "ndim", 0) > 0


def _heading(label: object) -> str:
    """pandas makes up a label for an empty heading."""
    text = cell_text(label)
    return "" if text.startswith("Unnamed: ") else text


def spaced_sheet(text: str) -> Sheet:
    """Cut text into the words of each line, as programming courses hand it out."""
    refuse_endless_lines(text)
    refuse_many_words(text)
    if text.count("\n") > _ROWS_A_PERSON * MAX_VERTICES:
        refuse_oversize(len(re.findall(r"\n\s*+\S", text)) // _ROWS_A_PERSON, 0)
    lines = [_COMMENT.sub("", x) if "#" in x or "//" in x else x for x in text.split("\n")]
    records = (Record(at, _cells_of_line(line.strip())) for at, line in enumerate(lines, start=1))
    return Sheet([record for record in records if record.cells], lines=lines)


def _cells_of_line(line: str) -> list[str]:
    """
    >>> tuple(map(_cells_of_line, ["3: 1 (2 4)", "Ann Lee: Bo Ray, Cy", "1,2 2,1"]))
    (['3', '1', '2=4'], ['Ann Lee', 'Bo Ray', 'Cy'], ['1,2', '2,1'])
    """
    if "," in line and _RANK_PAIRS.fullmatch(line):
        return line.split()
    line = _TIE.sub(lambda tie: "=".join(tie[1].replace(",", " ").split()), line)
    line = re.sub(" ?= ?", "=", line) if "=" in line else line
    if _NUMBERS.fullmatch(line):
        return re.findall("[0-9=]+", line)
    head, colon, rest = line.rpartition(":")
    choices = re.split(r"[,;>\t]", rest) if re.search(r"[,;>\t]", rest.strip()) else rest.split()
    cells = (cell.strip(" \t[]'\"") for cell in [*(head.split(":") if colon else []), *choices])
    return [cell for cell in cells if cell]
