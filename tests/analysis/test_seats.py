"""`check` with capacities, against every rival and every seating."""

import pickle

import pytest
from hypothesis import given, settings

import popmatch
from popmatch.analysis.elections import hold_election
from popmatch.analysis.explanation import explain
from popmatch.analysis.seats import seat_graph
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import edges_named
from tests.families import SEAT_FAMILIES, generators, seat_document
from tests.oracle import UNMATCHED, unordered
from tests.seat_oracle import SeatOracle, sign


def cases(rng, family):
    document = seat_document(rng, family)
    instance, oracle = popmatch.Instance.from_dict(document), SeatOracle(document)
    pools = oracle.members("popular"), oracle.members("pareto"), oracle.matchings
    for pool in pools:
        for matching in rng.sample(pool, min(3, len(pool))):
            yield instance, oracle, matching


def owners(path):
    return tuple(x.partition("#")[0] for x in path)


def hospitals_of(oracle):
    return [x for x in oracle.rank if x.startswith("h")]


def recount(oracle, matching, result):
    """The votes for the rival as it is seated, less those against."""
    rival, margin = unordered(result.rival), 0
    for vertex, rank in oracle.rank.items():
        old, new = oracle.partners(matching, vertex), oracle.partners(rival, vertex)
        if vertex not in hospitals_of(oracle):
            margin += sign(*(min(map(rank.get, x), default=UNMATCHED) for x in (old, new)))
            continue
        seats = [(x, y) for owner, x, y in result.seating if owner == vertex]
        displaced = [y for _, y in seats if y is not None]
        assert sorted(x for x, _ in seats) == sorted(new - old)
        assert len({*displaced}) == len(displaced) and {*displaced} <= old - new
        assert len(seats) - len(displaced) <= oracle.capacity[vertex] - len(old)
        margin += sum(sign(rank.get(y, UNMATCHED), rank[x]) for x, y in seats)
        margin -= len(old - new) - len(displaced)
    return margin


@pytest.mark.parametrize("family", SEAT_FAMILIES)
@given(generators())
def test_the_verdicts_and_their_evidence(family, rng):
    for instance, oracle, matching in cases(rng, family):
        result = popmatch.check(instance, matching)
        for concept, verdict in (("popular", result.popular), ("pareto", result.pareto_optimal)):
            assert verdict == oracle.satisfies(matching, concept)
        assert unordered(result.blocking) == oracle.blocking(matching)
        assert unordered(result.minus_minus) == oracle.minus_minus(matching)
        assert unordered(result.g_m) == {*oracle.edges} - oracle.minus_minus(matching)
        for (x, y), votes in result.labels.items():
            assert votes == (oracle.vote(matching, x, y), oracle.vote(matching, y, x))
        assert (result.cost, result.margin) == (oracle.cost(matching), oracle.margin(matching))
        if result.rival is not None:
            assert unordered(result.rival) in oracle.matchings
            assert oracle.lead(matching, unordered(result.rival)) == result.margin
            assert family == "closed" or recount(oracle, matching, result) == result.margin
        if result.improvement is not None:
            assert unordered(result.improvement) in oracle.matchings
            assert oracle.improves(matching, unordered(result.improvement))
        if instance.graph.strict:
            assert all(x.holds for x in result.conditions) == result.popular
        assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


@pytest.mark.parametrize("family", ["strict", "ties"])
@given(generators())
def test_the_witness_covers_every_edge_of_the_seat_graph(family, rng):
    for instance, oracle, matching in cases(rng, family):
        if (witness := popmatch.check(instance, matching).witness) is None:
            continue
        assert witness.keys() == oracle.rank.keys() - hospitals_of(oracle)
        seats, seated = oracle.seat_graph(matching, hospitals_of(oracle))
        alpha = {x: -witness[y] for edge in seated for y, x in [sorted(edge, reverse=True)]}
        assert all(oracle.partners(matching, x) for x in witness if witness[x])
        for edge in seats.edges:
            assert sum({**alpha, **witness}.get(x, 0) for x in edge) >= seats.weight(seated, edge)


@pytest.mark.parametrize("whole", [True, False])
@settings(max_examples=settings().max_examples // 2)
@given(generators())
def test_the_paths_are_those_of_the_seat_graph(whole, rng):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(seat_graph, "MOST_SEAT_EDGES", 10**6 if whole else 0)
        for instance, oracle, matching in cases(rng, "strict"):
            seats, seated = oracle.seat_graph(matching, hospitals_of(oracle))
            offences, result = seats.offences(seated, False), popmatch.check(instance, matching)
            assert [x.condition for x in result.conditions] == list(offences)
            for line in result.conditions:
                left_open = line.holds is None and not (whole or result.popular)
                assert left_open or line.holds == (not offences[line.condition])
            assert bool(result.violations) != result.popular
            for found in result.violations:
                assert found.path in map(owners, offences[found.condition])
            verdicts = Verdicts(instance.graph, edges_named(instance.graph, matching, ""))
            uncut = seats.offences(seated, False, in_g_m=False)
            for miss in verdicts.near_misses:
                path = tuple(instance.vertices[x] for x in miss.path)
                assert path in map(owners, uncut[miss.condition])
            said = "Each seat has a vote" if result.stable else "applied to the seats"
            assert said in explain(verdicts).reasons[2].words[0]


@pytest.mark.parametrize("family", SEAT_FAMILIES)
@given(generators())
def test_a_given_rival_is_seated_as_suits_it_best(family, rng):
    for instance, oracle, matching in cases(rng, family):
        rival = rng.choice(oracle.matchings)
        edges = [edges_named(instance.graph, x, "") for x in (matching, rival)]
        election = hold_election(Verdicts(instance.graph, edges[0]), edges[1])
        ayes, noes = election.tally
        assert election.rival == edges[1]
        assert election.margin == ayes - noes == oracle.lead(matching, rival)


WARD = {
    "sides": {"A": ["x", "y", "z"], "B": ["h"]},
    "preferences": {"x": ["h"], "y": ["h"], "z": ["h"], "h": ["x", "y", "z"]},
    "capacities": {"h": 2},
}


def test_a_matching_over_capacity_is_refused_with_its_cure():
    instance = popmatch.Instance.from_dict(WARD)
    with pytest.raises(
        popmatch.InputError, match=r'matching: "h" is in 3 pairs.*capacity 2. Remove'
    ):
        popmatch.check(instance, {"h": ["x", "y", "z"]})
    assert popmatch.check(instance, {"h": ["x", "y"], "z": None}).stable


def test_a_click_into_a_full_vertex_displaces_its_worst_partner():
    graph = popmatch.Instance.from_dict(WARD).graph
    x, y, z = range(3)
    assert graph.toggled(frozenset([z]), y) == {y, z}
    assert graph.toggled(frozenset([y, z]), x) == {x, y}
    assert graph.toggled(frozenset([x, y]), z) == {x, z}
    closed = popmatch.Instance.from_dict(WARD | {"capacities": {"h": 0}}).graph
    assert closed.toggled(frozenset(), x) == set()
