"""The one validation: from lists as written to a graph, with warnings for what is left out."""

import struct
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter

import numpy as np

from popmatch.model.as_written import AsWritten, Tiers
from popmatch.model.graph import NONE, Flags, Graph, Ints, ints, pair_keys
from popmatch.model.instance import Instance
from popmatch.model.names import directories, people_named, vertex_names
from popmatch.model.ports import with_ports
from popmatch.model.rows import ListRow, MissingSideError, refuse_oversize
from popmatch.model.sides import two_colouring, with_capacities
from popmatch.support.errors import InputError
from popmatch.support.wording import counted, listing, quote, suggestion

_MOST_NAMED = 8
_MOST_PROBLEMS = 100
_TABLE_CELLS_PER_MENTION = 8


@dataclass(frozen=True)
class _Mentions:
    """Every entry of every list, in file order: `owner` lists `other` at `rank`."""

    rows: Sequence[ListRow]
    start: Ints
    owner: Ints
    other: Ints
    rank: Ints

    def row(self, mention: int) -> ListRow:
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


def instance_from_rows(
    rows: Sequence[ListRow],
    warnings: Sequence[str] = (),
    side_names: tuple[str, str] | None = None,
    *,
    unlisted_last: bool = False,
    sides_inferred: bool = False,
    self_forgiven: bool = False,
) -> Instance:
    """The instance of the mutually listed pairs, at utility and cost 1.

    With `sides_inferred`, a choice within one side is a slip of its writer's and is left out.
    Otherwise it contradicts the sides that the file states, and is an error. With `self_forgiven`,
    someone's own name in their list is a slip too. Their own number never is, since it hints at
    another side that goes by the same numbers.
    """
    refuse_oversize(len(rows), sum(len(row.choices) for row in rows))
    names = vertex_names(rows)
    mentions = _mentions(rows)
    sided = bool(rows) and rows[0].on_side_a is not None
    on_side_a = np.array([row.on_side_a for row in rows], dtype=bool) if sided else None
    # If both sides go by the same numbers, a missing person is easily found on the wrong side.
    shared_names = any(name != row.name for name, row in zip(names, rows, strict=True))
    within = _within_a_side(mentions, on_side_a)
    if not (sides_inferred or shared_names):
        _refuse_within(mentions, within, self_forgiven)
    twin, repeated = _twins(mentions)
    refused, refusals = _refused(mentions, names)
    twin[within | refused] = NONE
    refused &= ~repeated & ~within
    one_way = (twin == NONE) & (mentions.other != NONE) & ~(repeated | within | refused)
    if unlisted_last and one_way.any():
        graph = _with_returns(names, on_side_a, mentions, (twin != NONE) | one_way, one_way)
        changed = np.concatenate(
            [mentions.owner[(twin == NONE) & ~one_way], mentions.other[one_way]]
        )
        one_way[:] = False
    else:
        ties = any(row.ranks is not None for row in rows)
        graph = _assemble(names, on_side_a, mentions, twin, ties)
        changed = mentions.owner[twin == NONE]
    if capacities := {at: row.capacity for at, row in enumerate(rows) if row.capacity}:
        graph = with_capacities(graph, capacities, sided)
    graph = with_ports(graph, {at: row.place for at, row in enumerate(rows) if row.is_port})
    lists = _lists_as_written(mentions, names, changed)
    return Instance(
        graph,
        warnings=(*warnings, *_warnings(mentions, repeated, within & ~repeated, refused, one_way)),
        written=AsWritten(side_names if sided else None, lists, refusals, _kept(rows, names)),
    )


def _mentions(rows: Sequence[ListRow]) -> _Mentions:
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


def _within_a_side(mentions: _Mentions, on_side_a: Flags | None) -> Flags:
    owner, other = mentions.owner, mentions.other
    known = other != NONE
    if len(other) and not known.any():
        raise MissingSideError(
            f"{mentions.row(0).place}: {quote(mentions.written(0))} has no list, and nor has "
            "anyone else who is listed. The model is two-sided: add the lists of "
            "the other side."
        )
    wrong: Flags = (
        owner == other if on_side_a is None else known & (on_side_a[owner] == on_side_a[other])
    )
    return wrong


