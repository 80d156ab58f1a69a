"""Capacities, from cells and values to the graph."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from popmatch.formats.cells import is_blank
from popmatch.formats.numbers import Mark, number_in
from popmatch.model.arguments import MAX_TOTAL
from popmatch.model.graph import Flags, Graph, Ints, components, graph_of_edges
from popmatch.model.reading import Side
from popmatch.model.rows import Capacity, Row
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, listing, quote

_WORDS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_NUMBER = rf"[0-9]{{1,9}}|{'|'.join(_WORDS)}"
# "Up to 3", "2 mentees" and "0 - on leave" are clear. "2 or 3", "3+" and "at least 2" are not.
_IN_A_PHRASE = re.compile(
    rf"(?:(?:up to|at most|max(?:imum)?\.?(?: of)?|just|only) )?({_NUMBER})"
    r"(?: (?!plus|min|dozen|hundred|thousand|k\b|hours?)[^\W\d]+)?"
    rf"(?:[.!]?|(?:,| [-–—]| \()(?!.*(?:[0-9]|\b(?:{_NUMBER}|more|least|min\w*)\b)).*)"
)
NONE_GIVEN = "No capacity is given for these"
NO_CAPACITY_CURE = 'If the column holds no capacities, give it the role "ignore".'
LOWER_QUOTAS = "lower quotas are ignored, so any seat may stay empty."


def capacity_in(cell: str, place: str, mark: Mark = None, cure: str = "") -> Capacity | None:
    """None for a blank cell."""
    if is_blank(cell):
        return None
    seats = number_in(cell, mark or ".")
    if seats is None and (phrase := _IN_A_PHRASE.fullmatch(" ".join(cell[:200].lower().split()))):
        seats = _WORDS.index(phrase[1]) if phrase[1] in _WORDS else int(phrase[1])
    if not isinstance(seats, int) or not 0 <= seats <= MAX_TOTAL:
        raise InputError(
            f"{place}: {quote(cell)} is not a capacity. Give a whole number of seats, 0 or more. "
            f"{cure}".rstrip()
        )
    return Capacity(seats, place)


def only_one(name: str, first: Capacity | None, second: Capacity | None) -> Capacity | None:
    if first and second and first.seats != second.seats:
        raise InputError(
            f"{second.place}: {quote(name)} has capacity {second.seats:,} here, and "
            f"{first.seats:,} at {first.place}. Keep one of them."
        )
    return first or second


def with_owners(
    given: Sequence[Row], listing_rows: Sequence[Row], side: Side | None, warnings: list[str]
) -> list[Row]:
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

    def spread(on_a: bool) -> list[Row]:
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
        warnings.append(
            f"{place}: these capacities fit both sides, and were given to side {'BA'[on_a]}, "
            f"such as {quote(rows[0].name)}. If they are the other’s, say so in the reading."
        )
    # A name from the other side is no stranger.
    others = {x.name for x in sides[not on_a]} - {x.name for x in sides[on_a]}
    return [x._replace(on_side_a=not on_a) if x.name in others else x for x in rows]


def warn_of_slips(graph: Graph, rows: Sequence[Row], warnings: list[str]) -> None:
    """A blank cell or a misspelt name would otherwise take someone's seats away unnoticed."""
    hospitals = graph.side(not graph.residents_are_a) if graph.many_to_one else []
    if missing := [quote(graph.names[x]) for x in hospitals if rows[x].capacity is None]:
        warnings.append(f"{NONE_GIVEN}, so each has 1 seat: {listing(missing)}.")
    for side in map(graph.side, (True, False)) if graph.bipartite else ():
        if side and not graph.seats[side].any():
            warnings.append(
                f"Everyone on the side of {quote(graph.names[side[0]])} has capacity 0, so nobody "
                "can be matched. If each takes one partner, leave those cells empty."
            )


def with_capacities(graph: Graph, given: Mapping[int, Capacity], sides_stated: bool) -> Graph:
    """The graph with these capacities, and 1 for the rest."""
    capacity = np.ones(graph.vertex_count, dtype=np.int64)
    capacity[list(given)] = [x.seats for x in given.values()]
    if not len(several := np.flatnonzero(capacity > 1)):
        return graph.with_capacity(capacity)

    def has(vertex: int) -> str:
        return f"{quote(graph.names[vertex])} has capacity {capacity[vertex]:,}"

    if graph.on_side_a is None:
        raise InputError(
            f"{given[several[0]].place}: {has(several[0])}, but roommates have one partner each. "
            "Give it capacity 1, or let the lists form two sides."
        )
    fewer, more = _by_side(graph, several)
    if len(fewer) and not sides_stated:
        part = components(graph.vertex_count, graph.u, graph.v)
        graph = _turned(graph, np.isin(part, np.setdiff1d(part[fewer], part[more])))
        fewer, more = _by_side(graph, several)
    if len(fewer):
        raise InputError(
            f"{given[fewer[0]].place}: {has(fewer[0])}, and on the other side {has(more[0])}. "
            "Only one side may have capacities above 1. Give 1 to everyone on the other."
        )
    return graph.with_capacity(capacity)


def _by_side(graph: Graph, vertices: Ints) -> list[Ints]:
    """The fewer first."""
    assert graph.on_side_a is not None
    return sorted((vertices[graph.on_side_a[vertices] == x] for x in (True, False)), key=len)


def _turned(graph: Graph, vertices: Flags) -> Graph:
    """With these whole components facing the other way, which the lists alone leave open."""
    assert graph.on_side_a is not None
    ends, ranks = (
        (np.where(vertices[graph.u], y, x), np.where(vertices[graph.u], x, y))
        for x, y in ((graph.u, graph.v), (graph.rank_u, graph.rank_v))
    )
    sides = graph.on_side_a ^ vertices
    turned = graph_of_edges(graph.names, sides, *ends, *ranks, graph.utility, graph.cost)
    return replace(turned, typeset=graph.typeset)
