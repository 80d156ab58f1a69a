import pickle
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given

import popmatch
from benchmarks.instances import random_lists
from popmatch.analysis import conditions
from popmatch.analysis.near_misses import reach
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import edges_named
from tests.families import FAMILIES, generators, random_document
from tests.oracle import UNMATCHED, Oracle, unordered

COUPLES = "a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1"


def cases(rng, family):
    """An instance with some matchings: random, Pareto-optimal and popular ones."""
    document = random_document(rng, family)
    oracle = Oracle(document)
    pools = (oracle.matchings, oracle.members("pareto"), oracle.members("popular"))
    matchings = [m for pool in pools for m in rng.sample(pool, min(4, len(pool)))]
    return popmatch.Instance.from_dict(document), oracle, matchings


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_verdicts_and_certificates_follow_the_definitions(family, rng):
    instance, oracle, matchings = cases(rng, family)
    for matching in matchings:
        result = popmatch.check(instance, matching)
        assert unordered(result.blocking) == oracle.blocking(matching)
        assert unordered(result.minus_minus) == oracle.minus_minus(matching)
        assert unordered(result.g_m) == set(oracle.edges) - oracle.minus_minus(matching)
        assert (result.utility, result.cost) == (oracle.utility(matching), oracle.cost(matching))
        assert result.stable == oracle.satisfies(matching, "stable")
        assert result.popular == oracle.satisfies(matching, "popular") == (result.rival is None)
        assert result.pareto_optimal == oracle.satisfies(matching, "pareto")
        assert result.margin == oracle.margin(matching)
        for (x, y), votes in result.labels.items():
            assert votes == (oracle.vote(matching, x, y), oracle.vote(matching, y, x))
        if not result.popular:
            assert unordered(result.rival) in oracle.matchings
            ayes, noes = oracle.tally(matching, unordered(result.rival))
            assert ayes - noes == result.margin
        if not result.pareto_optimal:
            assert unordered(result.improvement) in oracle.matchings
            ayes, noes = oracle.tally(matching, unordered(result.improvement))
            assert ayes > 0 == noes
        if instance.sides:
            assert (result.witness is not None) == result.popular
        if alpha := result.witness:
            assert set(alpha.values()) <= {-1, 0, 1}
            assert all(alpha[x] == 0 for x, r in oracle.lot(matching).items() if r == UNMATCHED)
            assert all(alpha[x] + alpha[y] == 0 for x, y in matching)
            assert all(
                sum(alpha[x] for x in edge) >= oracle.weight(matching, edge)
                for edge in oracle.edges
            )


@pytest.mark.parametrize("family", ["strict", "roommates"])
@given(generators())
def test_each_condition_fails_exactly_when_a_path_offends(family, rng):
    instance, oracle, matchings = cases(rng, family)
    for matching in matchings:
        result = popmatch.check(instance, matching)
        single = bool(instance.sides) and len(result.blocking) == 1
        offences = oracle.offences(matching, single)
        expected = dict.fromkeys(["c1", "c2"] if single else [], True)
        expected |= {name: not paths for name, paths in offences.items()}
        assert {line.condition: line.holds for line in result.conditions} == expected
        assert {x.condition for x in result.violations} == {x for x in offences if offences[x]}
        assert all(list(x.path) in offences[x.condition] for x in result.violations)


@given(generators())
def test_a_winning_rival_always_holds_a_forbidden_structure(rng):
    instance, oracle, matchings = cases(rng, "roommates")
    for matching in matchings:
        verdicts = Verdicts(instance.graph, edges_named(instance.graph, matching, ""))
        if verdicts.rival is not None:
            name, path = conditions._within_rival(verdicts, verdicts.rival)
            assert [instance.vertices[x] for x in path] in oracle.offences(matching, False)[name]


