import json
import re
from pathlib import Path

from playwright.sync_api import expect

from tests.app.browser import VIEW
from tests.families import hard_document

ROOT = Path(__file__).parents[2]
STAIRCASE = json.loads((ROOT / "sample_instances" / "staircase.json").read_text("utf-8"))


def test_the_first_screen_holds_the_graph_the_verdict_and_the_budget(explorer):
    page = explorer.page
    expect(explorer.cell("Utility")).to_contain_text("Utility 14")
    for part in (".pm-canvas", ".pm-strip", ".pm-checklist"):
        expect(page.locator(part)).to_be_in_viewport(ratio=0.999)
    expect(page.get_by_role("spinbutton", name="Budget")).to_be_in_viewport(ratio=0.999)


def test_upload_move_the_budget_click_an_edge_and_see_all_four_highlights(explorer):
    page = explorer.page
    explorer.upload("mine.json", json.dumps(STAIRCASE | {"name": "Mine", "budget": 0}))
    explorer.expect_title("Mine")
    expect(page.locator(".pm-checklist")).to_contain_text("Stable implies popular")
    positions = page.evaluate(f"{VIEW}.network.getPositions()")

    explorer.enter("Budget", 1)
    explorer.expect_counts(matching=5, blocking=1, minus=3, path=3)
    explorer.settle()
    assert explorer.colours_along("a5", "b2")["matching"] > 200
    assert explorer.colours_along("a5", "b4")["blocking"] > 100
    assert explorer.colours_along("a2", "b5")["minus"] > 15
    assert explorer.colours_along("a1", "b4", offset=6)["path"] > 200
    assert "path" not in explorer.colours_along("a4", "b3", offset=6)

    explorer.click("a2", "b5")
    expect(explorer.cell("Popular")).to_contain_text("Not popular")
    expect(page.locator(".pm-checklist")).to_contain_text(re.compile(r"rival wins \d to \d"))
    explorer.expect_counts(matching=4)
    expect(page.locator(".pm-tables")).to_contain_text(re.compile(r"Matching \(4\).*a2b5"))
    explorer.settle()
    assert explorer.colours_along("a2", "b5")["matching"] > 200
    assert page.evaluate(f"{VIEW}.network.getPositions()") == positions

    page.get_by_role("button", name="Back to the optimum").click()
    expect(explorer.cell("Utility")).to_contain_text("Utility 14")


def test_no_quick_click_is_lost_or_undoes_a_setting(explorer):
    point = explorer.point("a4", "b3")
    explorer.enter("Budget", 2)
    explorer.click("b1")
    expect(explorer.page.locator(".pm-footer")).to_contain_text("b1: a3 > a5 > a4 > a2")
    expect(explorer.cell("Cost")).to_contain_text("of budget 2")
    explorer.enter("Budget", 1)
    expect(explorer.cell("Utility")).to_contain_text("Utility 14")
    for _ in range(9):
        explorer.page.mouse.click(*point)
    explorer.click("a4")
    expect(explorer.page.locator(".pm-footer")).to_have_text("a4: b5 > b3 > b1 · unmatched")
    assert explorer.page.evaluate(f"{VIEW}.queue.serial") == 11


def test_hover_selection_switches_zoom_and_drag(explorer):
    page = explorer.page
    page.mouse.move(*explorer.point("a2", "b3"))
    for text in ("a2 votes +", "b3 votes −", "Utility 4 · cost 1"):
        expect(page.locator(".pm-tooltip")).to_contain_text(text)
    explorer.click("b1")
    expect(page.locator(".pm-partner")).to_have_text("a2")

    page.locator(".pm-gm").click()
    assert "minus" not in explorer.colours_along("a2", "b5")
    expect(explorer.legend("minus")).to_have_attribute("aria-pressed", "false")

    x, y = explorer.point("a3")
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 60, y + 20, steps=6)
    page.mouse.up()
    assert explorer.point("a3")[0] > x + 40
    page.get_by_title("Zoom in").click()
    page.wait_for_function(f"{VIEW}.network.getScale() > 1.2")


def test_choosing_a_line_lights_its_path(explorer):
    explorer.enter("Budget", 2)
    explorer.expect_counts(blocking=2, path=4)
    explorer.page.get_by_role("button", name="through two blocking edges").click()
    explorer.expect_counts(path=7)


def test_the_blocking_set_is_picked_by_clicking_edges(explorer):
    page, beside = explorer.page, explorer.page.locator(".st-key-beside")
    page.get_by_text("Fix the blocking edges").click()
    expect(beside).to_contain_text("blocked by exactly the picked edge")
    explorer.click("a4", "b3")
    expect(explorer.cell("Utility")).to_contain_text("Utility 16")
    explorer.expect_counts(blocking=2)
    explorer.click("a1", "b5")
    expect(beside).to_contain_text("no popular matching blocked by exactly the 3 picked edges")


def test_a_bad_file_is_explained_and_changes_nothing(explorer):
    explorer.upload("bad.txt", "a1: b1\nb1 a1\n")
    expect(explorer.page.get_by_role("alert")).to_contain_text("line 2")
    explorer.expect_title("Staircase")
    explorer.expect_counts(matching=5, blocking=1)


