import json
import re

from playwright.sync_api import expect

from benchmarks.instances import form_exports
from tests.app.browser import VIEW, download, wait_until_kept


def press(page, label):
    page.get_by_role("button", name=label).first.click()


def coordinating(explorer, size):
    explorer.upload_together(form_exports(size))
    expect(explorer.page.locator(".pm-heading")).to_contain_text(f"{size:,} Mentees")
    expect(explorer.page.locator(".st-key-beside")).to_contain_text("Optimal, proved")
    return explorer.page


def test_a_large_instance_opens_on_a_part_where_clicks_only_look(explorer):
    page = coordinating(explorer, 150)
    expect(page.locator(".pm-notice")).to_contain_text("blocking pairs")
    expect(page.locator(".pm-chart")).to_contain_text("Mentors")
    explorer.settle()
    pairs = explorer.legend("matching").locator("b").inner_text()
    ends = page.evaluate(
        f"""() => {{ const view = {VIEW}, edge = view.data.edges[0];
        return [edge.u, edge.v].map((id) => view.nodes.find((x) => x.id === id).name) }}"""
    )
    explorer.click(*ends)
    expect(page.locator(".pm-notice")).to_contain_text("and whom each has")
    explorer.expect_counts(matching=pairs)
    expect(page.get_by_role("button", name="Back to the optimum")).to_have_count(0)
    press(page, "← Overview")
    expect(page.locator(".pm-notice")).to_contain_text("blocking pairs")
    press(page, "Why is it popular?")
    expect(page.locator(".pm-checklist")).to_be_visible()


def test_finding_a_person_and_why_someone_is_unmatched(explorer):
    page = coordinating(explorer, 150)
    explorer.choose("Find a person", "Mentee 77")
    listed = form_exports(150)["mentees.csv"].splitlines()[78].split(",")[2:]
    expect(page.locator(".pm-card td:nth-child(2)")).to_have_text(listed)
    expect(page.locator(".pm-notice")).to_contain_text("Mentee 77")
    count = explorer.cell("Unmatched").locator("b").inner_text().split()[-1]
    explorer.cell("Unmatched").click()
    expect(page.locator(".pm-rows .pm-footer")).to_contain_text(f"{count} of 300")
    page.locator(".pm-row-body .pm-row").first.click()
    press(page, "What budget would match them?")
    expect(page.locator(".st-key-beside")).to_contain_text(
        re.compile("No budget|Matching Ment|is matched in")
    )
    press(page, "Download the results")
    assert len(download(page, "People as CSV").read_text("utf-8-sig").splitlines()) == 301


def test_among_too_many_pairs_those_of_the_selected_person_are_offered(explorer):
    page = coordinating(explorer, 2000)
    menu = page.get_by_role("combobox", name="Why not this pair?")
    expect(menu).to_have_attribute("placeholder", "Select a person first")
    explorer.choose("Find a person", "Mentee 1999")
    expect(menu).to_have_attribute("placeholder", "Choose a pair")
    menu.click()
    expect(page.get_by_role("option").first).to_contain_text("Mentee 1999 – ")


def test_the_lists_keep_few_rows_in_the_page_and_reach_the_last(explorer):
    page = coordinating(explorer, 2000)
    press(page, "Lists")
    expect(page.locator(".pm-rows .pm-footer")).to_contain_text("4,000 of 4,000")
    page.locator(".pm-scroller").evaluate("(x) => { x.scrollTop = x.scrollHeight }")
    expect(page.locator(".pm-row-body .pm-row > button").last).to_have_text("Mentor 1999")
    assert page.locator(".pm-row").count() < 60
    page.get_by_label("Search names").fill("mentee 1234")
    expect(page.locator(".pm-row-body .pm-row > button")).to_have_text(["Mentee 1234"])


def test_the_lists_are_marked_as_the_graph_is(explorer):
    press(explorer.page, "Lists")
    for mark, edges in {"partner": 5, "blocks": 1, "minus-minus": 3, "lit": 3}.items():
        expect(explorer.page.locator(f".pm-row-body .pm-{mark}")).to_have_count(2 * edges)


def test_a_small_graph_narrows_to_a_person_and_back(explorer):
    page = explorer.page
    explorer.click("a5")
    press(page, "Just this part")
    page.wait_for_function(f"{VIEW}.data.nodes.length === 6")
    press(page, "← Whole graph")
    page.wait_for_function(f"{VIEW}.data.nodes.length === 10")


def test_names_stay_text_in_the_new_views(explorer):
    page, name = explorer.page, "<img src=x onerror=alert(1)> **a**"
    lists = {"a": ["x", "y"], name: ["x"], "x": ["a", name], "y": ["a"]}
    sides = {"A": "<img src=a>", "B": "<img src=b>"}
    explorer.upload(
        "odd.json",
        json.dumps({"version": 2, "name": "Odd", "preferences": lists, "side_names": sides}),
    )
    explorer.expect_title("Odd")
    for tab, heading in {"Lists": "best", "People": "Notes"}.items():
        press(page, tab)
        # A list of one also waits for the previous table to go.
        expect(page.locator(".pm-row-head")).to_have_text([re.compile(heading)])
        page.locator(".pm-row-body").get_by_role("button", name=name).click()
        expect(page.locator(".pm-card > b")).to_have_text(name)
        assert not page.locator("img[src=x], img[src=a], img[src=b]").count()
    page.get_by_role("link", name="Budget", exact=True).click()
    press(page, "Who gains and loses")
    expect(page.locator(".pm-row-body .pm-row")).to_have_count(4)
    expect(page.locator(".pm-row-body")).to_contain_text(name)
    assert name in download(page, "This list as CSV").read_text("utf-8-sig")
    assert not page.locator("img[src=x], img[src=a], img[src=b]").count()


def test_a_step_of_the_table_sets_the_budget(visit):
    page = visit("/budget").page
    press(page, "The steps")
    page.locator(".pm-steps").get_by_role("button", name="3", exact=True).click()
    expect(page.get_by_role("spinbutton", name="Budget", exact=True)).to_have_value("3")


def test_a_phone_has_the_budget_and_the_pages_in_reach(explorer):
    page = explorer.page
    wait_until_kept(page)
    page.set_viewport_size({"width": 390, "height": 844})
    page.reload()
    page.locator(".pm-phone-budget").get_by_role("button", name="+").click()
    expect(explorer.cell("Utility")).to_contain_text("16")
    page.locator(".pm-phone-pages").get_by_role("button", name="Learn").click()
    expect(page).to_have_url(re.compile("/learn"))


def test_the_skip_link_lands_on_the_graph(explorer):
    explorer.page.get_by_test_id("stSkipToContent").press("Enter")
    expect(explorer.page.locator(".pm-surface")).to_be_focused()
