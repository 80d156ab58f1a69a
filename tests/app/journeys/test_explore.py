"""A newcomer tries everything that the graph on Explore can do."""

import json
import re

from playwright.sync_api import expect

from tests.app.journeys.browser import VIEW, Explorer
from tests.app.journeys.samples import STAIRCASE, TWO_COUPLES


def test_a_first_visit(profile, url):
    Explorer(profile, f"{url}/explore").walk(
        the_first_screen_holds_the_graph_the_verdict_and_the_budget,
        the_slider_and_the_field_are_one_budget,
        the_skip_link_lands_on_the_graph,
        a_term_shows_its_meaning_on_focus,
        the_lists_are_marked_as_the_graph_is,
        a_small_graph_narrows_to_a_person_and_back,
        the_canvas_follows_the_theme,
        choosing_a_line_lights_its_path,
        a_click_on_an_edge_asks_for_its_inequality_while_the_witness_is_shown,
        no_quick_click_is_lost_or_undoes_a_setting,
        hover_selection_switches_zoom_and_drag,
        the_blocking_set_is_picked_by_clicking_edges,
        the_sidebar_and_the_storage_follow_clicks_in_the_main_area,
        the_keyboard_does_what_clicks_do,
        undo_brings_back_a_matching_made_by_hand_and_says_so_on_another_page,
        a_canvas_that_leaves_the_page_returns_with_its_queue_of_clicks,
    )


def clicks_sent(explorer):
    return explorer.page.evaluate(f"{VIEW}.queue.serial")


def the_first_screen_holds_the_graph_the_verdict_and_the_budget(explorer):
    explorer.expect_answer("utility 14")
    for part in (".pm-canvas", ".pm-answer", ".pm-checklist", ".pm-scale"):
        expect(explorer.page.locator(part)).to_be_in_viewport(ratio=0.999)
    expect(explorer.page.get_by_role("link", name="Take the lessons")).to_be_in_viewport()
    expect(explorer.page.get_by_role("combobox", name="Sample")).to_be_visible()
    assert len(explorer.controls()) <= 25


def the_slider_and_the_field_are_one_budget(explorer):
    slider, field = explorer.page.get_by_role("slider"), explorer.number_field("Budget")
    slider.press("End")
    explorer.expect_answer("The best popular matching has utility 17")
    expect(field).to_have_value("")
    explorer.enter("Budget", 2.5)
    explorer.enter("Budget", 40)
    expect(slider).to_have_attribute("aria-valuetext", "40")
    explorer.press("Undo")
    expect(slider).to_have_attribute("aria-valuetext", "no limit")
    explorer.press("Undo")
    expect(field).to_have_value("1")
    explorer.page.locator(".pm-stairs").get_by_text("16").click()
    explorer.expect_answer("within budget 2 has utility 16")
    explorer.press("Undo")
    expect(field).to_have_value("1")


def the_skip_link_lands_on_the_graph(explorer):
    explorer.page.get_by_test_id("stSkipToContent").press("Enter")
    expect(explorer.page.locator(".pm-surface")).to_be_focused()


def a_term_shows_its_meaning_on_focus(explorer):
    term = explorer.page.locator("abbr", has_text="blocking edge").first
    shown = "(term) => getComputedStyle(term, '::after').content"
    assert term.evaluate(shown) == "none"
    term.focus()
    assert "both prefer each other" in term.evaluate(shown)


def the_lists_are_marked_as_the_graph_is(explorer):
    explorer.open_view("Lists")
    for mark, edges in {"partner": 5, "blocks": 1, "minus-minus": 3, "lit": 3}.items():
        expect(explorer.page.locator(f".pm-row-body .pm-{mark}")).to_have_count(2 * edges)
    explorer.open_view("Graph")
    expect(explorer.page.locator(".pm-canvas")).to_be_visible()


def a_small_graph_narrows_to_a_person_and_back(explorer):
    explorer.click("a5")
    explorer.press("Just this part")
    explorer.page.wait_for_function(f"{VIEW}.data.nodes.length === 6")
    explorer.press("← Whole graph")
    explorer.page.wait_for_function(f"{VIEW}.data.nodes.length === 10")


def the_canvas_follows_the_theme(explorer):
    for theme in ("dark", "light"):
        explorer.page.emulate_media(color_scheme=theme)
        explorer.page.wait_for_function(
            f"{VIEW}.theme.matching === {VIEW}.data.colours.matching.{theme}"
        )
        assert explorer.colours_along("a5", "b2")["matching"] > 200


def choosing_a_line_lights_its_path(explorer):
    explorer.enter("Budget", 2)
    explorer.expect_counts(blocking=2, path=4)
    explorer.press("through two blocking edges")
    explorer.expect_counts(path=7)


def a_click_on_an_edge_asks_for_its_inequality_while_the_witness_is_shown(explorer):
    explorer.open_document(STAIRCASE)
    explorer.press("Show the witness")
    expect(explorer.beside).to_contain_text("Click an edge for its inequality")
    explorer.click("a5", "b4")
    expect(explorer.beside).to_contain_text("the α add up to 1 + 1 = 2")
    expect(explorer.page.locator(".pm-tooltip")).to_contain_text("α 1 + 1 ≥ votes 1 + 1")
    explorer.expect_answer("Optimal, proved")


