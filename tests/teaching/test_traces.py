import re
from itertools import pairwise

import pytest
from hypothesis import given

import popmatch
from benchmarks.instances import random_lists
from popmatch.drawing.figure import figure_of
from popmatch.drawing.picture import picture_of
from popmatch.drawing.scene import View
from popmatch.drawing.shapes import Text
from popmatch.solvers.gale_shapley import gale_shapley, largest_popular_matching
from popmatch.support.clock import Clock
from popmatch.teaching.algorithms import ALGORITHMS
from popmatch.teaching.board import Board
from popmatch.teaching.trace import MOST_FRAMES
from tests.families import generators, random_document
from tests.oracle import Oracle, unordered
from tests.teaching.test_lessons import SAMPLES


def run(key, instance, budget=None, seconds=60):
    """The trace and its last matching. Every frame must be a matching, on a line of pseudocode."""
    trace = ALGORITHMS[key].trace(instance.graph, budget, Clock(seconds))
    for frame in trace.frames:
        ends = [name for pair in instance.graph.pairs(frame.matching) for name in pair]
        assert len(ends) == len(set(ends)) and frame.text and trace.pseudocode[frame.line]
        assert ("amber" in frame.band) == bool(frame.lit)
        assert frame.title and (
            not frame.question or frame.question.answer in frame.question.options
        )
    return trace, unordered(instance.graph.pairs(trace.frames[-1].matching))


def drawn(rng, family, size=None):
    document = random_document(rng, family, size)
    return popmatch.Instance.from_dict(document), Oracle(document)


@pytest.mark.parametrize("family", ["strict", "ties"])
@given(rng=generators())
def test_gale_shapley_holds_its_way_to_a_stable_matching(family, rng):
    instance, oracle = drawn(rng, family)
    trace, last = run("gale-shapley", instance)
    assert not oracle.blocking(last)
    assert trace.frames[-2].matching == trace.frames[-1].matching == gale_shapley(instance.graph)
    assert all(x.crossed <= y.crossed for x, y in pairwise(trace.frames[:-1]))
    assert not trace.frames[-2].crossed & trace.frames[-1].matching


@pytest.mark.parametrize("family", ["roommates", "strict"])
@given(rng=generators())
def test_irving_ends_in_a_stable_matching_or_says_that_there_is_none(family, rng):
    instance, oracle = drawn(rng, family)
    trace, last = run("irving", instance)
    if stable := oracle.members("stable"):
        assert last in stable and not trace.frames[-2].crossed & trace.frames[-1].matching
    else:
        assert trace.frames[-1].title == "No stable matching"
    assert all(x.crossed <= y.crossed for x, y in pairwise(trace.frames[:-1]))


@given(generators())
def test_after_irvings_first_phase_everyone_holds_the_offer_of_their_last_choice(rng):
    instance, _ = drawn(rng, "roommates")
    graph, (trace, _) = instance.graph, run("irving", instance)
    settled = [x for x in trace.frames if x.line in (3, 4)]
    for frame in settled:
        board, expected = Board(graph, trace, frame), set()
        for vertex in range(graph.vertex_count):
            entries = list(zip(graph.edges_at(vertex), graph.neighbours(vertex), strict=True))
            left = [x for edge, x in entries if edge not in frame.crossed]
            expected |= {(x, vertex) for x in left[-1:]}
            assert [x for edge, x in entries if board.mark(edge, x) == "partner"] == left[-1:]
        assert set(frame.emphasis.offers) == expected
    assert settled


@given(generators())
def test_two_levels_end_in_a_largest_popular_matching(rng):
    instance, oracle = drawn(rng, "strict")
    trace, last = run("two-level", instance)
    popular = oracle.members("popular")
    assert last in popular and len(last) == max(map(len, popular))
    assert trace.frames[-2].matching == largest_popular_matching(instance.graph)


@pytest.mark.parametrize(
    ("key", "family", "concept"),
    [("master-list", "master", "popular"), ("hints", "strict", "pareto")],
)
@given(rng=generators())
def test_a_search_rejects_rightly_and_ends_in_an_optimum(key, family, concept, rng):
    (instance, oracle), budget = drawn(rng, family, 4), rng.randint(0, 2)
    trace, last = run(key, instance, budget)
    solved = unordered(popmatch.solve(instance, concept, budget, method=key).matching)
    # Unwatched, `hints` starts from a good guess, and so may end in another of the optima.
    assert last == solved or key == "hints"
    scores = {(oracle.utility(x), oracle.cost(x)) for x in (last, solved)}
    assert scores == {oracle.best(concept=concept, budget=budget)}
    for frame in (x for x in trace.frames if x.line in (2, 3, 4)):
        matching = unordered(instance.graph.pairs(frame.matching))
        assert oracle.satisfies(matching, concept) == (frame.line != 2)


@given(generators())
def test_rotations_pass_through_stable_matchings_to_the_best(rng):
    document = random_document(rng, "strict", 4, 1)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    trace, last = run("rotations", instance)
    assert not any(
        oracle.blocking(unordered(instance.graph.pairs(x.matching))) for x in trace.frames
    )
    assert last == unordered(popmatch.solve(instance, "stable").matching)
    assert oracle.utility(last) == oracle.best(concept="stable")[0]
    chosen = trace.frames[-1].chosen
    assert all(x in chosen for x, y in trace.rotations.order if y in chosen)


