"""Every method, on every concept and family, against brute force from the definitions."""

import json
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings

import popmatch
from popmatch.solvers.methods import METHOD_NAMES, METHODS
from popmatch.solvers.solve import pose, solve_problem
from popmatch.support.clock import Clock
from tests.families import (
    FAMILIES,
    QUESTIONS,
    STRICT_BIPARTITE,
    concepts_in,
    generators,
    random_document,
)
from tests.oracle import Oracle, has_master_list, unordered

KNOWN = (Path(__file__).parents[1] / "cases" / "known_answers.jsonl").read_text().splitlines()


def assert_agrees(instance, oracle, method="auto", **demands):
    result = popmatch.solve(instance, method=method, **demands)
    best = oracle.best(**demands)
    if best is None:
        assert (result.status, result.matching) == ("infeasible", None)
    else:
        assert (result.status, result.utility, result.cost) == ("optimal", *best)
        assert result.bound == result.utility
        assert unordered(result.matching) in oracle.valid(**demands)
        assert unordered(result.blocking) == oracle.blocking(unordered(result.matching))


def random_demands(rng, oracle, concept):
    """Budgets alone, then each other demand, drawn so that it is often feasible."""
    example = rng.choice(oracle.members(concept) or oracle.matchings)
    edges = [sorted(edge) for edge in oracle.edges]
    some = rng.sample(edges, min(2, len(edges)))
    yield from ({"budget": budget} for budget in (0, rng.randint(1, 3), None))
    yield {"budget": rng.randint(0, 3), "target": oracle.utility(example) + rng.randint(0, 1)}
    yield {"blocking": oracle.blocking(example), "budget": rng.choice([None, None, 1])}
    yield {"blocking": some[:1]}
    yield {"force": some[:1], "forbid": some[1:], "budget": rng.choice([0, 2, None])}


def applies(method, oracle, document, concept, demands):
    """The preconditions as documented, worked out from the document."""
    if method not in ("master-list", "hints"):
        return True
    strict = all(
        isinstance(x, str) for entries in document["preferences"].values() for x in entries
    )
    positive = all(edge["cost"] for edge in document["edges"])
    if not strict or "sides" not in document:
        return False
    if method == "hints":
        return concept == "pareto" and positive and "blocking" not in demands
    master = any(has_master_list(oracle, side) for side in document["sides"].values())
    return concept == "popular" and master and (positive or "blocking" in demands)


@pytest.mark.parametrize(("family", "concept"), QUESTIONS)
@settings(max_examples=settings().max_examples // 5)
@given(generators())
def test_every_method_agrees_or_refuses(family, concept, rng):
    document = random_document(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    if sides := instance.sides:
        document["sides"] = dict(zip("AB", sides, strict=True))
    for demands in random_demands(rng, oracle, concept):
        for method in METHOD_NAMES:
            if not applies(method, oracle, document, concept, demands):
                with pytest.raises(popmatch.PreconditionError, match="needs"):
                    popmatch.solve(instance, concept, method=method, **demands)
            # With no budget, Algorithm 1 tries every set of edges.
            elif method != "hints" or demands["budget"] is not None or len(oracle.edges) < 9:
                assert_agrees(instance, oracle, method, concept=concept, **demands)


@pytest.mark.parametrize(("method", "concept"), [("master-list", "popular"), ("hints", "pareto")])
@given(generators())
def test_the_papers_algorithms(method, concept, rng):
    document = random_document(rng, "master" if method == "master-list" else "strict", size=4)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    for demands in random_demands(rng, oracle, concept):
        if method == "master-list" or (
            demands.get("budget") is not None and "blocking" not in demands
        ):
            assert_agrees(instance, oracle, method, concept=concept, **demands)


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=settings().max_examples // 2)
@given(generators())
def test_all_matchings_lists_each_once(family, rng):
    document = random_document(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    for concept in concepts_in(family):
        listed = Counter(map(unordered, popmatch.all_matchings(instance, concept)))
        assert listed == Counter(oracle.members(concept))


@pytest.mark.parametrize("family", STRICT_BIPARTITE)
@given(generators())
def test_the_exact_method_reaches_each_popular_matching_and_no_other(family, rng):
    document = random_document(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    candidates = oracle.members("pareto")
    for matching in [*oracle.members("popular"), *rng.sample(candidates, min(4, len(candidates)))]:
        assert_agrees(instance, oracle, "exact", force=matching)


@pytest.mark.slow
@pytest.mark.parametrize("line", range(len(KNOWN)))
def test_known_answers(line):
    case = json.loads(KNOWN[line])
    instance = popmatch.Instance.from_dict(case["instance"])
    for concept, expected in case["best"].items():
        papers = {("master", "popular"): ["master-list"], ("strict", "pareto"): ["hints"]}
        for method in ["auto", *papers.get((case["family"], concept), [])]:
            budgets = range(len(expected))
            results = [popmatch.solve(instance, concept, k, method=method) for k in budgets]
            assert all(result.proved for result in results)
            assert [result.utility for result in results] == expected


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=settings().max_examples // 2)
@given(generators())
def test_carrying_on_from_any_valid_matching_reaches_the_same_optimum(family, rng):
    document = random_document(rng, family, size=3)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    demands = {"concept": rng.choice(concepts_in(family)), "budget": rng.choice([None, 0, 1, 3])}
    if not (valid := oracle.valid(**demands)):
        return
    best, problem = oracle.best(**demands), pose(instance, **demands)
    start, bound = tuple(map(sorted, rng.choice(valid))), best[0] + rng.randint(0, 1)
    for name in (name for name, method in METHODS.items() if method.applies(problem)):
        result = solve_problem(problem, name, Clock(), known=[start], bound=bound)
        assert (result.status, result.utility, result.cost) == ("optimal", *best)
