"""Guessing which tables hold which side."""

from collections.abc import Sequence
from dataclasses import replace

from popmatch.formats.cells import side_name
from popmatch.importer.guessing.parties import Party
from popmatch.model.reading import OTHER_SIDE, Side
from popmatch.model.sides import FEW


def assign_sides(parties: Sequence[Party]) -> None:
    """Side A is the first given. Tables with only weights or details follow those with lists."""
    listing = [party for party in parties if party.has_lists]
    halves = [party for party in listing if not party.whole]
    two_objects = len(halves) == 2 and all(
        x.draft is None and x.table.file == halves[0].table.file for x in halves
    )
    sides: dict[Party, Side] = {}
    if two_objects:
        sides = dict(zip(halves, OTHER_SIDE, strict=True))
    elif not any(_is_mixed(party, listing) for party in halves):
        for party in halves:
            sides[party] = _side_beside(party, sides)
    placed = dict(sides)
    for party in parties:
        if placed and not party.has_lists and not _names_both_sides(party, placed):
            sides[party] = _side_beside(party, placed)
    for party in (x for x in parties if not x.whole):
        _place(party, sides)


def _place(party: Party, sides: dict[Party, Side]) -> None:
    if (side := sides.get(party)) is None:
        party.table = replace(party.table, side=None)
        return
    rivals = [title for x in sides if sides[x] != side for title in x.titles]
    if party.table.having("rank-b"):
        # Its second names give the ranks, and `side` is said of the first.
        party.table = replace(party.table, side=OTHER_SIDE[side])
    else:
        party.table = replace(party.table, side=side, side_name=side_name(party.titles, rivals))


def _names_both_sides(party: Party, placed: dict[Party, Side]) -> bool:
    """As a sheet of everyone's addresses does."""
    a, b = ({y for x in placed if placed[x] == side for y in x.names} for side in OTHER_SIDE)
    return bool(party.names & (a - b)) and bool(party.names & (b - a))


def _is_mixed(party: Party, listing: Sequence[Party]) -> bool:
    """Whether its people list each other: it holds both sides, or roommates."""
    if len(listing) == 1 and party.lists_own_ids:
        return False
    elsewhere = set().union(*(x.names for x in listing if x is not party))
    return party.share_of(party.names - elsewhere) > max(FEW, party.share_of(elsewhere))


def _side_beside(party: Party, placed: dict[Party, Side]) -> Side:
    def opposition(other: Party) -> float:
        """Positive if they list each other; negative if they are, or list, the same people."""
        across = party.share_of(other.names) + other.share_of(party.names)
        alike = party.share_of(other.mentions.keys() - party.names - other.names)
        same = len(party.names & other.names) / max(1, len(party.names))
        return across - alike - (0 if party.has_lists else 2.5 * same)

    if not placed:
        return "A"
    nearest = max(placed, key=lambda other: abs(opposition(other)))
    same = [x for x in placed if party.names <= x.names]
    if len(same) > 1 and party.table.having("capacity") and not party.has_lists:
        # Both sides go by the same numbers. Capacities are then the smaller side's.
        nearest = min(reversed(same), key=lambda other: len(other.names))
        if party.draft and len({len(x.names) for x in same}) == 1:
            party.draft.doubt(
                f"these capacities fit both sides, and were given to side {placed[nearest]}. "
                "If they are the other’s, say so in the reading."
            )
        return placed[nearest]
    return placed[nearest] if opposition(nearest) < 0 else OTHER_SIDE[placed[nearest]]
