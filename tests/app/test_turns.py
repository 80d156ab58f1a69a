import threading

from pages.components.runtime.sharing import Turns
from tests.app.waiting import wait_until


def in_thread(turns, done, name):
    def run():
        with turns.turn():
            done.append(name)

    (thread := threading.Thread(target=run)).start()
    return thread


def test_runs_go_one_at_a_time_in_the_order_in_which_they_came():
    turns, done, threads = Turns(longest=3600), [], []
    with turns.turn():
        for at in range(4):
            threads.append(in_thread(turns, done, at))
            wait_until(lambda: len(turns._queue) == len(threads) + 1)
        assert not done
    for thread in threads:
        thread.join()
    assert done == [0, 1, 2, 3]


def test_a_long_run_holds_up_nobody():
    turns, done = Turns(longest=0.01), []
    with turns.turn():
        in_thread(turns, done, "short").join(60)
        assert done == ["short"]
