"""`near`, against brute force from the definitions."""

import threading

import pytest
from hypothesis import given, settings

import popmatch
from popmatch.solvers import nearest
from popmatch.solvers import solve as solving
from tests.families import (
    EVERYWHERE,
    QUESTIONS,
    SEAT_FAMILIES,
    generators,
    random_document,
    seat_document,
)
from tests.oracle import Oracle, unordered
from tests.seat_oracle import SeatOracle
from tests.solvers.test_against_oracle import random_demands

EITHER = popmatch.loads("a1: b1 b2\na2: b2 b1\nb1: a2 a1\nb2: a1 a2")
STRAIGHT, CROSSED = (("a1", "b1"), ("a2", "b2")), (("a1", "b2"), ("a2", "b1"))


def with_many_optima(document, rng):
    unit = rng.choice([0, 1, 1_000_000])
    for edge in document["edges"]:
        edge["utility"] = unit * (rng.random() < 0.9)
    return document


def assert_nearest(document, oracle, concept, rng):
    instance = popmatch.Instance.from_dict(document)
    for demands in random_demands(rng, oracle, concept):
        near = frozenset(x for x in oracle.edges if rng.random() < 0.4)
        method = rng.choice(["auto", "auto", "exact", "brute-force"])
        result = popmatch.solve(instance, concept, **demands, method=method, near=near)
        valid = oracle.valid(concept, **demands)
        merits = {m: (oracle.utility(m), -oracle.cost(m), len(m & near)) for m in valid}
        assert result.proved and result.nearest == bool(valid)
        if valid:
            assert merits[unordered(result.matching)] == max(merits.values())


@pytest.mark.parametrize(("family", "concept"), QUESTIONS)
@settings(max_examples=settings().max_examples // 5)
@given(generators())
def test_of_the_optima_it_keeps_the_most_pairs(family, concept, rng):
    document = with_many_optima(random_document(rng, family, size=rng.choice([3, 4])), rng)
    assert_nearest(document, Oracle(document), concept, rng)


@pytest.mark.parametrize("family", SEAT_FAMILIES)
@pytest.mark.parametrize("concept", EVERYWHERE)
@settings(max_examples=settings().max_examples // 5)
@given(generators())
def test_with_capacities_too(family, concept, rng):
    document = with_many_optima(seat_document(rng, family), rng)
    assert_nearest(document, SeatOracle(document), concept, rng)


@pytest.mark.parametrize("wanted", [STRAIGHT, CROSSED])
def test_any_form_of_matching_will_do_and_what_is_no_edge_is_ignored(wanted):
    earlier = popmatch.solve(EITHER, force=wanted)
    for near in (earlier, dict(wanted), [wanted[0][::-1], ("a1", "a2"), ("gone", "b1")]):
        assert popmatch.solve(EITHER, near=near).matching == wanted
    assert (earlier.nearest, popmatch.solve(EITHER, near=()).nearest) == (None, True)
    with pytest.raises(popmatch.InputError, match="near, pair 1: a pair is two names"):
        popmatch.solve(EITHER, near=["a1", "b1"])


@pytest.mark.parametrize("wanted", [STRAIGHT, CROSSED])
def test_weights_too_large_for_a_cut_go_to_the_model(wanted, monkeypatch):
    monkeypatch.setattr(nearest, "_LARGEST_TOTAL", 0)
    assert popmatch.solve(EITHER, "stable", near=wanted[:1]).matching == wanted


def test_the_optimum_stays_proved_when_only_nearness_runs_out_of_time(monkeypatch):
    cancel = threading.Event()
    monkeypatch.setattr(solving, "come_nearer", lambda x: (cancel.set(), nearest.come_nearer(x)))
    result = popmatch.solve(EITHER, near=[STRAIGHT[0], CROSSED[0]], cancel=cancel)
    assert (result.status, result.utility, result.nearest) == ("optimal", 2, False)
