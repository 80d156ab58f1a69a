from itertools import chain, combinations

import pytest
from hypothesis import given

import popmatch
from tests.families import generators, random_document
from tests.oracle import Oracle, unordered


def case(rng, family="strict", **shape):
    document = random_document(rng, family, **shape)
    return popmatch.Instance.from_dict(document), Oracle(document)


def many_stable(rng):
    """Each side likes most those who like it least, which makes many stable matchings."""
    document = random_document(rng, "strict", size=4, density=1)
    lists = document["preferences"]
    for b in document["sides"]["B"]:
        lists[b].sort(key=lambda a, b=b: -lists[a].index(b))
    return document


@given(generators())
def test_proposers_get_their_best_stable_partners(rng):
    document = many_stable(rng)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    for side, members in zip("AB", instance.sides, strict=True):
        found = unordered(popmatch.stable_matching(instance, side))
        assert found in oracle.members("stable")
        for other in oracle.members("stable"):
            assert all(oracle.lot(found)[x] <= oracle.lot(other)[x] for x in members)


@given(generators())
def test_with_ties_gale_shapley_is_weakly_stable(rng):
    instance, oracle = case(rng, "ties")
    assert not any(oracle.blocking(unordered(popmatch.stable_matching(instance, x))) for x in "AB")


@given(generators())
def test_two_level_proposals_give_a_largest_popular_matching(rng):
    instance, oracle = case(rng)
    found = unordered(popmatch.max_size_popular_matching(instance))
    assert found in oracle.members("popular")
    assert len(found) == max(map(len, oracle.members("popular")))


@given(generators())
def test_closed_sets_of_rotations_are_the_stable_matchings(rng):
    document = many_stable(rng)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    poset = popmatch.rotation_poset(instance)
    numbers = range(len(poset.rotations))
    reached = []
    for chosen in chain.from_iterable(combinations(numbers, x) for x in range(len(numbers) + 1)):
        if all(set(poset.rotations[at].after) <= set(chosen) for at in chosen):
            matching = set(poset.first)
            for rotation in (poset.rotations[at] for at in chosen):
                assert set(rotation.broken) <= matching
                matching = matching - set(rotation.broken) | set(rotation.made)
            reached.append(unordered(matching))
    assert len(reached) == len(oracle.members("stable"))
    assert set(reached) == set(oracle.members("stable"))
    assert set(map(unordered, popmatch.all_matchings(instance, "stable"))) == set(reached)
    for concept, budget in (("stable", None), ("popular", 0), ("popular", 2)):
        result = popmatch.solve(instance, concept, budget)
        assert (result.utility, result.cost) == oracle.best(concept=concept, budget=budget)


@pytest.mark.parametrize(
    ("function", "text", "need"),
    [
        (popmatch.stable_matching, "x: y = z\ny: z x\nz: x y", "strict lists"),
        (popmatch.max_size_popular_matching, "a: b = c\nb: a\nc: a", "strict lists"),
        (popmatch.rotation_poset, "a: b = c\nb: a\nc: a", "strict lists"),
    ],
)
def test_an_unsuitable_instance_is_refused(function, text, need):
    with pytest.raises(popmatch.PreconditionError, match=need):
        function(popmatch.loads(text))
