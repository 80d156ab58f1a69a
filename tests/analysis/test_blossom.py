"""On a large graph the blossom algorithm runs in a child process."""

import threading

import psutil
import pytest
from hypothesis import given, settings

import popmatch
from popmatch.analysis.verdicts import Verdicts
from popmatch.backends import blossom
from popmatch.support.clock import Clock, OutOfTimeError
from tests.app.waiting import wait_until
from tests.families import generators, random_document
from tests.oracle import Oracle


def searches():
    def is_search(child):
        try:
            return blossom.__name__ in child.cmdline()
        except psutil.Error:
            return False

    return list(filter(is_search, psutil.Process().children()))


@pytest.mark.slow
@settings(max_examples=4)
@given(generators())
def test_the_child_finds_the_strongest_rival(rng):
    document = random_document(rng, "roommates", 4, 0.8)
    oracle = Oracle(document)
    matching = rng.choice(oracle.matchings)
    tallies = (oracle.tally(matching, rival) for rival in oracle.matchings)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(blossom, "_MOST_WORK_IN_PROCESS", 0)
        found = popmatch.check(popmatch.Instance.from_dict(document), list(map(tuple, matching)))
    assert found.margin == max(ayes - noes for ayes, noes in tallies)


@pytest.mark.slow
def test_another_thread_can_cancel_it_and_no_process_is_left():
    graph, cancel = popmatch.generate(30_000, roommates=True, length=4).graph, threading.Event()

    def cancel_once_it_runs():
        wait_until(searches)
        cancel.set()

    threading.Thread(target=cancel_once_it_runs, daemon=True).start()
    with pytest.raises(OutOfTimeError):
        Verdicts(graph, frozenset(), Clock(cancel=cancel)).settled()
    assert not searches()


def test_a_search_whose_check_is_stopped_claims_nothing(monkeypatch):
    def stopped(edges, clock):
        raise OutOfTimeError

    monkeypatch.setattr("popmatch.analysis.max_weight.heaviest_pairs", stopped)
    lists = "a: b c d\nb: c a d\nc: a b d\nd: a b c"
    assert popmatch.solve(popmatch.loads(lists)).status == "unknown"

    cancel, curves = threading.Event(), []

    def watch(curve):
        curves.append(curve)
        # Enough tries for a time slice that triples each time to outgrow a float.
        if len(curves) == 1500:
            cancel.set()

    curve = popmatch.frontier(popmatch.loads(lists), "pareto", on_progress=watch, cancel=cancel)
    assert cancel.is_set()
    assert not curve.complete
