"""On a slow connection, a visitor changes a sample and then builds an instance from nothing."""

import re

from playwright.sync_api import expect

import popmatch
from tests.app.journeys.browser import VIEW, Explorer


def test_building(profile, url):
    # Streamlit fetches each kind of widget when it is first shown, so some appear late.
    held, late_widget = [], re.compile(r"/TextArea\.[\w-]+\.js")
    profile.route(late_widget, lambda request: held.append(request))
    explorer = Explorer(profile, f"{url}/build")
    (request,) = held
    request.continue_()
    profile.unroute(late_widget)
    explorer.walk(
        a_widget_that_appears_after_a_second_run_has_its_value,
        a_field_keeps_ctrl_z_for_its_own_typing,
        edits_in_the_table_add_up_even_across_a_change_of_page,
        clicks_add_and_join_vertices,
        a_vertex_is_reordered_and_renamed_and_a_refresh_keeps_it_all,
    )


def edit_utility(explorer, row, typed, total):
    page = explorer.page
    box = page.get_by_test_id("data-grid-canvas").bounding_box()
    page.mouse.dblclick(box["x"] + 0.68 * box["width"], box["y"] + 48 + 28 * row)
    page.locator(".gdg-input").fill(typed)
    page.keyboard.press("Enter")
    explorer.expect_answer(f"utility {total}")
    explorer.settle()


def a_widget_that_appears_after_a_second_run_has_its_value(explorer):
    expect(explorer.lists).to_have_value(re.compile("a1: b4 > b2 > b5"))
    explorer.press("Add to A")
    expect(explorer.heading).to_contain_text("6 + 5")
    explorer.expect_answer("budget 1")


def a_field_keeps_ctrl_z_for_its_own_typing(explorer):
    text = explorer.lists.input_value()
    explorer.lists.press_sequentially("x")
    explorer.page.keyboard.press("Control+z")
    expect(explorer.lists).to_have_value(text)
    explorer.settle()
    expect(explorer.heading).to_contain_text("6 + 5")
    explorer.press("Undo")
    expect(explorer.heading).to_contain_text("5 + 5")


def edits_in_the_table_add_up_even_across_a_change_of_page(explorer):
    edit_utility(explorer, 0, "40", total=50)
    edit_utility(explorer, 0, "60", total=70)
    explorer.go_to("Explore")
    explorer.go_to("Build")
    edit_utility(explorer, 1, "90", total=102)
    explorer.press("Export and share")
    saved = popmatch.load(explorer.download("Download"))
    assert [saved.utility(*pair) for pair in saved.edges[:2]] == [60, 90]
    explorer.close_menu()
    explorer.press("Undo")
    explorer.expect_answer("utility 70")
    explorer.settle()
    edit_utility(explorer, 0, "-2.5", total=70)
    expect(explorer.page.get_by_role("alert")).to_contain_text('a1–b4: "-2.5" is not allowed')


def clicks_add_and_join_vertices(explorer):
    page = explorer.page
    explorer.press("Start empty")
    explorer.expect_title("My instance")
    for count, side in enumerate("AAABBB", start=1):
        explorer.press(f"Add to {side}")
        page.wait_for_function(f"{VIEW}.nodes.length === {count}")
    for pair in ("a1 b1", "a1 b2", "a2 b1", "a3 b3", "a1 b3"):
        for vertex in pair.split():
            explorer.click(vertex)
    # The last edge changes neither count, so it is waited for by itself.
    page.wait_for_function(f"{VIEW}.data.edges.length === 5")
    explorer.expect_counts(matching=3, blocking=1)


def a_vertex_is_reordered_and_renamed_and_a_refresh_keeps_it_all(explorer):
    page, footer = explorer.page, explorer.page.locator(".pm-footer")
    name = page.get_by_role("textbox", name="Name")
    explorer.click("a1")
    expect(page.get_by_title("Move up")).to_have_count(3)
    page.get_by_title("Move up").last.click()
    expect(footer).to_contain_text("a1: b1 > b3 > b2")
    page.get_by_title("Tie with the one above").nth(1).click()
    expect(footer).to_contain_text("a1: b1 = b3 > b2")
    name.fill("<b>Ann</b>")
    page.keyboard.press("Enter")
    expected = '[A]\n"<b>Ann</b>": b1 = b3 > b2\na2: b1\na3: b3\n\n[B]\n'
    expected += 'b1: "<b>Ann</b>" > a2\nb2: "<b>Ann</b>"\nb3: a3 > "<b>Ann</b>"\n'
    expect(explorer.lists).to_have_value(expected)
    # The renamed vertex stays selected, but a click after a change joins nobody.
    explorer.click("a2")
    expect(name).to_have_value("a2")
    name.fill("Bo")
    page.keyboard.press("Enter")
    expected = expected.replace("a2", "Bo")
    expect(explorer.lists).to_have_value(expected)
    explorer.click("b2")
    expect(footer).to_contain_text("b2: ")
    explorer.refresh()
    expect(explorer.lists).to_have_value(expected)
