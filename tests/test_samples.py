"""Each claim in a sample's description, confirmed by brute force and by the product."""

import json
from pathlib import Path

import pytest

import popmatch
from popmatch.solvers.market import one_level
from popmatch.solvers.rotations import find_rotations
from popmatch.support.clock import Clock
from tests.oracle import Oracle, unordered
from tests.seat_oracle import SeatOracle

FOLDER = Path(__file__).parents[1] / "sample_instances"


class Sample:
    def __init__(self, name, *claims):
        self.instance = popmatch.load(FOLDER / f"{name}.json")
        document = json.loads((FOLDER / f"{name}.json").read_text("utf-8"))
        self.oracle = (SeatOracle if "capacities" in document else Oracle)(document)
        assert all(claim in document["description"] for claim in claims)

    def optimum(self, budget, concept="popular"):
        result = popmatch.solve(self.instance, concept, budget)
        assert (result.utility, result.cost) == self.oracle.best(concept=concept, budget=budget)
        return result

    def saved(self):
        """The verdicts on the saved matching, and its strongest rival's tally."""
        matching = self.instance.saved.matching
        result = popmatch.check(self.instance, matching)
        return result, self.oracle.tally(unordered(matching), unordered(result.rival))


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.json")), ids=lambda path: path.stem)
def test_each_sample_is_clean_and_has_a_test(path):
    instance = popmatch.load(path)
    assert instance.name and instance.description and not instance.warnings
    assert f"test_{path.stem}" in globals()


def test_staircase():
    sample = Sample("staircase", "budgets 0, 1, 2 and 3 give 11, 14, 16 and 17")
    assert [sample.optimum(budget).utility for budget in range(4)] == [11, 14, 16, 17]


def test_many_stable():
    sample = Sample("many_stable", "ten stable matchings", "six rotations", "neither side's")
    oracle, stable = sample.oracle, sample.oracle.members("stable")
    assert len(stable) == 10
    assert find_rotations(one_level(sample.instance.graph), Clock(60)).count == 6
    favourites = [
        min(stable, key=lambda m: sum(oracle.lot(m)[x] for x in side))
        for side in sample.instance.sides
    ]
    assert max(map(oracle.utility, favourites)) < sample.optimum(0, "stable").utility


def test_two_couples():
    sample = Sample("two_couples", "the only pair", "At budget 1 everyone has a partner")
    assert sample.optimum(0).matching == sample.optimum(1).blocking == (("a1", "b1"),)
    assert len(sample.optimum(1).matching) == 2


def test_violation_c3_i():
    result, tally = Sample("violation_c3_i", "unmatched a4", "4 to 3").saved()
    assert result.violations == (popmatch.Violation("c3/i", ("a4", "b3", "a3", "b2", "a1")),)
    assert tally == (4, 3)


def test_violation_c3_ii():
    result, tally = Sample("violation_c3_ii", "4 to 2").saved()
    (violation,) = result.violations
    assert violation.condition == "c3/ii"
    assert ((violation.path[0], violation.path[-1]),) == result.blocking
    assert tally == (4, 2)


def test_perfect_not_popular():
    sample = Sample("perfect_not_popular", "only perfect", "two blocking edges", "4 to 2")
    result, tally = sample.saved()
    perfect = [m for m in sample.oracle.matchings if len(m) == 3]
    assert perfect == [unordered(sample.instance.saved.matching)]
    assert [x.condition for x in result.violations] == ["two-blocking"]
    assert (tally, len(result.blocking), len(sample.optimum(None).matching)) == ((4, 2), 2, 2)


def test_in_between():
    sample = Sample("in_between", "four pairs and a blocking edge", "five pairs")
    best, oracle = sample.optimum(None), sample.oracle
    largest = [m for m in oracle.members("popular") if len(m) == 5]
    assert (len(best.matching), len(best.blocking)) == (4, 1)
    assert best.utility > max(map(oracle.utility, largest))
    assert best.utility > sample.optimum(0).utility


