"""Goals against brute force: their grades, their reasons and their solutions."""

import pytest
from hypothesis import given

import popmatch
from popmatch.analysis.verdicts import Verdicts
from popmatch.model.arguments import edges_named
from popmatch.support.clock import Clock
from popmatch.teaching import tasks
from popmatch.teaching.goals import CONDITIONS
from tests.families import FAMILIES, concepts_in, generators, random_document
from tests.oracle import Oracle, unordered


def random_goal(rng, oracle, family, start):
    """Each condition as it is written, and as a test from the definitions."""
    example, edge = rng.choice(oracle.matchings), frozenset(rng.sample(oracle.edges, 1))

    def truth(test):
        wanted = rng.random() < 0.8
        return wanted, lambda m: test(m) == wanted

    def number(measure):
        low, high = max(0, measure(example) - rng.randint(0, 1)), measure(example)
        return {"min": low, "max": high}, lambda m: low <= measure(m) <= high

    def pairs(edges, test):
        return list(map(sorted, edges)), test

    options = {
        "size": number(len),
        "utility": number(oracle.utility),
        "cost": number(oracle.cost),
        "margin": number(oracle.margin),
        "with": pairs(edge, lambda m: edge <= m),
        "without": pairs(edge, lambda m: not edge & m),
        "blocking": pairs(
            oracle.blocking(example), lambda m: oracle.blocking(m) == oracle.blocking(example)
        ),
        "minus_minus": pairs(edge, lambda m: edge <= oracle.minus_minus(m)),
        "differs_from_start": truth(lambda m: m != start),
        "beats_start": truth(lambda m: oracle.lead(start, m) > 0),
    }
    for concept in set(concepts_in(family)) - {"any"}:
        options[concept] = truth(lambda m, concept=concept: oracle.satisfies(m, concept))
    return {key: options[key] for key in rng.sample(sorted(options), rng.randint(1, 3))}


@pytest.mark.parametrize("by_the_solver", [False, True])
@pytest.mark.parametrize("family", FAMILIES)
@given(generators())
def test_grades_and_solutions_agree_with_brute_force(family, by_the_solver, rng):
    document = random_document(rng, family, size=3, density=0.8)
    instance, oracle = popmatch.Instance.from_dict(document), Oracle(document)
    if not oracle.edges:
        return
    graph, start = instance.graph, rng.choice(oracle.matchings)

    def numbered(matching):
        return edges_named(graph, map(list, matching), "")

    conditions = random_goal(rng, oracle, family, start)
    goal = {key: CONDITIONS[key].read(graph, x, key) for key, (x, _) in conditions.items()}
    task = tasks.Task(instance, numbered(start), goal)
    right = {m for m in oracle.matchings if all(test(m) for _, test in conditions.values())}
    for matching in oracle.matchings:
        found = Verdicts(graph, numbered(matching))
        assert task.grade(found.matching).right == (matching in right)
        assert all(x.met or x.reason.endswith(".") for x in task.judged(found))
        emphasis, explanation = task.lit(found, task.judged(found))
        assert explanation.lit or not emphasis.steps
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(tasks, "_MOST_TRIED_IN_TURN", 1 if by_the_solver else 10**6)
        solution = task.solution(Clock())
    assert unordered(graph.pairs(solution)) in right if right else solution is None
