"""Each claim and each finding, against `check`, a recount of the vote, and the solver."""

import random
import re
from itertools import combinations, pairwise, product

import pytest
from hypothesis import given, settings

import popmatch
from benchmarks.instances import LECTURE_FORMULA, LECTURE_GRAPH
from popmatch.analysis.explanation import explain
from popmatch.reductions import KINDS, ColouredGraph, reduce
from popmatch.reductions.proofs.proof import Proof
from popmatch.reductions.proofs.steps import Spot, Trial
from tests.families import generators
from tests.oracle import Oracle, unordered
from tests.reductions.test_reductions import (
    CLIQUE_KINDS,
    SAT_KINDS,
    assignments,
    is_feasible,
    picks,
    random_formula,
)

pytestmark = pytest.mark.usefixtures("plain_layout")
fewer = settings(max_examples=max(3, settings().max_examples // 2))
# Each seed takes dozens of searches, so only the thorough profile tries several.
by_seed = pytest.mark.parametrize("seed", range(1 + settings().max_examples // 300))


def random_proof(kind, rng):
    if kind in SAT_KINDS:
        source = random_formula(rng)
        candidates = assignments(source)
    else:
        source = ColouredGraph.random(rng.randint(1, 4), rng.randint(1, 3), 0.6, rng.random())
        candidates = picks(source)
    return Proof(reduce(kind, source)), any(right for _, right in candidates)


def pairs_of(exhibit):
    return exhibit.verdicts.graph.pairs(exhibit.verdicts.matching)


def speaks_of_light(words):
    return bool(re.search(r"\blit\b", words))


def assert_rightly_judged(exhibit):
    instance, saved, matching = exhibit.instance, exhibit.instance.saved, pairs_of(exhibit)
    result, oracle = popmatch.check(instance, matching), Oracle(instance.to_dict())
    met = {
        "concept": result.pareto_optimal if saved.concept == "pareto" else result.popular,
        "budget": oracle.cost(unordered(matching)) <= saved.budget,
        "target": oracle.utility(unordered(matching)) >= saved.target,
    }
    assert {demand: holds for demand, (holds, _) in exhibit.demands().items()} == met
    assert any(x.breaks for x in exhibit.findings) == (not all(met.values()))
    for finding in exhibit.findings:
        lit = unordered(step for path in finding.spot.paths for step in pairwise(path))
        assert lit <= set(oracle.edges) and set(finding.spot.vertices) <= set(instance.vertices)
        assert finding.breaks is None or not met[finding.breaks]
        assert bool(finding.spot.paths) == speaks_of_light(finding.text)
        if finding.breaks == "budget":
            assert lit and lit <= oracle.blocking(unordered(matching))
        if finding.breaks == "concept":
            rival = unordered(instance.graph.pairs(finding.spot.election.rival))
            ayes, noes = oracle.tally(unordered(matching), rival)
            assert ayes > noes and f"{ayes} to {noes}" in finding.text
            # The rival is the lit path, and nothing else but the edge that it leads to.
            assert rival - unordered(matching) - lit <= oracle.blocking(unordered(matching))
            assert lit - unordered(matching) <= rival


@pytest.mark.parametrize("kind", KINDS)
@fewer
@given(rng=generators())
def test_all_claims_hold_exactly_if_the_input_is_solvable(kind, rng):
    proof, solvable = random_proof(kind, rng)
    claims, ending = [x for x in proof.steps if "⇒" in x.part], proof.steps[-1]
    assert all(x.holds for x in claims) == solvable
    assert all(x.holds for x in claims if x.part.startswith("Matching")) == solvable
    assert ("there is a good matching" in ending.title) == solvable
    assert is_feasible(proof.reduction, pairs_of(proof.exhibit(ending))) == solvable
    assert all(x.attempts and x.here for x in claims)
    for attempt in {x for step in proof.steps for x in step.attempts}:
        exhibit = proof.choices.judged(attempt.trial)
        assert_rightly_judged(exhibit)


@pytest.mark.parametrize("kind", KINDS)
@fewer
@given(rng=generators())
def test_any_clicks_are_judged_rightly(kind, rng):
    proof, _ = random_proof(kind, rng)
    keys, trial = sorted(set(proof.choices.key_of_edge.values())), Trial(proof.steps[-1].choice)
    for _ in range(8):
        trial = proof.choices.after_click(trial.choice, rng.choice(keys))
        assert_rightly_judged(proof.choices.judged(trial))


def gadgets_named(proof, words):
    """The clauses, or the gadgets of colours. (c3/i) is no clause."""
    names = re.findall(r"\b(G\d(?:,\d)?|c\d)\b(?!/)", words)
    return set(names) & set(proof.reduction.gadgets.values())


def gadgets_shown(proof, spot):
    """Those of the vertices that the picture points at, or else of those that it keeps in view."""
    lit = [name for path in spot.paths for name in path]
    return {proof.reduction.gadgets[x] for x in lit or spot.vertices}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(6))
def test_text_buttons_and_picture_name_the_same_gadget(kind, seed):
    proof, solvable = random_proof(kind, random.Random(seed))
    for step in proof.steps:
        assert bool(step.spot.paths) == speaks_of_light(step.here), step.title
        named = gadgets_named(proof, step.here)
        # The count of rungs lights all gadgets but the one that it finds without a rung.
        if len(named) == 1 and step.spot.vertices and step.key != "count":
            assert named <= gadgets_shown(proof, step.spot), step.title
        if step.key == "ending" and not solvable:
            assert {x for y in step.attempts for x in gadgets_named(proof, y.label)} == named
        for label, trial in step.attempts:
            exhibit = proof.choices.judged(trial)
            shown = exhibit.findings[0]
            assert shown.key == trial.about, label
            named = gadgets_named(proof, f"{label} {shown.title} {shown.text}")
            assert len(named) <= 1 and named <= gadgets_shown(proof, exhibit.spot), label


def test_a_gadget_without_a_rung_is_the_trap_and_what_it_saves_hides_no_blocking_edge():
    proof = Proof(reduce("clique", "a1 a2 | b | c; a1-b a2-c"))
    ending = proof.steps[-1]
    assert gadgets_named(proof, ending.here) == gadgets_shown(proof, ending.spot) == {"G2,3"}
    exhibit = proof.choices.judged(Trial(proof.choices.of_vertices(["a2", "b", "c"]), "G1,2"))
    assert exhibit.outcome[0] == "a2 and b are not joined"
    assert exhibit.spot.paths == (("a_{a2}", "b_{a1,b}"),)
    assert "within the budget of 6 only because" in exhibit.findings[0].text


@pytest.mark.parametrize("kind", KINDS)
def test_the_construction_has_as_many_steps_for_a_long_input_and_builds_no_edge_early(kind):
    proof = Proof(reduce(kind, LECTURE_FORMULA if kind in SAT_KINDS else LECTURE_GRAPH))
    built = [x for x in proof.steps if x.key.isdigit()]
    assert len(built) == (7 if kind in SAT_KINDS else 5) < len(proof.reduction.steps)
    for step in built:
        present = [x for x in proof.reduction.steps if x not in step.unbuilt]
        vertices = {name for x in present for name in x.vertices}
        assert {end for x in present for edge in x.edges for end in edge} <= vertices
        assert set(step.spot.vertices) <= vertices
    assert not built[-1].unbuilt


def no_good_matching_has(reduction, force=(), forbid=()):
    instance, saved = reduction.instance, reduction.instance.saved
    demands = saved.concept, saved.budget, saved.target
    return popmatch.solve(instance, *demands, force=force, forbid=forbid).status == "infeasible"


@pytest.mark.slow
@pytest.mark.parametrize("kind", SAT_KINDS)
@by_seed
def test_the_way_back_from_a_formula_holds_of_every_good_matching(kind, seed):
    rng = random.Random(seed)
    formulas = iter(lambda: random_formula(rng), None)
    reduction = reduce(kind, next(x for x in formulas if any(y for _, y in assignments(x))))
    choices, draft = Proof(reduction).choices, reduction.draft
    assert not no_good_matching_has(reduction)
    assert no_good_matching_has(reduction, [choices.blocker])
    for pair in draft.fixed_pairs:
        assert no_good_matching_has(reduction, forbid=[pair])
    for gadget in draft.gadgets:
        assert no_good_matching_has(reduction, [p for x in gadget.cycles for p in x.pairs(False)])
    for x in choices.occurrences.values():
        assert no_good_matching_has(reduction, [x.edge])
        assert no_good_matching_has(reduction, x.cycle.pairs(True) + x.falsifier.pairs(True))


@pytest.mark.slow
@pytest.mark.parametrize("kind", CLIQUE_KINDS)
@by_seed
def test_the_way_back_from_a_graph_holds_of_every_good_matching(kind, seed):
    graphs = (ColouredGraph.random(3, 2, 0.6, 100 * seed + at) for at in range(100))
    graph = next(x for x in graphs if any(right for _, right in picks(x)))
    reduction = reduce(kind, graph)
    gadgets = reduction.draft.gadgets
    assert not no_good_matching_has(reduction)
    assert no_good_matching_has(reduction, forbid=[("t_0", "s_0")])
    for gadget in gadgets:
        assert no_good_matching_has(reduction, list(gadget.rungs.values()))
        for a, b in gadget.rungs.values():
            assert no_good_matching_has(reduction, [(a, gadget.source)], [(gadget.sink, b)])
    for edge in Proof(reduction).choices.consistency:
        assert no_good_matching_has(reduction, [edge])
    for one, other in combinations(gadgets[:3], 2):
        for x, y in product(one.rungs, other.rungs):
            apart = no_good_matching_has(reduction, one.pairs(x) + other.pairs(y))
            assert apart or (*x, *y) in graph.edges


def outcome_of(proof, label):
    attempt = next(x for step in proof.steps for x in step.attempts if x.label.startswith(label))
    return proof.choices.judged(attempt.trial)


def test_it_is_the_budget_that_parts_s_and_t():
    proof = Proof(reduce("sat-maxsize", LECTURE_FORMULA))
    instance = proof.reduction.instance
    demands = {"target": instance.saved.target, "force": [("s", "t")]}
    assert popmatch.solve(instance, "any", budget=1, **demands).status == "infeasible"
    demands = outcome_of(proof, "Keep (s, t) and match").demands()
    assert demands["target"][0] and not demands["budget"][0]
    for step in (x for x in proof.reduction.steps if x.path):
        assert {step.path[0], step.path[-1]} == {"s", "t"} and step.gadget in " ".join(step.path)


@pytest.mark.parametrize("kind", SAT_KINDS)
def test_a_false_literal_is_only_over_budget(kind):
    demands = outcome_of(Proof(reduce(kind, LECTURE_FORMULA)), "Choose the false literal").demands()
    assert [name for name, (met, _) in demands.items() if not met] == ["budget"]


def test_with_ties_a_matched_consistency_edge_loses_only_the_vote():
    demands = outcome_of(
        Proof(reduce("sat-ties", LECTURE_FORMULA)), "Match a consistency edge"
    ).demands()
    assert [name for name, (met, _) in demands.items() if not met] == ["concept"]


@pytest.mark.parametrize("kind", CLIQUE_KINDS)
def test_the_pair_that_is_not_joined_is_named_and_only_popularity_needs_opposite_orders(kind):
    proof = Proof(reduce(kind, LECTURE_GRAPH))
    exhibit = proof.choices.judged(Trial(proof.choices.of_vertices(["a2", "b2", "c2"])))
    assert exhibit.outcome[0] == "a2 and c2 are not joined"
    assert outcome_of(proof, "Let s_1 and t_1 rank").good == (kind == "clique-pareto")


def test_the_pareto_kind_explains_no_verdict_by_a_vote():
    proof = Proof(reduce("clique-pareto", LECTURE_GRAPH))
    for attempt in (x for step in proof.steps for x in step.attempts):
        words = " ".join(proof.choices.judged(attempt.trial).outcome[1])
        assert "popular" not in words and "vote" not in words


def test_the_letters_u_and_v_never_name_two_things():
    def checklist(kind):
        verdicts = Proof(reduce(kind, "x")).choices.exhibit(None, Spot()).verdicts
        return " ".join(x for y in explain(verdicts).reasons for x in y.words if isinstance(x, str))

    assert "from u to v" in checklist("sat")
    assert "(c3/ii)" in checklist("sat-maxsize")
    assert not re.search(r"\b[uv]\b", checklist("sat-maxsize"))


@pytest.mark.parametrize("kind", KINDS)
def test_after_any_attempt_a_click_acts_on_the_ticks_that_are_shown(kind):
    sat = kind in SAT_KINDS
    proof = Proof(reduce(kind, "(p | q) & ~q" if sat else "r1 r2 | g | b; r1-g r1-b g-b r2-g"))
    choices = proof.choices

    def ticks(choice):
        return choices.switched_in(choices.exhibit(choice, Spot()))

    for choice in {x.trial.choice for step in proof.steps for x in step.attempts}:
        before = ticks(choice)
        for key in (x.key for x in proof.patches if x.key != x.gadget):
            after = ticks(choices.toggled(choice, key))
            if sat:
                assert after == before ^ {key}
            elif key not in before or len(choices.members_of[key]) == 1:
                assert (key in after) != (key in before)


@pytest.mark.parametrize("kind", CLIQUE_KINDS)
def test_an_instance_that_an_attempt_has_altered_says_so(kind):
    proof = Proof(reduce(kind, LECTURE_GRAPH))
    true = proof.reduction.instance
    shown = {proof.choices.encoded(x.trial.choice)[0] for y in proof.steps for x in y.attempts}
    (altered,) = shown - {true}
    assert re.fullmatch(rf"{true.name}, altered: .* rank the rungs alike", altered.name)
    assert "exactly if" not in altered.description
