"""What the checklist lights fits its words."""

import pytest
from hypothesis import given

import popmatch
from popmatch.analysis.explanation import explain
from popmatch.analysis.verdicts import Verdicts
from popmatch.drawing.picture import emphasis_of
from popmatch.drawing.scene import build_scene
from popmatch.model.arguments import edges_named
from tests.families import FAMILIES, generators, random_document
from tests.oracle import Oracle, unordered
from tests.test_cli import SAMPLES


def judged(instance, matching):
    return Verdicts(instance.graph, edges_named(instance.graph, matching, ""))


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_every_line_lights_real_edges_and_an_unstable_matching_lights_one(family, rng):
    document = random_document(rng, family, size=4)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    for matching in [rng.choice(oracle.matchings), *oracle.members("popular")[:2]]:
        verdicts = judged(instance, matching)
        explanation = explain(verdicts, None)
        quiet = verdicts.popular and (verdicts.stable or not instance.graph.strict)
        assert bool(explanation.evidence.steps) != quiet
        for line in explanation.reasons:
            chosen = explain(verdicts, line.key)
            emphasis = emphasis_of(chosen.evidence)
            scene = build_scene(instance, verdicts, "circle", emphasis)
            lit = {frozenset((edge.u, edge.v)) for edge in scene.edges if edge.band}
            assert lit == {frozenset(step) for step in emphasis.steps if step[0] != step[1]}
            # A condition's own words say what is not there, so its bands need a caption.
            for lit_line in (x for x in chosen.reasons if x.key and x.key == chosen.lit):
                assert lit_line.kind == "path" or lit_line.caption


@pytest.mark.parametrize("family", ["strict", "roommates"])
@given(generators())
def test_the_rival_that_is_drawn_lies_on_the_lit_path_and_wins(family, rng):
    document = random_document(rng, family, size=4)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    graph = instance.graph
    for matching in oracle.matchings[:150]:
        verdicts = judged(instance, matching)
        for line in explain(verdicts).reasons:
            evidence = explain(verdicts, line.key).evidence
            if line.path and not verdicts.popular:
                assert evidence.election is not None
            if (election := evidence.election) is not None:
                on_path = {x for step in evidence.steps for x in graph.edges_along(step)}
                assert election.rival - verdicts.matching <= on_path | {*verdicts.blocking}
                rival = unordered(graph.pairs(election.rival))
                assert oracle.tally(matching, rival) == election.tally and election.margin > 0


@pytest.mark.parametrize(("budget", "condition"), [(1, "c3/i"), (2, "unmatched-path")])
def test_with_nobody_unmatched_it_says_so_and_lights_nothing(budget, condition):
    instance = popmatch.load(SAMPLES / "staircase.json")
    verdicts = judged(instance, popmatch.solve(instance, budget=budget).matching)
    (line,) = (x for x in explain(verdicts).reasons if "from an unmatched" in str(x.words))
    assert (line.key, line.caption) == (None, ("Nobody is unmatched, so no such path can start.",))
    assert explain(verdicts, condition).lit == explain(verdicts).lit