def test_master_list():
    sample = Sample("master_list", "a1, a2, a3, a4, a5", "three, four and five pairs")
    lists = [sample.instance.preferences[b] for b in sample.instance.sides[1]]
    assert all(list(entries) == sorted(entries) for entries in lists)
    assert len(sample.oracle.members("stable")) == 1
    assert [len(sample.optimum(budget).matching) for budget in range(3)] == [3, 4, 5]


def test_example_1():
    sample = Sample("example_1", "two stable matchings", "utility 6", "not Pareto-optimal")
    (result, _), oracle = sample.saved(), sample.oracle
    gone = unordered(result.blocking)
    stable = {m for m in oracle.matchings if oracle.blocking(m) <= gone and not m & gone}
    both = (sample.instance.saved.matching, sample.optimum(2, "pareto").matching)
    assert stable == set(map(unordered, both))
    assert [oracle.utility(m) for m in stable] == [6, 6]
    assert (len(gone), result.pareto_optimal) == (2, False)


def test_thesis_supervisors():
    sample = Sample("thesis_supervisors", "one student out", "Ben and Chloé", "budget 3 nobody")
    students = set(sample.instance.sides[0])
    left_out = [students - {a for a, _ in sample.optimum(k).matching} for k in range(4)]
    assert len(sample.oracle.members("stable")) == 1
    assert left_out == [{"Ben", "Chloé"}, {"Ben"}, {"Ben"}, set()]


def test_ties():
    sample = Sample(
        "ties", "Both stable matchings", "two popular matchings here has one blocking edge"
    )
    stable, popular = sample.oracle.members("stable"), sample.oracle.members("popular")
    assert len(stable) == 2
    assert [len(sample.oracle.blocking(m)) for m in popular] == [1, 1]
    assert popmatch.solve(sample.instance, budget=0).status == "infeasible"
    assert sample.optimum(1).cost == 1


def test_ties_no_popular():
    sample = Sample("ties_no_popular", "no popular matching")
    assert sample.oracle.members("popular") == []
    assert popmatch.solve(sample.instance).status == "infeasible"


def test_roommates_no_stable():
    sample = Sample("roommates_no_stable", "no stable matching", "two popular matchings")
    assert (sample.instance.sides, sample.oracle.members("stable")) == (None, [])
    assert [len(sample.oracle.blocking(m)) for m in sample.oracle.members("popular")] == [1, 1]
    assert popmatch.solve(sample.instance, budget=0).status == "infeasible"
    assert sample.optimum(1).cost == 1


def test_roommates_no_popular():
    sample = Sample("roommates_no_popular", "2 to 1", "no popular matching")
    assert popmatch.solve(sample.instance).status == "infeasible"
    for pair in sample.instance.edges:
        rival = popmatch.check(sample.instance, [pair]).rival
        assert sample.oracle.tally(unordered([pair]), unordered(rival)) == (2, 1)


def test_mentors():
    sample = Sample("mentors", "8 seats for 8", "only 6", "fills 7", "budget 2 all", "at Dr Quinn")
    instance, document = sample.instance, sample.instance.to_dict()
    mentees, mentors = instance.sides
    assert sum(map(instance.capacity, mentors)) == len(mentees) == 8
    assert [sample.optimum(budget).utility for budget in range(3)] == [6, 7, 8]
    for mentor in mentors:
        seats = document["capacities"] | {mentor: instance.capacity(mentor) + 1}
        roomier = popmatch.Instance.from_dict(document | {"capacities": seats})
        assert (popmatch.solve(roomier, budget=1).utility == 8) == (mentor == "Dr Quinn")


def test_houses():
    sample = Sample("houses", "only five", "houses all six loses by one vote")
    assert sample.instance.graph.has_an_indifferent_side and sample.optimum(None).utility == 5
    assert min(sample.oracle.margin(m) for m in sample.oracle.matchings if len(m) == 6) == 1


def test_houses_no_popular():
    sample = Sample("houses_no_popular", "loses by at least one vote")
    assert min(map(sample.oracle.margin, sample.oracle.matchings)) == 1
    assert popmatch.least_margin(sample.instance).margin == 1
