"""Seeded random instances."""

import random
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

from popmatch.model import arguments
from popmatch.model.document import instance_from_document
from popmatch.model.editing import COST_PRESETS, CUSTOM, UTILITY_PRESETS, with_presets
from popmatch.model.graph import Side, ints
from popmatch.model.instance import Instance, SavedSettings
from popmatch.model.rows import MAX_VERTICES, refuse_oversize
from popmatch.solvers.frontier import Survey
from popmatch.solvers.problem import Problem
from popmatch.support.clock import Clock
from popmatch.support.errors import InputError
from popmatch.support.wording import quote

MASTERS = ("none", "A", "B", "both")
UTILITIES = ("random", *UTILITY_PRESETS)
COSTS = tuple(COST_PRESETS)
_MOST_TRIES = 300
_Acceptable: TypeAlias = dict[str, dict[str, None]]
"""Each vertex's neighbours, in the order in which they were drawn."""


@dataclass(frozen=True)
class _Recipe:
    size: int
    size_b: int
    length: int
    correlation: float
    master: str
    single_peaked: bool
    ties: float
    roommates: bool
    utility: str
    cost: str
    capacity: int
    voters: Side | None
    max_degree: int | None
    dissenters: int


def generate(
    size: int = 5,
    *,
    size_b: int | None = None,
    length: int | None = None,
    correlation: float = 0,
    master: str = "none",
    single_peaked: bool = False,
    ties: float = 0,
    roommates: bool = False,
    utility: str = "random",
    cost: str = "unit",
    capacity: int = 1,
    voters: str | None = None,
    max_degree: int | None = None,
    dissenters: int = 0,
    budget_matters: bool = False,
    seed: int = 0,
    time_limit: float | None = 30,
) -> Instance:
    """Make a random instance. The same arguments always give the same one.

    The vertices are called a1, a2, … and b1, b2, …, or r1, r2, … for roommates.

    Args:
        size: The number of vertices on side A, or of roommates.
        size_b: The number of vertices on side B; by default `size`. Roommates ignore it.
        length: How many B vertices each A vertex lists; by default all. A B vertex lists those that
            list it. Roommates get lists of about this length.
        correlation: How far the lists agree, from 0 (each is in a uniformly random order) to 1 (all
            put lower numbers first).
        master: The side that everyone ranks by one master list, lower numbers first: "none", "A",
            "B" or "both". So "A" makes the lists of the B vertices agree. Among roommates, any
            value but "none" gives one master list.
        single_peaked: Whether each vertex has a favourite point on the axis of the vertices'
            numbers, and ranks the others by their distance from it.
        ties: The chance, from 0 to 1, that an entry of a list ties with the one before it.
        roommates: Whether to make one group in place of two sides. If its graph happens to be
            bipartite, the instance still gets two sides.
        utility: "random" gives each edge 1 to 9, "size" gives each edge 1, and "rank" gives more to
            an edge the higher its ends rank each other.
        cost: "unit" makes each blocking edge cost 1. "regret" adds 1 for each other choice that one
            of its ends ranks below it or level with it.
        capacity: How many seats each B vertex has. It changes no list and no weight.
        voters: "A" or "B" if only that side is to vote. It changes no list and no weight.
        max_degree: The most entries on any list, on both sides. Where side B then has too little
            room, the lists of side A are shortened evenly.
        dissenters: With a `master` list, how many of its followers ignore it, on each side that
            follows one. They are drawn at random, and rank as they would without a master list, so
            one may agree with it by chance. The edges are the same without them.
        budget_matters: Whether to draw again, up to 300 times, until a larger budget buys a popular
            matching of more utility. The least such budget becomes `saved.budget`.
        seed: A whole number, 0 or more, that fixes the random choices.
        time_limit: The most seconds to spend on `budget_matters`, or None for no limit.

    Returns:
        The instance.

    Raises:
        InputError: An argument is out of range, `single_peaked` is combined with `ties` or
            `roommates` with `capacity` or `voters`, the voters have several seats, `dissenters` has
            no master list to ignore, the instance would exceed 100,000 vertices or 1,000,000 edges,
            or `budget_matters` found no instance within its tries and time.

    Cost:
        O(n + m log m) for n vertices and m edges. With `budget_matters` each try computes a
        `frontier`, which is NP-hard, bounded by `time_limit`.

    Source:
        docs/library.md; the utilities and costs are the presets of docs/build.md.

    Example:
        >>> import popmatch
        >>> instance = popmatch.generate(3, length=2, seed=1)
        >>> instance.sides, len(instance.edges)
        ((('a1', 'a2', 'a3'), ('b1', 'b2', 'b3')), 6)
        >>> popmatch.generate(3, master="A").preferences["b2"]
        (('a1',), ('a2',), ('a3',))
    """
    size = arguments.whole_number(size, "size", MAX_VERTICES)
    others = size if size_b is None else arguments.whole_number(size_b, "size_b", MAX_VERTICES)
    others = max(0, size - 1) if roommates else others
    most = arguments.optional_number(max_degree, "max_degree")
    limits = others, arguments.optional_number(length, "length"), most
    recipe = _Recipe(
        size,
        others,
        min(limit for limit in limits if limit is not None),
        _share(correlation, "correlation"),
        arguments.one_of(master, MASTERS, "master"),
        single_peaked,
        _share(ties, "ties"),
        roommates,
        arguments.one_of(utility, UTILITIES, "utility"),
        arguments.one_of(cost, COSTS, "cost"),
        arguments.whole_number(capacity, "capacity"),
        arguments.optional_side(voters, "voters"),
        most,
        arguments.whole_number(dissenters, "dissenters"),
    )
    if recipe.dissenters and master == "none":
        raise InputError('dissenters: there is no master list to ignore. Give master, such as "A".')
    if roommates and capacity != 1:
        raise InputError("capacity: roommates have one partner each. Ask for one of the two.")
    if roommates and voters:
        raise InputError("voters: roommates have no sides. Ask for one of the two.")
    if roommates:
        refuse_oversize(size, size * recipe.length)
    else:
        refuse_oversize(size + others, 2 * size * recipe.length)
    if single_peaked and ties:
        raise InputError("ties: single-peaked lists are strict. Ask for one of the two.")
    rng = random.Random(arguments.whole_number(seed, "seed"))
    name = f"Random instance, seed {seed}"
    if not budget_matters:
        return replace(_draw(recipe, rng), name=name)
    clock = Clock(arguments.seconds(time_limit))
    tries = 0
    while tries < _MOST_TRIES and clock.remaining:
        tries += 1
        instance = _draw(recipe, rng)
        curve = Survey(Problem(instance.graph), clock).run()
        if curve.complete and len(curve.points) > 1:
            return replace(instance, name=name, saved=SavedSettings(budget=curve.points[1].budget))
    raise InputError(
        f"The budget mattered in none of the {tries} instances tried. Use shorter lists, random "
        "utilities, or another size."
    )


