"""Guessing the reading of sheets and lists that are given together."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from popmatch.formats.cells import Sheet
from popmatch.importer.audit.findings import with_places
from popmatch.importer.guessing import other_columns, proposals
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.grid_views import settle_grids
from popmatch.importer.guessing.headers import Recurrence
from popmatch.importer.guessing.layout import tables_in
from popmatch.importer.guessing.name_columns import with_names
from popmatch.importer.guessing.numbers import settle_decimal_mark
from popmatch.importer.guessing.pairs import as_pairs
from popmatch.importer.guessing.sides import GuessedParty, assign_sides, guessed
from popmatch.importer.guessing.surplus import beside_the_point, reread_surplus
from popmatch.importer.parties import Party, party_of, party_of_lists
from popmatch.importer.profile import profile_of
from popmatch.importer.reading_data import refuse_unknown_headings
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.reading import OTHER_SIDE, Role, Syntax, Table
from popmatch.model.rows import Lists

# In points: what the header and the way round that were found count for, and how near another
# reading must come to be worth a word.
_AS_FOUND, _CLOSE = 0.5, 1
_FEW_TABLES, _FEW_ROWS = 2, 2000
_MOST_RUNNERS_UP = 3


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
    runners_up: "Iterable[tuple[Guess, bool]]" = ()
    """The guesses that came close, and whether each tied. They are made only when asked for."""


def guess_tables(pieces: Sequence[Piece], format: str | None, roles: Mapping[str, Role]) -> Guess:
    if len(pieces) == 1 and isinstance(pieces[0].part, Lists):
        refuse_unknown_headings(roles, [])
        return Guess([pieces[0].blank])
    settled = [party_of_lists(x.blank, x.part) for x in pieces if isinstance(x.part, Lists)]
    of_pairs: list[Draft] = []
    of_people: list[proposals.Ways] = []
    recurs, labels = Recurrence(piece.part for piece in pieces), list[str]()
    for draft in _drafts(pieces, recurs, roles):
        rankers = {y for x in settled if x.table.having("rank-a", "rank-b") for y in x.people}
        if pairs := format in (None, "edge-table") and as_pairs(draft, bool(format), rankers):
            of_pairs.append(pairs)
            settled.append(party_of(pairs.finished(), pairs.cells, ListCells(())))
        else:
            frames = _frames(draft, recurs, format, roles)
            # Each proposal costs as much as all the tables, so much data leaves room for few.
            much = len(of_people) > _FEW_TABLES or len(draft.block.body) > _FEW_ROWS
            of_people.append([with_names(x, recurs if much else None) for x in frames])
            draft = frames[0]
        labels += [label for at in range(draft.width) for label in draft.labels(at)]
    refuse_unknown_headings(roles, labels)
    best, *others = proposals.ranked(of_people, settled, format)
    finish = partial(_finished, pieces, settled, of_pairs, format)
    behind = ((x, best.points - x.points) for x in others[:_MOST_RUNNERS_UP])
    close = ((finish(x), gap < 1e-6) for x, gap in behind if gap < _CLOSE)
    return finish(best)._replace(runners_up=close)


def _drafts(
    pieces: Sequence[Piece], recurs: Recurrence, roles: Mapping[str, Role]
) -> Iterator[Draft]:
    for piece in pieces:
        if isinstance(piece.part, Sheet):
            for table, title in tables_in(piece.part, piece.blank, recurs):
                yield Draft(
                    profile_of(piece.part, table, piece.label), [title, *piece.titles], roles
                )


def _frames(
    found: Draft, recurs: Recurrence, format: str | None, roles: Mapping[str, Role]
) -> list[Draft]:
    """A draft for each way of framing a table that has the columns which the user named."""
    block = found.block
    frames = proposals.frames(block, recurs, may_turn=format not in ("edge-table", "grid"))
    drafts = [Draft(profile_of(block.sheet, x, block.label), found.context, roles) for x in frames]
    drafts[0].hint = _AS_FOUND
    most = max(len(draft.pinned) for draft in drafts)
    return [draft for draft in drafts if len(draft.pinned) == most]


def _finished(
    pieces: Sequence[Piece],
    settled: Sequence[Party],
    of_pairs: Sequence[Draft],
    format: str | None,
    proposal: proposals.Proposal,
) -> Guess:
    """Adds what the score cannot tell: what numbers mean, the other columns, and the sides."""
    cells, piece_of = proposal.cells, {(x.blank.file, x.blank.sheet): x for x in pieces}
    drafts = settle_grids([x.copied() for x in proposal.drafts], settled, cells)
    parties: list[GuessedParty] = []
    for draft in (*drafts, *(x.copied() for x in of_pairs)):
        if draft.table.holds == "people":
            party = party_of(draft.finished(), draft.cells, cells)
            other_columns.choose_side_column(draft, party)
            if format is None and not draft.persons:
                other_columns.skip_section_headings(draft, party)
        draft.roles |= {at: other_columns.role_of_the_rest(draft, at) for at in draft.open}
        settle_decimal_mark(draft, piece_of[draft.table.file, draft.table.sheet].syntax == "comma")
        parties.append(guessed(draft, cells))
    for party in (x for x in settled if x.profile is None):
        titles = piece_of[party.table.file, party.table.sheet].titles
        parties.append(GuessedParty.of(party, titles))
    order = list(piece_of)
    parties.sort(key=lambda x: (order.index((x.table.file, x.table.sheet)), x.table.first_row))
    reread_surplus(parties)
    unread = beside_the_point(parties)
    read = [party for party in parties if party not in unread]
    assign_sides(read)
    other_columns.find_unsaid_seats(read)
    for party in unread:
        party.table = replace(party.table, holds="nothing")
    drafts = [party.draft for party in read if party.draft]
    return Guess(
        [*(party.table for party in parties), *(y for x in read for y in _of_capacities(x))],
        with_places((x.place_of_numbers, doubt) for x in drafts for doubt in x.doubts),
        next((draft.question for draft in drafts if draft.question), ""),
    )


def _of_capacities(party: GuessedParty) -> list[Table]:
    """The people along the top of a grid are the other side's."""
    tables = party.draft.of_capacities if party.draft else []
    side = party.table.side and OTHER_SIDE[party.table.side]
    return [replace(table, side=side) for table in tables]
