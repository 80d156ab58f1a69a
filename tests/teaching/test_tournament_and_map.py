from itertools import permutations

import pytest
from hypothesis import given

import popmatch
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.complexity import RESULTS, applies, conditions_met
from popmatch.teaching.tournament import MOST_CANDIDATES, tournament
from tests.families import FAMILIES, generators, random_document
from tests.oracle import Oracle, unordered
from tests.teaching.test_lessons import SAMPLES


@pytest.mark.parametrize("family", FAMILIES)
@given(rng=generators())
def test_who_beats_whom(family, rng):
    document = random_document(rng, family, 3)
    graph, oracle = popmatch.Instance.from_dict(document).graph, Oracle(document)
    maximal = {m for m in oracle.matchings if not any(m < other for other in oracle.matchings)}
    found = tournament(graph)
    assert (found is None) == (len(maximal) > MOST_CANDIDATES)
    if found is None:
        return
    named = [unordered(graph.pairs(matching)) for matching in found.matchings]
    assert set(named) == maximal
    for winner, loser in permutations(range(len(named)), 2):
        ayes, noes = oracle.tally(named[loser], named[winner])
        assert ((winner, loser) in found.beats) == (ayes > noes)
    unbeaten = maximal - {named[loser] for _, loser in found.beats}
    assert unbeaten == set(oracle.members("popular"))
    assert set(zip(found.cycle, found.cycle[1:] + found.cycle[:1], strict=True)) <= found.beats
    assert unbeaten or found.cycle


def conditions(instance, searched=True):
    saved = instance.saved
    found = popmatch.describe(instance, search=searched, time_limit=None)
    return conditions_met(instance.graph, found, saved.budget, saved.target)


def marked(instance):
    met = conditions(instance)
    return {result.opens[1] for result in RESULTS if applies(result, met)}


@pytest.mark.slow
@pytest.mark.parametrize("result", RESULTS, ids=lambda result: result.opens[1])
def test_what_a_row_opens_meets_its_conditions(result):
    page, what = result.opens
    if page == "Reductions":
        source = "(x | y) & ~x" if what.startswith("sat") else "a1 a2 | b1; a1-b1 a2-b1"
        instance = popmatch.reductions.reduce(what, source).instance
    else:
        name = ALGORITHMS[what].sample if page == "Algorithms" else what
        instance = popmatch.load(SAMPLES / f"{name}.json")
    met = conditions(instance, searched=page != "Reductions")
    unmet = {name: met[name] for name in result.conditions if not met[name]}
    # The search for these orders takes too long on gadgets; the reduction's promises check its own.
    assert unmet.items() <= {("single-peaked", None), ("single-crossing", None)}


def test_rows_whose_conditions_fail_are_not_marked():
    assert marked(popmatch.load(SAMPLES / "master_list.json")) == {"master-list", "hints"}
    assert marked(popmatch.load(SAMPLES / "many_stable.json")) == {"hints"}
