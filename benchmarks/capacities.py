"""How fast residents and hospitals are, also beside other Python packages."""

from collections.abc import Iterator
from functools import partial

import popmatch
from benchmarks import peers
from benchmarks.measure import Line, duration, timed
from benchmarks.peers import Lists, Pairs
from benchmarks.solving import in_fresh_processes

# Residents, hospitals, the seats of each, the length of a resident's list, and the bar in seconds.
_ROWS = ((1000, 50, 20, 5, 3), (4000, 35, 105, 6, 20), (4000, 40, 100, 6, 20))
_SEEDS = (1, 2, 3)


def _instance(
    residents: int, hospitals: int, seats: int, length: int, seed: int
) -> popmatch.Instance:
    return popmatch.generate(residents, size_b=hospitals, capacity=seats, length=length, seed=seed)


def solving() -> Iterator[Line]:
    for *shape, bar in _ROWS:
        seconds, megabytes = in_fresh_processes(partial(_instance, *shape))
        work = "{:,} residents, {} hospitals of {} seats, lists of {}".format(*shape)
        yield Line(
            f"{work}, budget 10; worst of 3 seeds",
            f"{duration(seconds)}, {megabytes:.0f} MB",
            f"{bar} s, 1 GB",
            seconds <= bar and megabytes < 1024,
        )


def classical() -> Iterator[Line]:
    instances = [_instance(*_ROWS[1][:4], seed) for seed in _SEEDS]
    largest = [popmatch.max_size_popular_matching(x) for x in instances]
    calls = {
        "`stable_matching`": lambda x, _: popmatch.stable_matching(x),
        "`max_size_popular_matching`": lambda x, _: popmatch.max_size_popular_matching(x),
        "`check` of that matching": popmatch.check,
        "`check` of it less 50 pairs, with its rival": lambda x, pairs: popmatch.check(
            x, pairs[50:]
        ),
    }
    for words, call in calls.items():
        seconds = max(timed(partial(call, *x))[0] for x in zip(instances, largest, strict=True))
        work = f"4,000 residents, 35 hospitals: {words}; worst of 3 seeds"
        yield Line(work, duration(seconds), "0.5 s", seconds <= 0.5)
    yield from _beside_peers(instances[0])


def _beside_peers(instance: popmatch.Instance) -> Iterator[Line]:
    """Under the names that algmatch gives them."""
    name = {x: {"a": "r", "b": "h"}[x[0]] + x[1:] for x in instance.vertices}
    residents, hospitals = (
        {name[x]: [name[y] for (y,) in instance.preferences[x]] for x in side}
        for side in instance.sides or ()
    )
    given = residents, hospitals, dict.fromkeys(hospitals, instance.capacity("b1"))
    others = {
        "algmatch": (partial(_algmatch, *given), 1, 1),
        "matching": (partial(_matching, *given), 1, 1),
    }
    work = "Their stable matching, from dictionaries"
    yield from peers.compared(work, partial(peers.with_popmatch, *given), others)


def _algmatch(residents: Lists, hospitals: Lists, seats: dict[str, int]) -> Pairs:
    from algmatch import HospitalResidentsProblem

    ranked = zip(seats.values(), peers.numbered(hospitals, residents, 1), strict=True)
    lists = {
        "residents": dict(enumerate(peers.numbered(residents, hospitals, 1), 1)),
        "hospitals": {at: {"capacity": x, "preferences": y} for at, (x, y) in enumerate(ranked, 1)},
    }
    found = HospitalResidentsProblem(dictionary=lists).get_stable_matching()["resident_sided"]
    return {pair for pair in found.items() if pair[1]}


def _matching(residents: Lists, hospitals: Lists, seats: dict[str, int]) -> Pairs:
    from matching.games import HospitalResident

    def solve() -> Pairs:
        found = HospitalResident.create_from_dictionaries(residents, hospitals, seats).solve()
        return {(x.name, hospital.name) for hospital, held in found.items() for x in held}

    return peers.with_deep_recursion(solve)
