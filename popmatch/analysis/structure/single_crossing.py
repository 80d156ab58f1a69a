"""Testing whether lists are single-crossing.

They are if they can be completed, and the voters put in a row, so that along the row no two
candidates change places more than once.
"""

from itertools import combinations

import numpy as np

from popmatch.analysis.structure.profiles import Profile
from popmatch.backends.engines import new_model
from popmatch.backends.model import FALSE, TRUE, Model, holds
from popmatch.model.graph import NONE, Ints
from popmatch.support.clock import Clock, OutOfTimeError

_MOST_CLAUSES = 3_000_000
_MOST_COMPARISONS = 50_000_000


def find_crossing_order(profile: Profile, clock: Clock) -> list[int] | None:
    """Find a single-crossing order of the voters, or None if there is none.

    Raises `OutOfTimeError` when time runs out, and at once if the search would not fit in memory.
    """
    if profile.master is not None:
        return list(profile.lists)
    # Across two sides, voters with the same list, or with nothing to compare, can stand together.
    groups: dict[tuple[int, ...], list[int]] = {}
    lists: dict[int, list[int]] = {}
    for voter, entries in profile.lists.items():
        key = (voter,) if profile.roommates else tuple(entries) if len(entries) > 1 else ()
        groups.setdefault(key, []).append(voter)
        if key:
            lists[groups[key][0]] = entries
    compared = {candidate for entries in lists.values() for candidate in entries}
    candidates = profile.candidates if profile.roommates else sorted(compared)
    if len(lists) * len(candidates) ** 2 > _MOST_COMPARISONS:
        raise OutOfTimeError
    column = {candidate: at for at, candidate in enumerate(candidates)}
    rank = np.full((len(lists), len(candidates)), NONE)
    for row, entries in enumerate(lists.values()):
        rank[row, [column[x] for x in entries]] = np.arange(len(entries))
    if not lists:
        order: list[int] | None = []
    elif (rank != NONE).all():
        order = _by_distance(rank)
    else:
        order = _by_search(rank, [column[x] for x in lists] if profile.roommates else None, clock)
    if order is None:
        return None
    members = [group for key, group in groups.items() if key]
    return [voter for row in order for voter in members[row]] + groups.get((), [])


def _by_distance(rank: Ints) -> list[int] | None:
    """The order for complete lists, which needs no search.

    The distance between two voters is the number of pairs on which they disagree. In a
    single-crossing order it adds up along the row. So the voter farthest from any given one is at
    an end, and the rest follow by their distance from that end.
    """
    first, second = np.triu_indices(rank.shape[1], 1)
    prefers = np.array([row[first] < row[second] for row in rank])
    end = (prefers != prefers[0]).sum(axis=1).argmax()
    order = np.argsort((prefers != prefers[end]).sum(axis=1))
    flips = (prefers[order[1:]] != prefers[order[:-1]]).sum(axis=0)
    return order.tolist() if flips.max(initial=0) <= 1 else None


def _by_search(rank: Ints, own_column: list[int] | None, clock: Clock) -> list[int] | None:
    """The order for incomplete lists. CP-SAT chooses it together with the lists' completions."""
    voters, candidates = rank.shape
    if voters * candidates**3 / 3 + (voters * candidates) ** 2 / 2 + voters**3 / 3 > _MOST_CLAUSES:
        raise OutOfTimeError
    model = new_model(clock)
    first, second = np.triu_indices(candidates, 1)
    prefers = [_linear_order(model, row)[first, second] for row in rank]
    # A roommate does not rank themself, so has no say on those pairs.
    own = own_column or [NONE] * voters
    has_say = [(first != x) & (second != x) for x in own]
    before = _linear_order(model, np.full(voters, NONE))
    starts_true = model.booleans(len(first))
    for one, other in combinations(range(voters), 2):
        clock.check()
        both = has_say[one] & has_say[other]
        for early, late in ((one, other), (other, one)):
            was, now, start = prefers[early][both], prefers[late][both], starts_true[both]
            model.clauses(~before[early, late], ~was, now, start)
            model.clauses(~before[early, late], was, ~now, ~start)
    if (solution := model.any_solution()) is None:
        return None
    order: list[int] = np.argsort(holds(before, solution).sum(axis=0)).tolist()
    return order


def _linear_order(model: Model, rank: Ints) -> Ints:
    """Literals for "i comes before j" in some order that agrees with the ranks that are given."""
    size = len(rank)
    i, j = np.triu_indices(size, 1)
    literals = np.where(rank[i] < rank[j], TRUE, FALSE)
    open_pairs = (rank[i] == NONE) | (rank[j] == NONE)
    literals[open_pairs] = model.booleans(int(open_pairs.sum()))
    before = np.full((size, size), FALSE)
    before[i, j], before[j, i] = literals, ~literals
    index = np.arange(size)
    x, y, z = np.nonzero((index[:, None, None] < index[:, None]) & (index[:, None] < index))
    model.clauses(~before[x, y], ~before[y, z], before[x, z])
    model.clauses(before[x, y], before[y, z], ~before[x, z])
    return before