def _share(value: object, place: str) -> float:
    if not isinstance(value, int | float) or not 0 <= value <= 1:
        raise InputError(f"{place}: {quote(value)} is not allowed. Give a number from 0 to 1.")
    return value


def _draw(recipe: _Recipe, rng: random.Random) -> Instance:
    a = [f"{'r' if recipe.roommates else 'a'}{at + 1}" for at in range(recipe.size)]
    b = a if recipe.roommates else [f"b{at + 1}" for at in range(recipe.size_b)]
    acceptable = _roommates(recipe, a, rng) if recipe.roommates else _two_sides(recipe, a, b, rng)
    lists: dict[str, list[list[str]]] = {}
    rankings = [(a, b, "B")] if recipe.roommates else [(a, b, "B"), (b, a, "A")]
    for voters, ranked, side in rankings:
        shared = recipe.master in (side, "both") or (recipe.roommates and recipe.master != "none")
        followers = _followers(voters, recipe.dissenters, rng) if shared else set()
        rank = _ranker(recipe, ranked, rng)
        lists |= {voter: rank(list(acceptable[voter]), voter in followers) for voter in voters}
    sides = None if recipe.roommates else {"A": a, "B": b}
    seats = None if recipe.capacity == 1 else dict.fromkeys(b, recipe.capacity)
    document = {"preferences": lists, "sides": sides, "capacities": seats, "voters": recipe.voters}
    instance = instance_from_document(document)
    if recipe.utility != "random":
        return with_presets(instance, recipe.utility, recipe.cost)
    utility = ints(rng.randint(1, 9) for _ in range(instance.graph.edge_count))
    instance = replace(instance, graph=replace(instance.graph, utility=utility))
    return with_presets(instance, CUSTOM, recipe.cost)