def _refuse_within(mentions: _Mentions, within: Flags, self_forgiven: bool) -> None:
    owner, other, problems = mentions.owner, mentions.other, []
    for at in np.flatnonzero(within).tolist():
        row = mentions.row(at)
        if self_forgiven and owner[at] == other[at] and not row.name.isdigit():
            continue
        fault = (
            "themself. Remove that entry."
            if owner[at] == other[at]
            else f"{quote(mentions.written(at))}, who is on the same side. Remove that entry, "
            "move one of them, or leave out the sides for a roommates instance."
        )
        problems.append(f"{row.place}: {quote(row.name)} lists {fault}")
        if len(problems) == _MOST_PROBLEMS:
            break
    if problems:
        raise InputError(*problems)


def _refused(mentions: _Mentions, names: Sequence[str]) -> tuple[Flags, dict[str, tuple[str, ...]]]:
    """The mentions of pairs that either end rules out, and who ruled out whom among those."""
    rows, count = mentions.rows, len(names)
    if not any(row.refuses for row in rows):
        return np.zeros(len(mentions.owner), dtype=bool), {}
    refusals = _mentions([row._replace(choices=row.refuses, ranks=None) for row in rows])
    refusing, listed = (
        np.where(x.other == NONE, NONE, pair_keys(x.owner, x.other, count))
        for x in (refusals, mentions)
    )
    effective = np.isin(refusing, listed) & (refusing != NONE)
    found = defaultdict(list)
    for owner, other in zip(refusals.owner[effective], refusals.other[effective], strict=True):
        found[names[owner]].append(names[other])
    return np.isin(listed, refusing[effective]), {x: tuple(found[x]) for x in found}


def _with_returns(
    names: tuple[str, ...], on_side_a: Flags | None, mentions: _Mentions, kept: Flags, lone: Flags
) -> Graph:
    """The graph in which each lone mention is returned, in a tie at the end of the other's list."""
    owner = np.concatenate([mentions.owner[kept], mentions.other[lone]])
    other = np.concatenate([mentions.other[kept], mentions.owner[lone]])
    refuse_oversize(0, len(owner))
    rank = np.concatenate([mentions.rank[kept], np.full(lone.sum(), mentions.rank.max() + 1)])
    order = np.argsort(owner, kind="stable")
    start = np.searchsorted(owner[order], np.arange(len(names) + 1))
    mutual = _Mentions(mentions.rows, start, owner[order], other[order], rank[order])
    return _assemble(names, on_side_a, mutual, _twins(mutual)[0], ties=True)


def _lists_as_written(mentions: _Mentions, names: Sequence[str], owners: Ints) -> dict[str, Tiers]:
    if not len(owners):
        return {}
    named, found = people_named(mentions.rows, names), {}
    for owner in np.unique(owners).tolist():
        row = mentions.rows[owner]
        ranked = zip(row.ranks or range(len(row.choices)), row.choices, strict=True)
        found[names[owner]] = tuple(
            tuple(named(row, choice) for _, choice in tier)
            for _, tier in groupby(ranked, itemgetter(0))
        )
    return found


def _kept(rows: Sequence[ListRow], names: Sequence[str]) -> dict[str, dict[str, str]]:
    columns: dict[str, dict[str, str]] = {}
    for name, row in zip(names, rows, strict=True):
        for heading, cell in row.kept:
            columns.setdefault(heading, {})[name] = cell
    return columns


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


def _warnings(
    mentions: _Mentions, repeated: Flags, within: Flags, refused: Flags, one_way: Flags
) -> list[str]:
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
    own = mentions.owner == mentions.other
    for chosen, why in (
        (within & own, "of someone who lists themself"),
        (within & ~own, "within one side"),
        (refused, "of a pair that one refuses"),
    ):
        if chosen.any():
            how_many = counted(int(chosen.sum()), "mention")
            found.append(f"{how_many} {why} left out: {mentions.describe(chosen)}.")
    if one_way.any():
        found.append(
            f"{counted(int(one_way.sum()), 'pair')} left out because only one of the two lists "
            f"the other: {mentions.describe(one_way)}. To keep a pair, have each list the other, "
            'or read the file with unlisted="last" (--unlisted last).'
        )
    return found


def _assemble(
    names: tuple[str, ...], on_side_a: Flags | None, mentions: _Mentions, twin: Ints, ties: bool
) -> Graph:
    owner, other, written_rank = mentions.owner, mentions.other, mentions.rank
    if not (kept := twin != NONE).all():
        twin = (np.cumsum(kept) - 1)[twin[kept]]
        owner, other, written_rank = owner[kept], other[kept], written_rank[kept]
    start = np.searchsorted(owner, np.arange(len(names) + 1))
    # Ranks close up over the entries that were left out.
    rank = np.arange(len(owner))
    if ties:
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
