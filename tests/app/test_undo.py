"""Undo and Redo on every page."""

import pytest
from playwright.sync_api import expect

from pages.components.state import actions
from tests.app.browser import Explorer
from tests.app.page import Page


def test_a_new_budget_no_longer_loses_a_matching_made_by_hand(explorer):
    page = explorer.page
    explorer.click("a5", "b2")
    explorer.expect_counts(matching=4)
    explorer.enter("Budget", 2)
    explorer.expect_counts(matching=5, blocking=2)
    page.keyboard.press("Control+z")
    explorer.expect_counts(matching=4)
    expect(page.get_by_role("spinbutton", name="Budget", exact=True)).to_have_value("1")
    page.keyboard.press("Control+Shift+z")
    explorer.expect_counts(matching=5, blocking=2)
    page.get_by_role("link", name="Learn").first.click()
    expect(page.get_by_text("Try it")).to_be_visible()
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_text("Undid the change of settings on Explore.")).to_be_visible()


def test_a_field_keeps_ctrl_z_for_its_own_typing(visit):
    explorer = visit("/build")
    page, lists = explorer.page, explorer.page.get_by_role("textbox", name="Lists, best first")
    page.get_by_role("button", name="Add to A").click()
    expect(page.locator(".pm-heading")).to_contain_text("6 + 5")
    explorer.settle()
    text = lists.input_value()
    lists.press_sequentially("x")
    page.keyboard.press("Control+z")
    expect(lists).to_have_value(text)
    explorer.settle()
    expect(page.locator(".pm-heading")).to_contain_text("6 + 5")


def test_a_link_stays_out_of_the_request_and_what_it_replaced_is_one_undo_away(explorer, browser):
    page = explorer.page
    explorer.open_sample("Two couples")
    page.get_by_role("button", name="Export and share").click()
    link = page.get_by_test_id("stCode").inner_text().strip()
    page.keyboard.press("Escape")
    explorer.open_sample("Master list")
    page.goto(link)
    explorer.expect_title("Two couples")
    page.keyboard.press("Control+z")
    explorer.expect_title("Master list")
    assert "?" not in link
    with browser.new_context() as context:
        # As release 1 wrote it.
        Explorer(context.new_page(), link.replace("#", "?")).expect_title("Two couples")


def change_a_what_if(page):
    page.set("selectbox", "What if, and why not?", 0)
    page.press("Make it free")
    return lambda: page.press("Drop")


def prove_a_formula(page):
    page.set("text_input", "Formula", "(p | q) & ~p")
    page.set("segmented_control", "Mode", "Choose")
    return lambda: page.set("selectbox", "Reduction", "clique")


def solve_a_lesson(page):
    page.press("Show me")
    return lambda: page.press("Start over")


def match_by_hand(page):
    page.session.do(actions.click_edge, 0, frozenset())
    page.run()
    return lambda: page.set("selectbox", "Sample", "ties")


def page_past_a_matching(page):
    match_by_hand(page)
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
    assert script == "learn" or page.text == text
    page.press("Redo")
    assert page.workspace == after
