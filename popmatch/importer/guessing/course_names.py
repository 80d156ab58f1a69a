"""The lines of course text that are no lists: people's names, or headings."""

import re
from collections.abc import Sequence
from dataclasses import replace

from popmatch.formats.cells import Record, side_name
from popmatch.importer.guessing.numbered import Run, is_all_numbers
from popmatch.importer.guessing.tables import Piece

HEADING = re.compile(r"(?i).*:|.*\b(pref\w*|lists?|names|rankings?|(wo)?men|(fe)?males)\b.*")
_MOST_HEADINGS = 2

Lines = list[Record]


def line_of(piece: Piece, record: Record) -> str:
    lines: list[str] | None = getattr(piece.part, "lines", None)
    return lines[record.number - 1].strip()[:300] if lines else " ".join(record.cells)


def with_names(runs: list[Lines], records: Sequence[Record], piece: Piece) -> list[Run]:
    """The runs with their names or headings; none if the other lines can be neither."""
    taken = {record.number for run in runs for record in run}
    texts = [x for x in records if x.number not in taken and not is_all_numbers([x])]
    ends = [0, *(run[-1].number for run in runs)]
    groups = [[x for x in texts if ends[at] < x.number < ends[at + 1]] for at in range(len(runs))]
    sizes = [len(run) for run in runs]
    if len(runs) == 1 and "," in runs[0][0].cells[-1]:
        # In a grid of rank pairs, the columns are the other side.
        sizes, groups = [*sizes, len(runs[0][0].cells)], [*groups, []]
    titles = {x.number for x in texts if HEADING.fullmatch(line_of(piece, x))}
    untitled = [[x for x in group if x.number not in titles] for group in groups]
    names = _names_of_each(untitled, sizes) or _names_of_each(groups, sizes)
    found = []
    for at, (run, group) in enumerate(zip(runs, groups, strict=False)):
        among = tuple(x.number for x in group if x.number > run[0].number)
        headings = [x for x in group if not names or x.number in titles]
        numbered = any(x.cells[0][0].isdigit() for x in group)
        if not names and (among or numbered or len(group) > _MOST_HEADINGS):
            return []
        table = replace(
            piece.blank,
            side_name=side_name(line_of(piece, x) for x in headings[-1:]),
            name_rows=tuple(x.number for x in names[at]) if names else (),
            skip_rows=among,
        )
        below = next((x for x in texts if x.number > ends[-1]), None)
        found.append(Run(table, run, _column_names(names[len(runs) :], sizes[-1], piece), below))
    return found


def _names_of_each(groups: list[Lines], sizes: list[int]) -> list[Lines]:
    """Each run's names stand above or among its lists, or all stand at the top."""
    top, options = groups[0], [groups] if sum(sizes) > len(sizes) else []
    if len(sizes) == 2 and not groups[1]:
        options += [[top[: sizes[0]], top[sizes[0] :]], [top[:1], top[1:]]]

    def count(lines: Lines, size: int) -> int:
        return len(lines[0].cells) if len(lines) == 1 < size else len(lines)

    return next((x for x in options if list(map(count, x, sizes)) == sizes), [])


def _column_names(names: list[Lines], size: int, piece: Piece) -> list[str]:
    if not names:
        return []
    (lines,) = names
    return lines[0].cells if len(lines) < size else [line_of(piece, x) for x in lines]
