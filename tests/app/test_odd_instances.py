"""Every page, on instances at the edges of what people bring."""

import json

import pytest

from benchmarks.instances import random_lists
from pages.components.state import actions
from tests.app.page import Page

ODD = {
    "empty": {"preferences": {}},
    "one edge": {"preferences": {"a": ["b"], "b": ["a"]}},
    "no edge": {"sides": {"A": ["a"], "B": ["b"]}, "preferences": {"a": [], "b": []}},
    "ties": {"preferences": {"a": [["x", "y"]], "b": ["x"], "x": [["a", "b"]], "y": ["a"]}},
    "roommates": {"preferences": {"a": ["b", "c"], "b": ["c", "a"], "c": ["a", "b"]}},
    "large": random_lists(1000, 5) | {"budget": 1},
}


@pytest.mark.parametrize("name", ODD)
def test_every_page_shows_the_instance(name):
    page = Page()
    page.session.do(actions.change_settings, time_limit=1)
    page.upload(json.dumps(ODD[name] | {"name": f"Odd: {name}"}))

    def assert_shown():
        assert f"Odd: {name}" in page.text and "search failed" not in page.text

    for script in ("explore", "build", "budget", "algorithms"):
        page.app.switch_page(f"pages/{script}.py")
        page.run()
        assert_shown()
    for algorithm in ("two-level", "master-list", "hints", "rotations"):
        page.set("radio", "Algorithm", algorithm)
        assert_shown()
    page.app.switch_page("pages/learn.py")
    page.run()
    for section in ("election", "map"):
        page.set("button_group", "Section", section)
        assert_shown()
