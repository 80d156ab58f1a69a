"""Guessing which tables hold which side."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from popmatch.formats.cells import side_name
from popmatch.importer.guessing.draft import Draft
from popmatch.importer.guessing.grid_views import corner_names
from popmatch.importer.guessing.headers import pieces
from popmatch.importer.headings import says
from popmatch.importer.parties import Party, everyone_in, party_of
from popmatch.importer.tables.list_cells import ListCells
from popmatch.model.graph import SIDES, Side
from popmatch.model.reading import OTHER_SIDE
from popmatch.model.sides import FEW


@dataclass(eq=False)
class GuessedParty(Party):
    titles: Sequence[str] = ()
    """Whatever may say what its people are, the likeliest first."""
    draft: Draft | None = None
    """None for lists that need no columns."""

    @classmethod
    def of(cls, party: Party, titles: Sequence[str], draft: Draft | None = None) -> "GuessedParty":
        facts = party.table, party.names, party.lists, party.profile, party.states_sides
        return cls(*facts, titles, draft)


def guessed(draft: Draft, cells: ListCells) -> GuessedParty:
    party = party_of(draft.finished(), draft.cells, cells)
    own, other = corner_names(draft)
    if draft.table.holds == "pairs":
        own, other = [*(draft.headings[at] for at in draft.name_columns), "", ""][:2]
    if party.is_whole and party.table.side:
        party.table = replace(
            party.table, side_name=side_name([own]), other_side_name=side_name([other])
        )
    said = (draft.cells[at] for at in draft.having("ignore") if says("side", draft.headings[at]))
    title, sheet, file = draft.context
    stated = [cell for column in said if len(column) == 1 for cell in column.counts]
    return GuessedParty.of(party, [*stated, title, sheet, own, file], draft)


def assign_sides(parties: Sequence[GuessedParty]) -> None:
    """Side A is the first given. Tables with only weights or details follow those with lists."""
    listing = [party for party in parties if party.has_lists]
    halves = [party for party in listing if not party.is_whole]
    two_objects = len(halves) == 2 and all(
        x.draft is None and x.table.file == halves[0].table.file for x in halves
    )
    sides: dict[GuessedParty, Side] = {}
    if two_objects:
        sides = dict(zip(halves, SIDES, strict=True))
    elif not any(_is_mixed(party, listing) for party in halves):
        for party in halves:
            sides[party] = _side_beside(party, sides)
    placed = dict(sides)
    for party in parties:
        if placed and not party.has_lists and not _names_both_sides(party, placed):
            sides[party] = _side_beside(party, placed)
    for party in (x for x in parties if not x.is_whole):
        _place(party, sides)


def _place(party: GuessedParty, sides: dict[GuessedParty, Side]) -> None:
    if (side := sides.get(party)) is None:
        party.table = replace(party.table, side=None)
        return
    rivals = [title for x in sides if sides[x] != side for title in x.titles]
    if party.table.having("rank-b"):
        # Its second names give the ranks, and `side` is said of the first.
        party.table = replace(party.table, side=OTHER_SIDE[side])
    else:
        party.table = replace(party.table, side=side, side_name=side_name(party.titles, rivals))


def _names_both_sides(party: GuessedParty, placed: dict[GuessedParty, Side]) -> bool:
    """As a sheet of everyone's addresses does."""
    a, b = ({y for x in placed if placed[x] == side for y in x.people} for side in SIDES)
    return bool(party.people & (a - b)) and bool(party.people & (b - a))


def _is_mixed(party: GuessedParty, listing: Sequence[GuessedParty]) -> bool:
    """Whether its people list each other: it holds both sides, or roommates."""
    if len(listing) == 1 and _lists_own_ids(party):
        return False
    elsewhere = everyone_in(x.people for x in listing if x is not party)
    return party.share_of(party.people - elsewhere) > max(FEW, party.share_of(elsewhere))


def _lists_own_ids(party: GuessedParty) -> bool:
    """Nobody lists themself, so the other side then goes by the same numbers."""
    if (draft := party.draft) is None or draft.persons or draft.table.holds == "pairs":
        return False
    rows, choices = zip(draft.block.body, draft.names, strict=False), draft.having("choice")
    return any(x.isdigit() and any(x in pieces(row.cell(at)) for at in choices) for row, x in rows)


def _side_beside(party: GuessedParty, placed: dict[GuessedParty, Side]) -> Side:
    def opposition(other: GuessedParty) -> float:
        """Positive if they list each other; negative if they are, or list, the same people."""
        across = party.share_of(other.people) + other.share_of(party.people)
        alike = party.share_of(other.mentions.keys() - party.people - other.people)
        same = len(party.people & other.people) / max(1, len(party.people))
        return across - alike - (0 if party.has_lists else 2.5 * same)

    if not placed:
        return "A"
    nearest = max(placed, key=lambda other: abs(opposition(other)))
    same = [x for x in placed if party.people <= x.people]
    if len(same) > 1 and party.table.having("capacity") and not party.has_lists:
        # Both sides go by the same numbers. Capacities are then the smaller side's.
        nearest = min(reversed(same), key=lambda other: len(other.people))
        if party.draft and len({len(x.people) for x in same}) == 1:
            party.draft.doubts.append(
                f"these capacities fit both sides, and were given to side {placed[nearest]}. "
                "If they are the other’s, say so in the reading."
            )
        return placed[nearest]
    return placed[nearest] if opposition(nearest) < 0 else OTHER_SIDE[placed[nearest]]
