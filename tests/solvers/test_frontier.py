import threading

import pytest
from hypothesis import given, settings

import popmatch
from benchmarks.instances import random_lists
from popmatch.model.concepts import CONCEPTS
from popmatch.solvers import exact
from popmatch.solvers.curves import survey_curves
from popmatch.solvers.frontier import Survey
from popmatch.solvers.solve import pose
from popmatch.support.clock import Clock, OutOfTimeError
from tests.families import FAMILIES, QUESTIONS, concepts_in, generators, random_document
from tests.oracle import Oracle, unordered


def case(rng, family):
    document = random_document(rng, family, size=4)
    for edge in document["edges"]:
        edge["cost"] *= rng.choice([1, 1, 1000])
    instance = popmatch.Instance.from_dict(document)
    pairs = rng.sample(instance.edges, min(2, len(instance.edges)))
    return instance, Oracle(document), pairs


def true_steps(oracle, **demands):
    steps = []
    for cost, loss in sorted((oracle.cost(m), -oracle.utility(m)) for m in oracle.valid(**demands)):
        if not steps or -loss > steps[-1][1]:
            steps.append((cost, -loss))
    return steps


@pytest.mark.parametrize(("family", "concept"), QUESTIONS)
@settings(max_examples=settings().max_examples // 5)
@given(generators())
def test_the_frontier_and_its_inverse(family, concept, rng):
    instance, oracle, pairs = case(rng, family)
    for demands in ({}, {"force": pairs[:1]}, {"forbid": pairs}):
        demands["concept"] = concept
        found, steps = popmatch.frontier(instance, **demands), true_steps(oracle, **demands)
        assert found.complete
        assert [(x.budget, x.utility) for x in found.points] == steps
        for point in found.points:
            assert (point.proved, point.bound) == (True, point.utility)
            matching = unordered(point.matching)
            assert matching in oracle.valid(**demands)
            assert (oracle.cost(matching), oracle.utility(matching)) == (
                point.budget,
                point.utility,
            )
        target = rng.randint(0, 1 + (steps[-1][1] if steps else 0))
        cheapest = popmatch.least_budget(instance, target, **demands)
        first = next((step for step in steps if step[1] >= target), (None, None))
        assert (cheapest.proved, cheapest.cost, cheapest.utility) == (True, *first)


@pytest.mark.parametrize("concept", ["popular", "pareto"])
@given(generators())
def test_whatever_is_cut_short_the_truth_lies_in_the_band(concept, rng):
    instance, oracle, _ = case(rng, rng.choice(FAMILIES))
    solve, seen = exact.solve_exactly, []

    def sometimes_slow(search, model_for):
        if rng.random() < 0.5:
            raise OutOfTimeError
        solve(search, model_for)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exact, "solve_exactly", sometimes_slow)
        final = popmatch.frontier(instance, concept, on_progress=seen.append)
    steps = true_steps(oracle, concept=concept)
    assert [(x.budget, x.utility) for x in final.points] == steps
    for partial in [popmatch.frontier(instance, concept, time_limit=0), *seen]:
        assert all((x.budget, x.utility) in steps for x in partial.points if x.proved)
        assert not partial.complete or len(partial.points) == len(steps)
        for budget, utility in steps:
            point = partial.at(budget)
            assert (point.utility if point else 0) <= utility <= partial.bound_at(budget)
            assert point is None or utility <= point.bound


def test_solves_are_spent_on_steps_and_share_one_model(monkeypatch):
    document = random_lists(40, 4, seed=1) | {"default_cost": 5000}
    solves, models = [], []
    solve, formulate = Survey._solve, exact.formulate
    monkeypatch.setattr(Survey, "_solve", lambda *x: solves.append(solve(*x)))
    monkeypatch.setattr(
        "popmatch.solvers.frontier.formulate", lambda *x: models.append(x) or formulate(*x)
    )
    found = popmatch.frontier(popmatch.Instance.from_dict(document))
    assert found.points[-1].budget >= 10_000
    assert (len(solves), len(models)) == (len(found.points), 1)


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=settings().max_examples // 2)
@given(generators())
def test_why_not(family, rng):
    instance, oracle, pairs = case(rng, family)
    concept, budget = rng.choice(["popular", "popular", "pareto"]), rng.choice([0, 1, None])
    for pair in pairs:
        found = popmatch.why_not(instance, pair, concept, budget)
        anywhere = oracle.valid(concept, force=[pair])
        if not anywhere:
            assert (found.verdict, found.matching) == ("impossible", None)
            continue
        assert unordered(found.matching) in anywhere
        if (within := oracle.best(concept=concept, budget=budget, force=[pair])) is None:
            assert (found.verdict, found.budget) == (
                "needs-budget",
                min(map(oracle.cost, anywhere)),
            )
        else:
            loss = oracle.best(concept=concept, budget=budget)[0] - within[0]
            assert (found.verdict, found.loss) == ("costs-utility" if loss else "optimal", loss)


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=settings().max_examples // 2)
@given(generators())
def test_why_not_for_a_person(family, rng):
    instance, oracle, _ = case(rng, family)
    concept, budget = rng.choice(concepts_in(family)), rng.choice([0, 0, 1, None])
    for name in rng.sample(instance.vertices, 3):
        found = popmatch.why_not(instance, name, concept, budget)
        anywhere = [m for m in oracle.valid(concept) if any(name in pair for pair in m)]
        within = [m for m in anywhere if budget is None or oracle.cost(m) <= budget]
        if not anywhere:
            assert found.verdict == "impossible"
        elif not within:
            assert (found.verdict, found.budget) == (
                "needs-budget",
                min(map(oracle.cost, anywhere)),
            )
        else:
            best = oracle.best(concept=concept, budget=budget)[0]
            assert found.loss == best - max(map(oracle.utility, within))
        assert not anywhere or unordered(found.matching) in (within or anywhere)


@pytest.mark.parametrize("family", FAMILIES)
@settings(max_examples=settings().max_examples // 5)
@given(generators())
def test_unfinished_curves_keep_their_order_and_hold_the_truth(family, rng):
    instance, oracle, _ = case(rng, family)
    seen = []
    survey_curves(pose(instance), Clock(60), on_progress=seen.append)
    truth = {concept: true_steps(oracle, concept=concept) for concept in CONCEPTS}
    assert all(curve.complete for curve in seen[-1].values())
    for curves in seen:
        for budget in {0, *(x.budget for curve in curves.values() for x in curve.points)}:
            found = {x: getattr(curve.at(budget), "utility", -1) for x, curve in curves.items()}
            chain = [found[x] for x in ("popular", "pareto", "any") if x in found]
            assert chain == sorted(chain)
            for concept, curve in curves.items():
                best = max((utility for x, utility in truth[concept] if x <= budget), default=-1)
                assert found[concept] <= best <= (curve.bound_at(budget) or 0)


def test_why_not_claims_nothing_without_time():
    instance = popmatch.Instance.from_dict(random_lists(30, 5))
    assert (
        popmatch.why_not(instance, instance.edges[0], budget=3, time_limit=0).verdict == "unknown"
    )


def test_a_hard_curve_settles_budget_0_first_and_is_bounded_by_the_heaviest_matching():
    instance, cancel = popmatch.Instance.from_dict(random_lists(150, 8)), threading.Event()
    found = popmatch.frontier(instance, "any", on_progress=lambda _: cancel.set(), cancel=cancel)
    assert (found.complete, found.points[0].budget) == (False, 0)
    assert found.bound_at(0) == found.points[0].utility
    assert found.bound_at(None) == found.points[-1].utility
