import threading
from contextlib import ExitStack

import pytest

from pages.components.runtime import jobs
from pages.components.runtime.sharing import JobPool
from popmatch.support.clock import Clock, OutOfTimeError


def test_a_full_pool_admits_nobody_while_its_searches_are_young():
    pool, asked = JobPool(size=2, fair_share=1000), []
    with ExitStack() as seats:
        for at in range(2):
            seats.enter_context(pool.seat(Clock(), lambda at=at: asked.append(at)))
        with pytest.raises(OutOfTimeError):
            seats.enter_context(pool.seat(Clock(0.05), print))
    with pool.seat(Clock(0), print):
        assert asked == []


def test_the_oldest_search_makes_room_and_says_why(monkeypatch):
    monkeypatch.setattr(jobs, "_POOL", JobPool(size=2, fair_share=0))
    started = threading.Semaphore(0)

    def endless(clock, publish):
        started.release()
        while clock.remaining:
            threading.Event().wait(0.01)

    hard = []
    for _ in range(2):
        hard.append(jobs.Job(endless, 60))
        assert started.acquire(timeout=30)
    quick = jobs.Job(lambda clock, publish: "answer", 60)
    quick.wait(30)
    assert quick.latest == "answer"
    assert "busy" in hard[0].why_stopped and not hard[1].cancelled
    hard[1].cancel()
    assert hard[1].why_stopped == "Cancelled"