def test_opening_a_smaller_instance_while_the_pointer_is_on_an_edge(explorer):
    explorer.page.mouse.move(*explorer.point("a4", "b3"))
    explorer.upload("small.txt", "a: b\nb: a")
    explorer.expect_title("small.txt")
    explorer.expect_counts(matching=1)


def test_the_structure_is_searched_on_request(explorer):
    page = explorer.page
    explorer.open_sample("Master list")
    page.get_by_text("Structure of the lists").click()
    expect(page.locator(".pm-facts")).to_contain_text("Single-peaked: not searched")
    # The section is still sliding open, so a mouse could miss the button.
    page.get_by_role("button", name="Search for single-peaked").press("Enter")
    expect(page.locator(".pm-facts")).to_contain_text(re.compile("Single-peaked: yes.*Axis of A"))
    expect(page.locator(".pm-badge", has_text="single-peaked")).to_have_text("single-peaked")


def test_names_stay_text(explorer):
    a1, a2, b1, b2 = "<img src=x onerror=alert(1)>", "**$x_1$**", ":smile: {0}", "李雷 <b>href</b>"
    lists = {a1: [b1, b2], a2: [b1], b1: [a1, a2], b2: [a1, "<i>ghost</i>"]}
    document = {"name": "<u>T</u>", "description": "[x](http://x)", "preferences": lists}
    explorer.upload("odd.json", json.dumps(document))
    explorer.expect_title("<u>T</u>")
    explorer.click(a1)
    expect(explorer.page.locator(".pm-footer")).to_contain_text(f"{a1}: {b1} > {b2}")
    for text in (a1, a2, b1, b2, "<i>ghost</i>"):
        expect(explorer.page.locator(".st-key-beside")).to_contain_text(text)
    expect(explorer.page.locator(".pm-tables")).to_contain_text(a1)
    assert not explorer.page.locator('img[src="x"]').count()


def test_a_long_solve_shows_its_best_so_far_and_can_be_cancelled(explorer):
    page, beside = explorer.page, explorer.page.locator(".st-key-beside")
    explorer.upload("hard.json", json.dumps(hard_document()))
    expect(beside).to_contain_text("Best so far")
    page.get_by_role("button", name="Cancel").click()
    expect(beside).to_contain_text("Cancelled: not proved")
    expect(beside).not_to_contain_text("Optimal, proved")


def test_the_canvas_follows_the_theme(explorer):
    explorer.page.emulate_media(color_scheme="dark")
    explorer.page.wait_for_function(f"{VIEW}.theme.matching === {VIEW}.data.colours.matching.dark")
    assert explorer.colours_along("a5", "b2")["matching"] > 200


def test_the_keyboard_does_what_clicks_do(explorer):
    page = explorer.page
    explorer.open_sample("Two couples")
    page.get_by_role("button", name="Fit").focus()
    page.keyboard.press("Tab")
    tooltip = page.locator(".pm-tooltip")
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
    page.keyboard.press("Escape")
    expect(tooltip).to_be_hidden()


def test_the_sidebar_and_the_storage_follow_clicks_in_the_main_area(explorer):
    page = explorer.page
    page.get_by_role("button", name="Page through all").click()
    expect(page.get_by_role("button", name="Previous")).to_be_visible()
    explorer.settle()
    explorer.click("a1", "b5")
    expect(page.get_by_role("button", name="Page through all")).to_be_visible()
    explorer.settle()
    explorer.click("a1", "b5")
    page.wait_for_function('popmatchShelf.saved?.includes(\'["a1", "b5"]\') === false')
    explorer.click("a1", "b5")
    page.wait_for_function('popmatchShelf.saved.includes(\'["a1", "b5"]\')')
    page.mouse.click(*explorer.point("a3", "b1"), button="right")
    expect(page.get_by_role("combobox", name="Why not this pair?")).to_have_value("a3 – b1")
    explorer.enter("Target utility", 16)
    page.get_by_role("button", name="Set budget to 2").click()
    expect(page.get_by_role("spinbutton", name="Budget", exact=True)).to_have_value("2")


def test_a_term_shows_its_meaning_on_focus(explorer):
    term = explorer.page.locator("abbr", has_text="blocking edge").first
    shown = "(term) => getComputedStyle(term, '::after').content"
    assert term.evaluate(shown) == "none"
    term.focus()
    assert "both prefer each other" in term.evaluate(shown)


def test_a_canvas_that_leaves_the_page_returns_with_its_queue_of_clicks(explorer):
    page = explorer.page
    explorer.click("a1")
    for name, sign in (("Learn", ".pm-lesson"), ("Explore", ".pm-checklist")):
        page.get_by_role("link", name=name, exact=True).click()
        expect(page.locator(sign)).to_be_visible()
        explorer.settle()
    explorer.click("a1", "b5")
    expect(page.get_by_text("Your matching")).to_be_visible()
    assert page.evaluate(f"{VIEW}.queue.serial") == 2
