"""Each figure that a lesson states, computed by brute force."""

import json
import re
from itertools import combinations, pairwise
from pathlib import Path

import pytest

import popmatch
from popmatch.courses.course import TaskBlock
from popmatch.courses.reader import own_text, read_course
from popmatch.model.arguments import edges_named
from popmatch.support.clock import Clock
from popmatch.teaching.exercises import KINDS
from tests.oracle import UNMATCHED, Oracle, unordered
from tests.seat_oracle import SeatOracle

SAMPLES = Path(__file__).parents[2] / "sample_instances"


COURSE = read_course(own_text("built_in"))
LESSONS = {x.id: x for x in COURSE.graded if isinstance(x, TaskBlock)}


class Taught:
    def __init__(self, key, *claims):
        block, page = LESSONS[key], COURSE.pages[COURSE.place_of(key)]
        self.task, self.graph = block.task, block.task.instance.graph
        by_seats = self.graph.many_to_one or self.graph.voters
        self.oracle = (SeatOracle if by_seats else Oracle)(self.task.instance.to_dict())
        self.start = unordered(self.graph.pairs(self.task.start))
        self.answers = {
            m
            for m in self.oracle.matchings
            if self.task.grade(edges_named(self.graph, map(list, m), "")).right
        }
        words = " ".join(x.words for x in (*page.rows[0].text, *block.ask, *block.after))
        assert [claim for claim in claims if claim not in words] == []


def edges(text):
    return unordered(pair.split("-") for pair in text.split())


@pytest.mark.parametrize("key", LESSONS)
def test_each_lesson_has_something_to_do_a_solution_and_a_test(key):
    taught = Taught(key)
    assert taught.start in taught.oracle.matchings and taught.start not in taught.answers
    assert unordered(taught.graph.pairs(taught.task.solution(Clock()))) in taught.answers
    assert "test_" + re.sub(r"\W", "_", key) in globals()


@pytest.mark.parametrize("key", LESSONS)
def test_two_clicks_on_one_edge_solve_no_lesson(key):
    task = LESSONS[key].task
    toggled, edges = task.instance.graph.toggled, range(task.instance.graph.edge_count)
    assert not [x for x in edges if task.grade(toggled(toggled(task.start, x), x)).right]


def test_released_addresses_lead_to_their_pages():
    lessons = """stability elections sizes labels observation-2 budget pareto ties roommates seats
        fixed free-edges master-lists single-peaked hardness""".split()  # noqa: SIM905
    assert set(lessons) <= set(LESSONS) and not COURSE.warnings
    assert {x.id: x.kind for x in COURSE.graded if x.id not in LESSONS} == {x: x for x in KINDS}


def test_conditions():
    taught = Taught("conditions", "has two blocking edges", "the third kind", "end at b3")
    oracle, (answer,) = taught.oracle, taught.answers
    found = oracle.offences(taught.start, observation_2=False)
    assert len(oracle.blocking(taught.start)) == 2
    assert [kind for kind, paths in found.items() if paths] == ["two-blocking"]
    assert [answer] == [m for m in oracle.members("popular") if len(oracle.blocking(m)) == 2]
    assert all("b3" in edge for edge in oracle.blocking(answer))


def test_dominant():
    taught = Taught("dominant", "The stable matching at the start", "It has 5 pairs")
    oracle = taught.oracle
    assert taught.start in oracle.members("stable")
    assert taught.answers == set(oracle.members("dominant"))
    assert {len(m) for m in taught.answers} == {5} == {max(map(len, oracle.members("popular")))}


def test_margins():
    taught = Taught("margins", "just one matching is popular", "leaves a2 out", "a margin of 1")
    oracle = taught.oracle
    assert oracle.members("popular") == [taught.start]
    assert oracle.lot(taught.start)["a2"] == UNMATCHED
    paired = (m for m in oracle.matchings if oracle.lot(m)["a2"] != UNMATCHED)
    assert taught.answers == {m for m in paired if oracle.margin(m) <= 1}


def test_houses():
    taught = Taught("houses", "houses everyone, and loses by 1 vote", "leaves a2 out")
    oracle = taught.oracle
    assert len(taught.start) == 6 and oracle.margin(taught.start) == 1
    assert taught.answers == set(oracle.members("popular"))
    assert not [edge for m in taught.answers for edge in m if "a2" in edge]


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


