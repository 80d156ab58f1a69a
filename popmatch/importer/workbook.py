"""The visible sheets of a workbook."""

import io
import zipfile

from popmatch.formats.cells import Record, Sheet, cell_text, records_of
from popmatch.importer.workbook_scan import Faults, scan
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

_UNREADABLE = "The file is not a readable XLSX workbook. Save it again as XLSX or as CSV."


def workbook_sheets(data: bytes, warnings: list[str]) -> dict[str, Sheet]:
    """Each sheet that is visible and not empty, by name."""
    try:
        sheets = _sheets(data, warnings)
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:
        # Damaged archives raise errors of many kinds, and a panic in calamine is no Exception.
        raise InputError(_UNREADABLE) from None
    if not sheets:
        raise InputError("The workbook is empty. Fill in one of the templates.", *warnings)
    return sheets


def _sheets(data: bytes, warnings: list[str]) -> dict[str, Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    faults = scan(zipfile.ZipFile(io.BytesIO(data)))
    workbook, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), {}
    for about in workbook.sheets_metadata:
        if about.visible != SheetVisibleEnum.Visible:
            warnings.append(
                f"The hidden sheet {quote(about.name)} was not read. Unhide it to use it."
            )
        elif about.typ == SheetTypeEnum.WorkSheet:
            # A sheet that the scan has not measured is a KeyError, and so is never built.
            broken = faults(about.name)
            grid = workbook.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
            texts = (map(cell_text, row) if row.count("") < len(row) else () for row in grid)
            if records := _with_faults(list(records_of(texts)), broken):
                reasons = {at: reason for at, (_, reason) in broken.items()}
                sheets[about.name] = Sheet(records, reasons, exact_numbers=True)
    return sheets


def _with_faults(records: list[Record], faults: Faults) -> list[Record]:
    """Calamine gives these cells as empty ones."""
    rows = dict(records)
    for (row, column), (shown, _) in faults.items():
        cells = rows.setdefault(row, [])
        cells += [""] * (column - len(cells))
        cells[column - 1] = shown
    return [Record(number, rows[number]) for number in sorted(rows)]
