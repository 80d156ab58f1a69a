"""The table of concepts: what it claims is true, and a new row is all that a new concept needs."""

import random
from itertools import permutations

import pytest

import popmatch
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.concepts import CONCEPTS, Concept, concepts_for, implies
from popmatch.solvers.curves import survey_curves
from popmatch.solvers.solve import pose
from popmatch.support.clock import Clock
from tests.families import concepts_in, random_document
from tests.oracle import Oracle

COUPLES = popmatch.loads("a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1")
ROOMMATES = popmatch.loads("x: y z\ny: z x\nz: x y")


@pytest.mark.parametrize("strict", [True, False])
def test_the_table_has_each_implication_that_brute_force_finds_and_no_other(strict):
    pairs = set(permutations(concepts_in("strict" if strict else "ties"), 2))
    unrefuted, rng = pairs, random.Random(1)
    for family in ["strict", "roommates"] * 30 if strict else ["ties", "roommates-ties"] * 30:
        oracle = Oracle(random_document(rng, family, size=3))
        unrefuted = {(x, y) for x, y in unrefuted if {*oracle.members(x)} <= {*oracle.members(y)}}
    assert unrefuted == {x for x in pairs if implies(*x, strict)}


def test_an_unknown_concept_is_not_taken_for_another():
    with pytest.raises(KeyError):
        Verdicts(COUPLES.graph, frozenset()).satisfies("fair")


@pytest.fixture
def perfect(monkeypatch):
    """A concept that stability does not imply, and that is defined only for two sides."""
    concept = Concept(
        "Perfect and popular",
        "perfect and popular",
        "It is popular, and matches everyone.",
        test=lambda verdicts: verdicts.popular and bool(verdicts.matched.all()),
        implies=("popular",),
        applies=lambda graph: graph.bipartite,
        needs="two sides",
    )
    monkeypatch.setitem(CONCEPTS, "perfect", concept)


def test_a_new_row_is_solved_by_brute_force_and_gets_its_curve(perfect):
    results = [popmatch.solve(COUPLES, "perfect", k, method="brute-force") for k in (0, 1)]
    assert [result.utility for result in results] == [None, 2]
    assert list(survey_curves(pose(COUPLES), Clock(0))) == [
        *("popular", "dominant", "stable", "perfect", "any", "pareto")
    ]


def test_a_model_that_does_not_know_a_new_row_proves_nothing_about_it(perfect):
    # A minimum cut would try one stable matching, and call the problem infeasible if that failed.
    with pytest.raises(popmatch.VerificationError):
        popmatch.solve(COUPLES, "perfect", 0)


def test_a_concept_is_neither_offered_nor_solved_where_it_does_not_apply(perfect):
    assert "perfect" in concepts_for(COUPLES.graph)
    assert "perfect" not in concepts_for(ROOMMATES.graph)
    assert "perfect" not in survey_curves(pose(ROOMMATES), Clock())
    for function in (popmatch.solve, popmatch.frontier, popmatch.all_matchings):
        with pytest.raises(popmatch.PreconditionError, match='"perfect" needs two sides'):
            function(ROOMMATES, "perfect")


def test_solve_documents_every_concept():
    assert all(f'"{name}":' in " ".join(popmatch.solve.__doc__.split()) for name in CONCEPTS)