def _roommates(recipe: _Recipe, names: list[str], rng: random.Random) -> _Acceptable:
    acceptable: _Acceptable = {name: {} for name in names}
    most = recipe.size if recipe.max_degree is None else recipe.max_degree
    # Roommates also get listed by others, so each invites only half of its list.
    invited = (recipe.length + 1) // 2 if recipe.length < recipe.size_b else recipe.length
    for at, name in enumerate(names):
        for drawn in rng.sample(range(recipe.size_b), invited):
            other = names[drawn if drawn < at else drawn + 1]
            if len(acceptable[name]) < most and len(acceptable[other]) < most:
                acceptable[name][other] = acceptable[other][name] = None
    return acceptable


def _two_sides(recipe: _Recipe, a: list[str], b: list[str], rng: random.Random) -> _Acceptable:
    acceptable: _Acceptable = {name: {} for name in a + b}
    most = len(a) if recipe.max_degree is None else recipe.max_degree
    with_room, edges = list(range(len(b))), min(len(a) * recipe.length, len(b) * most)

    def join(name: str, other: int) -> None:
        acceptable[name][b[other]] = acceptable[b[other]][name] = None
        if len(acceptable[b[other]]) == most:
            del with_room[bisect_left(with_room, other)]

    for at, name in enumerate(a):
        length = edges // len(a) + (at < edges % len(a))
        for other in rng.sample(with_room, min(length, len(with_room))):
            join(name, other)
        # All who have room are on this list already, so someone else moves over to one of them.
        while len(acceptable[name]) < length:
            full = rng.choice([x for x in b if x not in acceptable[name]])
            mover = next(x for x in acceptable[full] if b[with_room[0]] not in acceptable[x])
            del acceptable[mover][full], acceptable[full][mover]
            acceptable[name][full] = acceptable[full][name] = None
            join(mover, with_room[0])
    return acceptable


def _followers(voters: list[str], dissenters: int, rng: random.Random) -> set[str]:
    if dissenters > len(voters):
        raise InputError(
            f"dissenters: only {len(voters):,} would follow the master list. Give at most that."
        )
    return set(voters).difference(rng.sample(voters, dissenters))


def _ranker(
    recipe: _Recipe, ranked: list[str], rng: random.Random
) -> Callable[[list[str], bool], list[list[str]]]:
    """A function that ranks one voter's choices, as groups of tied names.

    It is also told whether the voter follows the master list. That list, and the common opinion
    that `correlation` mixes in, both put earlier names in `ranked` first.
    """
    place = {name: at / len(ranked) for at, name in enumerate(ranked)}

    def tied(order: list[str]) -> list[list[str]]:
        tiers: list[list[str]] = []
        for name in order:
            if not tiers or rng.random() >= recipe.ties:
                tiers.append([])
            tiers[-1].append(name)
        return tiers

    master = {name: at for at, tier in enumerate(tied(ranked)) for name in tier}

    def rank(names: list[str], follows: bool) -> list[list[str]]:
        if follows:
            tiers: dict[int, list[str]] = {}
            for name in sorted(names, key=place.__getitem__):
                tiers.setdefault(master[name], []).append(name)
            return list(tiers.values())
        common = recipe.correlation
        if recipe.single_peaked:
            peak = (1 - common) * rng.random()
            return tied(sorted(names, key=lambda x: abs(place[x] - peak)))
        return tied(sorted(names, key=lambda x: common * place[x] + (1 - common) * rng.random()))

    return rank
