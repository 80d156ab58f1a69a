"""Margins, dominant matchings and one side voting, against brute force from the definitions."""

import json
import threading
from collections import Counter
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings

import popmatch
from popmatch.backends.model import FALSE
from popmatch.loading import read_instance
from popmatch.model.concepts import concepts_for
from popmatch.solvers.curves import survey_curves
from popmatch.solvers.problem import Problem, Search
from popmatch.solvers.seat_edge_model import _cut_offs
from popmatch.solvers.solve import pose
from popmatch.solvers.starts import offer_nearly_popular, settled_at_once
from popmatch.support.clock import Clock
from tests.families import (
    FAMILIES,
    HOUSE_FAMILIES,
    generators,
    house_document,
    random_document,
    seat_document,
)
from tests.oracle import Oracle, unordered
from tests.seat_oracle import SeatOracle
from tests.solvers.test_against_oracle import assert_agrees, random_demands

KNOWN = (Path(__file__).parents[1] / "cases" / "subject_answers.jsonl").read_text().splitlines()
COUPLES = popmatch.loads("a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1")
TRIANGLE = popmatch.loads("x: y z\ny: z x\nz: x y")
SEATED = popmatch.loads("a1: b1\na2: b1\nb1: 2 seats: a1 a2")
WITH_A_MARGIN = (*FAMILIES, *HOUSE_FAMILIES, "closed")
fewer = settings(max_examples=settings().max_examples // 2)


def drawn(rng, family):
    if family in FAMILIES:
        document = random_document(rng, family, size=rng.choice([2, 3, 3, 4]))
        return popmatch.Instance.from_dict(document), Oracle(document)
    document = (seat_document if family == "closed" else house_document)(rng, family)
    return popmatch.Instance.from_dict(document), SeatOracle(document)


def voting(instance, voters):
    return popmatch.Instance.from_dict(instance.to_dict() | {"voters": voters})


@pytest.mark.parametrize("line", range(len(KNOWN)))
def test_known_answers(line):
    case = json.loads(KNOWN[line])
    instance = popmatch.Instance.from_dict(case["instance"])
    assert popmatch.least_margin(instance).margin == case["least_margin"]
    for name, expected in case["best"].items():
        margin = int(name.split()[1]) if name.startswith("margin") else None
        curve = popmatch.frontier(instance, name if margin is None else "popular", margin=margin)
        assert curve.complete
        assert [curve.bound_at(budget) for budget in range(len(expected))] == expected


@pytest.mark.parametrize("family", WITH_A_MARGIN)
@fewer
@given(generators())
def test_margins(family, rng):
    (instance, oracle), margin = drawn(rng, family), rng.choice([1, 1, 2, 3])
    for demands in random_demands(rng, oracle, rng.choice(["pareto", "any"])):
        assert_agrees(instance, oracle, margin=margin, **demands)
    assert_agrees(instance, oracle, "brute-force", margin=margin, budget=1)
    listed = Counter(map(unordered, popmatch.all_matchings(instance, margin=margin)))
    assert listed == Counter(oracle.members("popular", margin))
    target = oracle.utility(rng.choice(oracle.matchings))
    costs = map(oracle.cost, oracle.valid(margin=margin, target=target))
    assert popmatch.least_budget(instance, target, margin=margin).cost == min(costs, default=None)


def test_of_equally_good_answers_a_popular_one_is_given():
    crowded = "".join(f"{x}: Elm > Oak > Yew\n" for x in ("Ann", "Bob", "Cat"))
    lists = f"{crowded}Dan: Oak > Ash\nElm: 2 seats:"
    instance = read_instance(lists, format="lists", voters="A")
    result = popmatch.solve(instance, margin=1)
    assert (result.utility, result.margin) == (4, 0)


@pytest.mark.parametrize("family", WITH_A_MARGIN)
@given(generators())
def test_the_least_margin_comes_first_then_utility_then_cost(family, rng):
    instance, oracle = drawn(rng, family)
    some = [sorted(edge) for edge in rng.sample(oracle.edges, min(3, len(oracle.edges)))]
    budget = rng.choice([None, 0, 2])
    for demands in ({}, {"force": some[:1], "forbid": some[1:]}, {"forbid": some}):
        valid = oracle.valid("any", budget, **demands)
        scores = [(oracle.margin(m), -oracle.utility(m), oracle.cost(m)) for m in valid]
        found = popmatch.least_margin(instance, budget, **demands)
        assert found.status == ("optimal" if valid else "infeasible")
        if valid:
            assert (found.margin, -found.utility, found.cost) == min(scores)
            assert unordered(found.matching) in valid


@pytest.mark.parametrize("family", HOUSE_FAMILIES)
@given(generators())
def test_every_concept_where_one_side_votes(family, rng):
    instance, oracle = drawn(rng, family)
    for concept in concepts_for(instance.graph):
        for demands in random_demands(rng, oracle, concept):
            assert_agrees(instance, oracle, concept=concept, **demands)
        listed = Counter(map(unordered, popmatch.all_matchings(instance, concept)))
        assert listed == Counter(oracle.members(concept))


@pytest.mark.parametrize("family", WITH_A_MARGIN)
@fewer
@given(generators())
def test_near_why_not_and_the_curves_keep_to_the_question(family, rng):
    instance, oracle = drawn(rng, family)
    concept = rng.choice(concepts_for(instance.graph)[:2])
    asked = {"concept": concept, "margin": rng.randint(0, 2) * (concept == "popular")}
    near, valid = rng.choice(oracle.matchings), oracle.valid(**asked)
    scores = [(oracle.utility(m), -oracle.cost(m), len(m & near)) for m in valid]
    found = popmatch.solve(instance, near=map(sorted, near), **asked)
    if valid:
        assert (found.utility, -found.cost, len(unordered(found.matching) & near)) == max(scores)
    for edge in oracle.edges[:2]:
        verdict = popmatch.why_not(instance, sorted(edge), **asked).verdict
        assert (verdict == "impossible") == (not any(edge in m for m in valid))
    for name, curve in survey_curves(pose(instance, **asked), Clock()).items():
        margin = asked["margin"] * (name == "popular")
        best = (oracle.best(concept=name, margin=margin, budget=k) for k in range(4))
        assert [curve.bound_at(k) for k in range(4)] == [x and x[0] for x in best]


@pytest.mark.parametrize("family", HOUSE_FAMILIES)
@given(generators())
def test_check_counts_only_the_voters(family, rng):
    instance, oracle = drawn(rng, family)
    some = rng.sample(oracle.matchings, min(15, len(oracle.matchings)))
    for matching in some + oracle.members("pareto"):
        found = popmatch.check(instance, map(sorted, matching))
        assert found.margin == oracle.margin(matching)
        assert found.pareto_optimal == oracle.satisfies(matching, "pareto")
        assert unordered(found.blocking) == oracle.blocking(matching)
        assert (found.dominant, found.g_m, found.seating) == (None, None, None)
        assert found.conditions == found.violations == found.minus_minus == ()
        if found.improvement is not None:
            assert oracle.improves(matching, unordered(found.improvement))
        if not found.popular:
            assert oracle.lead(matching, unordered(found.rival)) == found.margin
            continue
        alpha = found.witness
        assert sum(alpha[x] * oracle.capacity[x] for x in alpha) == 0
        assert all(alpha[x] in ((-1, 0) if x in oracle.voters else (0, 1)) for x in alpha)
        for (x, y), votes in found.labels.items():
            assert alpha[x] + alpha[y] >= sum(votes) or not oracle.capacity[x] * oracle.capacity[y]


@pytest.mark.parametrize("family", ["strict", "closed"])
@given(generators())
def test_a_popular_matching_is_dominant_or_ties_with_a_larger_one(family, rng):
    instance, oracle = drawn(rng, family)
    for matching in oracle.members("pareto"):
        found = popmatch.check(instance, map(sorted, matching))
        if not (instance.sides and instance.graph.strict):
            assert found.dominant is None
            continue
        assert found.dominant == oracle.satisfies(matching, "dominant")
        assert (found.augmenting_path is not None) == (found.popular and not found.dominant)
        if path := found.augmenting_path:
            larger = matching ^ unordered(path[at : at + 2] for at in range(len(path) - 1))
            assert larger in oracle.matchings
            assert (len(larger), oracle.lead(matching, larger)) == (len(matching) + 1, 0)


def test_houses_do_not_vote_for_being_filled():
    lists = {"a1": ["h1", "h2"], "a2": ["h1"], "h1": [["a1", "a2"]], "h2": ["a1"]}
    everyone = popmatch.Instance.from_dict({"preferences": lists})
    assert not popmatch.check(everyone, [("a1", "h1")]).popular
    assert popmatch.check(voting(everyone, "A"), [("a1", "h1")]).popular
    assert voting(everyone, "A") != everyone


def test_a_stopped_search_for_the_least_margin_claims_nothing():
    cancel = threading.Event()
    cancel.set()
    instance = popmatch.generate(30, length=5, voters="A", correlation=0.5)
    assert not popmatch.least_margin(instance, cancel=cancel).proved


@pytest.mark.parametrize(
    "options",
    [
        {"size": 100, "length": 5, "voters": "A", "correlation": 0.5},
        {"size": 21, "roommates": True},
    ],
)
def test_the_search_for_the_least_margin_starts_from_a_nearly_popular_matching(options):
    graph = popmatch.generate(seed=2, **options).graph
    search = Search(Problem(graph, margin=graph.vertex_count, fairest=True), Clock())
    settled_at_once(search)
    first = search.best.margin
    offer_nearly_popular(search)
    assert 0 < search.best.margin < first / 3


@pytest.mark.parametrize(
    ("ask", "cure"),
    [
        (lambda: popmatch.solve(COUPLES, margin=-1), "margin: -1 is not allowed. Give a whole"),
        (lambda: popmatch.solve(COUPLES, margin="least"), "call `least_margin`"),
        (lambda: popmatch.frontier(COUPLES, "pareto", margin=1), "Leave it out, or change"),
        (lambda: popmatch.all_matchings(COUPLES, "dominant", margin=1), '"popular" only'),
        (lambda: voting(TRIANGLE, "A"), "roommates have no sides. Let everyone vote"),
        (lambda: voting(SEATED, "B"), '"b1" on it has capacity 2. Give each voter one seat'),
        (lambda: voting(COUPLES, "both"), "voters: .* Use one of A, B"),
        (lambda: popmatch.generate(roommates=True, voters="A"), "roommates have no sides"),
    ],
)
def test_bad_input_gets_its_cure(ask, cure):
    with pytest.raises(popmatch.InputError, match=cure):
        ask()


@pytest.mark.parametrize(
    ("ask", "cure"),
    [
        (lambda: popmatch.solve(SEATED, margin=1), "let only side A vote"),
        (lambda: popmatch.least_margin(SEATED, forbid=[("a1", "b1")]), "let only side A vote"),
        (lambda: popmatch.solve(popmatch.generate(3, ties=1), "dominant"), "no ties.*Use one of"),
        (lambda: popmatch.solve(voting(COUPLES, "A"), "dominant"), "both vote"),
        (lambda: popmatch.solve(voting(COUPLES, "A"), method="master-list"), "both sides to vote"),
        (lambda: popmatch.solve(voting(COUPLES, "B"), "pareto", method="hints"), "both sides"),
        (lambda: popmatch.solve(COUPLES, method="master-list", margin=1), "a margin of 0"),
        (lambda: popmatch.max_size_popular_matching(voting(COUPLES, "A")), "both sides to vote"),
    ],
)
def test_what_does_not_apply_says_so(ask, cure):
    with pytest.raises(popmatch.PreconditionError, match=cure):
        ask()


@pytest.mark.parametrize("concept", ["any", "pareto"])
@pytest.mark.parametrize("family", ["strict", "ties", "houses-with-seats"])
@fewer
@given(generators())
def test_the_cut_offs_and_the_spending_lose_no_optimum(concept, family, rng):
    document = (house_document if family in HOUSE_FAMILIES else seat_document)(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), SeatOracle(document)
    with pytest.MonkeyPatch.context() as patch:
        for module in ("seat_edge_model", "starts"):
            patch.setattr(f"popmatch.solvers.{module}.MOST_NUMBERED", 1)
        for demands in random_demands(rng, oracle, concept):
            assert_agrees(instance, oracle, concept=concept, **demands)
        curve = popmatch.frontier(instance, concept)
    best = (oracle.best(concept=concept, budget=k) for k in range(5))
    assert [curve.bound_at(k) for k in range(5)] == [x and x[0] for x in best]


def test_no_cut_off_excludes_a_hospitals_possible_residents():
    seats, tiers, full = 2, [[1], [2, 3], [4], [5]], np.array([FALSE, FALSE, 6, 7, 8])
    rng, cuts = np.random.default_rng(1), []
    for _ in range(50):
        values = np.concatenate([[1], rng.random(5), np.sort(rng.random(3))])
        found = list(_cut_offs(seats, tiers, full, values))
        assert all(x.constant + values[x.variables] @ x.factors < 0 for x in found)
        cuts += found
    assert cuts
    for held in (x for x in product((0, 1), repeat=5) if sum(x) <= seats):
        solution = np.array([1, *held, *(sum(held[:end]) == seats for end in (3, 4, 5))])
        assert all(cut.value(solution) >= 0 for cut in cuts)


@given(generators())
def test_complete_lists_have_no_odd_margin(rng):
    document = random_document(rng, "strict", size=3, density=1)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    for margin in (1, 3):
        assert_agrees(instance, oracle, margin=margin, budget=rng.choice([2, None]))
