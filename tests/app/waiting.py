"""Waiting for something to happen, however busy the machine is."""

import time

# Only so that a failure ends. No test that passes comes near it.
_GIVE_UP_SECONDS = 600


def wait_until(condition, pause=0.02):
    give_up = time.monotonic() + _GIVE_UP_SECONDS
    while not condition():
        assert time.monotonic() < give_up, "it never happened"
        time.sleep(pause)
