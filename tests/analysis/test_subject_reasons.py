"""What is shown of witnesses, of dominance, and of f- and s-houses."""

import pytest
from hypothesis import given

import popmatch
from popmatch.analysis.explanation import LARGER, explain
from popmatch.analysis.houses import has_f_and_s
from popmatch.analysis.verdicts import Verdicts
from popmatch.analysis.witness_reasons import WITNESS, inequality
from popmatch.model.arguments import edges_named
from popmatch.support.clock import Clock
from popmatch.teaching.algorithms import ALGORITHMS
from tests.families import generators, house_document, random_document, seat_document
from tests.seat_oracle import SeatOracle
from tests.teaching.test_traces import run

COUPLES = popmatch.loads("a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1")


def judged(instance, matching):
    return Verdicts(instance.graph, edges_named(instance.graph, map(sorted, matching), ""))


def strict_houses(rng):
    options = {
        "length": rng.choice([2, 3]),
        "correlation": rng.random(),
        "seed": rng.getrandbits(9),
    }
    return popmatch.generate(4, size_b=rng.choice([3, 4, 5]), voters=rng.choice("AB"), **options)


@pytest.mark.parametrize(
    ("make", "family"),
    [
        (random_document, "ties"),
        (seat_document, "strict"),
        (seat_document, "ties"),
        (house_document, "houses-with-seats"),
    ],
)
@given(generators())
def test_every_inequality_that_is_shown_holds_and_is_tight_on_the_matching(make, family, rng):
    instance = popmatch.Instance.from_dict(make(rng, family))
    for matching in popmatch.all_matchings(instance):
        verdicts = judged(instance, matching)
        for edge in range(len(instance.edges)):
            shown = explain(verdicts, WITNESS, in_full=True, edge=edge)
            found = inequality(verdicts, shown.evidence.witness, edge)
            assert (found is None) == instance.graph.closed_edges[edge]
            assert found is None or sum(found.alphas) >= sum(found.votes)
            assert edge not in verdicts.matching or sum(found.alphas) == sum(found.votes) == 0


def test_the_larger_rival_is_lit_only_when_chosen():
    stable = judged(COUPLES, [("a1", "b1")])
    assert explain(stable, in_full=True).lit is None
    election = explain(stable, LARGER, in_full=True).evidence.election
    assert (len(election.rival), election.tally) == (2, (2, 2))


@given(generators())
def test_the_conditions_on_houses_hold_exactly_for_popular_matchings(rng):
    instance = strict_houses(rng)
    oracle = SeatOracle(instance.to_dict())
    assert has_f_and_s(instance.graph)
    for matching in oracle.matchings:
        lines = [x for x in explain(judged(instance, matching)).reasons if x.kind == "condition"]
        assert len(lines) == 2
        assert all(x.holds for x in lines) == oracle.satisfies(matching, "popular")
        assert all(x.holds or x.evidence.steps for x in lines)


def test_the_house_trace_ends_on_a_popular_matching_or_on_too_few_houses():
    endings = set()
    for seed in range(40):
        instance = popmatch.generate(5, length=3, correlation=0.4, voters="AB"[seed % 2], seed=seed)
        (trace, last), oracle = run("houses", instance), SeatOracle(instance.to_dict())
        endings.add(trace.frames[-1].title)
        if trace.frames[-1].title == "The result":
            assert oracle.satisfies(last, "popular")
        else:
            crowd, houses = map(set, zip(*trace.frames[-1].lit, strict=True))
            assert len(crowd) > len(houses) and not oracle.members("popular")
    assert endings == {"The result", "No popular matching"}


def test_a_long_house_trace_is_cut_and_still_ends_rightly():
    instance = popmatch.generate(500, size_b=1500, length=3, voters="A", seed=1)
    trace = ALGORITHMS["houses"].trace(instance.graph, None, Clock())
    assert trace.capped and Verdicts(instance.graph, trace.frames[-1].matching).popular


@given(generators())
def test_the_two_level_trace_ends_on_a_witness_without_a_matched_zero(rng):
    document = random_document(rng, "strict")
    instance, oracle = popmatch.Instance.from_dict(document), SeatOracle(document)
    trace, last = run("two-level", instance)
    alpha = dict(zip(instance.vertices, trace.frames[-1].witness, strict=True))
    assert sum(alpha.values()) == 0
    assert {x for x in alpha if alpha[x]} == {x for pair in last for x in pair}
    assert all(sum(map(alpha.get, edge)) >= oracle.weight(last, edge) for edge in oracle.edges)
    assert oracle.satisfies(last, "dominant")


@pytest.mark.parametrize("ending", [".svg", ".tex", ".html"])
def test_draw_shows_the_witness_in_every_format(ending, tmp_path):
    drawing = popmatch.draw(COUPLES, [("a1", "b2"), ("a2", "b1")], show="witness")
    drawing.save(file := tmp_path / f"x{ending}")
    text = file.read_text("utf-8")
    assert text.count("+1") >= 2 and "Inside each vertex" in text
    with pytest.raises(popmatch.PreconditionError, match="it is not popular"):
        popmatch.draw(COUPLES, [], show="witness")


def test_a_side_without_a_say_gets_no_choice_and_is_not_said_to_prefer():
    houses = popmatch.generate(3, size_b=1, ties=1, voters="A")
    table = popmatch.people(houses, [("a1", "b1")]).set_index("name")
    assert table.loc["a2", "note"] == "b1 is full."
    assert table["choice"].isna().tolist() == [False, True, True, True]
    picture = popmatch.draw(houses, [("a1", "b1")])._repr_svg_()
    assert "(no vote)" in picture and "(−,−)" not in picture
