import gc
import os
import sys
import warnings

import pytest
from hypothesis import HealthCheck, settings

from popmatch.cli import main
from popmatch.reductions import untangle
from popmatch.teaching import reduction_work

# The profile is the one setting of depth. A test that needs more or fewer cases scales its number.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=10,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=1000)
settings.register_profile("quick", settings.get_profile("seeded"), max_examples=5)
settings.load_profile("seeded")


def uses_a_browser(test):
    return "browser" in getattr(test, "fixturenames", ())


def runs_a_page(test):
    return isinstance(test, pytest.Function) and hasattr(test.module, "Page")


def pytest_collection_modifyitems(items):
    for test in items:
        if uses_a_browser(test) or runs_a_page(test):
            test.add_marker("slow")
    # The journeys take longest, so one that started last would leave the other workers idle.
    items.sort(key=uses_a_browser, reverse=True)


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """What is imported stays to the end, so the garbage collector need not walk through it."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.enable()


@pytest.fixture(scope="session")
def browser_runtime():
    """The parts of a published file, which need the network the first time."""
    from popmatch.publishing.runtime import runtime
    from popmatch.support.errors import PreconditionError

    try:
        return runtime(print)
    except PreconditionError as error:
        if os.environ.get("CI"):
            raise
        warnings.warn(f"THE PUBLISHED FILE WAS NOT TESTED: {error}", stacklevel=1)
        pytest.skip(str(error))


@pytest.fixture
def plain_layout(monkeypatch):
    """Tuning a reduction's drawing takes long. Later tests must not get the untuned ones."""
    monkeypatch.setattr(untangle, "_MOST_VERTICES", 0)
    yield
    reduction_work._started.cache_clear()


@pytest.fixture
def run(monkeypatch, capsys):
    def command(*words):
        monkeypatch.setattr(sys, "argv", ["popmatch", *map(str, words)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return stopped.value.code, *capsys.readouterr()

    return command


@pytest.fixture
def file(tmp_path):
    def write(text, name="input.txt"):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return write
