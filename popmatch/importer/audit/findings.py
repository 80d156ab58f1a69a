"""All that the audit finds: what must be asked before loading, and what must be said after."""

from collections.abc import Collection, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from popmatch.formats.cells import Sheet
from popmatch.importer.audit import columns, rows
from popmatch.importer.audit.stray_capacities import question_of_capacities
from popmatch.importer.files import File
from popmatch.importer.gathering import label_of, part_of
from popmatch.importer.parties import Party, party_of, party_of_lists
from popmatch.importer.profile import profile_of
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.reading import Reading
from popmatch.model.rows import Lists
from popmatch.support.wording import sentence


class Findings(NamedTuple):
    question: str
    doubts: list[str]


def audit(files: Sequence[File], reading: Reading, given: Collection[str]) -> Findings:
    """`given` are the headings whose role the user gave, as `loosely` spells them."""
    question = question_of_capacities(files, reading)
    # Course text has been tried in each layout, and a document or typed lists have only one.
    read = [table for table in reading.tables if table.holds != "nothing"]
    if all(not table.columns or reading.format_of(table) == "course" for table in read):
        return Findings(question, [])
    parties, cells = _parties(files, reading)
    found: list[tuple[str, str]] = []
    for party in parties:
        if party.profile is not None:
            aside = rows.set_aside(party, reading)
            asked = chain(rows.questions(party, parties, aside), columns.questions(party))
            question = question or next(asked, "")
            doubts = *rows.doubts(party, parties, aside), *columns.doubts(party, cells, given)
            found += [(party.block.label, doubt) for doubt in doubts]
    return Findings(question, [*rows.unread_tables(files, reading), *with_places(found)])


def with_places(found: Iterable[tuple[str, str]]) -> list[str]:
    """From places and doubts, each doubt once with all its places."""
    places: dict[str, dict[str, None]] = {}
    for place, doubt in found:
        places.setdefault(doubt, {})[place] = None
    return [
        f"{' and '.join(where)}: {doubt}" if any(where) else sentence(doubt)
        for doubt, where in places.items()
    ]


def _parties(files: Sequence[File], reading: Reading) -> tuple[list[Party], ListCells]:
    read = [(x, part_of(files, reading, x)) for x in reading.tables if x.holds != "nothing"]
    profiles = {x: profile_of(y, x, label_of(files, x)) for x, y in read if isinstance(y, Sheet)}
    names = [row.name for _, part in read if isinstance(part, Lists) for row in part.rows]
    for table, profile in profiles.items():
        ends = [column.at - 1 for column in table.having("name")]
        if table.holds == "pairs":
            names += [name for at in ends for name in profile[at].counts]
        else:
            names += profile.written(ends)
    cells = ListCells(names)
    parties = [party_of(table, profile, cells) for table, profile in profiles.items()]
    return [*parties, *(party_of_lists(x, y) for x, y in read if isinstance(y, Lists))], cells
