"""Guessing the reading of sheets and lists that are given together."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from popmatch.formats.cells import Sheet
from popmatch.importer.guessing.choices import Evidence, choose_choices
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.grid_views import settle_grids
from popmatch.importer.guessing.grids import read_as_grid
from popmatch.importer.guessing.headers import Recurrence, filled
from popmatch.importer.guessing.layout import tables_in
from popmatch.importer.guessing.name_columns import choose_name_columns
from popmatch.importer.guessing.numbers import settle_decimal_mark
from popmatch.importer.guessing.other_columns import (
    choose_side_column,
    choose_the_rest,
    doubt_a_lone_top_row,
    skip_section_headings,
)
from popmatch.importer.guessing.pairs import read_as_pairs
from popmatch.importer.guessing.parties import (
    Party,
    beside_the_point,
    party_of,
    party_of_lists,
    take_surplus_as_weights,
)
from popmatch.importer.guessing.sides import assign_sides
from popmatch.importer.reading_data import refuse_unknown_headings
from popmatch.importer.tables.block import Block
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.reading import OTHER_SIDE, Role, Syntax, Table
from popmatch.model.rows import Lists
from popmatch.support.wording import listing, quote, sentence


class Piece(NamedTuple):
    """One sheet or key of one file. `blank` is a table that says only which."""

    blank: Table
    part: Sheet | Lists
    syntax: Syntax
    file_name: str
    label: str

    @property
    def titles(self) -> list[str]:
        return [self.blank.sheet, self.file_name.rpartition(".")[0]]


class Guess(NamedTuple):
    tables: Sequence[Table]
    doubts: Sequence[str] = ()
    question: str = ""


def guess_tables(pieces: Sequence[Piece], format: str | None, roles: Mapping[str, Role]) -> Guess:
    if len(pieces) == 1 and isinstance(pieces[0].part, Lists):
        refuse_unknown_headings(roles, [])
        return Guess([pieces[0].blank])
    ready = [party_of_lists(x.blank, x.part, x.titles) for x in pieces if isinstance(x.part, Lists)]
    drafts = _with_roles(_drafts(pieces, format, roles), ready, format)
    piece_at = {(x.blank.file, x.blank.sheet): at for at, x in enumerate(pieces)}
    for draft in drafts:
        piece = pieces[piece_at[draft.table.file, draft.table.sheet]]
        settle_decimal_mark(draft, commas_separate=piece.syntax == "comma")
    parties = [*ready, *map(party_of, drafts)]
    parties.sort(key=lambda x: piece_at[x.table.file, x.table.sheet])
    take_surplus_as_weights(parties)
    unread = beside_the_point(parties)
    read = [party for party in parties if party not in unread]
    assign_sides(read)
    for party in unread:
        party.table = replace(party.table, holds="nothing")
    drafts = [party.draft for party in read if party.draft]
    return Guess(
        [*(party.table for party in parties), *(y for x in read for y in _of_capacities(x))],
        [*_unread_note(read, unread), *_doubts(drafts)],
        next((draft.question for draft in drafts if draft.question), ""),
    )


def _of_capacities(party: Party) -> list[Table]:
    """The people along the top of a grid are the other side's."""
    tables = party.draft.of_capacities if party.draft else []
    side = party.table.side and OTHER_SIDE[party.table.side]
    return [replace(table, side=side) for table in tables]


def _drafts(pieces: Sequence[Piece], format: str | None, roles: Mapping[str, Role]) -> list[Draft]:
    recurs, drafts = Recurrence(piece.part for piece in pieces), []
    for piece in pieces:
        if not isinstance(piece.part, Sheet):
            continue
        may_turn = format not in ("edge-table", "grid")
        for table, title, unread in tables_in(piece.part, piece.blank, recurs, may_turn):
            draft = Draft(Block(piece.part, table, piece.label), [title, *piece.titles], roles)
            if rows := [f"row {x.number} ({quote(filled(x)[0])})" for x in unread]:
                draft.doubt(f"these stand outside the table, and are ignored: {listing(rows)}.")
            drafts.append(draft)
    refuse_unknown_headings(
        roles, [y for x in drafts for at in range(x.width) for y in x.labels(at)]
    )
    return drafts


def _with_roles(drafts: list[Draft], ready: Sequence[Party], format: str | None) -> list[Draft]:
    """Each step uses what the earlier ones found in all tables, since they name each other."""
    people: list[Draft] = []
    for draft in drafts:
        rankers = {name for x in drafts if x.having("rank-a", "rank-b") for name in x.names}
        may_pair = format in (None, "edge-table") and not draft.table.transposed
        if not (may_pair and read_as_pairs(draft, format is not None, rankers)):
            people.append(draft)
    everyone: list[Party | Draft] = [*ready, *drafts]
    choose_name_columns(people, {name for table in everyone for name in table.mentions})
    cells = ListCells({name for table in everyone for name in table.names if name})
    people = [draft for draft in people if draft.names or draft.block.header]
    grids = [
        draft
        for draft in people
        if format != "ranking-table"
        and draft.names
        and read_as_grid(draft, [x for x in people if x is not draft], cells, format == "grid")
    ]
    lists = [draft for draft in people if draft not in grids and draft.having("name")]
    choose_choices([Evidence(draft, cells) for draft in lists])
    listing_ones: list[Party | Draft] = [
        *ready,
        *(x for x in drafts if x not in grids and x.having("choice", "rank-a")),
    ]
    settled = settle_grids(grids, {name for table in listing_ones for name in table.names})
    for draft in (*lists, *settled):
        choose_side_column(Evidence(draft, cells))
    for draft in lists if format is None else ():
        skip_section_headings(Evidence(draft, cells))
        doubt_a_lone_top_row(draft, [x.mentions for x in everyone])
    drafts = [settled[grids.index(draft)] if draft in grids else draft for draft in drafts]
    for draft in drafts:
        choose_the_rest(draft)
    return drafts


def _doubts(drafts: Sequence[Draft]) -> list[str]:
    """Each once, with all its places. Ignored columns come last, since most files have some."""
    places: dict[str, dict[str, None]] = {}
    for draft in drafts:
        for doubt in draft.doubts:
            places.setdefault(doubt, {})[draft.block.label] = None
    return [
        f"{' and '.join(places[doubt])}: {doubt}" if any(places[doubt]) else sentence(doubt)
        for doubt in sorted(places, key=lambda doubt: doubt.startswith("these columns"))
    ]


def _unread_note(read: Sequence[Party], unread: Sequence[Party]) -> list[str]:
    if not unread:
        return []
    places = [x.draft.block.top for x in unread if x.draft] or [x.table.sheet for x in unread]
    sheets = [x.table.sheet for x in read]
    one_sheet = len(sheets) == 1 and sheets[0]
    only = f"Only the sheet {quote(sheets[0])} was read. " if one_sheet else ""
    return [f"{only}These tables hold no further lists, and are ignored: {listing(places, '; ')}."]