def test_example_1_shows_the_naive_mistake():
    instance = popmatch.load(SAMPLES / "example_1.json")
    oracle, (trace, last) = Oracle(instance.to_dict()), run("hints", instance, 2)
    frame = trace.frames[trace.key_step]
    wrong = unordered(instance.graph.pairs(frame.matching))
    assert "naive" in frame.text and not oracle.satisfies(wrong, "pareto")
    assert oracle.utility(wrong) == oracle.utility(last) and oracle.satisfies(last, "pareto")
    assert oracle.blocking(wrong) == oracle.blocking(last)


@given(generators())
def test_each_hints_matching_is_a_heaviest_by_the_weights_shown(rng):
    instance, oracle = drawn(rng, "strict", 3)
    graph = instance.graph
    for frame in (x for x in run("hints", instance, 2)[0].frames if x.weights):
        removed = unordered(graph.pairs(frame.picked))
        weight = {frozenset(graph.pairs([at])[0]): x for at, x in enumerate(frame.weights)}
        stable = (m for m in oracle.matchings if not m & removed and oracle.blocking(m) <= removed)
        assert sum(frame.weights[x] for x in frame.matching) == max(
            sum(map(weight.get, m)) for m in stable
        )


def test_a_matching_that_holds_an_edge_of_f_is_remarked_on():
    instance = popmatch.load(SAMPLES / "example_1.json")
    hinted = [x for x in run("hints", instance, 2)[0].frames if x.weights]
    in_f = [any(x.weights[edge] == 0 for edge in x.matching) for x in hinted]
    assert any(in_f) and in_f == ["of F, despite" in x.text for x in hinted]
    assert {x.emphasis.weight_symbol for x in hinted} == {"w"}


def test_a_hint_tags_s_without_a_weight_and_f_with_the_weight_0():
    instance = popmatch.load(SAMPLES / "example_1.json")
    trace, _ = run("hints", instance, 2)
    frame = next(x for x in trace.frames if x.avoided)
    view = View(trace.layers(frame))
    scene = picture_of(instance, frame.labels(instance.graph), frame.emphasis, view=view).scene
    words = [x.words.base for x in figure_of(scene, view, "").shapes if isinstance(x, Text)]
    assert (words.count("in S"), words.count("in F · w 0")) == (2, len(frame.avoided))
    assert "w 0" not in words


@pytest.mark.parametrize(("last_list", "rotations"), [("b a", 0), ("a b", 1)])
def test_nothing_speaks_of_an_order_that_the_rotations_do_not_have(last_list, rotations):
    instance = popmatch.loads(f"a: x y\nb: y x\nx: b a\ny: {last_list}")
    trace, _ = run("rotations", instance)
    assert trace.rotations.count == rotations
    for frame in trace.frames:
        words = frame.text + Board(instance.graph, trace, frame).poset_in_words(drawn=True)
        assert "arrow" not in words and "only after" not in words


@given(generators())
def test_each_pick_is_the_best_free_choice_outside_s_and_is_what_predict_expects(rng):
    instance, oracle = drawn(rng, "master", 4)
    graph, (trace, _) = instance.graph, run("master-list", instance, rng.randint(0, 2))
    for before, frame in (x for x in pairwise(trace.frames) if x[1].line == 1):
        picker, taken = (
            graph.names[frame.lit[0][0]],
            {x for p in graph.pairs(before.matching) for x in p},
        )
        removed = unordered(graph.pairs(frame.picked))
        free = [x for x in oracle.rank[picker] if x not in taken and {picker, x} not in removed]
        assert unordered(graph.pairs(frame.matching - before.matching)) == unordered(
            (picker, x) for x in free[:1]
        )
        assert not frame.question or frame.question.answer == [*free, "Nobody at all"][0]
    assert "skipped" in trace.frames[-1].text or trace.capped


@pytest.mark.parametrize("key", ["gale-shapley", "two-level", "rotations"])
def test_people_are_not_called_it(key):
    trace, _ = run(key, popmatch.load(SAMPLES / "thesis_supervisors.json"))
    assert not [
        x.text for x in trace.frames if re.search(r"\b(its best|it starts|take it)\b", x.text)
    ]
    assert key != "two-level" or trace.frames[-2].promoted


def test_long_runs_are_capped_and_still_end_in_the_answer():
    large = popmatch.Instance.from_dict(random_lists(200, 5))
    trace, _ = run("gale-shapley", large)
    assert trace.capped and len(trace.frames) == MOST_FRAMES + 1
    assert trace.frames[-1].matching == gale_shapley(large.graph)
    ordered = popmatch.generate(12, length=6, master="B", seed=1)
    trace, last = run("master-list", ordered, 3)
    assert trace.capped
    assert last == unordered(popmatch.solve(ordered, budget=3, method="master-list").matching)


def test_a_run_out_of_time_claims_no_proof():
    trace, _ = run("hints", popmatch.generate(12, seed=1), 8, seconds=0.05)
    assert "nothing is proved" in trace.frames[-1].text


@pytest.mark.parametrize("key", ALGORITHMS)
def test_each_algorithm_runs_on_its_sample_and_refuses_roommates_with_ties(key):
    sample = popmatch.load(SAMPLES / f"{ALGORITHMS[key].sample}.json")
    trace, _ = run(key, sample, sample.saved.budget)
    assert len(trace.frames) > 5 and not trace.capped
    with pytest.raises(popmatch.PreconditionError, match="Use its sample"):
        run(key, popmatch.loads("x: y = z\ny: z x\nz: x y"), 1)
