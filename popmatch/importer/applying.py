"""Applying a reading to its files, with no guessing: from the gathered rows to the instance."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from popmatch.formats.cells import Sheet
from popmatch.importer.capacities import warn_of_slips
from popmatch.importer.files import Document, File
from popmatch.importer.gathering import Gathered, gather, part_of
from popmatch.importer.headings import says
from popmatch.importer.slips.repeats import repeats_in
from popmatch.importer.slips.spellings import refuse_titles
from popmatch.importer.tables.block import Block
from popmatch.importer.tables.weights import weighted
from popmatch.model.document import instance_from_document
from popmatch.model.instance import Instance
from popmatch.model.mailing import held_back
from popmatch.model.reading import Reading
from popmatch.model.rows import Lists, MissingSideError, NoListsError, NoPairError
from popmatch.model.sides import (
    NO_LISTS,
    only_listing_side,
    refuse_one_side,
    with_silent_side,
    with_voters,
)
from popmatch.model.validation import instance_from_rows
from popmatch.support.errors import InputError, in_file

_NO_ROWS = "there are no rows below the header. Export the file again once it has answers."


class Applied(NamedTuple):
    instance: Instance
    notes: tuple[str, ...]
    """Those of its warnings that are not about mentions left out."""
    doubts: tuple[str, ...] = ()
    """Those of the notes that come from guessing."""
    questions: tuple[str, ...] = ()
    """Those of the notes that a guess must not pass over, though a given reading may."""


def apply(files: Sequence[File], reading: Reading, half_made: bool = False) -> Applied:
    """With `half_made`, lists that are typed or stored as such may lack a side, or any pair."""
    try:
        return _applied(files, reading, half_made)
    except InputError as error:
        error.reading = reading
        raise


def _applied(files: Sequence[File], reading: Reading, half_made: bool) -> Applied:
    notes = [
        in_file(file.name if len(files) > 1 else "", warning)
        for file, source in zip(files, reading.files, strict=True)
        for warning in file.opened(source.syntax).warnings
    ]
    read = [(x, part_of(files, reading, x)) for x in reading.tables if x.holds != "nothing"]
    if not read:
        raise InputError("No table is read. Say in the reading which ones hold the lists.")
    last, questions = reading.unlisted == "last", list[str]()
    if documents := [(table, part) for table, part in read if isinstance(part, Document)]:
        if len(read) > 1:
            name = files[documents[0][0].file - 1].name
            raise InputError(f"{name}: this is a whole instance. Give it without other files.")
        data = documents[0][1].data
        if reading.voters and isinstance(data, Mapping):
            data = {**data, "voters": reading.voters}
        instance = instance_from_document(data, last)
        # Notes are the warnings that are not about mentions left out. If no list lost a mention,
        # that is all of them.
        others = [x for x in instance.warnings if NO_LISTS in x or not instance.written.lists]
        instance = replace(instance, warnings=(*notes, *instance.warnings))
        notes += others
    else:
        instance = _instance(files, reading, notes, questions, half_made)
    if not half_made and not instance.graph.edge_count and instance.written.lists:
        cure = "Check the names and the sides"
        cure += "" if last else ', or use unlisted="last" (--unlisted last)'
        raise NoPairError(
            f"There are lists, but no two people list each other. {cure}.", *instance.warnings
        )
    instance = replace(instance, format=reading.format, reading=reading)
    return Applied(instance, tuple(notes), (), tuple(questions))


def _instance(
    files: Sequence[File], reading: Reading, notes: list[str], questions: list[str], half_made: bool
) -> Instance:
    with _blaming_an_empty_file(files, reading):
        gathered = gather(files, reading, notes)
    rows, repeats = gathered.rows, repeats_in(gathered, reading)
    twice = [repeat.problem for repeat in repeats if repeat.same_name]
    if gathered.bad_cells:
        raise InputError(*(cell.problem for _, cell in gathered.bad_cells), *twice)
    notes += [x.problem for x in repeats]
    questions += [x.problem for x in repeats if x.addresses]
    if not half_made:
        _refuse_no_rows(gathered)
        refuse_titles(rows, dict(reading.names))
    silent = bool(reading.voters and only_listing_side(rows))
    if last := silent or reading.unlisted == "last":
        rows = with_silent_side(rows, reading.voters, notes)
    elif not half_made:
        with _blaming_an_empty_file(files, reading):
            refuse_one_side(rows)
    if twice:
        raise InputError(*twice)
    read = [reading.tables[at] for at in gathered.tables]
    inferred = any(x.side and (x.columns or len(files) > 1) for x in read if x.holds == "people")
    instance = instance_from_rows(
        rows,
        (),
        gathered.side_names,
        unlisted_last=last,
        sides_inferred=inferred or len(rows) > len(gathered.rows),
        self_forgiven=not half_made and reading.format != "course",
    )
    graph = with_voters(instance.graph, reading.voters)
    apart = any(isinstance(x, Lists) and x.only_capacities for x in gathered.tables.values())
    if apart or any(x.having("capacity") for x in read):
        warn_of_slips(graph, rows, notes)
    graph = weighted(graph, rows, gathered.weights, notes)
    written = replace(instance.written, kept=_with_one_address_column(instance))
    return replace(instance, graph=graph, written=written, warnings=(*notes, *instance.warnings))


def _with_one_address_column(instance: Instance) -> dict[str, dict[str, str]]:
    """Join the columns of people's own addresses, which each side's form may head differently."""
    columns = {heading: dict(cells) for heading, cells in instance.written.kept.items()}
    mailing = [x for x in columns if says("email", x) and len(x.split()) < 3]
    private = held_back(instance) if len(mailing) > 1 else ()
    first, *others = [x for x in mailing if x not in private] or [""]
    for heading in others:
        if columns[first].keys().isdisjoint(columns[heading]):
            columns[first] |= columns.pop(heading)
    return columns


@contextmanager
def _blaming_an_empty_file(files: Sequence[File], reading: Reading) -> Iterator[None]:
    """If lists are missing because their file is empty, that is the thing to say."""
    try:
        yield
    except (MissingSideError, NoListsError):
        parts = ((x, part_of(files, reading, x)) for x in reading.tables)
        filled = {x.file for x, part in parts if not isinstance(part, Sheet) or Block(part, x).body}
        for at, file in enumerate(files, start=1):
            if at not in filled:
                raise InputError(f"{file.name}: {_NO_ROWS}") from None
        raise


def _refuse_no_rows(gathered: Gathered) -> None:
    blocks = [table.block for table in gathered.tables.values() if not isinstance(table, Lists)]
    if gathered.rows or not blocks:
        return
    if filled := next((block for block in blocks if block.body), None):
        raise InputError(
            f"{filled.top}: nobody’s list is here. Add the files with the lists, or give the "
            'columns that hold them the role "choice", or "rank-a" and "rank-b".'
        )
    raise InputError(f"{blocks[0].top}: {_NO_ROWS}")