@pytest.mark.parametrize("family", ["strict", "roommates"])
@given(generators())
def test_near_misses_would_offend_but_for_their_cuts(family, rng):
    document = random_document(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    graph = instance.graph
    for matching in oracle.members("popular"):
        verdicts = Verdicts(graph, edges_named(graph, matching, ""))
        single = bool(instance.sides) and len(verdicts.blocking) == 1
        offences = oracle.offences(matching, single, in_g_m=False)
        cuts = oracle.minus_minus(matching)
        for miss in verdicts.near_misses:
            path = [graph.names[x] for x in miss.path]
            assert path in offences[miss.condition]
            assert unordered(graph.pairs(miss.cuts)) == unordered(pairwise(path)) & cuts != set()
        if instance.sides:
            assert bool(verdicts.near_misses) == any(offences.values())
        if single:
            shortest = {}
            for path in sorted(offences["c3/i"] + offences["c3/ii"], key=len):
                if len(on_path := unordered(pairwise(path)) & cuts) == 1:
                    shortest.setdefault(on_path, len(path))
            alone = [miss for miss in verdicts.near_misses if len(miss.cuts) == 1]
            assert {unordered(graph.pairs(x.cuts)): len(x.path) for x in alone} == shortest


@given(generators())
def test_reach_covers_the_alternating_paths_from_a_blocking_edge(rng):
    document = random_document(rng, "strict")
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    graph = instance.graph
    for matching in oracle.members("popular"):
        verdicts = Verdicts(graph, edges_named(graph, matching, ""))
        without = oracle.minus_minus(matching) | oracle.blocking(matching)
        paths = oracle.alternating_paths(matching, without)
        for end in {x for pair in oracle.blocking(matching) for x in pair}:
            leaving = [p for p in paths if p[0] == end and frozenset(p[:2]) in matching]
            reached = {graph.names[x] for _, x in reach(verdicts, graph.number_of[end])}
            assert reached == {p[-1] for p in leaving}


@pytest.mark.parametrize("seed", range(6))
def test_beyond_brute_force_the_witness_and_the_blossom_algorithm_agree_with_the_rival(seed):
    instance = popmatch.Instance.from_dict(random_lists(60, 3, seed))
    as_roommates = replace(instance, graph=replace(instance.graph, on_side_a=None))
    popular = popmatch.max_size_popular_matching(instance)
    for matching in (popular, popular[1:], popmatch.solve(instance, "any").matching):
        result, other = (popmatch.check(x, matching) for x in (instance, as_roommates))
        assert (result.margin, result.pareto_optimal) == (other.margin, other.pareto_optimal)
        assert (result.witness is not None) == other.popular


def test_a_blocking_edge_with_an_unmatched_end_breaks_c3_i_with_a_path_of_length_0():
    result = popmatch.check(popmatch.loads("a1: b1\na2: b1\nb1: a1 a2"), [("a2", "b1")])
    assert result.to_dict()["violations"] == [{"condition": "c3/i", "path": ["a1"]}]


def test_with_ties_a_stable_matching_can_lose_and_no_condition_is_claimed():
    result = popmatch.check(
        popmatch.loads("a1: b1 = b2\na2: b1\nb1: a1 = a2\nb2: a1"), [("a1", "b1")]
    )
    assert (result.stable, result.popular, result.margin) == (True, False, 2)
    assert result.violations == result.conditions == ()


def test_results_are_immutable_and_can_cross_processes():
    result = popmatch.check(popmatch.loads(COUPLES), [("b1", "a1")])
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(AttributeError):
        result.popular = False
    with pytest.raises(TypeError):
        result.witness["a1"] = 1


@pytest.mark.parametrize(
    ("matching", "message"),
    [
        ([("a1", "b9")], 'no vertex "b9". Did you mean'),
        ([("a2", "b2")], "are not an edge"),
        ([("a1", "b1"), ("a2", "b1")], '"b1" is in more than one pair'),
        (["a1", "b1"], "pair 1: a pair is two names"),
        (None, "give a list of pairs"),
    ],
)
def test_a_bad_matching_is_refused(matching, message):
    with pytest.raises(popmatch.InputError, match=message):
        popmatch.check(popmatch.loads(COUPLES), matching)
