"""How fast `solve` and `check` are."""

import multiprocessing
import statistics
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from operator import itemgetter

import popmatch
from benchmarks.instances import random_formula, random_lists
from benchmarks.measure import Line, confirm, duration, timed
from benchmarks.textbook import solve_textbook
from popmatch import Instance, SolveResult
from popmatch.reductions import Formula, reduce

_CAP = 30
_ROWS = ((30, 30, 5), (50, 50, 10), (100, 100, 10), (1000, 5, 10), (1000, 15, 10))


def warm_up() -> None:
    popmatch.solve(Instance.from_dict(random_lists(10, 10)), budget=2)


def solved(instance: Instance, repeats: int = 1, **demands: object) -> tuple[float, SolveResult]:
    seconds, result = timed(partial(popmatch.solve, instance, **demands), repeats)  # type: ignore[arg-type]
    confirm(result.status == "optimal", "the optimum was proved")
    return seconds, result


def against_textbook() -> Iterator[Line]:
    ratios = []
    for size, length, budget in _ROWS:
        for seed in (1, 2):
            document = random_lists(size, length, seed)
            ours, result = solved(Instance.from_dict(document), 3, budget=budget)
            theirs, (proved, utility) = timed(partial(solve_textbook, document, budget, _CAP))
            best = result.utility or 0
            confirm(utility == best if proved else (utility or 0) <= best, "the two models agree")
            ratios.append(min(theirs, _CAP) / ours)
            baseline = duration(theirs) if proved else f"unproved at {_CAP} s"
            ratio = f"{'' if proved else 'over '}{ratios[-1]:.0f}×"
            yield Line(
                f"{size:,} a side, lists of {length}, budget {budget}, seed {seed}",
                f"{duration(ours)}; textbook {baseline}; {ratio}",
                "10×",
                ratios[-1] >= 10,
            )
    mean = statistics.geometric_mean(ratios)
    yield Line("Geometric mean of those ratios", f"{mean:.0f}×", "40×", mean >= 40)


def _alone(make: Callable[[int], Instance], seed: int) -> tuple[float, float]:
    import resource

    warm_up()
    seconds, _ = solved(make(seed), budget=10)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return seconds, peak / (2**20 if sys.platform == "darwin" else 2**10)


def in_fresh_processes(make: Callable[[int], Instance]) -> tuple[float, float]:
    """The most seconds and megabytes at budget 10, over 3 seeds. Each has its own peak memory."""
    with ProcessPoolExecutor(
        1, multiprocessing.get_context("spawn"), max_tasks_per_child=1
    ) as pool:
        runs = list(pool.map(partial(_alone, make), (1, 2, 3)))
    seconds, megabytes = map(max, zip(*runs, strict=True))
    return seconds, megabytes


def _random_instance(size: int, length: int, seed: int) -> Instance:
    return Instance.from_dict(random_lists(size, length, seed))


def large() -> Iterator[Line]:
    for size, length in ((200, 200), (10_000, 5)):
        seconds, megabytes = in_fresh_processes(partial(_random_instance, size, length))
        yield Line(
            f"{size:,} a side, lists of {length}, budget 10; worst of 3 seeds",
            f"{duration(seconds)}, {megabytes:.0f} MB",
            "5 s, 1 GB",
            seconds <= 5 and megabytes < 1024,
        )


def teaching() -> Iterator[Line]:
    def solve_and_check(instance: Instance) -> None:
        result = popmatch.solve(instance, budget=2)
        confirm(popmatch.check(instance, result.matching or ()).popular, "the answer is popular")

    for length in (4, 10):
        instances = [Instance.from_dict(random_lists(10, length, seed)) for seed in range(20)]
        times = [timed(partial(solve_and_check, instance), 3)[0] for instance in instances]
        yield Line(
            f"10 a side, lists of {length}, budget 2, `solve` and `check`; 20 seeds",
            f"median {duration(statistics.median(times))}, worst {duration(max(times))}",
            "20 ms",
            max(times) <= 0.02,
        )


def confirming() -> Iterator[Line]:
    times = []
    for size in (10_000, 100_000):
        instance = Instance.from_dict({"preferences": random_lists(size // 2, 20)["preferences"]})
        # A dominant matching has blocking edges, so its witness takes real work.
        matching = popmatch.max_size_popular_matching(instance)
        seconds, result = timed(partial(popmatch.check, instance, matching), 7)
        confirm(result.popular and not result.stable, "the matching is popular and unstable")
        times.append(seconds)
    small, big = times
    yield Line("`check` of a popular matching, 100,000 edges", duration(small), "1 s", small < 1)
    ratio = big / small
    yield Line("The same, 1,000,000 edges", f"{duration(big)}; {ratio:.1f}×", "12×", ratio <= 12)


def master_list() -> Iterator[Line]:
    instances = [Instance.from_dict(random_lists(200, 5, seed, master=True)) for seed in range(5)]
    worst = {}
    for method in ("master-list", "exact"):
        runs = [solved(instance, budget=3, method=method) for instance in instances]
        worst[method] = max(seconds for seconds, _ in runs), [x.utility for _, x in runs]
    (paper, utilities), (exact, expected) = worst.values()
    confirm(utilities == expected, "the two methods agree")
    yield Line(
        "Master list, 200 a side, lists of 5, budget 3, `master-list`; worst of 5 seeds",
        f"{duration(paper)} (`exact`: {duration(exact)})",
        "0.5 s",
        paper <= 0.5,
    )


def frontier() -> Iterator[Line]:
    instances = [Instance.from_dict(random_lists(100, 5, seed)) for seed in range(5)]
    seconds, curve = max(
        (timed(partial(popmatch.frontier, x)) for x in instances), key=itemgetter(0)
    )
    confirm(curve.complete, "the frontier is complete")
    measured = f"{duration(seconds)}, {len(curve.points)} steps"
    work = "Popular frontier, 100 a side, lists of 5; worst of 5 seeds"
    yield Line(work, measured, "2 s", seconds <= 2)


def reduction() -> Iterator[Line]:
    def decide(formula: Formula) -> bool:
        built = reduce("sat", formula)
        result = popmatch.solve(built.instance, budget=1, target=1)
        confirm(result.proved, "the formula was decided")
        if result.matching is not None:
            confirm(formula.is_satisfied_by(built.to_solution(result.matching)), "it is satisfied")
        return result.matching is not None

    runs = [timed(partial(decide, random_formula(50, 218, seed))) for seed in range(8)]
    worst, yes = max(seconds for seconds, _ in runs), sum(answer for _, answer in runs)
    yield Line(
        "3-SAT, 50 variables, 218 clauses, built and decided through `sat`; worst of 8 seeds",
        f"{duration(worst)} ({yes} satisfiable, {len(runs) - yes} not)",
        "2 s",
        worst <= 2,
    )
