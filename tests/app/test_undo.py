"""Undo and Redo on every page."""

import pytest

from pages.components.state import actions
from tests.app.page import Page


def change_a_what_if(page):
    page.unfold("what-if")
    page.set("selectbox", "A pair", 0)
    page.press("Let it block for free")
    return lambda: page.press("Drop it")


def prove_a_formula(page):
    page.press("Change the formula")
    page.set("text_input", "Formula", "(p | q) & ~p")
    page.set("segmented_control", "Mode", "Choose")
    return lambda: page.set("selectbox", "Reduction", "clique")


def solve_a_lesson(page):
    page.play("edge", 0)
    return lambda: page.play("press", "restart")


def match_by_hand(page):
    page.session.do(actions.click_edge, 0, frozenset())
    page.run()
    return lambda: page.set("selectbox", "Sample", "ties")


def page_past_a_matching(page):
    match_by_hand(page)
    page.unfold("question")
    return lambda: (page.press("Page through all popular matchings"), page.press("Next"))


@pytest.mark.parametrize(
    ("script", "work"),
    [
        ("budget", change_a_what_if),
        ("reductions", prove_a_formula),
        ("learn", solve_a_lesson),
        ("algorithms", match_by_hand),
        (None, page_past_a_matching),
    ],
)
def test_what_loses_work_can_be_undone_and_redone(script, work):
    page = Page(script)
    lose_it = work(page)
    before, text = page.workspace, page.text
    lose_it()
    after = page.workspace
    assert after != before
    page.press("Undo")
    assert page.workspace == before
    assert page.text == text
    page.press("Redo")
    assert page.workspace == after
