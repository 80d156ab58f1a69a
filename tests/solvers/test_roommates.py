import numpy as np
import pytest
from hypothesis import given

import popmatch
from popmatch.solvers.shortlists import Shortlists
from popmatch.support.clock import Clock
from tests.families import FAMILIES, generators, random_document
from tests.oracle import Oracle, unordered


@given(generators())
def test_irving_finds_a_stable_matching_exactly_if_there_is_one(rng):
    document = random_document(
        rng, "roommates", size=rng.randint(2, 6), density=rng.uniform(0.5, 1)
    )
    found = popmatch.stable_matching(popmatch.Instance.from_dict(document))
    stable = Oracle(document).members("stable")
    assert not stable if found is None else unordered(found) in stable


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_shortlists_lose_no_matching_within_the_budget(family, rng):
    document, budget = random_document(rng, family, size=4), rng.randint(0, 2)
    graph = popmatch.Instance.from_dict(document).graph
    lists = Shortlists(graph)
    lists.propose(graph.cost, budget, Clock())
    crossed = unordered(graph.pairs(np.flatnonzero(lists.crossed()).tolist()))
    needed = {graph.names[x] for x in np.flatnonzero(lists.must_be_matched)}
    for matching in Oracle(document).valid("any", budget):
        assert not matching & crossed and needed <= set().union(*matching)


def test_a_small_budget_rules_out_edges():
    graph = popmatch.generate(30, correlation=0.9, seed=1).graph
    lists = Shortlists(graph)
    lists.propose(graph.cost, 1, Clock())
    assert lists.crossed().sum() > 30


@pytest.mark.parametrize("count", [3, 5, 7])
@given(generators())
def test_an_odd_number_with_complete_lists(count, rng):
    family = rng.choice(["roommates", "roommates-ties"])
    document = random_document(rng, family, size=count - 2, density=1)
    result = popmatch.solve(popmatch.Instance.from_dict(document))
    assert (result.utility, result.cost) == (Oracle(document).best() or (None, None))