def no_quick_click_is_lost_or_undoes_a_setting(explorer):
    explorer.open_document(STAIRCASE)
    page, point, earlier = explorer.page, explorer.point("a4", "b3"), clicks_sent(explorer)
    explorer.enter("Budget", 2)
    explorer.click("b1")
    expect(page.locator(".pm-footer")).to_contain_text("b1: a3 > a5 > a4 > a2")
    explorer.expect_answer("within budget 2")
    explorer.enter("Budget", 1)
    explorer.expect_answer("utility 14")
    for _ in range(9):
        page.mouse.click(*point)
    explorer.click("a4")
    expect(page.locator(".pm-footer")).to_have_text("a4: b5 > b3 > b1 · unmatched")
    assert clicks_sent(explorer) == earlier + 11


def hover_selection_switches_zoom_and_drag(explorer):
    explorer.open_document(STAIRCASE)
    page = explorer.page
    page.mouse.move(*explorer.point("a2", "b3"))
    for text in ("(+,−)", "a2: b3 has rank", "Utility 4 · cost 1"):
        expect(page.locator(".pm-tooltip")).to_contain_text(text)
    explorer.click("b1")
    expect(page.locator(".pm-partner")).to_have_text("a2")

    explorer.use_tool("Remove the (−,−) edges")
    assert "minus" not in explorer.colours_along("a2", "b5")
    expect(explorer.legend("minus")).to_have_attribute("aria-pressed", "false")

    x, _ = explorer.point("a3")
    explorer.drag("a3", right=60, down=20)
    assert explorer.point("a3")[0] > x + 40
    explorer.use_tool("Zoom in")
    page.wait_for_function(f"{VIEW}.network.getScale() > 1.2")
    page.wait_for_function(f"{VIEW}.queue.events.length === 0")


def the_blocking_set_is_picked_by_clicking_edges(explorer):
    explorer.open_document(STAIRCASE)
    explorer.unfold("Ask another question")
    explorer.page.get_by_text("Choose which edges block").click()
    expect(explorer.beside).to_contain_text("blocked by exactly the picked edge")
    explorer.click("a4", "b3")
    explorer.expect_answer("utility 16")
    explorer.expect_counts(blocking=2)
    explorer.click("a1", "b5")
    expect(explorer.beside).to_contain_text(
        "no popular matching blocked by exactly the 3 picked edges"
    )


def the_sidebar_and_the_storage_follow_clicks_in_the_main_area(explorer):
    explorer.open_document(STAIRCASE)
    page, pair = explorer.page, json.dumps(["a1", "b5"])
    explorer.press("Page through all")
    expect(explorer.button("Previous")).to_be_visible()
    explorer.settle()
    explorer.click("a1", "b5")
    expect(explorer.button("Page through all")).to_be_visible()
    explorer.settle()
    explorer.click("a1", "b5")
    page.wait_for_function(f"popmatchShelf.saved?.includes('{pair}') === false")
    explorer.click("a1", "b5")
    page.wait_for_function(f"popmatchShelf.saved.includes('{pair}')")
    explorer.unfold("Find a person or a pair")
    page.mouse.click(*explorer.point("a3", "b1"), button="right")
    expect(page.get_by_role("combobox", name="Why not this pair?")).to_have_value("a3 – b1")
    explorer.enter("Target utility", 16)
    explorer.press("Set budget to 2")
    expect(explorer.number_field("Budget")).to_have_value("2")


def the_keyboard_does_what_clicks_do(explorer):
    explorer.open_document(TWO_COUPLES)
    page, tooltip = explorer.page, explorer.page.locator(".pm-tooltip")
    page.locator(".pm-menu").evaluate("(menu) => (menu.open = false)")
    page.locator(".pm-menu summary").focus()
    page.keyboard.press("Tab")
    expect(tooltip).to_contain_text("Enter clicks")
    if not tooltip.inner_text().startswith("a1"):
        page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator(".pm-footer")).to_contain_text("a1: b1 > b2")
    page.keyboard.press("ArrowRight")
    expect(tooltip).to_contain_text("blocks")
    page.keyboard.press("?")
    expect(page.get_by_role("combobox", name="Why not this pair?")).to_have_value(re.compile("b1"))
    page.keyboard.press("Enter")
    explorer.expect_counts(matching=1, blocking=0)
    expect(tooltip).to_contain_text("in the matching")
    page.mouse.move(0, 0)
    page.keyboard.press("Escape")
    expect(tooltip).to_be_hidden()


def undo_brings_back_a_matching_made_by_hand_and_says_so_on_another_page(explorer):
    explorer.open_document(STAIRCASE)
    page = explorer.page
    explorer.click("a5", "b2")
    explorer.expect_counts(matching=4)
    explorer.enter("Budget", 2)
    explorer.expect_counts(matching=5, blocking=2)
    page.keyboard.press("Control+z")
    explorer.expect_counts(matching=4)
    expect(explorer.number_field("Budget")).to_have_value("1")
    page.keyboard.press("Control+Shift+z")
    explorer.expect_counts(matching=5, blocking=2)
    explorer.go_to("Learn")
    expect(page.get_by_text("Try it")).to_be_visible()
    explorer.press("Undo")
    expect(page.get_by_text("Undid the change of settings on Explore.")).to_be_visible()


def a_canvas_that_leaves_the_page_returns_with_its_queue_of_clicks(explorer):
    explorer.go_to("Explore")
    explorer.open_document(STAIRCASE)
    earlier = clicks_sent(explorer)
    explorer.click("a1")
    explorer.go_to("Learn")
    explorer.go_to("Explore")
    explorer.click("a1", "b5")
    expect(explorer.page.get_by_text("Your matching")).to_be_visible()
    assert clicks_sent(explorer) == earlier + 2
