"""Whose capacities the files give, and the slips that would lose seats."""

from collections.abc import Sequence

from popmatch.formats.cells import Record
from popmatch.formats.numbers import Mark, capacity_in
from popmatch.importer.tables.block import Block
from popmatch.model.graph import Graph, Side
from popmatch.model.reading import Column
from popmatch.model.rows import Capacity, ListRow
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, listing, quote

NO_CAPACITY_CURE = 'If the column holds no capacities, give it the role "ignore".'


def only_one(name: str, first: Capacity | None, second: Capacity | None) -> Capacity | None:
    if first and second and first.seats != second.seats:
        raise InputError(
            f"{second.place}: {quote(name)} has capacity {second.seats:,} here, and "
            f"{first.seats:,} at {first.place}. Keep one of them."
        )
    return first or second


def seats_in(block: Block, record: Record, column: Column, mark: Mark) -> Capacity | None:
    """None for a blank cell, and for a bad one, which is left with the block."""
    place = f"{block.place(record, column.at - 1)} ({column.title})"
    try:
        return capacity_in(record.cell(column.at - 1), place, mark)
    except InputError as error:
        problem = f"{error.problems[0].removeprefix(f'{place}: ')} {NO_CAPACITY_CURE}"
        block.refuse(record, column.at - 1, problem, column.title)
        return None


def with_owners(
    given: Sequence[ListRow],
    listing_rows: Sequence[ListRow],
    side: Side | None,
    warnings: list[str],
) -> list[ListRow]:
    """A program's capacities, each with the name and side of its owner.

    They come by name, by position, or as one number for all. Unless `side` says whose they are,
    they go to the side that they fit best, and else to the smaller one, and else to side B.
    """
    place, named = given[0].place, bool(given[0].name)
    sides = {x: [row for row in listing_rows if row.on_side_a == x] for x in (False, True)}
    if not all(sides.values()):
        if named:
            return list(given)
        raise InputError(f"{place}: nothing says whose capacities these are. Give them by name.")

    def spread(on_a: bool) -> list[ListRow]:
        members = [row.name for row in sides[on_a]]
        if named:
            # People who go by number have a letter before it.
            known, letter = set(members), "a" if on_a else "b"
            members = [letter + x.name if letter + x.name in known else x.name for x in given]
        each = [*given] * (len(members) if len(given) == 1 and not named else 1)
        if len(each) != len(members):
            return []
        return [x._replace(name=y, on_side_a=on_a) for x, y in zip(each, members, strict=True)]

    def merit(on_a: bool) -> tuple[int, int]:
        found = {row.name for row in spread(on_a)} & {row.name for row in sides[on_a]}
        return len(found) if named else bool(found), -len(sides[on_a])

    on_a = max(sides, key=merit) if side is None else side == "A"
    if not (rows := spread(on_a)):
        sizes = " and ".join(f"{len(sides[x]):,}" for x in (True, False))
        raise InputError(
            f"{place}: there are {counted(len(given), 'capacity', 'capacities')}, but the sides "
            f"have {sizes} people. Give one for each member of a side."
        )
    if side is None and merit(on_a)[0] == merit(not on_a)[0] > 0:
        taken = "A" if on_a else "B"
        warnings.append(
            f"{place}: these capacities fit both sides, and were given to side {taken}, "
            f"such as {quote(rows[0].name)}. If they are the other’s, say so in the reading."
        )
    # A name from the other side is no stranger.
    others = {x.name for x in sides[not on_a]} - {x.name for x in sides[on_a]}
    return [x._replace(on_side_a=not on_a) if x.name in others else x for x in rows]


def warn_of_slips(graph: Graph, rows: Sequence[ListRow], warnings: list[str]) -> None:
    """A blank cell or a misspelt name would otherwise take someone's seats away unnoticed."""
    hospitals = graph.side(not graph.residents_are_a) if graph.judged_by_moves else []
    if missing := [quote(graph.names[x]) for x in hospitals if rows[x].capacity is None]:
        warnings.append(f"No capacity is given for these, so each has 1 seat: {listing(missing)}.")
    for side in map(graph.side, (True, False)) if graph.bipartite else ():
        if side and not graph.seats[side].any():
            warnings.append(
                f"Everyone on the side of {quote(graph.names[side[0]])} has capacity 0, so nobody "
                "can be matched. If each takes one partner, leave those cells empty."
            )
