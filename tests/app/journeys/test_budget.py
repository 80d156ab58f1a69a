"""A visitor asks what each unit of the budget buys."""

import json

from playwright.sync_api import expect

from tests.app.journeys.browser import VIEW, Explorer
from tests.families import hard_document


def test_weighing_budgets(profile, url):
    Explorer(profile, f"{url}/budget").walk(
        the_first_screen_is_calm,
        clicking_a_step_changes_the_graph,
        a_step_of_another_curve_changes_only_the_budget,
        a_pair_is_explained_and_the_results_download,
        the_settings_survive_going_from_page_to_page,
        a_step_of_the_table_sets_the_budget,
        a_hard_curve_is_a_band_and_can_be_cancelled,
    )


def the_first_screen_is_calm(explorer):
    expect(explorer.page.locator(".legendtext")).to_have_text(["Popular", "Stable", "Your budget"])
    assert len(explorer.controls()) <= 25


def click_step(explorer, at, curves=1):
    steps = explorer.page.locator(".scatterlayer .trace:has(.point)")
    expect(steps).to_have_count(curves)
    explorer.settle()
    box = steps.first.locator(".point").nth(at).bounding_box()
    explorer.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def clicking_a_step_changes_the_graph(explorer):
    explorer.expect_counts(blocking=1, made=2, broken=2)
    positions = explorer.page.evaluate(f"{VIEW}.network.getPositions()")
    for _ in range(2):
        click_step(explorer, 3)
        explorer.expect_counts(blocking=3, made=5, broken=5)
        explorer.settle()
        assert explorer.colours_along("a3", "b1")["matching"] > 150
        explorer.enter("Budget", 0)
        explorer.expect_counts(blocking=0, made=0)
    assert explorer.page.evaluate(f"{VIEW}.network.getPositions()") == positions


def a_step_of_another_curve_changes_only_the_budget(explorer):
    explorer.page.get_by_text("Compare with other kinds of matching").click()
    click_step(explorer, 2, curves=4)
    expect(explorer.beside).to_contain_text("At budget 2, the best popular matching has utility 16")


def a_pair_is_explained_and_the_results_download(explorer):
    explorer.click("a2", "b5")
    expect(explorer.beside).to_contain_text("It is in no popular matching")
    explorer.press("Export and share")
    assert b"popular,3,17,17,true" in explorer.download("Curves as CSV").read_bytes()
    assert b"PNG" in explorer.download("Chart as PNG").read_bytes()
    explorer.close_menu()


def the_settings_survive_going_from_page_to_page(explorer):
    explorer.go_to("Explore")
    explorer.enter("Budget", 2)
    explorer.expect_counts(blocking=2)
    for title in ("Budget", "Explore") * 2:
        explorer.go_to(title)
        explorer.click("b1")
        explorer.settle()
        expect(explorer.number_field("Budget")).to_have_value("2")
    explorer.expect_answer("within budget 2")


def a_step_of_the_table_sets_the_budget(explorer):
    explorer.go_to("Budget")
    explorer.open_view("The steps")
    explorer.page.locator(".pm-steps").get_by_role("button", name="3", exact=True).click()
    expect(explorer.number_field("Budget")).to_have_value("3")


def a_hard_curve_is_a_band_and_can_be_cancelled(explorer):
    page = explorer.page
    explorer.upload("hard.json", json.dumps(hard_document()))
    chart = page.get_by_test_id("stPlotlyChart").first
    # The curves of the instance before have no band.
    expect(chart).to_contain_text("Not settled")
    expect(chart).to_contain_text("Any (unconstrained)")
    expect(chart).to_contain_text("Not settled")
    explorer.press("Cancel")
    expect(explorer.button("Continue")).to_be_visible()
    expect(page.locator(".pm-findings").first).to_contain_text("not proved")