def test_seats():
    taught = Taught("seats", "two seats", "only draws, 2 to 2", "win 5 to 3", "a3’s seat to a2")
    oracle, start, both = taught.oracle, taught.start, edges("a1-b2 a2-b1 a3-b3 a4-b1")

    def tally(rival):
        best = (max(x, key=lambda y: y[0] - y[1]) for x in oracle.tallies(start, rival))
        return tuple(map(sum, zip(*best, strict=True)))

    assert taught.answers == {m for m in oracle.matchings if oracle.lead(start, m) > 0} == {both}
    assert tally(both) == (5, 3)
    assert (
        tally(edges("a1-b2 a2-b1 a3-b1 a4-b3")) == tally(edges("a1-b1 a2-b2 a3-b3 a4-b1")) == (2, 2)
    )
    assert ("b1", "a2", "a3") in popmatch.check(taught.task.instance, start).seating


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
    taught = Taught(
        "observation-2",
        "of even length",
        "4 edges leads from a5 to a1",
        "loses by 1 vote",
        "a3–b2 is a (−,−) edge",
    )
    oracle, start = taught.oracle, taught.start
    assert oracle.blocking(start) == edges("a1-b1") and oracle.margin(start) == 1
    found = oracle.offences(start, observation_2=True)
    assert [(x[0], x[-1], len(x) - 1) for x in found["c3/i"] + found["c3/ii"]] == [("a5", "a1", 4)]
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
    taught = Taught("ties", "Nothing blocks", "wins 2 to 0", "there may be none")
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


def test_fixed():
    taught = Taught("fixed", "S = {a5–b4}", "There is just one")
    assert [*taught.answers] == taught.oracle.valid(blocking=edges("a5-b4"))
    assert len(taught.answers) == 1


def test_free_edges():
    taught = Taught("free-edges", "3 pairs whose cost is 0", "a3–b3 is the free edge")
    oracle, (answer,) = taught.oracle, taught.answers
    assert oracle.blocking(answer) == edges("a3-b3") and oracle.cost(answer) == 0
    assert sorted(oracle.cost(m) for m in oracle.members("popular") if len(m) == 3) == [0, 1]


def follows(oracle, voter, order):
    ranks = [oracle.rank[voter][x] for x in order if x in oracle.rank[voter]]
    return ranks == sorted(ranks)


def test_master_lists():
    taught = Taught("master-lists", "a1, a2, a3, a4, a5", "S = {a1–b5}", "4 pairs and is popular")
    oracle, (answer,), order = taught.oracle, taught.answers, [f"a{at}" for at in range(1, 6)]
    assert all(follows(oracle, f"b{at}", order) for at in range(1, 6))
    assert oracle.members("stable") == [taught.start]
    without = (m for m in oracle.matchings if not m & edges("a1-b5"))
    assert [m for m in without if oracle.blocking(m) <= edges("a1-b5")] == [answer]
    assert len(answer) == 4 and answer in oracle.members("popular")


def test_single_peaked():
    taught = Taught("single-peaked", "Only a2–b1 blocks", "two matchings, and only one is popular")
    oracle, sides = taught.oracle, (["a1", "a2", "a3"], ["b1", "b2", "b3"])
    for voters, axis in (sides, sides[::-1]):
        ranks = [oracle.rank[voter] for voter in voters]
        assert all(rank[axis[1]] < 2 for rank in ranks)
        for x, y in combinations(axis, 2):
            assert sum((p[x] < p[y]) != (q[x] < q[y]) for p, q in pairwise(ranks)) <= 1
    blocked = {m for m in oracle.matchings if oracle.blocking(m) == edges("a2-b1")}
    assert blocked == {taught.start, *taught.answers} and len(blocked) == 2
    assert taught.answers == set(oracle.valid(blocking=edges("a2-b1")))


def test_hardness():
    taught = Taught("hardness", "but b1 follows the master list a1, a2, a3", "two stable matchings")
    oracle = taught.oracle
    assert [follows(oracle, x, ["a1", "a2", "a3"]) for x in ("b1", "b2", "b3")] == [
        False,
        True,
        True,
    ]
    assert set(oracle.members("stable")) == {taught.start, *taught.answers}
    assert len(taught.answers) == 1
