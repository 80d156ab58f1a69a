"""Each grade against brute force."""

import hashlib
from itertools import combinations, pairwise, product

import pytest

from popmatch.model.arguments import edges_named
from popmatch.teaching.exercises import KINDS, exercise
from tests.oracle import Oracle, unordered

SEEDS = range(30)


class Posed:
    def __init__(self, kind, seed):
        self.task = exercise(kind, seed)
        self.graph, self.oracle = self.task.instance.graph, Oracle(self.task.instance.to_dict())
        self.given = self.named(self.task.given.matching)

    def named(self, edges):
        return unordered(self.graph.pairs(edges))

    def grade(self, answer):
        return self.task.grade(edges_named(self.graph, [list(x) for x in answer], "answer"))


@pytest.mark.parametrize(
    ("kind", "definition"), [("blocking", "blocking"), ("minus", "minus_minus")]
)
def test_only_the_exact_edges_are_right_and_a_slip_is_pointed_out(kind, definition):
    for posed in (Posed(kind, seed) for seed in SEEDS):
        truth = getattr(posed.oracle, definition)(posed.given)
        assert posed.named(posed.task.solution) == truth and posed.grade(truth).right
        assert not posed.grade([]).right
        for edge in posed.oracle.edges:
            grade = posed.grade(truth ^ {edge})
            assert not grade.right and posed.named(grade.evidence) == {edge}
            assert ("missing" in grade.message) == (edge in truth)


def test_every_winning_rival_counts_and_no_other():
    for posed in (Posed("beat", seed) for seed in SEEDS):
        assert posed.task.grade(posed.task.solution).right
        for rival in posed.oracle.matchings:
            (ayes, noes), grade = posed.oracle.tally(posed.given, rival), posed.grade(rival)
            assert grade.right == (ayes > noes) and f"{ayes} to {noes}" in grade.message


@pytest.mark.slow
def test_every_offending_path_counts_and_no_other_set_of_edges():
    for posed in (Posed("path", seed) for seed in SEEDS):
        offences = posed.oracle.offences(posed.given, observation_2=True)
        right = {unordered(pairwise(path)) for paths in offences.values() for path in paths}
        assert posed.named(posed.task.solution) in right
        blocking, edges = posed.oracle.blocking(posed.given), posed.oracle.edges
        others = [edge for edge in edges if edge not in blocking]
        for size in range(len(others) + 1):
            for answer in map(frozenset, combinations(others, size)):
                assert posed.grade(answer).right == (answer in right)
        assert all(posed.grade(path | blocking).right for path in right)


def test_the_model_path_is_a_shortest_one_and_shows_a_rival_that_wins():
    for posed in (Posed("path", seed) for seed in range(100)):
        offences = posed.oracle.offences(posed.given, observation_2=True)
        shortest = min(len(path) - 1 for paths in offences.values() for path in paths)
        path, grade = posed.named(posed.task.solution), posed.task.grade(posed.task.solution)
        rival = posed.named(grade.election.rival)
        assert len(path) == shortest and rival in posed.oracle.matchings
        assert rival >= (path - posed.given) | posed.oracle.blocking(posed.given)
        ayes, noes = posed.oracle.tally(posed.given, rival)
        assert ayes > noes and f"wins {ayes} to {noes}" in grade.message


@pytest.mark.slow
def test_every_matching_that_reaches_the_target_counts_and_the_rest_are_refuted():
    for posed in (Posed("target", seed) for seed in SEEDS):
        task, oracle = posed.task, posed.oracle
        right = oracle.valid(budget=task.budget, target=task.target)
        assert posed.named(task.solution) in right and posed.given not in right
        for answer in oracle.matchings:
            grade = posed.grade(answer)
            assert grade.right == (answer in right)
            if oracle.cost(answer) > task.budget:
                assert posed.named(grade.evidence) == oracle.blocking(answer)
            elif not oracle.satisfies(answer, "popular"):
                ayes, noes = oracle.tally(answer, posed.named(grade.election.rival))
                assert ayes > noes


@pytest.mark.slow
def test_exactly_the_numbers_that_bound_every_rival_edge_by_edge_are_a_witness():
    for posed in (Posed("witness", seed) for seed in range(3)):
        oracle, given, names = posed.oracle, posed.given, posed.graph.names
        assert given in oracle.members("popular") and oracle.blocking(given)
        assert posed.task.grade(posed.task.solution).right
        matched = {name for edge in given for name in edge}
        votes = {edge: 0 if edge in given else oracle.weight(given, edge) for edge in oracle.edges}
        for values in product((-1, 0, 1), repeat=len(names)):
            alpha = dict(zip(names, values, strict=True))
            covered = all(sum(alpha[x] for x in edge) >= vote for edge, vote in votes.items())
            alone = all(alpha[x] >= 0 for x in names if x not in matched)
            grade = posed.task.grade(posed.task.form.read(posed.graph, alpha))
            assert grade.right == (covered and alone and not sum(values))


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_seeds_give_different_exercises(kind):
    assert len({exercise(kind, seed).instance for seed in SEEDS}) == len(SEEDS)


def test_a_link_keeps_giving_the_same_exercise():
    """If this fails, links that a class holds have changed their meaning."""
    digests = {}
    for kind in KINDS:
        tasks = (exercise(kind, seed) for seed in range(5))
        posed = [(dict(x.instance.preferences), sorted(x.given.matching), x.target) for x in tasks]
        digests[kind] = hashlib.sha256(repr(posed).encode()).hexdigest()[:8]
    assert digests == {
        "beat": "47f26f21",
        "blocking": "16fe76d3",
        "minus": "00861c58",
        "path": "35f5e5dc",
        "target": "4a87ca25",
        "witness": "c8d80dfc",
    }


def test_an_odd_path_to_the_blocking_edge_is_told_that_it_must_be_even():
    task = exercise("path", 0)
    grade = task.grade(edges_named(task.instance.graph, [("a4", "b3")], "answer"))
    assert "even length" in task.question and not grade.right and "odd length" in grade.message
