import json
import subprocess
import sys
import threading
from dataclasses import replace
from itertools import islice
from pathlib import Path

import pytest
from hypothesis import given

import popmatch
from benchmarks.instances import random_lists
from popmatch.backends import cpsat
from popmatch.model.concepts import CONCEPTS
from popmatch.solvers import exact
from popmatch.solvers.edge_model import EdgeModel
from popmatch.solvers.rotation_model import RotationModel
from popmatch.solvers.rotations import popular_structure
from popmatch.solvers.solve import pose, solve_problem
from popmatch.support.clock import Clock
from tests.families import FAMILIES, generators, hard_document, random_document
from tests.oracle import Oracle, unordered


def instance_of(document):
    return popmatch.Instance.from_dict(document)


@given(generators())
def test_the_popular_edges_are_those_of_the_popular_matchings(rng):
    document = random_document(rng, "strict")
    graph = instance_of(document).graph
    found = unordered(graph.pairs(popular_structure(graph, Clock()).edges))
    assert found == frozenset().union(*Oracle(document).members("popular"))


@pytest.mark.slow
@pytest.mark.parametrize(("size", "length"), [(8, 8), (12, 2), (14, 3), (20, 4), (40, 3)])
@pytest.mark.parametrize("seed", range(4))
def test_the_two_models_agree_beyond_the_reach_of_brute_force(size, length, seed, monkeypatch):
    instance = instance_of(random_lists(size, length, seed))

    def optima():
        results = [popmatch.solve(instance, budget=k, method="exact") for k in (1, 3, None)]
        return [(result.status, result.utility, result.cost) for result in results]

    by_rotations = optima()
    monkeypatch.setattr(exact, "formulate", lambda x, clock: EdgeModel(x, cpsat.CpSatModel(clock)))
    assert optima() == by_rotations


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_the_least_budget_for_a_target(family, rng):
    document = random_document(rng, family, size=4)
    oracle, target = Oracle(document), rng.randint(0, 8)
    problem = replace(pose(instance_of(document), target=target), cheapest=True)
    costs = [oracle.cost(m) for m in oracle.valid(target=target)]
    assert solve_problem(problem, "auto", Clock()).cost == min(costs, default=None)


@given(generators())
def test_aims_too_large_for_one_objective_are_met_in_turn(rng):
    document = random_document(rng, "strict", size=4)
    for edge in document["edges"]:
        edge["utility"] *= 100_000
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(exact, "_LARGEST_OBJECTIVE", 0)
        for concept in ("popular", "pareto"):
            result = popmatch.solve(instance_of(document), concept, method="exact")
            assert (result.utility, result.cost) == Oracle(document).best(concept=concept)


