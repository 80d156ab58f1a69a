"""The two sides: what they are called, who is on which, and which of them has seats."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np

from popmatch.model.graph import SIDES, Flags, Graph, Ints, Side, components, graph_of_edges
from popmatch.model.names import loosely, plainly
from popmatch.model.ports import refuse_as_gadget
from popmatch.model.rows import NOT_THE_MODEL, Capacity, ListRow, MissingSideError
from popmatch.support.errors import InputError
from popmatch.support.wording import listing, quote

FEW = 0.25
"""A share of the mentions that is small enough to be slips."""
NO_LISTS = "One side gave no lists"


def side_names(first: str, second: str) -> tuple[str, str] | None:
    """None unless they tell the sides apart, and say more than A and B."""
    plain = all(re.fullmatch(r"(?i)((side|group|partition)\s+)?[AB]", x) for x in (first, second))
    telling = first and second and loosely(first) != loosely(second) and not plain
    return (first, second) if telling else None


def only_listing_side(rows: Sequence[ListRow]) -> Side | None:
    """The side that has lists, if the other has none. Without stated sides, that is side A."""
    listing_sides = {row.on_side_a for row in rows if row.choices}
    if len(listing_sides) != 1 or (listing_sides == {None} and not _mostly_strangers(rows)):
        return None
    return "B" if listing_sides == {False} else "A"


def refuse_one_side(rows: Sequence[ListRow]) -> None:
    listing_rows = [row for row in rows if row.choices]
    if (side := only_listing_side(rows)) is None or not (names := _other_side(listing_rows, rows)):
        return
    needed = listing([quote(name) for name in names])
    if 2 * sum(map(str.isdigit, names)) >= len(names):
        # Numbers may mean much else, so reading them as a side without lists is not advised.
        raise MissingSideError(
            f"{listing_rows[0].place}: if the numbers in the lists ({needed}) are the other "
            f"side’s people, add their lists, in the same file or in another. {NOT_THE_MODEL}"
        )
    raise MissingSideError(
        f"{listing_rows[0].place}: only one side’s lists are here. For a two-sided market, add the "
        f"lists of the other side ({needed}), in the same file or in another. If that side has no "
        f"preferences, {_letting_vote(side)}."
    )


def _letting_vote(side: Side) -> str:
    return f'read the file with voters="{side}" (--voters {side})'


def with_silent_side(
    rows: Sequence[ListRow], voters: Side | None, warnings: list[str]
) -> list[ListRow]:
    """If only one side has lists, everyone whom they list gets an empty one, with a warning."""
    if (side := only_listing_side(rows)) is None:
        return list(rows)
    if voters not in (None, side):
        raise InputError(
            f"voters: side {voters} is to vote, but only side {side} has lists. Add side "
            f"{voters}’s lists, or {_letting_vote(side)}."
        )
    if rows[0].on_side_a is None:
        listed = {plainly(name) for row in rows for name in row.choices}
        rows = [
            x._replace(on_side_a=bool(x.choices) or plainly(x.name) not in listed) for x in rows
        ]
    listing_rows, silent = [row for row in rows if row.choices], side == "B"
    present = {plainly(row.name) for row in rows if row.on_side_a == silent}
    names = [name for name in _other_side(listing_rows, rows) if plainly(name) not in present]
    whole = [*rows, *(ListRow(name, (), listing_rows[0].place, None, silent) for name in names)]
    who = listing([quote(row.name) for row in whole if row.on_side_a == silent], most=3)
    votes = (
        f"Only side {side} votes."
        if voters
        else f"They still vote, each for being filled. To count only side {side}’s votes, "
        f"{_letting_vote(side)}."
    )
    warnings.append(f"{NO_LISTS} ({who}), so they are indifferent. {votes}")
    return whole


def _mostly_strangers(rows: Sequence[ListRow]) -> bool:
    owners = {plainly(row.name) for row in rows if row.choices}
    mentions = Counter(chain.from_iterable(row.choices[:50] for row in rows))
    fellows = sum(count for name, count in mentions.items() if plainly(name) in owners)
    return fellows <= FEW * mentions.total()


def _other_side(listing_rows: Sequence[ListRow], rows: Sequence[ListRow]) -> list[str]:
    """Everyone listed, but for fellows listed by mistake. A number may serve on both sides."""
    side = listing_rows[0].on_side_a
    fellows = listing_rows if side is None else [row for row in rows if row.on_side_a == side]
    own = {plainly(row.name) for row in fellows if not row.name.isdigit()}
    found: dict[str, str] = {}
    for name in dict.fromkeys(name for row in listing_rows for name in row.choices):
        found.setdefault(plainly(name), name)
    return [name for key, name in found.items() if key not in own]


def two_colouring(names: Sequence[str], start: Ints, neighbour: Ints) -> Flags | None:
    """Whether each vertex is on side A, or None if the graph has an odd cycle.

    Each component could face either way. Its first vertex joins earlier names of the same stem
    (b7 goes where b1 is); otherwise it is on side A, or with the row above if it has no edges.
    """
    offsets, neighbours = start.tolist(), neighbour.tolist()
    side: list[bool | None] = [None] * len(names)
    side_of_stem: dict[str, bool | None] = {}
    for root, name in enumerate(names):
        if side[root] is not None:
            continue
        isolated = offsets[root] == offsets[root + 1]
        side[root] = side_of_stem.get(_stem(name), side[root - 1] if isolated and root else True)
        reached = [root]
        for vertex in reached:
            own = side[vertex]
            if stem := _stem(names[vertex]):
                side_of_stem.setdefault(stem, own)
            for other in neighbours[offsets[vertex] : offsets[vertex + 1]]:
                if side[other] is None:
                    side[other] = not own
                    reached.append(other)
                elif side[other] is own:
                    return None
    return np.array(side, dtype=bool)


def _stem(name: str) -> str:
    return name.rstrip("0123456789")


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


def possible_voters(graph: Graph) -> list[Side]:
    """The sides that could vote alone: those with no capacity above 1."""
    sides = SIDES if graph.bipartite and not graph.ports else ()
    return [x for x in sides if not graph.many_to_one or (x == "A") == graph.residents_are_a]


def with_voters(graph: Graph, voters: Side | None) -> Graph:
    """The graph in which only this side votes, or everyone."""
    if voters is not None and not graph.bipartite:
        raise InputError(
            f"voters: only side {voters} is to vote, but roommates have no sides. Let everyone "
            "vote, or let the lists form two sides."
        )
    graph = replace(graph, voters=voters)
    if graph.ports:
        refuse_as_gadget(graph, "voters")
    if voters and graph.capacity is not None and (graph.capacity[graph.votes] > 1).any():
        vertex = int(np.argmax(graph.capacity * graph.votes))
        raise InputError(
            f"voters: side {voters} is to vote alone, but {quote(graph.names[vertex])} on it has "
            f"capacity {graph.capacity[vertex]:,}. Give each voter one seat, or let the other "
            "side or everyone vote."
        )
    return graph


def _by_side(graph: Graph, vertices: Ints) -> list[Ints]:
    """Split these vertices by their side. The smaller group comes first, as the odd ones out."""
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
