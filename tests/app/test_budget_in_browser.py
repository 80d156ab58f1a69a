import json

from playwright.sync_api import expect

from tests.app.browser import VIEW
from tests.families import hard_document


def click_step(explorer, at):
    steps = explorer.page.locator(".scatterlayer .trace:has(.point)")
    expect(steps).to_have_count(3)
    explorer.settle()
    box = steps.last.locator(".point").nth(at).bounding_box()
    explorer.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def test_clicking_a_step_changes_the_graph_and_the_results_download(visit):
    explorer = visit("/budget")
    page = explorer.page
    explorer.expect_counts(blocking=1, made=2, broken=2)
    positions = page.evaluate(f"{VIEW}.network.getPositions()")
    for _ in range(2):
        click_step(explorer, 3)
        explorer.expect_counts(blocking=3, made=5, broken=5)
        explorer.settle()
        assert explorer.colours_along("a3", "b1")["matching"] > 150
        explorer.enter("Budget", 0)
        explorer.expect_counts(blocking=0, made=0)
    assert page.evaluate(f"{VIEW}.network.getPositions()") == positions

    explorer.click("a2", "b5")
    expect(page.locator(".st-key-beside")).to_contain_text("It is in no popular matching")
    for label, expected in (("Curves as CSV", b"popular,3,17,17,true"), ("Chart as PNG", b"PNG")):
        with page.expect_download() as download:
            page.get_by_role("button", name=label).click()
        assert expected in download.value.path().read_bytes()


def test_the_settings_survive_going_from_page_to_page(explorer):
    page = explorer.page
    explorer.enter("Budget", 2)
    explorer.expect_counts(blocking=2)
    for link, sign in (("Budget", ".pm-findings"), ("Explore", ".pm-strip")) * 2:
        page.get_by_role("link", name=link).click()
        expect(page.locator(sign).first).to_be_visible()
        explorer.settle()
        explorer.click("b1")
        explorer.settle()
        expect(page.get_by_role("spinbutton", name="Budget", exact=True)).to_have_value("2")
    expect(explorer.cell("Cost")).to_contain_text("of budget 2")


def test_a_hard_curve_is_a_band_and_can_be_cancelled(visit):
    explorer = visit("/budget")
    page = explorer.page
    explorer.upload("hard.json", json.dumps(hard_document()))
    chart = page.get_by_test_id("stPlotlyChart").first
    expect(chart).to_contain_text("Any (unconstrained)", timeout=90_000)
    expect(chart).to_contain_text("Not settled")
    page.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("button", name="Continue")).to_be_visible()
    expect(page.locator(".pm-findings").first).to_contain_text("not proved")
