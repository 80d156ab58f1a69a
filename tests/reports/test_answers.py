"""The sentence that sums up a matching, against brute force."""

import pytest
from hypothesis import given

import popmatch
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import edges_named
from popmatch.reports.answers import sizes, summary
from popmatch.solvers.solve import pose
from tests.families import FAMILIES, generators, random_document
from tests.oracle import Oracle


@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_every_verdict_in_the_sentence_is_true(family, rng):
    document = random_document(rng, family, size=3)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    popular, pareto, stable = map(oracle.members, ("popular", "pareto", "stable"))
    for matching in oracle.matchings:
        verdicts = Verdicts(instance.graph, edges_named(instance.graph, matching, ""))
        text = summary(verdicts, pose(instance, budget=1), optimal=False).text
        assert ("is popular" in text) == (matching in popular)
        assert ("nor Pareto-optimal" in text) == (matching not in pareto)
        assert ("no blocking edge" in text) == (matching in stable)
        assert ("over budget 1" in text) == (verdicts.cost > 1)
        single = len(instance.vertices) - 2 * len(matching)
        assert text.endswith(f" {single or 'nobody'} unmatched.")


def test_an_optimum_of_a_looser_kind_says_whether_it_is_popular():
    instance = popmatch.loads("a1: b1 b2\na2: b1\nb1: a1 a2\nb2: a1")
    verdicts = Verdicts(instance.graph, edges_named(instance.graph, [("a1", "b1")], ""))
    assert summary(verdicts, pose(instance, "any", 0), optimal=True).text == (
        "The best matching within budget 0 has 1 pair and is popular, with no blocking edge and "
        "2 unmatched."
    )


def test_a_side_of_one_is_not_counted_in_the_plural():
    lists = {"a": ["m"], "b": ["m"], "m": ["a", "b"]}
    names = {"sides": {"A": ["a", "b"], "B": ["m"]}, "side_names": {"A": "Mentees", "B": "Mentors"}}
    instance = popmatch.Instance.from_dict({"preferences": lists} | names)
    assert sizes(instance) == "Mentees (2) + Mentors (1) and 2 possible pairs"
