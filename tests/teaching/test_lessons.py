"""Each figure that a lesson states, computed by brute force."""

import json
import re
from pathlib import Path

import pytest

import popmatch
from popmatch.analysis.verdicts import Verdicts
from popmatch.arguments import edges_named
from popmatch.teaching.lessons import LESSONS
from tests.oracle import UNMATCHED, Oracle, unordered

SAMPLES = Path(__file__).parents[2] / "sample_instances"


class Taught:
    def __init__(self, key, *claims):
        self.lesson = lesson = LESSONS[key]
        source = lesson.source
        instance = popmatch.load(SAMPLES / f"{source}.json") if isinstance(source, str) else source
        self.graph, self.oracle = instance.graph, Oracle(instance.to_dict())
        self.start = unordered(self.graph.pairs(lesson.first_matching(self.graph)))
        self.answers = {
            m
            for m in self.oracle.matchings
            if lesson.is_done(Verdicts(self.graph, edges_named(self.graph, map(list, m), "")))
        }
        words = " ".join((lesson.text, lesson.task, lesson.moral))
        assert [claim for claim in claims if claim not in words] == []


def edges(text):
    return unordered(pair.split("-") for pair in text.split())


@pytest.mark.parametrize("key", LESSONS)
def test_each_lesson_has_something_to_do_a_solution_and_a_test(key):
    taught = Taught(key)
    assert taught.start in taught.oracle.matchings and taught.start not in taught.answers
    assert unordered(taught.graph.pairs(taught.lesson.solution(taught.graph))) in taught.answers
    assert "test_" + re.sub(r"\W", "_", key) in globals()


def test_stability():
    taught = Taught("stability", "a1 and b1 each have their second choice", "each other’s first")
    oracle = taught.oracle
    assert oracle.lot(taught.start)["a1"] == oracle.lot(taught.start)["b1"] == 1
    assert oracle.rank["a1"]["b1"] == oracle.rank["b1"]["a1"] == 0
    assert taught.answers == set(oracle.members("stable"))


def test_elections():
    taught = Taught("elections", "pairs everyone", "wins 4 to 2", "two vertices single")
    oracle, start = taught.oracle, taught.start
    assert UNMATCHED not in oracle.lot(start).values()
    (rival,) = [
        m for m in oracle.matchings if oracle.tally(start, m)[0] > oracle.tally(start, m)[1]
    ]
    assert taught.answers == {rival} and oracle.tally(start, rival) == (4, 2)
    assert list(oracle.lot(rival).values()).count(UNMATCHED) == 2


def test_sizes():
    taught = Taught(
        "sizes", "has 3 pairs", "largest has 5", "with 4 pairs", "1 pair to 2", "2 to 3"
    )
    oracle = taught.oracle
    assert oracle.members("stable") == [taught.start]

    def largest(concept, part):
        return max(sum(bool(edge & part) for edge in m) for m in oracle.members(concept))

    short, long = {"a1", "a2"}, {"a3", "a4", "a5"}
    sizes = [[largest(x, part) for x in ("stable", "popular", "any")] for part in (short, long)]
    assert sizes == [[1, 2, 2], [2, 2, 3]]
    assert taught.answers == {m for m in oracle.members("popular") if len(m) == 4}


def test_labels():
    taught = Taught("labels", "Turn a1–b2 into a (−,−) edge")
    oracle = taught.oracle
    assert taught.answers == {
        m for m in oracle.matchings if edges("a1-b2") <= oracle.minus_minus(m)
    }


def test_observation_2():
    taught = Taught("observation-2", "from a5 to a1", "loses by 1 vote", "a3–b2 is a (−,−) edge")
    oracle, start = taught.oracle, taught.start
    assert oracle.blocking(start) == edges("a1-b1") and oracle.margin(start) == 1
    found = oracle.offences(start, observation_2=True)
    assert [(path[0], path[-1]) for path in found["c3/i"] + found["c3/ii"]] == [("a5", "a1")]
    assert taught.answers == set(oracle.valid(blocking=edges("a1-b1")))
    for answer in taught.answers:
        assert oracle.lot(answer)["a3"] == 0 and edges("a3-b2") <= oracle.minus_minus(answer)


def test_budget():
    taught = Taught("budget", "utility 11", "utility 14", "cost is 1", "2 more", "third only 1")
    oracle = taught.oracle
    assert (oracle.utility(taught.start), oracle.cost(taught.start)) == (11, 0)
    assert [oracle.best(budget=k) for k in range(4)] == [(11, 0), (14, 1), (16, 2), (17, 3)]
    assert taught.answers == set(oracle.valid(budget=1, target=14))


def test_pareto():
    taught = Taught("pareto", "utility 6", "4 vertices", "utility to 4", "same two blocking edges")
    oracle, start = taught.oracle, taught.start
    (better,) = [m for m in oracle.matchings if m != start and not oracle.tally(start, m)[1]]
    assert oracle.tally(start, better) == (4, 0)
    assert (oracle.utility(start), oracle.utility(better)) == (6, 4)
    (answer,) = taught.answers
    assert [answer] == oracle.valid("pareto", target=6)
    assert oracle.blocking(answer) == oracle.blocking(start) and len(oracle.blocking(start)) == 2


def test_ties():
    taught = Taught("ties", "Nothing blocks", "wins 2 to 0", "One of the samples")
    oracle = taught.oracle
    assert not oracle.blocking(taught.start)
    assert oracle.tally(taught.start, edges("a1-b2 a2-b1")) == (2, 0)
    assert taught.answers == set(oracle.members("popular"))
    documents = (json.loads(x.read_text("utf-8")) for x in SAMPLES.glob("ties*.json"))
    assert any(not Oracle(document).members("popular") for document in documents)


def test_roommates():
    taught = Taught("roommates", "six have no stable", "2 popular matchings", "1 blocking edge")
    oracle = taught.oracle
    assert len(oracle.rank) == 6 and not oracle.members("stable")
    assert taught.answers == set(oracle.members("popular"))
    assert [len(oracle.blocking(m)) for m in taught.answers] == [1, 1]
