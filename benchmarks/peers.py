"""A stable matching of complete 500×500 lists, against other Python packages.

Each is timed from the same two dictionaries to its answer, building its own input included.
"""

import random
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib import metadata
from typing import TypeAlias

import numpy as np

import popmatch
from benchmarks.measure import Line, confirm, duration, timed

Lists: TypeAlias = dict[str, list[str]]
Pairs: TypeAlias = set[tuple[str, str]]
_SIZE = 500


def with_popmatch(men: Lists, women: Lists, seats: dict[str, int] | None = None) -> Pairs:
    document: dict[str, object] = {
        "sides": {"A": list(men), "B": list(women)},
        "preferences": men | women,
    }
    document |= {"capacities": seats} if seats else {}
    return set(popmatch.stable_matching(popmatch.Instance.from_dict(document)) or ())


def numbered(lists: Lists, others: Lists, first: int) -> list[list[int]]:
    number = {name: at for at, name in enumerate(others, first)}
    return [list(map(number.__getitem__, entries)) for entries in lists.values()]


def _algmatch(men: Lists, women: Lists) -> Pairs:
    from algmatch import StableMarriageProblem

    sides = {"men": numbered(men, women, 1), "women": numbered(women, men, 1)}
    problem = StableMarriageProblem(dictionary={x: dict(enumerate(sides[x], 1)) for x in sides})
    return set(problem.get_stable_matching()["man_sided"].items())


def _matching(men: Lists, women: Lists) -> Pairs:
    from matching.games import StableMarriage

    def solve() -> Pairs:
        found = StableMarriage.create_from_dictionaries(men, women).solve()
        return {(man.name, woman.name) for man, woman in found.items()}

    return with_deep_recursion(solve)


def with_deep_recursion(solve: Callable[[], Pairs]) -> Pairs:
    """`matching` copies its players recursively, far past Python's usual limit."""
    limit, stack = sys.getrecursionlimit(), threading.stack_size(512 << 20)
    sys.setrecursionlimit(100_000)
    try:
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(solve).result()
    finally:
        sys.setrecursionlimit(limit)
        threading.stack_size(stack)


def _socialchoicekit(men: Lists, women: Lists) -> Pairs:
    from socialchoicekit.deterministic_matching import GaleShapley
    from socialchoicekit.profile_utils import StrictProfile

    profiles = (
        StrictProfile.of(np.argsort(numbered(lists, others, 0), axis=1) + 1)
        for lists, others in ((men, women), (women, men))
    )
    found = GaleShapley().scf(*profiles, np.ones(_SIZE, dtype=int))
    return {(f"m{man}", f"w{woman}") for man, woman in found}


_PEERS: dict[str, tuple[Callable[[Lists, Lists], Pairs], int, int]] = {
    # How many times faster popmatch must be, and how many runs are timed.
    "socialchoicekit": (_socialchoicekit, 1, 7),
    "algmatch": (_algmatch, 10, 1),
    "matching": (_matching, 10, 1),
}


def stable() -> Iterator[Line]:
    rng = random.Random(0)
    m, w = ([f"{letter}{i}" for i in range(1, _SIZE + 1)] for letter in "mw")
    men, women = ({x: rng.sample(other, _SIZE) for x in own} for own, other in ((m, w), (w, m)))
    others = {name: (partial(x[0], men, women), *x[1:]) for name, x in _PEERS.items()}
    work = "Stable matching, complete 500×500, from dictionaries"
    yield from compared(work, partial(with_popmatch, men, women), others)


def compared(
    work: str, own: Callable[[], Pairs], others: Mapping[str, tuple[Callable[[], Pairs], int, int]]
) -> Iterator[Line]:
    ours, expected = timed(own, 7)
    yield Line(work, duration(ours))
    for name, (solve, factor, repeats) in others.items():
        try:
            version = metadata.version(name)
        except metadata.PackageNotFoundError:
            yield Line(f"The same with {name}", "not installed: add the extra `peers`")
            continue
        __import__(name)
        theirs, found = timed(solve, repeats)
        confirm(found == expected, f"{name} finds the same matching")
        measured = f"{duration(theirs)}; {theirs / ours:.1f}×"
        yield Line(
            f"The same with {name} {version}", measured, f"{factor}×", theirs >= factor * ours
        )