@given(generators())
def test_the_treatment_of_large_models_loses_no_optimum(rng):
    document = random_document(rng, "free")
    instance, oracle = instance_of(document), Oracle(document)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(cpsat, "_LARGEST_SERIAL_MODEL", 0)
        for demands in (
            {},
            {"budget": 1},
            {"forbid": rng.sample(instance.edges, len(instance.edges) // 4)},
        ):
            result = popmatch.solve(instance, method="exact", **demands)
            assert (result.utility, result.cost) == (oracle.best(**demands) or (None, None))


@pytest.mark.slow
def test_equal_optima_resolve_the_same_way_in_every_process():
    document = json.dumps({"preferences": random_lists(10, 6)["preferences"]})
    code = (
        "import sys, popmatch; x = popmatch.loads(sys.argv[1]);"
        "print([popmatch.solve(x, c, 3).matching for c in ('popular', 'pareto', 'any')])"
    )
    command = [sys.executable, "-c", code, document]
    first, second = (subprocess.check_output(command, env={"PYTHONHASHSEED": x}) for x in "12")
    assert first == second


def test_a_wrong_model_cannot_get_an_answer_past_the_check(monkeypatch):
    monkeypatch.setattr(RotationModel, "matching", lambda *_: frozenset({0, 2, 4}))
    path = popmatch.loads("a1: b1\na2: b1 b2\na3: b2 b3\nb1: a2 a1\nb2: a3 a2\nb3: a3")
    with pytest.raises(popmatch.VerificationError):
        popmatch.solve(path, method="exact")


def test_cancel_gives_the_best_so_far_and_claims_no_proof():
    cancel, seen = threading.Event(), []

    def watch(result):
        seen.append(result)
        if len(seen) > 1:
            cancel.set()

    instance = instance_of(hard_document())
    result = popmatch.solve(instance, "pareto", 25, on_progress=watch, cancel=cancel)
    assert result.status == "feasible"
    assert result.utility < result.bound
    assert popmatch.check(instance, result.matching).pareto_optimal
    assert not any(x.proved for x in seen)


def test_no_time_and_no_matching_is_unknown():
    result = popmatch.solve(instance_of(hard_document()), "pareto", 25, 4000, time_limit=0)
    assert (result.status, result.matching) == ("unknown", None)


@pytest.mark.parametrize(
    "arguments",
    [
        *({"concept": "fair"}, {"method": "magic"}, {"time_limit": -1}, {"budget": -1}),
        *({"budget": 1.5}, {"budget": True}, {"target": "3"}, {"force": [("a", "z")]}),
        *({"blocking": ("a", "b")}, {"instance": {}}),
    ],
)
def test_a_bad_argument_is_named(arguments):
    with pytest.raises(popmatch.InputError, match=next(iter(arguments))):
        popmatch.solve(**{"instance": popmatch.loads("a: b\nb: a")} | arguments)


@pytest.mark.parametrize(
    ("method", "concept"),
    [("exact", "pareto"), ("master-list", "popular"), ("hints", "pareto"), ("brute-force", "any")],
)
@pytest.mark.parametrize("stop", ["time", "cancel"])
def test_every_method_stops_when_told(method, concept, stop):
    cancel = threading.Event()
    cancel.set()
    how = {"time_limit": 0} if stop == "time" else {"cancel": cancel}
    instance = popmatch.load(Path(__file__).parents[2] / "sample_instances" / "master_list.json")
    assert not popmatch.solve(instance, concept, 2, method=method, **how).proved


@pytest.mark.parametrize(
    ("demands", "method", "reason"),
    [
        ({"budget": 0}, "exact", "minimum cut"),
        ({"blocking": [("a1", "b1")]}, "master-list", "linear time"),
        ({"budget": 1}, "master-list", "few sets"),
        ({"concept": "pareto"}, "exact", "all edges"),
    ],
)
def test_auto_says_which_method_and_why(demands, method, reason):
    result = popmatch.solve(popmatch.loads("a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1"), **demands)
    assert result.method == method
    assert reason in result.reason


def test_auto_leaves_the_master_list_method_when_there_are_many_sets_to_try():
    result = popmatch.solve(instance_of(random_lists(50, 5, master=True)), budget=5)
    assert (result.method, "rotations alone" in result.reason) == ("exact", True)


@pytest.mark.parametrize("concept", CONCEPTS)
def test_all_matchings_is_lazy(concept):
    square = {"a": "cd", "b": "dc", "c": "ba", "d": "ab"}
    lists = {f"{x}{i}": [f"{y}{i}" for y in square[x]] for i in range(40) for x in square}
    first = islice(popmatch.all_matchings(instance_of({"preferences": lists}), concept), 5)
    assert len(set(first)) == 5


@pytest.mark.slow
def test_a_path_of_100_000_vertices_needs_no_recursion():
    size = 100_000
    # Everyone prefers the next vertex, so proposals and alternating paths run the whole length.
    lists = {f"v{i}": [f"v{j}" for j in (i + 1, i - 1) if 0 <= j < size] for i in range(size)}
    # A tempting edge keeps the stable matching from being optimal at a glance.
    instance = instance_of({"preferences": lists, "edges": [{"pair": ["v1", "v2"], "utility": 9}]})
    result = popmatch.solve(instance, budget=1, time_limit=300)
    assert (result.status, result.utility) == ("optimal", size // 2)
    shifted = [(f"v{i}", f"v{i + 1}") for i in range(1, size - 1, 2)]
    assert popmatch.check(instance, shifted).margin == 2
    assert len(popmatch.max_size_popular_matching(instance)) == size // 2
    assert popmatch.describe(instance, search=False).master_lists[0].exists
