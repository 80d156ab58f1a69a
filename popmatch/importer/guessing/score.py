"""How well a reading accounts for the cells. A point is worth about one cell."""

from collections import Counter
from collections.abc import Sequence

from popmatch.importer.guessing.headers import filled
from popmatch.importer.parties import Party, everyone_in
from popmatch.importer.profile import is_id
from popmatch.model.names import plainly

# Small numbers turn up in ratings and years too, so finding them means less.
_NUMBER = 0.5
# Until the other side comes, a name is likely to be one if several people list it.
_ECHO = 0.3
# Once most names resolve, one that does not counts against a reading.
_STRANGER = -0.7
# People seldom list someone twice, or themselves; but cells that are no list often do.
_REPEAT = -3


def score(parties: Sequence[Party]) -> float:
    """Names resolved and mentions returned, less what no list would hold.

    A cell that is left unexplained earns nothing.
    """
    mentions = sum((party.mentions for party in parties), Counter[str]())
    known = everyone_in(party.people.intersection(mentions) for party in parties)
    points = 0.0
    for party in parties:
        others = [x for x in parties if x is not party]
        points += _of_names(party, others, mentions) + _of_lists(party, others, known)
        named = (x in mentions or any(x in y.people for y in parties) for x in _headings(party))
        points -= sum(named)
    return points


def _weight(name: str) -> float:
    return _NUMBER if name.isdigit() and not is_id(name) else 1


def _of_names(party: Party, others: Sequence[Party], mentions: Counter[str]) -> float:
    """Each row is someone else, whom others know. One table's two sides may share numbers."""
    points, rows, alone = 0.0, Counter[str](), not any(other.has_lists for other in others)
    for name, own in party.lists:
        rows[name] += 1
        if not name or rows[name] > 1 + (alone and name.isdigit()):
            points -= 2 * bool(name or own)
        elif name in mentions or any(name in other.people for other in others):
            points += _weight(name)
    return points


def _of_lists(party: Party, others: Sequence[Party], known: set[str]) -> float:
    resolved, returning = party.share_of(known), [x.pairs for x in others if x.pairs]
    # Two grids with the same rows know their columns' people only from each other.
    shared = everyone_in(x.mentions for x in others if x.is_a_grid and party.is_a_grid)

    # Ids go round a whole side, where ranks and ratings hit only its first few.
    reached = [
        (len(x.people.intersection(party.mentions)), len(x.people)) for x in (*others, party)
    ]
    spread = max(hit / max(1, min(size, party.mentions.total() / 2)) for hit, size in reached)
    spread = min(1.0, spread)

    def worth(name: str, other: str) -> float:
        if other in known:
            resolves = spread if other.isdigit() else 1
            return resolves + any((other, name) in pairs for pairs in returning or [party.pairs])
        if other in shared:
            return _weight(name)
        return resolved * _STRANGER + (1 - resolved) * _ECHO * (party.mentions[other] > 1)

    points = 0.0
    for name, own in party.lists:
        seen = set() if name.isdigit() else {name}
        for other in own:
            points += _weight(other) * (_REPEAT if other in seen else worth(name, other))
            seen.add(other)
    return points


def _headings(party: Party) -> list[str]:
    """Those that should be nobody's name: all but a grid's people."""
    if party.profile is None or party.table.holds == "pairs":
        return []
    cells = {plainly(cell) for row in party.block.header for cell in filled(row)}
    people = {plainly(column.person) for column in party.table.columns}
    return [cell for cell in cells - people if not cell.isdigit()]
