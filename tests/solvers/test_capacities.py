"""Every solver with capacities, against brute force from the definitions."""

import json
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings

import popmatch
from popmatch.backends.cpsat import CpSatModel
from popmatch.solvers.brute_force import MOST_MATCHINGS, has_few_matchings
from popmatch.solvers.exact import solve_exactly
from popmatch.solvers.problem import Search
from popmatch.solvers.seat_edge_model import SeatEdgeModel
from popmatch.solvers.solve import pose
from popmatch.support.clock import Clock
from tests.families import (
    EVERYWHERE,
    SEAT_FAMILIES,
    generators,
    seat_document,
)
from tests.oracle import unordered
from tests.seat_oracle import SeatOracle
from tests.solvers.test_against_oracle import assert_agrees, random_demands

KNOWN = (Path(__file__).parents[1] / "cases" / "capacity_answers.jsonl").read_text().splitlines()


def drawn(rng, family):
    document = seat_document(rng, family)
    return popmatch.Instance.from_dict(document), SeatOracle(document)


@pytest.mark.slow
@pytest.mark.parametrize("line", range(len(KNOWN)))
def test_known_answers(line):
    case = json.loads(KNOWN[line])
    instance = popmatch.Instance.from_dict(case["instance"])
    for concept, expected in case["best"].items():
        results = [popmatch.solve(instance, concept, k) for k in range(len(expected))]
        assert all(result.proved for result in results)
        assert [result.utility for result in results] == expected


