import threading
from itertools import permutations

import pytest
from hypothesis import given

import popmatch
from benchmarks.instances import random_lists
from popmatch.analysis.structure import profiles
from tests.families import generators, random_document
from tests.oracle import Oracle, has_master_list, is_axis, is_crossing_order, is_master_list, places


def described(document, **options):
    instance = popmatch.Instance.from_dict(document)
    return instance, Oracle(document), popmatch.describe(instance, **options)


@pytest.fixture(autouse=True)
def small_excerpts(monkeypatch):
    """So that the refutation by excerpts runs on instances that brute force can judge."""
    monkeypatch.setattr(profiles, "_FIRST_EXCERPT", 3)


@pytest.mark.parametrize("family", ["strict", "master", "ties"])
@given(generators())
def test_a_master_list_or_the_conflict_that_rules_it_out(family, rng):
    instance, oracle, found = described(random_document(rng, family), search=False)
    assert found.max_degree == max(map(len, oracle.rank.values()))
    assert found.ties == any(len(set(x.values())) < len(x) for x in oracle.rank.values())
    for side, master in zip(instance.sides, found.master_lists, strict=True):
        assert master.exists == has_master_list(oracle, side)
        if master.exists:
            assert sorted(places(master.order)) == sorted(side)
            assert is_master_list(oracle, places(master.order))
            continue
        cycle = master.conflict
        assert [x.second for x in cycle] == [x.first for x in (*cycle[1:], cycle[0])]
        assert not all(step.tied for step in cycle)
        for step in cycle:
            first, second = (oracle.rank[step.voter][x] for x in (step.first, step.second))
            assert first == second if step.tied else first < second


@pytest.mark.parametrize(("family", "size"), [("strict", 4), ("strict", 5), ("roommates", 4)])
@given(generators())
def test_single_peaked(family, size, rng):
    document = random_document(rng, family, size, density=rng.choice([0.6, 0.75, 0.9]))
    instance, oracle, found = described(document, time_limit=None)
    sides = instance.sides or [instance.vertices]
    exists = all(any(is_axis(oracle, axis) for axis in permutations(side)) for side in sides)
    assert found.single_peaked.verdict == ("yes" if exists else "no")
    for side, axis in zip(sides if exists else [], found.single_peaked.orders, strict=True):
        assert sorted(axis) == sorted(side)
        assert is_axis(oracle, axis)


@pytest.mark.parametrize(("family", "size"), [("strict", 3), ("strict", 4), ("roommates", 2)])
@given(generators())
def test_single_crossing(family, size, rng):
    document = random_document(rng, family, size, density=rng.choice([0.8, 0.9, 1]))
    instance, oracle, found = described(document, time_limit=None)
    sides = instance.sides or [instance.vertices]
    pairs = list(zip(sides, reversed(sides), strict=True))
    exists = all(
        any(is_crossing_order(oracle, order, others) for order in permutations(voters))
        for voters, others in pairs
    )
    assert found.single_crossing.verdict == ("yes" if exists else "no")
    orders = zip(pairs if exists else [], found.single_crossing.orders, strict=True)
    for (voters, others), order in orders:
        assert sorted(order) == sorted(voters)
        assert is_crossing_order(oracle, order, others)


def test_large_random_lists_are_refuted_from_an_excerpt():
    found = described(random_lists(80, 70), time_limit=None)[2]
    assert found.single_peaked.verdict == found.single_crossing.verdict == "no"


def test_a_stopped_search_is_undecided_and_ties_are_not_searched():
    cancel = threading.Event()
    cancel.set()
    found = described(random_lists(30, 4), cancel=cancel)[2]
    assert found.single_peaked == found.single_crossing == popmatch.Domain("undecided")
    tied = popmatch.describe(popmatch.loads("a: b = c\nb: a\nc: a"))
    assert tied.single_peaked.verdict == "not-applicable"


def test_houses_that_rank_nobody_make_no_ties():
    lists = "a: x y\nb: x\nx: a = b\ny: a"
    assert popmatch.describe(popmatch.loads(lists)).ties
    assert not popmatch.describe(popmatch.loads(lists, voters="A")).ties
