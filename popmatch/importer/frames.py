"""A pandas DataFrame as a sheet. pandas is slow to import, so it is recognised by name."""

from collections.abc import Iterable
from typing import Any

from popmatch.formats.cells import Sheet, cell_text, records_of, refuse_vast
from popmatch.importer.headings import is_choice_heading


def is_frame(value: object) -> bool:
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
    # So are those beside nothing but choices.
    labelled |= headed and all(is_choice_heading(str(label)) for label in columns)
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