@pytest.mark.parametrize("family", SEAT_FAMILIES)
@pytest.mark.parametrize("concept", EVERYWHERE)
@settings(max_examples=settings().max_examples // 3)
@given(generators())
def test_solve_agrees_on_every_demand(family, concept, rng):
    instance, oracle = drawn(rng, family)
    for demands in random_demands(rng, oracle, concept):
        for method in ("auto", "brute-force"):
            assert_agrees(instance, oracle, method, concept=concept, **demands)


@pytest.mark.parametrize("family", SEAT_FAMILIES)
@given(generators())
def test_all_matchings_lists_each_once(family, rng):
    instance, oracle = drawn(rng, family)
    for concept in ("popular", rng.choice(EVERYWHERE[1:])):
        listed = Counter(map(unordered, popmatch.all_matchings(instance, concept)))
        assert listed == Counter(oracle.members(concept))


@pytest.mark.parametrize("family", SEAT_FAMILIES)
@settings(max_examples=settings().max_examples // 3)
@given(generators())
def test_the_frontier_the_least_budget_and_why_not(family, rng):
    (instance, oracle), concept = drawn(rng, family), rng.choice(EVERYWHERE)
    curve, members = popmatch.frontier(instance, concept), oracle.members(concept)
    assert curve.complete
    for budget in range(6):
        best, point = oracle.best(concept=concept, budget=budget), curve.at(budget)
        assert best == (point and (point.utility, point.budget))
    target = oracle.utility(rng.choice(oracle.matchings))
    costs = [oracle.cost(m) for m in members if oracle.utility(m) >= target]
    assert popmatch.least_budget(instance, target, concept).cost == min(costs, default=None)
    for asked in (rng.choice(instance.vertices), *rng.sample(instance.edges, bool(oracle.edges))):
        named = {asked} if isinstance(asked, str) else {*asked}
        costs = [oracle.cost(m) for m in members if any(named <= edge for edge in m)]
        assert popmatch.why_not(instance, asked, concept, 0).budget == min(costs, default=None)


@given(generators())
def test_the_classical_algorithms(rng):
    instance, oracle = drawn(rng, "strict")
    stable, popular = oracle.members("stable"), oracle.members("popular")
    for side, names in zip("AB", instance.sides, strict=True):
        found = unordered(popmatch.stable_matching(instance, side))
        assert found in stable
        for name in names:
            totals = {
                m: sum(oracle.rank[name][x] for x in oracle.partners(m, name)) for m in stable
            }
            assert totals[found] == min(totals.values())
    largest = unordered(popmatch.max_size_popular_matching(instance))
    assert largest in popular and len(largest) == max(map(len, popular))
    tied, oracle = drawn(rng, "ties")
    for side in "AB":
        assert not oracle.blocking(unordered(popmatch.stable_matching(tied, side)))


@pytest.mark.parametrize("flipped", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_the_rotations_lead_to_every_stable_matching(flipped, seed):
    document = popmatch.generate(18, size_b=6, capacity=3, seed=seed).to_dict()
    if flipped:
        document["sides"] = dict(zip("BA", document["sides"].values(), strict=True))
    instance = popmatch.Instance.from_dict(document)
    poset = popmatch.rotation_poset(instance)
    assert poset.first == popmatch.stable_matching(instance, "A")
    reached = {frozenset(): frozenset(poset.first)}
    for at, rotation in enumerate(poset.rotations):
        for applied, matching in [*reached.items()]:
            if applied.issuperset(rotation.after):
                assert matching.issuperset(rotation.broken)
                reached[applied | {at}] = matching.difference(rotation.broken).union(rotation.made)
    assert all(popmatch.check(instance, x).stable for x in reached.values())
    assert {*reached.values()} == {*map(frozenset, popmatch.all_matchings(instance, "stable"))}
    assert frozenset(popmatch.stable_matching(instance, "B")) in reached.values()


def best_over_edges(instance, budget):
    """By the model that assumes nothing about stable and dominant matchings."""
    search = Search(pose(instance, budget=budget), Clock())
    solve_exactly(search, lambda problem, clock: SeatEdgeModel(problem, CpSatModel(clock)))
    return search.best.utility, search.best.cost


@settings(max_examples=settings().max_examples // 3)
@given(generators())
def test_the_rotations_lose_no_optimum_beyond_the_reach_of_brute_force(rng):
    hospitals, seats = rng.randint(4, 9), rng.randint(2, 3)
    instance = popmatch.generate(
        hospitals * seats + rng.randint(-2, 2),
        size_b=hospitals,
        length=rng.randint(2, 4),
        capacity=seats,
        seed=rng.randrange(10**6),
    )
    budget = rng.choice([1, 2, 4, None])
    result = popmatch.solve(instance, budget=budget)
    assert (result.utility, result.cost) == best_over_edges(instance, budget)


@pytest.mark.parametrize(("method", "concept"), [("master-list", "popular"), ("hints", "pareto")])
def test_the_papers_methods_say_that_they_are_one_to_one(method, concept):
    instance = popmatch.generate(4, size_b=2, capacity=2, master="both")
    with pytest.raises(popmatch.PreconditionError, match="needs one seat each"):
        popmatch.solve(instance, concept, 1, method=method)


def test_a_huge_capacity_is_as_good_as_a_seat_for_everyone():
    huge, enough = (popmatch.generate(6, size_b=2, capacity=x) for x in (10**15, 6))
    assert huge.capacity("b1") == 10**15 and huge.capacity("a1") == 1
    for concept in EVERYWHERE:
        assert popmatch.solve(huge, concept, 2) == popmatch.solve(enough, concept, 2)
    assert popmatch.check(huge, []).margin == 12


def test_matchings_are_counted_with_their_seats():
    for residents in (11, 12):
        graph = popmatch.generate(residents, size_b=2, capacity=residents).graph
        assert has_few_matchings(graph) == (3**residents <= MOST_MATCHINGS)


def test_a_capacity_changes_no_list_and_no_weight_of_a_seed():
    plain, seated = (popmatch.generate(6, length=3, seed=4, capacity=x).to_dict() for x in (1, 2))
    assert seated.pop("capacities") == dict.fromkeys(plain["sides"]["B"], 2)
    assert (plain["version"], seated | {"version": 1}) == (1, plain)


@pytest.mark.parametrize("concept", EVERYWHERE)
@pytest.mark.parametrize("demand", [{"force": [("x", "h")]}, {"target": 1}])
def test_a_demand_on_a_graph_without_a_usable_edge_is_infeasible(concept, demand):
    instance = popmatch.loads("x: h\nh: 0 seats: x")
    assert popmatch.solve(instance, concept, **demand).status == "infeasible"
