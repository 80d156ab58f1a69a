"""The one validation: from lists as written to a graph, with warnings for what is left out."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from popmatch.errors import InputError
from popmatch.formats.names import directories, vertex_names
from popmatch.formats.rows import MAX_EDGES, MAX_VERTICES, NOT_THE_MODEL, Row
from popmatch.formats.sides import two_colouring
from popmatch.graph import NONE, Flags, Graph, Ints, ints, pair_keys
from popmatch.instance import Instance
from popmatch.wording import counted, listing, quote, suggestion

_MOST_NAMED = 8
_TABLE_CELLS_PER_MENTION = 8


@dataclass(frozen=True)
class _Mentions:
    """Every entry of every list, in file order: `owner` lists `other` at `rank`."""

    rows: Sequence[Row]
    start: Ints
    owner: Ints
    other: Ints
    rank: Ints

    def row(self, mention: int) -> Row:
        return self.rows[int(self.owner[mention])]

    def written(self, mention: int) -> str:
        return self.row(mention).choices[int(mention - self.start[self.owner[mention]])]

    def describe(self, chosen: Flags) -> str:
        found = np.flatnonzero(chosen)
        examples = [
            f"{quote(self.row(at).name)} lists {quote(self.written(at))} ({self.row(at).place})"
            for at in found[:_MOST_NAMED].tolist()
        ]
        return listing(examples, "; ", total=len(found))


def graph_from_rows(rows: Sequence[Row]) -> tuple[Graph, list[str]]:
    """The graph of the mutually listed pairs, at utility and cost 1, and the warnings."""
    refuse_oversize(len(rows), sum(len(row.choices) for row in rows))
    names = vertex_names(rows)
    mentions = _mentions(rows)
    sided = bool(rows) and rows[0].on_side_a is not None
    on_side_a = np.array([row.on_side_a for row in rows], dtype=bool) if sided else None
    _refuse_impossible(mentions, on_side_a)
    twin, repeated = _twins(mentions)
    return _assemble(names, on_side_a, mentions, twin), _warnings(mentions, twin, repeated)


def instance_from_rows(rows: Sequence[Row], warnings: Sequence[str] = ()) -> Instance:
    if len({row.on_side_a for row in rows if row.choices}) == 1 and rows[0].on_side_a is not None:
        place = next(row.place for row in rows if row.choices)
        raise InputError(f"{place}: only this side has lists. {NOT_THE_MODEL}")
    graph, left_out = graph_from_rows(rows)
    return Instance(graph, warnings=(*warnings, *left_out))


def refuse_oversize(vertices: int, list_entries: int) -> None:
    if vertices > MAX_VERTICES:
        raise InputError(
            f"The instance has more than {MAX_VERTICES:,} vertices, which is the limit. "
            "Split it into its independent parts."
        )
    if list_entries > 2 * MAX_EDGES:
        raise InputError(
            f"The lists hold more than {MAX_EDGES:,} edges, which is the limit. Shorten them."
        )


def _mentions(rows: Sequence[Row]) -> _Mentions:
    directory = directories(rows)
    lengths = ints(len(row.choices) for row in rows)
    start = np.concatenate([[0], np.cumsum(lengths)])
    other = np.empty(start[-1], dtype=np.int64)
    for row, offset in zip(rows, (start * other.itemsize).tolist(), strict=False):
        found = directory[row.on_side_a].find_all(row.choices, row.place)
        struct.pack_into(f"{len(found)}q", other.data, offset, *found)
    owner = np.repeat(np.arange(len(rows)), lengths)
    rank = np.arange(len(owner))
    for at, row in enumerate(rows):
        if row.ranks is not None:
            rank[start[at] : start[at + 1]] = row.ranks
    return _Mentions(rows, start, owner, other, rank)


def _refuse_impossible(mentions: _Mentions, on_side_a: Flags | None) -> None:
    owner, other = mentions.owner, mentions.other
    known = other != NONE
    if len(other) and not known.any():
        raise InputError(
            f"{mentions.row(0).place}: {quote(mentions.written(0))} has no list, and nor has "
            "anyone else who is listed. The model is one-to-one and two-sided: add the lists of "
            "the other side."
        )
    wrong = owner == other if on_side_a is None else known & (on_side_a[owner] == on_side_a[other])
    problems = []
    for at in np.flatnonzero(wrong)[:100].tolist():
        row = mentions.row(at)
        fault = (
            "themself. Remove that entry."
            if owner[at] == other[at]
            else f"{quote(mentions.written(at))}, who is on the same side. Remove that entry, "
            "move one of them, or leave out the sides for a roommates instance."
        )
        problems.append(f"{row.place}: {quote(row.name)} lists {fault}")
    if problems:
        raise InputError(*problems)


def _twins(mentions: _Mentions) -> tuple[Ints, Flags]:
    """For each mention, the one that returns it (or NONE), and whether it repeats an earlier."""
    owner, other = mentions.owner, mentions.other
    count = len(mentions.rows)
    if count**2 <= _TABLE_CELLS_PER_MENTION * len(owner) and other.min(initial=0) != NONE:
        # Dense lists are quicker to enter in a table than to sort.
        table = np.full((count, count), NONE, dtype=np.int32)
        table[owner, other] = np.arange(len(owner), dtype=np.int32)
        if np.count_nonzero(table != NONE) == len(owner):
            return table[other, owner].astype(np.int64), np.zeros(len(owner), dtype=bool)
    known = np.flatnonzero(other != NONE)
    keys = (2 * pair_keys(owner, other, count) + (owner > other))[known]
    # With the mention's number in the low bits, one plain sort orders by pair and then by place.
    shift = len(owner).bit_length()
    packed = np.sort(keys << shift | known)
    keys, order = packed >> shift, packed & ((1 << shift) - 1)
    again = np.diff(keys, prepend=NONE) == 0
    repeated = np.zeros(len(owner), dtype=bool)
    repeated[order[again]] = True
    keys, order = keys[~again] >> 1, order[~again]
    mutual = np.flatnonzero(keys[:-1] == keys[1:])
    twin = np.full(len(owner), NONE)
    twin[order[mutual]], twin[order[mutual + 1]] = order[mutual + 1], order[mutual]
    return twin, repeated


def _warnings(mentions: _Mentions, twin: Ints, repeated: Flags) -> list[str]:
    found = []
    unknown = mentions.other == NONE
    names = [row.name for row in mentions.rows]
    for at in np.flatnonzero(unknown)[:_MOST_NAMED].tolist():
        name = mentions.written(at)
        cure = suggestion(name, names) or " Add a list for that name to keep it."
        found.append(f"{mentions.row(at).place}: {quote(name)} has no list and is left out.{cure}")
    if (rest := int(unknown.sum()) - _MOST_NAMED) > 0:
        found.append(f"{counted(rest, 'more entry', 'more entries')} named someone with no list.")
    if repeated.any():
        found.append(
            f"{counted(int(repeated.sum()), 'repeated choice')} left out; the first mention "
            f"stands: {mentions.describe(repeated)}."
        )
    if (one_way := (twin == NONE) & ~unknown & ~repeated).any():
        found.append(
            f"{counted(int(one_way.sum()), 'pair')} left out because only one of the two lists "
            f"the other: {mentions.describe(one_way)}. To keep a pair, have each list the other."
        )
    return found


def _assemble(
    names: tuple[str, ...], on_side_a: Flags | None, mentions: _Mentions, twin: Ints
) -> Graph:
    owner, other, written_rank = mentions.owner, mentions.other, mentions.rank
    if not (kept := twin != NONE).all():
        twin = (np.cumsum(kept) - 1)[twin[kept]]
        owner, other, written_rank = owner[kept], other[kept], written_rank[kept]
    start = np.searchsorted(owner, np.arange(len(names) + 1))
    # Ranks close up over the entries that were left out.
    rank = np.arange(len(owner))
    if any(row.ranks is not None for row in mentions.rows):
        rank = np.cumsum(np.diff(written_rank, prepend=NONE) != 0)
    rank -= rank[start[owner]]
    if on_side_a is None:
        on_side_a = two_colouring(names, start, other)
    forward = np.flatnonzero(owner < other if on_side_a is None else on_side_a[owner])
    backward = twin[forward]
    lists = np.empty(len(owner), dtype=np.int64)
    lists[forward] = lists[backward] = np.arange(len(forward))
    ones = np.ones(len(forward), dtype=np.int64)
    return Graph(
        names=names,
        on_side_a=on_side_a,
        u=owner[forward],
        v=other[forward],
        rank_u=rank[forward],
        rank_v=rank[backward],
        utility=ones,
        cost=ones,
        start=start,
        lists=lists,
    )
