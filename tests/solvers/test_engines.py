import subprocess
import sys
import threading
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given

import popmatch
from popmatch.backends import descent
from popmatch.backends.engines import Engine
from popmatch.backends.highs import Relaxation
from popmatch.backends.linear_system import Constraint, LinearSystem, PricedBound
from popmatch.solvers import exact
from popmatch.solvers.solve import pose, solve_problem
from popmatch.support.clock import Clock
from tests.families import (
    EVERYWHERE,
    FAMILIES,
    concepts_in,
    generators,
    hard_document,
    random_document,
)
from tests.oracle import Oracle


def solved_by(engine, problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exact, "engine_for", lambda _: engine)
        result = solve_problem(problem, "exact", Clock())
    assert result.proved
    return None if result.matching is None else (result.utility, result.cost)


def near_a_million(document, rng):
    for edge in document["edges"]:
        edge["utility"], edge["cost"] = (1_000_000 - rng.randint(0, 1) for _ in range(2))
    return document


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_every_engine_agrees_with_brute_force(family, rng):
    document = random_document(rng, family, size=4)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    demands = {"concept": rng.choice(concepts_in(family)), "budget": rng.choice([0, 1, 2, None])}
    demands[rng.choice(["force", "forbid"])] = rng.sample(instance.edges, len(instance.edges) // 6)
    for engine in Engine:
        assert solved_by(engine, pose(instance, **demands)) == oracle.best(**demands)


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_weights_near_a_million_that_differ_by_one(family, rng):
    document = near_a_million(random_document(rng, family, size=4), rng)
    demands = {
        "concept": rng.choice(concepts_in(family)),
        "budget": rng.choice([999_999, 1_999_999, None]),
    }
    problem = pose(popmatch.Instance.from_dict(document), **demands)
    assert solved_by(Engine.BOTH, problem) == Oracle(document).best(**demands)


@pytest.mark.slow
@pytest.mark.parametrize("concept", EVERYWHERE)
@pytest.mark.parametrize("seed", range(3))
def test_the_engines_agree_beyond_the_reach_of_brute_force(concept, seed):
    instance = popmatch.generate(12, length=7, ties=0.2, correlation=0.4, seed=seed)
    for problem in (
        pose(instance, concept, 2),
        replace(pose(instance, concept, target=70), cheapest=True),
    ):
        assert len({solved_by(engine, problem) for engine in Engine}) == 1


@pytest.mark.parametrize(
    ("weight", "named"), [(9, "by HiGHS."), (1_000_000, "by CP-SAT, in whole numbers")]
)
def test_large_weights_are_left_to_whole_numbers(weight, named, monkeypatch):
    searches, search = [], descent.branch_and_cut
    monkeypatch.setattr(descent, "branch_and_cut", lambda *x: searches.append(x) or search(*x))
    document = popmatch.generate(14, correlation=0.5, seed=2).to_dict()
    document["edges"][0]["utility"] = weight
    result = popmatch.solve(popmatch.Instance.from_dict(document), "any", 2)
    assert result.proved and named in result.reason
    assert bool(searches) == (weight == 9)


def test_false_prices_and_a_failed_search_cost_time_and_not_truth(monkeypatch):
    problem = pose(popmatch.generate(8, seed=2), "any", 2)
    truth, solve, rng = (
        solved_by(Engine.CP_SAT, problem),
        Relaxation.solve,
        np.random.default_rng(0),
    )

    def garbled(*arguments):
        relaxed = solve(*arguments)
        noise = rng.normal(size=len(relaxed.prices))
        return relaxed._replace(prices=relaxed.prices + noise, empty=rng.random() < 0.5)

    monkeypatch.setattr(Relaxation, "solve", garbled)
    monkeypatch.setattr(descent, "branch_and_cut", lambda *_: False)
    assert solved_by(Engine.HIGHS, problem) == truth


@given(generators())
def test_any_prices_give_a_true_bound_and_lose_no_good_solution(rng):
    def numbers(count):
        return [rng.randint(-3, 3) for _ in range(count)]

    rows = [
        Constraint(range(4), numbers(4), -rng.randint(0, 3), rng.randint(0, 3)) for _ in range(3)
    ]
    system, gain = LinearSystem.of(np.full(4, -1), np.full(4, 1), rows), np.array(numbers(4))
    bound = PricedBound(system, gain, np.array([rng.uniform(-2, 2) for _ in rows]))
    for values in np.array(list(np.ndindex(3, 3, 3, 3))) - 1:
        if all(row.low <= values @ row.factors <= row.high for row in rows):
            assert gain @ values <= bound.value
            assert bound.reaching(int(gain @ values)).admits(values)


@pytest.mark.parametrize("engine", [Engine.CP_SAT, Engine.HIGHS])
def test_a_model_that_excludes_a_valid_matching_is_caught(engine, monkeypatch):
    def too_strict(self):
        self.model.bound(self.utility, high=1)

    monkeypatch.setattr(exact.EdgeModel, "add_demands", too_strict)
    with pytest.raises(popmatch.VerificationError, match="excludes"):
        solved_by(engine, pose(popmatch.generate(8, seed=2), "any", 2))


@pytest.mark.slow
def test_cancel_reaches_highs_in_the_middle_of_its_search(monkeypatch):
    cancel, search = threading.Event(), descent.branch_and_cut

    def cancelled_at_its_first_bound(*task):
        return search(*task[:-1], lambda bound: cancel.set())

    monkeypatch.setattr(descent, "branch_and_cut", cancelled_at_its_first_bound)
    instance = popmatch.Instance.from_dict(hard_document())
    result = popmatch.solve(instance, "any", 25, time_limit=None, cancel=cancel)
    assert cancel.is_set() and result.status == "feasible" and result.utility < result.bound


@pytest.mark.slow
@pytest.mark.parametrize("first", ["highspy", "ortools.sat.python.cp_model"])
def test_the_engines_load_in_either_order(first):
    code = f"import {first}, popmatch; x = popmatch.generate(12, seed=1);"
    code += "print([popmatch.solve(x, c, 2).status for c in ('any', 'popular')])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).count("optimal") == 2
