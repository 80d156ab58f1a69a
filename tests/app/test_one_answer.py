"""Of equally good matchings, every page, visit and link shows the same one."""

import threading
from dataclasses import replace

import pytest

import popmatch
from pages.components.budget.comparison import compare
from pages.components.budget.curves import current_curves
from pages.components.state import actions, one_answer
from pages.components.state.session import Session
from popmatch.samples import samples
from popmatch.solvers.nearest import nearest_optimum
from popmatch.support.clock import Clock
from tests.app.saving import linked, refreshed
from tests.app.waiting import wait_until
from tests.families import hard_document

ROOMMATES = next(x for x in samples().values() if x.name == "Roommates: popular but not stable")
# Two separate squares, each with two stable matchings.
SQUARES = popmatch.loads(
    "a1: b1 b2\na2: b2 b1\nb1: a2 a1\nb2: a1 a2\nc1: d1 d2\nc2: d2 d1\nd1: c2 c1\nd2: c1 c2"
)
OPTIMA = list(popmatch.all_matchings(SQUARES, "stable"))


def opened(instance, **settings):
    session = Session()
    session.do(actions.open_instance, instance, **settings)
    return session


def edges(instance, pairs):
    return frozenset(map(instance.edges.index, pairs))


def on_explore(session):
    wait_until(lambda: not ((shown := session.shown()).solving or shown.choosing))
    return session.shown().verdicts.matching


def on_budget(session):
    def is_ready():
        curves = current_curves(session)
        return not (compare(session, curves).pending or curves.running)

    wait_until(is_ready)
    return compare(session, current_curves(session))


@pytest.mark.parametrize(
    ("instance", "budget"),
    [(ROOMMATES, 2), (popmatch.generate(6, length=3, seed=6), 1), (SQUARES, 1)],
)
@pytest.mark.parametrize("first_budget", [0, None])
def test_a_refresh_a_link_and_budget_show_what_explore_showed(instance, budget, first_budget):
    session = opened(instance, budget=first_budget)
    on_explore(session)
    session.do(actions.change_settings, budget=budget)
    session.do(actions.open_tab, "People")
    shown = on_explore(session)
    for other in (refreshed(session), linked(session)):
        assert (on_explore(other), other.workspace.focus.tab) == (shown, "People")
    assert on_budget(linked(session)).now.matching == shown


@pytest.mark.parametrize("optimum", OPTIMA)
def test_whichever_optimum_was_on_show_stays_through_other_questions(optimum):
    session, wanted = opened(SQUARES, budget=0), edges(SQUARES, optimum)
    on_explore(session)
    session.do(actions.remember_solved, wanted)
    for change in ({"budget": 7}, {"method": "brute-force"}, {"concept": "pareto"}):
        session.do(actions.change_settings, **change)
        assert on_explore(session) == on_budget(session).now.matching == wanted
    again = opened(popmatch.loads(popmatch.dumps(session.workspace.with_settings(wanted))))
    assert (on_explore(again), again.workspace.own) == (wanted, None)


def test_forced_pairs_outweigh_the_matching_that_was_on_show():
    session = opened(SQUARES, budget=0)
    first = on_explore(session)
    other = next(x for x in OPTIMA if edges(SQUARES, x) != first)
    session.do(actions.change_settings, force=other)
    assert on_explore(session) == on_budget(session).now.matching == edges(SQUARES, other)


def test_a_saved_matching_stays_the_visitors_own_while_it_is_only_the_best_so_far():
    instance = popmatch.Instance.from_dict(hard_document())
    saved = popmatch.stable_matching(instance)
    session = opened(replace(instance, saved=replace(instance.saved, matching=saved)))
    session.do(actions.change_settings, time_limit=0)
    assert instance.graph.pairs(on_explore(session)) == saved
    assert session.workspace.own is not None and not session.shown().result.proved


def test_a_remembered_matching_that_only_looks_as_good_is_not_shown():
    document = {"preferences": {"a": ["x", "y"], "x": ["a"], "y": ["a"]}, "default_cost": 0}
    instance = popmatch.Instance.from_dict(document)
    session = opened(instance)
    session.do(actions.remember_solved, edges(instance, [("a", "y")]))
    assert on_explore(linked(session)) == edges(instance, [("a", "x")])
    assert on_budget(linked(session)).now.matching == edges(instance, [("a", "x")])


def test_forbidding_an_unused_pair_moves_nobody():
    session = opened(ROOMMATES, budget=2)
    before = on_explore(session)
    for edge in set(range(len(ROOMMATES.edges))) - before:
        session.do(actions.try_rule, edge, "Forbidden")
        found = on_budget(session)
        assert (found.now.matching, found.maybe_far) == (before, False)
        session.do(actions.drop_what_if)


@pytest.mark.parametrize("optimum", OPTIMA)
def test_a_what_if_moves_the_fewest_and_that_matching_is_shared_and_kept(optimum):
    session, before = opened(SQUARES, budget=0), edges(SQUARES, optimum)
    session.do(actions.remember_solved, before)
    session.do(actions.try_rule, min(before), "Forbidden")
    found = on_budget(session)
    now = found.now.matching
    assert (len(now & before), found.before.matching, found.maybe_far) == (2, before, False)
    guest = on_budget(linked(session))
    assert (guest.now.matching, guest.before.matching) == (now, before)
    session.do(actions.keep_what_if)
    assert on_explore(session) == now


def test_nearness_that_is_not_proved_in_time_is_said(monkeypatch):
    (stopped := threading.Event()).set()
    hurried = Clock(cancel=stopped)
    monkeypatch.setattr(one_answer, "nearest_optimum", lambda *x: nearest_optimum(*x[:2], hurried))
    session = opened(replace(SQUARES, name="hurried"), budget=0)
    session.do(actions.try_rule, min(on_explore(session)), "Forbidden")
    assert on_budget(session).maybe_far
